//! The current raster position (section 2.13).

use afterglow_render::{Attribute, MAX_TEXTURE_UNITS, ShadedVertex};

use crate::fragment::fog::FogSource;
use crate::prelude::*;
use crate::transform::viewport::clamp_depth;

/// Part of the current attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RasterPosition {
    pub valid: bool,
    pub vertex: ShadedVertex,
}

impl Default for RasterPosition {
    fn default() -> Self {
        const ORIGIN: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
        let tex_coords = [ORIGIN; MAX_TEXTURE_UNITS];
        let vertex = ShadedVertex { window: ORIGIN, color: [1.0; 4], secondary_color: ORIGIN, fog: 0.0, tex_coords };
        Self { valid: true, vertex }
    }
}

fn move_to(ctx: &mut Context, mut vertex: ShadedVertex) {
    if ctx.fog.source == FogSource::Coordinate {
        vertex.fog = ctx.current[Attribute::FOG_COORD][0];
    }
    ctx.raster_position = RasterPosition { valid: true, vertex };
    ctx.select_raster_position();
}

pub(crate) fn raster_pos(ctx: &mut Context, position: [f32; 4]) -> Result {
    ctx.validate()?;
    let mut current = ctx.current;
    current[Attribute::POSITION] = position;
    match ctx.renderer.shade_vertex(&current) {
        Some(vertex) => move_to(ctx, vertex),
        None => ctx.raster_position.valid = false,
    }
    Ok(())
}

/// Only `MESA_window_pos` gives a `w` other than 1.
pub(crate) fn window_pos(ctx: &mut Context, [x, y, z, w]: [f32; 4]) -> Result {
    let [near, far] = ctx.viewport.depth_range;
    let range = ctx.config.range();
    let vertex = ShadedVertex {
        window: [x, y, (near + clamp_depth(z.into()) * (far - near)) as f32, w],
        color: match ctx.config.is_color_index() {
            true => ctx.current[Attribute::COLOR_INDEX],
            false => range.clamp_color(ctx.current[Attribute::COLOR]),
        },
        secondary_color: range.clamp_color(ctx.current[Attribute::SECONDARY_COLOR]),
        fog: 0.0,
        tex_coords: std::array::from_fn(|unit| ctx.current[Attribute::tex_coord(unit)]),
    };
    move_to(ctx, vertex);
    Ok(())
}
