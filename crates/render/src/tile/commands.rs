//! The commands that make no fragments: clears, accumulation, plain copies of pixels, and resolves.

use super::cover::Stretch;
use super::pixels::PixelScratch;
use crate::fragment::Tiles;
use crate::lanes::*;
use crate::queue::{AccumulateOp, Action, Command, Recording};
use crate::surface::{Tile, Words, resolve_tile};
use crate::target::{Attachments, Slot};
use crate::{PixelKind, Rect, SurfaceFormat, WriteMasks};

pub fn run<S: Simd>(
    simd: S,
    recording: &Recording,
    command: &Command,
    area: Rect,
    tiles: &mut Tiles,
    scratch: &mut PixelScratch,
) {
    let (attachments, fragment) = (&*recording.attachments, recording.fragment(command.state));
    let part = attachments.area(fragment.scissor).intersect(&area);
    match command.action {
        Action::Resolve(slot, ref canvas) => resolve_tile(simd, &mut tiles[slot], area, canvas),
        Action::Clear(clear) => {
            let colors = attachments.colors.iter().map(|&slot| (Some(slot), clear.color));
            let others = [
                (attachments.depth, clear.depth.map(|depth| [depth; 4])),
                (attachments.stencil, clear.stencil.map(|stencil| [stencil.into(); 4])),
                (attachments.accum, clear.accum),
            ];
            for (slot, value) in colors.chain(others).filter_map(|(slot, value)| slot.zip(value)) {
                let tile = &mut *tiles[slot];
                let writable = if Some(slot) == attachments.accum {
                    SurfaceFormat::ALL_BITS
                } else {
                    tile.format.writable(&fragment.masks)
                };
                let words = tile.format.encode_value(value);
                if writable == SurfaceFormat::ALL_BITS
                    && part == area.intersect(&Rect::of_size(attachments.surfaces[slot].size()))
                {
                    tile.fill(words);
                } else if writable != [0; 4] {
                    clear_part(simd, tile, Part::new(part, area), words, writable);
                }
            }
        }
        Action::Accumulate(operation, value) => {
            if let Some(accum) = attachments.accum {
                accumulate(simd, operation, value, attachments, &fragment.masks, accum, Part::new(part, area), tiles);
            }
        }
        Action::Pixels { area, pixels, .. } => {
            let pixels = recording.pixel_rectangle(pixels);
            let (colors, depth, stencil) = match pixels.kind {
                PixelKind::Color => (&attachments.colors[..], None, None),
                PixelKind::Stencil => (&[][..], None, attachments.stencil),
                PixelKind::Depth | PixelKind::DepthStencil => (&[][..], attachments.depth, attachments.stencil),
            };
            for slot in colors.iter().copied().chain(depth).chain(stencil) {
                let writable = tiles[slot].format.writable(&fragment.masks);
                scratch.write(simd, &pixels, part.intersect(&area), &mut tiles[slot], writable);
            }
        }
        Action::Draw { .. } | Action::Bitmap { .. } => {}
    }
}

/// A rectangle within a tile.
#[derive(Clone, Copy)]
struct Part([Stretch; 2]);

impl Part {
    fn new(part: Rect, tile: Rect) -> Self {
        Self([Stretch::new(part.x - tile.x, part.right() - tile.x), Stretch::new(part.y - tile.y, part.top() - tile.y)])
    }

    /// Each block, with the lanes that it has in the rectangle.
    #[inline(always)]
    fn blocks(self) -> impl Iterator<Item = (usize, u32)> {
        let [columns, rows] = self.0;
        rows.blocks().flat_map(move |row| {
            columns
                .blocks()
                .map(move |column| (row * 16 + column, (columns.as_columns(column) & rows.as_rows(row)) as u32))
        })
    }
}

#[simd]
fn clear_part<S: Simd>(simd: S, tile: &mut Tile, part: Part, words: Words, writable: Words) {
    let (format, samples, words) = (tile.format, tile.samples, each!(w in 4 => splat_int(simd, words[w])));
    let blocks = tile.blocks_mut();
    for (block, lanes) in part.blocks() {
        for sample in 0..samples {
            format.store(blocks, block * samples + sample, words, mask_of(simd, lanes), writable);
        }
    }
}

#[simd]
#[expect(clippy::too_many_arguments, reason = "an operation, its operands and its place")]
fn accumulate<S: Simd>(
    simd: S,
    operation: AccumulateOp,
    value: f32,
    attachments: &Attachments,
    masks: &WriteMasks,
    accum: Slot,
    part: Part,
    tiles: &mut Tiles,
) {
    // Every operation is `to = to * keep + from * value + add`.
    let (from, keep, add) = match operation {
        AccumulateOp::Load(source) => (Some(source), 0.0, 0.0),
        AccumulateOp::Accumulate(source) => (Some(source), 1.0, 0.0),
        AccumulateOp::Add => (None, 1.0, value),
        AccumulateOp::Multiply => (None, value, 0.0),
        AccumulateOp::Return => (Some(accum), 0.0, 0.0),
    };
    let returns = matches!(operation, AccumulateOp::Return);
    for &to in if returns { &attachments.colors[..] } else { std::slice::from_ref(&accum) } {
        let (from, to) = match from.map(|from| tiles.get_disjoint_mut([from, to])) {
            Some(Ok([from, to])) => (Some(&**from), &mut **to),
            Some(Err(_)) => continue,
            None => (None, &mut *tiles[to]),
        };
        let (format, samples) = (to.format, to.samples);
        let writable = if returns { format.writable(masks) } else { SurfaceFormat::ALL_BITS };
        let blocks = to.blocks_mut();
        for (block, lanes) in part.blocks() {
            let mut sum = [splat(simd, add); 4];
            if let Some(from) = from {
                let color = from.color(simd, block);
                sum = each!(c in 4 => color[c] * value);
            }
            if keep != 0.0 {
                let old = format.decode(format.load(simd, blocks, block * samples));
                sum = each!(c in 4 => sum[c] + old[c] * keep);
            }
            let words = format.encode(sum);
            for sample in 0..samples {
                format.store(blocks, block * samples + sample, words, mask_of(simd, lanes), writable);
            }
        }
    }
}
