//! Fences, and the images that OpenGL 1.5 has no way to use.

use afterglow_egl::{Error, Handle};

use super::{EGLBoolean, attempt_on, attributes, call_on, query_on};

#[unsafe(no_mangle)]
unsafe extern "C" fn eglCreateSync(display: Handle, kind: u32, list: *const isize) -> Handle {
    // SAFETY: the list is ended.
    call_on("eglCreateSync", display, |display| display.create_fence(kind, unsafe { attributes(list) }))
}

#[unsafe(no_mangle)]
extern "C" fn eglDestroySync(display: Handle, fence: Handle) -> EGLBoolean {
    attempt_on("eglDestroySync", display, |display| display.destroy_fence(fence))
}

#[unsafe(no_mangle)]
extern "C" fn eglClientWaitSync(display: Handle, fence: Handle, _flags: i32, _timeout: u64) -> u32 {
    call_on("eglClientWaitSync", display, |display| display.client_wait(fence))
}

#[unsafe(no_mangle)]
extern "C" fn eglWaitSync(display: Handle, fence: Handle, flags: i32) -> EGLBoolean {
    attempt_on("eglWaitSync", display, |display| display.server_wait(fence, flags))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglGetSyncAttrib(display: Handle, fence: Handle, name: u32, value: *mut usize) -> EGLBoolean {
    // SAFETY: `value` is null or has room.
    unsafe {
        query_on("eglGetSyncAttrib", display, value, |display| Ok(display.fence_attribute(fence, name)? as usize))
    }
}

#[unsafe(no_mangle)]
extern "C" fn eglCreateImage(display: Handle, _context: Handle, _target: u32, _buffer: usize, _list: usize) -> Handle {
    call_on("eglCreateImage", display, |_| Err(Error::BadParameter))
}

#[unsafe(no_mangle)]
extern "C" fn eglDestroyImage(display: Handle, _image: Handle) -> EGLBoolean {
    attempt_on("eglDestroyImage", display, |_| Err(Error::BadParameter))
}
