//! Contexts, and what is current.

use afterglow_egl::{Current, Handle, NO_HANDLE};

use super::{EGLBoolean, attempt, attempt_on, attributes, call, call_on, query_on};

#[unsafe(no_mangle)]
extern "C" fn eglBindAPI(api: u32) -> EGLBoolean {
    attempt("eglBindAPI", || afterglow_egl::bind_api(api))
}

#[unsafe(no_mangle)]
extern "C" fn eglQueryAPI() -> u32 {
    call("eglQueryAPI", || Ok(afterglow_egl::bound_api()))
}

#[unsafe(no_mangle)]
extern "C" fn eglReleaseThread() -> EGLBoolean {
    attempt("eglReleaseThread", || {
        afterglow_egl::release_thread();
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglCreateContext(display: Handle, config: Handle, share: Handle, list: *const i32) -> Handle {
    // SAFETY: the list is ended.
    call_on("eglCreateContext", display, |display| display.create_context(config, share, unsafe { attributes(list) }))
}

#[unsafe(no_mangle)]
extern "C" fn eglDestroyContext(display: Handle, context: Handle) -> EGLBoolean {
    attempt_on("eglDestroyContext", display, |display| display.destroy_context(context))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn eglQueryContext(display: Handle, context: Handle, name: u32, value: *mut i32) -> EGLBoolean {
    // SAFETY: `value` is null or has room.
    unsafe { query_on("eglQueryContext", display, value, |display| display.context_attribute(context, name)) }
}

#[unsafe(no_mangle)]
extern "C" fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) -> EGLBoolean {
    attempt("eglMakeCurrent", || Current::make(display, draw, read, context))
}

#[unsafe(no_mangle)]
extern "C" fn eglGetCurrentContext() -> Handle {
    call("eglGetCurrentContext", || Ok(Current::get().map_or(NO_HANDLE, |current| current.context())))
}

#[unsafe(no_mangle)]
extern "C" fn eglGetCurrentDisplay() -> Handle {
    call("eglGetCurrentDisplay", || Ok(Current::get().map_or(NO_HANDLE, |current| current.display())))
}

#[unsafe(no_mangle)]
extern "C" fn eglGetCurrentSurface(role: u32) -> Handle {
    call("eglGetCurrentSurface", || Current::surface(Current::get(), role))
}

#[unsafe(no_mangle)]
extern "C" fn eglWaitClient() -> EGLBoolean {
    attempt("eglWaitClient", || {
        afterglow_gl::finish_current();
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn eglWaitGL() -> EGLBoolean {
    eglWaitClient()
}

#[unsafe(no_mangle)]
extern "C" fn eglWaitNative(engine: u32) -> EGLBoolean {
    attempt("eglWaitNative", || afterglow_egl::wait_native(engine))
}
