//! The level of detail of each block, and the taps that it calls for. Here a lane is a block.

use super::Lookup;
use crate::fragment::{BATCH, Block, Values};
use crate::lanes::*;
use crate::*;

/// The pixels of a batch that look at one face.
#[derive(Default)]
pub struct Patch {
    /// A bit for each block that has some.
    pub blocks: u32,
    /// A bit for each block that also has pixels on another face, which must be left as they are.
    pub shared: u32,
    /// Each block's pixels. The others may get any value.
    pub lanes: [u32; BATCH],
    /// Three coordinates at each of the [`PROBES`].
    pub probes: [[Lanes; 3]; 3],
}

/// One filtered read of one image, for some blocks of a patch.
pub struct Taps<'a> {
    pub patch: &'a Patch,
    pub blocks: u32,
    pub level: usize,
    pub linear: bool,
    /// How far the result moves from what earlier taps gave, toward this one. `None` is all the way.
    pub amounts: Option<&'a Lanes>,
    /// Added to the coordinates.
    pub shifts: Option<&'a [Lanes; 3]>,
}

/// The lane near the middle of a block at which derivatives are taken, and its neighbours along x and y.
///
/// They must not depend on which lanes are covered, since that varies with how much is known to be hidden.
pub const PROBES: [usize; 3] = [5, 6, 9];

impl Texture {
    #[inline]
    fn last_level(&self) -> usize {
        if self.sampler.mipmap.is_some() { self.images.len() / self.faces() - 1 } else { 0 }
    }

    /// Whether the level of detail makes any difference.
    #[inline]
    fn has_detail(&self) -> bool {
        self.last_level() > 0 || self.sampler.minify != self.sampler.magnify
    }
}

impl Patch {
    /// Takes every pixel of the blocks.
    #[inline(always)]
    pub fn cover(&mut self, texture: &Texture, blocks: &[Block], coords: &Values) {
        (self.blocks, self.shared) = (first_lanes(blocks.len()), 0);
        self.lanes.iter_mut().zip(blocks).for_each(|(lanes, block)| *lanes = block.pixels());
        for axis in 0..if texture.has_detail() { texture.axes() } else { 0 } {
            for (index, coords) in coords.iter().enumerate().take(blocks.len()) {
                each!(probe in 3 => self.probes[probe][axis].0[index] = coords[axis].0[PROBES[probe]]);
            }
        }
    }
}

/// Calls `read` with the taps of a patch, in the order in which they are to be mixed.
#[simd]
pub fn for_each<S: Simd>(simd: S, lookup: Lookup, patch: &Patch, read: &mut dyn FnMut(&Taps)) {
    let (texture, sampler) = (&*lookup.unit.texture, &lookup.unit.texture.sampler);
    let plain = Taps {
        patch,
        blocks: patch.blocks,
        level: 0,
        linear: sampler.magnify == Filter::Linear,
        amounts: None,
        shifts: None,
    };
    if !texture.has_detail() {
        return read(&plain);
    }
    let detail = Detail::new(simd, lookup, &patch.probes);
    let share = float(detail.level & ((1 << Detail::<S>::FRACTION) - 1)) * (1.0 / (1 << Detail::<S>::FRACTION) as f32);
    let nearest = match [sampler.magnify, sampler.minify].map(|filter| filter == Filter::Nearest) {
        [magnify, minify] if magnify == minify => -i32::from(magnify) as u32,
        [magnify, _] => detail.magnified ^ -i32::from(!magnify) as u32,
    };
    for second in [false, true] {
        let levels = (detail.level >> Detail::<S>::FRACTION) + i32::from(second);
        let mut remaining = patch.blocks & if second { bits(share.simd_gt(0.0)) } else { u32::MAX };
        while remaining != 0 {
            let first = remaining.trailing_zeros() as usize % BATCH;
            let (level, linear) = (Lanes::of(levels).0[first], nearest >> first & 1 == 0);
            let blocks = remaining & bits(levels.simd_eq(level)) & if linear { !nearest } else { nearest };
            remaining &= !blocks;
            let taps = Taps { blocks, level: level as usize, linear, ..plain };
            if blocks & bits(detail.reads.simd_gt(1.0)) == 0 {
                read(&Taps { amounts: second.then_some(&Lanes::of_floats(share)), ..taps });
                continue;
            }
            for count in (1..).map(|count| count as f32) {
                let blocks = blocks & bits(detail.reads.simd_ge(count));
                if blocks == 0 {
                    break;
                }
                let along = splat(simd, count - 0.5) / detail.reads - 0.5;
                let shifts = each!(axis in 3 => Lanes::of_floats(detail.axis[axis] * along));
                // Written so that a block with one read gets exactly what it would have got above.
                let amounts = if second {
                    share / (detail.reads + share * (-detail.reads + count))
                } else {
                    splat(simd, count.recip())
                };
                let amounts = Lanes::of_floats(amounts);
                read(&Taps {
                    blocks,
                    amounts: (second || count > 1.0).then_some(&amounts),
                    shifts: Some(&shifts),
                    ..taps
                });
            }
        }
    }
}

struct Detail<S: Simd> {
    magnified: u32,
    /// The level, with [`Self::FRACTION`] bits for the share of the next.
    level: I<S>,
    /// How many reads are spread along `axis`.
    reads: F<S>,
    axis: [F<S>; 3],
}

impl<S: Simd> Detail<S> {
    /// A coarser share would show as bands. With a finer one, rounding would cost a second level at whole ones.
    const FRACTION: u32 = 8;

    #[inline(always)]
    fn new(simd: S, Lookup { unit, is_constant }: Lookup, probes: &[[Lanes; 3]; 3]) -> Self {
        let (texture, sampler, last_level) = (&*unit.texture, &unit.texture.sampler, unit.texture.last_level());
        let (size, border) = (texture.images[0].size(), 2 * u32::from(texture.bordered));
        let scale = each!(axis in 3 => if texture.kind == TextureKind::Rectangle { 1.0 } else { size[axis].saturating_sub(border) as f32 });
        let steps = each!(k in 2 => each!(axis in 3 => if axis < texture.axes() {
            probes[k + 1][axis].floats(simd) - probes[0][axis].floats(simd)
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
            level: magnified.select(splat_int(simd, 0), round(clamp(level, 0.0, last_level as f32) * one)),
            reads,
            axis: each!(axis in 3 => along_x.simd_gt(along_y).select(steps[0][axis], steps[1][axis])),
        }
    }
}
