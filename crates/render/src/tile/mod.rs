//! The tile stage: one thread draws all that a pass has for 64x64 pixels.
//!
//! Visibility comes first: primitives are set up sixteen at a time, cut into blocks, and tested for depth and stencil.
//! The blocks that survive wait in a list. Only when that must be emptied are they shaded, and then without the
//! pixels that a later opaque draw has covered.

mod bitmap;
mod commands;
mod cover;
mod edges;
mod pixels;
mod setup;
mod small;

use std::ops::Range;

use afterglow_pixel::OutOfMemory;
use bytemuck::Zeroable;
use edges::Edges;
use pixels::PixelScratch;

use crate::Rect;
use crate::fragment::{self, Block, MAX_PRIMITIVES, Pipeline, Planes, Registers, Scene, Tiles, Timing};
use crate::geometry::{Entry, Shape, Task};
use crate::lanes::*;
use crate::queue::{Action, Chunk};
use crate::sampler;
use crate::surface::{TILE_BLOCKS, Tile, TileGrid};

const MAX_BLOCKS: usize = 1 << 14;

/// The blocks that wait to be shaded.
#[derive(Zeroable)]
struct BlockList {
    /// With slack for a whole row.
    blocks: [Block; MAX_BLOCKS + 16],
    len: usize,
}

/// In separate boxes, since only those with a small alignment get zero pages that cost nothing until they are used.
struct Memory {
    planes: Box<Planes>,
    edges: Box<Edges>,
    list: Box<BlockList>,
    registers: Box<Registers>,
}

fn zeroed_box<T: Zeroable>() -> Result<Box<T>, OutOfMemory> {
    bytemuck::try_zeroed_box().map_err(|()| OutOfMemory)
}

/// One thread's scratch memory.
pub struct Painter {
    memory: Memory,
    entries: Vec<Entry>,
    sampler: sampler::Scratch,
    pixels: PixelScratch,
}

impl Painter {
    pub fn new() -> Result<Self, OutOfMemory> {
        let memory =
            Memory { planes: zeroed_box()?, edges: zeroed_box()?, list: zeroed_box()?, registers: zeroed_box()? };
        Ok(Self { memory, entries: Vec::new(), sampler: sampler::Scratch::default(), pixels: PixelScratch::default() })
    }
}

/// Waiting blocks that have one pipeline.
struct Run<'a> {
    chunk: &'a Chunk,
    pipeline: &'a Pipeline,
    blocks: Range<usize>,
}

/// A tile that is being drawn.
struct Easel<'a, 'b> {
    area: Rect,
    tiles: &'b mut Tiles<'a>,
    memory: &'b mut Memory,
    sampler: &'b mut sampler::Scratch,
    runs: &'b mut Vec<Run<'a>>,
    primitives: usize,
}

/// Draws chunks that share a target on each of the tiles in turn.
pub fn draw_tiles<S: Simd>(
    simd: S,
    chunks: &[Chunk],
    tiles: &mut dyn Iterator<Item = usize>,
    painter: &mut Painter,
) -> Result<(), OutOfMemory> {
    let Painter { memory, entries, sampler, pixels } = painter;
    let attachments = &*chunks[0].recording.attachments;
    let grid = TileGrid::covering(attachments.size);
    let (mut locked, mut runs, mut ends) = (Vec::new(), Vec::new(), Vec::new());
    memory.list.len = 0;
    for tile in tiles.filter(|&tile| tile < grid.count()) {
        let area = grid.area(tile);
        locked.extend(attachments.surfaces.iter().map(|surface| surface.lock(area.x, area.y)));
        let mut easel = Easel { area, tiles: &mut locked, memory, sampler, runs: &mut runs, primitives: 0 };
        // Other threads wrote the entries and vertices. Reading all of a tile's at once overlaps the cache misses.
        entries.clear();
        ends.clear();
        for chunk in chunks {
            chunk.binned.append_entries(tile, area, entries)?;
            ends.push(entries.len());
        }
        let mut start = 0;
        for (chunk, &end) in chunks.iter().zip(&ends) {
            easel.draw_entries(simd, chunk, &entries[std::mem::replace(&mut start, end)..end], pixels)?;
        }
        easel.flush(simd, None);
        locked.clear();
    }
    Ok(())
}

impl<'a> Easel<'a, '_> {
    fn draw_entries<S: Simd>(
        &mut self,
        simd: S,
        chunk: &'a Chunk,
        mut entries: &[Entry],
        pixels: &mut PixelScratch,
    ) -> Result<(), OutOfMemory> {
        let (recording, binned) = (&chunk.recording, &chunk.binned);
        while let Some(&first) = entries.first() {
            let mut count = 1;
            match &binned.tasks[first.task()] {
                Task::Command => {
                    self.flush(simd, None);
                    commands::run(
                        simd,
                        recording,
                        &recording.commands[first.corners[1] as usize],
                        self.area,
                        self.tiles,
                        pixels,
                    );
                }
                Task::Draw(pipeline) => {
                    let group = &entries[..entries.len().min(LANES)];

                    count = group.iter().take_while(|entry| entry.task() == first.task()).count();
                    let group = &group[..count];
                    match pipeline.pixels {
                        None => self.draw_group(simd, chunk, pipeline, group, None),
                        Some(index) => {
                            let rectangle = recording.pixel_rectangle(index);
                            let staged = pixels.stage(simd, &rectangle, self.area)?;
                            self.draw_group(simd, chunk, pipeline, group, Some(&staged));
                        }
                    }
                }
            }
            entries = &entries[count..];
        }
        Ok(())
    }

    /// Takes up to sixteen primitives as far as they must go now. `pixels` is a rectangle's image.
    fn draw_group<S: Simd>(
        &mut self,
        simd: S,
        chunk: &'a Chunk,
        pipeline: &'a Pipeline,
        group: &[Entry],
        pixels: Option<&Tile>,
    ) {
        let count = group.len();
        if self.primitives + LANES > MAX_PRIMITIVES || self.memory.list.len + count * TILE_BLOCKS >= MAX_BLOCKS {
            self.flush(simd, None);
        }
        let Memory { planes, edges, list, .. } = &mut *self.memory;
        let (start, coverage) = (list.len, &pipeline.coverage);
        setup::set_up(simd, pipeline, &chunk.binned.rows, group, self.area, self.primitives, planes, edges);
        if coverage.shape == Shape::Rectangle {
            for (primitive, entry) in (self.primitives..).zip(group) {
                let (area, bits) = match chunk.recording.commands[entry.corners[1] as usize].action {
                    Action::Bitmap { area, rows, .. } => (area, Some(&chunk.recording.bytes[rows..])),
                    Action::Pixels { area, .. } => (area, None),
                    _ => continue,
                };
                bitmap::cover(area, bits, pipeline, self.area, primitive, list);
            }
        } else {
            cover::cover(simd, pipeline, edges, first_lanes(count), self.primitives, list);
        }

        let scene = Scene::new(chunk, pipeline, planes, pixels);
        list.len = start + fragment::find_visible(simd, &scene, self.tiles, &mut list.blocks[start..list.len]);
        if list.len > start {
            self.primitives += count;
            match self.runs.last_mut() {
                Some(run) if std::ptr::eq(run.pipeline, pipeline) => run.blocks.end = list.len,
                _ => self.runs.push(Run { chunk, pipeline, blocks: start..list.len }),
            }
            if pipeline.timing != Timing::Early || pixels.is_some() {
                self.flush(simd, pixels);
            }
        }
    }

    /// Shades the waiting blocks.
    #[inline(always)]
    fn flush<S: Simd>(&mut self, simd: S, pixels: Option<&Tile>) {
        if self.runs.is_empty() {
            return;
        }
        let Memory { planes, list, registers, .. } = &mut *self.memory;
        drop_hidden(self.runs, &mut list.blocks);
        for run in self.runs.drain(..) {
            let scene = Scene::new(run.chunk, run.pipeline, planes, pixels);
            fragment::shade(simd, &scene, self.tiles, &mut list.blocks[run.blocks], registers, self.sampler);
        }
        (list.len, self.primitives) = (0, 0);
    }
}

/// Takes from each block the samples that a later one overwrites, and drops the blocks that are left with none.
fn drop_hidden(runs: &mut [Run], blocks: &mut [Block]) {
    let Some(last_opaque) = runs.iter().rposition(|run| run.pipeline.is_opaque) else { return };
    let (mut hidden, mut count) = ([0; TILE_BLOCKS], 0);
    for run in runs[..=last_opaque].iter_mut().rev() {
        let hides = if run.pipeline.is_opaque { u64::MAX } else { 0 };
        let blocks = &mut blocks[run.blocks.clone()];
        let mut kept = blocks.len();
        for start in (0..blocks.len()).step_by(TILE_BLOCKS).rev() {
            if count > TILE_BLOCKS
                && hidden.iter().fold(u64::MAX, |all, hidden| all & hidden) == 0xffff * run.pipeline.every_sample
            {
                break;
            }
            for index in (start..blocks.len().min(start + TILE_BLOCKS)).rev() {
                let block = blocks[index];
                let hidden = &mut hidden[block.position()];
                let coverage = block.coverage & !*hidden;
                *hidden |= block.coverage & hides;
                blocks[kept - 1] = Block { coverage, ..block };
                kept -= usize::from(coverage != 0);
                count += 1;
            }
        }
        run.blocks.start += kept;
    }
}

impl BlockList {
    /// Appends a block unless it is empty. `len` stands in for the field, so that it can stay in a register.
    #[inline(always)]
    fn push(&mut self, len: &mut usize, block: Block) {
        self.blocks[*len % MAX_BLOCKS] = block;
        *len += usize::from(block.coverage != 0);
    }

    /// Appends `count` copies of a block, at the positions from `first` on. `four` holds four of it, at position 0.
    #[inline(always)]
    fn push_row<S: Simd>(&mut self, simd: S, len: &mut usize, four: I<S>, first: usize, count: usize) {
        const STEPS: [Block; 16] = {
            let (mut steps, mut column) = ([Block { coverage: 0, key: 0 }; 16], 0);
            while column < 16 {
                steps[column].key = column as u64;
                column += 1;
            }
            steps
        };
        let four = four
            + (splat_int(simd, first as i32)
                & I::load_array(simd, bytemuck::cast([Block { coverage: 0, key: 0xff }; 4])));
        let row = self.blocks[*len % MAX_BLOCKS..][..16].as_chunks_mut::<4>().0;
        for (to, steps) in row.iter_mut().zip(STEPS.as_chunks::<4>().0) {
            *to = bytemuck::cast((four + I::load_array(simd, bytemuck::cast(*steps))).to_array());
        }
        *len += count;
    }
}
