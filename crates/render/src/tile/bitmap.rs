//! The blocks that a bitmap, or a rectangle of pixels, covers.

use super::BlockList;
use super::cover::Stretch;
use crate::Rect;
use crate::fragment::{Block, Pipeline};

/// Sixty-four bits of a row, from bit `first`, which may be a little negative. `row` runs on past its end.
#[inline(always)]
fn row_bits(row: &[u8], first: i32) -> u64 {
    let skipped = first.max(0) as usize;
    let bytes = row.get(skipped / 8..).and_then(<[u8]>::first_chunk).copied().unwrap_or_default();
    ((u128::from_le_bytes(bytes) >> (skipped % 8)) as u64).wrapping_shl((-first).max(0) as u32)
}

/// `bits` starts with a bitmap's rows, which are followed by slack.
pub fn cover(area: Rect, bits: Option<&[u8]>, pipeline: &Pipeline, tile: Rect, primitive: usize, list: &mut BlockList) {
    let part = area.intersect(&pipeline.coverage.area).intersect(&tile);
    if part.is_empty() {
        return;
    }
    let columns = Stretch::new(part.x - tile.x, part.right() - tile.x);
    let rows = Stretch::new(part.y - tile.y, part.top() - tile.y);
    let stride = (area.width as usize).div_ceil(8);
    let mut len = list.len;
    for row in rows.blocks() {
        let lines: [u64; 4] = std::array::from_fn(|k| match (row * 4 + k, bits) {
            (y, _) if rows.pixels >> y & 1 == 0 => 0,
            (y, Some(bits)) => {
                row_bits(&bits[(tile.y + y as i32 - area.y) as usize * stride..], tile.x - area.x) & columns.pixels
            }
            (_, None) => columns.pixels,
        });
        for column in columns.blocks() {
            let pixels =
                (0..4).fold(0, |pixels, k| pixels | (lines[k].wrapping_shr(4 * column as u32) & 0xf) << (4 * k));
            let key = Block::first_key(primitive, false) + (row * 16 + column) as u64;
            list.push(&mut len, Block { coverage: pixels * pipeline.every_sample, key });
        }
    }
    list.len = len;
}
