//! The blocks of values that feedback writes (section 5.3).
#![allow(unsafe_code)]

use afterglow_render::{Captured, ShadedVertex};

use super::RenderMode;
use super::output::Output;
use crate::prelude::*;

tokens! {
    #[derive(Default)]
    pub(crate) enum FeedbackType {
        #[default]
        _2D => Xy,
        _3D => Xyz,
        _3D_COLOR => XyzColor,
        _3D_COLOR_TEXTURE => XyzColorTexture,
        _4D_COLOR_TEXTURE => XyzwColorTexture,
    }
}

#[derive(Debug, Default)]
pub(crate) struct Feedback {
    pub output: Output<f32>,
    pub kind: FeedbackType,
}

impl Feedback {
    fn vertex(&mut self, vertex: &ShadedVertex, is_index: bool) {
        let color = if is_index { 1 } else { 4 };
        let (coordinates, color, texture) = match self.kind {
            FeedbackType::Xy => (2, 0, 0),
            FeedbackType::Xyz => (3, 0, 0),
            FeedbackType::XyzColor => (3, color, 0),
            FeedbackType::XyzColorTexture => (3, color, 4),
            FeedbackType::XyzwColorTexture => (4, color, 4),
        };
        for values in [&vertex.window[..coordinates], &vertex.color[..color], &vertex.tex_coords[0][..texture]] {
            self.output.extend(values.iter().copied());
        }
    }

    pub(super) fn block<const N: usize>(&mut self, token: GLenum, vertices: [&ShadedVertex; N], is_index: bool) {
        self.output.extend([token as f32]);
        vertices.into_iter().for_each(|vertex| self.vertex(vertex, is_index));
    }

    pub(super) fn primitive(&mut self, primitive: Captured, is_index: bool) {
        match primitive {
            Captured::Point(vertex) => self.block(gl::POINT_TOKEN, [vertex], is_index),
            Captured::Line { ends, resets_stipple: true } => self.block(gl::LINE_RESET_TOKEN, ends, is_index),
            Captured::Line { ends, resets_stipple: false } => self.block(gl::LINE_TOKEN, ends, is_index),
            Captured::Polygon(vertices) => {
                self.output.extend([gl::POLYGON_TOKEN as f32, vertices.len() as f32]);
                vertices.iter().for_each(|vertex| self.vertex(vertex, is_index));
            }
        }
    }
}

/// # Safety
/// `buffer` must have room for `size` values for as long as it is used.
pub(crate) unsafe fn feedback_buffer(ctx: &mut Context, size: i32, kind: GLenum, buffer: *mut f32) -> Result {
    ensure!(ctx.render_mode != RenderMode::Feedback, InvalidOperation("called in feedback mode"));
    // SAFETY: the caller vouches for the room.
    ctx.feedback = Feedback { output: unsafe { Output::new(buffer, size) }?, kind: FeedbackType::parse(kind)? };
    Ok(())
}

pub(crate) fn pass_through(ctx: &mut Context, token: f32) -> Result {
    if ctx.render_mode == RenderMode::Feedback {
        ctx.flush_vertices();
        ctx.feedback.output.extend([gl::PASS_THROUGH_TOKEN as f32, token]);
    }
    Ok(())
}
