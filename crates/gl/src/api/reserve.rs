//! Memory that is kept back, so that the small allocations which Rust cannot report do not abort the program.
//!
//! Allocations that a program sizes are fallible. When a small one fails, the reserve is freed to let it succeed.
//! Until the reserve can be had again, most commands raise `GL_OUT_OF_MEMORY`.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicPtr};

use crate::prelude::*;

/// Small enough to be found again in a fragmented heap. Its pages are never touched.
const BLOCK: Layout = Layout::new::<[u8; 64 << 10]>();
const LARGEST_RESCUED: usize = 256 << 10;

static BLOCKS: [AtomicPtr<u8>; 16] = [const { AtomicPtr::new(null_mut()) }; 16];
static IS_MISSING: AtomicBool = AtomicBool::new(true);

/// The system's allocator, backed by the reserve.
pub struct Allocator;

// SAFETY: every request is passed to `System` as it is, once or twice.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        rescue(layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`.
        rescue(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as for `alloc`; a failure leaves the block as it was.
        rescue(size, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn rescue(size: usize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let block = allocate();
    if !block.is_null() || size > LARGEST_RESCUED {
        return block;
    }
    release();
    allocate()
}

fn replace(slot: &AtomicPtr<u8>, block: *mut u8) {
    let old = slot.swap(block, std::sync::atomic::Ordering::AcqRel);
    if !old.is_null() {
        // SAFETY: slots hold only blocks from `refill`, and the swap gave this one to this thread alone.
        unsafe { System.dealloc(old, BLOCK) };
    }
}

#[cold]
fn release() {
    IS_MISSING.store(true, Relaxed);
    BLOCKS.iter().for_each(|slot| replace(slot, null_mut()));
}

fn refill() -> bool {
    IS_MISSING.store(false, Relaxed);
    let is_full = BLOCKS.iter().all(|slot| {
        // SAFETY: the layout is not empty.
        let block = unsafe { System.alloc(BLOCK) };
        replace(slot, block);
        !block.is_null()
    });
    if !is_full {
        release();
    }
    is_full
}

#[inline]
pub(super) fn check(ctx: &mut Context) -> Result {
    if IS_MISSING.load(Relaxed) { check_without_reserve(ctx) } else { Ok(()) }
}

/// Lets through the commands that a program needs to learn what has happened, and to free memory.
#[cold]
fn check_without_reserve(ctx: &mut Context) -> Result {
    const HARMLESS: [&str; 8] = ["glGet", "glIs", "glDelete", "glEnd", "glPop", "glUnmap", "glFlush", "glFinish"];
    if refill() || HARMLESS.iter().any(|prefix| ctx.command.name.starts_with(prefix)) {
        return Ok(());
    }
    ctx.abandon_list();
    Err(Error::OutOfMemory)
}
