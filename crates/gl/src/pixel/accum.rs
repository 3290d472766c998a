//! The accumulation buffer (section 4.2.4).

use afterglow_render::Accumulate;

use crate::prelude::*;
use crate::render_mode::RenderMode;

pub(crate) fn accum(ctx: &mut Context, operation: GLenum, value: f32) -> Result {
    ensure!((gl::ACCUM..=gl::ADD).contains(&operation), InvalidEnum(operation));
    ensure!(ctx.draw_format().accum, InvalidOperation("there is no accumulation buffer"));
    ensure!(!ctx.config.is_color_index(), InvalidOperation("indices cannot be accumulated"));
    ensure!(ctx.read_is_draw_framebuffer(), InvalidOperation("the read and draw framebuffers differ"));
    ctx.validate()?;
    let operation = match operation {
        gl::RETURN => Some(Accumulate::Return),
        gl::MULT => Some(Accumulate::Multiply),
        gl::ADD => Some(Accumulate::Add),
        gl::LOAD => ctx.read_buffers()?.color.map(Accumulate::Load),
        _ => ctx.read_buffers()?.color.map(Accumulate::Accumulate),
    };
    if let Some(operation) = operation.filter(|_| ctx.render_mode == RenderMode::Render) {
        ctx.renderer.accumulate(operation, value);
    }
    Ok(())
}
