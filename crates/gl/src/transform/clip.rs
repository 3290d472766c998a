//! User clip planes (section 2.12).

use afterglow_render::MAX_CLIP_PLANES;

use crate::prelude::*;

pub(crate) fn clip_plane(ctx: &mut Context, plane: GLenum, equation: [f64; 4]) -> Result {
    let index = token_index(plane, gl::CLIP_PLANE0, MAX_CLIP_PLANES)?;
    change!(ctx.transform.clip_planes[index] = ctx.matrices.plane_in_eye_coordinates(equation), RASTER);
    Ok(())
}

pub(crate) fn get_clip_plane(ctx: &mut Context, plane: GLenum) -> Result<Values> {
    Ok(Values::doubles(ctx.transform.clip_planes[token_index(plane, gl::CLIP_PLANE0, MAX_CLIP_PLANES)?]))
}
