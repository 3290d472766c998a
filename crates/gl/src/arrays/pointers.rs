//! Describing and enabling arrays.

use std::ffi::c_void;
use std::ops::RangeInclusive;

use afterglow_render::Scalar::{self, *};
use afterglow_render::{ArrayFormat, Attribute};

use super::ArrayPointer;
use crate::prelude::*;

type Pointer = *const c_void;

/// Table 2.4: the sizes and types that an array may have, and whether integers are normalised.
fn rules(attribute: Attribute) -> (RangeInclusive<i32>, &'static [Scalar], bool) {
    const ANY: &[Scalar] = &[I8, U8, I16, U16, I32, U32, F32, F64];
    match attribute {
        Attribute::POSITION => (2..=4, &[I16, I32, F32, F64], false),
        Attribute::NORMAL => (3..=3, &[I8, I16, I32, F32, F64], true),
        Attribute::COLOR => (3..=4, ANY, true),
        Attribute::SECONDARY_COLOR => (3..=3, ANY, true),
        Attribute::FOG_COORD => (1..=1, &[F32, F64], false),
        Attribute::COLOR_INDEX => (1..=1, &[U8, I16, I32, F32, F64], false),
        Attribute::EDGE_FLAG => (1..=1, &[U8], false),
        _ => (1..=4, &[I16, I32, F32, F64], false),
    }
}

fn set_pointer(
    ctx: &mut Context,
    attribute: Attribute,
    size: i32,
    kind: GLenum,
    stride: i32,
    count: i32,
    pointer: Pointer,
) -> Result {
    let (sizes, scalars, normalizes) = rules(attribute);
    let scalar = Scalar::parse(kind)?;
    ensure!(scalars.contains(&scalar), InvalidEnum(kind));
    ensure!(sizes.contains(&size), InvalidValue("the array cannot have this size"));
    ensure!(stride >= 0 && count >= 0, InvalidValue("negative stride or count"));
    let format = ArrayFormat {
        scalar,
        components: size as u8,
        normalized: normalizes && !matches!(scalar, F32 | F64),
        stride: if stride == 0 { size as usize * scalar.bytes() } else { stride as usize },
    };
    let buffer = ctx.arrays.array_buffer.clone();
    ctx.arrays.pointers[attribute.index()] = ArrayPointer { format, stride, count, pointer, buffer };
    Ok(())
}

/// Defines a pointer command, and its `EXT_vertex_array` form with a count where there is one.
macro_rules! pointer_commands {
    ($($name:ident $(, $ext:ident)?: $parameters:tt => $array:ident, $size:expr, $kind:expr;)+) => {$(
        pointer_commands!($name, $parameters, $array, $size, $kind);
        $(pointer_commands!($ext, $parameters, $array, $size, $kind, count);)?
    )+};
    ($name:ident, ($($parameter:ident: $type:ty),*), $array:ident, $size:expr, $kind:expr $(, $count:ident)?) => {
        pub(crate) fn $name(
            ctx: &mut Context,
            $($parameter: $type,)*
            stride: i32,
            $($count: i32,)?
            pointer: *const impl Sized,
        ) -> Result {
            let attribute = ctx.arrays.attribute_of(gl::$array).expect("the token names an array");
            set_pointer(ctx, attribute, $size, $kind, stride, 0 $(+ $count)?, pointer.cast())
        }
    };
}

pointer_commands! {
    vertex_pointer, vertex_pointer_ext: (size: i32, kind: GLenum) => VERTEX_ARRAY, size, kind;
    normal_pointer, normal_pointer_ext: (kind: GLenum) => NORMAL_ARRAY, 3, kind;
    color_pointer, color_pointer_ext: (size: i32, kind: GLenum) => COLOR_ARRAY, size, kind;
    secondary_color_pointer: (size: i32, kind: GLenum) => SECONDARY_COLOR_ARRAY, size, kind;
    index_pointer, index_pointer_ext: (kind: GLenum) => INDEX_ARRAY, 1, kind;
    fog_coord_pointer: (kind: GLenum) => FOG_COORD_ARRAY, 1, kind;
    tex_coord_pointer, tex_coord_pointer_ext: (size: i32, kind: GLenum) => TEXTURE_COORD_ARRAY, size, kind;
    edge_flag_pointer, edge_flag_pointer_ext: () => EDGE_FLAG_ARRAY, 1, gl::UNSIGNED_BYTE;
}

pub(crate) fn set_enabled(ctx: &mut Context, array: GLenum, enabled: bool) -> Result {
    let attribute = ctx.arrays.attribute_of(array).ok_or(Error::InvalidEnum(array))?;
    let set = &mut ctx.arrays.enabled;
    *set = if enabled { set.with(attribute) } else { set.iter().filter(|&other| other != attribute).collect() };
    Ok(())
}

pub(crate) fn enable_client_state(ctx: &mut Context, array: GLenum) -> Result {
    set_enabled(ctx, array, true)
}

pub(crate) fn disable_client_state(ctx: &mut Context, array: GLenum) -> Result {
    set_enabled(ctx, array, false)
}

pub(crate) fn client_active_texture(ctx: &mut Context, texture: GLenum) -> Result {
    ctx.arrays.client_unit = parse_texture_unit(texture)?;
    Ok(())
}

pub(crate) fn interleaved_arrays(ctx: &mut Context, format: GLenum, stride: i32, pointer: Pointer) -> Result {
    // Table 2.5: the sizes of the texture coordinates, colour, normal and vertex, which lie in that order.
    let (sizes, color_kind) = match format {
        gl::V2F => ([0, 0, 0, 2], F32),
        gl::V3F => ([0, 0, 0, 3], F32),
        gl::C4UB_V2F => ([0, 4, 0, 2], U8),
        gl::C4UB_V3F => ([0, 4, 0, 3], U8),
        gl::C3F_V3F => ([0, 3, 0, 3], F32),
        gl::N3F_V3F => ([0, 0, 3, 3], F32),
        gl::C4F_N3F_V3F => ([0, 4, 3, 3], F32),
        gl::T2F_V3F => ([2, 0, 0, 3], F32),
        gl::T4F_V4F => ([4, 0, 0, 4], F32),
        gl::T2F_C4UB_V3F => ([2, 4, 0, 3], U8),
        gl::T2F_C3F_V3F => ([2, 3, 0, 3], F32),
        gl::T2F_N3F_V3F => ([2, 0, 3, 3], F32),
        gl::T2F_C4F_N3F_V3F => ([2, 4, 3, 3], F32),
        gl::T4F_C4F_N3F_V4F => ([4, 4, 3, 4], F32),
        _ => return Err(Error::InvalidEnum(format)),
    };
    ensure!(stride >= 0, InvalidValue("negative stride"));
    let arrays = [gl::TEXTURE_COORD_ARRAY, gl::COLOR_ARRAY, gl::NORMAL_ARRAY, gl::VERTEX_ARRAY];
    let scalars = [F32, color_kind, F32, F32];
    let bytes = |part: usize| sizes[part] * scalars[part].bytes() as i32;
    let stride = if stride == 0 { (0..4).map(bytes).sum() } else { stride };
    // Draws pass over an array with a null pointer, but would read one with a pointer just past null.
    let has_no_data = pointer.is_null() && ctx.arrays.array_buffer.is_none();

    for array in [gl::EDGE_FLAG_ARRAY, gl::INDEX_ARRAY, gl::SECONDARY_COLOR_ARRAY, gl::FOG_COORD_ARRAY] {
        set_enabled(ctx, array, false)?;
    }
    for (part, array) in arrays.into_iter().enumerate() {
        set_enabled(ctx, array, sizes[part] > 0)?;
        if let Some(attribute) = ctx.arrays.attribute_of(array).filter(|_| sizes[part] > 0) {
            let offset = if has_no_data { 0 } else { (0..part).map(bytes).sum::<i32>() };
            let start = pointer.wrapping_byte_add(offset as usize);
            set_pointer(ctx, attribute, sizes[part], scalars[part].token(), stride, 0, start)?;
        }
    }
    Ok(())
}

pub(crate) fn lock_arrays(ctx: &mut Context, first: i32, count: i32) -> Result {
    ensure!(first >= 0 && count > 0, InvalidValue("the range is negative or empty"));
    ensure!(ctx.arrays.locked.is_none(), InvalidOperation("the arrays are already locked"));
    ctx.arrays.locked = Some([first, count]);
    Ok(())
}

pub(crate) fn unlock_arrays(ctx: &mut Context) -> Result {
    ensure!(ctx.arrays.locked.take().is_some(), InvalidOperation("the arrays are not locked"));
    Ok(())
}
