//! The C boundary: dispatch tables, and entry points that turn C arguments into safe values.
#![allow(unsafe_code)]

pub(crate) mod arguments;
mod entries;
pub(crate) mod guard;
pub(crate) mod number;
pub(crate) mod params;
pub mod reserve;
pub mod thread;
pub(crate) mod values;

use std::collections::BTreeSet;

use parking_lot::Mutex;

use crate::prelude::*;

/// What a command's row says about when it may run.
#[derive(Debug)]
pub(crate) struct Command {
    pub name: &'static str,
    /// It is legal between Begin and End.
    pub inside: bool,
    /// Pending vertices are drawn before it runs.
    pub flushes: bool,
}

impl Command {
    pub(crate) const WINDOW_SYSTEM: &Self = &Self { name: "the window system", inside: true, flushes: false };
    const UNSUPPORTED: &Self = &Self { name: "an unsupported function", inside: true, flushes: false };
}

impl Context {
    /// What precedes every command, whether it is called or replayed from a list.
    #[inline]
    pub(crate) fn admit(&mut self, command: &Command) -> Result {
        if !command.inside {
            self.check_outside_begin_end()?;
        }
        if command.flushes {
            self.flush_vertices();
        }
        Ok(())
    }
}

/// Runs a command on this thread's context. It is not generic, which keeps a thousand entry points small.
#[inline(never)]
fn enter(command: &'static Command, body: &dyn Fn(&mut Context) -> Result<usize>) -> usize {
    let attempt = |ctx: &mut Context| {
        ctx.command = command;
        let result = guard::guard(Err(Error::Panic), || reserve::check(ctx).and_then(|()| body(ctx)));
        result.unwrap_or_else(|error| {
            guard::guard((), || ctx.report(error));
            0
        })
    };
    thread::with_current(attempt).unwrap_or(0)
}

/// The body of every export that is not implemented. Raises `GL_INVALID_OPERATION`, and logs each name once.
pub fn unsupported(name: &'static str) {
    static LOGGED: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    guard::guard((), || {
        if LOGGED.lock().insert(name) {
            log::warn!("{name} is not supported");
            afterglow_report::send(afterglow_report::Event::MissingFunction(name));
        }
    });
    if !name.starts_with("glX") {
        enter(Command::UNSUPPORTED, &|ctx| {
            ctx.error.get_or_insert(Error::InvalidOperation("not supported"));
            Ok(0)
        });
    }
}
