//! Each thread's context and dispatch table.
//!
//! `thread_local!` in a shared library costs a call to `__tls_get_addr`, which is more than all the rest of a
//! `glVertex`. On x86-64 with glibc the two words use the initial-exec model instead, which is two loads. They still
//! work after `dlopen`, from the reserve that glibc keeps for this.

use super::entries::{COMPILING, EXECUTING, SLOTS};
use crate::context::Context;

/// An entry point for each slot.
#[repr(transparent)]
pub struct Table(pub [*const (); SLOTS]);

// SAFETY: it holds only the addresses of functions.
unsafe impl Sync for Table {}

extern "C" fn ignore() -> usize {
    0
}

static NO_CONTEXT: Table = Table([ignore as *const (); SLOTS]);

#[cfg(all(target_arch = "x86_64", target_env = "gnu"))]
mod storage {
    use std::arch::{asm, global_asm};

    use super::{Context, NO_CONTEXT, Table};

    // The exported stubs read the first word.
    global_asm!(
        ".pushsection .tdata.afterglow_thread, \"awT\", @progbits",
        ".globl afterglow_thread",
        ".hidden afterglow_thread",
        ".type afterglow_thread, @object",
        ".size afterglow_thread, 16",
        ".p2align 4",
        "afterglow_thread: .quad {table}, 0",
        ".popsection",
        table = sym NO_CONTEXT,
    );

    #[inline(always)]
    fn word<const INDEX: usize>() -> *mut () {
        let word;
        // SAFETY: reads this thread's copy of the variable above.
        unsafe {
            asm!(
                "mov {word}, [rip + afterglow_thread@GOTTPOFF]",
                "mov {word}, fs:[{word} + 8 * {index}]",
                word = out(reg) word,
                index = const INDEX,
                options(nostack, readonly, pure, preserves_flags),
            );
        }
        word
    }

    pub fn table() -> &'static Table {
        // SAFETY: the word only ever holds the address of a static table.
        unsafe { &*word::<0>().cast() }
    }

    #[inline(always)]
    pub(crate) fn context() -> *mut Context {
        word::<1>().cast()
    }

    pub(super) fn set(table: &'static Table, context: *mut Context) {
        // SAFETY: writes this thread's copy of the variable above.
        unsafe {
            asm!(
                "mov {offset}, [rip + afterglow_thread@GOTTPOFF]",
                "mov fs:[{offset}], {table}",
                "mov fs:[{offset} + 8], {context}",
                offset = out(reg) _,
                table = in(reg) table,
                context = in(reg) context,
                options(nostack, preserves_flags),
            );
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_env = "gnu")))]
mod storage {
    use std::cell::Cell;

    use super::{Context, NO_CONTEXT, Table};

    thread_local! {
        static THREAD: Cell<(&'static Table, *mut Context)> = const { Cell::new((&NO_CONTEXT, std::ptr::null_mut())) };
    }

    #[inline(always)]
    pub fn table() -> &'static Table {
        THREAD.get().0
    }

    #[inline(always)]
    pub(crate) fn context() -> *mut Context {
        THREAD.get().1
    }

    pub(super) fn set(table: &'static Table, context: *mut Context) {
        THREAD.set((table, context));
    }
}

pub(crate) use storage::context;
pub use storage::table;

/// # Safety
/// Until `unbind`, the context must stay alive and be used by this thread alone.
pub(crate) unsafe fn bind(context: *mut Context) {
    storage::set(&NO_CONTEXT, context);
    with_current(|ctx| choose_table(ctx));
}

pub(crate) fn unbind() {
    storage::set(&NO_CONTEXT, std::ptr::null_mut());
}

/// Call this when the current context starts or stops compiling a list.
pub(crate) fn choose_table(ctx: &Context) {
    storage::set(if ctx.is_compiling() { &COMPILING } else { &EXECUTING }, context());
}

/// Only for the ways into this crate: `action` must not come back here.
#[inline]
pub(crate) fn with_current<R>(action: impl FnOnce(&mut Context) -> R) -> Option<R> {
    // SAFETY: `bind` gave this thread sole use of a live context, and calls do not nest.
    unsafe { context().as_mut() }.map(action)
}
