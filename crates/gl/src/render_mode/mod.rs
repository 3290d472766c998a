//! Selection and feedback, the modes that report primitives and draw nothing (sections 5.2 and 5.3).

pub(crate) mod feedback;
mod output;
pub(crate) mod select;

use afterglow_render::Geometry;

use crate::prelude::*;

tokens! {
    #[derive(Default)]
    pub(crate) enum RenderMode { #[default] RENDER => Render, SELECT => Select, FEEDBACK => Feedback }
}

impl Context {
    /// Draws the geometry or reports it, as the mode says. The state must have been validated.
    #[inline]
    pub(crate) fn draw_or_report(&mut self, geometry: Geometry) {
        match self.render_mode {
            RenderMode::Render => self.renderer.draw(geometry, &self.current),
            RenderMode::Select => {
                if let Some(depths) = self.renderer.select(geometry, &self.current) {
                    self.selection.hit(depths);
                }
            }
            RenderMode::Feedback => {
                let is_index = self.config.is_color_index();
                self.renderer.capture(geometry, &self.current, &mut |primitive| {
                    self.feedback.primitive(primitive, is_index);
                });
            }
        }
    }

    /// A raster position that has just been set is a hit.
    pub(crate) fn select_raster_position(&mut self) {
        if self.render_mode == RenderMode::Select {
            self.selection.hit([self.raster_position.vertex.window[2]; 2]);
        }
    }

    /// Feeds back a bitmap or a pixel rectangle. If this returns true, it must not be drawn.
    pub(crate) fn record_raster_op(&mut self, token: GLenum) -> bool {
        if self.render_mode == RenderMode::Feedback && self.raster_position.valid {
            self.feedback.block(token, [&self.raster_position.vertex], self.config.is_color_index());
        }
        self.render_mode != RenderMode::Render
    }
}

pub(crate) fn render_mode(ctx: &mut Context, mode: GLenum) -> Result<i32> {
    let mode = RenderMode::parse(mode)?;
    let has_buffer = match mode {
        RenderMode::Render => true,
        RenderMode::Select => ctx.selection.output.is_given(),
        RenderMode::Feedback => ctx.feedback.output.is_given(),
    };
    ensure!(has_buffer, InvalidOperation("the mode has no buffer"));
    let count = match std::mem::replace(&mut ctx.render_mode, mode) {
        RenderMode::Render => Some(0),
        RenderMode::Select => ctx.selection.finish(),
        RenderMode::Feedback => ctx.feedback.output.rewind(),
    };
    Ok(count.map_or(-1, |count| count as i32))
}

/// GLX forbids it during selection and feedback, and between Begin and End.
pub fn may_switch_context() -> bool {
    crate::api::thread::with_current(|ctx| ctx.render_mode == RenderMode::Render && !ctx.is_inside_begin_end())
        .unwrap_or(true)
}
