//! Convolution filters, with the border modes of `HP_convolution_border_modes`.
#![allow(unsafe_code)]

use std::ffi::c_void;

use afterglow_pixel::{BaseFormat, Border, Filter, Layout, MAX_FILTER_SIZE, ScaleBias, Transfer, Weights};

use super::{Input, entry_encoding, parse_base_format};
use crate::pixel::client::checked_size;
use crate::pixel::layout::parse_color_layout;
use crate::pixel::{Pixels, PixelsMut, RecordedPixels, Shape, Source};
use crate::prelude::*;

tokens! { pub(in crate::pixel) enum FilterTarget {
    CONVOLUTION_1D => OneD,
    CONVOLUTION_2D => TwoD,
    SEPARABLE_2D => Separable,
} }

tokens! { enum BorderMode {
    REDUCE => Reduce,
    IGNORE_BORDER_HP => Ignore,
    CONSTANT_BORDER => Constant,
    REPLICATE_BORDER => Replicate,
} }

#[derive(Clone, Copy)]
pub(in crate::pixel) struct FilterModes {
    /// Applied to the weights when they are given.
    scale_bias: ScaleBias,
    border_mode: BorderMode,
    border_color: [f32; 4],
}

impl Default for FilterModes {
    fn default() -> Self {
        Self { scale_bias: ScaleBias::default(), border_mode: BorderMode::Reduce, border_color: [0.0; 4] }
    }
}

impl FilterModes {
    pub(in crate::pixel) fn border(&self) -> Border {
        match self.border_mode {
            BorderMode::Reduce => Border::Reduce,
            BorderMode::Ignore => Border::Ignore,
            BorderMode::Constant => Border::Constant(self.border_color),
            BorderMode::Replicate => Border::Replicate,
        }
    }
}

pub(in crate::pixel) struct StoredFilter {
    internal_format: GLenum,
    pub filter: Filter,
}

impl Default for StoredFilter {
    fn default() -> Self {
        let filter = Filter { format: BaseFormat::Rgba, size: [0; 2], weights: Weights::Full(Vec::new()) };
        Self { internal_format: gl::RGBA, filter }
    }
}

/// The arguments that every way of giving a filter has, checked.
#[derive(Clone, Copy)]
struct Definition {
    target: FilterTarget,
    internal_format: GLenum,
    format: BaseFormat,
    size: [u32; 2],
}

impl Definition {
    fn check(target: FilterTarget, token: GLenum, internal_format: GLenum, size: [i32; 2]) -> Result<Self> {
        ensure!(token == target.token(), InvalidEnum(token));
        let (format, size) = (parse_base_format(internal_format)?, checked_size(size)?);
        ensure!(size.iter().all(|&side| side <= MAX_FILTER_SIZE), InvalidValue("the filter is too large"));
        Ok(Self { target, internal_format, format, size })
    }

    fn read(&self, ctx: &mut Context, input: Input) -> Result<Vec<[f32; 4]>> {
        input.check()?;
        let source = input.find(ctx)?;
        let transfer = ctx.entry_transfer(ctx.pixel.modes.filters[self.target as usize].scale_bias);
        ctx.unpack_entries(source.as_ref(), input.size(), transfer, self.format)
    }

    /// `column` is there for a separable filter.
    fn define(self, ctx: &mut Context, input: Input, column: Option<Input>) -> Result {
        let weights = match column {
            Some(column) => Weights::Separable { row: self.read(ctx, input)?, column: self.read(ctx, column)? },
            None => Weights::Full(self.read(ctx, input)?),
        };
        let Self { target, internal_format, format, size } = self;
        ctx.pixel.filters[target as usize] = StoredFilter { internal_format, filter: Filter { format, size, weights } };
        Ok(())
    }
}

/// A command that gives a filter in memory: one image, or a row and a column.
struct Command<'a> {
    definition: Definition,
    image: (Shape, Pixels<'a>),
    column: Option<(Shape, Pixels<'a>)>,
}

impl Command<'_> {
    fn run(self, ctx: &mut Context) -> Result {
        let input = |(shape, pixels)| Input::Memory(shape, pixels);
        self.definition.define(ctx, input(self.image), self.column.map(input))
    }

    fn compile(self, ctx: &Context) -> Result<Option<Recorded>> {
        fn replay((shape, pixels): &(Shape, RecordedPixels)) -> (Shape, Pixels<'_>) {
            (*shape, pixels.as_pixels())
        }
        let record = |(shape, pixels)| ctx.record_pixels(pixels, shape).map(|pixels| (shape, pixels));
        let (definition, image, column) = (self.definition, record(self.image)?, self.column.map(record).transpose()?);
        Ok(Some(recorded(move |ctx| {
            Command { definition, image: replay(&image), column: column.as_ref().map(replay) }.run(ctx)
        })))
    }
}

/// Declares a command that gives a filter in memory, and its display-list form.
macro_rules! filter_command {
    ($run:ident, $compile:ident, ($($argument:ident: $type:ty),+) => $command:expr) => {
        /// # Safety
        /// The pointers are as the specification requires.
        pub(crate) unsafe fn $run(ctx: &mut Context, $($argument: $type),+) -> Result {
            // SAFETY: the caller vouches for the pointers.
            unsafe { $command }.run(ctx)
        }

        /// # Safety
        /// The pointers are as the specification requires.
        pub(crate) unsafe fn $compile(ctx: &mut Context, $($argument: $type),+) -> Result<Option<Recorded>> {
            // SAFETY: the caller vouches for the pointers.
            unsafe { $command }.compile(ctx)
        }
    };
}

filter_command!(
    convolution_filter_1d,
    compile_convolution_filter_1d,
    (target: GLenum, internal_format: GLenum, width: i32, format: GLenum, kind: GLenum, image: *const c_void) => Command {
        definition: Definition::check(FilterTarget::OneD, target, internal_format, [width, 1])?,
        image: (Shape::one(width, format, kind), Pixels::client(image)),
        column: None,
    }
);

filter_command!(
    convolution_filter_2d,
    compile_convolution_filter_2d,
    (
        target: GLenum, internal_format: GLenum, width: i32, height: i32, format: GLenum, kind: GLenum,
        image: *const c_void
    ) => Command {
        definition: Definition::check(FilterTarget::TwoD, target, internal_format, [width, height])?,
        image: (Shape::two(width, height, format, kind), Pixels::client(image)),
        column: None,
    }
);

filter_command!(
    separable_filter_2d,
    compile_separable_filter_2d,
    (
        target: GLenum, internal_format: GLenum, width: i32, height: i32, format: GLenum, kind: GLenum,
        row: *const c_void, column: *const c_void
    ) => Command {
        definition: Definition::check(FilterTarget::Separable, target, internal_format, [width, height])?,
        image: (Shape::one(width, format, kind), Pixels::client(row)),
        column: Some((Shape::one(height, format, kind), Pixels::client(column))),
    }
);

pub(crate) fn copy_convolution_filter_1d(
    ctx: &mut Context,
    target: GLenum,
    internal_format: GLenum,
    x: i32,
    y: i32,
    width: i32,
) -> Result {
    let input = Input::Framebuffer { corner: [x, y], size: [width, 1] };
    Definition::check(FilterTarget::OneD, target, internal_format, input.size())?.define(ctx, input, None)
}

pub(crate) fn copy_convolution_filter_2d(
    ctx: &mut Context,
    target: GLenum,
    internal_format: GLenum,
    x: i32,
    y: i32,
    width: i32,
    height: i32,
) -> Result {
    let input = Input::Framebuffer { corner: [x, y], size: [width, height] };
    Definition::check(FilterTarget::TwoD, target, internal_format, input.size())?.define(ctx, input, None)
}

pub(crate) fn convolution_parameter(ctx: &mut Context, target: GLenum, pname: GLenum, params: Params) -> Result {
    let modes = &mut ctx.pixel.modes.filters[FilterTarget::parse(target)? as usize];
    match pname {
        gl::CONVOLUTION_BORDER_MODE => modes.border_mode = BorderMode::parse(params.token())?,
        gl::CONVOLUTION_BORDER_COLOR => modes.border_color = params.color()?,
        gl::CONVOLUTION_FILTER_SCALE => modes.scale_bias.scale = params.floats()?,
        gl::CONVOLUTION_FILTER_BIAS => modes.scale_bias.bias = params.floats()?,
        _ => return Err(Error::InvalidEnum(pname)),
    }
    Ok(())
}

pub(crate) fn get_convolution_parameter(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    let at = FilterTarget::parse(target)? as usize;
    let (modes, stored) = (&ctx.pixel.modes.filters[at], &ctx.pixel.filters[at]);
    Ok(match pname {
        gl::CONVOLUTION_BORDER_MODE => Values::token(modes.border_mode.token()),
        gl::CONVOLUTION_BORDER_COLOR => Values::normalized(modes.border_color),
        gl::CONVOLUTION_FILTER_SCALE => Values::floats(modes.scale_bias.scale),
        gl::CONVOLUTION_FILTER_BIAS => Values::floats(modes.scale_bias.bias),
        gl::CONVOLUTION_FORMAT => Values::token(stored.internal_format),
        gl::CONVOLUTION_WIDTH => Values::token(stored.filter.size[0]),
        gl::CONVOLUTION_HEIGHT => Values::token(stored.filter.size[1]),
        gl::MAX_CONVOLUTION_WIDTH | gl::MAX_CONVOLUTION_HEIGHT => Values::token(MAX_FILTER_SIZE),
        _ => return Err(Error::InvalidEnum(pname)),
    })
}

/// # Safety
/// `image` must have room for `size` weights.
unsafe fn pack_weights(
    ctx: &Context,
    weights: &[[f32; 4]],
    format: BaseFormat,
    [width, height]: [u32; 2],
    layout: Layout,
    image: *mut c_void,
) -> Result {
    let source = Source::tight(entry_encoding(format), [width, height, 1], bytemuck::cast_slice(weights));
    // SAFETY: the caller vouches for the pointer.
    ctx.pack_query(&source, Transfer::default(), 2, layout, unsafe { PixelsMut::client(image) })
}

/// # Safety
/// `image` is as `glGetConvolutionFilter` requires.
pub(crate) unsafe fn get_convolution_filter(
    ctx: &mut Context,
    target: GLenum,
    format: GLenum,
    kind: GLenum,
    image: *mut c_void,
) -> Result {
    ensure!(target != gl::SEPARABLE_2D, InvalidEnum(target));
    let (filter, layout) =
        (&ctx.pixel.filters[FilterTarget::parse(target)? as usize].filter, parse_color_layout(format, kind)?);
    let Weights::Full(weights) = &filter.weights else { return Ok(()) };
    // SAFETY: the caller vouches for the pointer.
    unsafe { pack_weights(ctx, weights, filter.format, filter.size, layout, image) }
}

/// # Safety
/// `row` and `column` are as `glGetSeparableFilter` requires.
pub(crate) unsafe fn get_separable_filter(
    ctx: &mut Context,
    target: GLenum,
    format: GLenum,
    kind: GLenum,
    row_image: *mut c_void,
    column_image: *mut c_void,
    _span: *mut c_void,
) -> Result {
    ensure!(target == gl::SEPARABLE_2D, InvalidEnum(target));
    let (filter, layout) =
        (&ctx.pixel.filters[FilterTarget::Separable as usize].filter, parse_color_layout(format, kind)?);
    let Weights::Separable { row, column } = &filter.weights else { return Ok(()) };
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        pack_weights(ctx, row, filter.format, [filter.size[0], 1], layout, row_image)?;
        pack_weights(ctx, column, filter.format, [filter.size[1], 1], layout, column_image)
    }
}
