//! Threads in someone else's process.

use std::time::Duration;

use parking_lot::{Condvar, Mutex};

const STACK_BYTES: usize = 1 << 20;
/// The C library ends the process if a new thread finds no memory for its thread-local variables.
const HEADROOM_BYTES: usize = 64 << 20;

/// Starts a thread that takes none of the program's signals, and says whether it could.
pub fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> bool {
    let mut headroom = Vec::<u8>::new();
    if headroom.try_reserve_exact(HEADROOM_BYTES).is_err() {
        log::debug!("there is too little memory to start a thread");
        return false;
    }
    drop(std::hint::black_box(headroom));
    let builder = std::thread::Builder::new().name(name.into()).stack_size(STACK_BYTES);
    let started = with_signals_blocked(|| {
        builder.spawn(|| {
            prepare_to_wait();
            work();
        })
    });
    started.inspect_err(|error| log::debug!("cannot start a thread: {error}")).is_ok()
}

/// A thread starts with its creator's mask. The signals of its own faults stay open, for crash handlers and sandboxes.
fn with_signals_blocked<R>(action: impl FnOnce() -> R) -> R {
    // SAFETY: a zeroed `sigset_t` is valid, and both sets outlive the calls.
    unsafe {
        let (mut blocked, mut saved) = (std::mem::zeroed(), std::mem::zeroed());
        libc::sigfillset(&raw mut blocked);
        for fault in [libc::SIGSEGV, libc::SIGBUS, libc::SIGSYS] {
            libc::sigdelset(&raw mut blocked, fault);
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, &raw const blocked, &raw mut saved);
        let result = action();
        libc::pthread_sigmask(libc::SIG_SETMASK, &raw const saved, std::ptr::null_mut());
        result
    }
}

/// A thread's first wait on a lock makes a thread-local variable. This does it now, while there is memory.
pub fn prepare_to_wait() {
    Condvar::new().wait_for(&mut Mutex::new(()).lock(), Duration::ZERO);
}
