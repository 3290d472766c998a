//! Copying between tiles and linear images, four rows of a tile at a time.

use afterglow_pixel::simd::{level, prefetch};
use afterglow_pixel::{ColorRange, ImageView, ImageViewMut, Storage};
use fearless_simd::dispatch;

use super::{Surface, SurfaceFormat, TILE, Tile, Words};
use crate::lanes::*;
use crate::{Rect, SAMPLES};

/// One row of a tile, with room for the largest storage.
type Row = [Lanes; 16];

/// How many rows ahead an image's memory is asked for.
const PREFETCH_ROWS: usize = 16;

/// The pixels for a part of a tile. Rows may repeat, or run backwards through memory.
pub(crate) struct PartRows<'a> {
    pub storage: Storage,
    /// From the part's bottom row up, and as wide as it.
    pub rows: [&'a [u8]; TILE as usize],
}

impl<'a> PartRows<'a> {
    /// The part's left edge is at `column` of the image, and `row_of` finds each of its rows there.
    #[inline]
    pub fn new(image: &ImageView<'a>, part: Rect, column: usize, row_of: impl Fn(usize) -> usize) -> Self {
        let (size, mut rows) = (image.storage.bytes(), [&[][..]; TILE as usize]);
        for (y, row) in rows[..part.height as usize].iter_mut().enumerate() {
            *row = &image.bytes[row_of(y) * image.stride + column * size..][..part.width as usize * size];
        }
        Self { storage: image.storage, rows }
    }

    #[inline(always)]
    fn prefetch(&self, first: usize, count: usize) {
        self.rows.iter().skip(first).take(count).for_each(|row| prefetch(row, 0, row.len()));
    }
}

/// The format whose words are a storage's bytes.
fn format_of(storage: Storage) -> SurfaceFormat {
    match storage {
        Storage::Rgba16 => SurfaceFormat::Rgba16 { alpha: true, range: ColorRange::UNIT },
        Storage::RgbaF32 => SurfaceFormat::RgbaF32 { alpha: true, range: ColorRange { min: f32::MIN, max: f32::MAX } },
        _ => SurfaceFormat::Rgba8 { alpha: true },
    }
}

impl Tile {
    /// The value of each pixel of a block: the mean of its samples.
    #[inline(always)]
    pub(crate) fn color<S: Simd>(&self, simd: S, block: usize) -> [F<S>; 4] {
        let format = self.format;
        if let Some(words) = self.uniform() {
            return format.decode(each!(w in 4 => splat_int(simd, words[w])));
        }
        let mut sum = format.decode(format.load(simd, self.blocks(), block * self.samples));
        if self.samples > 1 {
            for sample in 1..SAMPLES {
                let color = format.decode(format.load(simd, self.blocks(), block * SAMPLES + sample));
                sum = each!(c in 4 => sum[c] + color[c]);
            }
            sum = each!(c in 4 => sum[c] * (1.0 / SAMPLES as f32));
        }
        sum
    }

    /// A block as one word a pixel: RGBA8 for colour, or else what the first sample stores.
    #[inline(always)]
    pub(crate) fn word<S: Simd>(&self, simd: S, block: usize) -> I<S> {
        match (self.format, self.uniform()) {
            (SurfaceFormat::Rgba16 { .. } | SurfaceFormat::RgbaF32 { .. }, _) => pack_rgba8(self.color(simd, block)),
            (_, Some(words)) => splat_int(simd, words[0]),
            (SurfaceFormat::Rgba8 { .. }, None) if self.samples > 1 => {
                let samples = &self.blocks()[block * SAMPLES..][..SAMPLES];
                let [even, odd] = each!(half in 2 => {
                    let [a, b, c, d] = each!(s in 4 => (samples[s].ints(simd) >> (half as u32 * 8)) & 0x00ff_00ff);
                    ((a + b + c + d + 0x0002_0002) >> 2) & 0x00ff_00ff
                });
                even | (odd << 8)
            }
            _ => self.blocks()[block * self.samples].ints(simd),
        }
    }
}

/// Copies the 4x4 pixels of a block into the four rows that cross it.
#[inline(always)]
fn put<const BYTES: usize>(rows: &mut [Row; 4], column: usize, pixels: &[u8]) {
    each!(y in 4 => bytemuck::bytes_of_mut(&mut rows[y])[column * 4 * BYTES..][..4 * BYTES].copy_from_slice(&pixels[y * 4 * BYTES..][..4 * BYTES]));
}

/// For each row of blocks in `part`: its first block, and its share of `part`.
#[inline(always)]
fn block_rows(part: Rect) -> impl Iterator<Item = (usize, Rect)> {
    (part.y / 4..(part.top() + 3) / 4)
        .map(move |row| (row as usize % 16 * 16, part.intersect(&Rect { y: row * 4, height: 4, ..part })))
}

#[inline(always)]
fn block_columns(part: Rect) -> std::ops::Range<usize> {
    (part.x % TILE / 4) as usize..(part.x % TILE + part.width + 3) as usize / 4
}

/// Fills the rows that cross a row of blocks with one word for each pixel, or with a wider storage's bytes.
#[inline(always)]
fn read_blocks<S: Simd>(simd: S, tile: &Tile, first_block: usize, part: Rect, storage: Storage, rows: &mut [Row; 4]) {
    let columns = block_columns(part);
    if storage.bytes() <= 4 {
        for group in columns.start / 4..columns.end.div_ceil(4) {
            let crossing = rows_of_blocks(each!(k in 4 => tile.word(simd, first_block + group * 4 + k)));
            each!(y in 4 => rows[y][group] = Lanes::of(crossing[y]));
        }
        return;
    }
    for column in columns {
        let words = format_of(storage).encode(tile.color(simd, first_block + column));
        if storage == Storage::RgbaF32 {
            put::<16>(rows, column, bytemuck::bytes_of(&to_quads(each!(c in 4 => as_floats(words[c])))));
        } else {
            let (low, high) = words[0].interleave(words[1]);
            put::<8>(rows, column, bytemuck::bytes_of(&[Lanes::of(low), Lanes::of(high)]));
        }
    }
}

#[simd]
fn read_tile<S: Simd>(
    simd: S,
    tile: &Tile,
    part: Rect,
    corner: [i32; 2],
    image: &mut ImageViewMut,
    rows: &mut [Row; 4],
) {
    let (storage, stride, size) = (image.storage, image.stride, image.storage.bytes());
    let (left, length) = ((part.x - corner[0]) as usize * size, part.width as usize * size);
    // Another core has often drawn the tile, and plain loads would wait for it a few lines at a time.
    let (memory, row_bytes) = (bytemuck::cast_slice(tile.blocks()), size_of_val(tile.blocks()) / 16);
    let ahead = if tile.uniform().is_none() && part.width == TILE { row_bytes } else { 0 };
    prefetch(memory, part.y as usize / 4 % 16 * row_bytes, 2 * ahead);
    for (first_block, strip) in block_rows(part) {
        if strip.top() + 4 < part.top() {
            prefetch(memory, (first_block / 16 + 2) * row_bytes, ahead);
        }
        read_blocks(simd, tile, first_block, part, storage, rows);
        for y in strip.y..strip.top() {
            let from = &bytemuck::bytes_of(&rows[y as usize % 4])[(part.x % TILE) as usize * size.max(4)..];
            let to = &mut image.bytes[(y - corner[1]) as usize * stride + left..][..length];
            // The next tile's share of the row.
            prefetch(to, length, length);
            let words = from.as_chunks().0.iter().map(|&word| u32::from_ne_bytes(word));
            match storage {
                Storage::R8 => to.iter_mut().zip(words).for_each(|(to, word)| *to = word as u8),
                Storage::R16 => {
                    to.as_chunks_mut().0.iter_mut().zip(words).for_each(|(to, word)| *to = (word as u16).to_ne_bytes())
                }
                Storage::Depth24Stencil8 => {
                    let (shift, kept) = if tile.format == SurfaceFormat::Depth { (8, 0xff) } else { (0, !0xff) };
                    for (to, word) in to.as_chunks_mut().0.iter_mut().zip(words) {
                        *to = (u32::from_ne_bytes(*to) & kept | word << shift).to_ne_bytes();
                    }
                }
                _ if length == 4 * TILE as usize => to[..4 * TILE as usize].copy_from_slice(&from[..4 * TILE as usize]),
                _ => to.copy_from_slice(&from[..length]),
            }
        }
    }
}

/// What a format of one word stores for pixels of one word.
#[inline(always)]
fn encode_word<S: Simd>(format: SurfaceFormat, word: I<S>) -> I<S> {
    match format {
        SurfaceFormat::Rgba8 { alpha: false } => word | 0xff << 24,
        SurfaceFormat::Index { bits } => word & ((1 << bits) - 1),
        SurfaceFormat::Depth => shift_down(word, 8),
        SurfaceFormat::Stencil => word & 0xff,
        _ => word,
    }
}

/// The words of a tile's format for the block that lies under four rows of an image.
#[inline(always)]
fn encode_block<S: Simd>(
    simd: S,
    format: SurfaceFormat,
    storage: Storage,
    rows: [&[u8]; 4],
    column: usize,
) -> [I<S>; 4] {
    #[inline(always)]
    fn take<T: bytemuck::Pod>(rows: [&[u8]; 4], column: usize) -> [T; 4] {
        each!(y in 4 => bytemuck::pod_read_unaligned(&rows[y][column * size_of::<T>()..][..size_of::<T>()]))
    }
    let word = match storage {
        Storage::R8 => I::load_array(simd, bytemuck::cast::<_, [u8; 16]>(take::<[u8; 4]>(rows, column)).map(i32::from)),
        Storage::R16 => {
            I::load_array(simd, bytemuck::cast::<_, [u16; 16]>(take::<[u16; 4]>(rows, column)).map(i32::from))
        }
        Storage::Rgba8 | Storage::Depth24Stencil8 => join_rows(simd, take(rows, column)),
        Storage::Rgba16 => {
            let [low, high]: [[i32; 16]; 2] = bytemuck::cast(take::<[i32; 8]>(rows, column));
            let (rg, ba) = I::load_array(simd, low).deinterleave(I::load_array(simd, high));
            return format.encode(format_of(storage).decode([rg, ba, rg, ba]));
        }
        Storage::RgbaF32 => return format.encode(from_quads(simd, &bytemuck::cast(take::<[Quad; 4]>(rows, column)))),
    };
    if format.words() == 1 {
        [encode_word(format, word); 4]
    } else {
        format.encode(format_of(storage).decode([word; 4]))
    }
}

/// Writes the `part` of a tile.
#[simd]
pub(crate) fn write_tile<S: Simd>(simd: S, tile: &mut Tile, part: Rect, image: &PartRows, writable: Words) {
    image.prefetch(0, PREFETCH_ROWS);
    let (format, samples, size) = (tile.format, tile.samples, image.storage.bytes());
    let left = part.x % TILE;
    let blocks = tile.blocks_mut();
    let moves_words = size == 4 && format.words() == 1 && samples == 1 && writable == SurfaceFormat::ALL_BITS;
    let mut copies = None;
    for (first_block, strip) in block_rows(part) {
        image.prefetch((strip.y - part.y) as usize + PREFETCH_ROWS, strip.height as usize);
        let mut rows =
            each!(k in 4 => image.rows[((strip.y & !3 | k as i32).clamp(strip.y, strip.top() - 1) - part.y) as usize]);
        if part.width < TILE {
            let copies: &mut [Row; 4] = copies.get_or_insert_default();
            each!(y in 4 => bytemuck::bytes_of_mut(&mut copies[y])[left as usize * size..][..rows[y].len()].copy_from_slice(rows[y]));
            rows = each!(y in 4 => bytemuck::bytes_of(&copies[y]));
        } else if moves_words && strip.height == 4 {
            for (group, blocks) in blocks[first_block..][..16].as_chunks_mut::<4>().0.iter_mut().enumerate() {
                let words =
                    each!(y in 4 => I::load_array(simd, bytemuck::pod_read_unaligned(&rows[y][group * 64..][..64])));
                // The transposition is its own inverse.
                let words = rows_of_blocks(words);
                each!(k in 4 => blocks[k] = Lanes::of(encode_word(format, words[k])));
            }
            continue;
        }
        let y = Lanes::ROW.ints(simd) + (strip.y & !3);
        let in_rows = y.simd_ge(strip.y) & y.simd_lt(strip.top());
        for column in block_columns(part) {
            let x = Lanes::COLUMN.ints(simd) + column as i32 * 4;
            let covered = in_rows & x.simd_ge(left) & x.simd_lt(left + part.width);
            let words = encode_block(simd, format, image.storage, rows, column);
            for sample in 0..samples {
                format.store(blocks, (first_block + column) * samples + sample, words, covered, writable);
            }
        }
    }
}

fn area_of(corner: [i32; 2], width: u32, height: u32) -> Rect {
    Rect { x: corner[0], y: corner[1], ..Rect::of_size([width, height]) }
}

/// Where a pixel's first word lies in its tile: the block, and the lane.
fn locate(x: i32, y: i32) -> (usize, usize) {
    ((y % TILE / 4 * 16 + x % TILE / 4) as usize, (y % 4 * 4 + x % 4) as usize)
}

impl Surface {
    /// Copies out the pixels from `corner` up. What lies outside the surface is left as it is in `image`.
    ///
    /// Colour is the mean of the samples, as `Rgba8`, `Rgba16` (both clamped to `[0, 1]`) or `RgbaF32`. An index is
    /// `R16`, and stencil is `R8`. With `Depth24Stencil8`, depth and stencil each replace only their own bits.
    pub fn read(&self, corner: [i32; 2], image: &mut ImageViewMut) {
        let rows = &mut Default::default();
        for part in self.parts(area_of(corner, image.width, image.height)) {
            dispatch!(level(), simd => read_tile(simd, &self.lock(part.x, part.y), part, corner, image, rows));
        }
    }

    /// The inverse of `read`. Every sample takes the pixel's value.
    pub fn write(&self, corner: [i32; 2], image: &ImageView) {
        for part in self.parts(area_of(corner, image.width, image.height)) {
            let tile = &mut self.lock(part.x, part.y);
            let rows = PartRows::new(image, part, (part.x - corner[0]) as usize, |y| (part.y - corner[1]) as usize + y);
            dispatch!(level(), simd => write_tile(simd, tile, part, &rows, SurfaceFormat::ALL_BITS));
        }
    }

    /// Copies `area` of a surface with the same format and samples to `corner`, sample for sample.
    pub fn copy_from(&self, source: &Surface, area: Rect, corner: [i32; 2]) {
        if (area, corner, self.size) == (Rect::of_size(self.size), [0, 0], source.size) && self.id != source.id {
            for (to, from) in self.tiles.iter().zip(&source.tiles) {
                let first = (self.id < source.id).then(|| to.lock());
                let mut from = from.lock();
                first.unwrap_or_else(|| to.lock()).copy_from(&mut from);
            }
            return;
        }
        let [dx, dy] = [corner[0].saturating_sub(area.x), corner[1].saturating_sub(area.y)];
        let per_block = self.samples * self.format.words();
        // One tile is locked at a time, since the two surfaces may be the same.
        let mut copy = Vec::new();
        for from in source.parts(area) {
            let uniform = {
                let tile = source.lock(from.x, from.y);
                if tile.uniform().is_none() {
                    tile.blocks().clone_into(&mut copy);
                }
                tile.uniform()
            };
            for to in self.parts(Rect { x: from.x.saturating_add(dx), y: from.y.saturating_add(dy), ..from }) {
                let mut tile = self.lock(to.x, to.y);
                match uniform {
                    Some(words) if to.width == TILE && to.height == TILE => tile.fill(words),
                    None if to.width == TILE && to.height == TILE => tile.blocks_mut().copy_from_slice(&copy),
                    _ => {
                        let blocks = tile.blocks_mut();
                        for (x, y) in (to.y..to.top()).flat_map(|y| (to.x..to.right()).map(move |x| (x, y))) {
                            let ((block, lane), (from_block, from_lane)) = (locate(x, y), locate(x - dx, y - dy));
                            for n in 0..per_block {
                                blocks[block * per_block + n].0[lane] = uniform.map_or_else(
                                    || copy[from_block * per_block + n].0[from_lane],
                                    |words| words[n % self.format.words()],
                                );
                            }
                        }
                    }
                }
            }
        }
    }
}
