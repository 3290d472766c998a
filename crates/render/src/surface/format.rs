//! How each kind of surface turns values into stored words, and back.

use afterglow_pixel::ColorRange;

use crate::lanes::*;
use crate::{Color, DEPTH_BITS, WriteMasks};

/// The stored value of the far plane. Vertices carry their depth in these units.
pub(crate) const MAX_DEPTH: f32 = ((1 << DEPTH_BITS) - 1) as f32;

/// One sample. A format uses the first [`SurfaceFormat::words`].
pub(crate) type Words = [i32; 4];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SurfaceFormat {
    /// Without alpha, the stored alpha stays 1.
    Rgba8 {
        alpha: bool,
    },
    /// `k` stands for `min + (max - min) k / 65535`.
    Rgba16 {
        alpha: bool,
        range: ColorRange,
    },
    RgbaF32 {
        alpha: bool,
        range: ColorRange,
    },
    /// Up to 16 bits.
    Index {
        bits: u8,
    },
    Depth,
    Stencil,
}

impl SurfaceFormat {
    #[inline(always)]
    pub(crate) fn words(self) -> usize {
        match self {
            Self::Rgba16 { .. } => 2,
            Self::RgbaF32 { .. } => 4,
            _ => 1,
        }
    }

    #[inline(always)]
    pub(crate) fn has_alpha(self) -> bool {
        matches!(
            self,
            Self::Rgba8 { alpha: true } | Self::Rgba16 { alpha: true, .. } | Self::RgbaF32 { alpha: true, .. }
        )
    }

    #[inline]
    pub(crate) fn is_rgba(self) -> bool {
        matches!(self, Self::Rgba8 { .. } | Self::Rgba16 { .. } | Self::RgbaF32 { .. })
    }

    /// Clamps and stores a colour. An index, a depth or a stencil value is the first component.
    #[inline(always)]
    pub(crate) fn encode<S: Simd>(self, mut value: [F<S>; 4]) -> [I<S>; 4] {
        let simd = value[0].simd;
        let zero = splat_int(simd, 0);
        if !self.has_alpha() {
            value[3] = splat(simd, 1.0);
        }
        match self {
            Self::Rgba8 { .. } => [pack_rgba8(value), zero, zero, zero],
            Self::Rgba16 { range, .. } => {
                let scale = 65535.0 / (range.max - range.min);
                let [r, g, b, a] = each!(c in 4 => round(clamp((value[c] - range.min) * scale, 0.0, 65535.0)));
                [r | (g << 16), b | (a << 16), zero, zero]
            }
            Self::RgbaF32 { range, .. } => each!(c in 4 => as_ints(clamp(value[c], range.min, range.max))),
            Self::Index { bits } => [round(value[0]) & ((1 << bits) - 1), zero, zero, zero],
            Self::Depth => [round(clamp(value[0], 0.0, 1.0) * MAX_DEPTH), zero, zero, zero],
            Self::Stencil => [round(value[0]) & 0xff, zero, zero, zero],
        }
    }

    #[inline(always)]
    pub(crate) fn decode<S: Simd>(self, words: [I<S>; 4]) -> [F<S>; 4] {
        let simd = words[0].simd;
        let mut value = match self {
            Self::Rgba8 { .. } => {
                let bytes = unpack_bytes(words[0]);
                each!(c in 4 => bytes[c] * (1.0 / 255.0))
            }
            Self::Rgba16 { range, .. } => {
                let step = (range.max - range.min) / 65535.0;
                each!(c in 4 => float(shift_down(words[c / 2], c as u32 % 2 * 16) & 0xffff) * step + range.min)
            }
            Self::RgbaF32 { .. } => each!(c in 4 => as_floats(words[c])),
            Self::Index { .. } | Self::Depth | Self::Stencil => [float(words[0]); 4],
        };
        if !self.has_alpha() {
            value[3] = splat(simd, 1.0);
        }
        value
    }

    /// The words of one sample of a block.
    #[inline(always)]
    pub(crate) fn load<S: Simd>(self, simd: S, blocks: &[Lanes], sample: usize) -> [I<S>; 4] {
        let words = self.words();
        each!(w in 4 => if w < words { blocks[sample * words + w].ints(simd) } else { splat_int(simd, 0) })
    }

    /// Replaces the bits in `writable` of the pixels in `covered`.
    #[inline(always)]
    pub(crate) fn store<S: Simd>(
        self,
        blocks: &mut [Lanes],
        sample: usize,
        new: [I<S>; 4],
        covered: Mask<S>,
        writable: Words,
    ) {
        let words = self.words();
        each!(w in 4 => if w < words {
            let stored = &mut blocks[sample * words + w];
            let old = stored.ints(new[0].simd);
            *stored = Lanes::of(covered.select(old ^ ((old ^ new[w]) & writable[w]), old));
        });
    }

    /// [`Self::encode`] for one value.
    pub(crate) fn encode_value(self, value: Color) -> Words {
        fearless_simd::dispatch!(afterglow_pixel::simd::level(), simd => {
            let words = self.encode(splat4(simd, value));
            each!(w in 4 => words[w][0])
        })
    }

    /// The stored bits that the masks let through. It is [`Self::ALL_BITS`] if they hold nothing back.
    pub(crate) fn writable(self, masks: &WriteMasks) -> Words {
        let mut color = masks.color;
        // A missing alpha is never changed, and need not be protected from a write of all the rest.
        color[3] = if self.has_alpha() { color[3] } else { color[..3] == [true; 3] };
        let [r, g, b, a] = color.map(|on| -i32::from(on));
        let only = |bits: u32, used: u32| match bits & used {
            0 => [0; 4],
            bits => [(bits | !used) as i32, -1, -1, -1],
        };
        match self {
            Self::Rgba8 { .. } => only((r & 0xff | g & 0xff00 | b & 0xff_0000 | a << 24) as u32, u32::MAX),
            Self::Rgba16 { .. } => [r & 0xffff | g << 16, b & 0xffff | a << 16, r | g | b | a, r | g | b | a],
            Self::RgbaF32 { .. } => [r, g, b, a],
            Self::Index { bits } => only(masks.index, (1 << bits) - 1),
            Self::Depth => only(masks.depth.into(), 1),
            Self::Stencil => only(masks.stencil[0].into(), 0xff),
        }
    }

    pub(crate) const ALL_BITS: Words = [-1; 4];
}
