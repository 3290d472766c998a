//! Clearing the buffers (section 4.2.3).

use afterglow_pixel::ColorRange;
use afterglow_render::{Clear, Color, SurfaceFormat};

use crate::prelude::*;
use crate::render_mode::RenderMode;
use crate::transform::viewport::clamp_depth;

pub(crate) fn clear(ctx: &mut Context, mask: u32) -> Result {
    const BUFFERS: u32 = gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT | gl::ACCUM_BUFFER_BIT;
    ensure!(mask & !BUFFERS == 0, InvalidValue("the mask has a bit that names no buffer"));
    ctx.validate()?;
    if ctx.render_mode == RenderMode::Render {
        let wanted = |bit: u32| mask & bit != 0;
        let clear = Clear {
            color: wanted(gl::COLOR_BUFFER_BIT).then(|| color_or_index(ctx)),
            depth: wanted(gl::DEPTH_BUFFER_BIT).then_some(ctx.depth_buffer.clear_value as f32),
            stencil: wanted(gl::STENCIL_BUFFER_BIT).then_some(ctx.stencil_buffer.clear_value as u8),
            accum: wanted(gl::ACCUM_BUFFER_BIT).then_some(ctx.accum_clear_value),
        };
        ctx.renderer.clear(&clear);
    }
    Ok(())
}

fn color_or_index(ctx: &Context) -> Color {
    match ctx.config.color {
        SurfaceFormat::Index { bits } => {
            [(ctx.color_buffer.clear_index.floor() as i64 & ((1 << bits) - 1)) as f32, 0.0, 0.0, 0.0]
        }
        _ => ctx.color_buffer.clear_color,
    }
}

pub(crate) fn clear_color(ctx: &mut Context, color: [f32; 4]) -> Result {
    ctx.color_buffer.clear_color = ctx.config.range().clamp_color(color);
    Ok(())
}

pub(crate) fn clear_index(ctx: &mut Context, index: f32) -> Result {
    ctx.color_buffer.clear_index = index;
    Ok(())
}

pub(crate) fn clear_depth(ctx: &mut Context, depth: f64) -> Result {
    ctx.depth_buffer.clear_value = clamp_depth(depth);
    Ok(())
}

pub(crate) fn clear_stencil(ctx: &mut Context, value: i32) -> Result {
    ctx.stencil_buffer.clear_value = value;
    Ok(())
}

pub(crate) fn clear_accum(ctx: &mut Context, color: [f32; 4]) -> Result {
    let range = ctx.config.range();
    ctx.accum_clear_value = ColorRange { min: range.min.min(-1.0), ..range }.clamp_color(color);
    Ok(())
}
