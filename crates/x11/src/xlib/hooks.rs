//! The hooks through which Xlib shows us each display as it opens, and each request before it is sent.

use std::ffi::{CStr, c_char, c_int, c_long, c_ulong, c_void};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use afterglow_gl::guard;
use afterglow_pixel::warn_bad_setting;
use once_cell::sync::OnceCell;
use parking_lot::Mutex;
use x11::xlib;
use x11rb::protocol::xproto::CREATE_WINDOW_REQUEST;

use super::aliases;
use crate::desktop::Desktop;
use crate::rewrite::{Alias, Rewriter};
use crate::{Tier, VisualKind, XDisplay};

type DisplayFunction = Option<unsafe extern "C" fn(*mut XDisplay) -> c_int>;

unsafe extern "C" {
    /// `XOpenDisplay` calls it. It is the only way to hear of a display without replacing a symbol of Xlib's.
    static mut _XInitDisplayLock_fn: DisplayFunction;
}

/// The start of `struct _XDisplay`. Xlib's own macros and every extension library depend on its layout.
#[repr(C)]
struct DisplayStart {
    _lists: [*mut c_void; 2],
    _connection: [c_int; 4],
    _vendor: *mut c_char,
    _ids: [xlib::XID; 3],
    _id_shift: c_int,
    _id_allocator: *mut c_void,
    _formats: [c_int; 5],
    _pixmap_formats: *mut c_void,
    _versions: [c_int; 2],
    _queue: [*mut c_void; 2],
    _queue_len: c_int,
    _serials: [c_ulong; 2],
    last_request: *const u8,
    buffer: *mut u8,
}

static KINDS: OnceCell<fn() -> Vec<VisualKind>> = OnceCell::new();
static INIT_DISPLAY_LOCK: OnceCell<DisplayFunction> = OnceCell::new();
/// By the address of the display.
static HOOKED: Mutex<Vec<(usize, Arc<Hooks>)>> = Mutex::new(Vec::new());

pub(super) struct Hooks {
    pub desktop: Arc<Desktop>,
    aliases: Vec<Alias>,
    listed: Mutex<Tier>,
    outgoing: Mutex<Outgoing>,
    has_new_window: AtomicBool,
    /// The function that ran after each Xlib call before ours did.
    after_function: OnceCell<DisplayFunction>,
}

#[derive(Default)]
struct Outgoing {
    rewriter: Rewriter,
    /// The part of the stream that is in Xlib's buffer. The rest is sent already, or in the program's own memory.
    buffered: Range<u64>,
    /// The server was grabbed when the last write ended.
    was_grabbed: bool,
}

/// Has every display that opens from now on get these visuals, unless `AFTERGLOW_OVERLAYS` is 0.
/// It is for the library's constructor, when no other thread is opening a display.
pub fn offer_visuals(kinds: fn() -> Vec<VisualKind>) {
    const SETTING: &str = "AFTERGLOW_OVERLAYS";
    let setting = std::env::var_os(SETTING).unwrap_or_default();
    if !["", "0", "1"].iter().any(|valid| setting == *valid) {
        warn_bad_setting(SETTING, &setting, "0 or 1");
    }
    if setting != "0" && KINDS.set(kinds).is_ok() {
        // SAFETY: Xlib only reads the variable, outside `XInitThreads`. If that runs later and replaces our function,
        // each display is hooked at its first GLX call instead.
        unsafe {
            INIT_DISPLAY_LOCK.get_or_init(|| _XInitDisplayLock_fn);
            _XInitDisplayLock_fn = Some(opening);
        }
    }
}

pub fn offers_visuals() -> bool {
    KINDS.get().is_some()
}

impl Hooks {
    fn find(display: *mut XDisplay) -> Option<Arc<Self>> {
        HOOKED.lock().iter().find(|(address, _)| *address == display.addr()).map(|(_, hooks)| hooks.clone())
    }

    /// # Safety
    /// The display is open, and not locked by Xlib.
    pub unsafe fn of(display: *mut XDisplay) -> Option<Arc<Self>> {
        Self::find(display).or_else(|| {
            KINDS.get()?;
            // SAFETY: the caller's promise. After the flush, the next byte to be sent starts a request.
            unsafe {
                locked(display, || {
                    xlib::XFlush(display);
                    Self::install(display);
                    register(display);
                });
            }
            Self::find(display)
        })
    }

    /// # Safety
    /// The display's screens are described, and no other thread is using it.
    unsafe fn install(display: *mut XDisplay) {
        let kinds = KINDS.get().map(|kinds| kinds()).unwrap_or_default();
        // SAFETY: the caller's promise. None of these calls takes Xlib's lock.
        let (name, aliases) = unsafe {
            let add = |number| aliases::add(&mut *xlib::XScreenOfDisplay(display, number), number as usize, &kinds);
            let aliases: Vec<_> = (0..xlib::XScreenCount(display)).filter_map(add).flatten().collect();
            (CStr::from_ptr(xlib::XDisplayString(display)), aliases)
        };
        let desktop = Desktop::join(name);
        let mut records = desktop.records.lock();
        if records.aliases.is_empty() {
            records.aliases.clone_from(&aliases);
        }
        drop(records);
        let (listed, has_new_window, after_function) =
            (Mutex::new(Tier::Colors), AtomicBool::new(false), OnceCell::new());
        let hooks = Self { desktop, aliases, listed, outgoing: Mutex::default(), has_new_window, after_function };
        // SAFETY: the caller's promise.
        unsafe { hooks.list_up_to(display, |_| Tier::Indices) };
        HOOKED.lock().push((display.addr(), Arc::new(hooks)));
    }

    /// Lists the visuals up to `tier` for good. Also makes `XCreateWindow` wait until a window with an alias is
    /// redirected: were it mapped first, it would wipe out what lies beneath. That runs code after every Xlib call, so
    /// it is for programs that have shown an interest.
    ///
    /// # Safety
    /// The display is open, and not locked by Xlib.
    pub unsafe fn expect_aliases(&self, display: *mut XDisplay, tier: Tier) {
        // SAFETY: the caller's promise, and the library is never unloaded.
        unsafe {
            locked(display, || self.list_up_to(display, |listed| listed.max(tier).max(Tier::Indices)));
            self.after_function.get_or_init(|| xlib::XSetAfterFunction(display, Some(after_call)));
        }
    }

    /// # Safety
    /// The display is open, and not locked by Xlib.
    pub unsafe fn withdraw_indices(&self, display: *mut XDisplay) {
        if self.after_function.get().is_none() && !self.desktop.records.lock().shows_interest() {
            // SAFETY: the caller's promise.
            unsafe { locked(display, || self.list_up_to(display, |_| Tier::Colors)) };
        }
    }

    /// # Safety
    /// The display is open, and no other thread is using it.
    unsafe fn list_up_to(&self, display: *mut XDisplay, change: impl FnOnce(Tier) -> Tier) {
        let mut listed = self.listed.lock();
        *listed = change(*listed);
        // SAFETY: the caller's promise.
        unsafe {
            (0..xlib::XScreenCount(display))
                .filter_map(|screen| self.shelf(display, screen))
                .for_each(|mut it| it.list_up_to(*listed))
        };
    }

    /// With all of its visuals, listed or not.
    ///
    /// # Safety
    /// The display is open and has this screen.
    pub unsafe fn added_depth(&self, display: *mut XDisplay, screen: c_int) -> Option<xlib::Depth> {
        let _unchanging = self.listed.lock();
        // SAFETY: the caller's promise. Nothing is written, and nothing else writes meanwhile.
        unsafe { self.shelf(display, screen) }.map(|shelf| shelf.whole_depth())
    }

    /// # Safety
    /// The display is open and has this screen, and `listed` is locked while the result lasts.
    unsafe fn shelf(&self, display: *mut XDisplay, screen: c_int) -> Option<aliases::Shelf<'_>> {
        // SAFETY: the caller's promise.
        unsafe { aliases::shelf(&mut *xlib::XScreenOfDisplay(display, screen), &self.aliases) }
    }
}

/// Keeps the program's other threads out of Xlib meanwhile.
///
/// # Safety
/// The display is open, and not locked by Xlib.
unsafe fn locked<R>(display: *mut XDisplay, action: impl FnOnce() -> R) -> R {
    // SAFETY: the caller's promise.
    unsafe { xlib::XLockDisplay(display) };
    let result = action();
    // SAFETY: this thread holds the lock.
    unsafe { xlib::XUnlockDisplay(display) };
    result
}

/// # Safety
/// The display is open or opening, and not locked by Xlib.
unsafe fn register(display: *mut XDisplay) -> Option<c_int> {
    // SAFETY: the caller's promise, and the library is never unloaded.
    unsafe {
        let extension = xlib::XAddExtension(display).as_ref()?.extension;
        xlib::XESetBeforeFlush(display, extension, Some(before_flush));
        xlib::XESetCloseDisplay(display, extension, Some(closing));
        Some(extension)
    }
}

unsafe extern "C" fn opening(display: *mut XDisplay) -> c_int {
    // SAFETY: this is the call that Xlib would have made. Extensions can be added once the lock exists.
    unsafe {
        let status = INIT_DISPLAY_LOCK.get().copied().flatten().map_or(0, |init| init(display));
        if let Some(extension) = (status == 0).then(|| register(display)).flatten() {
            xlib::XESetCreateGC(display, extension, Some(creating_gc));
        }
        status
    }
}

/// `XOpenDisplay` makes a GC as soon as it has read the screens, and before it has sent any request.
unsafe extern "C" fn creating_gc(display: *mut XDisplay, _: xlib::GC, _: *mut xlib::XExtCodes) -> c_int {
    if Hooks::find(display).is_none() {
        // SAFETY: the program does not have the display yet.
        guard((), || unsafe { Hooks::install(display) });
    }
    0
}

/// Xlib calls it for its buffer and then for any data that follow, and only then writes them all.
unsafe extern "C" fn before_flush(display: *mut XDisplay, _: *mut xlib::XExtCodes, data: *const c_char, len: c_long) {
    guard((), || {
        let Some(hooks) = Hooks::find(display) else { return };
        // SAFETY: the display is open and locked.
        let buffer = unsafe { (*display.cast::<DisplayStart>()).buffer };
        let Outgoing { rewriter, buffered, was_grabbed } = &mut *hooks.outgoing.lock();
        if data.addr() == buffer.addr() {
            (*buffered, *was_grabbed) = (rewriter.position()..rewriter.position() + len as u64, rewriter.holds_grab());
        }
        let mut patches = Vec::new();
        // SAFETY: these are the bytes to be sent.
        let piece = unsafe { std::slice::from_raw_parts(data.cast(), len as usize) };
        let news = hooks.desktop.rewrite(rewriter, piece, *was_grabbed, |place, byte| patches.push((place, byte)));
        hooks.has_new_window.fetch_or(news.new_window, Ordering::Relaxed);
        if news.overlay_property {
            // SAFETY: the display is open and locked.
            unsafe { hooks.list_up_to(display, |listed| listed.max(Tier::Indices)) };
        }
        for (place, byte) in patches.into_iter().filter(|(place, _)| buffered.contains(place)) {
            // SAFETY: the place is within the buffer, and `piece` is no longer in use.
            unsafe { buffer.add((place - buffered.start) as usize).write(byte) };
        }
    });
}

unsafe extern "C" fn after_call(display: *mut XDisplay) -> c_int {
    let Some(hooks) = Hooks::find(display) else { return 0 };
    // SAFETY: the display is open and unlocked. Its last request is always in its buffer or a static dummy, and if
    // another thread moves on meanwhile, the cost is a flush too many or too few.
    unsafe {
        let last_request = (&raw const (*display.cast::<DisplayStart>()).last_request).read_volatile();
        if last_request.read_volatile() == CREATE_WINDOW_REQUEST {
            xlib::XFlush(display);
        }
        if hooks.has_new_window.swap(false, Ordering::Relaxed) {
            xlib::XSync(display, xlib::False);
            guard((), || hooks.desktop.admit_new_windows());
        }
        hooks.after_function.get().copied().flatten().map_or(0, |previous| previous(display))
    }
}

unsafe extern "C" fn closing(display: *mut XDisplay, _: *mut xlib::XExtCodes) -> c_int {
    // SAFETY: the connection still works. Requests that are still buffered may name an alias.
    unsafe { xlib::XFlush(display) };
    guard((), || {
        let closed = HOOKED.lock().extract_if(.., |(address, _)| *address == display.addr()).next();
        if let Some((_, hooks)) = closed {
            hooks.desktop.leave(&hooks.outgoing.lock().rewriter);
        }
    });
    0
}
