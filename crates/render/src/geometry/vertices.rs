//! Where shaded vertices are kept.
//!
//! Sixteen vertices make a group, and a group is a few rows of sixteen quads: the window position, then each value
//! that is interpolated. The vertex stage writes whole rows, and the tile stage reads single quads.

use afterglow_pixel::OutOfMemory;
use bytemuck::{Pod, Zeroable};

use crate::lanes::*;
use crate::{MAX_CLIP_PLANES, SUBPIXEL_BITS};

pub const SUBPIXELS: i32 = 1 << SUBPIXEL_BITS;

/// Window coordinates stay within this band, so that a difference of two fits 24 bits and edges can be exact in 32.
pub const GUARD_BAND: [f32; 2] = [-8000.0, 24384.0];

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct Row(pub [Quad; LANES]);

/// The rows of a vertex, after row 0: x and y in subpixels as integers, z in depth units, and 1/w.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// None, the primary colour, or that and the secondary.
    pub colors: u8,
    /// A row with the fog coordinate and the point size.
    pub scalars: bool,
    pub tex_coords: u8,
    /// The colours come again at the end, for back faces.
    pub two_sided: bool,
}

impl Layout {
    pub const COLOR_ROW: usize = 1;

    pub fn scalars_row(self) -> usize {
        Self::COLOR_ROW + self.colors as usize
    }

    pub fn tex_coord_row(self, index: usize) -> usize {
        self.scalars_row() + self.scalars as usize + index
    }

    /// How many rows are interpolated.
    pub fn varyings(self) -> usize {
        self.tex_coord_row(self.tex_coords as usize) - 1
    }

    pub fn color_row(self, back: bool) -> usize {
        Self::COLOR_ROW + if back && self.two_sided { self.varyings() } else { 0 }
    }

    pub fn rows(self) -> usize {
        1 + self.varyings() + (self.colors * self.two_sided as u8) as usize
    }
}

/// What clipping needs to know of a group. It is dropped after binning.
#[derive(Clone, Copy, Debug, Zeroable)]
pub struct ClipGroup {
    pub position: Lanes4,
    pub distances: [Lanes; MAX_CLIP_PLANES],
    pub codes: Lanes,
}

/// The bits of [`ClipGroup::codes`]. The low ones are the planes that a vertex is outside: two for each axis, one for
/// w, and then the program's.
pub mod code {
    pub const SIDE_PLANES: usize = 4;
    pub const W_PLANE: usize = 6;
    pub const FIRST_USER_PLANE: usize = 7;
    pub const HIDDEN_EDGE: i32 = 1 << 15;
    pub const PLANES: i32 = HIDDEN_EDGE - 1;
}

/// The vertices of one piece, at the end of a chunk's rows.
pub struct Vertices<'a> {
    pub rows: &'a mut Vec<Row>,
    pub clip: &'a mut Vec<ClipGroup>,
    pub layout: Layout,
    first_row: usize,
    count: usize,
}

impl<'a> Vertices<'a> {
    pub fn new(
        rows: &'a mut Vec<Row>,
        clip: &'a mut Vec<ClipGroup>,
        layout: Layout,
        count: usize,
    ) -> Result<Self, OutOfMemory> {
        let groups = count.div_ceil(LANES);
        rows.try_reserve(groups * layout.rows()).map_err(|_| OutOfMemory)?;
        let mut vertices = Self { first_row: rows.len(), rows, clip, layout, count };
        vertices.make_clip_groups(groups)?;
        Ok(vertices)
    }

    /// Stale groups are kept, since zeroing them costs as much as filling them.
    fn make_clip_groups(&mut self, groups: usize) -> Result<(), OutOfMemory> {
        if groups > self.clip.len() {
            self.clip.try_reserve(groups - self.clip.len()).map_err(|_| OutOfMemory)?;
            self.clip.resize(groups, ClipGroup::zeroed());
        }
        Ok(())
    }

    /// Gives back the rows, when no primitive uses them.
    pub fn discard(self) {
        self.rows.truncate(self.first_row);
    }

    /// Where each vertex's first quad is among the chunk's quads. Its next is [`LANES`] further on.
    #[inline(always)]
    pub fn offsets<S: Simd>(&self, vertices: I<S>) -> I<S> {
        (vertices & !15) * self.layout.rows() as i32 + (vertices & 15) + (self.first_row * LANES) as i32
    }

    #[inline(always)]
    fn row_of(&self, vertex: u32, row: usize) -> usize {
        self.first_row + vertex as usize / LANES * self.layout.rows() + row
    }

    #[inline(always)]
    pub fn quad(&self, vertex: u32, row: usize) -> Quad {
        self.rows[self.row_of(vertex, row)].0[vertex as usize % LANES]
    }

    pub fn quad_mut(&mut self, vertex: u32, row: usize) -> &mut Quad {
        let row = self.row_of(vertex, row);
        &mut self.rows[row].0[vertex as usize % LANES]
    }

    /// Window x and y, in subpixels.
    #[inline(always)]
    pub fn snapped(&self, vertex: u32) -> [i64; 2] {
        let [x, y, ..] = self.quad(vertex, 0);
        [x, y].map(|value| (value.to_bits() as i32).into())
    }

    #[inline(always)]
    pub fn code(&self, vertex: u32) -> i32 {
        self.clip[vertex as usize / LANES].codes.0[vertex as usize % LANES]
    }

    pub fn clip_position(&self, vertex: u32) -> Quad {
        self.clip[vertex as usize / LANES].position.each_ref().map(|lanes| lanes.float(vertex as usize % LANES))
    }

    pub fn set_clip_position(&mut self, vertex: u32, position: Quad) {
        for (lanes, value) in self.clip[vertex as usize / LANES].position.iter_mut().zip(position) {
            lanes.0[vertex as usize % LANES] = value.to_bits() as i32;
        }
    }

    pub fn plane_distance(&self, vertex: u32, plane: usize) -> f32 {
        self.clip[vertex as usize / LANES].distances[plane].float(vertex as usize % LANES)
    }

    /// Adds a copy of a vertex.
    pub fn duplicate(&mut self, original: u32) -> Result<u32, OutOfMemory> {
        if self.count.is_multiple_of(LANES) {
            self.make_clip_groups(self.count / LANES + 1)?;
            self.rows.try_reserve(self.layout.rows()).map_err(|_| OutOfMemory)?;
            self.rows.resize(self.rows.len() + self.layout.rows(), Row::zeroed());
        }
        let copy = self.count as u32;
        self.count += 1;
        for row in 0..self.layout.rows() {
            *self.quad_mut(copy, row) = self.quad(original, row);
        }
        self.set_clip_position(copy, self.clip_position(original));
        Ok(copy)
    }
}
