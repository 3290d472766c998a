//! The level of detail of each block, and the taps that it calls for.

use super::cube;
use crate::fragment::{BATCH, Block, Values};
use crate::lanes::*;
use crate::*;

/// One filtered read of one image.
#[derive(Clone, Copy, Debug)]
pub struct Tap {
    pub block: u8,
    pub image: u8,
    pub linear: bool,
    /// The lanes that matter. The others may get any value, unless it `spares_others`.
    pub lanes: u16,
    pub spares_others: bool,
    /// How far the result moves from what earlier taps gave, toward this one.
    pub amount: f32,
    /// Added to the coordinates.
    pub shift: [f32; 3],
}

/// The lane near the middle of a block at which derivatives are taken, and its neighbours along x and y.
pub const PROBES: [usize; 3] = [5, 6, 9];

/// Three coordinates at each probe. Here a lane is a block.
pub type Probes = [[[f32; BATCH]; 3]; 3];

#[simd]
pub fn choose<S: Simd>(simd: S, unit: &TextureUnit, blocks: &[Block], coords: &mut Values, taps: &mut Vec<Tap>) {
    let (texture, sampler) = (&*unit.texture, &unit.texture.sampler);
    let plain = |(index, block): (usize, &Block)| Tap {
        block: index as u8,
        image: 0,
        linear: sampler.magnify == Filter::Linear,
        lanes: block.pixels() as u16,
        spares_others: false,
        amount: 1.0,
        shift: [0.0; 3],
    };
    taps.clear();
    let last_level = if sampler.mipmap.is_some() { texture.images.len() / texture.faces() - 1 } else { 0 };
    let is_cube = texture.kind == TextureKind::Cube;
    if last_level == 0 && sampler.minify == sampler.magnify && !is_cube {
        return taps.extend(blocks.iter().enumerate().map(plain));
    }

    let mut probes: Probes = [[[0.0; BATCH]; 3]; 3];
    let mut faces = [[0; 6]; BATCH];
    for (index, coords) in coords.iter_mut().enumerate().take(blocks.len().min(BATCH)) {
        if is_cube {
            faces[index] = cube::project(simd, coords, &mut probes, index);
        } else {
            each!(probe in 3 => each!(axis in 3 => if axis < 2 || texture.axes() > 2 {
                probes[probe][axis][index] = coords[axis].float(PROBES[probe]);
            }));
        }
    }
    let detail = Detail::new(simd, unit, &probes, last_level);
    // All the first levels, and then all the second: neighbouring taps should share an image.
    for second in [false, true].into_iter().take(if sampler.mipmap == Some(Filter::Linear) { 2 } else { 1 }) {
        for tap in blocks.iter().enumerate().map(plain) {
            if is_cube {
                let faces = faces[usize::from(tap.block) % BATCH].iter().map(|lanes| lanes & tap.lanes).enumerate();
                for (face, lanes) in faces.filter(|&(_, lanes)| lanes != 0) {
                    detail.add_taps(
                        Tap { image: face as u8, lanes, spares_others: lanes != tap.lanes, ..tap },
                        second,
                        6,
                        sampler,
                        taps,
                    );
                }
            } else {
                detail.add_taps(tap, second, 1, sampler, taps);
            }
        }
    }
}

/// Here a lane is a block.
struct Detail {
    magnified: u32,
    /// The level, with [`Self::FRACTION`] bits for the share of the next.
    level: Lanes,
    /// How many reads are spread along `axis`.
    reads: Lanes,
    axis: [Lanes; 3],
}

impl Detail {
    /// A coarser share would show as bands. With a finer one, rounding would cost a second level at whole ones.
    const FRACTION: u32 = 8;

    #[inline(always)]
    fn new<S: Simd>(simd: S, unit: &TextureUnit, probes: &Probes, last_level: usize) -> Self {
        let (texture, sampler) = (&*unit.texture, &unit.texture.sampler);
        let (size, border) = (texture.images[0].size(), 2 * u32::from(texture.bordered));
        let scale = each!(axis in 3 => if texture.kind == TextureKind::Rectangle { 1.0 } else { size[axis].saturating_sub(border) as f32 });
        let steps = each!(k in 2 => each!(axis in 3 => if axis < texture.axes() {
            F::load_array(simd, probes[k + 1][axis]) - F::load_array(simd, probes[0][axis])
        } else {
            splat(simd, 0.0)
        }));
        let [along_x, along_y] = each!(k in 2 => {
            let texels = each!(axis in 3 => steps[k][axis] * scale[axis]);
            clamp(dot(texels, texels), 1e-20, 1e20)
        });
        let (mut square, mut reads) = (along_x.max(along_y), splat(simd, 1.0));
        if sampler.max_anisotropy > 1.0 && last_level > 0 && texture.kind != TextureKind::Cube {
            // There is no use in reads less than a texel apart, or in a second read for a hint of slant.
            let ratio = (square / along_x.min(along_y).max(1.0)).sqrt();
            reads = clamp((ratio - 0.05).ceil(), 1.0, sampler.max_anisotropy.min(MAX_ANISOTROPY).floor());
            square /= reads * reads;
        }
        let bias = (sampler.lod_bias + unit.lod_bias).clamp(-MAX_LOD_BIAS, MAX_LOD_BIAS);
        let one = (1 << Self::FRACTION) as f32;
        let lambda = ((log2(square) * 0.5 + bias) * one).round_ties_even() * one.recip();
        let lambda = at_least(lambda.min(sampler.lod_range[1]), sampler.lod_range[0]);
        let has_late_switch =
            sampler.magnify == Filter::Linear && sampler.minify == Filter::Nearest && sampler.mipmap.is_some();
        let level = if sampler.mipmap == Some(Filter::Linear) { lambda } else { (lambda - 0.5).ceil() };
        let magnified = lambda.simd_le(if has_late_switch { 0.5 } else { 0.0 });
        Self {
            magnified: bits(magnified),
            level: Lanes::of(magnified.select(splat_int(simd, 0), round(clamp(level, 0.0, last_level as f32) * one))),
            reads: Lanes::of(truncate(reads)),
            axis: each!(axis in 3 => Lanes::of_floats(along_x.simd_gt(along_y).select(steps[0][axis], steps[1][axis]))),
        }
    }

    /// Adds the taps of a block's first level, or its `second`. `tap` is what magnification would take.
    #[inline(always)]
    fn add_taps(&self, tap: Tap, second: bool, faces: u8, sampler: &Sampler, taps: &mut Vec<Tap>) {
        let index = usize::from(tap.block) % BATCH;
        let (level, reads) = (self.level.0[index], self.reads.0[index]);
        let share = (level & ((1 << Self::FRACTION) - 1)) as f32 / (1 << Self::FRACTION) as f32;
        if second && share == 0.0 {
            return;
        }
        let linear = if self.magnified >> index & 1 != 0 { tap.linear } else { sampler.minify == Filter::Linear };
        let tap =
            Tap { image: tap.image + faces * ((level >> Self::FRACTION) as u8 + u8::from(second)), linear, ..tap };
        if reads == 1 {
            return taps.push(Tap { amount: if second { share } else { 1.0 }, ..tap });
        }
        for read in 0..reads {
            let (count, along) = (read as f32 + 1.0, (read as f32 + 0.5) / reads as f32 - 0.5);
            let amount = if second { share / ((1.0 - share) * reads as f32 + share * count) } else { count.recip() };
            taps.push(Tap { amount, shift: each!(axis in 3 => self.axis[axis].float(index) * along), ..tap });
        }
    }
}
