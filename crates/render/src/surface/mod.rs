//! Buffers, stored as the rasterizer wants them: tiles of 64x64 pixels, each 16x16 blocks of 4x4.
//!
//! A block is one vector for each word of each sample. A clear of a whole tile only notes its value, so the memory
//! of a tile that nothing draws on is never touched.

mod canvas;
mod format;
mod transfer;

use std::ptr::NonNull;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use afterglow_pixel::{OutOfMemory, zeroed_vec};
pub use canvas::{Canvas, CanvasContents};
pub(crate) use canvas::{SharedCanvas, resolve_tile};
pub use format::SurfaceFormat;
pub(crate) use format::{MAX_DEPTH, Words};
use parking_lot::{Mutex, MutexGuard};
pub(crate) use transfer::{PartRows, write_tile};

use crate::lanes::{LANES, Lanes};
use crate::{MAX_SIZE, Rect, SAMPLES};

pub(crate) const TILE: i32 = 64;
pub(crate) const TILE_BLOCKS: usize = 256;

/// The tiles that cover a size, numbered row by row.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TileGrid {
    pub columns: usize,
    pub rows: usize,
}

impl TileGrid {
    pub fn covering(size: [u32; 2]) -> Self {
        let [columns, rows] = size.map(|side| side.div_ceil(TILE as u32) as usize);
        Self { columns, rows }
    }

    pub fn count(self) -> usize {
        self.columns * self.rows
    }

    pub fn area(self, tile: usize) -> Rect {
        Rect {
            x: (tile % self.columns) as i32 * TILE,
            y: (tile / self.columns) as i32 * TILE,
            width: TILE,
            height: TILE,
        }
    }
}

/// What a tile holds. Equal values of one tile mean equal pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Content {
    /// Every sample has these words, whatever the memory says.
    Uniform(Words),
    /// The tile's version when it was last open for writing.
    Drawn(u64),
}

/// A tile's worth of an allocation.
#[derive(Clone, Debug)]
struct Memory {
    blocks: NonNull<[Lanes]>,
    _allocation: Arc<Vec<u128>>,
}

// SAFETY: a tile only writes to memory that no other tile has.
unsafe impl Send for Memory {}

#[derive(Debug)]
pub(crate) struct Tile {
    memory: Memory,
    /// After a copy two tiles have one memory. The first to be written moves to the other memory, which waits here.
    spare: Option<Arc<Mutex<Option<Memory>>>>,
    content: Content,
    version: u64,
    pub format: SurfaceFormat,
    pub samples: usize,
}

impl Tile {
    pub fn fill(&mut self, words: Words) {
        self.content = Content::Uniform(words);
    }

    pub fn uniform(&self) -> Option<Words> {
        match self.content {
            Content::Uniform(words) => Some(words),
            Content::Drawn(_) => None,
        }
    }

    /// Word `w` of sample `s` of block `b` is at `(b * samples + s) * words + w`.
    #[inline(always)]
    pub fn blocks_mut(&mut self) -> &mut [Lanes] {
        if self.spare.is_some() {
            self.stop_sharing();
        }
        // SAFETY: the allocation lives, no other tile has this part of it, and `self` is borrowed exclusively.
        let blocks = unsafe { self.memory.blocks.as_mut() };
        if let Content::Uniform(words) = self.content {
            let pattern = words.map(|word| Lanes([word; LANES]));
            match self.format.words() {
                1 => blocks.fill(pattern[0]),
                2 => blocks.as_chunks_mut().0.fill([pattern[0], pattern[1]]),
                _ => blocks.as_chunks_mut().0.fill(pattern),
            }
        }
        self.version += 1;
        self.content = Content::Drawn(self.version);
        blocks
    }

    #[inline(never)]
    fn stop_sharing(&mut self) {
        let Some(spare) = self.spare.take() else { return };
        // The lock keeps the other tile from writing until the copy is made.
        let mut spare = spare.lock();
        if let Some(mut memory) = spare.take() {
            if self.uniform().is_none() {
                // SAFETY: no tile has the spare memory.
                unsafe { memory.blocks.as_mut() }.copy_from_slice(self.blocks());
            }
            self.memory = memory;
        }
    }

    /// Takes all of a tile with the same format and samples. Nothing is copied if either is cleared before it is drawn
    /// on, as a back buffer is after a swap.
    fn copy_from(&mut self, source: &mut Tile) {
        assert!(self.memory.blocks.len() == source.memory.blocks.len());
        self.fill(source.uniform().unwrap_or_default());
        if source.uniform().is_none() {
            self.stop_sharing();
            source.stop_sharing();
            let spare = Arc::new(Mutex::new(Some(std::mem::replace(&mut self.memory, source.memory.clone()))));
            (self.spare, source.spare) = (Some(spare.clone()), Some(spare));
            self.version += 1;
            self.content = Content::Drawn(self.version);
        }
    }

    /// Stale while the tile is uniform.
    #[inline(always)]
    pub fn blocks(&self) -> &[Lanes] {
        // SAFETY: the allocation lives, and nothing writes to memory while two tiles have it.
        unsafe { self.memory.blocks.as_ref() }
    }
}

/// One buffer of a framebuffer. It starts as zeros, and may be used from any thread.
///
/// Its own methods act at once: finish the renderer first.
#[derive(Debug)]
pub struct Surface {
    id: u64,
    format: SurfaceFormat,
    size: [u32; 2],
    samples: usize,
    tiles: Vec<Mutex<Tile>>,
}

impl Surface {
    pub fn new(format: SurfaceFormat, size: [u32; 2], multisampled: bool) -> Result<Arc<Self>, OutOfMemory> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(1);
        // X windows may be up to twice the largest viewport.
        if size.iter().any(|&side| side > 2 * MAX_SIZE) {
            return Err(OutOfMemory);
        }
        let samples = if multisampled { SAMPLES } else { 1 };
        let (count, tile_len) = (TileGrid::covering(size).count(), TILE_BLOCKS * samples * format.words());
        // One vector more than needed leaves room to align them.
        let mut memory = zeroed_vec::<u128>((count * tile_len + 1) * size_of::<Lanes>() / size_of::<u128>())?;
        let aligned = NonNull::from(bytemuck::pod_align_to_mut::<u128, Lanes>(&mut memory).1).cast::<Lanes>();
        let (allocation, mut tiles) = (Arc::new(memory), Vec::new());
        tiles.try_reserve_exact(count).map_err(|_| OutOfMemory)?;
        let content = Content::Uniform(format.encode_value([0.0; 4]));
        tiles.extend((0..count).map(|tile| {
            // SAFETY: the aligned part has room for every tile.
            let blocks = NonNull::slice_from_raw_parts(unsafe { aligned.add(tile * tile_len) }, tile_len);
            let memory = Memory { blocks, _allocation: allocation.clone() };
            Mutex::new(Tile { memory, spare: None, content, version: 0, format, samples })
        }));
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        Ok(Arc::new(Self { id, format, size, samples, tiles }))
    }

    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    pub fn format(&self) -> SurfaceFormat {
        self.format
    }

    pub fn is_multisampled(&self) -> bool {
        self.samples > 1
    }

    /// Orders locks: whoever holds the tiles of several surfaces takes them by rising id.
    pub(crate) fn id(&self) -> u64 {
        self.id
    }

    /// Locks the tile that holds a pixel.
    pub(crate) fn lock(&self, x: i32, y: i32) -> MutexGuard<'_, Tile> {
        self.tiles[(y / TILE) as usize * TileGrid::covering(self.size).columns + (x / TILE) as usize].lock()
    }

    /// Cuts an area along the edges of the tiles, and drops what is outside.
    fn parts(&self, area: Rect) -> impl Iterator<Item = Rect> + use<> {
        let area = area.intersect(&Rect::of_size(self.size));
        let span =
            move |start: i32, end: i32| if area.is_empty() { 0..0 } else { start / TILE..(end + TILE - 1) / TILE };
        span(area.y, area.top()).flat_map(move |row| {
            span(area.x, area.right())
                .map(move |column| area.intersect(&Rect { x: column * TILE, y: row * TILE, width: TILE, height: TILE }))
        })
    }
}
