//! Rasterization: the blocks that a primitive covers, and the samples in each.

use fearless_simd::u8x16;

use super::BlockList;
use super::edges::{Edges, MAX_EDGES};
use super::small::SmallBlocks;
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

    /// A bit for each block that it touches.
    #[inline(always)]
    fn touched(self) -> u32 {
        (1 << self.end_block) - (1 << self.first_block)
    }

    /// A bit for each block that it spans.
    #[inline(always)]
    fn spanned(self) -> u32 {
        let (start, end) = (self.pixels.trailing_zeros(), 64 - self.pixels.leading_zeros());
        (u32::MAX << start.div_ceil(4)) & ((1 << (end / 4)) - 1)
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
    let (mut len, lanes) = (list.len, lanes & edges.visible);
    let small = if TESTS == 1 { SmallBlocks::new::<S, EDGES>(simd, edges, lanes) } else { None };
    let mut used = small.as_ref().map_or_else(|| set_bits(lanes).map(|lane| 1 << (4 * lane)).sum(), |small| small.used);
    while used != 0 {
        let index = used.trailing_zeros() as usize % (4 * LANES);
        used &= used - 1;
        let lane = index / 4;
        let key = Block::first_key(first + lane, edges.back >> lane & 1 != 0);
        if let Some(small) = small.as_ref().filter(|small| small.lanes >> lane & 1 != 0) {
            let position = small.positions.0[lane] as usize + [0, 1, 16, 17][index % 4];
            let coverage = u64::from(small.coverage[index / LANES].0[index % LANES] as u32) * every_sample;
            list.push(&mut len, Block { coverage, key: key + position as u64 });
        } else {
            len = cover_one::<S, EDGES, TESTS>(simd, edges, lane, key, every_sample, list, len);
        }
    }
    list.len = len;
}

/// Returns the list's new length.
#[simd]
#[inline(never)]
fn cover_one<S: Simd, const EDGES: usize, const TESTS: usize>(
    simd: S,
    edges: &Edges,
    lane: usize,
    key: u64,
    every_sample: u64,
    list: &mut BlockList,
    mut len: usize,
) -> usize {
    let lane = lane % LANES;
    let [columns, rows] =
        each!(axis in 2 => Stretch::new(edges.extent[axis][0].0[lane], edges.extent[axis][1].0[lane]));
    let steps = each!(edge in 4 => each!(axis in 2 => splat_int(simd, edges.steps[edge][axis].0[lane])));
    let starts = each!(edge in 4 => each!(sample in 4 => edges.starts[edge][sample].0[lane]));
    let outline = Outline::<S, EDGES, TESTS> { steps, starts, columns, rows, key, every_sample };
    if columns.blocks().len() > 3 {
        outline.cover_wide(simd, edges.solid >> lane & 1 != 0, list, &mut len);
        return len;
    }
    // One loop has one exit to mispredict, where two have one for each row.
    let (mut position, skip) = (rows.first_block * 16 + columns.first_block, 17 - columns.blocks().len());
    while position < rows.end_block * 16 {
        list.push(&mut len, outline.block(simd, position));
        position += if position % 16 + 1 == columns.end_block { skip } else { 1 };
    }
    len
}

/// Each lane's place in the tile, for each column of blocks and for each row.
static PLACES: [[Lanes; 16]; 2] = Lanes::block_places(false);

/// One primitive. It has `EDGES` edges, which are tested at `TESTS` samples.
struct Outline<S: Simd, const EDGES: usize, const TESTS: usize> {
    steps: [[I<S>; 2]; MAX_EDGES],
    starts: [[i32; SAMPLES]; MAX_EDGES],
    columns: Stretch,
    rows: Stretch,
    key: u64,
    every_sample: u64,
}

impl<S: Simd, const EDGES: usize, const TESTS: usize> Outline<S, EDGES, TESTS> {
    #[inline(always)]
    fn block(&self, simd: S, position: usize) -> Block {
        let (column, row) = (position % 16, position / 16 % 16);
        let (x, y) = (PLACES[0][column].ints(simd), PLACES[1][row].ints(simd));
        let values = each!(edge in 4 => x * self.steps[edge][0] + y * self.steps[edge][1]);
        let mut coverage = 0;
        for sample in 0..TESTS {
            let mut outside = splat_int(simd, 0);
            each!(edge in 4 => if edge < EDGES { outside |= values[edge] + self.starts[edge][sample] });
            coverage |= u64::from(bits(outside.simd_ge(0))) << (LANES * sample);
        }
        let in_extent = self.columns.as_columns(column) & self.rows.as_rows(row);
        let coverage = if TESTS == 1 {
            (coverage & in_extent) * self.every_sample
        } else {
            coverage & (in_extent * self.every_sample)
        };
        Block { coverage, key: self.key + position as u64 }
    }

    /// Sorts each row's blocks into empty, full and cut ones. Here a lane is a block.
    #[inline(always)]
    fn cover_wide(&self, simd: S, is_solid: bool, list: &mut BlockList, len: &mut usize) {
        let (touched, spanned, spanned_rows) = (self.columns.touched(), self.columns.spanned(), self.rows.spanned());
        // The least and the greatest value of each edge in each block of the row.
        let mut bounds = each!(edge in 4 => {
            let ([x, y], starts) = (self.steps[edge], &self.starts[edge][..TESTS]);
            let corner = (Lanes::NUMBER.ints(simd) * x + y * self.rows.first_block as i32) << 2;
            let (down, up) = (x.min(0) + y.min(0), x.max(0) + y.max(0));
            [corner + down + down + down + starts.iter().fold(i32::MAX, |a, &b| a.min(b)), corner + up + up + up + starts.iter().fold(i32::MIN, |a, &b| a.max(b))]
        });
        let four =
            I::load_array(simd, bytemuck::cast([Block { coverage: 0xffff * self.every_sample, key: self.key }; 4]));
        let mut cut = [0u8; 256 + LANES];
        let mut cut_count = 0;
        for row in self.rows.blocks() {
            let [inside, reached] = each!(k in 2 => {
                let mut outside = splat_int(simd, 0);
                each!(edge in 4 => if edge < EDGES {
                    outside |= bounds[edge][k];
                    bounds[edge][k] += self.steps[edge][1] << 2;
                });
                if is_solid { u32::MAX } else { bits(outside.simd_ge(0)) }
            });
            // The shape is convex, so its full blocks lie side by side.
            let full = if spanned_rows >> row & 1 != 0 { inside & spanned } else { 0 };
            list.push_row(simd, len, four, row * 16 + full.trailing_zeros() as usize % 16, full.count_ones() as usize);
            // So do the cut ones, on either side of them. Listing them first keeps the loop over them long.
            let rest = reached & touched & !full;
            let before = rest & (full & full.wrapping_neg()).wrapping_sub(1);
            for part in [before, rest & !before] {
                let first = (row * 16) as u8 + (part.trailing_zeros() % 16) as u8;
                let positions = u8x16::load_array(simd, std::array::from_fn(|n| n as u8)) + first;
                cut[cut_count.min(256)..][..LANES].copy_from_slice(&positions.to_array());
                cut_count += part.count_ones() as usize;
            }
        }
        for &position in &cut[..cut_count] {
            list.push(len, self.block(simd, position.into()));
        }
    }
}
