//! Vertex arrays (section 2.8).

pub(crate) mod draw;
pub(crate) mod pointers;
pub(crate) mod query;
mod source;
mod used;

use std::ffi::c_void;
use std::sync::Arc;

use afterglow_render::{ArrayFormat, Attribute, AttributeSet, MAX_TEXTURE_UNITS, Scalar};
pub(crate) use pointers::set_enabled;
pub(crate) use query::get;

use crate::buffer::Buffer;
use crate::prelude::*;

tokens! {
    Scalar {
        BYTE => I8,
        UNSIGNED_BYTE => U8,
        SHORT => I16,
        UNSIGNED_SHORT => U16,
        INT => I32,
        UNSIGNED_INT => U32,
        FLOAT => F32,
        DOUBLE => F64,
    }
}

/// Materials have no arrays.
const ARRAY_COUNT: usize = Attribute::tex_coord(MAX_TEXTURE_UNITS - 1).index() + 1;

#[derive(Clone)]
struct ArrayPointer {
    format: ArrayFormat,
    /// As it was given: zero for packed elements.
    stride: i32,
    /// Only `EXT_vertex_array` has it, and only for queries.
    count: i32,
    /// An offset, if there is a buffer.
    pointer: *const c_void,
    buffer: Option<Arc<Buffer>>,
}

/// All that `GL_CLIENT_VERTEX_ARRAY_BIT` saves.
#[derive(Clone)]
pub(crate) struct ArrayState {
    pointers: [ArrayPointer; ARRAY_COUNT],
    enabled: AttributeSet,
    client_unit: usize,
    /// The first element and the count. The lock is only a hint, and arrays are read afresh by every draw.
    locked: Option<[i32; 2]>,
    pub array_buffer: Option<Arc<Buffer>>,
    pub element_buffer: Option<Arc<Buffer>>,
}

impl Default for ArrayState {
    fn default() -> Self {
        let pointers = std::array::from_fn(|index| {
            let (scalar, components) = match AttributeSet::ALL.iter().nth(index) {
                Some(Attribute::NORMAL | Attribute::SECONDARY_COLOR) => (Scalar::F32, 3),
                Some(Attribute::FOG_COORD | Attribute::COLOR_INDEX) => (Scalar::F32, 1),
                Some(Attribute::EDGE_FLAG) => (Scalar::U8, 1),
                _ => (Scalar::F32, 4),
            };
            let stride = scalar.bytes() * usize::from(components);
            let format = ArrayFormat { scalar, components, normalized: false, stride };
            ArrayPointer { format, stride: 0, count: 0, pointer: std::ptr::null(), buffer: None }
        });
        let enabled = AttributeSet::EMPTY;
        Self { pointers, enabled, client_unit: 0, locked: None, array_buffer: None, element_buffer: None }
    }
}

impl ArrayState {
    /// Resets every binding of a buffer that is being deleted.
    pub(crate) fn unbind(&mut self, deleted: &Arc<Buffer>) {
        let is_deleted = |buffer: &mut Arc<Buffer>| Arc::ptr_eq(buffer, deleted);
        self.array_buffer.take_if(is_deleted);
        self.element_buffer.take_if(is_deleted);
        for array in &mut self.pointers {
            // Its offset must never be taken for an address.
            if array.buffer.take_if(is_deleted).is_some() {
                array.pointer = std::ptr::null();
            }
        }
    }

    /// The attribute of the array that a capability such as `GL_COLOR_ARRAY` names.
    fn attribute_of(&self, array: GLenum) -> Option<Attribute> {
        Some(match array {
            gl::VERTEX_ARRAY => Attribute::POSITION,
            gl::NORMAL_ARRAY => Attribute::NORMAL,
            gl::COLOR_ARRAY => Attribute::COLOR,
            gl::SECONDARY_COLOR_ARRAY => Attribute::SECONDARY_COLOR,
            gl::FOG_COORD_ARRAY => Attribute::FOG_COORD,
            gl::INDEX_ARRAY => Attribute::COLOR_INDEX,
            gl::EDGE_FLAG_ARRAY => Attribute::EDGE_FLAG,
            gl::TEXTURE_COORD_ARRAY => Attribute::tex_coord(self.client_unit),
            _ => return None,
        })
    }
}
