//! Colour tables: the three of the pixel path, each texture unit's, and texture palettes.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::sync::Arc;

use afterglow_pixel::{BaseFormat, ColorTable, Transfer};
use afterglow_render::MAX_TEXTURE_UNITS;

use super::{Input, checked_table_width, component_size, parse_base_format};
use crate::api::arguments::copy_slice;
use crate::enable::{Caps, Enables, UnitCaps};
use crate::pixel::client::checked_size;
use crate::pixel::layout::parse_color_layout;
use crate::pixel::{Pixels, PixelsMut, Shape};
use crate::prelude::*;

/// An entry for every 16-bit value.
const MAX_TABLE_WIDTH: usize = 1 << 16;
/// The tables with a scale and bias: those of the three stages, then the texture colour table.
pub(in crate::pixel) const SCALED_TABLES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::pixel) enum Stage {
    First,
    PostConvolution,
    PostMatrix,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Target {
    Stage(Stage),
    TextureUnit(usize),
    SharedPalette,
    /// Of the texture that is bound to this target.
    Palette(GLenum),
}

impl Target {
    /// The target, and whether the token names its proxy.
    fn parse_any(ctx: &Context, token: GLenum) -> Result<(Self, bool)> {
        let pairs = [
            (gl::COLOR_TABLE, gl::PROXY_COLOR_TABLE),
            (gl::POST_CONVOLUTION_COLOR_TABLE, gl::PROXY_POST_CONVOLUTION_COLOR_TABLE),
            (gl::POST_COLOR_MATRIX_COLOR_TABLE, gl::PROXY_POST_COLOR_MATRIX_COLOR_TABLE),
            (gl::TEXTURE_COLOR_TABLE_SGI, gl::PROXY_TEXTURE_COLOR_TABLE_SGI),
            (gl::TEXTURE_1D, gl::PROXY_TEXTURE_1D),
            (gl::TEXTURE_2D, gl::PROXY_TEXTURE_2D),
            (gl::TEXTURE_3D, gl::PROXY_TEXTURE_3D),
            (gl::TEXTURE_CUBE_MAP, gl::PROXY_TEXTURE_CUBE_MAP),
        ];
        let real = pairs.iter().find(|pair| pair.1 == token).map_or(token, |pair| pair.0);
        let target = match real {
            gl::COLOR_TABLE => Self::Stage(Stage::First),
            gl::POST_CONVOLUTION_COLOR_TABLE => Self::Stage(Stage::PostConvolution),
            gl::POST_COLOR_MATRIX_COLOR_TABLE => Self::Stage(Stage::PostMatrix),
            gl::TEXTURE_COLOR_TABLE_SGI => Self::TextureUnit(ctx.textures.active),
            gl::SHARED_TEXTURE_PALETTE_EXT => Self::SharedPalette,
            gl::TEXTURE_1D | gl::TEXTURE_2D | gl::TEXTURE_3D | gl::TEXTURE_CUBE_MAP => Self::Palette(real),
            _ => return Err(Error::InvalidEnum(token)),
        };
        Ok((target, real != token))
    }

    fn parse(ctx: &Context, token: GLenum) -> Result<Self> {
        let (target, is_proxy) = Self::parse_any(ctx, token)?;
        ensure!(!is_proxy, InvalidEnum(token));
        Ok(target)
    }

    /// Which scale and bias it has. A palette has none: its entries take the pixel path, as texels do.
    fn scaling(self) -> Option<usize> {
        match self {
            Self::Stage(stage) => Some(stage as usize),
            Self::TextureUnit(_) => Some(SCALED_TABLES - 1),
            Self::SharedPalette | Self::Palette(_) => None,
        }
    }
}

#[derive(Clone)]
pub(crate) struct StoredTable {
    pub internal_format: GLenum,
    pub table: Arc<ColorTable>,
}

impl StoredTable {
    fn new(internal_format: GLenum, format: BaseFormat, entries: Vec<[f32; 4]>) -> Self {
        Self { internal_format, table: Arc::new(ColorTable { format, entries }) }
    }

    /// A texture's palette until it is given one.
    pub(crate) fn white() -> Self {
        Self::new(gl::RGBA, BaseFormat::Rgba, vec![[1.0; 4]])
    }

    fn unless_empty(&self) -> Option<&Arc<ColorTable>> {
        Some(&self.table).filter(|table| !table.entries.is_empty())
    }
}

impl Default for StoredTable {
    fn default() -> Self {
        Self::new(gl::RGBA, BaseFormat::Rgba, Vec::new())
    }
}

/// What the queries tell of a table or a proxy.
#[derive(Clone, Copy)]
struct Description {
    internal_format: GLenum,
    format: BaseFormat,
    width: usize,
}

impl Description {
    const INITIAL: Self = Self { internal_format: gl::RGBA, format: BaseFormat::Rgba, width: 0 };
    const REFUSED: Self = Self { internal_format: 0, ..Self::INITIAL };

    fn check(target: Target, internal_format: GLenum, width: i32) -> Result<Self> {
        let (format, width) = (parse_base_format(internal_format)?, checked_table_width(width)?);
        ensure!(width > 0 || target.scaling().is_some(), InvalidValue("a palette cannot be empty"));
        ensure!(width <= MAX_TABLE_WIDTH, TableTooLarge);
        Ok(Self { internal_format, format, width })
    }
}

#[derive(Default)]
pub(in crate::pixel) struct Tables {
    stages: [StoredTable; 3],
    texture_units: SavedTextureTables,
    shared_palette: StoredTable,
    proxies: rustc_hash::FxHashMap<Target, Description>,
}

impl Tables {
    pub(in crate::pixel) fn of_stage(&self, stage: Stage) -> Option<&ColorTable> {
        self.stages[stage as usize].unless_empty().map(Arc::as_ref)
    }
}

impl crate::pixel::PixelState {
    /// `None` if it is disabled or empty.
    pub(crate) fn texture_color_table(&self, unit: usize, enables: &Enables) -> Option<&Arc<ColorTable>> {
        self.tables.texture_units.0[unit]
            .unless_empty()
            .filter(|_| enables.units[unit].contains(UnitCaps::TEXTURE_COLOR_TABLE))
    }

    /// `None` if it is disabled or empty.
    pub(crate) fn shared_palette(&self, enables: &Enables) -> Option<&Arc<ColorTable>> {
        self.tables.shared_palette.unless_empty().filter(|_| enables.global.contains(Caps::SHARED_TEXTURE_PALETTE))
    }
}

/// This module's share of `GL_TEXTURE_BIT`.
#[derive(Clone, Default)]
pub(crate) struct SavedTextureTables([StoredTable; MAX_TEXTURE_UNITS]);

impl SavedTextureTables {
    pub(crate) fn save(ctx: &Context) -> Self {
        ctx.pixel.tables.texture_units.clone()
    }

    pub(crate) fn restore(&self, ctx: &mut Context) {
        ctx.pixel.tables.texture_units = self.clone();
        ctx.dirty |= Dirty::TEXTURES;
    }
}

impl Context {
    fn table(&self, target: Target) -> Result<StoredTable> {
        let tables = &self.pixel.tables;
        Ok(match target {
            Target::Stage(stage) => tables.stages[stage as usize].clone(),
            Target::TextureUnit(unit) => tables.texture_units.0[unit].clone(),
            Target::SharedPalette => tables.shared_palette.clone(),
            Target::Palette(texture) => self.palette(texture)?,
        })
    }

    fn set_table(&mut self, target: Target, table: StoredTable) -> Result {
        let tables = &mut self.pixel.tables;
        match target {
            Target::Stage(stage) => tables.stages[stage as usize] = table,
            Target::TextureUnit(unit) => tables.texture_units.0[unit] = table,
            Target::SharedPalette => tables.shared_palette = table,
            Target::Palette(texture) => self.set_palette(texture, table)?,
        }
        if !matches!(target, Target::Stage(_)) {
            self.dirty |= Dirty::TEXTURES;
        }
        Ok(())
    }
}

fn table_entries(ctx: &mut Context, target: Target, input: Input, format: BaseFormat) -> Result<Vec<[f32; 4]>> {
    let (source, limits) = (input.find(ctx)?, [ctx.config.range(); 4]);
    let transfer = match target.scaling() {
        Some(at) => Transfer { limits: Some(limits), ..ctx.entry_transfer(ctx.pixel.modes.tables[at]) },
        None => Transfer { convolution: None, ..ctx.transfer(1, limits) },
    };
    ctx.unpack_entries(source.as_ref(), input.size(), transfer, format)
}

fn define_table(ctx: &mut Context, token: GLenum, internal_format: GLenum, input: Input) -> Result {
    let (target, is_proxy) = Target::parse_any(ctx, token)?;
    input.check()?;
    let description = Description::check(target, internal_format, input.size()[0]);
    if is_proxy && matches!(input, Input::Memory(..)) {
        let description = if description.is_err_and(|error| error == Error::TableTooLarge) {
            Description::REFUSED
        } else {
            description?
        };
        ctx.pixel.tables.proxies.insert(target, description);
        return Ok(());
    }
    ensure!(!is_proxy, InvalidEnum(token));
    let format = description?.format;
    let entries = table_entries(ctx, target, input, format)?;
    ctx.set_table(target, StoredTable::new(internal_format, format, entries))
}

fn replace_entries(ctx: &mut Context, token: GLenum, start: i32, input: Input) -> Result {
    let target = Target::parse(ctx, token)?;
    input.check()?;
    let StoredTable { internal_format, table } = ctx.table(target)?;
    let [start, count] = checked_size([start, input.size()[0]])?.map(|number| number as usize);
    let room = table.entries.len().saturating_sub(start);
    // What does not fit in a palette is dropped.
    let fits = start + count <= table.entries.len() || target.scaling().is_none();
    ensure!(fits, InvalidValue("the entries lie past the end of the table"));
    let replacements = table_entries(ctx, target, input.narrowed(room), table.format)?;
    let mut entries = copy_slice(&table.entries)?;
    entries.iter_mut().skip(start).zip(replacements).for_each(|(entry, replacement)| *entry = replacement);
    ctx.set_table(target, StoredTable::new(internal_format, table.format, entries))
}

/// # Safety
/// `data` is as `glColorTable` requires.
pub(crate) unsafe fn color_table(
    ctx: &mut Context,
    target: GLenum,
    internal_format: GLenum,
    width: i32,
    format: GLenum,
    kind: GLenum,
    data: *const c_void,
) -> Result {
    // SAFETY: the caller vouches for the pointer.
    let data = unsafe { Pixels::client(data) };
    define_table(ctx, target, internal_format, Input::Memory(Shape::one(width, format, kind), data))
}

/// # Safety
/// As for [`color_table`].
pub(crate) unsafe fn compile_color_table(
    ctx: &mut Context,
    target: GLenum,
    internal_format: GLenum,
    width: i32,
    format: GLenum,
    kind: GLenum,
    data: *const c_void,
) -> Result<Option<Recorded>> {
    let (table, false) = Target::parse_any(ctx, target)? else { return Ok(None) };
    Description::check(table, internal_format, width)?;
    let shape = Shape::one(width, format, kind);
    // SAFETY: the caller vouches for the pointer.
    let data = ctx.record_pixels(unsafe { Pixels::client(data) }, shape)?;
    Ok(Some(recorded(move |ctx| define_table(ctx, target, internal_format, Input::Memory(shape, data.as_pixels())))))
}

pub(crate) fn copy_color_table(
    ctx: &mut Context,
    target: GLenum,
    format: GLenum,
    x: i32,
    y: i32,
    width: i32,
) -> Result {
    define_table(ctx, target, format, Input::Framebuffer { corner: [x, y], size: [width, 1] })
}

/// # Safety
/// `data` is as `glColorSubTable` requires.
pub(crate) unsafe fn color_sub_table(
    ctx: &mut Context,
    target: GLenum,
    start: i32,
    count: i32,
    format: GLenum,
    kind: GLenum,
    data: *const c_void,
) -> Result {
    // SAFETY: the caller vouches for the pointer.
    replace_entries(ctx, target, start, Input::Memory(Shape::one(count, format, kind), unsafe { Pixels::client(data) }))
}

/// # Safety
/// As for [`color_sub_table`].
pub(crate) unsafe fn compile_color_sub_table(
    ctx: &mut Context,
    target: GLenum,
    start: i32,
    count: i32,
    format: GLenum,
    kind: GLenum,
    data: *const c_void,
) -> Result<Option<Recorded>> {
    let may_overflow = Target::parse(ctx, target)?.scaling().is_none();
    ensure!(may_overflow || count <= MAX_TABLE_WIDTH as i32, InvalidValue("no table has so many entries"));
    let shape = Shape::one(count.min(MAX_TABLE_WIDTH as i32), format, kind);
    // SAFETY: the caller vouches for the pointer.
    let data = ctx.record_pixels(unsafe { Pixels::client(data) }, shape)?;
    Ok(Some(recorded(move |ctx| replace_entries(ctx, target, start, Input::Memory(shape, data.as_pixels())))))
}

pub(crate) fn copy_color_sub_table(
    ctx: &mut Context,
    target: GLenum,
    start: i32,
    x: i32,
    y: i32,
    count: i32,
) -> Result {
    replace_entries(ctx, target, start, Input::Framebuffer { corner: [x, y], size: [count, 1] })
}

pub(crate) fn color_table_parameter(ctx: &mut Context, target: GLenum, pname: GLenum, params: Params) -> Result {
    let at = Target::parse(ctx, target)?.scaling().ok_or(Error::InvalidEnum(target))?;
    let scale_bias = &mut ctx.pixel.modes.tables[at];
    match pname {
        gl::COLOR_TABLE_SCALE => scale_bias.scale = params.floats()?,
        gl::COLOR_TABLE_BIAS => scale_bias.bias = params.floats()?,
        _ => return Err(Error::InvalidEnum(pname)),
    }
    Ok(())
}

/// # Safety
/// `data` is as `glGetColorTable` requires.
pub(crate) unsafe fn get_color_table(
    ctx: &mut Context,
    target: GLenum,
    format: GLenum,
    kind: GLenum,
    data: *mut c_void,
) -> Result {
    let table = ctx.table(Target::parse(ctx, target)?)?.table;
    // SAFETY: the caller vouches for the pointer.
    ctx.pack_table(&table.entries, table.format, parse_color_layout(format, kind)?, unsafe { PixelsMut::client(data) })
}

pub(crate) fn get_color_table_parameter(ctx: &mut Context, token: GLenum, pname: GLenum) -> Result<Values> {
    let (target, is_proxy) = Target::parse_any(ctx, token)?;
    let Description { internal_format, format, width } = if is_proxy {
        ctx.pixel.tables.proxies.get(&target).copied().unwrap_or(Description::INITIAL)
    } else {
        let StoredTable { internal_format, table } = ctx.table(target)?;
        Description { internal_format, format: table.format, width: table.entries.len() }
    };
    let scale_bias = target.scaling().filter(|_| !is_proxy).map(|at| ctx.pixel.modes.tables[at]);
    Ok(match (pname, scale_bias) {
        (gl::COLOR_TABLE_SCALE, Some(scale_bias)) => Values::floats(scale_bias.scale),
        (gl::COLOR_TABLE_BIAS, Some(scale_bias)) => Values::floats(scale_bias.bias),
        (gl::COLOR_TABLE_FORMAT, _) => Values::token(internal_format),
        (gl::COLOR_TABLE_WIDTH, _) => Values::int(width as i32),
        (gl::COLOR_TABLE_RED_SIZE..=gl::COLOR_TABLE_INTENSITY_SIZE, _) => {
            component_size(format, width, pname - gl::COLOR_TABLE_RED_SIZE)
        }
        _ => return Err(Error::InvalidEnum(pname)),
    })
}
