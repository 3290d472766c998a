//! The state of arrays, buffer bindings and lists, as queries see it.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::sync::Arc;

use super::ArrayPointer;
use crate::api::arguments::write_pointer;
use crate::buffer::Buffer;
use crate::prelude::*;

/// Any number is as fast as any other, so this is only large enough that programs do not split their draws.
const MAX_ELEMENTS: i32 = 1 << 24;

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Size,
    Type,
    Stride,
    Count,
    Binding,
    Pointer,
}

macro_rules! array_names {
    ($($array:ident: $($field:ident $pname:ident),+;)+) => {
        /// The array and the field that a name asks for.
        fn parse(pname: GLenum) -> Option<(GLenum, Field)> {
            match pname {
                $($(gl::$pname => Some((gl::$array, Field::$field)),)+)+
                _ => None,
            }
        }
    };
}

array_names! {
    VERTEX_ARRAY: Size VERTEX_ARRAY_SIZE, Type VERTEX_ARRAY_TYPE, Stride VERTEX_ARRAY_STRIDE,
        Count VERTEX_ARRAY_COUNT_EXT, Binding VERTEX_ARRAY_BUFFER_BINDING, Pointer VERTEX_ARRAY_POINTER;
    NORMAL_ARRAY: Type NORMAL_ARRAY_TYPE, Stride NORMAL_ARRAY_STRIDE,
        Count NORMAL_ARRAY_COUNT_EXT, Binding NORMAL_ARRAY_BUFFER_BINDING, Pointer NORMAL_ARRAY_POINTER;
    COLOR_ARRAY: Size COLOR_ARRAY_SIZE, Type COLOR_ARRAY_TYPE, Stride COLOR_ARRAY_STRIDE,
        Count COLOR_ARRAY_COUNT_EXT, Binding COLOR_ARRAY_BUFFER_BINDING, Pointer COLOR_ARRAY_POINTER;
    SECONDARY_COLOR_ARRAY: Size SECONDARY_COLOR_ARRAY_SIZE, Type SECONDARY_COLOR_ARRAY_TYPE,
        Stride SECONDARY_COLOR_ARRAY_STRIDE, Binding SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
        Pointer SECONDARY_COLOR_ARRAY_POINTER;
    FOG_COORD_ARRAY: Type FOG_COORD_ARRAY_TYPE, Stride FOG_COORD_ARRAY_STRIDE,
        Binding FOG_COORD_ARRAY_BUFFER_BINDING, Pointer FOG_COORD_ARRAY_POINTER;
    INDEX_ARRAY: Type INDEX_ARRAY_TYPE, Stride INDEX_ARRAY_STRIDE,
        Count INDEX_ARRAY_COUNT_EXT, Binding INDEX_ARRAY_BUFFER_BINDING, Pointer INDEX_ARRAY_POINTER;
    TEXTURE_COORD_ARRAY: Size TEXTURE_COORD_ARRAY_SIZE, Type TEXTURE_COORD_ARRAY_TYPE,
        Stride TEXTURE_COORD_ARRAY_STRIDE, Count TEXTURE_COORD_ARRAY_COUNT_EXT,
        Binding TEXTURE_COORD_ARRAY_BUFFER_BINDING, Pointer TEXTURE_COORD_ARRAY_POINTER;
    EDGE_FLAG_ARRAY: Stride EDGE_FLAG_ARRAY_STRIDE,
        Count EDGE_FLAG_ARRAY_COUNT_EXT, Binding EDGE_FLAG_ARRAY_BUFFER_BINDING, Pointer EDGE_FLAG_ARRAY_POINTER;
}

fn find(ctx: &Context, pname: GLenum) -> Option<(&ArrayPointer, Field)> {
    let (array, field) = parse(pname)?;
    Some((&ctx.arrays.pointers[ctx.arrays.attribute_of(array)?.index()], field))
}

fn binding(buffer: &Option<Arc<Buffer>>) -> Values {
    Values::token(buffer.as_ref().map_or(0, |buffer| buffer.name))
}

/// `None` unless `array` names one.
pub(crate) fn is_enabled(ctx: &Context, array: GLenum) -> Option<bool> {
    Some(ctx.arrays.enabled.contains(ctx.arrays.attribute_of(array)?))
}

pub(crate) fn get(ctx: &Context, pname: GLenum) -> Option<Values> {
    if let Some((array, field)) = find(ctx, pname) {
        return match field {
            Field::Size => Some(Values::int(array.format.components.into())),
            Field::Type => Some(Values::token(array.format.scalar.token())),
            Field::Stride => Some(Values::int(array.stride)),
            Field::Count => Some(Values::int(array.count)),
            Field::Binding => Some(binding(&array.buffer)),
            Field::Pointer => None,
        };
    }
    let [locked_first, locked_count] = ctx.arrays.locked.unwrap_or_default();
    Some(match pname {
        gl::CLIENT_ACTIVE_TEXTURE => Values::token(gl::TEXTURE0 + ctx.arrays.client_unit as u32),
        gl::ARRAY_ELEMENT_LOCK_FIRST_EXT => Values::int(locked_first),
        gl::ARRAY_ELEMENT_LOCK_COUNT_EXT => Values::int(locked_count),
        gl::MAX_ELEMENTS_VERTICES | gl::MAX_ELEMENTS_INDICES => Values::int(MAX_ELEMENTS),
        gl::ARRAY_BUFFER_BINDING => binding(&ctx.arrays.array_buffer),
        gl::ELEMENT_ARRAY_BUFFER_BINDING => binding(&ctx.arrays.element_buffer),
        gl::PIXEL_PACK_BUFFER_BINDING => binding(&ctx.buffers.pixel_pack),
        gl::PIXEL_UNPACK_BUFFER_BINDING => binding(&ctx.buffers.pixel_unpack),
        _ => return is_enabled(ctx, pname).map(Values::boolean).or_else(|| crate::list::get(ctx, pname)),
    })
}

/// # Safety
/// `answer` must be null or writable.
pub(crate) unsafe fn get_pointer(ctx: &mut Context, pname: GLenum, answer: *mut *mut c_void) -> Result {
    let pointer = match find(ctx, pname) {
        Some((array, Field::Pointer)) => array.pointer.cast_mut(),
        None if pname == gl::SELECTION_BUFFER_POINTER => ctx.selection.output.pointer(),
        None if pname == gl::FEEDBACK_BUFFER_POINTER => ctx.feedback.output.pointer(),
        _ => return Err(Error::InvalidEnum(pname)),
    };
    // SAFETY: the caller vouches for `answer`.
    unsafe { write_pointer(answer, pointer) }
}
