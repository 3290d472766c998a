//! The display, reached as a program would reach it.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{NonNull, null};

/// A connection that stays open until the launcher exits.
pub type Display = NonNull<c_void>;

#[link(name = "X11")]
unsafe extern "C" {
    fn XOpenDisplay(name: *const c_char) -> Option<Display>;
    pub fn XDefaultScreen(display: Display) -> c_int;
}

/// The error says what is wrong and what to do about it.
pub fn open_display() -> Result<Display, String> {
    // SAFETY: a null name stands for `DISPLAY`.
    unsafe { XOpenDisplay(null()) }.ok_or_else(|| {
        let fault = match std::env::var_os("DISPLAY").filter(|name| !name.is_empty()) {
            Some(name) => format!("the X display {} cannot be opened", name.display()),
            None => "DISPLAY is not set".into(),
        };
        format!("{fault}; --headless starts a private X server")
    })
}

/// Programs that use OSMesa or surfaceless EGL need no display, so this is said only of one that has failed.
pub fn explain_missing_display() {
    if let Err(explanation) = open_display() {
        eprintln!("afterglow: {explanation}");
    }
}
