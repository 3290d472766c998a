//! Starting a thread in someone else's process, and putting it to sleep.
#![allow(unsafe_code)]

use std::os::fd::RawFd;
use std::time::Duration;

/// Starts a thread that takes none of the program's signals, and says whether it could.
pub(crate) fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> bool {
    afterglow_gl::spawn(name, || afterglow_gl::guard((), work))
}

/// Sleeps until there is something to read, or the time is up.
pub(crate) fn wait_for_input<const N: usize>(descriptors: [RawFd; N], timeout: Option<Duration>) {
    let mut entries = descriptors.map(|fd| libc::pollfd { fd, events: libc::POLLIN, revents: 0 });
    // SAFETY: there are `N` entries.
    unsafe { libc::poll(entries.as_mut_ptr(), N as _, timeout.map_or(-1, |time| time.as_millis() as _)) };
}
