//! Every `gl*` symbol, a stub for each `glX*` symbol that is not written by hand, and look-up by name.
#![allow(clippy::too_many_arguments)]

use std::ffi::{CStr, c_char, c_void};

/// Jumps through this thread's dispatch table, leaving the arguments where they are.
#[cfg(all(target_arch = "x86_64", target_env = "gnu"))]
macro_rules! dispatched {
    ($slot:literal, $name:ident $parameters:tt, $arguments:tt) => {
        #[unsafe(no_mangle)]
        #[unsafe(naked)]
        unsafe extern "C" fn $name() {
            std::arch::naked_asm!(
                // Raises the section's alignment, so that no stub straddles a cache line.
                ".p2align 5",
                "mov r11, [rip + afterglow_thread@GOTTPOFF]",
                "mov r11, fs:[r11]",
                concat!("jmp [r11 + 8 * ", $slot, "]"),
            )
        }
    };
}

#[cfg(not(all(target_arch = "x86_64", target_env = "gnu")))]
macro_rules! dispatched {
    ($slot:literal, $name:ident($($parameter:ident: $type:ty),*), $arguments:tt) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($parameter: $type),*) -> usize {
            type Entry = unsafe extern "C" fn($($type),*) -> usize;
            // SAFETY: the slot and the signature come from the same row as the entry does.
            unsafe { std::mem::transmute::<*const (), Entry>(afterglow_gl::api::thread::table().0[$slot]) $arguments }
        }
    };
}

/// Never inlined: thousands of stubs call it.
#[inline(never)]
fn unsupported(name: &'static str) -> usize {
    afterglow_gl::api::unsupported(name);
    0
}

struct Export(&'static str, *const ());

// SAFETY: the pointer is the address of a function.
unsafe impl Sync for Export {}

include!(concat!(env!("OUT_DIR"), "/exports.rs"));

/// Null for a function that is not implemented, so that a pointer is never mistaken for support.
///
/// # Safety
/// `name` must be null or a C string.
pub(crate) unsafe fn proc_address(name: *const c_char) -> *const c_void {
    if name.is_null() {
        return std::ptr::null();
    }
    // SAFETY: the caller vouches for the string.
    let name = unsafe { CStr::from_ptr(name) };
    match IMPLEMENTED.binary_search_by_key(&name.to_bytes(), |export| export.0.as_bytes()) {
        Ok(index) => IMPLEMENTED[index].1.cast(),
        Err(_) => afterglow_gl::guard(std::ptr::null(), || missing(name)),
    }
}

/// Some programs call what they are given without a test for null. `AFTERGLOW_STUBS=1` is for them.
fn missing(name: &CStr) -> *const c_void {
    extern "C" fn stub() -> usize {
        unsupported("a function from glXGetProcAddress")
    }
    static GIVES_STUBS: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
        let setting = std::env::var_os("AFTERGLOW_STUBS").unwrap_or_default();
        if !["", "0", "1"].iter().any(|valid| setting == *valid) {
            afterglow_pixel::warn_bad_setting("AFTERGLOW_STUBS", &setting, "0 or 1");
        }
        setting == "1"
    });
    log::debug!("the program looked up {name:?}, which is not supported");
    afterglow_report::send(afterglow_report::Event::MissingAddress(&name.to_string_lossy()));
    if *GIVES_STUBS { stub as *const c_void } else { std::ptr::null() }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn glXGetProcAddress(name: *const c_char) -> *const c_void {
    // SAFETY: GLX asks for a C string.
    unsafe { crate::proc_address(name) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn glXGetProcAddressARB(name: *const c_char) -> *const c_void {
    // SAFETY: GLX asks for a C string.
    unsafe { crate::proc_address(name) }
}
