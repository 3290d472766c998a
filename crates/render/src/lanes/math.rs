//! Arithmetic on vectors of lanes.

use glam::Mat4;

use super::*;

#[inline(always)]
pub fn lerp<S: Simd>(from: F<S>, to: F<S>, amount: F<S>) -> F<S> {
    from + (to - from) * amount
}

#[inline(always)]
pub fn reciprocal<S: Simd>(value: F<S>) -> F<S> {
    splat(value.simd, 1.0) / value
}

#[inline(always)]
pub fn one_minus<S: Simd>(value: F<S>) -> F<S> {
    splat(value.simd, 1.0) - value
}

#[inline(always)]
pub fn dot<S: Simd>(a: [F<S>; 3], b: [F<S>; 3]) -> F<S> {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The zero vector stays as it is.
#[inline(always)]
pub fn normalize<S: Simd>(vector: [F<S>; 3]) -> [F<S>; 3] {
    let scale = reciprocal(at_least(dot(vector, vector), f32::MIN_POSITIVE).sqrt());
    each!(c in 3 => vector[c] * scale)
}

#[inline(always)]
pub fn plane_distance<S: Simd>(plane: Quad, point: [F<S>; 4]) -> F<S> {
    point[0] * plane[0] + point[1] * plane[1] + point[2] * plane[2] + point[3] * plane[3]
}

#[inline(always)]
pub fn transform<S: Simd>(matrix: &Mat4, point: [F<S>; 4]) -> [F<S>; 4] {
    let m: &[f32; 16] = matrix.as_ref();
    each!(row in 4 => plane_distance([m[row], m[4 + row], m[8 + row], m[12 + row]], point))
}

/// For positive values. Exact at powers of two, and within 1e-7 elsewhere.
#[inline(always)]
pub fn log2<S: Simd>(value: F<S>) -> F<S> {
    // With the mantissa in [sqrt(1/2), sqrt(2)), the series for atanh converges in four terms.
    let exponent = (as_ints(value) - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let mantissa = as_floats(as_ints(value) - (exponent << 23));
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let square = ratio * ratio;
    const SCALE: f32 = 2.0 * std::f32::consts::LOG2_E;
    float(exponent) + ratio * (((square * (SCALE / 7.0) + SCALE / 5.0) * square + SCALE / 3.0) * square + SCALE)
}

/// Exact at integers, and within a relative 3e-6 elsewhere. It saturates at 2^-60 and 2^60, so that products of its
/// results are never subnormal, which is slow.
#[inline(always)]
pub fn exp2<S: Simd>(value: F<S>) -> F<S> {
    let value = clamp(value, -60.0, 60.0);
    let whole = round(value);
    let x = (value - float(whole)) * std::f32::consts::LN_2;
    let series = ((((x * (1.0 / 120.0) + 1.0 / 24.0) * x + 1.0 / 6.0) * x + 0.5) * x + 1.0) * x + 1.0;
    as_floats(as_ints(series) + (whole << 23))
}

/// A base below zero counts as zero, and zero to the power of zero is one.
#[inline(always)]
pub fn power<S: Simd>(base: F<S>, exponent: F<S>) -> F<S> {
    let result = exp2(log2(at_least(base, f32::MIN_POSITIVE)) * exponent);
    (base.simd_gt(0.0) | exponent.simd_eq(0.0)).select(result, splat(base.simd, 0.0))
}

/// Four values across a primitive: those at its first corner, and how those at the others differ.
#[derive(Clone, Copy)]
pub struct Gradient<S: Simd>([[F<S>; 4]; 3]);

impl<S: Simd> Gradient<S> {
    #[inline(always)]
    pub fn new(simd: S, corners: [Quad; 3]) -> Self {
        let [first, second, third] = each!(k in 3 => fearless_simd::f32x4::load_array(simd, corners[k]));
        Self(each!(k in 3 => splat4(simd, [first, second - first, third - first][k].to_array())))
    }

    /// It is exact where the corners agree.
    #[inline(always)]
    pub fn at(self, weights: [F<S>; 2]) -> [F<S>; 4] {
        let [first, second, third] = self.0;
        each!(c in 4 => first[c] + second[c] * weights[0] + third[c] * weights[1])
    }
}
