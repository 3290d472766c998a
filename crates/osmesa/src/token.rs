//! The values of `<GL/osmesa.h>`, which is generated from this file and the exported functions.

/// The version of the interface.
pub const OSMESA_MAJOR_VERSION: i32 = 11;
pub const OSMESA_MINOR_VERSION: i32 = 2;
pub const OSMESA_PATCH_VERSION: i32 = 0;

/// Formats, with components in the order that they have in memory.
pub const OSMESA_RGBA: i32 = 0x1908;
pub const OSMESA_BGRA: i32 = 0x1;
pub const OSMESA_ARGB: i32 = 0x2;
pub const OSMESA_RGB: i32 = 0x1907;
pub const OSMESA_BGR: i32 = 0x4;
/// One 16-bit word, with red in the high bits. Its type is GL_UNSIGNED_SHORT_5_6_5.
pub const OSMESA_RGB_565: i32 = 0x5;
/// One byte.
pub const OSMESA_COLOR_INDEX: i32 = 0x1900;

/// For OSMesaPixelStore: pixels from one row to the next, or 0 for the width.
pub const OSMESA_ROW_LENGTH: i32 = 0x10;
/// For OSMesaPixelStore: whether the bottom row comes first, as it does at first.
pub const OSMESA_Y_UP: i32 = 0x11;

/// For OSMesaGetIntegerv, which also takes the two above.
pub const OSMESA_WIDTH: i32 = 0x20;
pub const OSMESA_HEIGHT: i32 = 0x21;
pub const OSMESA_FORMAT: i32 = 0x22;
pub const OSMESA_TYPE: i32 = 0x23;
pub const OSMESA_MAX_WIDTH: i32 = 0x24;
pub const OSMESA_MAX_HEIGHT: i32 = 0x25;

/// For OSMesaCreateContextAttribs, which also takes OSMESA_FORMAT.
pub const OSMESA_DEPTH_BITS: i32 = 0x30;
pub const OSMESA_STENCIL_BITS: i32 = 0x31;
pub const OSMESA_ACCUM_BITS: i32 = 0x32;
pub const OSMESA_PROFILE: i32 = 0x33;
pub const OSMESA_CORE_PROFILE: i32 = 0x34;
pub const OSMESA_COMPAT_PROFILE: i32 = 0x35;
pub const OSMESA_CONTEXT_MAJOR_VERSION: i32 = 0x36;
pub const OSMESA_CONTEXT_MINOR_VERSION: i32 = 0x37;
/// Afterglow's own attribute. If true, colours span [-65504, 65504], and a GL_FLOAT buffer receives them so.
pub const OSMESA_EXTENDED_RANGE: i32 = 0x85A5;
