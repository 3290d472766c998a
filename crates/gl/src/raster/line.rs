//! Line width and stipple (section 3.4).

use afterglow_render::{LineState, LineStipple};

use super::supported_width;
use crate::enable::Caps;
use crate::prelude::*;

/// The attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Line {
    pub width: f32,
    pub stipple: LineStipple,
}

impl Default for Line {
    fn default() -> Self {
        Self { width: 1.0, stipple: LineStipple { pattern: u16::MAX, factor: 1 } }
    }
}

pub(super) fn renderer_state(ctx: &Context) -> LineState {
    LineState {
        width: supported_width(ctx.line.width),
        smooth: ctx.is_on(Caps::LINE_SMOOTH),
        stipple: ctx.is_on(Caps::LINE_STIPPLE).then_some(ctx.line.stipple),
    }
}

pub(crate) fn line_width(ctx: &mut Context, width: f32) -> Result {
    ensure!(width > 0.0, InvalidValue("the width is not positive"));
    change!(ctx.line.width = width, RASTER);
    Ok(())
}

pub(crate) fn line_stipple(ctx: &mut Context, factor: i32, pattern: u16) -> Result {
    change!(ctx.line.stipple = LineStipple { pattern, factor: factor.clamp(1, 256) as u16 }, RASTER);
    Ok(())
}
