//! From texture coordinates to texels.

use afterglow_pixel::Image;

use super::taps::Taps;
use crate::fragment::{BATCH, Values};
use crate::lanes::*;
use crate::*;

/// For each axis, the first texel that each lane of a tap reads, with [`FRACTION_BITS`] for the share of the next.
/// The first texel of the image proper is 0, and a position is never more than one texel outside.
pub type Position = [Lanes; 3];

/// An image, its measures in texels, and how it is filtered.
pub struct Level<'a> {
    pub texture: &'a Texture,
    pub image: &'a Image,
    pub linear: bool,
    /// Without the border.
    pub size: [i32; 3],
    pub pitch: [i32; 3],
    pub border: i32,
    pub count: usize,
}

impl<'a> Level<'a> {
    #[inline(always)]
    pub fn new(texture: &'a Texture, image: usize, linear: bool) -> Self {
        let image = &*texture.images[image];
        let ([width, height, depth], border) = (image.size(), i32::from(texture.bordered));
        Self {
            texture,
            image,
            linear,
            size: [width, height, depth].map(|side| side as i32 - 2 * border),
            pitch: [1, width as i32, width.wrapping_mul(height) as i32],
            border,
            count: width as usize * height as usize * depth as usize,
        }
    }
}

#[simd]
pub fn locate<S: Simd>(simd: S, level: &Level, taps: &Taps, coords: &Values, positions: &mut [Position; BATCH]) {
    for axis in 0..level.texture.axes().min(3) {
        // Each mode gets a loop without the choice in it.
        match level.texture.sampler.wrap[axis] {
            Wrap::Repeat if taps.shifts.is_none() => {
                locate_axis(simd, level, axis, Wrap::Repeat, taps.blocks, None, coords, positions)
            }
            wrap => locate_axis(simd, level, axis, wrap, taps.blocks, taps.shifts, coords, positions),
        }
    }
}

#[inline(always)]
#[expect(clippy::too_many_arguments, reason = "two of them are constants in the common loop")]
fn locate_axis<S: Simd>(
    simd: S,
    level: &Level,
    axis: usize,
    wrap: Wrap,
    blocks: u32,
    shifts: Option<&[Lanes; 3]>,
    coords: &Values,
    positions: &mut [Position; BATCH],
) {
    const ONE: f32 = (1 << FRACTION_BITS) as f32;
    let (size, to_first) = (level.size[axis] as f32, i32::from(level.linear) << (FRACTION_BITS - 1));
    let scale = if level.texture.kind == TextureKind::Rectangle { ONE } else { size * ONE };
    let margin = match wrap {
        Wrap::ClampToBorder => 0.5,
        Wrap::Repeat | Wrap::Clamp if level.linear => 0.0,
        _ => -0.5,
    };
    // Stopping just short of the last texel's centre keeps its neighbour inside, and no byte can tell.
    let is_short = level.linear && margin < 0.0 && size > 1.0 && level.image.storage().component_bits() == 8;
    let (low, high) = (-margin * ONE, (size + margin) * ONE - f32::from(u8::from(is_short)));
    for block in set_bits(blocks).map(|block| block % BATCH) {
        let mut coordinate = coords[block][axis].floats(simd);
        if let Some(shifts) = shifts {
            coordinate += shifts[axis].float(block);
        }
        let coordinate = match wrap {
            Wrap::Repeat => coordinate - coordinate.floor(),
            Wrap::MirroredRepeat => (coordinate - (coordinate * 0.5).round_ties_even() * 2.0).abs(),
            _ => coordinate,
        };
        positions[block][axis] = Lanes::of(round(clamp(coordinate * scale, low, high)) - to_first);
    }
}
