//! Packing and unpacking, in two steps so that no code is specific to a format.
//!
//! A shuffle brings pixels into planes of native 32-bit words: one plane if a pixel fits in a word, and otherwise
//! one for each element. An element is then a bit field of one plane.

use bytemuck::{cast_slice, cast_slice_mut};
use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};

use super::{Encoding, Field, Number, Pick, Rows, Shuffle, Type};
use crate::ColorRange;
use crate::simd::prefetch;
use crate::span::{CAPACITY, LANES, Plane, Span, clamp, vectorized};

/// A span of pixels between memory and the stages.
///
/// Its loops borrow their arrays of vectors: an array that is iterated by value goes through unaligned memory.
#[repr(C)]
pub(crate) struct Words {
    pub planes: [Plane<u32>; 4],
    interleaved: [[[u32; LANES]; 4]; CAPACITY / LANES],
    pub len: usize,
}

impl Words {
    pub const EMPTY: Self =
        Self { planes: [Plane([0; CAPACITY]); 4], interleaved: [[[0; LANES]; 4]; CAPACITY / LANES], len: 0 };

    fn deinterleave(&mut self) {
        vectorized!(simd => for (at, pixels) in self.interleaved[..self.len.div_ceil(LANES)].iter().enumerate() {
            let low = u32x16::load_array_ref(simd, &pixels[0]).deinterleave(u32x16::load_array_ref(simd, &pixels[1]));
            let high = u32x16::load_array_ref(simd, &pixels[2]).deinterleave(u32x16::load_array_ref(simd, &pixels[3]));
            let (even, odd) = (low.0.deinterleave(high.0), low.1.deinterleave(high.1));
            for (plane, words) in self.planes.iter_mut().zip(&[even.0, odd.0, even.1, odd.1]) {
                words.store_array(&mut plane.vectors_mut(CAPACITY)[at]);
            }
        })
    }

    fn interleave(&mut self) {
        vectorized!(simd => for (at, pixels) in self.interleaved[..self.len.div_ceil(LANES)].iter_mut().enumerate() {
            let mut planes = [u32x16::splat(simd, 0); 4];
            for (words, plane) in planes.iter_mut().zip(&self.planes) {
                *words = u32x16::load_array_ref(simd, &plane.vectors(CAPACITY)[at]);
            }
            let (even, odd) = (planes[0].interleave(planes[2]), planes[1].interleave(planes[3]));
            let (low, high) = (even.0.interleave(odd.0), even.1.interleave(odd.1));
            for (pixels, words) in pixels.iter_mut().zip(&[low.0, low.1, high.0, high.1]) {
                words.store_array(pixels);
            }
        })
    }
}

pub(crate) struct Codec {
    pub encoding: Encoding,
    pub number: Number,
    /// Each element's place in [`Words`]: `unit` is its plane.
    pub fields: [Field; 4],
    pixel_bytes: usize,
    is_wide: bool,
    widen: Shuffle,
    narrow: Shuffle,
}

impl Codec {
    pub fn new(encoding: Encoding) -> Self {
        let (layout, pixel_bytes) = (encoding.layout, encoding.pixel_bytes());
        let (unit_bytes, is_wide) = (layout.kind.unit_bytes(), pixel_bytes > 4);
        // A unit's plane, and the bytes below it in the word.
        let home = |unit: usize| if is_wide { (unit, 0) } else { (0, unit * unit_bytes) };
        let (mut widen, mut narrow) = ([Shuffle::ZERO; 16], [Shuffle::ZERO; 16]);
        for unit in 0..layout.units() {
            let (plane, below) = home(unit);
            for significance in 0..unit_bytes {
                let rank = below + significance;
                let in_words = 4 * plane + if cfg!(target_endian = "little") { rank } else { 3 - rank };
                let in_memory = encoding.byte_offset(unit, significance);
                (widen[in_words], narrow[in_memory]) = (in_memory as u8, in_words as u8);
            }
        }
        let mut fields = [Field::default(); 4];
        for (element, field) in fields[..encoding.element_count()].iter_mut().enumerate() {
            let Field { unit, shift, bits } = layout.field(element);
            let (plane, below) = home(unit);
            *field = Field { unit: plane, shift: shift + 8 * below as u32, bits };
        }
        let word_bytes = if is_wide { 16 } else { 4 };
        let (widen, narrow) =
            (Shuffle::new(pixel_bytes, &widen[..word_bytes]), Shuffle::new(word_bytes, &narrow[..pixel_bytes]));
        Self { encoding, number: layout.kind.number(), fields, pixel_bytes, is_wide, widen, narrow }
    }

    /// The byte that holds a bitmap's pixel, and the pixel's place in it.
    fn bit(&self, position: usize) -> (usize, usize) {
        (position / 8, if self.encoding.lsb_first { position % 8 } else { 7 - position % 8 })
    }

    /// Reads `len` pixels of a row.
    pub fn load(&self, rows: &Rows<&[u8]>, first: [u32; 2], len: usize, words: &mut Words) {
        let (start, first_bit) = rows.locate(first, self.encoding.layout.pixel_bits());
        let bytes = &rows.bytes[start..];
        prefetch(bytes, rows.stride, len * self.pixel_bytes);
        words.len = len;
        if self.encoding.layout.kind == Type::Bitmap {
            for (position, word) in (first_bit..).zip(&mut words.planes[0].0[..len]) {
                let (byte, shift) = self.bit(position);
                *word = u32::from(bytes[byte] >> shift & 1);
            }
        } else if self.is_wide {
            self.widen.apply(bytes, cast_slice_mut(&mut words.interleaved), len);
            words.deinterleave();
        } else {
            self.widen.apply(bytes, cast_slice_mut(&mut words.planes[0].0), len);
        }
    }

    pub fn store(&self, words: &mut Words, rows: &mut Rows<&mut [u8]>, first: [u32; 2]) {
        let (start, first_bit) = rows.locate(first, self.encoding.layout.pixel_bits());
        let bytes = &mut rows.bytes[start..];
        prefetch(bytes, rows.stride, words.len * self.pixel_bytes);
        if self.encoding.layout.kind == Type::Bitmap {
            for (position, &word) in (first_bit..).zip(&words.planes[0].0[..words.len]) {
                let (byte, shift) = self.bit(position);
                bytes[byte] = bytes[byte] & !(1 << shift) | (word as u8) << shift;
            }
        } else if self.is_wide {
            words.interleave();
            self.narrow.apply(cast_slice(&words.interleaved), bytes, words.len);
        } else {
            self.narrow.apply(cast_slice(&words.planes[0].0), bytes, words.len);
        }
    }

    /// Zeroes the planes in use, so that fields can be added to them.
    pub fn clear(&self, len: usize, words: &mut Words) {
        words.len = len;
        let planes = if self.is_wide { self.encoding.element_count() } else { 1 };
        words.planes[..planes].iter_mut().for_each(|plane| plane.fill(len, 0));
    }

    /// Converts to floating point and expands to RGBA.
    pub fn decode(&self, words: &Words, span: &mut Span) {
        span.len = words.len;
        for (plane, pick) in span.planes.iter_mut().zip(self.encoding.decode) {
            match pick {
                Pick::Take(element) => self.normalize(element, words, plane),
                Pick::One => plane.fill(words.len, 1.0),
                Pick::Zero | Pick::Sum => plane.fill(words.len, 0.0),
            }
        }
    }

    /// Converts one element to floating point.
    pub fn normalize(&self, element: usize, words: &Words, plane: &mut Plane<f32>) {
        let (field, number) = (self.fields[element], self.number);
        // The reciprocal of the field's largest value, in two parts. The first product is exact, so their sum rounds
        // as the slower quotient would.
        let high = 1.0 / (1u64 << field.bits) as f32;
        let low = high / field.mask() as f32;
        let pairs = words.planes[field.unit].vectors(words.len).iter().zip(plane.vectors_mut(words.len));
        vectorized!(simd => for (word, value) in pairs {
            let word = u32x16::load_array_ref(simd, word);
            let steps: f32x16<_> = match number {
                Number::Unsigned if field.bits == 32 => word.to_float(),
                Number::Unsigned => (word >> field.shift & field.mask()).cast_signed().to_float(),
                Number::Signed => {
                    let signed = (word << (32 - field.bits - field.shift)).cast_signed() >> (32 - field.bits);
                    signed.to_float::<f32x16<_>>() * 2.0 + 1.0
                }
                Number::Float => word.bitcast(),
            };
            if number == Number::Float { steps } else { steps * high + steps * low }.store_array(value);
        })
    }

    /// The final conversion: clamps to `limits` and then to what the type holds. Spoils the span.
    pub fn encode(&self, span: &mut Span, limits: Option<[ColorRange; 4]>, words: &mut Words) {
        let len = span.len;
        self.clear(len, words);
        for (element, &pick) in self.encoding.encode[..self.encoding.element_count()].iter().enumerate() {
            let (component, limit) = match pick {
                Pick::Take(component) => (component, limits.map(|limits| limits[component])),
                Pick::Sum => {
                    sum_into_red(span);
                    (0, limits.map(|limits| limits[0]))
                }
                Pick::One => (0, Some(ColorRange { min: 1.0, max: 1.0 })),
                Pick::Zero => continue,
            };
            self.denormalize(element, &span.planes[component], limit, words);
        }
    }

    /// Converts one element from floating point, and adds it to its plane.
    pub fn denormalize(&self, element: usize, plane: &Plane<f32>, limit: Option<ColorRange>, words: &mut Words) {
        const SIGNED: ColorRange = ColorRange { min: -1.0, max: 1.0 };
        let (field, number) = (self.fields[element], self.number);
        let steps = field.mask() as f32;
        let held = match number {
            Number::Unsigned => Some(ColorRange::UNIT),
            Number::Signed => Some(SIGNED),
            Number::Float => None,
        };
        // One clamp does the work of two.
        let limit = limit.zip(held).map(|(limit, held)| held.clamp_range(limit)).or(limit).or(held);
        let pairs = plane.vectors(words.len).iter().zip(words.planes[field.unit].vectors_mut(words.len));
        vectorized!(simd => for (value, word) in pairs {
            let mut value = f32x16::load_array_ref(simd, value);
            if let Some(limit) = limit {
                value = clamp(value, limit);
            }
            let bits: u32x16<_> = match number {
                Number::Unsigned if field.bits == 32 => (value * steps).to_int_precise(),
                Number::Unsigned => (value * steps + 0.5).to_int::<i32x16<_>>().cast_unsigned(),
                Number::Signed => {
                    // The nearest integer to (steps * value - 1) / 2.
                    let signed: i32x16<_> = (value * (steps / 2.0)).floor().to_int_precise();
                    signed.cast_unsigned() & field.mask()
                }
                Number::Float => value.bitcast(),
            };
            (u32x16::load_array_ref(simd, word) | bits << field.shift).store_array(word);
        })
    }
}

fn sum_into_red(span: &mut Span) {
    let [red, green, blue, _] = &mut span.planes;
    vectorized!(_ => for ((red, green), blue) in red.0[..span.len].iter_mut().zip(&green.0).zip(&blue.0) {
        *red = *red + green + blue;
    })
}
