//! The histogram and minmax tables.
//!
//! All four components are always gathered. A table's format decides which of them a query sees.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::ffi::c_void;

use afterglow_pixel::{
    BaseFormat, ColorRange, Encoding, Format, HistogramStage, Layout, MinmaxStage, Statistics, zeroed_vec,
};

use super::{checked_table_width, component_size, parse_base_format, returned_components};
use crate::pixel::PixelsMut;
use crate::pixel::layout::parse_color_layout;
use crate::prelude::*;

/// An entry for every 16-bit value.
const MAX_HISTOGRAM_WIDTH: usize = 1 << 16;

#[derive(Clone, Copy)]
struct Description {
    internal_format: GLenum,
    format: BaseFormat,
    width: usize,
    sink: bool,
}

impl Default for Description {
    fn default() -> Self {
        Self { internal_format: gl::RGBA, format: BaseFormat::Rgba, width: 0, sink: false }
    }
}

impl Description {
    fn check(internal_format: GLenum, width: usize, sink: bool) -> Result<Self> {
        let format = parse_base_format(internal_format)?;
        ensure!(internal_format > 4 && format != BaseFormat::Intensity, InvalidEnum(internal_format));
        Ok(Self { internal_format, format, width, sink })
    }
}

#[derive(Default)]
pub(in crate::pixel) struct StatisticsState {
    histogram: Description,
    proxy_histogram: Description,
    minmax: Description,
    /// Added to while a conversion borrows the rest of the state.
    pub totals: RefCell<Statistics>,
}

impl StatisticsState {
    pub(in crate::pixel) fn histogram_stage(&self, range: ColorRange) -> HistogramStage {
        HistogramStage { width: self.histogram.width, range, sink: self.histogram.sink }
    }

    pub(in crate::pixel) fn minmax_stage(&self) -> MinmaxStage {
        MinmaxStage { sink: self.minmax.sink }
    }

    fn reset_counts(&mut self, components: [bool; 4]) {
        for counts in &mut self.totals.get_mut().counts {
            *counts = std::array::from_fn(|component| if components[component] { 0 } else { counts[component] });
        }
    }

    fn reset_extremes(&mut self, components: [bool; 4]) {
        for (values, initial) in self.totals.get_mut().extremes.iter_mut().zip(Statistics::NO_EXTREMES) {
            *values = std::array::from_fn(|at| if components[at] { initial[at] } else { values[at] });
        }
    }
}

/// What a query resets. OpenGL resets everything, and `EXT_histogram` only what it returns.
fn components_to_reset(reset: bool, only_returned: bool, format: Format) -> [bool; 4] {
    let returned = match format {
        Format::Red | Format::Luminance => [true, false, false, false],
        Format::Green => [false, true, false, false],
        Format::Blue => [false, false, true, false],
        Format::Alpha => [false, false, false, true],
        Format::LuminanceAlpha => [true, false, false, true],
        Format::Rgb | Format::Bgr => [true, true, true, false],
        _ => [true; 4],
    };
    returned.map(|returned| reset && (returned || !only_returned))
}

pub(crate) fn histogram(ctx: &mut Context, target: GLenum, width: i32, internal_format: GLenum, sink: bool) -> Result {
    ensure!(matches!(target, gl::HISTOGRAM | gl::PROXY_HISTOGRAM), InvalidEnum(target));
    let description = Description::check(internal_format, checked_table_width(width)?, sink)?;
    let (state, fits) = (&mut ctx.pixel.statistics, description.width <= MAX_HISTOGRAM_WIDTH);
    if target == gl::PROXY_HISTOGRAM {
        state.proxy_histogram =
            if fits { description } else { Description { internal_format: 0, ..Default::default() } };
        return Ok(());
    }
    ensure!(fits, TableTooLarge);
    state.totals.get_mut().counts = zeroed_vec(description.width)?;
    state.histogram = description;
    Ok(())
}

pub(crate) fn compile_histogram(
    _: &mut Context,
    target: GLenum,
    width: i32,
    internal_format: GLenum,
    sink: bool,
) -> Result<Option<Recorded>> {
    Ok((target != gl::PROXY_HISTOGRAM)
        .then(|| recorded(move |ctx| histogram(ctx, target, width, internal_format, sink))))
}

pub(crate) fn minmax(ctx: &mut Context, target: GLenum, internal_format: GLenum, sink: bool) -> Result {
    ensure!(target == gl::MINMAX, InvalidEnum(target));
    ctx.pixel.statistics.minmax = Description::check(internal_format, 2, sink)?;
    reset_minmax(ctx, target)
}

pub(crate) fn reset_histogram(ctx: &mut Context, target: GLenum) -> Result {
    ensure!(target == gl::HISTOGRAM, InvalidEnum(target));
    ctx.pixel.statistics.reset_counts([true; 4]);
    Ok(())
}

pub(crate) fn reset_minmax(ctx: &mut Context, target: GLenum) -> Result {
    ensure!(target == gl::MINMAX, InvalidEnum(target));
    ctx.pixel.statistics.reset_extremes([true; 4]);
    Ok(())
}

fn pack_histogram(ctx: &mut Context, layout: Layout, resets: [bool; 4], values: PixelsMut) -> Result {
    let (state, encoding) = (&ctx.pixel.statistics, Encoding::query(layout, &ctx.pixel.pack));
    ctx.pack(values, layout, 1, [state.histogram.width as u32, 1, 1], |bytes, placement| {
        let present = returned_components(state.histogram.format);
        state.totals.borrow().pack_counts(present, encoding, &mut placement.slice_mut(bytes, 0));
        Ok(())
    })?;
    ctx.pixel.statistics.reset_counts(resets);
    Ok(())
}

fn pack_minmax(ctx: &mut Context, layout: Layout, resets: [bool; 4], values: PixelsMut) -> Result {
    let extremes = ctx.pixel.statistics.totals.get_mut().extremes;
    ctx.pack_table(&extremes, ctx.pixel.statistics.minmax.format, layout, values)?;
    ctx.pixel.statistics.reset_extremes(resets);
    Ok(())
}

macro_rules! table_query {
    ($name:ident, $target:path, $pack:ident, only_returned: $only_returned:literal) => {
        /// # Safety
        /// `values` must have room for the table.
        pub(crate) unsafe fn $name(
            ctx: &mut Context,
            target: GLenum,
            reset: bool,
            format: GLenum,
            kind: GLenum,
            values: *mut c_void,
        ) -> Result {
            ensure!(target == $target, InvalidEnum(target));
            let layout = parse_color_layout(format, kind)?;
            // SAFETY: the caller vouches for the pointer.
            let values = unsafe { PixelsMut::client(values) };
            $pack(ctx, layout, components_to_reset(reset, $only_returned, layout.format), values)
        }
    };
}
table_query!(get_histogram, gl::HISTOGRAM, pack_histogram, only_returned: false);
table_query!(get_histogram_ext, gl::HISTOGRAM, pack_histogram, only_returned: true);
table_query!(get_minmax, gl::MINMAX, pack_minmax, only_returned: false);
table_query!(get_minmax_ext, gl::MINMAX, pack_minmax, only_returned: true);

pub(crate) fn get_histogram_parameter(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    let Description { internal_format, format, width, sink } = match target {
        gl::HISTOGRAM => ctx.pixel.statistics.histogram,
        gl::PROXY_HISTOGRAM => ctx.pixel.statistics.proxy_histogram,
        _ => return Err(Error::InvalidEnum(target)),
    };
    Ok(match pname {
        gl::HISTOGRAM_FORMAT => Values::token(internal_format),
        gl::HISTOGRAM_WIDTH => Values::int(width as i32),
        gl::HISTOGRAM_RED_SIZE..=gl::HISTOGRAM_LUMINANCE_SIZE => {
            component_size(format, width, pname - gl::HISTOGRAM_RED_SIZE)
        }
        gl::HISTOGRAM_SINK if target == gl::HISTOGRAM => Values::boolean(sink),
        _ => return Err(Error::InvalidEnum(pname)),
    })
}

pub(crate) fn get_minmax_parameter(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    ensure!(target == gl::MINMAX, InvalidEnum(target));
    let minmax = &ctx.pixel.statistics.minmax;
    match pname {
        gl::MINMAX_FORMAT => Ok(Values::token(minmax.internal_format)),
        gl::MINMAX_SINK => Ok(Values::boolean(minmax.sink)),
        _ => Err(Error::InvalidEnum(pname)),
    }
}
