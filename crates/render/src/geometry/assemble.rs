//! Primitive assembly: runs of any topology become lists of points, lines or triangles.
//!
//! The last corner of every primitive is the vertex whose colour flat shading takes.

use bytemuck::{Pod, Zeroable};
use fearless_simd::dispatch;

use crate::lanes::*;
use crate::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Points,
    Lines,
    Triangles,
}

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Primitive {
    /// A point is its first corner, and a line its first two.
    pub corners: [u32; 3],
    /// Bit `k` of the lowest three: the edge from corner `k` to the next is on the polygon's boundary.
    pub flags: u32,
}

impl Primitive {
    pub const BACK: u32 = 1 << 3;
    /// Twelve bits: how many fragments of the stipple pattern came before this line.
    pub const STIPPLE_SHIFT: u32 = 4;
    /// The flags that matter after binning.
    pub const BINNED_FLAGS: u32 = 0xffff;
    pub const HEEDS_EDGE_FLAGS: u32 = 1 << 16;
    pub const RESETS_STIPPLE: u32 = 1 << 17;
    /// Its share of the polygon's outline begins at the last corner.
    pub const STARTS_AT_LAST: u32 = 1 << 18;
}

/// Some of the primitives of a run. Each half of a quadrilateral counts as one.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    run: Run,
    start: u32,
    end: u32,
}

impl Span {
    fn whole(run: Run) -> Self {
        let count = run.count;
        let end = match run.topology {
            Topology::Points => count,
            Topology::Lines => count / 2,
            Topology::LineLoop => count * u32::from(count > 1),
            Topology::LineStrip => count.saturating_sub(1),
            Topology::Triangles => count / 3,
            Topology::TriangleStrip | Topology::TriangleFan | Topology::Polygon => count.saturating_sub(2),
            Topology::Quads => count / 4 * 2,
            Topology::QuadStrip => count.saturating_sub(2) & !1,
        };
        Self { run, start: 0, end }
    }

    pub fn len(&self) -> usize {
        (self.end - self.start) as usize
    }

    pub fn class(&self) -> Class {
        match self.run.topology {
            Topology::Points => Class::Points,
            Topology::Lines | Topology::LineLoop | Topology::LineStrip => Class::Lines,
            _ => Class::Triangles,
        }
    }

    pub fn pieces(self, limit: usize) -> impl Iterator<Item = Self> {
        let piece = move |start: u32| Self { start, end: self.end.min(start.saturating_add(limit as u32)), ..self };
        (self.start..self.end).step_by(limit).map(piece)
    }

    /// Appends the primitives, with corners that count elements.
    #[inline(always)]
    fn assemble(&self, out: &mut Vec<Primitive>) {
        const RESET: u32 = Primitive::RESETS_STIPPLE;
        const FLAGGED: u32 = Primitive::HEEDS_EDGE_FLAGS;
        const FROM_LAST: u32 = Primitive::STARTS_AT_LAST;
        let Run { topology, first, count } = self.run;
        let make = |corners: [u32; 3], flags| Primitive { corners: corners.map(|corner| first + corner), flags };
        let when = |condition: bool, flags: u32| flags * u32::from(condition);
        let numbers = self.start..self.end;
        match topology {
            Topology::Points => out.extend(numbers.map(|n| make([n; 3], 0))),
            Topology::Lines => out.extend(numbers.map(|n| make([2 * n, 2 * n + 1, 2 * n + 1], RESET))),
            Topology::LineLoop | Topology::LineStrip => out.extend(numbers.map(|n| {
                let next = when(n + 1 < count, n + 1);
                make([n, next, next], when(n == 0, RESET))
            })),
            Topology::Triangles => {
                out.extend(numbers.map(|n| make([3 * n, 3 * n + 1, 3 * n + 2], 0b111 | RESET | FLAGGED)))
            }
            Topology::TriangleStrip => {
                out.extend(numbers.map(|n| make([n + n % 2, n + 1 - n % 2, n + 2], 0b111 | RESET)))
            }
            Topology::TriangleFan => out.extend(numbers.map(|n| make([0, n + 1, n + 2], 0b111 | RESET))),
            Topology::Quads => out.extend(numbers.map(|n| match (n / 2 * 4, n % 2) {
                (v, 0) => make([v, v + 1, v + 3], 0b101 | RESET | FLAGGED | FROM_LAST),
                (v, _) => make([v + 1, v + 2, v + 3], 0b011 | FLAGGED),
            })),
            Topology::QuadStrip => out.extend(numbers.map(|n| match (n & !1, n % 2) {
                (v, 0) => make([v, v + 1, v + 3], 0b011 | RESET),
                (v, _) => make([v + 2, v, v + 3], 0b101 | FROM_LAST),
            })),
            Topology::Polygon => out.extend(numbers.map(|n| {
                make(
                    [n + 1, n + 2, 0],
                    0b001 | when(n == 0, 0b100 | RESET) | when(n + 3 == count, 0b010) | FLAGGED | FROM_LAST,
                )
            })),
        }
    }
}

impl<'a> Draw<'a> {
    /// The primitives of each run that has some.
    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> + use<'a> {
        let elements = match self.indices {
            _ if !self.arrays.iter().any(|array| array.attribute == Attribute::POSITION) => 0,
            Some(indices) => (indices.data.as_slice().len() / indices.kind.bytes()).min(u32::MAX as usize) as u32,
            None => u32::MAX,
        };
        let whole =
            move |run: &Run| Span::whole(Run { count: run.count.min(elements.saturating_sub(run.first)), ..*run });
        self.runs.iter().map(whole).filter(|span| span.len() > 0)
    }

    /// The lowest and highest vertex that it reads.
    pub(crate) fn vertex_range(&self) -> [u32; 2] {
        let ranges = self.spans().map(|Span { run: Run { first, count, .. }, .. }| match self.indices {
            None => [first, first + (count - 1)],
            Some(Indices { kind, data }) => {
                index_range(kind, &data.as_slice()[first as usize * kind.bytes()..][..count as usize * kind.bytes()])
            }
        });
        ranges.fold([u32::MAX, 0], |[low, high], range| [low.min(range[0]), high.max(range[1])])
    }
}

impl Indices<'_> {
    /// The highest index in `data`, which tells how much of a client's arrays a draw may read.
    pub fn highest(&self) -> Option<u32> {
        let [lowest, highest] = index_range(self.kind, self.data.as_slice());
        (lowest <= highest).then_some(highest)
    }
}

fn index_range(kind: IndexType, bytes: &[u8]) -> [u32; 2] {
    #[inline(always)]
    fn range<const N: usize>(bytes: &[u8], read: impl Fn([u8; N]) -> u32) -> [u32; 2] {
        let (mut low, mut high) = (u32::MAX, 0);
        for &index in bytes.as_chunks().0 {
            (low, high) = (low.min(read(index)), high.max(read(index)));
        }
        [low, high]
    }
    dispatch!(afterglow_pixel::simd::level(), _ => match kind {
        IndexType::U8 => range(bytes, |[index]| index.into()),
        IndexType::U16 => range(bytes, |index| u16::from_ne_bytes(index).into()),
        IndexType::U32 => range(bytes, u32::from_ne_bytes),
    })
}

/// The vertices that a list of primitives uses, in the order in which its corners number them.
#[derive(Clone, Copy, Debug)]
pub enum VertexList<'a> {
    Range { first: u32, count: usize },
    Scattered(&'a [u32]),
}

impl VertexList<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Range { count, .. } => *count,
            Self::Scattered(vertices) => vertices.len(),
        }
    }

    pub fn get(&self, number: usize) -> u32 {
        match self {
            Self::Range { first, .. } => first + number as u32,
            Self::Scattered(vertices) => vertices[number],
        }
    }
}

/// Primitives of one class, few enough to stay in the cache with their vertices.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub class: Class,
    pub primitives: &'a [Primitive],
    pub vertices: VertexList<'a>,
}

#[derive(Debug, Default)]
pub struct Assembler {
    primitives: Vec<Primitive>,
    scattered: Vec<u32>,
    /// For each hash of a vertex, where in `scattered` it was last put.
    recent: Vec<u32>,
}

impl Assembler {
    pub const PIECE: usize = 4096;

    /// Takes spans of one class from the front of `spans`, none of which is longer than [`Self::PIECE`].
    #[simd]
    pub fn next_piece<S: Simd>(
        &mut self,
        simd: S,
        spans: &mut std::iter::Peekable<&mut dyn Iterator<Item = Span>>,
        indices: Option<Indices>,
        first_vertex: u32,
    ) -> Option<Piece<'_>> {
        let class = spans.peek()?.class();
        self.primitives.clear();
        while let Some(span) =
            spans.next_if(|span| span.class() == class && self.primitives.len() + span.len() <= Self::PIECE)
        {
            span.assemble(&mut self.primitives);
        }
        if let Some(Indices { kind, data }) = indices {
            match kind {
                IndexType::U8 => self.look_up(data.as_slice(), |[index]| index.into()),
                IndexType::U16 => self.look_up(data.as_slice(), |index| u16::from_ne_bytes(index).into()),
                IndexType::U32 => self.look_up(data.as_slice(), u32::from_ne_bytes),
            }
        }

        let [low, high] = self.corner_range(simd);
        let count = (high - low) as usize + 1;
        let vertices = if count <= LANES + 3 * self.primitives.len() {
            let offset = fearless_simd::u32x4::load_array(simd, [low, low, low, 0]);
            for words in bytemuck::cast_slice_mut::<_, [u32; 4]>(&mut self.primitives) {
                *words = (fearless_simd::u32x4::load_array(simd, *words) - offset).to_array();
            }
            VertexList::Range { first: low - first_vertex, count }
        } else {
            self.renumber(first_vertex);
            VertexList::Scattered(&self.scattered)
        };
        Some(Piece { class, primitives: &self.primitives, vertices })
    }

    #[inline(always)]
    fn look_up<const N: usize>(&mut self, bytes: &[u8], read: impl Fn([u8; N]) -> u32) {
        let indices = bytes.as_chunks().0;
        for primitive in &mut self.primitives {
            primitive.corners = each!(k in 3 => read(indices[primitive.corners[k] as usize]));
        }
    }

    #[inline(always)]
    fn corner_range<S: Simd>(&self, simd: S) -> [u32; 2] {
        use fearless_simd::u32x4;
        let (mut low, mut high) = (u32x4::splat(simd, u32::MAX), u32x4::splat(simd, 0));
        for &words in bytemuck::cast_slice::<_, [u32; 4]>(&self.primitives) {
            (low, high) = (low.min(u32x4::load_array(simd, words)), high.max(u32x4::load_array(simd, words)));
        }
        [low[0].min(low[1]).min(low[2]), high[0].max(high[1]).max(high[2])]
    }

    /// Lists the vertices as they are met. One that has left the cache is listed, and shaded, again.
    fn renumber(&mut self, first_vertex: u32) {
        const CACHE_BITS: u32 = 11;
        self.recent.resize(1 << CACHE_BITS, 0);
        self.scattered.clear();
        for corner in self.primitives.iter_mut().flat_map(|primitive| &mut primitive.corners) {
            let vertex = *corner - first_vertex;
            let place = &mut self.recent[(vertex.wrapping_mul(0x9e37_79b1) >> (32 - CACHE_BITS)) as usize];
            if self.scattered.get(*place as usize) != Some(&vertex) {
                *place = self.scattered.len() as u32;
                self.scattered.push(vertex);
            }
            *corner = *place;
        }
    }
}
