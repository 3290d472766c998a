//! Rasterization: the blocks that a primitive covers, and the samples in each.

use super::BlockList;
use super::edges::Edges;
use crate::SAMPLES;
use crate::fragment::{Block, Pipeline};
use crate::geometry::Shape;
use crate::lanes::*;

/// A run of a tile's 64 columns, or rows, as bits.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub pixels: u64,
    first_block: usize,
    end_block: usize,
}

impl Stretch {
    /// It is not empty.
    #[inline(always)]
    pub fn new(start: i32, end: i32) -> Self {
        let pixels = u64::MAX.wrapping_shl(start as u32) & u64::MAX.wrapping_shr((64 - end) as u32);
        Self { pixels, first_block: start as usize / 4, end_block: (end as usize).div_ceil(4) }
    }

    #[inline(always)]
    pub fn blocks(self) -> std::ops::Range<usize> {
        self.first_block..self.end_block
    }

    /// The lanes of a block that lie in these columns.
    #[inline(always)]
    pub fn as_columns(self, block: usize) -> u64 {
        (self.pixels.wrapping_shr(4 * block as u32) & 0xf) * 0x1111
    }

    /// The lanes of a block that lie in these rows.
    #[inline(always)]
    pub fn as_rows(self, block: usize) -> u64 {
        const ROWS: [u16; 16] = [
            0x0000, 0x000f, 0x00f0, 0x00ff, 0x0f00, 0x0f0f, 0x0ff0, 0x0fff, 0xf000, 0xf00f, 0xf0f0, 0xf0ff, 0xff00,
            0xff0f, 0xfff0, 0xffff,
        ];
        ROWS[self.pixels.wrapping_shr(4 * block as u32) as usize & 0xf].into()
    }
}

/// Appends the blocks of the primitives in `lanes`. Lane 0 is primitive number `first`.
#[inline(always)]
pub fn cover<S: Simd>(simd: S, pipeline: &Pipeline, edges: &Edges, lanes: u32, first: usize, list: &mut BlockList) {
    let cover = match (pipeline.coverage.shape, pipeline.coverage.multisample) {
        (Shape::Triangle, false) => cover_with::<S, 3, 1>,
        (Shape::Triangle, true) => cover_with::<S, 3, SAMPLES>,
        (Shape::AliasedLine, _) => cover_with::<S, 2, 1>,
        (Shape::RectangularLine, false) => cover_with::<S, 4, 1>,
        (Shape::RectangularLine, true) => cover_with::<S, 4, SAMPLES>,
        _ => cover_with::<S, 0, 1>,
    };
    cover(simd, edges, lanes, first, pipeline.every_sample, list);
}

#[simd]
fn cover_with<S: Simd, const EDGES: usize, const TESTS: usize>(
    simd: S,
    edges: &Edges,
    lanes: u32,
    first: usize,
    every_sample: u64,
    list: &mut BlockList,
) {
    let mut len = list.len;
    for lane in set_bits(lanes & edges.visible) {
        let lane = lane % LANES;
        let [columns, rows] =
            each!(axis in 2 => Stretch::new(edges.extent[axis][0].0[lane], edges.extent[axis][1].0[lane]));
        let block =
            Block { coverage: 0, primitive: (first + lane) as u16, position: 0, back: edges.back >> lane & 1 != 0 };
        let is_wide = columns.blocks().len() > 2;
        if EDGES == 0 || is_wide && edges.solid >> lane & 1 != 0 {
            for row in rows.blocks() {
                for column in columns.blocks() {
                    let coverage = (columns.as_columns(column) & rows.as_rows(row)) * every_sample;
                    list.push(&mut len, Block { coverage, position: (row * 16 + column) as u8, ..block });
                }
            }
            continue;
        }

        let steps = each!(edge in 4 => each!(axis in 2 => edges.steps[edge][axis].0[lane]));
        let in_block =
            each!(edge in 4 => Lanes::COLUMN.ints(simd) * steps[edge][0] + Lanes::ROW.ints(simd) * steps[edge][1]);
        for row in rows.blocks() {
            let at_row = each!(edge in 4 => each!(sample in 4 => {
                edges.starts[edge][sample].0[lane].wrapping_add(steps[edge][1].wrapping_mul(4 * row as i32))
            }));
            let mut candidates = (1 << columns.end_block) - (1 << columns.first_block);
            if is_wide {
                // Here a lane is a block, and its value is the greatest in that block.
                let mut outside = splat_int(simd, 0);
                for edge in 0..EDGES {
                    let start = at_row[edge][..TESTS].iter().fold(i32::MIN, |greatest, &start| greatest.max(start));
                    let corner = start.wrapping_add(3 * (steps[edge][0].max(0) + steps[edge][1].max(0)));
                    outside |= Lanes::NUMBER.ints(simd) * (4 * steps[edge][0]) + corner;
                }
                candidates &= bits(outside.simd_ge(0));
            }
            let in_rows = rows.as_rows(row);
            for column in set_bits(candidates) {
                let mut coverage = 0;
                for sample in 0..TESTS {
                    let mut outside = splat_int(simd, 0);
                    for (edge, at_row) in at_row.iter().enumerate().take(EDGES) {
                        outside |= in_block[edge]
                            + at_row[sample].wrapping_add(steps[edge][0].wrapping_mul(4 * column as i32));
                    }
                    coverage |= u64::from(bits(outside.simd_ge(0))) << (LANES * sample);
                }
                let in_extent = columns.as_columns(column) & in_rows;
                let coverage = if TESTS == 1 {
                    (coverage & in_extent) * every_sample
                } else {
                    coverage & (in_extent * every_sample)
                };
                list.push(&mut len, Block { coverage, position: (row * 16 + column) as u8, ..block });
            }
        }
    }
    list.len = len;
}
