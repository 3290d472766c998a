//! Every GL command, called through the dispatch table as the exported stubs do.
//!
//! `COMMANDS` groups the type variants of each, and `TOKENS` has the enums that the gl crate's source mentions.
#![allow(non_snake_case, clippy::missing_safety_doc, clippy::undocumented_unsafe_blocks, clippy::too_many_arguments)]

use afterglow_gl::api::thread::table;

use crate::arguments::Picker;

pub(crate) struct Parameter {
    pub name: &'static str,
    /// Without `const` and stars.
    pub c_type: &'static str,
    pub is_pointer: bool,
    /// Some of the tokens that it takes.
    pub group: &'static [u32],
}

pub(crate) struct Command {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub call: fn(&mut Picker, &[Parameter]) -> usize,
}

impl Command {
    pub(crate) fn named(name: &str) -> &'static Self {
        COMMANDS.iter().copied().flatten().find(|command| command.name == name).expect("the command exists")
    }

    /// Whether it takes a pointer that cannot be an offset into a buffer. Images and arrays can, and the only ones
    /// whose pointers have a type are bitmaps and edge flags.
    pub(crate) fn has_real_pointer(&self) -> bool {
        let takes_offset =
            ["glBitmap", "PolygonStipple", "glEdgeFlagPointerEXT"].iter().any(|end| self.name.ends_with(end));
        !takes_offset && self.parameters.iter().any(|parameter| parameter.is_pointer && parameter.c_type != "void")
    }
}

include!(concat!(env!("OUT_DIR"), "/commands.rs"));
