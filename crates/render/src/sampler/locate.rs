//! From texture coordinates to texels.

use afterglow_pixel::Image;
use bytemuck::Zeroable;

use super::taps::Tap;
use crate::fragment::{BATCH, Values};
use crate::lanes::*;
use crate::*;

/// Where a tap reads.
#[derive(Clone, Copy, Zeroable)]
pub struct Footprint {
    /// The first texel that each lane reads, if it `is_inside`.
    pub first: Offsets,
    /// For each axis, that texel with [`FRACTION_BITS`] for the share of the next. The first texel of the image proper
    /// is 0, and a position is never more than one texel outside.
    pub position: [Lanes; 3],
    /// No texel is wrapped or a border, so they lie side by side.
    pub is_inside: bool,
}

/// An image's measures, in texels.
pub struct Grid {
    /// Without the border.
    pub size: [i32; 3],
    pub pitch: [i32; 3],
    pub border: i32,
    pub count: usize,
}

impl Grid {
    #[inline(always)]
    pub fn new(image: &Image, bordered: bool) -> Self {
        let ([width, height, depth], border) = (image.size(), i32::from(bordered));
        Self {
            size: [width, height, depth].map(|side| side as i32 - 2 * border),
            pitch: [1, width as i32, width.wrapping_mul(height) as i32],
            border,
            count: width as usize * height as usize * depth as usize,
        }
    }
}

#[inline(always)]
fn position<S: Simd>(coordinate: F<S>, wrap: Wrap, size: f32, scale: f32, linear: bool) -> I<S> {
    let coordinate = match wrap {
        Wrap::Repeat => coordinate - coordinate.floor(),
        Wrap::MirroredRepeat => (coordinate - (coordinate * 0.5).round_ties_even() * 2.0).abs(),
        _ => coordinate,
    };
    let margin = match wrap {
        Wrap::ClampToBorder => 0.5,
        Wrap::Repeat | Wrap::Clamp if linear => 0.0,
        _ => -0.5,
    };
    let texels = clamp(coordinate * scale, -margin, size + margin);
    if linear {
        round(texels * (1 << FRACTION_BITS) as f32) - (1 << (FRACTION_BITS - 1))
    } else {
        truncate(texels.floor()) << FRACTION_BITS
    }
}

#[simd]
pub fn locate<S: Simd, const AXES: usize>(
    simd: S,
    texture: &Texture,
    taps: &[Tap],
    coords: &Values,
    footprints: &mut [Footprint; BATCH],
) {
    for (tap, footprint) in taps.iter().zip(footprints) {
        let grid = Grid::new(&texture.images[usize::from(tap.image)], texture.bordered);
        let coords = &coords[usize::from(tap.block) % BATCH];
        let (mut first, mut inside) = (splat_int(simd, 0), Mask::splat(simd, true));
        let (mut skipped, mut reach) = (0i32, 0);
        each!(axis in 3 => if axis < AXES {
            let size = grid.size[axis];
            let scale = if texture.kind == TextureKind::Rectangle { 1.0 } else { size as f32 };
            let position = position(coords[axis].floats(simd) + tap.shift[axis], texture.sampler.wrap[axis], size as f32, scale, tap.linear);
            let texel = position >> FRACTION_BITS;
            footprint.position[axis] = Lanes::of(position);
            inside &= texel.cast_unsigned().simd_lt((size - i32::from(tap.linear)) as u32);
            first += if axis == 0 { texel } else { texel * grid.pitch[axis] };
            skipped = skipped.wrapping_add(grid.border * grid.pitch[axis]);
            reach += usize::from(tap.linear) * grid.pitch[axis] as usize;
        });
        footprint.is_inside = u32::from(tap.lanes) & !bits(inside) == 0;
        footprint.first = Offsets::new(first + skipped, grid.count.saturating_sub(reach + 1));
    }
}
