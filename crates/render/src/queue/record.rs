//! Turning commands into chunks, on the caller's thread.

use std::ptr::NonNull;
use std::sync::Arc;

use afterglow_pixel::OutOfMemory;
use fearless_simd::Level;

use super::*;
use crate::geometry::UnitCoords;
use crate::surface::SharedCanvas;
use crate::target::Slot;
use crate::*;

/// Enough work to be worth handing over, and little enough to share out evenly.
const CHUNK_COST: usize = 4096;
/// A stipple pattern starts again in each chunk.
const STIPPLED_CHUNK_COST: usize = 16 * CHUNK_COST;
const COMMAND_COST: usize = 16;
const BITMAP_COST: usize = 4;
/// More than this is cheaper to read in place, and wait, than to copy.
const COPY_LIMIT: usize = 512 << 10;

/// The state in force.
#[derive(Debug, Default)]
pub struct State {
    pub matrices: Matrices,
    pub raster: Raster,
    pub fragment: Fragment,
    pub lighting: Option<Lighting>,
    pub units: [Option<TextureUnit>; MAX_TEXTURE_UNITS],
    pub transforms: [TexCoordTransform; MAX_TEXTURE_UNITS],
}

/// The parts of the state that the open chunk has an up-to-date copy of.
#[derive(Debug, Default)]
pub struct Copied {
    pub matrices: bool,
    pub raster: bool,
    pub fragment: bool,
    pub lighting: bool,
    pub units: bool,
    pub coords: bool,
}

pub struct Recorder {
    pub state: State,
    pub copied: Copied,
    pub attachments: Arc<Attachments>,
    pub queue: Arc<Queue>,
    chunk: Chunk,
    index: StateIndex,
    /// Nothing has been submitted since the last finish.
    idle: bool,
}

fn push<T>(values: &mut Vec<T>, value: T) -> usize {
    values.push(value);
    values.len() - 1
}

fn push_if_new<T: PartialEq + Copy>(values: &mut Vec<T>, value: &T) -> usize {
    if values.last() == Some(value) { values.len() - 1 } else { push(values, *value) }
}

fn lend(bytes: Bytes) -> Data {
    match bytes {
        Bytes::Borrowed(bytes) => Data::Lent(NonNull::from(bytes)),
        Bytes::Shared { buffer, offset } => Data::Shared(buffer.clone(), offset),
    }
}

/// Waits, even while unwinding, until the workers have done with the caller's memory.
struct Lending<'a>(&'a mut Recorder, Goal);

impl Drop for Lending<'_> {
    fn drop(&mut self) {
        self.0.wait_for(self.1);
    }
}

impl Recorder {
    pub fn new(level: Level) -> Self {
        Self {
            state: State::default(),
            copied: Copied::default(),
            attachments: Arc::default(),
            queue: Queue::new(level),
            chunk: Chunk::default(),
            index: StateIndex::default(),
            idle: true,
        }
    }

    pub fn attach(&mut self, attachments: Attachments) {
        if !attachments.is_same(&self.attachments) {
            self.submit(true);
            self.attachments = Arc::new(attachments);
        }
    }

    fn submit(&mut self, wake_workers: bool) {
        if self.chunk.recording.commands.is_empty() {
            return;
        }
        self.chunk.recording.attachments = self.attachments.clone();
        self.copied = Copied::default();
        self.idle = false;
        self.queue.submit(&mut self.chunk, wake_workers);
    }

    pub fn wait_for(&mut self, goal: Goal) {
        // If there is much to bin, the workers had better be awake by the time it is done.
        self.submit(goal == Goal::Drawn && self.chunk.recording.cost > CHUNK_COST / 16);
        if !self.idle {
            self.queue.work_until(goal);
            self.idle = goal == Goal::Drawn;
        }
    }

    fn copy_state(&mut self) -> StateIndex {
        let (state, recording, index) = (&self.state, &mut self.chunk.recording, &mut self.index);
        let is_stale = |copied: &mut bool| !std::mem::replace(copied, true);
        if is_stale(&mut self.copied.raster) {
            index.raster = push(&mut recording.rasters, state.raster) as u16;
        }
        if is_stale(&mut self.copied.fragment) {
            index.fragment = push(&mut recording.fragments, state.fragment.clone()) as u16;
        }
        if is_stale(&mut self.copied.lighting) {
            index.lighting =
                state.lighting.as_ref().map(|lighting| push_if_new(&mut recording.lightings, lighting) as u16);
        }
        if is_stale(&mut self.copied.units) {
            index.first_unit = recording.units.len() as u16;
            recording.units.extend(state.units.iter().flatten().cloned());
            index.units = recording.units.len() as u16 - index.first_unit;
        }
        if is_stale(&mut self.copied.coords) {
            index.first_coords = recording.coords.len() as u16;
            let enabled = (0..MAX_TEXTURE_UNITS).filter(|&unit| state.units[unit].is_some());
            recording.coords.extend(enabled.map(|unit| UnitCoords::new(unit, &state.transforms[unit])));
        }
        *index
    }

    pub fn record(&mut self, action: Action) {
        self.record_costing(action, COMMAND_COST);
    }

    fn record_costing(&mut self, action: Action, cost: usize) {
        let state = self.copy_state();
        let recording = &mut self.chunk.recording;
        recording.commands.push(Command { state, action });
        recording.cost += cost;
        if recording.cost >= CHUNK_COST || recording.bytes.len() >= COPY_LIMIT {
            self.submit(true);
        }
    }

    fn record_draw(&mut self, source: Source, current: &Current, primitives: usize) {
        let recording = &mut self.chunk.recording;
        if !std::mem::replace(&mut self.copied.matrices, true) {
            recording.matrices.push(self.state.matrices);
        }
        let (matrices, current) = (recording.matrices.len() - 1, push(&mut recording.currents, *current));
        self.record_costing(Action::Draw { source, matrices, current }, COMMAND_COST + primitives);
    }

    fn chunk_cost(&self) -> usize {
        if self.state.raster.line.stipple.is_some() { STIPPLED_CHUNK_COST } else { CHUNK_COST }
    }

    pub fn draw_mesh(&mut self, mesh: &Arc<Mesh>, current: &Current) {
        let (mut first, mut primitives) = (0, 0);
        for (index, part) in mesh.parts.iter().enumerate() {
            primitives += part.primitives.len();
            if primitives >= self.chunk_cost() || index + 1 == mesh.parts.len() {
                self.record_draw(Source::Mesh { mesh: mesh.clone(), parts: first..index + 1 }, current, primitives);
                (first, primitives) = (index + 1, 0);
            }
        }
    }

    pub fn draw_arrays(&mut self, draw: &Draw, current: &Current) -> Result<(), OutOfMemory> {
        let primitives: usize = draw.spans().map(|span| span.len()).sum();
        if primitives == 0 {
            return Ok(());
        }
        let is_borrowed = |data: &Bytes| matches!(data, Bytes::Borrowed(_));
        let borrows_arrays = draw.arrays.iter().any(|array| is_borrowed(&array.data));
        if !borrows_arrays && !draw.indices.is_some_and(|indices| is_borrowed(&indices.data)) {
            self.draw_in_place(draw, current);
        } else if primitives > 4 * CHUNK_COST || !self.draw_copy(draw, current, primitives, borrows_arrays)? {
            Lending(self, Goal::Binned).0.draw_in_place(draw, current);
        }
        Ok(())
    }

    /// Shares a draw of any length out among chunks.
    fn draw_in_place(&mut self, draw: &Draw, current: &Current) {
        let limit = self.chunk_cost();
        let mut spans = draw.spans().flat_map(|span| span.pieces(limit)).peekable();
        while spans.peek().is_some() {
            let recording = &mut self.chunk.recording;
            let (first_span, first_array, mut primitives) = (recording.spans.len(), recording.arrays.len(), 0);
            while let Some(span) = spans.next_if(|_| primitives < limit) {
                primitives += span.len();
                recording.spans.push(span);
            }
            let stored = |array: &Array| StoredArray {
                attribute: array.attribute,
                format: array.format,
                data: lend(array.data),
            };
            recording.arrays.extend(draw.arrays.iter().map(stored));
            let source = Source::Arrays {
                arrays: first_array..recording.arrays.len(),
                indices: draw.indices.map(|indices| (indices.kind, lend(indices.data))),
                spans: first_span..recording.spans.len(),
                first_vertex: 0,
            };
            self.record_draw(source, current, primitives);
        }
    }

    /// Records a draw with a copy of the caller's data, unless that is too large.
    fn draw_copy(
        &mut self,
        draw: &Draw,
        current: &Current,
        primitives: usize,
        borrows_arrays: bool,
    ) -> Result<bool, OutOfMemory> {
        let [first, last] = if borrows_arrays { draw.vertex_range() } else { [0, 0] };
        let start_of = |array: &Array| (first as usize).saturating_mul(array.format.stride);
        let used = |array: &Array| {
            let Bytes::Borrowed(bytes) = array.data else { return None };
            let end = (last as usize).saturating_mul(array.format.stride).saturating_add(array.format.element_bytes());
            Some(bytes[start_of(array).min(bytes.len())..end.min(bytes.len())].as_ptr_range())
        };
        // Interleaved arrays are copied once, as the stretch that holds them all.
        let mut stretches: [Option<std::ops::Range<*const u8>>; Attribute::COUNT] = Default::default();
        let mut homes = [0; Attribute::COUNT];
        for (home, range) in homes.iter_mut().zip(draw.arrays).filter_map(|(home, array)| Some((home, used(array)?))) {
            let fits = |stretch: &Option<std::ops::Range<_>>| {
                stretch.as_ref().is_none_or(|s| s.start < range.end && range.start < s.end)
            };
            *home = stretches.iter().position(fits).unwrap_or_default();
            let stretch = stretches[*home].get_or_insert(range.clone());
            *stretch = stretch.start.min(range.start)..stretch.end.max(range.end);
        }
        let len = |range: &std::ops::Range<*const u8>| range.end.addr() - range.start.addr();
        let index_bytes = draw
            .indices
            .map_or(0, |indices| indices.data.as_slice().len() * matches!(indices.data, Bytes::Borrowed(_)) as usize);
        let bytes = index_bytes + stretches.iter().map_while(Option::as_ref).map(len).sum::<usize>();
        // A few primitives picked from a large array are quicker to process than the array is to copy.
        if bytes > COPY_LIMIT.min((32 << 10) + primitives * 512) {
            return Ok(false);
        }

        let recording = &mut self.chunk.recording;
        let mut starts = [0; Attribute::COUNT];
        for (start, stretch) in starts.iter_mut().zip(stretches.iter().map_while(Option::as_ref)) {
            // SAFETY: the stretch is the union of borrowed slices that overlap, and so lie in one allocation.
            *start = recording.copy(unsafe { std::slice::from_raw_parts(stretch.start, len(stretch)) })?;
        }
        let indices = match draw.indices {
            Some(Indices { kind, data: Bytes::Borrowed(bytes) }) => {
                Some((kind, Recording::copied(recording.copy(bytes)?, bytes.len())))
            }
            indices => indices.map(|indices| (indices.kind, lend(indices.data))),
        };
        let (first_span, first_array) = (recording.spans.len(), recording.arrays.len());
        recording.spans.extend(draw.spans());
        for (array, home) in draw.arrays.iter().zip(homes) {
            let data = match (array.data, used(array).zip(stretches[home].as_ref())) {
                (Bytes::Shared { buffer, offset }, _) => {
                    Data::Shared(buffer.clone(), offset.saturating_add(start_of(array)))
                }
                (_, Some((range, stretch))) => {
                    Recording::copied(starts[home] + len(&(stretch.start..range.start)), len(&range))
                }
                (_, None) => Data::Copied(0..0),
            };
            recording.arrays.push(StoredArray { attribute: array.attribute, format: array.format, data });
        }
        let (arrays, spans) = (first_array..recording.arrays.len(), first_span..recording.spans.len());
        self.record_draw(Source::Arrays { arrays, indices, spans, first_vertex: first }, current, primitives);
        Ok(true)
    }

    fn raster_vertex(&mut self, raster: &ShadedVertex) -> usize {
        let vertices = &mut self.chunk.recording.raster_vertices;
        // Text moves the raster position for each glyph, and changes nothing else.
        let same = |last: &ShadedVertex| {
            (last.window[2], last.color, last.secondary_color, last.fog)
                == (raster.window[2], raster.color, raster.secondary_color, raster.fog)
                && (self.copied.units && self.index.units == 0 || last.tex_coords == raster.tex_coords)
        };
        if vertices.last().is_some_and(same) { vertices.len() - 1 } else { push(vertices, *raster) }
    }

    pub fn draw_bitmap(&mut self, bitmap: Bitmap, corner: [i32; 2], raster: &ShadedVertex) -> Result<(), OutOfMemory> {
        let area = Rect { x: corner[0], y: corner[1], ..Rect::of_size([bitmap.width, bitmap.height]) };
        if !area.intersect(&self.attachments.area(None)).is_empty() {
            let rows = self
                .chunk
                .recording
                .copy(&bitmap.rows[..bitmap.width.div_ceil(8) as usize * bitmap.height as usize])?;
            let raster_vertex = self.raster_vertex(raster);
            self.record_costing(Action::Bitmap { area, rows, raster_vertex }, BITMAP_COST);
        }
        Ok(())
    }

    pub fn draw_pixels(&mut self, pixels: &PixelRectangle, raster: &ShadedVertex) -> Result<(), OutOfMemory> {
        let (area, PixelRectangle { kind, image, origin, zoom }) = (pixels.area(), *pixels);
        if area.intersect(&self.attachments.area(None)).is_empty() {
            return Ok(());
        }
        let bytes = &image.bytes[..(image.height as usize - 1) * image.stride + image.row(0).len()];
        let is_lent = bytes.len() > COPY_LIMIT;
        let recording = &mut self.chunk.recording;
        let data =
            if is_lent { lend(Bytes::Borrowed(bytes)) } else { Recording::copied(recording.copy(bytes)?, bytes.len()) };
        let size = [image.width, image.height];
        let stored = StoredPixels { kind, storage: image.storage, size, stride: image.stride, data, origin, zoom };
        let action = Action::Pixels {
            area,
            pixels: push(&mut recording.pixels, stored),
            raster_vertex: self.raster_vertex(raster),
        };
        if is_lent {
            self.record_and_finish(action)
        } else {
            self.record(action)
        }
        Ok(())
    }

    pub fn resolve(&mut self, slot: Slot, canvas: &mut Canvas) {
        // SAFETY: the action has run by the time it is recorded and finished.
        let canvas = unsafe { SharedCanvas::new(canvas, &self.attachments.surfaces[slot]) };
        self.record_and_finish(Action::Resolve(slot, canvas));
    }

    /// For an action that points into the caller's memory.
    fn record_and_finish(&mut self, action: Action) {
        Lending(self, Goal::Drawn).0.record(action);
    }
}
