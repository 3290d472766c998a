//! Edge functions: exact integers that are negative outside a primitive.
//!
//! One pixel along x or y adds `steps`. Only the value at the tile's first pixel could overflow, and where it would,
//! the edge is so far away that a large number of the right sign does as well.

use bytemuck::Zeroable;

use crate::geometry::*;
use crate::lanes::*;
use crate::{SAMPLES, SUBPIXEL_BITS};

pub const MAX_EDGES: usize = 4;

/// What the rasterizer needs of sixteen primitives. Coordinates count from the tile's corner.
#[derive(Zeroable)]
pub struct Edges {
    pub extent: [[Lanes; 2]; 2],
    pub steps: [[Lanes; 2]; MAX_EDGES],
    /// For each edge, its value at each sample of the first pixel.
    pub starts: [[Lanes; SAMPLES]; MAX_EDGES],
    /// A bit for each primitive that may cover something.
    pub visible: u32,
    /// A bit for each primitive whose extent no edge crosses.
    pub solid: u32,
    pub back: u32,
}

/// A sample on the edge between two primitives belongs to the one on its right, or else above it.
#[inline(always)]
fn owns_ties<S: Simd>([x, y]: [I<S>; 2]) -> Mask<S> {
    x.simd_gt(0) | (x.simd_eq(0) & y.simd_gt(0))
}

#[inline(always)]
fn negated<S: Simd>([x, y]: [I<S>; 2]) -> [I<S>; 2] {
    [-x, -y]
}

impl Edges {
    #[inline(always)]
    pub fn begin<S: Simd>(&mut self, extent: [[I<S>; 2]; 2], flags: I<S>) {
        self.extent = each!(axis in 2 => each!(end in 2 => Lanes::of(extent[axis][end])));
        self.visible = bits(has_pixels(extent));
        self.solid = u32::MAX;
        self.back = bits((flags & Primitive::BACK as i32).simd_ne(0));
    }

    /// The edge through `point` that has the inside toward `inward`.
    #[inline(always)]
    fn add<S: Simd>(
        &mut self,
        edge: usize,
        inward: [I<S>; 2],
        point: [I<S>; 2],
        inclusive: Mask<S>,
        coverage: &Coverage,
    ) {
        const FAR: i32 = 1 << 30;
        let simd = point[0].simd;
        let bias = inclusive.select(splat_int(simd, 0), splat_int(simd, -1));
        let ends =
            each!(axis in 2 => each!(end in 2 => inward[axis] * (self.extent[axis][end].ints(simd) - end as i32)));
        let least = ends[0][0].min(ends[0][1]) + ends[1][0].min(ends[1][1]);
        let greatest = ends[0][0].max(ends[0][1]) + ends[1][0].max(ends[1][1]);
        let mut reached = 0;
        for (sample, offset) in if coverage.multisample { &coverage.samples[..] } else { &[[0; 2]] }.iter().enumerate()
        {
            let distance = each!(axis in 2 => -point[axis] + (HALF + offset[axis]));
            let whole = each!(axis in 2 => (distance[axis] + HALF) >> SUBPIXEL_BITS);
            let rest = each!(axis in 2 => distance[axis] - (whole[axis] << SUBPIXEL_BITS));
            let fine = (inward[0] * rest[0] + inward[1] * rest[1] + bias) >> SUBPIXEL_BITS;
            let estimate = float(inward[0]) * float(whole[0]) + float(inward[1]) * float(whole[1]) + float(fine);
            let far = estimate.simd_lt(0.0).select(splat_int(simd, -FAR), splat_int(simd, FAR));
            let start =
                estimate.abs().simd_lt(FAR as f32).select(inward[0] * whole[0] + inward[1] * whole[1] + fine, far);
            self.starts[edge][sample] = Lanes::of(start);
            self.solid &= bits((start + least).simd_ge(0));
            reached |= bits((start + greatest).simd_ge(0));
        }
        self.visible &= reached;
        self.steps[edge] = each!(axis in 2 => Lanes::of(inward[axis]));
    }

    #[inline(always)]
    pub fn of_triangles<S: Simd>(&mut self, corners: [[I<S>; 2]; 3], clockwise: Mask<S>, coverage: &Coverage) {
        for edge in 0..3 {
            let (mut from, to) = (corners[edge], corners[(edge + 1) % 3]);
            let left = [from[1] - to[1], to[0] - from[0]];
            let inward = each!(axis in 2 => clockwise.select(-left[axis], left[axis]));
            if coverage.smooth {
                from = each!(axis in 2 => inward[axis].simd_lt(0).select(from[axis] + (HALF - 1), from[axis] - (HALF - 1)));
            }
            self.add(edge, inward, from, owns_ties(inward), coverage);
        }
    }

    /// A band along the minor axis. The extent has already cut it at the ends.
    #[inline(always)]
    pub fn of_aliased_lines<S: Simd>(&mut self, [from, to]: [[I<S>; 2]; 2], x_major: Mask<S>, coverage: &Coverage) {
        let simd = from[0].simd;
        let left = [from[1] - to[1], to[0] - from[0]];
        let flip = x_major.select(left[1], left[0]).simd_lt(0);
        let up = each!(axis in 2 => flip.select(-left[axis], left[axis]));
        let [none, reach] = [splat_int(simd, 0), splat_int(simd, coverage.size as i32 * HALF)];
        let side = [x_major.select(none, reach), x_major.select(reach, none)];
        self.add(0, up, each!(axis in 2 => from[axis] - side[axis]), Mask::splat(simd, true), coverage);
        self.add(1, negated(up), each!(axis in 2 => from[axis] + side[axis]), Mask::splat(simd, false), coverage);
    }

    #[inline(always)]
    pub fn of_rectangular_lines<S: Simd>(
        &mut self,
        [from, to]: [[I<S>; 2]; 2],
        direction: [F<S>; 2],
        coverage: &Coverage,
    ) {
        let fringe = if coverage.smooth { (HALF - 1) as f32 } else { 0.0 };
        let reach = coverage.size * HALF as f32 + fringe;
        let along = each!(axis in 2 => to[axis] - from[axis]);
        let left = [-along[1], along[0]];
        let side = [round(-direction[1] * reach), round(direction[0] * reach)];
        let end = each!(axis in 2 => round(direction[axis] * fringe));
        self.visible &= bits((along[0] | along[1]).simd_ne(0));
        let edges = [
            (left, each!(axis in 2 => from[axis] - side[axis])),
            (negated(left), each!(axis in 2 => from[axis] + side[axis])),
            (along, each!(axis in 2 => from[axis] - end[axis])),
            (negated(along), each!(axis in 2 => to[axis] + end[axis])),
        ];
        for (edge, (inward, point)) in edges.into_iter().enumerate() {
            self.add(edge, inward, point, owns_ties(inward), coverage);
        }
    }
}
