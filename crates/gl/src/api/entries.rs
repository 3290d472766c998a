//! The generated entry points and dispatch tables.
//!
//! Every entry returns a `usize`, which the C calling conventions narrow or ignore as the prototype says. Each is
//! sound when its caller passes the pointers that the specification asks for.
#![allow(non_snake_case, unused_unsafe, clippy::undocumented_unsafe_blocks, clippy::too_many_arguments)]

use super::arguments::*;
use super::number::*;
use super::thread::Table;
use super::{Command, enter};
use crate::prelude::*;

/// Runs a fast path, which must neither panic nor raise a floating-point exception.
///
/// # Safety
/// The thread must have a context, as it does whenever a table other than the empty one is in use.
#[inline(always)]
unsafe fn enter_hot(fast_path: impl FnOnce(&mut Context) -> Option<()>) -> Option<()> {
    fast_path(unsafe { &mut *super::thread::context() })
}

include!(concat!(env!("OUT_DIR"), "/entries.rs"));
