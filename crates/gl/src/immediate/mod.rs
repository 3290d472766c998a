//! Begin, End and the vertices between them.
//!
//! Vertices collect in a batch, across Begin and End pairs, until it is full or state changes. The batch holds only
//! the attributes that have changed since its first vertex; the others are taken from the current values.

mod batch;
pub(crate) mod commands;
pub(crate) mod runs;

use afterglow_render::{Attribute, Geometry, MaterialProperty, Topology};
pub(crate) use batch::Batch;

use crate::prelude::*;

/// With this many vertices pending, a draw of their own is cheaper than another attribute for each.
const WORTH_A_DRAW: usize = 128;

pub(crate) const FIRST_MATERIAL: usize = Attribute::material(false, MaterialProperty::Emission).index();
pub(crate) const INSIDE_BEGIN_END: Error = Error::InvalidOperation("called between Begin and End");

/// What every vertex command comes down to, and what a list records of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Begin(Topology),
    End,
    Vertex([f32; 4]),
    Attribute(Attribute, [f32; 4]),
}

/// Lighting is much cheaper when all the vertices of a draw share their material.
pub(crate) fn is_material(attribute: Attribute) -> bool {
    attribute.index() >= FIRST_MATERIAL
}

pub(crate) fn same_bits(a: [f32; 4], b: [f32; 4]) -> bool {
    a.map(f32::to_bits) == b.map(f32::to_bits)
}

impl Context {
    #[inline]
    pub(crate) fn is_inside_begin_end(&self) -> bool {
        self.immediate.open().is_some()
    }

    #[inline]
    pub(crate) fn check_outside_begin_end(&self) -> Result {
        if self.is_inside_begin_end() { Err(INSIDE_BEGIN_END) } else { Ok(()) }
    }

    /// Draws every primitive that has ended.
    #[inline]
    pub(crate) fn flush_vertices(&mut self) {
        if self.immediate.has_runs() {
            self.draw_batch();
        }
    }

    #[inline(never)]
    fn draw_batch(&mut self) {
        let mut batch = std::mem::take(&mut self.immediate);
        let outcome = batch.drain(|draw| self.draw(Geometry::Arrays(draw)));
        self.immediate = batch;
        outcome.unwrap_or_else(|error| self.report(error));
    }

    #[inline(always)]
    pub(crate) fn apply(&mut self, step: Step) -> Result {
        match step {
            Step::Begin(topology) => self.begin(topology),
            Step::End => self.end(),
            Step::Vertex(position) => self.vertex(position),
            Step::Attribute(attribute, value) => self.set_attribute(attribute, value),
        }
    }

    pub(crate) fn begin(&mut self, topology: Topology) -> Result {
        self.check_outside_begin_end()?;
        self.validate()?;
        self.immediate.reserve()?;
        self.immediate.begin(topology).ok_or(Error::OutOfMemory)
    }

    pub(crate) fn end(&mut self) -> Result {
        ensure!(self.is_inside_begin_end(), InvalidOperation("End without Begin"));
        if self.immediate.closes_a_split_loop() {
            self.make_room(0)?;
            self.immediate.close_split_loop();
        }
        self.immediate.end();
        Ok(())
    }

    /// Outside Begin and End the specification leaves the effect open, and there is none.
    fn vertex(&mut self, position: [f32; 4]) -> Result {
        if self.immediate.push(position, &self.current).is_none() && self.is_inside_begin_end() {
            self.make_room(0)?;
            self.immediate.push(position, &self.current);
        }
        Ok(())
    }

    #[inline]
    fn set_attribute(&mut self, attribute: Attribute, value: [f32; 4]) -> Result {
        if !self.immediate.may_change(attribute) && !same_bits(self.current[attribute], value) {
            self.release_attribute(attribute)?;
        }
        self.current[attribute] = value;
        Ok(())
    }

    /// Makes the pending vertices independent of an attribute's current value.
    #[inline(never)]
    fn release_attribute(&mut self, attribute: Attribute) -> Result {
        if is_material(attribute) || self.immediate.len() >= WORTH_A_DRAW {
            self.flush_vertices();
        }
        if self.immediate.len() > 0 { self.make_varying(attribute) } else { Ok(()) }
    }

    fn make_varying(&mut self, attribute: Attribute) -> Result {
        if !self.immediate.has(attribute) {
            self.make_room(1)?;
            self.immediate.add_attribute(attribute, self.current[attribute]);
        }
        Ok(())
    }

    /// Makes room for one more vertex, when each has `more_attributes` than now.
    fn make_room(&mut self, more_attributes: usize) -> Result {
        if !self.immediate.has_room(more_attributes) {
            self.flush_vertices();
        }
        if !self.immediate.has_room(more_attributes) && !self.immediate.grow(more_attributes) {
            self.immediate.split();
            self.draw_batch();
        }
        ensure!(self.immediate.has_room(more_attributes), OutOfMemory);
        Ok(())
    }

    /// A vertex with values that do not become the current ones.
    pub(crate) fn evaluated_vertex(&mut self, position: [f32; 4], attributes: &[(Attribute, [f32; 4])]) {
        if !self.is_inside_begin_end() {
            return;
        }
        let varying = attributes.iter().try_for_each(|&(attribute, _)| self.make_varying(attribute));
        if let Err(error) = varying.and_then(|()| self.make_room(0)) {
            return self.report(error);
        }
        self.immediate.push(position, &self.current);
        for &(attribute, value) in attributes {
            self.immediate.set_in_last_vertex(attribute, value);
        }
    }
}
