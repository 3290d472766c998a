//! Display lists.

use crate::api::Command;
use crate::prelude::*;

/// A command with its arguments, as a list holds it.
pub(crate) type Recorded = Box<dyn Fn(&mut Context) -> Result + Send + Sync>;

pub(crate) fn recorded(command: impl Fn(&mut Context) -> Result + Send + Sync + 'static) -> Recorded {
    Box::new(command)
}

#[derive(Default)]
pub(crate) struct SharedLists;

#[derive(Default)]
pub(crate) struct ListState;

impl Context {
    pub(crate) fn is_compiling(&self) -> bool {
        false
    }

    pub(crate) fn run_or_record(
        &mut self,
        command: &'static Command,
        action: impl Fn(&mut Context) -> Result + Send + Sync + 'static,
    ) -> Result {
        self.admit(command)?;
        action(self)
    }

    pub(crate) fn record_hooked(&mut self, _: &'static Command, action: Result<Option<Recorded>>) -> Result<bool> {
        Ok(action?.is_some())
    }
}
