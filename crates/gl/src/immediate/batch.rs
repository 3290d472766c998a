//! The vertices that wait to be drawn.
#![allow(unsafe_code)]

use afterglow_render::{Array, ArrayFormat, Attribute, AttributeSet, Bytes, Current, Draw, Run, Scalar, Topology};
use smallvec::SmallVec;

use super::runs;
use crate::prelude::*;

/// 128 KB: a few thousand vertices, which are still in the cache when the renderer reads them.
const USUAL_VALUES: usize = 8 << 10;
/// 32 MB. Splitting a line strip restarts its stipple and splitting a polygon adds an edge, so they may grow to this.
const MOST_VALUES: usize = 2 << 20;

/// A vertex is its position, then the value of each varying attribute.
pub(crate) struct Batch {
    values: Vec<[f32; 4]>,
    /// How many of `values` are filled.
    used: usize,
    /// The length of `values` between Begin and End, and otherwise zero, so that a vertex needs one test.
    limit: usize,
    /// Vertices.
    len: u32,
    /// The first `varying_count` are in use.
    varying: [Attribute; Attribute::COUNT],
    varying_count: u8,
    varying_set: AttributeSet,
    runs: Vec<Run>,
    open: Option<Topology>,
    /// The first vertex since Begin, or `len` when nothing is open.
    first_open: u32,
    /// Whether part of the open primitive has been drawn. A fan, polygon or loop then still starts with its first vertex.
    is_split: bool,
    /// Where the vertices start that `drain` keeps after a split, apart from that first one.
    kept_after_split: Option<u32>,
}

impl Default for Batch {
    fn default() -> Self {
        Self {
            values: Vec::new(),
            used: 0,
            limit: 0,
            len: 0,
            varying: [Attribute::POSITION; Attribute::COUNT],
            varying_count: 0,
            varying_set: AttributeSet::EMPTY,
            runs: Vec::new(),
            open: None,
            first_open: 0,
            is_split: false,
            kept_after_split: None,
        }
    }
}

impl Batch {
    #[inline]
    pub(super) fn open(&self) -> Option<Topology> {
        self.open
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub(super) fn has_runs(&self) -> bool {
        !self.runs.is_empty()
    }

    #[inline]
    fn stride(&self) -> usize {
        usize::from(self.varying_count) + 1
    }

    #[inline]
    pub(super) fn has(&self, attribute: Attribute) -> bool {
        self.varying_set.contains(attribute)
    }

    /// Whether no pending vertex depends on the attribute's current value.
    #[inline(always)]
    pub(super) fn may_change(&self, attribute: Attribute) -> bool {
        self.has(attribute) || self.len == 0
    }

    pub(super) fn has_room(&self, more_attributes: usize) -> bool {
        (self.len() + 1) * (self.stride() + more_attributes) <= self.values.len()
    }

    /// Allocates what `begin` needs.
    pub(super) fn reserve(&mut self) -> Result {
        if self.values.is_empty() {
            self.values = afterglow_pixel::zeroed_vec(USUAL_VALUES)?;
        }
        Ok(self.runs.try_reserve(1)?)
    }

    /// Fails if a primitive is open, or if `reserve` is needed.
    #[inline(always)]
    pub(super) fn begin(&mut self, topology: Topology) -> Option<()> {
        (self.open.is_none() && self.runs.len() < self.runs.capacity()).then(|| {
            self.open = Some(topology);
            self.limit = self.values.len();
        })
    }

    /// Fails if the batch is full, or if no primitive is open.
    #[inline(always)]
    pub(super) fn push(&mut self, position: [f32; 4], current: &Current) -> Option<()> {
        let (start, count) = (self.used, usize::from(self.varying_count));
        if start + count >= self.limit {
            return None;
        }
        self.used = start + count + 1;
        self.len += 1;
        // SAFETY: `limit` is at most the length of `values`, `varying_count` is below the length of `varying`
        // because each attribute is added once, and `Current` has a value for every attribute.
        unsafe {
            let vertex = self.values.as_mut_ptr().add(start);
            vertex.write(position);
            for index in 0..count {
                vertex.add(index + 1).write(*current.0.get_unchecked(self.varying.get_unchecked(index).index()));
            }
        }
        Some(())
    }

    pub(super) fn set_in_last_vertex(&mut self, attribute: Attribute, value: [f32; 4]) {
        if let Some(index) = self.varying[..self.stride() - 1].iter().position(|&other| other == attribute) {
            let start = self.used - self.stride();
            self.values[start + 1 + index] = value;
        }
    }

    #[inline]
    pub(super) fn closes_a_split_loop(&self) -> bool {
        self.is_split && self.open == Some(Topology::LineLoop)
    }

    /// Repeats the loop's first vertex. There must be room.
    pub(super) fn close_split_loop(&mut self) {
        let (stride, first) = (self.stride(), self.first_open as usize);
        self.values.copy_within(first * stride..(first + 1) * stride, self.used);
        self.set_len(self.len + 1);
    }

    /// The whole primitives since Begin.
    #[inline]
    fn open_run(&self, topology: Topology) -> Run {
        let (topology, first) = match topology {
            Topology::LineLoop if self.is_split => (Topology::LineStrip, self.first_open + 1),
            _ => (topology, self.first_open),
        };
        Run { topology, first, count: runs::whole(topology, self.len - first) }
    }

    /// Drops the vertices of an incomplete primitive. Fails if none is open.
    #[inline]
    pub(super) fn end(&mut self) -> Option<()> {
        let topology = self.open.take()?;
        let run = self.open_run(topology);
        runs::append(&mut self.runs, run);
        self.set_len(if run.count == 0 { self.first_open } else { run.first + run.count });
        (self.first_open, self.limit, self.is_split) = (self.len, 0, false);
        Some(())
    }

    #[inline]
    fn set_len(&mut self, len: u32) {
        self.len = len;
        self.used = self.len() * self.stride();
    }

    /// Gives every pending vertex the attribute, with this value. There must be room.
    pub(super) fn add_attribute(&mut self, attribute: Attribute, value: [f32; 4]) {
        assert!(!self.has(attribute) && attribute != Attribute::POSITION);
        let stride = self.stride();
        for vertex in (0..self.len()).rev() {
            self.values.copy_within(vertex * stride..(vertex + 1) * stride, vertex * (stride + 1));
            self.values[vertex * (stride + 1) + stride] = value;
        }
        self.varying[stride - 1] = attribute;
        self.varying_count += 1;
        self.varying_set = self.varying_set.with(attribute);
        self.set_len(self.len);
    }

    /// Grows in place of a split that would show. Returns whether it has.
    pub(super) fn grow(&mut self, more_attributes: usize) -> bool {
        let wanted = ((self.len() + 1) * (self.stride() + more_attributes)).next_power_of_two();
        let grows = matches!(self.open, Some(Topology::LineStrip | Topology::LineLoop | Topology::Polygon))
            && wanted <= MOST_VALUES
            && self.values.try_reserve_exact(wanted - self.values.len()).is_ok();
        if grows {
            self.values.resize(wanted, [0.0; 4]);
            self.limit = wanted;
        }
        grows
    }

    /// Makes a run of what the open primitive has so far. `drain` must follow.
    pub(super) fn split(&mut self) {
        let Some(topology) = self.open else { return };
        let mut run = self.open_run(topology);
        let shared = match topology {
            Topology::Points | Topology::Lines | Topology::Triangles | Topology::Quads => 0,
            Topology::LineStrip | Topology::LineLoop | Topology::TriangleFan | Topology::Polygon => 1,
            Topology::TriangleStrip | Topology::QuadStrip => 2,
        };
        match topology {
            Topology::LineLoop => run.topology = Topology::LineStrip,
            // An odd number of triangles would reverse the winding of the rest.
            Topology::TriangleStrip => run.count &= !1,
            _ => {}
        }
        self.kept_after_split = Some(run.first + run.count - shared);
        self.is_split = true;
        runs::append(&mut self.runs, run);
    }

    /// Draws the runs, and keeps only the vertices that the open primitive still needs.
    pub(super) fn drain(&mut self, draw: impl FnOnce(Draw) -> Result) -> Result {
        let outcome = draw(Draw { arrays: &self.arrays(), indices: None, runs: &self.runs });
        self.runs.clear();

        let stride = self.stride();
        let first_open = std::mem::take(&mut self.first_open) as usize;
        self.values.copy_within(first_open * stride..self.used, 0);
        self.set_len(self.len - first_open as u32);
        if let Some(kept) = self.kept_after_split.take() {
            let kept = kept - first_open as u32;
            let pivots = matches!(self.open, Some(Topology::LineLoop | Topology::TriangleFan | Topology::Polygon));
            self.values.copy_within(kept as usize * stride..self.used, usize::from(pivots) * stride);
            self.set_len(self.len - kept + u32::from(pivots));
        }

        if self.open.is_none() {
            (self.varying_count, self.varying_set) = (0, AttributeSet::EMPTY);
            if self.values.len() > USUAL_VALUES {
                self.values.truncate(USUAL_VALUES);
                self.values.shrink_to_fit();
            }
        }
        outcome
    }

    fn arrays(&self) -> SmallVec<[Array<'_>; 8]> {
        let stride = self.stride() * size_of::<[f32; 4]>();
        let attributes = [Attribute::POSITION].into_iter().chain(self.varying[..self.stride() - 1].iter().copied());
        let array = |(index, attribute)| Array {
            attribute,
            format: ArrayFormat { scalar: Scalar::F32, components: 4, normalized: false, stride },
            data: Bytes::Borrowed(bytemuck::cast_slice(&self.values[index..self.used])),
        };
        attributes.enumerate().map(array).collect()
    }
}
