//! Convolution. A window as wide as a span and as high as the filter slides up the image, so its rows stay in cache.

use std::ops::Range;

use fearless_simd::{f32x16, prelude::*};

use super::ScaleBias;
use crate::span::{LANES, Span, vectorized};
use crate::{Area, BaseFormat, OutOfMemory};

pub const MAX_FILTER_SIZE: u32 = 17;

/// Luminance and intensity are spread over the components that they weigh.
#[derive(Clone, Debug, PartialEq)]
pub enum Weights {
    /// Bottom row first.
    Full(Vec<[f32; 4]>),
    Separable {
        row: Vec<[f32; 4]>,
        column: Vec<[f32; 4]>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Filter {
    /// Components that it does not cover are taken from the pixel under the filter's centre.
    pub format: BaseFormat,
    /// At most [`MAX_FILTER_SIZE`]. An empty filter gives zeros.
    pub size: [u32; 2],
    pub weights: Weights,
}

/// What happens where the filter hangs over the image's edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Border {
    /// There is no such pixel: the image shrinks.
    Reduce,
    /// The pixel is not filtered.
    Ignore,
    Constant([f32; 4]),
    Replicate,
}

#[derive(Clone, Copy, Debug)]
pub struct Convolution<'a> {
    pub filter: &'a Filter,
    pub border: Border,
    /// Applied to the result.
    pub scale_bias: ScaleBias,
}

impl Convolution<'_> {
    /// How many more pixels than one the filter covers.
    fn overhang(&self, axis: usize) -> u32 {
        self.filter.size[axis].saturating_sub(1)
    }

    fn centre(&self, axis: usize) -> u32 {
        self.filter.size[axis] / 2
    }

    pub fn output_size(&self, size: [u32; 2]) -> [u32; 2] {
        let lost = |axis| if self.border == Border::Reduce { self.overhang(axis) } else { 0 };
        [0, 1].map(|axis| size[axis].saturating_sub(lost(axis)))
    }

    /// The source pixels along one axis, whether in the image or not, that make up `output`.
    fn reach(&self, axis: usize, output: &Range<u32>) -> Range<i64> {
        let before = if self.border == Border::Reduce { 0 } else { i64::from(self.centre(axis)) };
        i64::from(output.start) - before..i64::from(output.end) - before + i64::from(self.overhang(axis))
    }

    pub(crate) fn source_area(&self, output: &Area, size: [u32; 2]) -> Area {
        Area::within(self.reach(0, &output.x), self.reach(1, &output.y), size)
    }
}

/// The source rows under the filter.
pub(crate) struct Window<'a> {
    convolution: Convolution<'a>,
    source_size: [u32; 2],
    /// A ring of rows, each with its borders.
    rows: Vec<Span>,
    /// For a separable filter, the same rows after the row filter.
    filtered: Vec<Span>,
}

impl<'a> Window<'a> {
    pub fn new(convolution: Convolution<'a>, source_size: [u32; 2]) -> Result<Self, OutOfMemory> {
        let ring = |len: usize| -> Result<Vec<Span>, OutOfMemory> {
            let mut ring = Vec::new();
            ring.try_reserve_exact(len).map_err(|_| OutOfMemory)?;
            ring.resize(len, Span::EMPTY);
            Ok(ring)
        };
        let height = convolution.overhang(1) as usize + 1;
        let is_separable = matches!(convolution.filter.weights, Weights::Separable { .. });
        Ok(Self {
            convolution,
            source_size,
            rows: ring(height)?,
            filtered: ring(if is_separable { height } else { 0 })?,
        })
    }

    /// Filters an area no wider than a span. `fetch` reads source pixels, and `emit` takes each row of the result.
    pub fn slide(
        &mut self,
        area: &Area,
        fetch: &mut dyn FnMut([u32; 2], usize, &mut Span),
        emit: &mut dyn FnMut([u32; 2], &mut Span),
    ) {
        let Convolution { filter, .. } = self.convolution;
        let (columns, height, width) = (self.convolution.reach(0, &area.x), self.rows.len(), filter.size[0] as usize);
        let mut result = Span::EMPTY;
        result.len = area.x.len();
        for (step, y) in self.convolution.reach(1, &area.y).enumerate() {
            let newest = step % height;
            self.load(newest, &columns, y, fetch);
            if let Weights::Separable { row, .. } = &filter.weights {
                self.filtered[newest].len = result.len;
                weigh(&self.rows[newest..=newest], 0, row, width, filter.format, &mut self.filtered[newest]);
            }
            let Some(done) = (step + 1).checked_sub(height) else { continue };
            let oldest = done % height;
            match &filter.weights {
                Weights::Full(weights) => weigh(&self.rows, oldest, weights, width, filter.format, &mut result),
                Weights::Separable { column, .. } => {
                    weigh(&self.filtered, oldest, column, 1, filter.format, &mut result)
                }
            }
            let first = [area.x.start, area.y.start + done as u32];
            self.copy_unfiltered(oldest, first, &mut result);
            emit(first, &mut result);
        }
    }

    fn load(&mut self, slot: usize, columns: &Range<i64>, y: i64, fetch: &mut dyn FnMut([u32; 2], usize, &mut Span)) {
        let (row, len) = (&mut self.rows[slot], (columns.end - columns.start) as usize);
        let constant = if let Border::Constant(color) = self.convolution.border { Some(color) } else { None };
        let nearest_y = y.clamp(0, i64::from(self.source_size[1]) - 1);
        let inside = Area::within(columns.clone(), 0..0, self.source_size).x;
        let count = if constant.is_some() && y != nearest_y { 0 } else { inside.len() };
        if count > 0 {
            fetch([inside.start, nearest_y as u32], count, row);
        }
        if count == len {
            return;
        }
        let before = (i64::from(inside.start) - columns.start) as usize;
        for (component, plane) in row.planes.iter_mut().enumerate() {
            let [left, right] =
                constant.map_or_else(|| [plane.0[0], plane.0[count - 1]], |color| [color[component]; 2]);
            plane.0.copy_within(..count, before);
            plane.0[..before].fill(left);
            plane.0[before + count..len].fill(right);
        }
    }

    /// Fills in the components that the filter lacks, and the pixels of an ignored border.
    fn copy_unfiltered(&self, oldest: usize, [x, y]: [u32; 2], result: &mut Span) {
        let convolution = &self.convolution;
        let len = result.len;
        let mut filtered = 0..len;
        if convolution.border == Border::Ignore {
            let interior = |axis: usize| {
                let after = convolution.overhang(axis) - convolution.centre(axis);
                convolution.centre(axis)..self.source_size[axis].saturating_sub(after)
            };
            let place = |column: u32| (column.saturating_sub(x) as usize).min(len);
            let (start, end) = (place(interior(0).start), place(interior(0).end));
            filtered = if interior(1).contains(&y) { start..end.max(start) } else { 0..0 };
        }
        let centre = &self.rows[(oldest + convolution.centre(1) as usize) % self.rows.len()];
        for ((plane, source), covered) in
            result.planes.iter_mut().zip(&centre.planes).zip(convolution.filter.format.covers())
        {
            let source = &source.0[convolution.centre(0) as usize..];
            let kept = if covered { filtered.clone() } else { 0..0 };
            plane.0[..kept.start].copy_from_slice(&source[..kept.start]);
            plane.0[kept.end..len].copy_from_slice(&source[kept.end..len]);
        }
    }
}

/// Sums a ring of rows, from `oldest` on, under rows of `width` weights.
fn weigh(ring: &[Span], oldest: usize, weights: &[[f32; 4]], width: usize, format: BaseFormat, result: &mut Span) {
    /// Pixels in flight: enough independent sums to hide the latency of an addition.
    const BLOCK: usize = 4 * LANES;
    let len = result.len;
    for (component, plane) in result.planes.iter_mut().enumerate().filter(|&(component, _)| format.covers()[component])
    {
        vectorized!(simd => for first in (0..len).step_by(BLOCK) {
            let mut sums = [f32x16::splat(simd, 0.0); BLOCK / LANES];
            for (row, weights) in ring[oldest..].iter().chain(ring).zip(weights.chunks_exact(width.max(1))) {
                for (pixels, weight) in row.planes[component].0[first..].windows(BLOCK).zip(weights) {
                    for (sum, vector) in sums.iter_mut().zip(pixels.as_chunks().0) {
                        *sum += f32x16::load_array_ref(simd, vector) * weight[component];
                    }
                }
            }
            for (sum, vector) in sums.iter().zip(plane.0[first..][..BLOCK].as_chunks_mut().0) {
                sum.store_array(vector);
            }
        })
    }
}
