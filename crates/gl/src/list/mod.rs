//! Display lists (section 5.4).
//!
//! A list is a series of operations. A command is a closure over its arguments, so it is checked when it runs, as
//! the specification asks. Whole primitives become meshes, and the rest of the vertex commands stay as steps.

pub(crate) mod commands;
mod compile;
pub(crate) mod font;
mod meshes;
pub(crate) mod replay;
mod store;

use std::sync::Arc;

use afterglow_render::Mesh;
pub(crate) use commands::get;
pub(crate) use compile::{Recorded, recorded};
pub(crate) use store::SharedLists;

use crate::api::Command;
use crate::immediate::Step;

enum Operation {
    Command(&'static Command, Recorded),
    Step(Step),
    Mesh(Arc<Mesh>),
}

type List = Arc<Vec<Operation>>;

#[derive(Default)]
pub(crate) struct ListState {
    compiler: Option<compile::Compiler>,
    cache: store::Cache,
    depth: u32,
    /// Calls that the nesting limit has refused since the outermost one began.
    refused_calls: u32,
}

impl crate::context::Context {
    /// Whether the command being executed is in a list, or is going into one.
    pub(crate) fn is_in_list(&self) -> bool {
        self.lists.depth > 0 || self.is_compiling()
    }
}
