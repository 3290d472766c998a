//! Delivering an error of our own making to the program's Xlib error handler.
//!
//! Xlib has no call for it. So we make a request that is sure to fail, and change its error on the way in. The
//! serial number, the locking and the choice of handler are then all Xlib's own.

use std::ffi::{c_char, c_int, c_void};

use once_cell::sync::OnceCell;
use parking_lot::Mutex;
use x11::xlib;

use crate::{Display, XDisplay};

/// No resource has an id with these bits set.
const IMPOSSIBLE_PIXMAP: xlib::Pixmap = 0xe000_0000;

type WireToError = Option<unsafe extern "C" fn(*mut XDisplay, *mut xlib::XErrorEvent, *mut xlib::xError) -> c_int>;

unsafe extern "C" {
    static _XErrorFunction: *const c_void;
    fn _XDefaultError(display: *mut XDisplay, event: *mut xlib::XErrorEvent) -> c_int;
}

#[derive(Clone, Copy, Debug)]
pub struct ProgramError {
    pub code: u8,
    pub major_opcode: u8,
    pub minor_opcode: u8,
    pub resource: xlib::XID,
}

#[derive(Default)]
pub(super) struct Reporter {
    /// The hook that ours replaced.
    previous: OnceCell<WireToError>,
    pending: Mutex<Vec<ProgramError>>,
    /// The first code that we name, and the names.
    names: OnceCell<(u8, &'static [&'static str])>,
}

impl Display {
    /// Calls the program's handler, which may do anything: hold no lock.
    pub fn report(&self, error: ProgramError) {
        let Some(display) = self.open_xlib() else { return };
        self.reporter.pending.lock().push(error);
        // SAFETY: the display is open, and the library is never unloaded.
        unsafe {
            self.reporter
                .previous
                .get_or_init(|| xlib::XESetWireToError(display, xlib::BadPixmap.into(), Some(replace)));
            xlib::XFreePixmap(display, IMPOSSIBLE_PIXMAP);
            xlib::XSync(display, xlib::False);
        }
    }

    /// If not, an error ends the program.
    pub fn has_error_handler(&self) -> bool {
        // SAFETY: Xlib defines the variable, and a stale value does no harm.
        let handler = unsafe { (&raw const _XErrorFunction).read_volatile() };
        !handler.is_null() && handler != _XDefaultError as *const c_void
    }

    /// Gives `XGetErrorText` the names of the codes from `first` up.
    pub fn name_errors(&self, first: u8, names: &'static [&'static str]) {
        if let (Some(display), Ok(())) = (self.open_xlib(), self.reporter.names.set((first, names))) {
            // SAFETY: the display is open, and the library is never unloaded.
            unsafe { xlib::XESetErrorString(display, self.extension, Some(describe)) };
        }
    }
}

unsafe extern "C" fn replace(xlib: *mut XDisplay, event: *mut xlib::XErrorEvent, wire: *mut xlib::xError) -> c_int {
    let Some(display) = Display::find(xlib) else { return xlib::True };
    // SAFETY: Xlib passes an event for the hook to fill in.
    let ours = unsafe { &mut *event };
    let mut pending = display.reporter.pending.lock();
    if ours.resourceid == IMPOSSIBLE_PIXMAP && !pending.is_empty() {
        let error = pending.remove(0);
        (ours.error_code, ours.resourceid) = (error.code, error.resource);
        (ours.request_code, ours.minor_code) = (error.major_opcode, error.minor_opcode);
        return xlib::True;
    }
    drop(pending);
    // SAFETY: the earlier hook gets the arguments that it would have had without us.
    display.reporter.previous.get().copied().flatten().map_or(xlib::True, |hook| unsafe { hook(xlib, event, wire) })
}

unsafe extern "C" fn describe(
    xlib: *mut XDisplay,
    code: c_int,
    _: *mut xlib::XExtCodes,
    buffer: *mut c_char,
    capacity: c_int,
) -> *mut c_char {
    let name = Display::find(xlib).and_then(|display| {
        let &(first, names) = display.reporter.names.get()?;
        names.get(usize::try_from(code.checked_sub(first.into())?).ok()?)
    });
    let (Some(name), 1..) = (name, capacity) else { return std::ptr::null_mut() };
    let len = name.len().min(capacity as usize - 1);
    // SAFETY: the buffer has `capacity` bytes.
    unsafe {
        buffer.copy_from_nonoverlapping(name.as_ptr().cast(), len);
        buffer.add(len).write(0);
    }
    buffer
}
