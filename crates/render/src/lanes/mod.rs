//! Sixteen lanes: sixteen vertices, sixteen primitives, or a block of 4x4 pixels.
//!
//! Nothing here fuses a multiply with an add or estimates a reciprocal, so every SIMD level computes the same bits.
//! A function that works on vectors is either `#[simd]`, which gives it the level's instructions, or
//! `#[inline(always)]`. That goes for closures too, which is why `each!` stands in for `array::map`.

mod compare;
mod gather;
mod math;
mod native;
mod precision;

use bytemuck::{Pod, Zeroable};
pub use compare::Interval;
pub use fearless_simd::prelude::{Bytes as _, Select, Simd, SimdBase, SimdFloat, SimdInt, SimdMask};
use fearless_simd::{f32x16, i32x16, mask32x16};
pub use fearless_simd_macros::simd;
pub use gather::*;
pub use math::*;
pub use native::*;
pub use precision::*;

pub const LANES: usize = 16;

pub type F<S> = f32x16<S>;
pub type I<S> = i32x16<S>;
pub type Mask<S> = mask32x16<S>;

/// Four values of one vertex or primitive, side by side.
pub type Quad = [f32; 4];

/// Builds an array from an expression of its index.
macro_rules! each {
    ($index:ident in 2 => $value:expr) => { each!(@ $index [0 1] $value) };
    ($index:ident in 3 => $value:expr) => { each!(@ $index [0 1 2] $value) };
    ($index:ident in 4 => $value:expr) => { each!(@ $index [0 1 2 3] $value) };
    ($index:ident in 8 => $value:expr) => { each!(@ $index [0 1 2 3 4 5 6 7] $value) };
    (@ $index:ident [$($number:literal)*] $value:expr) => { [$({ let $index: usize = $number; $value }),*] };
}
pub(crate) use each;

/// A vector at rest, of floats or integers.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct Lanes(pub [i32; LANES]);

impl Lanes {
    pub const NUMBER: Self = Self([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
    /// Where each lane lies in its block.
    pub const COLUMN: Self = Self([0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3]);
    pub const ROW: Self = Self([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3]);

    /// For each column of a tile's blocks and for each row, where each lane lies: as an integer, or its centre.
    pub const fn block_places(centres: bool) -> [[Self; 16]; 2] {
        let (mut places, mut n) = ([[Self([0; LANES]); 16]; 2], 0);
        while n < 2 * 16 * LANES {
            let (axis, block, lane) = (n / (16 * LANES), n / LANES % 16, n % LANES);
            let place = block as i32 * 4 + [Self::COLUMN, Self::ROW][axis].0[lane];
            places[axis][block].0[lane] = if centres { (place as f32 + 0.5).to_bits() as i32 } else { place };
            n += 1;
        }
        places
    }

    #[inline(always)]
    pub fn of<S: Simd>(value: I<S>) -> Self {
        Self(value.to_array())
    }

    #[inline(always)]
    pub fn of_floats<S: Simd>(value: F<S>) -> Self {
        Self::of::<S>(value.bitcast())
    }

    #[inline(always)]
    pub fn ints<S: Simd>(&self, simd: S) -> I<S> {
        I::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub fn floats<S: Simd>(&self, simd: S) -> F<S> {
        self.ints(simd).bitcast()
    }

    #[inline(always)]
    pub fn float(&self, lane: usize) -> f32 {
        f32::from_bits(self.0[lane] as u32)
    }
}

/// Four components, each a vector.
pub type Lanes4 = [Lanes; 4];

#[inline(always)]
pub fn load4<S: Simd>(simd: S, from: &Lanes4) -> [F<S>; 4] {
    each!(c in 4 => from[c].floats(simd))
}

#[inline(always)]
pub fn store4<S: Simd>(value: [F<S>; 4]) -> Lanes4 {
    each!(c in 4 => Lanes::of_floats(value[c]))
}

#[inline(always)]
pub fn splat<S: Simd>(simd: S, value: f32) -> F<S> {
    F::splat(simd, value)
}

#[inline(always)]
pub fn splat4<S: Simd>(simd: S, value: Quad) -> [F<S>; 4] {
    each!(c in 4 => splat(simd, value[c]))
}

#[inline(always)]
pub fn splat_int<S: Simd>(simd: S, value: i32) -> I<S> {
    I::splat(simd, value)
}

#[inline(always)]
pub fn float<S: Simd>(value: I<S>) -> F<S> {
    value.to_float()
}

/// Rounds toward zero.
#[inline(always)]
pub fn truncate<S: Simd>(value: F<S>) -> I<S> {
    value.to_int()
}

#[inline(always)]
pub fn as_floats<S: Simd>(bits: I<S>) -> F<S> {
    bits.bitcast()
}

#[inline(always)]
pub fn as_ints<S: Simd>(value: F<S>) -> I<S> {
    value.bitcast()
}

/// Shifts zeros in.
#[inline(always)]
pub fn shift_down<S: Simd>(value: I<S>, bits: u32) -> I<S> {
    (value.cast_unsigned() >> bits).cast_signed()
}

/// NaN becomes `low`.
#[inline(always)]
pub fn at_least<S: Simd>(value: F<S>, low: f32) -> F<S> {
    // The x86 instruction already gives its second operand for NaN.
    if cfg!(target_arch = "x86_64") { value.max(low) } else { value.max_precise(low) }
}

/// NaN becomes `low`.
#[inline(always)]
pub fn clamp<S: Simd>(value: F<S>, low: f32, high: f32) -> F<S> {
    at_least(value, low).min(high)
}

/// Bit `n` is lane `n`.
#[inline(always)]
pub fn bits<S: Simd>(mask: Mask<S>) -> u32 {
    mask.to_bitmask() as u32
}

#[inline(always)]
pub fn mask_of<S: Simd>(simd: S, bits: u32) -> Mask<S> {
    Mask::from_bitmask(simd, bits.into())
}

/// The bits of the first `count` lanes, or of all.
#[inline(always)]
pub fn first_lanes(count: usize) -> u32 {
    (1 << count.min(LANES)) - 1
}

/// The positions of the bits that are set, lowest first.
#[inline(always)]
pub fn set_bits(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        position
    })
}
