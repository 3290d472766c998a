//! Resolving a surface into the linear picture that a window system shows.

use afterglow_pixel::simd::level;
use fearless_simd::dispatch;

use super::{Content, Surface, SurfaceFormat, TILE, Tile, TileGrid};
use crate::lanes::*;
use crate::{Rect, parallel_for_each};

/// What a canvas holds, tile by tile. Reset it to the default whenever anything else writes to the canvas.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CanvasContents {
    surface: u64,
    size: [u32; 2],
    tiles: Vec<Option<Content>>,
}

impl CanvasContents {
    /// The areas, in surface coordinates, in which the two may differ.
    pub fn difference(&self, other: &Self) -> Vec<Rect> {
        let whole = Rect::of_size([0, 1].map(|axis| self.size[axis].max(other.size[axis])));
        if self.surface != other.surface {
            return vec![whole];
        }
        let grid = TileGrid::covering(self.size);
        let mut areas: Vec<Rect> = Vec::new();
        for row in 0..grid.rows {
            let mut changed = (row * grid.columns..(row + 1) * grid.columns)
                .filter(|&tile| self.tiles[tile].is_none() || self.tiles[tile] != other.tiles[tile]);
            let Some(first) = changed.next() else { continue };
            let width = (changed.next_back().unwrap_or(first) + 1 - first) as i32 * TILE;
            let area = Rect { width, ..grid.area(first) }.intersect(&whole);
            match areas.last_mut() {
                Some(below) if (below.x, below.width, below.top()) == (area.x, area.width, area.y) => {
                    below.height += area.height
                }
                _ => areas.push(area),
            }
        }
        areas
    }
}

/// A picture as window systems want it, of the surface's size: `0xAARRGGBB` clamped to `[0, 1]`, top row first.
/// An index surface gives its indices.
#[derive(Debug)]
pub struct Canvas<'a> {
    pub pixels: &'a mut [u32],
    /// Pixels from one row to the next.
    pub stride: usize,
    /// Lets a resolve skip the tiles that are already right.
    pub contents: &'a mut CanvasContents,
}

/// A canvas that many threads write to, each under the lock of the tile that it resolves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SharedCanvas {
    pixels: *mut u32,
    stride: usize,
    size: [u32; 2],
    contents: *mut Option<Content>,
}

// SAFETY: threads touch disjoint parts, as `resolve_tile` explains.
unsafe impl Send for SharedCanvas {}
// SAFETY: as above.
unsafe impl Sync for SharedCanvas {}

impl SharedCanvas {
    /// # Safety
    /// The canvas stays borrowed until the last use of the result, which is only given this surface's tiles.
    pub unsafe fn new(canvas: &mut Canvas, surface: &Surface) -> Self {
        let size @ [width, height] = surface.size;
        let fits = canvas.stride >= width as usize
            && canvas.pixels.len() + canvas.stride >= height as usize * canvas.stride + width as usize;
        assert!(fits, "the canvas is smaller than its surface");
        if canvas.contents.surface != surface.id {
            *canvas.contents = CanvasContents { surface: surface.id, size, tiles: vec![None; surface.tiles.len()] };
        }
        Self {
            pixels: canvas.pixels.as_mut_ptr(),
            stride: canvas.stride,
            size,
            contents: canvas.contents.tiles.as_mut_ptr(),
        }
    }
}

/// Brings the canvas's copy of the tile at `area` up to date.
#[simd]
pub(crate) fn resolve_tile<S: Simd>(simd: S, tile: &mut Tile, area: Rect, canvas: &SharedCanvas) {
    let area = area.intersect(&Rect::of_size(canvas.size));
    if area.is_empty() {
        return;
    }
    let index = (area.y / TILE) as usize * TileGrid::covering(canvas.size).columns + (area.x / TILE) as usize;
    // SAFETY: there is an entry for each tile of the surface, and only the holder of a tile touches its entry.
    let held = unsafe { &mut *canvas.contents.add(index) };
    if *held == Some(tile.content) {
        return;
    }
    let row = |y: i32| {
        let start = (canvas.size[1] as i32 - 1 - area.y - y) as usize * canvas.stride + area.x as usize;
        // SAFETY: `SharedCanvas::new` checked the size, tiles do not overlap, and one row is borrowed at a time.
        unsafe { std::slice::from_raw_parts_mut(canvas.pixels.add(start).cast::<i32>(), area.width as usize) }
    };
    if tile.uniform().is_some() {
        let pixels = [Lanes::of(to_argb(simd, tile, 0)); 4];
        for y in 0..area.height {
            stream(simd, &pixels, row(y));
        }
    } else {
        let is_plain = tile.samples == 1 && matches!(tile.format, SurfaceFormat::Rgba8 { .. });
        let (mut converted, mut rows) = ([Lanes::default(); 16], [[Lanes::default(); 4]; 4]);
        for block_row in 0..(area.height + 3) / 4 {
            let first = block_row as usize * 16;
            if is_plain {
                for (to, block) in converted.iter_mut().zip(&tile.blocks()[first..][..16]) {
                    *to = Lanes::of(swap_red_and_blue(block.ints(simd)));
                }
            } else if let (SurfaceFormat::Rgba16 { alpha, range }, 1) = (tile.format, tile.samples) {
                for (to, [low, high]) in converted.iter_mut().zip(tile.blocks()[2 * first..].as_chunks().0) {
                    let [red, green, blue, alpha] =
                        SurfaceFormat::Rgba16 { alpha, range }.decode(each!(w in 4 => [low, high][w % 2].ints(simd)));
                    *to = Lanes::of(pack_rgba8([blue, green, red, alpha]));
                }
            } else {
                for (block, to) in (first..).zip(&mut converted) {
                    *to = Lanes::of(to_argb(simd, tile, block));
                }
            }
            for group in 0..4 {
                let blocks = each!(k in 4 => converted[group * 4 + k].ints(simd));
                let crossing = rows_of_blocks(blocks);
                each!(y in 4 => rows[y][group] = Lanes::of(crossing[y]));
            }
            for (y, pixels) in (block_row * 4..area.height).zip(&rows) {
                stream(simd, pixels, row(y));
            }
        }
    }
    end_streaming();
    *held = Some(tile.content);
}

#[inline(always)]
fn to_argb<S: Simd>(simd: S, tile: &Tile, block: usize) -> I<S> {
    let word = tile.word(simd, block);
    if tile.format.is_rgba() { swap_red_and_blue(word) } else { word }
}

#[inline(always)]
fn swap_red_and_blue<S: Simd>(word: I<S>) -> I<S> {
    let red_and_blue = word & 0x00ff_00ff;
    (word & !0x00ff_00ff) | (red_and_blue << 16) | (red_and_blue >> 16)
}

impl Surface {
    /// Brings the canvas up to date with this colour surface, on all cores.
    pub fn resolve(&self, canvas: &mut Canvas) {
        // SAFETY: the last use is in this call.
        let canvas = unsafe { SharedCanvas::new(canvas, self) };
        let grid = TileGrid::covering(self.size);
        parallel_for_each(0..grid.rows, |row| {
            for tile in row * grid.columns..(row + 1) * grid.columns {
                dispatch!(level(), simd => resolve_tile(simd, &mut self.tiles[tile].lock(), grid.area(tile), &canvas));
            }
        });
    }
}
