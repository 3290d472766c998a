//! Memory that ends at a page which may not be touched, so that an overrun is caught without a sanitizer.

use std::ops::{Deref, DerefMut};

const GUARD: usize = 64 << 10;

pub struct Guarded {
    mapping: *mut u8,
    usable: usize,
    len: usize,
}

impl Guarded {
    /// Zeros, which cost nothing until they are touched.
    pub fn new(len: usize) -> Self {
        let usable = len.next_multiple_of(GUARD);
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: maps fresh pages, and changes the protection of only those.
        let mapping = unsafe {
            let mapping = libc::mmap(std::ptr::null_mut(), usable + GUARD, libc::PROT_NONE, flags, -1, 0);
            assert!(
                mapping != libc::MAP_FAILED && libc::mprotect(mapping, usable, libc::PROT_READ | libc::PROT_WRITE) == 0
            );
            mapping.cast()
        };
        Self { mapping, usable, len }
    }

    pub fn start(&self) -> *mut u8 {
        self.mapping.wrapping_add(self.usable - self.len)
    }
}

impl Deref for Guarded {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        // SAFETY: these bytes are mapped for as long as `self` lives.
        unsafe { std::slice::from_raw_parts(self.start(), self.len) }
    }
}

impl DerefMut for Guarded {
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as for `deref`.
        unsafe { std::slice::from_raw_parts_mut(self.start(), self.len) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: unmaps what `new` mapped.
        unsafe { libc::munmap(self.mapping.cast(), self.usable + GUARD) };
    }
}
