//! A slice of the command stream, with its own copy of all the state and data that it needs.
//!
//! Chunks are independent, so any number go through the geometry stage at once. Their vectors are reused, so
//! recording a state change is a plain copy.

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::Arc;

use afterglow_pixel::{ImageView, OutOfMemory, Storage};

use crate::geometry::{Binned, Span, UnitCoords};
use crate::surface::SharedCanvas;
use crate::target::{Attachments, Slot};
use crate::*;

#[derive(Debug)]
pub enum Data {
    Copied(Range<usize>),
    Shared(Arc<Vec<u8>>, usize),
    /// The caller's memory. The command that lends it waits until it has been read.
    Lent(NonNull<[u8]>),
}

// SAFETY: lent memory is only read, and outlives its readers.
unsafe impl Send for Data {}
// SAFETY: as above.
unsafe impl Sync for Data {}

#[derive(Debug)]
pub struct StoredArray {
    pub attribute: Attribute,
    pub format: ArrayFormat,
    pub data: Data,
}

/// Places in the vectors of a [`Recording`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StateIndex {
    pub raster: u16,
    pub fragment: u16,
    pub lighting: Option<u16>,
    pub first_unit: u16,
    pub first_coords: u16,
    /// How many texture units are on.
    pub units: u16,
}

#[derive(Debug)]
pub enum Source {
    Arrays {
        arrays: Range<usize>,
        indices: Option<(IndexType, Data)>,
        spans: Range<usize>,
        /// The vertex with which the arrays' data start.
        first_vertex: u32,
    },
    Mesh {
        mesh: Arc<Mesh>,
        parts: Range<usize>,
    },
}

#[derive(Debug)]
pub struct StoredPixels {
    pub kind: PixelKind,
    pub storage: Storage,
    pub size: [u32; 2],
    pub stride: usize,
    pub data: Data,
    pub origin: [f32; 2],
    pub zoom: [f32; 2],
}

#[derive(Clone, Copy, Debug)]
pub enum AccumulateOp {
    Load(Slot),
    Accumulate(Slot),
    Add,
    Multiply,
    Return,
}

#[derive(Debug)]
pub enum Action {
    Draw {
        source: Source,
        matrices: usize,
        current: usize,
    },
    /// `rows` is where its bits start in the recording's bytes.
    Bitmap {
        area: Rect,
        rows: usize,
        raster_vertex: usize,
    },
    Pixels {
        area: Rect,
        pixels: usize,
        raster_vertex: usize,
    },
    Clear(Clear),
    Accumulate(AccumulateOp, f32),
    Resolve(Slot, SharedCanvas),
}

#[derive(Debug)]
pub struct Command {
    pub state: StateIndex,
    pub action: Action,
}

#[derive(Debug, Default)]
pub struct Recording {
    pub attachments: Arc<Attachments>,
    pub commands: Vec<Command>,
    pub rasters: Vec<Raster>,
    pub fragments: Vec<Fragment>,
    pub lightings: Vec<Lighting>,
    pub units: Vec<TextureUnit>,
    pub coords: Vec<UnitCoords>,
    pub matrices: Vec<Matrices>,
    pub currents: Vec<Current>,
    pub raster_vertices: Vec<ShadedVertex>,
    pub pixels: Vec<StoredPixels>,
    pub arrays: Vec<StoredArray>,
    pub spans: Vec<Span>,
    pub bytes: Vec<u8>,
    /// Roughly in triangles.
    pub cost: usize,
}

impl Recording {
    /// Lets a vector load start at the last byte of copied data.
    const SLACK: usize = 16;

    pub fn copy(&mut self, bytes: &[u8]) -> Result<usize, OutOfMemory> {
        let start = self.bytes.len();
        self.bytes.try_reserve(bytes.len() + Self::SLACK).map_err(|_| OutOfMemory)?;
        self.bytes.extend_from_slice(bytes);
        self.bytes.extend_from_slice(&[0; Self::SLACK]);
        Ok(start)
    }

    /// The data that [`Self::copy`] put at `start`.
    pub fn copied(start: usize, len: usize) -> Data {
        Data::Copied(start..start + len + Self::SLACK)
    }

    pub fn bytes<'a>(&'a self, data: &'a Data) -> &'a [u8] {
        match data {
            Data::Copied(range) => &self.bytes[range.clone()],
            Data::Shared(buffer, offset) => Bytes::Shared { buffer, offset: *offset }.as_slice(),
            // SAFETY: the lender is waiting for this read to end.
            Data::Lent(bytes) => unsafe { bytes.as_ref() },
        }
    }

    pub fn pixel_rectangle(&self, index: usize) -> PixelRectangle<'_> {
        let StoredPixels { kind, storage, size: [width, height], stride, ref data, origin, zoom } = self.pixels[index];
        PixelRectangle {
            kind,
            image: ImageView { storage, width, height, stride, bytes: self.bytes(data) },
            origin,
            zoom,
        }
    }

    pub fn raster(&self, state: StateIndex) -> &Raster {
        &self.rasters[state.raster as usize]
    }

    pub fn fragment(&self, state: StateIndex) -> &Fragment {
        &self.fragments[state.fragment as usize]
    }

    pub fn lighting(&self, state: StateIndex) -> Option<&Lighting> {
        state.lighting.map(|index| &self.lightings[index as usize])
    }

    pub fn units(&self, state: StateIndex) -> &[TextureUnit] {
        &self.units[state.first_unit as usize..][..state.units as usize]
    }

    pub fn coords(&self, state: StateIndex) -> &[UnitCoords] {
        &self.coords[state.first_coords as usize..][..state.units as usize]
    }

    fn clear(&mut self) {
        self.commands.clear();
        self.rasters.clear();
        self.fragments.clear();
        self.lightings.clear();
        self.units.clear();
        self.coords.clear();
        self.matrices.clear();
        self.currents.clear();
        self.raster_vertices.clear();
        self.pixels.clear();
        self.arrays.clear();
        self.spans.clear();
        self.bytes.clear();
        self.cost = 0;
    }
}

#[derive(Debug, Default)]
pub struct Chunk {
    pub recording: Recording,
    pub binned: Binned,
}

impl Chunk {
    /// Lets go of every surface, texture and buffer, and keeps the memory.
    pub fn clear(&mut self, nothing: &Arc<Attachments>) {
        self.recording.clear();
        self.recording.attachments = nothing.clone();
        self.binned.clear();
    }

    /// The bulk of the memory that it holds.
    pub fn footprint(&self) -> usize {
        const SMALL_VECTORS: usize = 32 << 10;
        SMALL_VECTORS + self.recording.bytes.capacity() + self.binned.footprint()
    }
}
