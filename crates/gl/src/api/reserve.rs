//! Address space that is kept back, so that the allocations which Rust cannot report do not abort the program.
//!
//! Allocations that a program sizes are fallible, but thousands of small ones are not. When the system refuses one,
//! it comes from the reserve, which lets the work in hand end. Until the system has memory again, most commands
//! then raise `GL_OUT_OF_MEMORY`.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

use linked_list_allocator::Heap;

use crate::prelude::*;

/// As much as a renderer's queue may hold. The pages cost nothing until they are used.
const RESERVE_BYTES: usize = 32 << 20;
/// A request may take only this fraction of what is left, so that growing vectors leave room for small blocks.
const LARGEST_SHARE: usize = 16;
/// The shortage is over when the system can give this many blocks, which are small enough to fit a fragmented heap.
const RECOVERED_BLOCKS: usize = 16;
const BLOCK: Layout = Layout::new::<[u8; 64 << 10]>();

/// The standard library's lock, which never allocates.
static HEAP: Mutex<Heap> = Mutex::new(Heap::empty());
/// The reserve's address. No block lies this high before there is one.
static START: AtomicUsize = AtomicUsize::new(usize::MAX - RESERVE_BYTES);
static IS_SHORT: AtomicBool = AtomicBool::new(false);

fn heap() -> MutexGuard<'static, Heap> {
    HEAP.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The system's allocator, backed by the reserve.
pub struct Allocator;

impl Allocator {
    /// Maps the reserve, if that has not been done. A process that never makes a context goes without.
    pub(crate) fn set_aside() {
        let (mut heap, flags) = (heap(), libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE);
        if heap.size() == 0 {
            // SAFETY: the mapping is new, and is never unmapped or used for anything else.
            unsafe {
                let start = libc::mmap(null_mut(), RESERVE_BYTES, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0);
                if start != libc::MAP_FAILED {
                    // The heap writes its first bytes, which must not cost a huge page.
                    libc::madvise(start, RESERVE_BYTES, libc::MADV_NOHUGEPAGE);
                    heap.init(start.cast(), RESERVE_BYTES);
                    START.store(start.addr(), Relaxed);
                }
            }
        }
    }
}

#[inline]
fn is_reserved(block: *mut u8) -> bool {
    block.addr().wrapping_sub(START.load(Relaxed)) < RESERVE_BYTES
}

#[cold]
fn rescue(layout: Layout) -> *mut u8 {
    let mut heap = heap();
    if layout.size() > heap.free() / LARGEST_SHARE {
        return null_mut();
    }
    IS_SHORT.store(true, Relaxed);
    heap.allocate_first_fit(layout).map_or(null_mut(), NonNull::as_ptr)
}

// SAFETY: each block comes from `System` or from the heap, with the layout asked for, and its address says which.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        let block = unsafe { System.alloc(layout) };
        if block.is_null() { rescue(layout) } else { block }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as for `alloc`, and a rescued block has the layout's size.
        unsafe {
            let block = System.alloc_zeroed(layout);
            if !block.is_null() {
                return block;
            }
            NonNull::new(rescue(layout))
                .inspect(|block| block.write_bytes(0, layout.size()))
                .map_or(block, NonNull::as_ptr)
        }
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller vouches for the block and the size. A failure leaves the block as it was.
        unsafe {
            let resized = if is_reserved(old) { null_mut() } else { System.realloc(old, layout, size) };
            if !resized.is_null() {
                return resized;
            }
            let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !new.is_null() {
                new.copy_from_nonoverlapping(old, size.min(layout.size()));
                self.dealloc(old, layout);
            }
            new
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block goes back to where it came from, with its layout.
        unsafe {
            if is_reserved(block) {
                heap().deallocate(NonNull::new_unchecked(block), layout);
            } else {
                System.dealloc(block, layout);
            }
        }
    }
}

#[inline]
pub(super) fn check(ctx: &mut Context) -> Result {
    if IS_SHORT.load(Relaxed) { check_during_shortage(ctx) } else { Ok(()) }
}

fn has_recovered() -> bool {
    // SAFETY: the layout is not empty, and each block is freed with it.
    unsafe {
        let blocks = std::hint::black_box([(); RECOVERED_BLOCKS].map(|()| NonNull::new(System.alloc(BLOCK))));
        blocks.iter().flatten().for_each(|block| System.dealloc(block.as_ptr(), BLOCK));
        blocks.iter().all(Option::is_some)
    }
}

/// Lets through the commands that a program needs to learn what has happened, and to free memory.
#[cold]
fn check_during_shortage(ctx: &mut Context) -> Result {
    const HARMLESS: [&str; 8] = ["glGet", "glIs", "glDelete", "glEnd", "glPop", "glUnmap", "glFlush", "glFinish"];
    if has_recovered() {
        IS_SHORT.store(false, Relaxed);
    } else if !HARMLESS.iter().any(|prefix| ctx.command.name.starts_with(prefix)) {
        ctx.abandon_list();
        return Err(Error::OutOfMemory);
    }
    Ok(())
}
