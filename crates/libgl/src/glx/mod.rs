//! The `glX*` functions. Each one's arguments are as the GLX specification requires, or null.

mod config;
mod context;
mod drawable;
mod query;
mod swap;

use std::ffi::{c_int, c_void};
use std::sync::Arc;

use afterglow_gl::guard;
use afterglow_glx::{Current, Display, Result};
use afterglow_x11::XDisplay;
use glx_proto::{Opcode, QueryError};

/// Run by the dynamic loader, since a program may look through the visuals before its first GLX call.
#[used]
#[unsafe(link_section = ".init_array")]
static ON_LOAD: extern "C" fn() = {
    extern "C" fn start() {
        guard((), afterglow_glx::offer_visuals);
    }
    start
};

type Bool = c_int;
/// A `GLXContext` or a `GLXFBConfig`. It is looked up, never followed.
type Handle = usize;

/// A program's `Display *`, which is null or open.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Dpy(*mut XDisplay);

impl Dpy {
    /// Runs `body`, unless there is no display.
    fn query<R>(self, body: impl FnOnce(&Arc<Display>) -> Option<R>) -> Option<R> {
        // SAFETY: a `Dpy` is only ever an argument from the program.
        guard(None, || body(&Display::of(unsafe { afterglow_x11::Display::of(self.0) }?)))
    }

    /// Runs `body`, and reports its error as that of `request`. A failure gives zero or null.
    fn request<R: Default>(self, request: Opcode, body: impl FnOnce(&Arc<Display>) -> Result<R>) -> R {
        let outcome = self.query(|display| Some((display.clone(), body(display))));
        outcome.and_then(|(display, result)| reported(&display, request, result)).unwrap_or_default()
    }

    /// Runs `body` for a function that returns `Success` or an error.
    fn status(self, body: impl FnOnce(&Arc<Display>) -> std::result::Result<(), QueryError>) -> c_int {
        status(self.query(|display| Some(body(display))).unwrap_or(Err(QueryError::NoExtension)))
    }
}

fn status(result: std::result::Result<(), QueryError>) -> c_int {
    result.map_or_else(|error| error as c_int, |()| 0)
}

fn reported<R>(display: &Display, request: Opcode, result: Result<R>) -> Option<R> {
    result.map_err(|error| guard((), || display.report(request, error))).ok()
}

/// Runs `body`, if this thread has a GLX context.
fn with_current<R>(body: impl FnOnce(&Current) -> R) -> Option<R> {
    guard(None, || Current::get().as_ref().map(body))
}

/// As `Dpy::request`, for the functions that are ignored without a current context.
fn current_request(request: Opcode, body: impl FnOnce(&Current) -> Result) {
    if let Some((display, result)) = with_current(|current| (current.binding.display.clone(), body(current))) {
        reported(&display, request, result);
    }
}

/// A program's attribute list, which is null or ends with a zero name.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct List<T = c_int>(*const T);

impl<T: Copy> List<T> {
    /// Endless unless the list is null: only for the parsers of `glx_proto`, which stop at the terminator.
    fn values(self) -> impl Iterator<Item = T> {
        // SAFETY: a `List` is only ever an argument from the program, and is not read past its end.
        (0..).take_while(move |_| !self.0.is_null()).map(move |index| unsafe { self.0.add(index).read() })
    }
}

/// Where a program wants a result, or null. What is there may be uninitialised.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Out<T>(*mut T);

impl<T: Copy> Out<T> {
    fn set(self, value: T) {
        self.set_all(&[value]);
    }

    /// Only for as many values as the specification says that the program must have room for.
    fn set_all(self, values: &[T]) {
        if !self.0.is_null() {
            // SAFETY: an `Out` is only ever an argument from the program.
            unsafe { self.0.copy_from_nonoverlapping(values.as_ptr(), values.len()) };
        }
    }
}

/// A copy for the program to `XFree`, or null if there is nothing to copy.
fn for_xfree<T: Copy>(values: &[T]) -> *mut T {
    let block: *mut c_void = if values.is_empty() {
        std::ptr::null_mut()
    } else {
        // SAFETY: any size may be asked for.
        unsafe { libc::malloc(size_of_val(values)) }
    };
    Out(block.cast()).set_all(values);
    block.cast()
}

/// Exports a function under the older names that extensions gave it.
macro_rules! aliases {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)? = $target:ident;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($parameter: $type),*) $(-> $result)? {
            $target($($parameter),*)
        }
    )*};
}
use aliases;
