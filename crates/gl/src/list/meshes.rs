//! Turns a list's vertex commands into meshes.
//!
//! A mesh holds the attributes that change from one of its vertices to another. The rest come from the current
//! values, which steps before and after the mesh keep right. An attribute can only vary if the list has set it before
//! the mesh's first vertex. A primitive that breaks this rule, or that the list only holds part of, stays as steps.

use std::sync::Arc;

use afterglow_render::{
    Array, ArrayFormat, Attribute, AttributeSet, Bytes, Current, Draw, Mesh, Run, Scalar, Topology,
};

use super::Operation;
use crate::immediate::{Step, is_material, runs, same_bits};
use crate::prelude::*;

/// Appends operations that do what `steps` do.
pub(super) fn lower(mut steps: &[Step], operations: &mut Vec<Operation>) -> Result {
    let mut builder = Builder::new(operations);
    let mut is_open = false;
    while let [step, rest @ ..] = steps {
        steps = rest;
        if let Step::Begin(topology) = *step
            && !is_open
            && let Some(end) = rest.iter().position(|step| matches!(step, Step::Begin(_) | Step::End))
            && rest[end] == Step::End
            && builder.can_hold(topology, &rest[..end])
        {
            builder.add_primitive(topology, &rest[..end])?;
            steps = &rest[end + 1..];
        } else if let Step::Attribute(attribute, value) = *step {
            builder.set(attribute, value);
        } else {
            builder.finish_mesh()?;
            builder.emit(Operation::Step(*step))?;
            is_open = matches!(step, Step::Begin(_)) || is_open && *step != Step::End;
        }
    }
    builder.finish_mesh()
}

fn is_vertex(step: &Step) -> bool {
    matches!(step, Step::Vertex(_))
}

fn attributes_set_by(steps: &[Step]) -> AttributeSet {
    steps
        .iter()
        .filter_map(|step| if let Step::Attribute(attribute, _) = step { Some(*attribute) } else { None })
        .collect()
}

/// The steps before the first vertex, those from it to the last, and those after.
fn around_vertices(steps: &[Step]) -> [&[Step]; 3] {
    let first = steps.iter().position(is_vertex).unwrap_or(steps.len());
    let end = steps.iter().rposition(is_vertex).map_or(first, |last| last + 1);
    [&steps[..first], &steps[first..end], &steps[end..]]
}

struct Builder<'a> {
    operations: &'a mut Vec<Operation>,
    /// The attributes that the steps so far have set, and their values.
    known: AttributeSet,
    values: Current,
    /// Those whose value no operation sets yet.
    changed: AttributeSet,
    /// `known` and `values` at the mesh's first vertex.
    known_at_start: AttributeSet,
    values_at_start: Current,
    positions: Vec<[f32; 4]>,
    varying: AttributeSet,
    columns: Vec<(Attribute, Vec<[f32; 4]>)>,
    runs: Vec<Run>,
}

impl<'a> Builder<'a> {
    fn new(operations: &'a mut Vec<Operation>) -> Self {
        Self {
            operations,
            known: AttributeSet::EMPTY,
            values: Current::default(),
            changed: AttributeSet::EMPTY,
            known_at_start: AttributeSet::EMPTY,
            values_at_start: Current::default(),
            positions: Vec::new(),
            varying: AttributeSet::EMPTY,
            columns: Vec::new(),
            runs: Vec::new(),
        }
    }

    fn emit(&mut self, operation: Operation) -> Result {
        push(self.operations, operation)
    }

    fn set(&mut self, attribute: Attribute, value: [f32; 4]) {
        if !self.known.contains(attribute) || !same_bits(self.values[attribute], value) {
            self.values[attribute] = value;
            self.known = self.known.with(attribute);
            self.changed = self.changed.with(attribute);
        }
    }

    /// A mesh cannot start with a primitive that draws nothing: it might stay empty, and then check nothing either.
    fn can_hold(&self, topology: Topology, primitive: &[Step]) -> bool {
        let count = primitive.iter().filter(|step| is_vertex(step)).take(4).count();
        if self.runs.is_empty() && runs::whole(topology, count as u32) == 0 {
            return false;
        }
        let [before, vertices, _] = around_vertices(primitive);
        let known = self.known.union(attributes_set_by(before));
        known.union(attributes_set_by(vertices)) == known
    }

    fn add_primitive(&mut self, topology: Topology, primitive: &[Step]) -> Result {
        let [before, vertices, after] = around_vertices(primitive);
        self.add_steps(before)?;
        let changes_material =
            self.changed.iter().any(|changed| is_material(changed) && !self.varying.contains(changed));
        if self.positions.is_empty() || self.known != self.known_at_start || changes_material {
            self.finish_mesh()?;
            (self.known_at_start, self.values_at_start) = (self.known, self.values);
        }
        let first = self.positions.len() as u32;
        self.add_steps(vertices)?;
        let end = u32::try_from(self.positions.len()).map_err(|_| Error::OutOfMemory)?;
        self.runs.try_reserve(1)?;
        runs::append(&mut self.runs, Run { topology, first, count: runs::whole(topology, end - first) });
        self.add_steps(after)
    }

    fn add_steps(&mut self, steps: &[Step]) -> Result {
        for step in steps {
            match *step {
                Step::Attribute(attribute, value) => self.set(attribute, value),
                Step::Vertex(position) => self.add_vertex(position)?,
                Step::Begin(_) | Step::End => {}
            }
        }
        Ok(())
    }

    fn add_vertex(&mut self, position: [f32; 4]) -> Result {
        if self.varying.union(self.changed) != self.varying {
            for attribute in self.changed.iter().filter(|&changed| !self.varying.contains(changed)) {
                let mut column = Vec::new();
                column.try_reserve(self.positions.capacity())?;
                column.resize(self.positions.len(), self.values_at_start[attribute]);
                push(&mut self.columns, (attribute, column))?;
            }
            self.varying = self.changed;
        }
        for (attribute, column) in &mut self.columns {
            push(column, self.values[*attribute])?;
        }
        push(&mut self.positions, position)
    }

    /// Emits the mesh so far, and then the values that have changed since its start.
    fn finish_mesh(&mut self) -> Result {
        if !self.runs.is_empty() {
            let columns = self.columns.iter().map(|(attribute, column)| array(*attribute, column));
            let arrays: Vec<_> = [array(Attribute::POSITION, &self.positions)].into_iter().chain(columns).collect();
            let mesh = Mesh::new(&Draw { arrays: &arrays, indices: None, runs: &self.runs })?;
            self.emit(Operation::Mesh(Arc::new(mesh)))?;
        }
        self.positions.clear();
        self.columns.clear();
        self.runs.clear();
        self.varying = AttributeSet::EMPTY;
        for attribute in std::mem::take(&mut self.changed).iter() {
            self.emit(Operation::Step(Step::Attribute(attribute, self.values[attribute])))?;
        }
        Ok(())
    }
}

fn push<T>(vector: &mut Vec<T>, value: T) -> Result {
    vector.try_reserve(1)?;
    vector.push(value);
    Ok(())
}

/// Leaves out the trailing components that have their default value throughout.
fn array(attribute: Attribute, column: &[[f32; 4]]) -> Array<'_> {
    let is_used = |index: usize| column.iter().any(|value| value[index] != [0.0, 0.0, 0.0, 1.0][index]);
    let components = (1..4).rev().find(|&index| is_used(index)).map_or(1, |last| last as u8 + 1);
    let format = ArrayFormat { scalar: Scalar::F32, components, normalized: false, stride: size_of::<[f32; 4]>() };
    Array { attribute, format, data: Bytes::Borrowed(bytemuck::cast_slice(column)) }
}
