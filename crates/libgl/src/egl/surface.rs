//! Surfaces and swaps.

use std::ffi::c_ulong;

use afterglow_egl::{Error, Handle, NativeKind};

use super::{EGLBoolean, answer, attempt_on, attributes, call_on};

/// A window's or pixmap's id: itself, or where the program keeps it.
trait NativeId {
    fn get(self) -> c_ulong;
}

impl NativeId for c_ulong {
    fn get(self) -> c_ulong {
        self
    }
}

impl NativeId for Option<&c_ulong> {
    fn get(self) -> c_ulong {
        self.copied().unwrap_or(0)
    }
}

/// Each kind has three functions, which differ in how the id and the attributes are passed.
macro_rules! native_surface_makers {
    ($(fn $name:ident($id:ty, $list:ty) = $kind:ident;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(display: Handle, config: Handle, id: $id, list: $list) -> Handle {
            call_on(stringify!($name), display, |display| {
                // SAFETY: the list is ended.
                display.create_native_surface(NativeKind::$kind, config, id.get(), unsafe { attributes(list) })
            })
        }
    )*};
}

native_surface_makers! {
    fn eglCreateWindowSurface(c_ulong, *const i32) = Window;
    fn eglCreatePlatformWindowSurface(Option<&c_ulong>, *const isize) = Window;
    fn eglCreatePlatformWindowSurfaceEXT(Option<&c_ulong>, *const i32) = Window;
    fn eglCreatePixmapSurface(c_ulong, *const i32) = Pixmap;
    fn eglCreatePlatformPixmapSurface(Option<&c_ulong>, *const isize) = Pixmap;
    fn eglCreatePlatformPixmapSurfaceEXT(Option<&c_ulong>, *const i32) = Pixmap;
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

#[unsafe(no_mangle)]
extern "C" fn eglCopyBuffers(display: Handle, surface: Handle, pixmap: c_ulong) -> EGLBoolean {
    attempt_on("eglCopyBuffers", display, |display| display.copy_buffers(surface, pixmap))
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
