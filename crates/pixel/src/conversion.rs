//! The one pixel path: unpack, transfer, pack.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::format::{Codec, Shuffle, Words};
use crate::span::{SPAN, Span};
use crate::transfer::{Stage, Window};
use crate::{Convolution, Encoding, Group, OutOfMemory, Rows, Statistics, Transfer};

/// Some of an image's pixels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Area {
    pub x: Range<u32>,
    pub y: Range<u32>,
}

impl Area {
    pub fn of_size([width, height]: [u32; 2]) -> Self {
        Self { x: 0..width, y: 0..height }
    }

    /// The part of `x` by `y` that is in an image of this size.
    pub fn within(x: Range<i64>, y: Range<i64>, size: [u32; 2]) -> Self {
        let cut = |range: Range<i64>, side: u32| {
            let start = range.start.clamp(0, side.into());
            start as u32..range.end.clamp(start, side.into()) as u32
        };
        Self { x: cut(x, size[0]), y: cut(y, size[1]) }
    }

    pub fn intersect(&self, other: &Self) -> Self {
        let wide = |own: &Range<u32>, other: &Range<u32>| own.start.max(other.start).into()..own.end.into();
        Self::within(wide(&self.x, &other.x), wide(&self.y, &other.y), [other.x.end, other.y.end])
    }

    pub fn corner(&self) -> [u32; 2] {
        [self.x.start, self.y.start]
    }

    pub fn size(&self) -> [u32; 2] {
        [self.x.len() as u32, self.y.len() as u32]
    }

    pub fn is_empty(&self) -> bool {
        self.x.is_empty() || self.y.is_empty()
    }

    /// The area's columns, a span at a time.
    fn spans(&self) -> impl Iterator<Item = Range<u32>> {
        self.x.clone().step_by(SPAN).map(|x| x..self.x.end.min(x.saturating_add(SPAN as u32)))
    }

    /// The first pixel and the length of each span, in the order of memory.
    fn runs(&self) -> impl Iterator<Item = ([u32; 2], usize)> {
        self.y.clone().flat_map(|y| self.spans().map(move |x| ([x.start, y], x.len())))
    }
}

/// A plan for turning one rectangle into another. It may run on several threads at once.
pub struct Conversion<'a> {
    source: Codec,
    target: Codec,
    source_size: [u32; 2],
    transfer: Transfer<'a>,
    early: Vec<Stage<'a>>,
    late: Vec<Stage<'a>>,
    /// Stands in for everything else when only bytes move.
    direct: Option<Shuffle>,
    /// Does likewise when a source pixel is one byte: the result for each of its values.
    results: Option<Box<[[u8; 4]; 256]>>,
    /// One for each run that has been under way at the same time.
    tallies: Mutex<Vec<Statistics>>,
}

impl<'a> Conversion<'a> {
    /// Colours come from colours or colour indices. A depth or an index that the source lacks is zero.
    pub fn new(source: Encoding, source_size: [u32; 2], mut transfer: Transfer<'a>, target: Encoding) -> Self {
        let (mut early, mut late) = (Vec::new(), Vec::new());
        let changes_nothing = if target.group == Group::Color {
            (early, late) = (transfer.early_stages(source.group), transfer.late_stages());
            if transfer.histogram.is_some_and(|histogram| histogram.sink) {
                transfer.minmax = None;
            }
            // A shuffle moves only unsigned components, which lie in [0, 1].
            let cuts = transfer.limits.iter().flatten().any(|limit| limit.min > 0.0 || limit.max < 1.0);
            let looks = transfer.convolution.is_some() || transfer.histogram.is_some() || transfer.minmax.is_some();
            early.is_empty() && late.is_empty() && !cuts && !looks
        } else {
            (transfer.convolution, transfer.histogram, transfer.minmax) = (None, None, None);
            transfer.keeps_values(&target)
        };
        let direct = changes_nothing.then(|| source.shuffle_to(&target)).flatten();
        let (source, target) = (Codec::new(source), Codec::new(target));
        let tallies = Mutex::default();
        let mut conversion =
            Self { source, target, source_size, transfer, early, late, direct, results: None, tallies };
        conversion.results = conversion.tabulate();
        conversion
    }

    fn tabulate(&self) -> Option<Box<[[u8; 4]; 256]>> {
        const WORTHWHILE_PIXELS: u64 = 1024;
        let fits = self.source.encoding.layout.pixel_bits() == 8 && self.target().layout.pixel_bits() == 32;
        let is_pointwise = self.transfer.convolution.is_none() && !self.keeps_statistics();
        let is_large = self.source_size.map(u64::from).iter().product::<u64>() >= WORTHWHILE_PIXELS;
        if !fits || !is_pointwise || !is_large || self.is_direct() {
            return None;
        }
        let (values, mut results) = (std::array::from_fn::<_, 256, _>(|value| value as u8), Box::new([[0; 4]; 256]));
        let source = Rows { bytes: &values[..], stride: 0, corner: [0; 2] };
        let mut target = Rows { bytes: results.as_flattened_mut(), stride: 0, corner: [0; 2] };
        self.run(&source, &Area::of_size([256, 1]), &mut target).ok()?;
        Some(results)
    }

    pub fn target(&self) -> &Encoding {
        &self.target.encoding
    }

    pub fn output_size(&self) -> [u32; 2] {
        self.transfer.convolution.map_or(self.source_size, |convolution| convolution.output_size(self.source_size))
    }

    /// The source pixels that [`Self::run`] reads for some of the output.
    pub fn source_area(&self, output: &Area) -> Area {
        let reach = |convolution: Convolution| convolution.source_area(output, self.source_size);
        self.transfer.convolution.map_or_else(|| output.clone(), reach)
    }

    /// Whether the output is the source, byte for byte.
    pub fn is_copy(&self) -> bool {
        self.direct.is_some_and(|shuffle| shuffle.is_copy())
    }

    /// Whether the output is made of the source's bytes and constants, so that nothing is rounded.
    pub fn is_direct(&self) -> bool {
        self.direct.is_some()
    }

    /// Whether every pixel counts, even one that nobody will see.
    pub fn keeps_statistics(&self) -> bool {
        self.transfer.histogram.is_some() || self.transfer.minmax.is_some()
    }

    /// Whether the histogram or minmax consumes the pixels, so that there is no output.
    pub fn sinks(&self) -> bool {
        let Transfer { histogram, minmax, .. } = self.transfer;
        histogram.is_some_and(|histogram| histogram.sink) || minmax.is_some_and(|minmax| minmax.sink)
    }

    /// Adds what the runs so far have seen to `statistics`.
    pub fn report(&self, statistics: &mut Statistics) {
        self.tallies().drain(..).for_each(|tally| statistics.merge(&tally));
    }

    fn tallies(&self) -> MutexGuard<'_, Vec<Statistics>> {
        self.tallies.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes `area` of the output, and touches nothing else of `target`.
    pub fn run(&self, source: &Rows<&[u8]>, area: &Area, target: &mut Rows<&mut [u8]>) -> Result<(), OutOfMemory> {
        if area.is_empty() {
            return Ok(());
        }
        if let Some(shuffle) = &self.direct {
            self.for_each_row(source, area, target, |from, to| shuffle.apply(from, to, area.x.len()));
        } else if let Some(results) = &self.results {
            self.for_each_row(source, area, target, |from, to| {
                let pairs = from[..area.x.len()].iter().zip(to.as_chunks_mut().0);
                pairs.for_each(|(&value, result)| *result = results[usize::from(value)]);
            });
        } else if self.target().group != Group::Color {
            self.convert_values(source, area, target);
        } else if self.keeps_statistics() {
            let spare = self.tallies().pop();
            let width = self.transfer.histogram.map_or(0, |histogram| histogram.width);
            let mut tally = spare.map_or_else(|| Statistics::new(width), Ok)?;
            self.convert_colors(source, area, target, &mut tally)?;
            self.tallies().push(tally);
        } else {
            self.convert_colors(source, area, target, &mut Statistics::default())?;
        }
        Ok(())
    }

    /// Gives `convert` the source and the target from the area's left edge on.
    fn for_each_row(
        &self,
        source: &Rows<&[u8]>,
        area: &Area,
        target: &mut Rows<&mut [u8]>,
        convert: impl Fn(&[u8], &mut [u8]),
    ) {
        let (source_bits, target_bits) = (self.source.encoding.layout.pixel_bits(), self.target().layout.pixel_bits());
        for first in area.y.clone().map(|y| [area.x.start, y]) {
            let (from, to) = (source.locate(first, source_bits).0, target.locate(first, target_bits).0);
            convert(&source.bytes[from..], &mut target.bytes[to..]);
        }
    }

    fn convert_values(&self, source: &Rows<&[u8]>, area: &Area, target: &mut Rows<&mut [u8]>) {
        let (mut input, mut output, mut scratch) = (Words::EMPTY, Words::EMPTY, Span::EMPTY);
        for (first, len) in area.runs() {
            self.source.load(source, first, len, &mut input);
            self.target.clear(len, &mut output);
            self.transfer.convert_depths(&self.source, &input, &self.target, &mut output, &mut scratch);
            self.transfer.convert_indices(&self.source, &input, &self.target, &mut output);
            self.target.store(&mut output, target, first);
        }
    }

    fn convert_colors(
        &self,
        source: &Rows<&[u8]>,
        area: &Area,
        target: &mut Rows<&mut [u8]>,
        tally: &mut Statistics,
    ) -> Result<(), OutOfMemory> {
        let (mut input, mut output) = (Words::EMPTY, Words::EMPTY);
        let mut fetch = |first, len, span: &mut Span| {
            self.source.load(source, first, len, &mut input);
            if self.source.encoding.group == Group::Color {
                self.source.decode(&input, span);
            } else {
                self.transfer.indices_to_colors(&self.source, &input, span);
            }
            self.early.iter().for_each(|stage| stage.apply(span));
        };
        let mut emit = |first, span: &mut Span| {
            self.late.iter().for_each(|stage| stage.apply(span));
            if let Some(histogram) = self.transfer.histogram {
                tally.count(histogram.range, span);
            }
            if self.transfer.minmax.is_some() {
                tally.widen_extremes(span);
            }
            if !self.sinks() {
                self.target.encode(span, self.transfer.limits, &mut output);
                self.target.store(&mut output, target, first);
            }
        };
        if let Some(convolution) = self.transfer.convolution {
            let mut window = Window::new(convolution, self.source_size)?;
            area.spans().for_each(|x| window.slide(&Area { x, y: area.y.clone() }, &mut fetch, &mut emit));
        } else {
            let mut span = Span::EMPTY;
            for (first, len) in area.runs() {
                fetch(first, len, &mut span);
                emit(first, &mut span);
            }
        }
        Ok(())
    }
}
