//! Moves bytes within each pixel of a row. This one kernel reorders, pads, drops and swaps for every format.

use fearless_simd::{prelude::*, u8x16};

use crate::span::vectorized;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shuffle {
    source_bytes: usize,
    target_bytes: usize,
    /// Pixels in each step.
    step: usize,
    picks: [u8; 16],
    ones: [u8; 16],
    is_copy: bool,
}

impl Shuffle {
    pub const ZERO: u8 = 0x80;
    pub const ONES: u8 = 0xFF;

    /// Each byte of a target pixel picks a byte of the source pixel, or is `ZERO` or `ONES`.
    pub fn new(source_bytes: usize, picks: &[u8]) -> Self {
        let target_bytes = picks.len();
        let step = 16 / source_bytes.max(target_bytes);
        let is_copy = picks.iter().copied().eq(0..source_bytes as u8);
        let mut shuffle = Self { source_bytes, target_bytes, step, picks: [Self::ZERO; 16], ones: [0; 16], is_copy };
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
        let (source, target) = (&source[..count * self.source_bytes], &mut target[..count * self.target_bytes]);
        if self.is_copy {
            return target.copy_from_slice(source);
        }
        let (source_step, target_step) = (self.step * self.source_bytes, self.step * self.target_bytes);
        vectorized!(simd => {
            let (picks, ones) = (u8x16::load_array(simd, self.picks), u8x16::load_array(simd, self.ones));
            let (mut source, mut target) = (source, target);
            // A step may store more than its own pixels: the next one overwrites the excess.
            while let (Some(from), Some(to)) = (source.first_chunk(), target.first_chunk_mut()) {
                (u8x16::load_array_ref(simd, from).swizzle_dyn_precise(picks) | ones).store_array(to);
                (source, target) = (&source[source_step..], &mut target[target_step..]);
            }
            for (from, to) in source.chunks(source_step).zip(target.chunks_mut(target_step)) {
                let mut bytes = [0; 16];
                bytes[..from.len()].copy_from_slice(from);
                let bytes = (u8x16::load_array(simd, bytes).swizzle_dyn_precise(picks) | ones).to_array();
                to.copy_from_slice(&bytes[..to.len()]);
            }
        })
    }
}
