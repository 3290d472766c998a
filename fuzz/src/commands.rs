//! Every GL command, called through the dispatch table as the exported stubs do.
//!
//! `COMMANDS` groups the type variants of each, and `TOKENS` has the enums that the gl crate's source mentions.
#![allow(non_snake_case, clippy::missing_safety_doc, clippy::undocumented_unsafe_blocks, clippy::too_many_arguments)]

use afterglow_gl::api::thread::table;

use crate::arguments::{Parameter, Picker};

pub(crate) struct Command {
    pub name: &'static str,
    pub has_typed_pointer: bool,
    pub call: fn(&mut Picker) -> usize,
}

include!(concat!(env!("OUT_DIR"), "/commands.rs"));
