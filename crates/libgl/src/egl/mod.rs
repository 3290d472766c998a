//! The `egl*` exports. Handles cross the boundary as pointer-sized numbers.
//!
//! Each `unsafe` function needs what EGL asks of its caller: lists that end with `EGL_NONE`, and room for results.

mod context;
mod display;
mod surface;
mod sync;

use afterglow_egl::{Attribute, Display, Error, Handle, Result, token};

use crate::pointers::{pairs, store};

type EGLBoolean = u32;

/// Records the outcome for `eglGetError`. A failure returns zero: `EGL_FALSE`, null or no handle.
fn call<T: Default>(name: &str, body: impl FnOnce() -> Result<T>) -> T {
    let outcome =
        afterglow_gl::guard(Err(Error::BadAlloc), || body().inspect_err(|error| log::warn!("{name}: {error:?}")));
    afterglow_egl::record(outcome.as_ref().err().copied());
    outcome.unwrap_or_default()
}

/// A call that only succeeds or fails.
fn attempt(name: &str, body: impl FnOnce() -> Result) -> EGLBoolean {
    call(name, || body().map(|()| token::TRUE))
}

fn call_on<T: Default>(name: &str, display: Handle, body: impl FnOnce(&Display) -> Result<T>) -> T {
    call(name, || body(&*Display::get(display)?))
}

fn attempt_on(name: &str, display: Handle, body: impl FnOnce(&Display) -> Result) -> EGLBoolean {
    attempt(name, || body(&*Display::get(display)?))
}

/// A call that stores one result.
///
/// # Safety
/// `place` must be null, which is an error, or writable.
unsafe fn query_on<T>(
    name: &str,
    display: Handle,
    place: *mut T,
    body: impl FnOnce(&Display) -> Result<T>,
) -> EGLBoolean {
    // SAFETY: the caller's promise.
    attempt_on(name, display, |display| unsafe { answer(place, body(display)?) })
}

/// # Safety
/// As for `query_on`.
unsafe fn answer<T>(place: *mut T, value: T) -> Result {
    // SAFETY: the caller's promise.
    unsafe { store(place, value) };
    if place.is_null() { Err(Error::BadParameter) } else { Ok(()) }
}

/// Reads a list of `EGLint` or of `EGLAttrib`.
///
/// # Safety
/// `list` must be null or end with `EGL_NONE`.
unsafe fn attributes<T>(list: *const T) -> impl Iterator<Item = Attribute>
where
    T: Copy + PartialEq + From<i16> + TryInto<i32>,
{
    // No attribute of ours has a name or a value that wide, and none accepts this one.
    let narrow = |word: T| word.try_into().unwrap_or(i32::MIN);
    // SAFETY: the caller's promise.
    unsafe { pairs(list, T::from(token::NONE as i16)) }.map(move |[name, value]| (narrow(name) as u32, narrow(value)))
}
