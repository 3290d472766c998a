//! Versions, strings and the renderer's description.

use std::ffi::{CStr, c_char, c_int, c_uint};

use afterglow_gl::guard;
use afterglow_glx::strings;
use glx_proto::token;

use super::{Bool, Dpy, Out, with_current};

fn pointer(string: Option<&'static CStr>) -> *const c_char {
    string.map_or(std::ptr::null(), CStr::as_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryExtension(dpy: Dpy, first_error: Out<c_int>, first_event: Out<c_int>) -> Bool {
    let Some(codes) = dpy.query(|display| Some(display.codes())) else { return 0 };
    first_error.set(codes.first_error.into());
    first_event.set(codes.first_event.into());
    1
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryVersion(dpy: Dpy, major: Out<c_int>, minor: Out<c_int>) -> Bool {
    let Some(version) = dpy.query(|_| Some(strings::GLX_VERSION)) else { return 0 };
    major.set(version[0]);
    minor.set(version[1]);
    1
}

#[unsafe(no_mangle)]
extern "C" fn glXGetClientString(_: Dpy, name: c_int) -> *const c_char {
    pointer(guard(None, || strings::string(name)))
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryServerString(dpy: Dpy, screen: c_int, name: c_int) -> *const c_char {
    pointer(dpy.query(|display| display.screen(screen).and(strings::string(name))))
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryExtensionsString(dpy: Dpy, screen: c_int) -> *const c_char {
    glXQueryServerString(dpy, screen, token::EXTENSIONS)
}

/// Each screen has one renderer, numbered 0.
fn of_renderer<R>(dpy: Dpy, screen: c_int, renderer: c_int, query: impl FnOnce() -> Option<R>) -> Option<R> {
    dpy.query(|display| display.screen(screen).filter(|_| renderer == 0).and_then(|_| query()))
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryRendererIntegerMESA(
    dpy: Dpy,
    screen: c_int,
    renderer: c_int,
    name: c_int,
    out: Out<c_uint>,
) -> Bool {
    of_renderer(dpy, screen, renderer, || strings::renderer_integers(name))
        .map(|values| out.set_all(&values))
        .is_some()
        .into()
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryCurrentRendererIntegerMESA(name: c_int, out: Out<c_uint>) -> Bool {
    with_current(|_| strings::renderer_integers(name)).flatten().map(|values| out.set_all(&values)).is_some().into()
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryRendererStringMESA(dpy: Dpy, screen: c_int, renderer: c_int, name: c_int) -> *const c_char {
    pointer(of_renderer(dpy, screen, renderer, || strings::renderer_string(name)))
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryCurrentRendererStringMESA(name: c_int) -> *const c_char {
    pointer(with_current(|_| strings::renderer_string(name)).flatten())
}
