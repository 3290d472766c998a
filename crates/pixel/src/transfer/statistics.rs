//! The histogram and minmax stages.

use fearless_simd::{f32x16, prelude::*};

use crate::format::{Codec, Number, Pick, Words};
use crate::span::{LANES, SPAN, Span, quantize, vectorized};
use crate::{ColorRange, Encoding, OutOfMemory, Rows, zeroed_vec};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HistogramStage {
    /// Zero counts nothing.
    pub width: usize,
    /// A component, clamped to `[0, 1]`, is multiplied by `(width - 1) / (max - min)` to find its entry.
    pub range: ColorRange,
    pub sink: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MinmaxStage {
    pub sink: bool,
}

/// What the histogram and minmax stages have seen of R, G, B and A.
#[derive(Clone, Debug, PartialEq)]
pub struct Statistics {
    pub counts: Vec<[u32; 4]>,
    /// The minimum and the maximum. NaN is neither.
    pub extremes: [[f32; 4]; 2],
}

impl Default for Statistics {
    fn default() -> Self {
        Self { counts: Vec::new(), extremes: Self::NO_EXTREMES }
    }
}

impl Statistics {
    pub const NO_EXTREMES: [[f32; 4]; 2] = [[f32::MAX; 4], [f32::MIN; 4]];

    pub(crate) fn new(width: usize) -> Result<Self, OutOfMemory> {
        Ok(Self { counts: zeroed_vec(width)?, extremes: Self::NO_EXTREMES })
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        for (total, count) in self.counts.as_flattened_mut().iter_mut().zip(other.counts.as_flattened()) {
            *total = total.saturating_add(*count);
        }
        let [least, greatest] = &mut self.extremes;
        *least = std::array::from_fn(|component| least[component].min(other.extremes[0][component]));
        *greatest = std::array::from_fn(|component| greatest[component].max(other.extremes[1][component]));
    }

    pub(crate) fn count(&mut self, range: ColorRange, span: &Span) {
        let Some(last) = self.counts.len().checked_sub(1) else { return };
        let steps = last as f32 / (range.max - range.min);
        vectorized!(simd => for first in (0..span.len).step_by(LANES) {
            let mut entries = [[0; LANES]; 4];
            for (entries, plane) in entries.iter_mut().zip(&span.planes) {
                quantize(f32x16::from_slice(simd, &plane.0[first..][..LANES]), steps).store_array(entries);
            }
            // Taking the components in turn spaces out the increments of any one counter in a flat area.
            for lane in 0..LANES.min(span.len - first) {
                for (component, entries) in entries.iter().enumerate() {
                    let count = &mut self.counts[entries[lane] as usize][component];
                    *count = count.wrapping_add(1);
                }
            }
        })
    }

    pub(crate) fn widen_extremes(&mut self, span: &mut Span) {
        let (len, [least, greatest]) = (span.len, &mut self.extremes);
        for ((plane, least), greatest) in span.planes.iter_mut().zip(least).zip(greatest) {
            let first = plane.0[0];
            plane.0[len..len.next_multiple_of(LANES)].fill(first);
            vectorized!(simd => {
                let (mut low, mut high) = (f32x16::splat(simd, *least), f32x16::splat(simd, *greatest));
                for vector in plane.vectors(len) {
                    let value = f32x16::load_array_ref(simd, vector);
                    (low, high) = (value.simd_lt(low).select(value, low), value.simd_gt(high).select(value, high));
                }
                (*least, *greatest) = (low.reduce_min(), high.reduce_max());
            })
        }
    }

    /// Writes the counts as one row of plain numbers, each cut to what its element holds. Components that are not
    /// `present` count zero.
    pub fn pack_counts(&self, present: [bool; 4], encoding: Encoding, target: &mut Rows<&mut [u8]>) {
        let (codec, mut words) = (Codec::new(encoding), Words::EMPTY);
        for (first, counts) in (0..).step_by(SPAN).zip(self.counts.chunks(SPAN)) {
            codec.clear(counts.len(), &mut words);
            for (field, pick) in codec.fields.iter().zip(encoding.encode) {
                let Pick::Take(component) = pick else { continue };
                for (word, count) in words.planes[field.unit].0.iter_mut().zip(counts) {
                    let count = if present[component] { count[component] } else { 0 };
                    *word |= match codec.number {
                        Number::Unsigned => count.min(field.mask()),
                        Number::Signed => count.min(field.mask() >> 1),
                        Number::Float => (count as f32).to_bits(),
                    } << field.shift;
                }
            }
            codec.store(&mut words, target, [first, 0]);
        }
    }
}
