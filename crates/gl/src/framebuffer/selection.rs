//! `glDrawBuffer` and `glReadBuffer`.

use super::Side;
use super::attachment::{COLOR_POINTS, color_point};
use crate::drawable::{BufferName, Config};
use crate::prelude::*;

const AUX_NAMES: [BufferName; 4] = [BufferName::Aux(0), BufferName::Aux(1), BufferName::Aux(2), BufferName::Aux(3)];

/// The default framebuffer's buffers that a token stands for. Reading takes the first.
pub(super) fn named_buffers(token: GLenum) -> Option<&'static [BufferName]> {
    use BufferName::*;
    Some(match token {
        gl::NONE => &[],
        gl::FRONT_LEFT => &[FrontLeft],
        gl::FRONT_RIGHT => &[FrontRight],
        gl::BACK_LEFT => &[BackLeft],
        gl::BACK_RIGHT => &[BackRight],
        gl::FRONT => &[FrontLeft, FrontRight],
        gl::BACK => &[BackLeft, BackRight],
        gl::LEFT => &[FrontLeft, BackLeft],
        gl::RIGHT => &[FrontRight, BackRight],
        gl::FRONT_AND_BACK => &[FrontLeft, BackLeft, FrontRight, BackRight],
        gl::AUX0..=gl::AUX3 => std::slice::from_ref(&AUX_NAMES[(token - gl::AUX0) as usize]),
        _ => return None,
    })
}

impl Context {
    /// What the default framebuffer has on this side.
    pub(super) fn window_config(&self, side: Side) -> &Config {
        self.drawable(side).map_or(&self.config, |drawable| drawable.config())
    }

    pub(super) fn selected_buffer(&self, side: Side) -> GLenum {
        let object = self.framebuffers.object(side);
        object.map_or(self.framebuffers.selected, |object| object.lock().selected)[side as usize]
    }

    fn select_buffer(&mut self, side: Side, token: GLenum) -> Result {
        let (names, point) = (named_buffers(token), color_point(token));
        ensure!(names.is_some() || point.is_some(), InvalidEnum(token));
        let missing = Error::InvalidOperation("the framebuffer has no such buffer");
        if let Some(object) = self.framebuffers.object(side) {
            (token == gl::NONE || point.is_some_and(|point| point < COLOR_POINTS)).then_some(()).ok_or(missing)?;
            object.lock().selected[side as usize] = token;
            self.attachment_changed();
        } else if token != self.framebuffers.selected[side as usize] {
            let exists = names.is_some_and(|names| names.iter().any(|&name| self.window_config(side).has(name)));
            (token == gl::NONE || exists).then_some(()).ok_or(missing)?;
            self.framebuffers.selected[side as usize] = token;
            if side == Side::Draw {
                self.target_changed();
            }
        }
        Ok(())
    }

    /// A buffer that was saved under another framebuffer may not exist in this one, which then keeps its own.
    fn restore_buffer(&mut self, side: Side, token: GLenum) {
        if let Err(error) = self.select_buffer(side, token) {
            log::info!("{} is not restored: {error}", gl::name(token));
        }
    }
}

pub(crate) fn draw_buffer(ctx: &mut Context, buffer: GLenum) -> Result {
    ctx.select_buffer(Side::Draw, buffer)
}

pub(crate) fn read_buffer(ctx: &mut Context, buffer: GLenum) -> Result {
    ctx.select_buffer(Side::Read, buffer)
}

/// This module's share of `GL_COLOR_BUFFER_BIT`.
pub(crate) type SavedDrawBuffer = SavedBuffer<true>;
/// This module's share of `GL_PIXEL_MODE_BIT`.
pub(crate) type SavedReadBuffer = SavedBuffer<false>;

#[derive(Clone)]
pub(crate) struct SavedBuffer<const DRAW: bool>(GLenum);

impl<const DRAW: bool> SavedBuffer<DRAW> {
    const SIDE: Side = if DRAW { Side::Draw } else { Side::Read };

    pub(crate) fn save(ctx: &Context) -> Self {
        Self(ctx.selected_buffer(Self::SIDE))
    }

    pub(crate) fn restore(&self, ctx: &mut Context) {
        ctx.restore_buffer(Self::SIDE, self.0);
    }
}
