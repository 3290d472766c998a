//! Drawing from arrays.
//!
//! Every `unsafe fn` here needs the same of the program: each of its own arrays that is enabled, and each pointer
//! that it passes, holds all the elements that the command names.
#![allow(unsafe_code)]

use std::ffi::c_void;

use afterglow_render::{Array, ArrayFormat, Attribute, Bytes, Draw, IndexType, Indices, Run, Scalar, Topology};
use smallvec::SmallVec;

use super::source::{Source, exact_element};
use super::used::is_used;
use crate::api::arguments::slice;
use crate::immediate::Step;
use crate::immediate::commands::{fast_attribute, fast_vertex};
use crate::prelude::*;

/// The arrays that are enabled, with the position first.
struct Enabled(SmallVec<[(Attribute, ArrayFormat, Source); 6]>);

impl Enabled {
    fn new(ctx: &Context) -> Result<Self> {
        let mut enabled = SmallVec::new();
        for attribute in ctx.arrays.enabled.iter() {
            let array = &ctx.arrays.pointers[attribute.index()];
            enabled.extend(Source::new(&array.buffer, array.pointer)?.map(|source| (attribute, array.format, source)));
        }
        Ok(Self(enabled))
    }

    /// Vertices past the end of the position's buffer are not drawn, which bounds the time that a draw takes.
    fn vertex_count(&self) -> u32 {
        match self.0.first() {
            Some((Attribute::POSITION, format, source)) => {
                source.element_count(format).and_then(|count| count.try_into().ok()).unwrap_or(u32::MAX)
            }
            _ => 0,
        }
    }

    fn reads_client_memory(&self) -> bool {
        self.0.iter().any(|(_, _, source)| matches!(source, Source::Client(_)))
    }

    /// Elements `first` to `last`. A buffer's array runs to its end.
    unsafe fn arrays(&self, first: u32, last: u32) -> SmallVec<[Array<'_>; 6]> {
        let arrays = self.0.iter().map(|&(attribute, format, ref source)| {
            let length = format.stride.saturating_mul((last - first) as usize).saturating_add(format.element_bytes());
            // SAFETY: the draw names the first element and the last.
            let data = unsafe { source.bytes(format.stride.saturating_mul(first as usize), length) };
            Array { attribute, format, data }
        });
        arrays.collect()
    }

    unsafe fn submit_element(&self, ctx: &mut Context, index: u32) -> Result {
        for (attribute, format, source) in self.0.iter().rev() {
            // SAFETY: the command names the element.
            let value = unsafe { source.element(*attribute, *format, index) };
            ctx.submit(match *attribute {
                Attribute::POSITION => Step::Vertex(value),
                attribute => Step::Attribute(attribute, value),
            })?;
        }
        Ok(())
    }
}

fn parse_count(count: i32) -> Result<u32> {
    count.try_into().map_err(|_| Error::InvalidValue("negative index or count"))
}

/// Checks and prepares what all draws have in common. When a list is being compiled, its replay does that.
fn prepare(ctx: &mut Context) -> Result<Enabled> {
    if !ctx.is_compiling() {
        ctx.check_outside_begin_end()?;
        ctx.flush_vertices();
        ctx.validate()?;
    }
    let mut enabled = Enabled::new(ctx)?;
    if !ctx.is_compiling() {
        enabled.0.retain(|(attribute, ..)| is_used(ctx, *attribute));
    } else if enabled.vertex_count() == 0 {
        // No primitive will be recorded to raise this.
        ctx.run_or_record(ctx.command, |ctx| ctx.check_outside_begin_end())?;
    }
    Ok(enabled)
}

pub(crate) unsafe fn array_element(ctx: &mut Context, index: i32) -> Result {
    // SAFETY: see the head of the file.
    ctx.with_parsed(parse_count(index), |ctx, index| unsafe { Enabled::new(ctx)?.submit_element(ctx, index) })
}

/// If this gives up half way, it has only set current values that the general function sets again.
#[inline(always)]
pub(crate) unsafe fn fast_array_element(ctx: &mut Context, index: i32) -> Option<()> {
    let index = usize::try_from(index).ok()?;
    let mut position = None;
    for attribute in ctx.arrays.enabled.iter() {
        let array = ctx.arrays.pointers.get(attribute.index())?;
        if array.buffer.is_some() || array.pointer.is_null() {
            return None;
        }
        let start = array.pointer.wrapping_byte_add(index.wrapping_mul(array.format.stride));
        // SAFETY: see the head of the file.
        let value = unsafe { exact_element(start, &array.format) }?;
        match attribute {
            Attribute::POSITION => position = Some(value),
            _ => fast_attribute(ctx, attribute, value)?,
        }
    }
    position.map_or(Some(()), |position| fast_vertex(ctx, position))
}

pub(crate) unsafe fn draw_arrays(ctx: &mut Context, mode: GLenum, first: i32, count: i32) -> Result {
    // SAFETY: see the head of the file.
    unsafe { multi_draw_arrays(ctx, mode, &first, &count, 1) }
}

fn parse_runs(mode: GLenum, firsts: &[i32], counts: &[i32]) -> Result<SmallVec<[Run; 1]>> {
    let topology = Topology::parse(mode)?;
    let mut runs = SmallVec::new();
    runs.try_reserve(counts.len()).map_err(|_| Error::OutOfMemory)?;
    for (&first, &count) in firsts.iter().zip(counts) {
        runs.push(Run { topology, first: parse_count(first)?, count: parse_count(count)? });
    }
    Ok(runs)
}

pub(crate) unsafe fn multi_draw_arrays(
    ctx: &mut Context,
    mode: GLenum,
    firsts: *const i32,
    counts: *const i32,
    draws: i32,
) -> Result {
    // SAFETY: see the head of the file.
    let runs = unsafe { slice(firsts, draws).and_then(|firsts| parse_runs(mode, firsts, slice(counts, draws)?)) };
    ctx.with_parsed(runs, |ctx, mut runs| {
        let enabled = prepare(ctx)?;
        let available = enabled.vertex_count();
        runs.retain(|run| {
            run.count = run.count.min(available.saturating_sub(run.first));
            run.count > 0
        });
        let Some(first) = runs.iter().map(|run| run.first).min() else { return Ok(()) };
        let last = runs.iter().map(|run| run.first + run.count - 1).max().unwrap_or(first);
        runs.iter_mut().for_each(|run| run.first -= first);
        // SAFETY: see the head of the file.
        let arrays = unsafe { enabled.arrays(first, last) };
        ctx.submit_draw(Draw { arrays: &arrays, indices: None, runs: &runs })
    })
}

pub(crate) unsafe fn draw_elements(
    ctx: &mut Context,
    mode: GLenum,
    count: i32,
    kind: GLenum,
    indices: *const c_void,
) -> Result {
    // SAFETY: see the head of the file.
    unsafe { multi_draw_elements(ctx, mode, &count, kind, &indices, 1) }
}

/// The range is only checked: programs often get it wrong, in both directions.
pub(crate) unsafe fn draw_range_elements(
    ctx: &mut Context,
    mode: GLenum,
    start: u32,
    end: u32,
    count: i32,
    kind: GLenum,
    indices: *const c_void,
) -> Result {
    let range = if start <= end { Ok(()) } else { Err(Error::InvalidValue("the range ends before it starts")) };
    // SAFETY: see the head of the file.
    ctx.with_parsed(range, |ctx, ()| unsafe { draw_elements(ctx, mode, count, kind, indices) })
}

pub(crate) unsafe fn multi_draw_elements(
    ctx: &mut Context,
    mode: GLenum,
    counts: *const i32,
    kind: GLenum,
    pointers: *const *const c_void,
    draws: i32,
) -> Result {
    let parse = || {
        // SAFETY: see the head of the file.
        let (counts, pointers) = unsafe { (slice(counts, draws)?, slice(pointers, draws)?) };
        counts.iter().try_for_each(|&count| parse_count(count).map(drop))?;
        Ok((Topology::parse(mode)?, parse_index_type(kind)?, counts.iter().zip(pointers)))
    };
    ctx.with_parsed(parse(), |ctx, (topology, kind, draws)| {
        let enabled = prepare(ctx)?;
        for (&count, &pointer) in draws {
            let source = Source::new(&ctx.arrays.element_buffer, pointer)?;
            if let Some(source) = source.filter(|_| count > 0 && enabled.vertex_count() > 0) {
                // SAFETY: see the head of the file.
                unsafe { draw_indexed(ctx, &enabled, topology, kind, &source, count as usize) }?;
            }
        }
        Ok(())
    })
}

fn parse_index_type(kind: GLenum) -> Result<IndexType> {
    match Scalar::parse(kind)? {
        Scalar::U8 => Ok(IndexType::U8),
        Scalar::U16 => Ok(IndexType::U16),
        Scalar::U32 => Ok(IndexType::U32),
        _ => Err(Error::InvalidEnum(kind)),
    }
}

unsafe fn draw_indexed(
    ctx: &mut Context,
    enabled: &Enabled,
    topology: Topology,
    kind: IndexType,
    source: &Source,
    count: usize,
) -> Result {
    let size = kind.bytes();
    // SAFETY: the command names this many indices.
    let data = unsafe { source.bytes(0, count.saturating_mul(size)) };
    let count = count.min(data.as_slice().len() / size);
    let used = &data.as_slice()[..count * size];
    // Buffers know their own size, so their indices need not be read here.
    let last =
        if enabled.reads_client_memory() { Indices { kind, data: Bytes::Borrowed(used) }.highest() } else { Some(0) };
    let Some(last) = last else { return Ok(()) };
    // SAFETY: the indices name the last element.
    let arrays = unsafe { enabled.arrays(0, last) };
    let data = if matches!(data, Bytes::Borrowed(_)) { Bytes::Borrowed(used) } else { data };
    let runs = [Run { topology, first: 0, count: count as u32 }];
    ctx.submit_draw(Draw { arrays: &arrays, indices: Some(Indices { kind, data }), runs: &runs })
}
