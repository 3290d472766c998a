//! Coordinate transformations (sections 2.11 and 2.12).

pub(crate) mod clip;
pub(crate) mod matrix;
pub(crate) mod texgen;
pub(crate) mod viewport;

use afterglow_render::{MAX_CLIP_PLANES, MAX_TEXTURE_UNITS, Matrices};

use crate::prelude::*;

/// The attribute group.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Transform {
    pub matrix_mode: matrix::MatrixMode,
    /// In eye coordinates.
    pub clip_planes: [[f64; 4]; MAX_CLIP_PLANES],
}

pub(crate) fn validate(ctx: &mut Context, dirty: Dirty) {
    if dirty.contains(Dirty::MATRICES) {
        let (modelview, projection) = (ctx.matrices.modelview.top, ctx.matrices.projection.top);
        ctx.renderer.set_matrices(&Matrices { modelview, projection });
    }
    if dirty.contains(Dirty::TEX_COORDS) {
        for unit in 0..MAX_TEXTURE_UNITS {
            ctx.renderer.set_tex_coord_transform(unit, &texgen::unit_transform(ctx, unit));
        }
    }
}
