//! The tokens of formats and types.

use afterglow_pixel::{Format, Group, Layout, LayoutError, Type};

use crate::prelude::*;

tokens! { Format {
    COLOR_INDEX => ColorIndex,
    STENCIL_INDEX => StencilIndex,
    DEPTH_COMPONENT => DepthComponent,
    DEPTH_STENCIL => DepthStencil,
    RED => Red,
    GREEN => Green,
    BLUE => Blue,
    ALPHA => Alpha,
    RGB => Rgb,
    BGR => Bgr,
    RGBA => Rgba,
    BGRA => Bgra,
    ABGR_EXT => Abgr,
    LUMINANCE => Luminance,
    LUMINANCE_ALPHA => LuminanceAlpha,
} }

tokens! { Type {
    BITMAP => Bitmap,
    UNSIGNED_BYTE => U8,
    BYTE => I8,
    UNSIGNED_SHORT => U16,
    SHORT => I16,
    UNSIGNED_INT => U32,
    INT => I32,
    FLOAT => F32,
    UNSIGNED_BYTE_3_3_2 => Packed332,
    UNSIGNED_BYTE_2_3_3_REV => Packed233Rev,
    UNSIGNED_SHORT_5_6_5 => Packed565,
    UNSIGNED_SHORT_5_6_5_REV => Packed565Rev,
    UNSIGNED_SHORT_4_4_4_4 => Packed4444,
    UNSIGNED_SHORT_4_4_4_4_REV => Packed4444Rev,
    UNSIGNED_SHORT_5_5_5_1 => Packed5551,
    UNSIGNED_SHORT_1_5_5_5_REV => Packed1555Rev,
    UNSIGNED_INT_8_8_8_8 => Packed8888,
    UNSIGNED_INT_8_8_8_8_REV => Packed8888Rev,
    UNSIGNED_INT_10_10_10_2 => Packed1010102,
    UNSIGNED_INT_2_10_10_10_REV => Packed2101010Rev,
    UNSIGNED_INT_24_8 => Packed248,
    FLOAT_32_UNSIGNED_INT_24_8_REV => F32And8,
} }

pub(crate) fn parse_layout(format: GLenum, kind: GLenum) -> Result<Layout> {
    const MISMATCH: Error = Error::InvalidOperation("the packed type does not match the format");
    let parsed = Type::parse(kind)?;
    // Both errors fit an unknown format with a packed type. This one stays right for formats of later versions.
    let format = Format::parse(format).map_err(|unknown| if parsed.is_packed() { MISMATCH } else { unknown })?;
    Layout::new(format, parsed).map_err(|error| match error {
        LayoutError::ForbiddenType => Error::InvalidEnum(kind),
        LayoutError::FieldMismatch => MISMATCH,
    })
}

/// For the commands that take only colours.
pub(super) fn parse_color_layout(format: GLenum, kind: GLenum) -> Result<Layout> {
    ensure!(Format::parse(format)?.group() == Group::Color, InvalidEnum(format));
    parse_layout(format, kind)
}
