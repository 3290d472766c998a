//! Memory shared with the X server.
#![allow(unsafe_code)]

use std::fs::File;
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};

use x11rb::protocol::shm::ConnectionExt as _;

use crate::Server;

pub(crate) struct Segment {
    start: *mut u32,
    len: usize,
    pub id: u32,
}

// SAFETY: the mapping belongs to this value alone, as a `Vec`'s block does.
unsafe impl Send for Segment {}
// SAFETY: as for `Send`.
unsafe impl Sync for Segment {}

impl Segment {
    /// `len` zeroed words, or `None` if either side cannot share them.
    pub fn new(server: &Server, len: usize) -> Option<Self> {
        if !server.may_share_memory() {
            return None;
        }
        let bytes = len.checked_mul(4)?;
        let file = anonymous_file(bytes as u64)?;
        let id = server.new_id().ok()?;
        let protection = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: a new mapping of the whole file, at an address of the kernel's choosing.
        let start =
            unsafe { libc::mmap(std::ptr::null_mut(), bytes, protection, libc::MAP_SHARED, file.as_raw_fd(), 0) };
        if start == libc::MAP_FAILED {
            return None;
        }
        let segment = Self { start: start.cast(), len, id };
        if server.shm_attach_fd(id, OwnedFd::from(file), false).ok()?.check().is_err() {
            server.stop_sharing_memory();
            return None;
        }
        Some(segment)
    }

    pub fn words(&self) -> &[u32] {
        // SAFETY: the mapping has `len` words, and the server writes to it only while we wait for a reply.
        unsafe { std::slice::from_raw_parts(self.start, self.len) }
    }

    pub fn words_mut(&mut self) -> &mut [u32] {
        // SAFETY: as for `words`.
        unsafe { std::slice::from_raw_parts_mut(self.start, self.len) }
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made, and no slice of it outlives `self`.
        unsafe { libc::munmap(self.start.cast(), self.len * 4) };
    }
}

fn anonymous_file(bytes: u64) -> Option<File> {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: `limit` is writable.
    unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
    // Growing a file past the limit would raise SIGXFSZ.
    if libc::rlim_t::try_from(bytes).ok()? > limit.rlim_cur {
        return None;
    }
    // SAFETY: the name is a C string.
    let descriptor = unsafe { libc::memfd_create(c"afterglow".as_ptr(), libc::MFD_CLOEXEC) };
    // SAFETY: the descriptor is new, so nothing else owns it.
    let file = (descriptor >= 0).then(|| unsafe { File::from_raw_fd(descriptor) })?;
    file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o600)).ok()?;
    file.set_len(bytes).ok().map(|()| file)
}
