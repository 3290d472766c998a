//! The attribute lists of pbuffers and contexts.

use crate::ErrorCode;
use crate::token::*;

/// The names and values of a list. Nothing is read past the zero that ends it.
pub fn pairs<T: Default + PartialEq>(mut list: impl Iterator<Item = T>) -> impl Iterator<Item = (T, T)> {
    std::iter::from_fn(move || Some((list.next().filter(|name| *name != T::default())?, list.next()?))).fuse()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PbufferAttributes {
    pub size: [i32; 2],
    pub preserved: bool,
    /// Take a smaller pbuffer rather than none.
    pub largest: bool,
}

impl PbufferAttributes {
    /// Other attributes are passed over: the specification has no error for them.
    pub fn parse(list: impl Iterator<Item = i32>) -> Self {
        let mut attributes = Self { size: [0; 2], preserved: true, largest: false };
        for (name, value) in pairs(list) {
            match name {
                PBUFFER_WIDTH => attributes.size[0] = value,
                PBUFFER_HEIGHT => attributes.size[1] = value,
                PRESERVED_CONTENTS => attributes.preserved = value != 0,
                LARGEST_PBUFFER => attributes.largest = value != 0,
                _ => {}
            }
        }
        attributes
    }
}

/// The list of GLX_ARB_create_context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ContextAttributes {
    /// A version of OpenGL that exists.
    pub version: [i32; 2],
    pub render_type: i32,
}

impl ContextAttributes {
    pub fn parse(list: impl Iterator<Item = i32>) -> Result<Self, ErrorCode> {
        let (mut version, mut render_type, mut flags) = ([1, 0], RGBA_TYPE, 0);
        for (name, value) in pairs(list) {
            match name {
                CONTEXT_MAJOR_VERSION_ARB => version[0] = value,
                CONTEXT_MINOR_VERSION_ARB => version[1] = value,
                CONTEXT_FLAGS_ARB if value & !(CONTEXT_DEBUG_BIT_ARB | CONTEXT_FORWARD_COMPATIBLE_BIT_ARB) == 0 => {
                    flags = value;
                }
                RENDER_TYPE if matches!(value, RGBA_TYPE | COLOR_INDEX_TYPE) => render_type = value,
                _ => return Err(ErrorCode::BAD_VALUE),
            }
        }
        let exists = matches!(version, [1, 0..=5] | [2, 0..=1] | [3, 0..=3] | [4, 0..=6]);
        // Forward compatibility came with OpenGL 3.0, and colour indices went.
        let consistent =
            if version[0] < 3 { flags & CONTEXT_FORWARD_COMPATIBLE_BIT_ARB == 0 } else { render_type == RGBA_TYPE };
        if exists && consistent { Ok(Self { version, render_type }) } else { Err(ErrorCode::BAD_MATCH) }
    }
}
