//! Binning: culling primitives, and listing each under the tiles that it may touch.

use afterglow_pixel::OutOfMemory;

use super::*;
use crate::fragment::{Pipeline, Stage};
use crate::queue::{Action, Recording};
use crate::surface::{TILE, TileGrid};

const TILE_SHIFT: u32 = TILE.ilog2();
/// An entry that spans more tiles is listed once and tested by every tile, so that memory grows with the number of
/// primitives and not with their size.
const MAX_LISTINGS: usize = 24;

/// What a tile does with an entry.
#[derive(Debug)]
pub enum Task {
    Draw(Pipeline),
    /// The recorded command that the entry names.
    Command,
}

/// A primitive whose corners are offsets of quads, with its task in the upper half of its flags. The entry of a
/// recorded command has that command's number as its second corner.
pub type Entry = Primitive;

impl Entry {
    pub fn new(corners: [u32; 3], task: usize) -> Self {
        Self { corners, flags: (task << 16) as u32 }
    }

    pub fn task(&self) -> usize {
        self.flags as usize >> 16
    }
}

/// The first and last tile, by column and then by row.
type TileSpan = [[u16; 2]; 2];

/// The geometry stage's output for a chunk.
#[derive(Debug, Default)]
pub struct Binned {
    pub rows: Vec<Row>,
    pub tasks: Vec<Task>,
    pub stages: Vec<Stage>,
    entries: Vec<Entry>,
    grid: TileGrid,
    /// Entry numbers, sorted by tile. Tile `t` has those from `starts[t]` to `starts[t + 1]`.
    listed: Vec<u32>,
    starts: Vec<u32>,
    wide: Vec<(u32, TileSpan)>,
}

/// A tile, and an entry that may touch it.
pub type Listing = [u32; 2];

impl Binned {
    pub fn clear(&mut self) {
        self.rows.clear();
        self.tasks.clear();
        self.stages.clear();
        self.entries.clear();
        self.listed.clear();
        self.starts.clear();
        self.wide.clear();
    }

    pub fn begin(&mut self, size: [u32; 2]) {
        self.grid = TileGrid::covering(size);
    }

    pub fn footprint(&self) -> usize {
        fn bytes<T>(vector: &Vec<T>) -> usize {
            vector.capacity() * size_of::<T>()
        }
        bytes(&self.rows) + bytes(&self.entries) + bytes(&self.listed) + bytes(&self.starts) + bytes(&self.wide)
    }

    /// A rough measure of the work that it gives the tiles.
    pub fn tile_visits(&self) -> usize {
        self.listed.len() + self.wide.len() * MAX_LISTINGS
    }

    /// After a fault, the chunk's drawing is lost, but the window must still get what was drawn before.
    pub fn keep_only_resolves(&mut self, recording: &Recording) {
        self.clear();
        if let Some(command) =
            recording.commands.iter().position(|command| matches!(command.action, Action::Resolve(..)))
        {
            self.tasks.push(Task::Command);
            self.entries.push(Entry::new([0, command as u32, 0], 0));
            self.wide.push((0, [[0, u16::MAX]; 2]));
        }
    }

    /// Lists one entry for the tiles under `area`, which is within the target.
    pub fn add(&mut self, entry: Entry, area: Rect, listings: &mut Vec<Listing>) {
        if !area.is_empty() {
            let span =
                [[area.x, area.right() - 1], [area.y, area.top() - 1]].map(|ends| ends.map(|end| (end / TILE) as u16));
            list(self.entries.len() as u32, span, self.grid, listings, &mut self.wide);
            self.entries.push(entry);
        }
    }

    pub fn split(&mut self) -> (&mut Vec<Row>, Bins<'_>) {
        let Self { rows, tasks, stages, entries, grid, wide, .. } = self;
        (rows, Bins { tasks, stages, entries, grid: *grid, wide })
    }

    /// Sorts the listings by tile, keeping their order within each.
    pub fn sort(&mut self, listings: &[Listing]) -> Result<(), OutOfMemory> {
        if listings.is_empty() {
            return Ok(());
        }
        self.starts
            .try_reserve(self.grid.count() + 2)
            .and(self.listed.try_reserve(listings.len()))
            .map_err(|_| OutOfMemory)?;
        self.starts.resize(self.grid.count() + 2, 0);
        self.listed.resize(listings.len(), 0);
        // Neighbours mostly share a tile. Counting such a run in a register spares each a wait for the last store.
        let runs = || listings.chunk_by(|a, b| a[0] == b[0]);
        runs().for_each(|run| self.starts[run[0][0] as usize + 2] += run.len() as u32);
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        for run in runs() {
            let next = &mut self.starts[run[0][0] as usize + 1];
            self.listed[*next as usize..].iter_mut().zip(run).for_each(|(place, listing)| *place = listing[1]);
            *next += run.len() as u32;
        }
        Ok(())
    }

    /// Appends a tile's entries, in order, and asks for their vertices.
    #[inline(always)]
    pub fn append_entries(&self, tile: usize, area: Rect, out: &mut Vec<Entry>) -> Result<(), OutOfMemory> {
        /// More than this would push the first out of the cache before they are used.
        const PREFETCHED: usize = 2048;
        let mut listed = match self.starts.get(tile..tile + 2) {
            Some(&[start, end]) => &self.listed[start as usize..end as usize],
            _ => &[],
        };
        out.try_reserve(listed.len() + self.wide.len()).map_err(|_| OutOfMemory)?;
        let (start, entry) = (out.len(), |&number: &u32| self.entries[number as usize]);
        let [column, row] = [area.x, area.y].map(|position| (position / TILE) as u16);
        for (number, [columns, rows]) in &self.wide {
            if (columns[0] <= column) & (column <= columns[1]) & (rows[0] <= row) & (row <= rows[1]) {
                let (before, after) = listed.split_at(listed.iter().take_while(|&other| other < number).count());
                out.extend(before.iter().chain([number]).map(entry));
                listed = after;
            }
        }
        out.extend(listed.iter().map(entry));
        let quads: &[Quad] = bytemuck::cast_slice(&self.rows);
        for entry in out.iter().take(PREFETCHED).skip(start) {
            each!(row in 2 => prefetch(quads, entry.corners[2] as usize + row * LANES));
        }
        Ok(())
    }
}

#[inline(always)]
fn list(
    entry: u32,
    span @ [columns, rows]: TileSpan,
    grid: TileGrid,
    listings: &mut Vec<Listing>,
    wide: &mut Vec<(u32, TileSpan)>,
) {
    if usize::from(columns[1] - columns[0] + 1) * usize::from(rows[1] - rows[0] + 1) > MAX_LISTINGS {
        return wide.push((entry, span));
    }
    for row in rows[0]..rows[1] + 1 {
        for column in columns[0]..columns[1] + 1 {
            listings.push([u32::from(row) * grid.columns as u32 + u32::from(column), entry]);
        }
    }
}

/// Sixteen primitives, from the front of a list that may be shorter: three corners and the flags.
#[inline(always)]
pub fn load_primitives<S: Simd>(simd: S, primitives: &[Primitive]) -> [I<S>; 4] {
    let quads: &[Quad] = bytemuck::cast_slice(primitives);
    let fields = match quads.first_chunk() {
        Some(quads) => from_quads(simd, quads),
        None => gather_quads::<S, 16>(bytemuck::cast_slice(quads), Lanes::NUMBER.ints(simd)),
    };
    each!(field in 4 => as_ints(fields[field]))
}

/// The lanes that survive culling, and those that face back.
#[inline(always)]
pub fn cull<S: Simd>(area: F<S>, polygon: &PolygonState) -> (Mask<S>, Mask<S>) {
    let back = if polygon.front_is_clockwise { area.simd_gt(0.0) } else { area.simd_lt(0.0) };
    let [keep_front, keep_back] = each!(side in 2 => Mask::splat(area.simd, !polygon.cull[side]));
    ((back & keep_back) | (!back & keep_front), back)
}

/// The parts of a [`Binned`] that binning adds to, while the vertices borrow its rows.
pub struct Bins<'a> {
    tasks: &'a mut Vec<Task>,
    pub stages: &'a mut Vec<Stage>,
    pub entries: &'a mut Vec<Entry>,
    grid: TileGrid,
    wide: &'a mut Vec<(u32, TileSpan)>,
}

impl Bins<'_> {
    pub fn add_task(&mut self, task: Task) -> usize {
        assert!(self.tasks.len() <= u16::MAX.into(), "a chunk's cost limits its tasks");
        self.tasks.push(task);
        self.tasks.len() - 1
    }

    /// Bins primitives that need no more clipping.
    #[simd]
    pub fn add_primitives<S: Simd>(
        &mut self,
        simd: S,
        primitives: &[Primitive],
        vertices: &Vertices,
        task: usize,
        polygon: &PolygonState,
        listings: &mut Vec<Listing>,
    ) -> Result<(), OutOfMemory> {
        let Task::Draw(Pipeline { coverage, .. }) = self.tasks[task] else { return Ok(()) };
        self.entries
            .try_reserve(primitives.len())
            .and(listings.try_reserve(4 * primitives.len()))
            .map_err(|_| OutOfMemory)?;
        for group in primitives.chunks(LANES) {
            let [a, b, c, flags] = load_primitives(simd, group);
            let offsets = each!(k in 3 => vertices.offsets([a, b, c][k]));
            let mut flags = (flags & Primitive::BINNED_FLAGS as i32) | (task << 16) as i32;
            let (window, size) = coverage.gather(vertices.rows, offsets);
            let extent = coverage.extent(&window, size, coverage.area);
            let mut visible = has_pixels(extent);
            if coverage.shape == Shape::Triangle {
                let area = signed_area(&window);
                let (kept, back) = cull(area, polygon);
                visible &= kept & area.simd_ne(0.0);
                flags = back.select(flags | Primitive::BACK as i32, flags);
            }
            let visible = bits(visible) & first_lanes(group.len());
            if visible == 0 {
                continue;
            }

            let entries: [Entry; LANES] =
                bytemuck::cast(to_quads(each!(k in 4 => as_floats([offsets[0], offsets[1], offsets[2], flags][k]))));
            let tiles = each!(axis in 2 => [extent[axis][0] >> TILE_SHIFT, (extent[axis][1] - 1) >> TILE_SHIFT]);
            let in_one_tile = bits(tiles[0][0].simd_eq(tiles[0][1]) & tiles[1][0].simd_eq(tiles[1][1]));
            let first_tile = Lanes::of(tiles[1][0] * self.grid.columns as i32 + tiles[0][0]);
            let tiles = each!(axis in 2 => each!(end in 2 => Lanes::of(tiles[axis][end])));
            for lane in set_bits(visible) {
                let entry = self.entries.len() as u32;
                self.entries.push(entries[lane]);
                if in_one_tile >> lane & 1 != 0 {
                    listings.push([first_tile.0[lane] as u32, entry]);
                } else {
                    list(
                        entry,
                        each!(axis in 2 => each!(end in 2 => tiles[axis][end].0[lane] as u16)),
                        self.grid,
                        listings,
                        self.wide,
                    );
                }
            }
        }
        Ok(())
    }
}
