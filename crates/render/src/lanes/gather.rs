//! Moving between lanes and memory. Plain loads and shuffles beat the gather instructions on most CPUs.
//!
//! Every gather clamps its offsets to the slice, so a wrong offset gives a wrong value and never a fault.

use std::hint::black_box;

use bytemuck::Zeroable;
use fearless_simd::{f32x4, i32x4};

use super::native::{evens, load_halves, odds};
use super::*;

#[inline(always)]
fn join<S: Simd>(simd: S, parts: [f32x4<S>; 4]) -> F<S> {
    simd.combine_f32x8(simd.combine_f32x4(parts[0], parts[1]), simd.combine_f32x4(parts[2], parts[3]))
}

/// Transposes each group of four lanes across the four vectors.
#[inline(always)]
fn transpose_groups<S: Simd>([a, b, c, d]: [F<S>; 4]) -> [F<S>; 4] {
    let (even, odd) = ([evens(a, b), evens(c, d)], [odds(a, b), odds(c, d)]);
    [evens(even[0], even[1]), evens(odd[0], odd[1]), odds(even[0], even[1]), odds(odd[0], odd[1])]
}

/// Sixteen offsets, and a limit that none of them passes.
#[derive(Clone, Copy, Debug, Zeroable)]
#[repr(C, align(64))]
pub struct Offsets {
    values: [u32; LANES],
    limit: u32,
}

impl Offsets {
    #[inline(always)]
    pub fn new<S: Simd>(offsets: I<S>, limit: usize) -> Self {
        let limit = limit.min(u32::MAX as usize) as u32;
        Self { values: offsets.cast_unsigned().min(limit).to_array(), limit }
    }

    /// The address of each lane, at which `size` bytes are readable. Offsets count in units of `SCALE` bytes.
    #[inline(always)]
    fn addresses<const SCALE: usize>(&self, bytes: &[u8], size: usize) -> impl Fn(usize) -> *const u8 {
        assert!(self.limit as usize * SCALE + size <= bytes.len());
        move |lane| bytes.as_ptr().wrapping_add(self.values[lane] as usize * SCALE)
    }

    /// Four floats from each.
    #[inline(always)]
    pub fn quads<S: Simd, const SCALE: usize>(&self, simd: S, bytes: &[u8]) -> [F<S>; 4] {
        let address = self.addresses::<SCALE>(bytes, 16);
        transpose_groups(each!(k in 4 => join(simd, each!(group in 4 => {
            // SAFETY: there is room for 16 bytes.
            f32x4::load_array(simd, unsafe { address(group * 4 + k).cast::<Quad>().read_unaligned() })
        }))))
    }

    /// Two neighbouring words from each.
    #[inline(always)]
    pub fn pairs<S: Simd, const SCALE: usize>(&self, simd: S, bytes: &[u8]) -> [I<S>; 2] {
        let address = self.addresses::<SCALE>(bytes, 8);
        let [a, b] = each!(half in 2 => join(simd, each!(group in 4 => {
            // SAFETY: there is room for 8 bytes.
            unsafe { load_halves(simd, address(group * 4 + half * 2), address(group * 4 + half * 2 + 1)) }
        })));
        [as_ints(evens(a, b)), as_ints(odds(a, b))]
    }

    /// One word from each.
    #[inline(always)]
    pub fn words<S: Simd, const SCALE: usize>(&self, simd: S, bytes: &[u8]) -> I<S> {
        let address = self.addresses::<SCALE>(bytes, 4);
        // SAFETY: there is room for 4 bytes.
        let word = |lane: usize| unsafe { address(lane).cast::<i32>().read_unaligned() };
        join_rows(simd, each!(group in 4 => each!(k in 4 => word(group * 4 + k))))
    }
}

/// Sixteen quads become four vectors.
#[inline(always)]
pub fn from_quads<S: Simd>(simd: S, quads: &[Quad; LANES]) -> [F<S>; 4] {
    transpose_groups(each!(k in 4 => join(simd, each!(group in 4 => f32x4::load_array(simd, quads[group * 4 + k])))))
}

/// The inverse of [`from_quads`].
#[inline(always)]
pub fn to_quads<S: Simd>([a, b, c, d]: [F<S>; 4]) -> [Quad; LANES] {
    let ((ac0, ac1), (bd0, bd1)) = (a.interleave(c), b.interleave(d));
    let ((first, second), (third, fourth)) = (ac0.interleave(bd0), ac1.interleave(bd1));
    bytemuck::cast([first.to_array(), second.to_array(), third.to_array(), fourth.to_array()])
}

/// Four floats from each offset, which counts in units of `SCALE` bytes.
#[inline(always)]
pub fn gather_quads<S: Simd, const SCALE: usize>(bytes: &[u8], offsets: I<S>) -> [F<S>; 4] {
    // Reading offsets back from memory is cheaper than extracting them from a register, one by one.
    black_box(&Offsets::new(offsets, bytes.len().saturating_sub(16) / SCALE)).quads::<S, SCALE>(offsets.simd, bytes)
}

/// One word from each offset, which counts in units of `SCALE` bytes.
#[inline(always)]
pub fn gather_words<S: Simd, const SCALE: usize>(bytes: &[u8], offsets: I<S>) -> I<S> {
    black_box(&Offsets::new(offsets, bytes.len().saturating_sub(4) / SCALE)).words::<S, SCALE>(offsets.simd, bytes)
}

/// Eight rows of `N` bytes, `pitch` bytes apart.
#[inline(always)]
pub fn eight_rows<const N: usize>(bytes: &[u8], first: usize, pitch: u32) -> [&[u8; N]; 8] {
    let bytes = &bytes[first..][..7 * pitch as usize + N];
    // SAFETY: the slice ends with the last row.
    each!(y in 8 => unsafe { &*bytes.as_ptr().add(y * pitch as usize).cast() })
}

/// Asks for a value that will soon be read.
#[inline(always)]
pub fn prefetch<T>(values: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SSE is always there, and a prefetch never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(
            values.as_ptr().wrapping_add(index).cast(),
        );
    }
}

/// Four rows of four words become a block.
#[inline(always)]
pub fn join_rows<S: Simd>(simd: S, rows: [[i32; 4]; 4]) -> I<S> {
    as_ints(join(simd, each!(y in 4 => i32x4::load_array(simd, rows[y]).bitcast())))
}

/// Four neighbouring blocks become the four rows that cross them.
#[inline(always)]
pub fn rows_of_blocks<S: Simd>(blocks: [I<S>; 4]) -> [I<S>; 4] {
    let simd = blocks[0].simd;
    let rows = each!(k in 4 => {
        let (low, high) = simd.split_i32x16(blocks[k]);
        let ((first, second), (third, fourth)) = (simd.split_i32x8(low), simd.split_i32x8(high));
        [first, second, third, fourth]
    });
    each!(y in 4 => as_ints(join(simd, each!(k in 4 => rows[k][y].bitcast()))))
}
