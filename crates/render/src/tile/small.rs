//! Rasterization of primitives that lie within 2x2 blocks. Here a lane is a primitive, so sixteen share each step.

use super::edges::Edges;
use crate::lanes::*;

/// The side of the square, in pixels.
const SIDE: i32 = 8;

/// The four blocks of each small primitive.
pub struct SmallBlocks {
    /// A bit for each primitive that is small.
    pub lanes: u32,
    /// The position of its first block.
    pub positions: Lanes,
    /// Sixteen lanes for each block: `4 * primitive + 2 * row + column`.
    pub coverage: [Lanes; 4],
    /// A bit for each block that covers anything, and for the first of each primitive that is not small.
    pub used: u64,
}

impl SmallBlocks {
    /// `None` if too few of the primitives in `lanes` are small for it to pay.
    #[inline(always)]
    pub fn new<S: Simd, const EDGES: usize>(simd: S, edges: &Edges, lanes: u32) -> Option<Self> {
        let [x, y] = each!(axis in 2 => edges.extent[axis][0].ints(simd));
        let size = each!(axis in 2 => edges.extent[axis][1].ints(simd) - [x, y][axis]);
        let small = lanes & bits(((x & 3) + size[0]).max((y & 3) + size[1]).simd_le(SIDE));
        if small.count_ones() < 4 {
            return None;
        }
        let zero = splat_int(simd, 0);
        let [width, height] = each!(axis in 2 => mask_of(simd, small).select(size[axis], zero));
        let (widest, columns) = (width.reduce_max(), (splat_int(simd, 1) << width) - 1);

        let steps = each!(edge in 4 => each!(axis in 2 => edges.steps[edge][axis].ints(simd)));
        let mut row_starts =
            each!(edge in 4 => edges.starts[edge][0].ints(simd) + steps[edge][0] * x + steps[edge][1] * y);
        // The left block is in the low half, and the right one in the high half.
        let [mut lower, mut upper] = [zero; 2];
        for row in 0..height.reduce_max() {
            let (mut values, mut missed, mut bit) = (row_starts, zero, splat_int(simd, 1));
            for _ in 0..if EDGES > 0 { widest } else { 0 } {
                let mut outside = zero;
                each!(edge in 4 => if edge < EDGES {
                    outside |= values[edge];
                    values[edge] += steps[edge][0];
                });
                missed |= (outside >> 31) & bit;
                bit += bit;
            }
            row_starts = each!(edge in 4 => row_starts[edge] + steps[edge][1]);
            let covered = height.simd_gt(row).select(columns & !missed, zero) << (x & 3);
            let place = (y & 3) + row;
            let spread = ((covered | (covered << 12)) & 0x000f_000f) << ((place & 3) << 2);
            let is_lower = place.simd_lt(4);
            (lower, upper) = (is_lower.select(lower | spread, lower), is_lower.select(upper, upper | spread));
        }

        let first = mask_of(simd, lanes & !small).select(splat_int(simd, 1), lower & 0xffff);
        let blocks = [first, shift_down(lower, 16), upper & 0xffff, shift_down(upper, 16)];
        let coverage: [Lanes; 4] = bytemuck::cast(to_quads(each!(k in 4 => as_floats(blocks[k]))));
        let [a, b, c, d] = each!(k in 4 => u64::from(bits(coverage[k].ints(simd).simd_ne(0))) << (LANES * k));
        Some(Self { lanes: small, positions: Lanes::of(((y >> 2) << 4) + (x >> 2)), coverage, used: a | b | c | d })
    }
}
