//! Reading and weighing texels.

use std::hint::black_box;

use afterglow_pixel::Storage;

use super::locate::{Level, Position};
use super::taps::Taps;
use super::window;
use crate::fragment::{BATCH, Values};
use crate::lanes::*;
use crate::surface::MAX_DEPTH;
use crate::*;

/// The storages that have loops of their own, and all the rest.
pub const RGBA8: u8 = 0;
pub const GREY: u8 = 1;
pub const ANY: u8 = 2;

/// Turns an image's bytes into colours.
#[derive(Clone, Copy)]
struct Reader<'a, S, P> {
    simd: S,
    precision: P,
    storage: Storage,
    bytes: &'a [u8],
    /// With the r coordinates.
    shadow: Option<(Shadow, &'a Lanes)>,
}

impl<'a, S: Simd, P: Precision<S>> Reader<'a, S, P> {
    #[inline(always)]
    fn new<const STORAGE: u8>(simd: S, precision: P, level: &Level<'a>, coords: &'a Lanes4) -> Self {
        let Level { texture, image, .. } = *level;
        let storage = match STORAGE {
            RGBA8 => Storage::Rgba8,
            GREY => Storage::R8,
            _ => image.storage(),
        };
        let shadow =
            texture.sampler.shadow.filter(|_| storage == Storage::Depth24Stencil8).map(|shadow| (shadow, &coords[2]));
        Self { simd, precision, storage, bytes: image.bytes_with_slack(), shadow }
    }

    #[inline(always)]
    fn skipping(self, texels: i32) -> Self {
        Self { bytes: &self.bytes[texels as usize * self.storage.bytes()..], ..self }
    }

    #[inline(always)]
    fn of_shorts(self, shorts: [I<S>; 4]) -> P::Color {
        self.precision.of_valid_floats(each!(c in 4 => float(shorts[c] & 0xffff) * (1.0 / 65535.0)))
    }

    #[inline(always)]
    fn of_depth(self, depth: I<S>) -> P::Color {
        let value = match self.shadow {
            None => float(depth) / MAX_DEPTH,
            Some((shadow, r)) => {
                let passed =
                    shadow.compare.interval().holds(round(clamp(r.floats(self.simd), 0.0, 1.0) * MAX_DEPTH), depth);
                passed.select(splat(self.simd, 1.0), splat(self.simd, shadow.fail_value))
            }
        };
        self.precision.of_valid_floats([value; 4])
    }

    #[inline(always)]
    fn read(self, texels: &Offsets) -> P::Color {
        let Self { simd, precision, bytes, .. } = self;
        match self.storage {
            Storage::Rgba8 => precision.of_bytes(texels.words::<S, 4>(simd, bytes)),
            Storage::R8 => precision.of_grey(texels.words::<S, 1>(simd, bytes) & 0xff),
            Storage::R16 => self.of_shorts([texels.words::<S, 2>(simd, bytes); 4]),
            Storage::Rgba16 => {
                let [red_and_green, blue_and_alpha] = texels.pairs::<S, 8>(simd, bytes);
                self.of_shorts([red_and_green, red_and_green >> 16, blue_and_alpha, blue_and_alpha >> 16])
            }
            Storage::RgbaF32 => precision.of_valid_floats(texels.quads::<S, 16>(simd, bytes)),
            Storage::Depth24Stencil8 => self.of_depth(shift_down(texels.words::<S, 4>(simd, bytes), 8)),
        }
    }

    /// Each texel, mixed with the one after it.
    #[inline(always)]
    fn read_row(self, texels: &Offsets, weight: P::Weight) -> P::Color {
        let Self { simd, precision, bytes, .. } = self;
        let [left, right] = match self.storage {
            Storage::Rgba8 => {
                let words = texels.pairs::<S, 4>(simd, bytes);
                each!(k in 2 => precision.of_bytes(words[k]))
            }
            Storage::R8 => {
                let words = texels.words::<S, 1>(simd, bytes);
                each!(k in 2 => precision.of_grey((words >> (8 * k as u32)) & 0xff))
            }
            _ => each!(k in 2 => self.skipping(k as i32).read(texels)),
        };
        precision.lerp(left, right, weight)
    }

    #[inline(always)]
    fn read_slice(self, texels: &Offsets, pitch: i32, weights: [P::Weight; 3]) -> P::Color {
        self.precision.lerp(
            self.read_row(texels, weights[0]),
            self.skipping(pitch).read_row(texels, weights[0]),
            weights[1],
        )
    }

    /// The border colour, as a texel of this image would be read.
    #[inline(always)]
    fn border(self, texture: &Texture) -> P::Color {
        let color = border_color(texture, self.storage);
        match self.storage {
            Storage::Depth24Stencil8 => self.of_depth(round(clamp(splat(self.simd, color[0]), 0.0, 1.0) * MAX_DEPTH)),
            _ => self.precision.constant(color),
        }
    }
}

/// The components of the border colour that the format has, spread as the storage spreads them.
#[inline(always)]
pub fn border_color(texture: &Texture, storage: Storage) -> Color {
    let [red, green, blue, alpha] = texture.sampler.border_color;
    match texture.format {
        _ if storage == Storage::Depth24Stencil8 => [red; 4],
        BaseFormat::Alpha if super::has_one_component(storage) => [alpha; 4],
        _ if super::has_one_component(storage) => [red; 4],
        BaseFormat::Alpha => [0.0, 0.0, 0.0, alpha],
        BaseFormat::Luminance => [red, red, red, 1.0],
        BaseFormat::LuminanceAlpha => [red, red, red, alpha],
        BaseFormat::Intensity => [red; 4],
        BaseFormat::Rgb => [red, green, blue, 1.0],
        BaseFormat::Rgba => [red, green, blue, alpha],
    }
}

/// The colour of a texel of [`RGBA8`] or [`GREY`] that fills a lane.
#[inline(always)]
pub fn of_word<S: Simd, P: Precision<S>, const STORAGE: u8>(precision: P, word: I<S>) -> P::Color {
    if STORAGE == GREY { precision.of_grey(word) } else { precision.of_bytes(word) }
}

#[inline(always)]
pub fn weight<S: Simd, P: Precision<S>>(simd: S, precision: P, position: &Lanes) -> P::Weight {
    precision.weight_of_fraction(position.ints(simd) & ((1 << FRACTION_BITS) - 1))
}

/// Mixes a tap's colour into its block's.
#[inline(always)]
pub fn deposit<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    taps: &Taps,
    block: usize,
    mut color: P::Color,
    texels: &mut Values,
) {
    if let Some(amounts) = taps.amounts {
        color =
            precision.lerp(precision.load(&texels[block]), color, precision.weight(splat(simd, amounts.float(block))));
    }
    if taps.patch.shared >> block & 1 != 0 {
        color = precision.select(mask_of(simd, taps.patch.lanes[block]), color, precision.load(&texels[block]));
    }
    precision.store(color, &mut texels[block]);
}

/// Works out taps whose positions have been located.
#[simd]
pub fn filter<S: Simd, P: Precision<S>, const AXES: usize, const STORAGE: u8>(
    simd: S,
    precision: P,
    level: &Level,
    taps: &Taps,
    positions: &[Position; BATCH],
    coords: &Values,
    texels: &mut Values,
) {
    let mut blocks = taps.blocks;
    if AXES == 2 && STORAGE != ANY && level.has_windows(simd) {
        blocks = window::filter::<S, P, STORAGE>(simd, precision, level, taps, positions, texels);
    }
    if blocks == 0 {
        return;
    }
    let span: i32 = level.pitch[..AXES].iter().sum();
    let limit = level.count.saturating_sub(if level.linear { span as usize + 1 } else { 1 });
    // All blocks' offsets are found first, so that the loads below wait for nothing.
    let mut firsts = [None; BATCH];
    for block in set_bits(blocks).map(|block| block % BATCH) {
        let (mut first, mut inside) = (splat_int(simd, level.border * span), Mask::splat(simd, true));
        each!(axis in 3 => if axis < AXES {
            let texel = positions[block][axis].ints(simd) >> FRACTION_BITS;
            inside &= texel.cast_unsigned().simd_lt((level.size[axis] - i32::from(level.linear)) as u32);
            first += if axis == 0 { texel } else { texel * level.pitch[axis] };
        });
        if taps.patch.lanes[block] & !bits(inside) == 0 {
            firsts[block] = Some(Offsets::new(first, limit));
        }
    }
    for block in set_bits(blocks).map(|block| block % BATCH) {
        let (position, reader) = (&positions[block], Reader::new::<STORAGE>(simd, precision, level, &coords[block]));
        let weights = each!(axis in 3 => weight(simd, precision, &position[axis]));
        // Where there are offsets, no texel is wrapped or a border, so they lie side by side.
        let color = match (&firsts[block], AXES) {
            (None, _) => {
                let mut color = Lanes4::default();
                filter_at_edge::<S, P, AXES, STORAGE>(simd, precision, level, position, &coords[block], &mut color);
                precision.load(&color)
            }
            (Some(first), _) if !level.linear => reader.read(first),
            (Some(first), 1) => reader.read_row(first, weights[0]),
            (Some(first), 2) => reader.read_slice(first, level.pitch[1], weights),
            (Some(first), _) => {
                let [near, far] = each!(z in 2 => reader.skipping(z as i32 * level.pitch[2]).read_slice(first, level.pitch[1], weights));
                precision.lerp(near, far, weights[2])
            }
        };
        deposit(simd, precision, taps, block, color, texels);
    }
}

/// The general case, in which each texel is wrapped and read on its own.
#[simd]
#[inline(never)]
fn filter_at_edge<S: Simd, P: Precision<S>, const AXES: usize, const STORAGE: u8>(
    simd: S,
    precision: P,
    level: &Level,
    position: &Position,
    coords: &Lanes4,
    to: &mut Lanes4,
) {
    let (texture, reader) = (level.texture, Reader::new::<STORAGE>(simd, precision, level, coords));
    // For each axis, the offset of each of the two texels, and the lanes in which it is the border colour.
    let mut sides = [[(splat_int(simd, 0), 0); 2]; AXES];
    for (axis, sides) in sides.iter_mut().enumerate() {
        let size = level.size[axis];
        *sides = each!(k in 2 => {
            let texel = (position[axis].ints(simd) >> FRACTION_BITS) + k as i32;
            let (texel, outside) = match texture.sampler.wrap[axis] {
                Wrap::Repeat => (texel.simd_lt(0).select(texel + size, texel.simd_ge(size).select(texel - size, texel)), 0),
                Wrap::Clamp | Wrap::ClampToBorder if !texture.bordered => (texel, bits(texel.cast_unsigned().simd_ge(size as u32))),
                _ => (texel.min(size - 1 + level.border), 0),
            };
            ((texel + level.border) * level.pitch[axis], outside)
        });
    }
    // The last levels of a mipmap are all edge, and one vector holds them.
    let whole_image = if STORAGE != ANY && can_pick(simd) && level.count <= LANES {
        let [low, high] = each!(half in 2 => window::read_row::<S, STORAGE>(simd, &reader.bytes[half * 8 * reader.storage.bytes()..]));
        Some(simd.combine_i32x8(low, high))
    } else {
        None
    };
    let mut colors = [precision.constant([0.0; 4]); 8];
    for (corner, color) in colors.iter_mut().enumerate().take(if level.linear { 1 << AXES } else { 1 }) {
        let (mut offsets, mut outside) = (splat_int(simd, 0), 0);
        for (axis, sides) in sides.iter().enumerate() {
            let side = sides[corner >> axis & 1];
            (offsets, outside) = (offsets + side.0, outside | side.1);
        }
        *color = match whole_image {
            Some(table) => of_word::<S, P, STORAGE>(precision, pick([table; 2], offsets)),
            None => reader.read(black_box(&Offsets::new(offsets, level.count.saturating_sub(1)))),
        };
        if outside != 0 {
            *color = precision.select(mask_of(simd, outside), reader.border(texture), *color);
        }
    }
    if level.linear {
        for axis in 0..AXES {
            for k in 0..1 << (AXES - 1 - axis) {
                colors[k] = precision.lerp(colors[2 * k], colors[2 * k + 1], weight(simd, precision, &position[axis]));
            }
        }
    }
    precision.store(colors[0], to);
}
