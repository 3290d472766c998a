//! Surfaces and swaps.

use std::ffi::c_ulong;

use afterglow_egl::{Attribute, Error, Handle};

use super::{EGLBoolean, answer, attempt_on, attributes, call_on};

fn create_window(display: Handle, config: Handle, window: c_ulong, list: impl Iterator<Item = Attribute>) -> Handle {
    call_on("eglCreateWindowSurface", display, |display| display.create_window_surface(config, window, list))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglCreateWindowSurface(
    display: Handle,
    config: Handle,
    window: c_ulong,
    list: *const i32,
) -> Handle {
    // SAFETY: the list is ended.
    create_window(display, config, window, unsafe { attributes(list) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglCreatePlatformWindowSurface(
    display: Handle,
    config: Handle,
    window: Option<&c_ulong>,
    list: *const isize,
) -> Handle {
    // SAFETY: the list is ended.
    create_window(display, config, *window.unwrap_or(&0), unsafe { attributes(list) })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglCreatePlatformWindowSurfaceEXT(
    display: Handle,
    config: Handle,
    window: Option<&c_ulong>,
    list: *const i32,
) -> Handle {
    // SAFETY: the list is ended.
    unsafe { eglCreateWindowSurface(display, config, *window.unwrap_or(&0), list) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglCreatePbufferSurface(display: Handle, config: Handle, list: *const i32) -> Handle {
    // SAFETY: the list is ended.
    call_on("eglCreatePbufferSurface", display, |display| display.create_pbuffer(config, unsafe { attributes(list) }))
}

/// The only client buffers are OpenVG's.
#[unsafe(no_mangle)]
extern "C" fn eglCreatePbufferFromClientBuffer(display: Handle, _kind: u32, _buffer: usize) -> Handle {
    call_on("eglCreatePbufferFromClientBuffer", display, |_| Err(Error::BadParameter))
}

#[unsafe(no_mangle)]
extern "C" fn eglCreatePixmapSurface(display: Handle, config: Handle, _pixmap: c_ulong, _list: usize) -> Handle {
    call_on("eglCreatePixmapSurface", display, |display| display.create_pixmap_surface(config))
}

#[unsafe(no_mangle)]
extern "C" fn eglCreatePlatformPixmapSurface(display: Handle, config: Handle, _pixmap: usize, list: usize) -> Handle {
    eglCreatePixmapSurface(display, config, 0, list)
}

#[unsafe(no_mangle)]
extern "C" fn eglCreatePlatformPixmapSurfaceEXT(
    display: Handle,
    config: Handle,
    _pixmap: usize,
    list: usize,
) -> Handle {
    eglCreatePixmapSurface(display, config, 0, list)
}

#[unsafe(no_mangle)]
extern "C" fn eglDestroySurface(display: Handle, surface: Handle) -> EGLBoolean {
    attempt_on("eglDestroySurface", display, |display| display.destroy_surface(surface))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglQuerySurface(display: Handle, surface: Handle, name: u32, value: *mut i32) -> EGLBoolean {
    attempt_on("eglQuerySurface", display, |display| {
        // SAFETY: `value` is null or has room.
        display.surface_attribute(surface, name)?.map_or(Ok(()), |found| unsafe { answer(value, found) })
    })
}

#[unsafe(no_mangle)]
extern "C" fn eglSurfaceAttrib(display: Handle, surface: Handle, name: u32, value: u32) -> EGLBoolean {
    attempt_on("eglSurfaceAttrib", display, |display| display.set_surface_attribute(surface, name, value))
}

#[unsafe(no_mangle)]
extern "C" fn eglSwapBuffers(display: Handle, surface: Handle) -> EGLBoolean {
    attempt_on("eglSwapBuffers", display, |display| display.swap(surface))
}

#[unsafe(no_mangle)]
extern "C" fn eglSwapInterval(display: Handle, interval: i32) -> EGLBoolean {
    attempt_on("eglSwapInterval", display, |display| display.set_swap_interval(interval))
}

/// This is the specified answer of an implementation without pixmaps.
#[unsafe(no_mangle)]
extern "C" fn eglCopyBuffers(display: Handle, surface: Handle, _pixmap: c_ulong) -> EGLBoolean {
    attempt_on("eglCopyBuffers", display, |display| display.refuse_for_surface(surface, Error::BadNativePixmap))
}

/// Only OpenGL ES can bind a surface as a texture.
#[unsafe(no_mangle)]
extern "C" fn eglBindTexImage(display: Handle, surface: Handle, _buffer: i32) -> EGLBoolean {
    attempt_on("eglBindTexImage", display, |display| display.refuse_for_surface(surface, Error::BadSurface))
}

#[unsafe(no_mangle)]
extern "C" fn eglReleaseTexImage(display: Handle, surface: Handle, _buffer: i32) -> EGLBoolean {
    attempt_on("eglReleaseTexImage", display, |display| display.refuse_for_surface(surface, Error::BadSurface))
}
