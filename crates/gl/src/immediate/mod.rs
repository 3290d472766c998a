//! Begin, End and the vertices between them.

use afterglow_render::{Attribute, Topology};

use crate::prelude::*;

#[derive(Default)]
pub(crate) struct Immediate {
    open: Option<Topology>,
}

impl Context {
    pub(crate) fn is_inside_begin_end(&self) -> bool {
        self.immediate.open.is_some()
    }

    pub(crate) fn flush_vertices(&mut self) {}

    pub(crate) fn begin(&mut self, topology: Topology) -> Result {
        self.immediate.open = Some(topology);
        Ok(())
    }

    pub(crate) fn end(&mut self) -> Result {
        self.immediate.open = None;
        Ok(())
    }

    pub(crate) fn evaluated_vertex(&mut self, _position: [f32; 4], _attributes: &[(Attribute, [f32; 4])]) {}
}
