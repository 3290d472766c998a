//! Moves bytes within each pixel of a row. This one kernel reorders, pads, drops and swaps for every format.

use fearless_simd::prelude::*;

use crate::span::vectorized;

/// The bytes in a register of any level.
const WIDEST: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shuffle {
    source_bytes: usize,
    target_bytes: usize,
    /// Pixels in each step.
    step: usize,
    picks: [u8; WIDEST],
    ones: [u8; WIDEST],
    is_copy: bool,
}

impl Shuffle {
    pub const ZERO: u8 = 0x80;
    pub const ONES: u8 = 0xFF;

    /// Each byte of a target pixel picks a byte of the source pixel, or is `ZERO` or `ONES`.
    pub fn new(source_bytes: usize, picks: &[u8]) -> Self {
        let target_bytes = picks.len();
        let step = vectorized!(simd => register_bytes(simd)) / source_bytes.max(target_bytes);
        let is_copy = picks.iter().copied().eq(0..source_bytes as u8);
        let mut shuffle =
            Self { source_bytes, target_bytes, step, picks: [Self::ZERO; WIDEST], ones: [0; WIDEST], is_copy };
        for pixel in 0..step {
            for (at, &pick) in (pixel * target_bytes..).zip(picks) {
                match pick {
                    Self::ZERO => {}
                    Self::ONES => shuffle.ones[at] = u8::MAX,
                    _ => shuffle.picks[at] = pick + (pixel * source_bytes) as u8,
                }
            }
        }
        shuffle
    }

    pub fn is_copy(&self) -> bool {
        self.is_copy
    }

    /// Moves `count` pixels, and touches no byte after them.
    pub fn apply(&self, source: &[u8], target: &mut [u8], count: usize) {
        let target = &mut target[..count * self.target_bytes];
        if self.is_copy {
            return target.copy_from_slice(&source[..target.len()]);
        }
        assert!(source.len() >= count * self.source_bytes);
        vectorized!(simd => self.apply_in_registers(simd, source, target))
    }

    #[inline(always)]
    fn apply_in_registers<S: Simd>(&self, simd: S, source: &[u8], target: &mut [u8]) {
        let width = register_bytes(simd);
        let (picks, ones) =
            (S::u8s::from_slice(simd, &self.picks[..width]), S::u8s::from_slice(simd, &self.ones[..width]));
        let (source_step, target_step) = (self.step * self.source_bytes, self.step * self.target_bytes);
        let (mut from, mut to) = (0, 0);
        // A step may store more than its own pixels: the next one overwrites the excess.
        while let (Some(pixels), Some(result)) = (source.get(from..from + width), target.get_mut(to..to + width)) {
            (S::u8s::from_slice(simd, pixels).swizzle_dyn_precise(picks.to_bytes()) | ones).store_slice(result);
            (from, to) = (from + source_step, to + target_step);
        }
        for (pixels, result) in source[from..].chunks(source_step).zip(target[to..].chunks_mut(target_step)) {
            let bytes = &mut [0; WIDEST][..width];
            bytes[..pixels.len()].copy_from_slice(pixels);
            (S::u8s::from_slice(simd, bytes).swizzle_dyn_precise(picks.to_bytes()) | ones).store_slice(bytes);
            result.copy_from_slice(&bytes[..result.len()]);
        }
    }
}

#[inline(always)]
fn register_bytes<S: Simd>(_: S) -> usize {
    S::u8s::LEN
}
