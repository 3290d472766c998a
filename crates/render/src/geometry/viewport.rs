//! The volume that primitives are clipped to, and the way from it to the window.

use super::{GUARD_BAND, SUBPIXELS, code};
use crate::Raster;
use crate::lanes::*;
use crate::surface::MAX_DEPTH;

/// Nearer to the eye's plane than this, 1/w is of no use.
const MIN_W: f32 = 1e-30;

#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    /// From normalised device coordinates to pixels, and to depth in `[0, 1]`.
    pub scale: [f32; 3],
    pub offset: [f32; 3],
    /// The low and high limits of each axis, in normalised device coordinates.
    limits: [[f32; 2]; 3],
}

impl Viewport {
    /// `guarded` leaves the sides to the rasterizer as far as it can. That is only right for filled polygons, which
    /// never reach beyond their vertices.
    pub fn new(raster: &Raster, guarded: bool) -> Self {
        let (view, [near, far]) = (raster.viewport, raster.depth_range);
        let scale = [view.width as f32 / 2.0, view.height as f32 / 2.0, (far - near) / 2.0];
        let offset = [view.x as f32 + scale[0], view.y as f32 + scale[1], (far + near) / 2.0];
        let [x, y] = [0, 1].map(|axis| {
            let [low, high] = GUARD_BAND.map(|limit| (limit - offset[axis]) / scale[axis].max(0.5));
            if guarded { [low, high] } else { [low.max(-1.0), high.min(1.0)] }
        });
        Self { scale, offset, limits: [x, y, [-1.0, 1.0]] }
    }

    /// The planes that each position is outside. NaN is outside them all.
    #[inline(always)]
    pub fn codes<S: Simd>(&self, clip: [F<S>; 4]) -> I<S> {
        let w = clip[3];
        let mut codes = add_code(splat_int(w.simd, 0), w.simd_ge(MIN_W), code::W_PLANE);
        for (axis, [low, high]) in self.limits.into_iter().enumerate() {
            codes = add_code(codes, clip[axis].simd_ge(w * low), 2 * axis);
            codes = add_code(codes, clip[axis].simd_le(w * high), 2 * axis + 1);
        }
        codes
    }

    /// Negative outside.
    pub fn distance(&self, plane: usize, clip: [f64; 4]) -> f64 {
        if plane == code::W_PLANE {
            return clip[3] - f64::from(MIN_W);
        }
        let from_limit = clip[plane / 2] - clip[3] * f64::from(self.limits[plane / 2][plane % 2]);
        if plane.is_multiple_of(2) { from_limit } else { -from_limit }
    }

    /// Row 0 of a vertex.
    #[inline(always)]
    pub fn project<S: Simd>(&self, clip: [F<S>; 4]) -> [F<S>; 4] {
        let inverse_w = reciprocal(clip[3]);
        let [x, y, z] = each!(axis in 3 => clip[axis] * inverse_w * self.scale[axis] + self.offset[axis]);
        let [x, y] =
            each!(axis in 2 => as_floats(round(clamp([x, y][axis], GUARD_BAND[0], GUARD_BAND[1]) * SUBPIXELS as f32)));
        [x, y, z * MAX_DEPTH, inverse_w]
    }

    pub fn window(&self, clip: [f64; 4]) -> [f32; 3] {
        [0, 1, 2].map(|axis| (clip[axis] / clip[3] * f64::from(self.scale[axis]) + f64::from(self.offset[axis])) as f32)
    }

    /// [`Self::project`] for a vertex that clipping has made.
    pub fn project_one(&self, clip: [f64; 4]) -> Quad {
        let [x, y, z] = self.window(clip);
        let snap = |value: f32| (value.clamp(GUARD_BAND[0], GUARD_BAND[1]) * SUBPIXELS as f32).round_ties_even() as i32;
        [f32::from_bits(snap(x) as u32), f32::from_bits(snap(y) as u32), z * MAX_DEPTH, clip[3].recip() as f32]
    }
}

#[inline(always)]
pub fn add_code<S: Simd>(codes: I<S>, inside: Mask<S>, plane: usize) -> I<S> {
    inside.select(codes, codes | (1 << plane))
}
