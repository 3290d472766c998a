//! From a direction to a face of a cube map.

use super::taps::{PROBES, Probes};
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

/// Replaces a block's directions with coordinates on their faces, and returns the lanes of each face.
#[inline(always)]
pub fn project<S: Simd>(simd: S, coords: &mut Lanes4, probes: &mut Probes, block: usize) -> [u16; 6] {
    let direction = each!(axis in 3 => coords[axis].floats(simd));
    let [x, y, z] = each!(axis in 3 => direction[axis].abs());
    let on_x = x.simd_ge(y) & x.simd_ge(z);
    let major = [on_x, !on_x & y.simd_ge(z)];
    let (position, negative) = onto_face(direction, major);
    each!(axis in 2 => coords[axis] = Lanes::of_floats(position[axis]));

    // A derivative must not step from one face to another.
    let (on_one_face, _) =
        onto_face(direction, each!(k in 2 => Mask::splat(simd, bits(major[k]) >> PROBES[0] & 1 != 0)));
    each!(probe in 3 => each!(axis in 2 => probes[probe][axis][block] = on_one_face[axis][PROBES[probe]]));

    let (axes, negative) = ([bits(major[0]), bits(major[1]), !bits(major[0] | major[1])], bits(negative));
    std::array::from_fn(|face| (axes[face / 2] & if face % 2 == 0 { !negative } else { negative }) as u16)
}
