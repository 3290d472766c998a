//! Indices and depths. They have more bits than an `f32`, so they do not share the colour stages.

use super::Transfer;
use crate::format::{Codec, Field, Number, Words};
use crate::span::{SPAN, Span, vectorized};
use crate::{ColorRange, Encoding, Group};

/// Bits to the right of an index's binary point.
const FRACTION: u32 = 16;
const ONE: i64 = 1 << FRACTION;

fn to_fixed(index: f32) -> i64 {
    (index * ONE as f32) as i64
}

fn look_up(map: &[f32], fixed: i64) -> f32 {
    map[(fixed.wrapping_add(ONE / 2) >> FRACTION) as usize & (map.len() - 1)]
}

fn integer(word: u32, field: Field, number: Number) -> i64 {
    let raised = word << (32 - field.bits - field.shift);
    match number {
        Number::Signed => (raised.cast_signed() >> (32 - field.bits)).into(),
        Number::Unsigned | Number::Float => (raised >> (32 - field.bits)).into(),
    }
}

impl Transfer<'_> {
    fn map_for(&self, group: Group) -> Option<&[f32]> {
        if group == Group::ColorIndex { self.index_map } else { self.stencil_map }
    }

    fn keeps_depths(&self) -> bool {
        self.depth_scale == 1.0 && self.depth_bias == 0.0
    }

    /// Whether depths and indices reach `target` as they are.
    pub(crate) fn keeps_values(&self, target: &Encoding) -> bool {
        let keeps_indices = self.index_shift == 0 && self.index_offset == 0 && self.map_for(target.group).is_none();
        (target.depth_element().is_none() || self.keeps_depths()) && (target.index_element().is_none() || keeps_indices)
    }

    /// An index after its shift and offset, in fixed point.
    fn adjust(&self, word: u32, field: Field, number: Number) -> i64 {
        let (index, kept) = match number {
            Number::Float => (to_fixed(f32::from_bits(word)), -1),
            Number::Unsigned | Number::Signed => (integer(word, field, number) << FRACTION, -ONE),
        };
        let distance = self.index_shift.unsigned_abs();
        let shifted = if self.index_shift > 0 { index.unbounded_shl(distance) } else { index.unbounded_shr(distance) };
        (shifted & kept).wrapping_add(i64::from(self.index_offset) << FRACTION)
    }

    pub(crate) fn indices_to_colors(&self, source: &Codec, words: &Words, span: &mut Span) {
        span.len = words.len;
        for (at, &word) in words.planes[0].0[..words.len].iter().enumerate() {
            let index = self.adjust(word, source.fields[0], source.number);
            for (plane, map) in span.planes.iter_mut().zip(self.index_to_color) {
                plane.0[at] = look_up(map, index);
            }
        }
    }

    /// Adds the index that both ends have, if they do, to `output`.
    pub(crate) fn convert_indices(&self, source: &Codec, input: &Words, target: &Codec, output: &mut Words) {
        let (Some(from), Some(to)) = (source.encoding.index_element(), target.encoding.index_element()) else { return };
        let (from, to, map) = (source.fields[from], target.fields[to], self.map_for(target.encoding.group));
        let [source_number, target_number] = [source, target]
            .map(|codec| if codec.encoding.depth_element().is_some() { Number::Unsigned } else { codec.number });
        for (&word, result) in input.planes[from.unit].0[..input.len].iter().zip(&mut output.planes[to.unit].0) {
            let index = self.adjust(word, from, source_number);
            let index = map.map_or(index, |map| to_fixed(look_up(map, index))) >> FRACTION;
            *result |= match target_number {
                Number::Unsigned => (index as u32 & to.mask()) << to.shift,
                Number::Signed => index as u32 & to.mask() >> 1,
                Number::Float => (index as f32).to_bits(),
            };
        }
    }

    /// Adds the depth that both ends have, if they do, to `output`.
    pub(crate) fn convert_depths(
        &self,
        source: &Codec,
        input: &Words,
        target: &Codec,
        output: &mut Words,
        scratch: &mut Span,
    ) {
        let (Some(from), Some(to)) = (source.encoding.depth_element(), target.encoding.depth_element()) else { return };
        if self.keeps_depths() && target.number == Number::Float {
            // The only rounding is the one to the result, so single precision is enough.
            source.normalize(from, input, &mut scratch.planes[0]);
            return target.denormalize(to, &scratch.planes[0], Some(ColorRange::UNIT), output);
        }
        let (from, to) = (source.fields[from], target.fields[to]);
        let (source_steps, target_steps) = (f64::from(from.mask()), f64::from(to.mask()));
        let (scale, bias) = (f64::from(self.depth_scale), f64::from(self.depth_bias));
        let (up, down) = (32 - from.bits - from.shift, 32 - from.bits);
        let (words, results) = (&input.planes[0].0[..input.len], &mut output.planes[0].0);
        let depths = &mut [0.0; SPAN][..input.len];
        vectorized!(_ => {
            let (step, pairs) = (scale / source_steps, depths.iter_mut().zip(words));
            match source.number {
                Number::Unsigned => pairs.for_each(|(depth, &word)| *depth = f64::from(word << up >> down) * step),
                Number::Signed => pairs.for_each(|(depth, &word)| {
                    *depth = (2.0 * f64::from((word << up).cast_signed() >> down) + 1.0) * step;
                }),
                Number::Float => pairs.for_each(|(depth, &word)| *depth = f64::from(f32::from_bits(word)) * scale),
            }
            let depths = depths.iter().map(|depth| depth + bias).map(|depth| if depth > 0.0 { depth.min(1.0) } else { 0.0 });
            let pairs = results.iter_mut().zip(depths);
            match target.number {
                Number::Unsigned => pairs.for_each(|(result, depth)| *result |= nearest(depth * target_steps) << to.shift),
                Number::Signed => pairs.for_each(|(result, depth)| *result = nearest((depth * target_steps - 1.0) / 2.0)),
                Number::Float => pairs.for_each(|(result, depth)| *result = (depth as f32).to_bits()),
            }
        })
    }
}

/// Rounds by pushing the fraction out of the mantissa. Unlike a cast, that vectorizes.
#[inline(always)]
fn nearest(value: f64) -> u32 {
    (value + (3u64 << 51) as f64).to_bits() as u32
}
