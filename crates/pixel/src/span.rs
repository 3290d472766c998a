//! A short run of pixels with a plane for each component: what the stages work on, small enough to stay in L1.

use fearless_simd::{Simd, f32x16, i32x16, prelude::*};

use crate::{ColorRange, MAX_FILTER_SIZE};

pub(crate) const LANES: usize = 16;
/// The most output pixels in a span.
pub(crate) const SPAN: usize = 256;
/// Leaves room for the neighbours that a convolution reads.
pub(crate) const CAPACITY: usize = (SPAN + MAX_FILTER_SIZE as usize - 1).next_multiple_of(LANES);

/// Compiles its body once for each vector level, and runs the one in use.
macro_rules! vectorized {
    ($simd:pat => $body:expr) => {
        fearless_simd::dispatch!($crate::simd::level(), $simd => $body)
    };
}
pub(crate) use vectorized;

/// Lanes past a span's length hold leftovers, which stages compute on and nobody reads.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Plane<T>(pub [T; CAPACITY]);

impl<T> Plane<T> {
    #[inline(always)]
    pub fn vectors(&self, len: usize) -> &[[T; LANES]] {
        &self.0.as_chunks().0[..len.div_ceil(LANES)]
    }

    #[inline(always)]
    pub fn vectors_mut(&mut self, len: usize) -> &mut [[T; LANES]] {
        &mut self.0.as_chunks_mut().0[..len.div_ceil(LANES)]
    }

    pub fn fill(&mut self, len: usize, value: T)
    where
        T: Copy,
    {
        vectorized!(_ => self.vectors_mut(len).fill([value; LANES]))
    }
}

#[derive(Clone)]
pub(crate) struct Span {
    pub planes: [Plane<f32>; 4],
    pub len: usize,
}

impl Span {
    pub const EMPTY: Self = Self { planes: [Plane([0.0; CAPACITY]); 4], len: 0 };
}

/// The vector form of [`ColorRange::clamp`].
#[inline(always)]
pub(crate) fn clamp<S: Simd>(value: f32x16<S>, range: ColorRange) -> f32x16<S> {
    // The x86 instruction already gives its second operand for NaN.
    if cfg!(target_arch = "x86_64") { value.max(range.min) } else { value.max_precise(range.min) }.min(range.max)
}

/// Clamps to `[0, 1]`, multiplies by `steps` and rounds to nearest.
#[inline(always)]
pub(crate) fn quantize<S: Simd>(value: f32x16<S>, steps: f32) -> i32x16<S> {
    (clamp(value, ColorRange::UNIT) * steps + 0.5).to_int()
}
