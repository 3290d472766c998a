//! The imaging subset's tables and filters (sections 3.6.3 and 6.1.7 to 6.1.10).

pub(crate) mod convolution;
pub(crate) mod statistics;
pub(crate) mod table;

use afterglow_pixel::{BaseFormat, Encoding, Group, Layout, ScaleBias, Storage, Store, Texels, Transfer, zeroed_vec};

use super::client::checked_size;
use super::layout::parse_color_layout;
use super::{Pixels, PixelsMut, Shape, Source};
use crate::prelude::*;

/// Tables keep floats, and histograms 32-bit counts, whatever their internal formats ask for.
const COMPONENT_BITS: i32 = 32;

fn parse_base_format(internal_format: GLenum) -> Result<BaseFormat> {
    crate::texture::color_base_format(internal_format).ok_or(Error::InvalidEnum(internal_format))
}

/// The bits of red, green, blue, alpha, luminance or intensity, in that order, in a table of this width.
fn component_size(format: BaseFormat, width: usize, component: GLenum) -> Values {
    let components: &[GLenum] = match format {
        BaseFormat::Alpha => &[3],
        BaseFormat::Luminance => &[4],
        BaseFormat::LuminanceAlpha => &[3, 4],
        BaseFormat::Intensity => &[5],
        BaseFormat::Rgb => &[0, 1, 2],
        BaseFormat::Rgba => &[0, 1, 2, 3],
    };
    Values::int(if width > 0 && components.contains(&component) { COMPONENT_BITS } else { 0 })
}

fn checked_table_width(width: i32) -> Result<usize> {
    ensure!(width >= 0 && width.count_ones() <= 1, InvalidValue("the width is neither zero nor a power of two"));
    Ok(width as usize)
}

fn entry_encoding(format: BaseFormat) -> Encoding {
    Encoding::image(Storage::RgbaF32, Texels::Color(format))
}

/// Where the entries of a table or a filter come from.
#[derive(Clone, Copy)]
enum Input<'a> {
    Memory(Shape, Pixels<'a>),
    Framebuffer { corner: [i32; 2], size: [i32; 2] },
}

impl<'a> Input<'a> {
    fn size(&self) -> [i32; 2] {
        match *self {
            Self::Memory(shape, _) => [shape.size[0], shape.size[1]],
            Self::Framebuffer { size, .. } => size,
        }
    }

    fn narrowed(mut self, most: usize) -> Self {
        let (Self::Memory(Shape { size: [width, ..], .. }, _) | Self::Framebuffer { size: [width, _], .. }) = &mut self;
        *width = (*width).min(most as i32);
        self
    }

    fn check(&self) -> Result {
        if let Self::Memory(shape, _) = self {
            parse_color_layout(shape.format, shape.kind)?;
        }
        checked_size(self.size()).map(drop)
    }

    /// `None` for a null pointer.
    fn find(&self, ctx: &mut Context) -> Result<Option<Source<'a>>> {
        match *self {
            Self::Memory(shape, pixels) => ctx.unpack(pixels, shape),
            Self::Framebuffer { corner, size } => {
                ctx.read_source(Group::Color, corner, checked_size(size)?, 2).map(Some)
            }
        }
    }
}

impl Context {
    /// Entries skip the pixel path, but those copied from an index buffer must still become colours.
    fn entry_transfer(&self, scale_bias: ScaleBias) -> Transfer<'_> {
        let index_to_color = self.pixel.maps.from(gl::PIXEL_MAP_I_TO_R);
        Transfer { index_to_color, post_matrix: scale_bias, ..Transfer::default() }
    }

    /// Reads the entries of a table or a filter. With no source they are zeros.
    fn unpack_entries(
        &self,
        source: Option<&Source>,
        [width, height]: [i32; 2],
        transfer: Transfer,
        format: BaseFormat,
    ) -> Result<Vec<[f32; 4]>> {
        let mut entries = zeroed_vec(width as usize * height as usize)?;
        if let Some(source) = source {
            let conversion = source.conversion(transfer, entry_encoding(format));
            let placement = Store::TIGHT.place(conversion.target().layout, source.size).ok_or(Error::OutOfMemory)?;
            source.convert_all(&conversion, bytemuck::cast_slice_mut(&mut entries), &placement, &self.pixel.scratch)?;
            self.collect_statistics(&conversion);
        }
        Ok(entries)
    }

    /// Returns one row of a table, with zero for each component that it lacks.
    fn pack_table(&self, entries: &[[f32; 4]], format: BaseFormat, layout: Layout, pixels: PixelsMut) -> Result {
        let source = Source::tight(entry_encoding(format), [entries.len() as u32, 1, 1], bytemuck::cast_slice(entries));
        let mut transfer = Transfer::default();
        transfer.scale_bias.scale[3] = u8::from(returned_components(format)[3]).into();
        self.pack_query(&source, transfer, 1, layout, pixels)
    }
}

/// Which of R, G, B and A a query finds in a table. Luminance and intensity are returned as red.
fn returned_components(format: BaseFormat) -> [bool; 4] {
    let has_rgb = matches!(format, BaseFormat::Rgb | BaseFormat::Rgba);
    [format.covers()[0], has_rgb, has_rgb, format.covers()[3] && format != BaseFormat::Intensity]
}
