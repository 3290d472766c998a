//! Displays, devices, strings and configs.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null;

use afterglow_egl::{DEVICE, Display, Error, Handle, NO_HANDLE, Native, Result};

use super::{EGLBoolean, answer, attempt, attempt_on, attributes, call, query_on};
use crate::pointers::store;

#[unsafe(no_mangle)]
extern "C" fn eglGetError() -> u32 {
    afterglow_egl::take_error()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglGetProcAddress(name: *const c_char) -> *const c_void {
    afterglow_egl::record(None);
    // SAFETY: the name is a C string.
    unsafe { crate::proc_address(name) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglGetDisplay(native: usize) -> Handle {
    // SAFETY: the program keeps its Xlib display open.
    call("eglGetDisplay", || Ok(unsafe { Display::handle_for(Native::guess(native)) }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglGetPlatformDisplay(platform: u32, native: usize, list: *const isize) -> Handle {
    // SAFETY: the list is ended, and the program keeps its Xlib display open.
    call("eglGetPlatformDisplay", || unsafe {
        Ok(Display::handle_for(Native::on_platform(platform, native, attributes(list))?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglGetPlatformDisplayEXT(platform: u32, native: usize, list: *const i32) -> Handle {
    // SAFETY: as above.
    call("eglGetPlatformDisplayEXT", || unsafe {
        Ok(Display::handle_for(Native::on_platform(platform, native, attributes(list))?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglInitialize(display: Handle, major: *mut i32, minor: *mut i32) -> EGLBoolean {
    attempt("eglInitialize", || {
        Display::initialize(display)?;
        // SAFETY: each is null or has room.
        unsafe {
            store(major, 1);
            store(minor, 5);
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn eglTerminate(display: Handle) -> EGLBoolean {
    attempt("eglTerminate", || Display::terminate(display))
}

fn string(name: &str, body: impl FnOnce() -> Result<&'static CStr>) -> *const c_char {
    call(name, || body().map(Some)).map_or(null(), CStr::as_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn eglQueryString(display: Handle, name: u32) -> *const c_char {
    string("eglQueryString", || match display {
        NO_HANDLE => afterglow_egl::client_string(name),
        _ => Display::get(display)?.string(name),
    })
}

/// Stores as many handles as there is room for, and their number; with no array, the number of all.
unsafe fn list(handles: &[Handle], array: *mut Handle, room: i32, count: *mut i32) -> Result {
    let handles = if array.is_null() { handles } else { &handles[..handles.len().min(room.max(0) as usize)] };
    // SAFETY: the array has room for `room` handles, and `count` is null or has room.
    unsafe {
        answer(count, handles.len() as i32)?;
        if !array.is_null() {
            array.copy_from_nonoverlapping(handles.as_ptr(), handles.len());
        }
    }
    Ok(())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglGetConfigs(display: Handle, configs: *mut Handle, room: i32, count: *mut i32) -> EGLBoolean {
    // SAFETY: the program gives the room that it says.
    attempt_on("eglGetConfigs", display, |display| unsafe { list(&display.configs(), configs, room, count) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglChooseConfig(
    display: Handle,
    wishes: *const i32,
    configs: *mut Handle,
    room: i32,
    count: *mut i32,
) -> EGLBoolean {
    // SAFETY: the list is ended, and the program gives the room that it says.
    attempt_on("eglChooseConfig", display, |display| unsafe {
        list(&display.choose_configs(attributes(wishes))?, configs, room, count)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglGetConfigAttrib(display: Handle, config: Handle, name: u32, value: *mut i32) -> EGLBoolean {
    // SAFETY: `value` is null or has room.
    unsafe { query_on("eglGetConfigAttrib", display, value, |display| display.config_attribute(config, name)) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglQueryDevicesEXT(room: i32, devices: *mut Handle, count: *mut i32) -> EGLBoolean {
    attempt("eglQueryDevicesEXT", || match room {
        ..=0 if !devices.is_null() => Err(Error::BadParameter),
        // SAFETY: the program gives the room that it says.
        _ => unsafe { list(&[DEVICE], devices, room, count) },
    })
}

#[unsafe(no_mangle)]
extern "C" fn eglQueryDeviceStringEXT(device: Handle, name: u32) -> *const c_char {
    string("eglQueryDeviceStringEXT", || afterglow_egl::device_string(device, name))
}

/// The extension itself defines no attribute.
#[unsafe(no_mangle)]
extern "C" fn eglQueryDeviceAttribEXT(device: Handle, _name: u32, _value: *mut isize) -> EGLBoolean {
    attempt("eglQueryDeviceAttribEXT", || Err(if device == DEVICE { Error::BadAttribute } else { Error::BadDevice }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglQueryDisplayAttribEXT(display: Handle, name: u32, value: *mut Handle) -> EGLBoolean {
    // SAFETY: `value` is null or has room.
    unsafe { query_on("eglQueryDisplayAttribEXT", display, value, |display| display.attribute(name)) }
}
