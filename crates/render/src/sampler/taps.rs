//! The level of detail of each block, and the taps that it calls for.

use super::Lookup;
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
///
/// They must not depend on which lanes are covered, since that varies with how much is known to be hidden.
pub const PROBES: [usize; 3] = [5, 6, 9];

/// Three coordinates at each probe. Here a lane is a block.
pub type Probes = [[[f32; BATCH]; 3]; 3];

impl Tap {
    /// All that a magnified block needs.
    #[inline(always)]
    pub fn plain(index: usize, block: &Block, sampler: &Sampler) -> Self {
        Self {
            block: index as u8,
            image: 0,
            linear: sampler.magnify == Filter::Linear,
            lanes: block.pixels() as u16,
            spares_others: false,
            amount: 1.0,
            shift: [0.0; 3],
        }
    }
}

impl Texture {
    fn last_level(&self) -> usize {
        if self.sampler.mipmap.is_some() { self.images.len() / self.faces() - 1 } else { 0 }
    }

    /// Whether the level of detail makes any difference.
    pub(super) fn has_detail(&self) -> bool {
        self.last_level() > 0 || self.sampler.minify != self.sampler.magnify
    }
}

#[simd]
pub fn choose<S: Simd>(simd: S, lookup: Lookup, blocks: &[Block], coords: &Values, taps: &mut Vec<Tap>) {
    let (texture, sampler) = (&*lookup.unit.texture, &lookup.unit.texture.sampler);
    let plain = blocks.iter().enumerate().map(|(index, block)| Tap::plain(index, block, sampler));
    if !texture.has_detail() {
        return taps.extend(plain);
    }
    let mut probes: Probes = [[[0.0; BATCH]; 3]; 3];
    for (index, coords) in coords.iter().enumerate().take(blocks.len().min(BATCH)) {
        each!(probe in 3 => each!(axis in 3 => if axis < 2 || texture.axes() > 2 {
            probes[probe][axis][index] = coords[axis].float(PROBES[probe]);
        }));
    }
    Detail::new(simd, lookup, &probes).add_taps(plain, 1, sampler, taps);
}

/// Here a lane is a block.
pub struct Detail {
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
    pub fn new<S: Simd>(simd: S, Lookup { unit, is_constant }: Lookup, probes: &Probes) -> Self {
        let (texture, sampler, last_level) = (&*unit.texture, &unit.texture.sampler, unit.texture.last_level());
        let (size, border) = (texture.images[0].size(), 2 * u32::from(texture.bordered));
        let scale = each!(axis in 3 => if texture.kind == TextureKind::Rectangle { 1.0 } else { size[axis].saturating_sub(border) as f32 });
        let steps = each!(k in 2 => each!(axis in 3 => if axis < texture.axes() {
            F::load_array(simd, probes[k + 1][axis]) - F::load_array(simd, probes[0][axis])
        } else {
            splat(simd, 0.0)
        }));
        let [along_x, along_y] = each!(k in 2 => {
            let texels = each!(axis in 3 => steps[k][axis] * scale[axis]);
            clamp(dot(texels, texels), if is_constant { 1.0 } else { 1e-20 }, 1e20)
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

    /// `plain` has what magnification would take in each lane.
    #[inline(always)]
    pub fn add_taps(
        &self,
        plain: impl Iterator<Item = Tap> + Clone,
        faces: u8,
        sampler: &Sampler,
        taps: &mut Vec<Tap>,
    ) {
        // All the first levels, and then all the second: neighbouring taps should share an image.
        for second in [false, true].into_iter().take(if sampler.mipmap == Some(Filter::Linear) { 2 } else { 1 }) {
            for (index, tap) in plain.clone().enumerate() {
                self.add_level(index % BATCH, tap, second, faces, sampler, taps);
            }
        }
    }

    /// Adds the taps of a lane's first level, or its `second`.
    #[inline(always)]
    fn add_level(&self, index: usize, tap: Tap, second: bool, faces: u8, sampler: &Sampler, taps: &mut Vec<Tap>) {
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
