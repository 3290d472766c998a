//! The geometry stage: from vertex arrays to primitives in window coordinates, listed by tile.
//!
//! A draw is cut into pieces of one class. Each goes through: assemble > shade vertices > clip > polygon mode > bin.
//! Selection and feedback take the same way, and end differently.

mod assemble;
mod bins;
mod clip;
mod commands;
mod extent;
mod fetch;
mod inspect;
mod lighting;
mod mesh;
mod tex_coords;
mod unfilled;
mod vertex;
mod vertices;
mod viewport;

use afterglow_pixel::OutOfMemory;
pub use assemble::*;
pub use bins::*;
use clip::Clipper;
pub use commands::bin_chunk;
pub use extent::*;
pub use inspect::*;
use lighting::Lights;
pub use mesh::Mesh;
use mesh::Part;
pub use tex_coords::UnitCoords;
use vertex::{FogSource, Summary, VertexStage};
pub use vertices::*;
use viewport::Viewport;

use crate::Mat4;
use crate::input::*;
use crate::lanes::*;
use crate::state::*;

/// One thread's scratch memory.
#[derive(Debug, Default)]
pub struct Workspace {
    assembler: Assembler,
    lights: Lights,
    listings: Vec<Listing>,
    /// For vertices that are not kept.
    rows: Vec<Row>,
    piece: PieceScratch,
}

#[derive(Debug, Default)]
struct PieceScratch {
    fetched: Vec<Lanes4>,
    clip: Vec<ClipGroup>,
    clipped: Vec<Primitive>,
    unfilled: Vec<Primitive>,
}

/// Where the pieces of a draw come from.
enum Pieces<'a> {
    Spans { spans: &'a mut dyn Iterator<Item = Span>, indices: Option<Indices<'a>>, first_vertex: u32 },
    Parts(&'a [Part]),
}

impl Pieces<'_> {
    fn for_each<S: Simd>(
        self,
        simd: S,
        assembler: &mut Assembler,
        to_clip: &Mat4,
        mut visit: impl FnMut(&Piece) -> Result<(), OutOfMemory>,
    ) -> Result<(), OutOfMemory> {
        match self {
            Self::Parts(parts) => {
                parts.iter().filter(|part| !part.is_out_of_view(to_clip)).try_for_each(|part| visit(&part.piece()))
            }
            Self::Spans { spans, indices, first_vertex } => {
                let mut spans = spans.flat_map(|span| span.pieces(Assembler::PIECE));
                let mut spans = (&mut spans as &mut dyn Iterator<Item = Span>).peekable();
                while let Some(piece) = assembler.next_piece(simd, &mut spans, indices, first_vertex) {
                    visit(&piece)?;
                }
                Ok(())
            }
        }
    }
}

/// A draw's arrays, on the stack.
struct ArrayList<'a> {
    arrays: [Array<'a>; Attribute::COUNT],
    len: usize,
}

impl<'a> ArrayList<'a> {
    fn new() -> Self {
        let format = ArrayFormat { scalar: Scalar::F32, components: 1, normalized: false, stride: 0 };
        Self {
            arrays: [Array { attribute: Attribute::POSITION, format, data: Bytes::Borrowed(&[]) }; Attribute::COUNT],
            len: 0,
        }
    }

    fn set(&mut self, arrays: impl Iterator<Item = Array<'a>>) -> &[Array<'a>] {
        self.len = self.arrays.iter_mut().zip(arrays).map(|(slot, array)| *slot = array).count();
        &self.arrays[..self.len]
    }
}

/// Primitives that lie inside the clip volume.
struct Clipped<'a, 'b> {
    class: Class,
    primitives: &'a [Primitive],
    vertices: &'a Vertices<'b>,
    summary: Summary,
}

/// What a piece's last step wants of the steps before it.
#[derive(Clone, Copy)]
struct Request {
    layout: Layout,
    /// See [`Viewport::new`].
    guarded: bool,
    /// Triangles are culled, and turned into what their modes say, one by one.
    apply_modes: bool,
}

impl PieceScratch {
    /// Takes a piece up to its last step, `finish`, which tells whether it keeps any vertex.
    fn process<S: Simd>(
        &mut self,
        simd: S,
        stage: &VertexStage,
        piece: &Piece,
        request: Request,
        rows: &mut Vec<Row>,
        finish: &mut dyn FnMut(Clipped) -> Result<bool, OutOfMemory>,
    ) -> Result<(), OutOfMemory> {
        self.fetched.resize(Attribute::COUNT, Lanes4::default());
        let viewport = Viewport::new(stage.raster, request.guarded);
        let mut vertices = Vertices::new(rows, &mut self.clip, request.layout, piece.vertices.len())?;
        let summary = stage.run(simd, piece, &viewport, &mut self.fetched, &mut vertices);
        let mut primitives = if summary.all_codes & code::PLANES == 0 { piece.primitives } else { &[] };
        if summary.any_codes != 0 {
            let flat_shading = stage.raster.flat_shading;
            Clipper { vertices: &mut vertices, viewport: &viewport, flat_shading, out: &mut self.clipped }
                .run(piece.class, primitives)?;
            primitives = &self.clipped;
        }
        let mut is_used = false;
        if request.apply_modes && piece.class == Class::Triangles {
            while !primitives.is_empty() {
                let class =
                    unfilled::apply_modes(&mut primitives, &stage.raster.polygon, &mut vertices, &mut self.unfilled)?;
                is_used |= finish(Clipped { class, primitives: &self.unfilled, vertices: &vertices, summary })?;
            }
        } else if !primitives.is_empty() {
            is_used = finish(Clipped { class: piece.class, primitives, vertices: &vertices, summary })?;
        }
        if !is_used {
            vertices.discard();
        }
        Ok(())
    }
}
