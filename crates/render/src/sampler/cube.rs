//! From a direction to a face of a cube map.

use super::taps::{PROBES, Patch};
use crate::fragment::{BATCH, Block, Values};
use crate::lanes::*;

/// `major` says which axis, x or y, the face lies on. Otherwise it is z.
#[inline(always)]
fn onto_face<S: Simd>([x, y, z]: [F<S>; 3], major: [Mask<S>; 2]) -> ([F<S>; 2], Mask<S>) {
    let depth = major[0].select(x, major[1].select(y, z));
    let (scale, negative) = (reciprocal(depth.abs()) * 0.5, depth.simd_lt(0.0));
    let s = major[0].select(negative.select(z, -z), (negative & !major[1]).select(-x, x));
    let t = major[1].select(negative.select(-z, z), -y);
    ([s * scale + 0.5, t * scale + 0.5], negative)
}

/// Replaces the blocks' directions with coordinates on their faces, and shares their pixels out among the faces.
#[simd]
pub fn split<S: Simd>(simd: S, blocks: &[Block], coords: &mut Values, faces: &mut [Patch; 6]) {
    faces.iter_mut().for_each(|patch| (patch.blocks, patch.shared) = (0, 0));
    for (index, (block, coords)) in blocks.iter().zip(coords).enumerate().take(BATCH) {
        let direction = each!(axis in 3 => coords[axis].floats(simd));
        let [x, y, z] = each!(axis in 3 => direction[axis].abs());
        let on_x = x.simd_ge(y) & x.simd_ge(z);
        let major = [on_x, !on_x & y.simd_ge(z)];
        let (position, negative) = onto_face(direction, major);
        each!(axis in 2 => coords[axis] = Lanes::of_floats(position[axis]));

        let (axes, negative) = ([bits(major[0]), bits(major[1]), !bits(major[0] | major[1])], bits(negative));
        for (face, patch) in faces.iter_mut().enumerate() {
            let on_face = axes[face / 2] & if face % 2 == 0 { !negative } else { negative } & 0xffff;
            let lanes = on_face & block.pixels();
            if lanes == 0 {
                continue;
            }
            let (probes, position) = if on_face == 0xffff {
                (PROBES, position)
            } else {
                // A derivative must not step from one face to another, so this one is extended past its edges.
                let lane = on_face.trailing_zeros() as usize;
                ([lane, lane ^ 1, lane ^ 4], onto_face(direction, each!(k in 2 => Mask::splat(simd, face / 2 == k))).0)
            };
            let position = each!(axis in 2 => Lanes::of_floats(position[axis]));
            patch.blocks |= 1 << index;
            patch.shared |= u32::from(lanes != block.pixels()) << index;
            patch.lanes[index] = lanes;
            each!(probe in 3 => each!(axis in 2 => patch.probes[probe][axis].0[index] = position[axis].0[probes[probe]]));
        }
    }
}
