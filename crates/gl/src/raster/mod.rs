//! How points, lines and polygons are rasterized (sections 3.3 to 3.5), and the raster position.

pub(crate) mod line;
pub(crate) mod point;
pub(crate) mod polygon;
pub(crate) mod position;
pub(crate) mod stipple;

use afterglow_render::{MAX_WIDTH, NormalScaling, Raster};

use crate::enable::Caps;
use crate::lighting::ShadeModel;
use crate::prelude::*;

/// Programs ask for a tiny width to get the thinnest line or point there is, not one that is too faint to see.
fn supported_width(width: f32) -> f32 {
    width.clamp(1.0, MAX_WIDTH)
}

pub(crate) fn validate(ctx: &mut Context, dirty: Dirty) {
    if dirty.contains(Dirty::RASTER) {
        ctx.renderer.set_raster(&renderer_state(ctx));
    }
}

fn renderer_state(ctx: &Context) -> Raster {
    let clip_plane = |index: usize| ctx.transform.clip_planes[index].map(|coefficient| coefficient as f32);
    Raster {
        viewport: ctx.viewport.area,
        depth_range: ctx.viewport.depth_range.map(|depth| depth as f32),
        clip_planes: std::array::from_fn(|index| ctx.is_on(Caps::CLIP_PLANE0.nth(index)).then(|| clip_plane(index))),
        normal_scaling: match (ctx.is_on(Caps::NORMALIZE), ctx.is_on(Caps::RESCALE_NORMAL)) {
            (true, _) => NormalScaling::Normalize,
            (false, true) => NormalScaling::Rescale,
            (false, false) => NormalScaling::None,
        },
        flat_shading: ctx.lighting.shade_model == ShadeModel::Flat,
        multisample: ctx.is_on(Caps::MULTISAMPLE),
        sample_pattern: ctx.multisample.pattern,
        point: point::renderer_state(ctx),
        line: line::renderer_state(ctx),
        polygon: polygon::renderer_state(ctx),
    }
}
