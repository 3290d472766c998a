//! A context as window systems see it: current to at most one thread at a time.
#![allow(unsafe_code)]

use std::cell::UnsafeCell;
use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use afterglow_render::Target;
use once_cell::sync::Lazy;

use crate::api::thread;
use crate::context::Context;
use crate::drawable::{Config, Drawable};
use crate::share::ShareGroup;

/// The context is current to another thread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Busy;

/// The thread that a context is current to holds a reference, so dropping the last other one defers its end.
pub struct ContextHandle {
    context: UnsafeCell<Context>,
    /// Whoever sets this has sole use of `context`.
    claimed: AtomicBool,
    config: Config,
    shared: Arc<ShareGroup>,
}

// SAFETY: `claimed` gives `context` to one thread at a time. Its only raw pointers are the program's arrays, which
// the program may use from any thread, and pointers into its own heap blocks.
unsafe impl Send for ContextHandle {}
// SAFETY: as for `Send`.
unsafe impl Sync for ContextHandle {}

/// Holds each thread's reference to its context. Unlike `thread_local!`, a key's destructor does not run in `exit`,
/// where the program's own exit handlers may still draw.
static CURRENT: Lazy<Option<libc::pthread_key_t>> = Lazy::new(|| {
    let mut key = 0;
    // SAFETY: `key` is writable, and the library is never unloaded.
    (unsafe { libc::pthread_key_create(&mut key, Some(release_at_thread_exit)) } == 0).then_some(key)
});

unsafe extern "C" fn release_at_thread_exit(handle: *mut c_void) {
    // SAFETY: the key held this reference, and no longer does.
    crate::guard((), || unsafe { Arc::from_raw(handle.cast::<ContextHandle>()) }.release());
}

/// Replaces the reference that this thread holds.
fn replace_current(handle: Option<Arc<ContextHandle>>) -> Option<Arc<ContextHandle>> {
    let key = (*CURRENT).expect("the process has a thread-specific key to spare");
    // SAFETY: the key is valid, and only ever holds null or a reference from `Arc::into_raw`.
    unsafe {
        let previous = libc::pthread_getspecific(key).cast::<ContextHandle>();
        libc::pthread_setspecific(key, handle.map_or(std::ptr::null(), Arc::into_raw).cast());
        (!previous.is_null()).then(|| Arc::from_raw(previous))
    }
}

/// Flushes this thread's context, if it has one, and leaves the thread with none.
pub fn release_current() {
    if let Some(handle) = replace_current(None) {
        handle.release();
    }
}

/// Gives this thread's context another config, for a window system in which that depends on the drawable.
pub fn reconfigure_current(config: Config) {
    thread::with_current(|ctx| {
        if ctx.config == config {
            return;
        }
        ctx.flush_vertices();
        if ctx.config.double_buffered != config.double_buffered {
            ctx.framebuffers.select_initial_buffers(&config);
        }
        ctx.config = config;
        ctx.dirty = crate::validate::Dirty::all();
    });
}

impl ContextHandle {
    pub fn new(config: Config, share: Option<&ContextHandle>) -> Arc<Self> {
        crate::api::reserve::Allocator::set_aside();
        let shared = share.map_or_else(Arc::default, |other| other.shared.clone());
        let context = UnsafeCell::new(Context::new(config, shared.clone()));
        Arc::new(Self { context, claimed: AtomicBool::new(false), config, shared })
    }

    pub fn config(&self) -> Config {
        self.config
    }

    /// Whether it is current to any thread.
    pub fn is_current(&self) -> bool {
        self.claimed.load(Ordering::Acquire)
    }

    pub fn is_current_here(&self) -> bool {
        thread::context() == self.context.get()
    }

    fn claim(&self) -> Result<(), Busy> {
        if self.claimed.swap(true, Ordering::Acquire) { Err(Busy) } else { Ok(()) }
    }

    /// Flushes and releases this thread's previous context. On failure, nothing changes.
    pub fn make_current(
        self: &Arc<Self>,
        draw: Option<Arc<Drawable>>,
        read: Option<Arc<Drawable>>,
    ) -> Result<(), Busy> {
        if self.is_current_here() {
            crate::flush_current();
        } else {
            self.claim()?;
            afterglow_render::thread::prepare_to_wait();
            release_current();
            replace_current(Some(self.clone()));
            // SAFETY: this thread has claimed the context, and keeps it alive until `release` unbinds it.
            unsafe { thread::bind(self.context.get()) };
        }
        thread::with_current(|ctx| ctx.attach(draw, read));
        Ok(())
    }

    /// Gives up this thread's claim, even if the flush panics.
    fn release(&self) {
        crate::guard((), crate::flush_current);
        crate::guard(None, || {
            thread::with_current(|ctx| {
                ctx.renderer.set_target(Target::default());
                ctx.attach(None, None);
            })
        });
        thread::unbind();
        self.claimed.store(false, Ordering::Release);
    }

    /// Runs `action` on a context that is current to this thread or to none.
    fn borrow<R>(&self, action: impl FnOnce(&mut Context) -> R) -> Result<R, Busy> {
        let borrowed = !self.is_current_here();
        if borrowed {
            self.claim()?;
        }
        // SAFETY: this thread has the claim, and is not inside a GL command.
        let result = action(unsafe { &mut *self.context.get() });
        if borrowed {
            self.claimed.store(false, Ordering::Release);
        }
        Ok(result)
    }

    /// Copies the attribute groups in `mask`. This context must not be current, nor `source` to another thread.
    pub fn copy_from(&self, source: &ContextHandle, mask: u32) -> Result<(), Busy> {
        if self.is_current() {
            return Err(Busy);
        }
        if std::ptr::eq(self, source) {
            return Ok(());
        }
        source.borrow(|source| {
            source.flush_vertices();
            let saved = crate::attrib::SavedGroups::of_server(source, mask);
            self.borrow(|ctx| saved.restore(ctx))
        })?
    }
}
