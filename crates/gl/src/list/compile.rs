//! Recording commands.
#![allow(unsafe_code)]

use std::alloc::{Layout, alloc};
use std::sync::Arc;

use afterglow_render::{Draw, Geometry, Mesh, Topology};

use super::{List, Operation, meshes};
use crate::api::Command;
use crate::immediate::{INSIDE_BEGIN_END, Step};
use crate::prelude::*;

/// A command with its arguments, as a list holds it.
pub(crate) type Recorded = Box<dyn Fn(&mut Context) -> Result + Send + Sync>;

/// With no memory for the arguments, the command raises `GL_OUT_OF_MEMORY` whenever it runs.
pub(crate) fn recorded(action: impl Fn(&mut Context) -> Result + Send + Sync + 'static) -> Recorded {
    try_record(action).unwrap_or_else(|| Box::new(|_| Err(Error::OutOfMemory)))
}

fn try_record<F: Fn(&mut Context) -> Result + Send + Sync + 'static>(action: F) -> Option<Recorded> {
    if size_of::<F>() == 0 {
        return Some(Box::new(action));
    }
    // SAFETY: the layout is not empty, and the block is filled before the box takes it.
    unsafe {
        let block = std::ptr::NonNull::new(alloc(Layout::new::<F>()))?.cast::<F>();
        block.write(action);
        Some(Box::from_raw(block.as_ptr()))
    }
}

tokens! {
    pub(super) enum Mode { COMPILE => Compile, COMPILE_AND_EXECUTE => CompileAndExecute }
}

pub(super) struct Compiler {
    pub name: u32,
    pub mode: Mode,
    operations: Vec<Operation>,
    /// The vertex commands since the last operation.
    steps: Vec<Step>,
    /// Once memory has run out, nothing more is recorded and the name keeps the list that it had.
    failed: bool,
}

impl Compiler {
    pub(super) fn new(name: u32, mode: Mode) -> Self {
        Self { name, mode, operations: Vec::new(), steps: Vec::new(), failed: false }
    }

    /// Reports a failure once.
    fn attempt(&mut self, record: impl FnOnce(&mut Self) -> Result) -> Result {
        if self.failed {
            return Ok(());
        }
        record(self).inspect_err(|_| self.fail())
    }

    /// Frees all that was recorded.
    fn fail(&mut self) {
        *self = Self { failed: true, ..Self::new(self.name, self.mode) };
    }

    fn lower_steps(&mut self) -> Result {
        if !self.steps.is_empty() {
            meshes::lower(&self.steps, &mut self.operations)?;
            self.steps.clear();
        }
        Ok(())
    }

    fn add_operation(&mut self, operation: impl FnOnce() -> Result<Operation>) -> Result {
        self.attempt(|compiler| {
            compiler.lower_steps()?;
            compiler.operations.try_reserve(1)?;
            compiler.operations.push(operation()?);
            Ok(())
        })
    }

    pub(super) fn add_command(&mut self, command: &'static Command, action: Option<Recorded>) -> Result {
        self.add_operation(|| Ok(Operation::Command(command, action.ok_or(Error::OutOfMemory)?)))
    }

    #[inline]
    fn add_step(&mut self, step: Step) -> Result {
        self.attempt(|compiler| {
            compiler.steps.try_reserve(1)?;
            compiler.steps.push(step);
            Ok(())
        })
    }

    /// Whether the steps end after a Begin.
    fn has_open_primitive(&self) -> bool {
        matches!(self.steps.iter().rfind(|step| matches!(step, Step::Begin(_) | Step::End)), Some(Step::Begin(_)))
    }

    pub(super) fn finish(mut self) -> Result<List> {
        ensure!(!self.failed, OutOfMemory);
        self.lower_steps()?;
        self.operations.shrink_to_fit();
        Ok(Arc::new(self.operations))
    }
}

impl Context {
    #[inline]
    pub(crate) fn is_compiling(&self) -> bool {
        self.lists.compiler.is_some()
    }

    /// For when a command is refused before it can be recorded: the list would have a hole.
    pub(crate) fn abandon_list(&mut self) {
        if let Some(compiler) = &mut self.lists.compiler {
            compiler.fail();
        }
    }

    /// What the rule `list` comes down to.
    #[inline]
    pub(crate) fn run_or_record(
        &mut self,
        command: &'static Command,
        action: impl Fn(&mut Context) -> Result + Send + Sync + 'static,
    ) -> Result {
        if self.is_compiling() {
            return self.record(command, try_record(action));
        }
        self.admit(command)?;
        action(self)
    }

    /// Records what a command's hook made of its arguments. Returns false if the command is to run at once instead.
    pub(crate) fn record_hooked(
        &mut self,
        command: &'static Command,
        action: Result<Option<Recorded>>,
    ) -> Result<bool> {
        match action {
            Ok(None) => return Ok(false),
            Ok(action) => self.record(command, action)?,
            Err(Error::OutOfMemory) => self.record(command, None)?,
            Err(error) => self.record(command, try_record(move |_| Err(error)))?,
        }
        Ok(true)
    }

    /// `None` is an action for which there was no memory.
    #[inline(never)]
    fn record(&mut self, command: &'static Command, action: Option<Recorded>) -> Result {
        let mut outcome = Ok(());
        if let Some(action) = &action
            && self.lists.compiler.as_ref().is_some_and(|compiler| compiler.mode == Mode::CompileAndExecute)
        {
            outcome = self.admit(command).and_then(|()| action(self));
        }
        self.lists.compiler.as_mut().map_or(Ok(()), |compiler| compiler.add_command(command, action)).and(outcome)
    }

    /// Records a vertex command, or executes it, or both.
    #[inline]
    pub(crate) fn submit(&mut self, step: Step) -> Result {
        if let Some(compiler) = &mut self.lists.compiler {
            compiler.add_step(step)?;
            if compiler.mode == Mode::Compile {
                return Ok(());
            }
        }
        self.apply(step)
    }

    /// Records a copy of a draw from arrays, or executes it, or both. Either way, it changes no current value.
    #[inline]
    pub(crate) fn submit_draw(&mut self, draw: Draw) -> Result {
        if let Some(compiler) = &mut self.lists.compiler {
            compiler.add_operation(|| Ok(Operation::Mesh(Arc::new(Mesh::new(&draw)?))))?;
            if compiler.mode == Mode::Compile {
                return Ok(());
            }
            self.check_outside_begin_end()?;
            self.flush_vertices();
        }
        self.draw(Geometry::Arrays(draw))
    }

    /// Submits Begin, what `vertices` does, and End. A list gets all three even if they cannot be executed now.
    pub(crate) fn submit_primitive(
        &mut self,
        topology: Topology,
        vertices: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        let is_nested =
            self.is_inside_begin_end() || self.lists.compiler.as_ref().is_some_and(Compiler::has_open_primitive);
        self.with_parsed(if is_nested { Err(INSIDE_BEGIN_END) } else { Ok(()) }, |ctx, ()| {
            ctx.submit(Step::Begin(topology)).and(vertices(ctx)).and(ctx.submit(Step::End))
        })
    }

    /// For commands that record themselves: an error in their arguments is raised when the list runs.
    #[inline]
    pub(crate) fn with_parsed<T>(&mut self, parsed: Result<T>, action: impl FnOnce(&mut Self, T) -> Result) -> Result {
        match parsed {
            Ok(arguments) => action(self, arguments),
            Err(error) if self.is_compiling() => self.record_hooked(self.command, Err(error)).map(drop),
            Err(error) => Err(error),
        }
    }
}
