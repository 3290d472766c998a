//! What set-up leaves for the stages: a few numbers for each primitive, stored a field at a time.

use bytemuck::Zeroable;

use super::Block;
use crate::lanes::*;

pub const MAX_PRIMITIVES: usize = 2048;

/// One number for each primitive. The slack takes the unused lanes of the last group.
#[derive(Zeroable)]
pub struct Field([f32; MAX_PRIMITIVES + LANES]);

impl Field {
    #[inline(always)]
    pub fn put<S: Simd>(&mut self, first: usize, values: F<S>) {
        self.0[first % MAX_PRIMITIVES..][..LANES].copy_from_slice(&values.to_array());
    }

    #[inline(always)]
    pub fn of(&self, block: &Block) -> f32 {
        self.0[block.primitive()]
    }
}

/// Planes are functions of a pixel's distance from the origin, along x and y.
#[derive(Zeroable)]
pub struct Planes {
    /// The first corner, from the corner of the tile.
    pub origin: [Field; 2],
    /// The slopes, and the value at the origin.
    pub depth: [Field; 3],
    /// The slopes of 1/w, which is scaled to be 1 at the origin.
    pub divisor: [Field; 2],
    /// The slopes of the second and third corner's share, before it is divided.
    pub weights: [[Field; 2]; 2],
    /// The bits are offsets of quads.
    pub corners: [Field; 3],
    /// For a smooth triangle, the other two corners, and each edge's run for a rise of one. For a line, a plane for
    /// the position in the stipple pattern, and the length. For a point, the size, the fade and how far it reaches.
    pub shape: [Field; 7],
}

/// The centres of the pixels, for each column of blocks and for each row.
static CENTRES: [[Lanes; 16]; 2] = Lanes::block_places(true);

/// The value of the plane that is 0 at the origin.
#[inline(always)]
pub fn slope<S: Simd>(fields: &[Field], block: &Block, [x, y]: [F<S>; 2]) -> F<S> {
    x * fields[0].of(block) + y * fields[1].of(block)
}

impl Planes {
    #[inline(always)]
    pub fn put_shape<S: Simd>(&mut self, first: usize, field: usize, values: &[F<S>]) {
        for (field, &values) in self.shape[field..].iter_mut().zip(values) {
            field.put(first, values);
        }
    }

    /// How far each pixel's centre is from the origin. It is exact, so planes do not depend on the tile.
    #[inline(always)]
    pub fn distance<S: Simd>(&self, simd: S, block: &Block) -> [F<S>; 2] {
        self.distance_at(simd, block, block.position())
    }

    /// The same, for another block of this one's primitive.
    #[inline(always)]
    pub fn distance_at<S: Simd>(&self, simd: S, block: &Block, position: usize) -> [F<S>; 2] {
        let place = [position % 16, position / 16];
        each!(axis in 2 => CENTRES[axis][place[axis]].floats(simd) - self.origin[axis].of(block))
    }
}
