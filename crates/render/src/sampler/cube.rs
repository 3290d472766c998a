//! From a direction to a face of a cube map.

use super::Lookup;
use super::taps::{Detail, PROBES, Probes, Tap};
use crate::fragment::{BATCH, Block, Values};
use crate::lanes::*;

/// The part of a block that looks at one face. It has a level of detail of its own.
pub struct Patch {
    tap: Tap,
    /// Where one of its pixels lies on the face, and where that pixel's neighbours along x and y do.
    probes: [[f32; 2]; 3],
}

/// `major` says which axis, x or y, the face lies on. Otherwise it is z.
#[inline(always)]
fn onto_face<S: Simd>([x, y, z]: [F<S>; 3], major: [Mask<S>; 2]) -> ([F<S>; 2], Mask<S>) {
    let depth = major[0].select(x, major[1].select(y, z));
    let (scale, negative) = (reciprocal(depth.abs()) * 0.5, depth.simd_lt(0.0));
    let s = major[0].select(negative.select(z, -z), (negative & !major[1]).select(-x, x));
    let t = major[1].select(negative.select(-z, z), -y);
    ([s * scale + 0.5, t * scale + 0.5], negative)
}

/// Replaces the blocks' directions with coordinates on their faces, and adds the taps that they call for.
#[simd]
pub fn choose<S: Simd>(
    simd: S,
    lookup: Lookup,
    blocks: &[Block],
    coords: &mut Values,
    patches: &mut Vec<Patch>,
    taps: &mut Vec<Tap>,
) {
    let texture = &*lookup.unit.texture;
    patches.clear();
    for (index, (block, coords)) in blocks.iter().zip(coords).enumerate() {
        split(simd, Tap::plain(index, block, &texture.sampler), coords, patches);
    }
    if !texture.has_detail() {
        return taps.extend(patches.iter().map(|patch| patch.tap));
    }
    for patches in patches.chunks(BATCH) {
        let mut probes: Probes = [[[0.0; BATCH]; 3]; 3];
        for (index, patch) in patches.iter().enumerate().take(BATCH) {
            each!(probe in 3 => each!(axis in 2 => probes[probe][axis][index] = patch.probes[probe][axis]));
        }
        Detail::new(simd, lookup, &probes).add_taps(patches.iter().map(|patch| patch.tap), 6, &texture.sampler, taps);
    }
}

/// Adds a patch for each face that the block's pixels look at.
#[inline(always)]
fn split<S: Simd>(simd: S, tap: Tap, coords: &mut Lanes4, patches: &mut Vec<Patch>) {
    let direction = each!(axis in 3 => coords[axis].floats(simd));
    let [x, y, z] = each!(axis in 3 => direction[axis].abs());
    let on_x = x.simd_ge(y) & x.simd_ge(z);
    let major = [on_x, !on_x & y.simd_ge(z)];
    let (position, negative) = onto_face(direction, major);
    each!(axis in 2 => coords[axis] = Lanes::of_floats(position[axis]));

    let (axes, negative) = ([bits(major[0]), bits(major[1]), !bits(major[0] | major[1])], bits(negative));
    for face in 0..6 {
        let on_face = (axes[face / 2] & if face % 2 == 0 { !negative } else { negative }) as u16;
        let lanes = on_face & tap.lanes;
        if lanes == 0 {
            continue;
        }
        let (probes, position) = if on_face == u16::MAX {
            (PROBES, position)
        } else {
            // A derivative must not step from one face to another, so this one is extended past its edges.
            let lane = on_face.trailing_zeros() as usize;
            ([lane, lane ^ 1, lane ^ 4], onto_face(direction, each!(k in 2 => Mask::splat(simd, face / 2 == k))).0)
        };
        let position = each!(axis in 2 => Lanes::of_floats(position[axis]));
        patches.push(Patch {
            tap: Tap { image: face as u8, lanes, spares_others: lanes != tap.lanes, ..tap },
            probes: each!(probe in 3 => each!(axis in 2 => position[axis].float(probes[probe]))),
        });
    }
}
