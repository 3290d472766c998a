//! Reading and weighing texels.

use std::hint::black_box;

use afterglow_pixel::Storage;

use super::locate::{Level, Position};
use super::taps::Tap;
use super::window::{Corner, Neighbours};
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
        self.precision.of_floats(each!(c in 4 => float(shorts[c] & 0xffff) * (1.0 / 65535.0)))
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
        self.precision.of_floats([value; 4])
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
            Storage::RgbaF32 => precision.of_floats(texels.quads::<S, 16>(simd, bytes)),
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
        let [red, green, blue, alpha] = texture.sampler.border_color;
        if self.storage == Storage::Depth24Stencil8 {
            return self.of_depth(round(clamp(splat(self.simd, red), 0.0, 1.0) * MAX_DEPTH));
        }
        self.precision.constant(match texture.format {
            BaseFormat::Alpha if super::has_one_component(self.storage) => [alpha; 4],
            BaseFormat::Alpha => [0.0, 0.0, 0.0, alpha],
            BaseFormat::Luminance => [red, red, red, 1.0],
            BaseFormat::LuminanceAlpha => [red, red, red, alpha],
            BaseFormat::Intensity => [red; 4],
            BaseFormat::Rgb => [red, green, blue, 1.0],
            BaseFormat::Rgba => [red, green, blue, alpha],
        })
    }
}

#[inline(always)]
fn weight<S: Simd, P: Precision<S>>(simd: S, precision: P, position: &Lanes) -> P::Weight {
    precision.weight_of_fraction(position.ints(simd) & ((1 << FRACTION_BITS) - 1))
}

#[inline(always)]
fn mix_neighbours<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    words: Neighbours<S>,
    position: &Position,
) -> P::Color {
    let across = weight(simd, precision, &position[0]);
    let rows =
        each!(y in 2 => precision.lerp(precision.of_bytes(words[y][0]), precision.of_bytes(words[y][1]), across));
    precision.lerp(rows[0], rows[1], weight(simd, precision, &position[1]))
}

/// Works out taps that share a level.
#[simd]
pub fn filter<S: Simd, P: Precision<S>, const AXES: usize, const STORAGE: u8>(
    simd: S,
    precision: P,
    level: &Level,
    taps: &[Tap],
    positions: &[Position; BATCH],
    coords: &Values,
    texels: &mut Values,
) {
    let (bytes, has_windows) =
        (level.image.bytes_with_slack(), AXES == 2 && STORAGE == RGBA8 && level.has_windows(simd));
    // Found first, so that the loads below wait for nothing.
    let mut corners = [Corner::default(); BATCH];
    for (corner, position) in corners.iter_mut().zip(positions).take(if has_windows { taps.len() } else { 0 }) {
        *corner = level.window(position);
    }
    let span: i32 = level.pitch[..AXES].iter().sum();
    let limit = level.count.saturating_sub(if level.linear { span as usize + 1 } else { 1 });
    for ((tap, position), corner) in taps.iter().zip(positions).zip(&corners) {
        let block = usize::from(tap.block) % BATCH;
        let mut color = 'color: {
            if has_windows {
                let words = match level.read_window(simd, bytes, corner, position, tap.lanes.into()) {
                    None => level.read_wrapped_window(simd, position, tap.lanes.into()),
                    words => words,
                };
                if let Some(words) = words {
                    break 'color mix_neighbours(simd, precision, words, position);
                }
            }
            let (mut first, mut inside) = (splat_int(simd, level.border * span), Mask::splat(simd, true));
            each!(axis in 3 => if axis < AXES {
                let texel = position[axis].ints(simd) >> FRACTION_BITS;
                inside &= texel.cast_unsigned().simd_lt((level.size[axis] - i32::from(level.linear)) as u32);
                first += if axis == 0 { texel } else { texel * level.pitch[axis] };
            });
            if u32::from(tap.lanes) & !bits(inside) != 0 {
                let mut color = Lanes4::default();
                filter_at_edge::<S, P, AXES, STORAGE>(simd, precision, level, position, &coords[block], &mut color);
                break 'color precision.load(&color);
            }
            // No texel is wrapped or a border, so they lie side by side.
            let (reader, first) =
                (Reader::new::<STORAGE>(simd, precision, level, &coords[block]), Offsets::new(first, limit));
            let first = black_box(&first);
            if !level.linear {
                break 'color reader.read(first);
            }
            let weights = each!(axis in 3 => weight(simd, precision, &position[axis]));
            match AXES {
                1 => reader.read_row(first, weights[0]),
                2 => reader.read_slice(first, level.pitch[1], weights),
                _ => {
                    let [near, far] = each!(z in 2 => reader.skipping(z as i32 * level.pitch[2]).read_slice(first, level.pitch[1], weights));
                    precision.lerp(near, far, weights[2])
                }
            }
        };
        if tap.amount < 1.0 {
            color = precision.lerp(precision.load(&texels[block]), color, precision.weight(splat(simd, tap.amount)));
        }
        if tap.spares_others {
            color = precision.select(mask_of(simd, tap.lanes.into()), color, precision.load(&texels[block]));
        }
        precision.store(color, &mut texels[block]);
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
    let mut colors = [precision.constant([0.0; 4]); 8];
    for (corner, color) in colors.iter_mut().enumerate().take(if level.linear { 1 << AXES } else { 1 }) {
        let (mut offsets, mut outside) = (splat_int(simd, 0), 0);
        for (axis, sides) in sides.iter().enumerate() {
            let side = sides[corner >> axis & 1];
            (offsets, outside) = (offsets + side.0, outside | side.1);
        }
        *color = reader.read(black_box(&Offsets::new(offsets, level.count.saturating_sub(1))));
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
