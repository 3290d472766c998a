//! The viewport and the depth range (section 2.11.1).

use afterglow_render::{MAX_SIZE, Rect};

use crate::prelude::*;

/// The attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    pub area: Rect,
    pub depth_range: [f64; 2],
}

impl Default for Viewport {
    fn default() -> Self {
        Self { area: Rect::default(), depth_range: [0.0, 1.0] }
    }
}

/// Clamps a depth to `[0, 1]`. NaN becomes 0.
pub(crate) fn clamp_depth(depth: f64) -> f64 {
    if depth > 0.0 { depth.min(1.0) } else { 0.0 }
}

impl Context {
    /// What happens when the context first has a drawable.
    pub(crate) fn fit_viewport_and_scissor(&mut self, size: [u32; 2]) {
        self.viewport.area = Rect::of_size(size.map(|side| side.min(MAX_SIZE)));
        self.scissor = Rect::of_size(size);
        self.dirty |= Dirty::RASTER | Dirty::FRAGMENT;
    }
}

pub(crate) fn viewport(ctx: &mut Context, x: i32, y: i32, width: i32, height: i32) -> Result {
    ensure!(width >= 0 && height >= 0, InvalidValue("negative size"));
    let [width, height] = [width, height].map(|side| side.min(MAX_SIZE as i32));
    change!(ctx.viewport.area = Rect { x, y, width, height }, RASTER);
    // This is how programs answer a resize.
    ctx.poll_drawables(|presenter| presenter.size_for_viewport(Rect { x, y, width, height }));
    Ok(())
}

pub(crate) fn depth_range(ctx: &mut Context, near: f64, far: f64) -> Result {
    change!(ctx.viewport.depth_range = [near, far].map(clamp_depth), RASTER);
    Ok(())
}
