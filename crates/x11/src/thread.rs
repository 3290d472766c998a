//! Starting a thread in someone else's process, and putting it to sleep.
#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::os::fd::RawFd;
use std::time::Duration;

/// Starts a thread that takes none of the program's signals, and says whether it could.
pub(crate) fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> bool {
    let (mut blocked, mut saved) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: `sigfillset` initialises `blocked`, and `saved` is writable. A thread starts with its creator's mask.
    unsafe {
        libc::sigfillset(blocked.as_mut_ptr());
        for synchronous in [libc::SIGSEGV, libc::SIGBUS, libc::SIGSYS] {
            libc::sigdelset(blocked.as_mut_ptr(), synchronous);
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, blocked.as_ptr(), saved.as_mut_ptr());
    }
    let started = std::thread::Builder::new().name(name.into()).spawn(|| afterglow_gl::guard((), work)).is_ok();
    // SAFETY: the first call initialised `saved`.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, saved.as_ptr(), std::ptr::null_mut()) };
    started
}

/// Sleeps until there is something to read, or the time is up.
pub(crate) fn wait_for_input<const N: usize>(descriptors: [RawFd; N], timeout: Option<Duration>) {
    let mut entries = descriptors.map(|fd| libc::pollfd { fd, events: libc::POLLIN, revents: 0 });
    // SAFETY: there are `N` entries.
    unsafe { libc::poll(entries.as_mut_ptr(), N as _, timeout.map_or(-1, |time| time.as_millis() as _)) };
}
