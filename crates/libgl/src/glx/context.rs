//! Contexts, and making them current.

use std::ffi::{c_int, c_ulong};

use afterglow_glx::{Context, Current, Display, Xid, make_current, release_current};
use afterglow_x11::{XDisplay, XVisualInfo};
use glx_proto::{ContextAttributes, ErrorCode, Opcode, QueryError};

use super::{Bool, Dpy, Handle, List, Out, aliases, current_request, status, with_current};

#[unsafe(no_mangle)]
extern "C" fn glXCreateContext(dpy: Dpy, visual: Option<&XVisualInfo>, share: Handle, direct: Bool) -> Handle {
    dpy.request(Opcode::CreateContext, |display| {
        let config = visual.and_then(|visual| display.config_of_visual(visual).ok()).ok_or(ErrorCode::BAD_VALUE)?;
        Context::create(display, *config, config.config.render_type(), share, direct != 0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXCreateNewContext(dpy: Dpy, config: Handle, render_type: c_int, share: Handle, direct: Bool) -> Handle {
    dpy.request(Opcode::CreateNewContext, |display| {
        Context::create(display, Display::config(config)?, render_type, share, direct != 0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXCreateContextAttribsARB(dpy: Dpy, config: Handle, share: Handle, direct: Bool, list: List) -> Handle {
    dpy.request(Opcode::CreateContextAttribs, |display| {
        let (config, attributes) = (Display::config(config)?, ContextAttributes::parse(list.values())?);
        Context::create_with_attributes(display, config, attributes, share, direct != 0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXDestroyContext(dpy: Dpy, context: Handle) {
    // Programs destroy a context that they never got, as they would free a null pointer.
    if context != 0 {
        dpy.request(Opcode::DestroyContext, |_| Context::find(context).map(Context::destroy));
    }
}

#[unsafe(no_mangle)]
extern "C" fn glXCopyContext(dpy: Dpy, source: Handle, destination: Handle, mask: c_ulong) {
    dpy.request(Opcode::CopyContext, |_| Context::find(destination)?.copy_from(&*Context::find(source)?, mask as u32));
}

#[unsafe(no_mangle)]
extern "C" fn glXIsDirect(dpy: Dpy, context: Handle) -> Bool {
    dpy.request(Opcode::IsDirect, |_| Ok(Context::find(context)?.is_direct.into()))
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryContext(dpy: Dpy, context: Handle, name: c_int, value: Out<c_int>) -> c_int {
    let found = dpy.request(Opcode::QueryContext, |_| Ok(Some(Context::find(context)?.attribute(name))));
    let found = found.ok_or(QueryError::BadContext).and_then(|found| found.ok_or(QueryError::BadAttribute));
    status(found.map(|found| value.set(found)))
}

fn bind(request: Opcode, dpy: Dpy, ids: [Xid; 2], context: Handle) -> Bool {
    // Releasing needs no display, and programs do it with one that they have closed.
    if context == 0 && afterglow_gl::guard(false, || release_current(ids).is_ok()) {
        return 1;
    }
    dpy.request(request, |display| {
        if context == 0 { release_current(ids) } else { make_current(display, ids, &*Context::find(context)?) }
            .map(|()| 1)
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXMakeCurrent(dpy: Dpy, drawable: Xid, context: Handle) -> Bool {
    bind(Opcode::MakeCurrent, dpy, [drawable; 2], context)
}

#[unsafe(no_mangle)]
extern "C" fn glXMakeContextCurrent(dpy: Dpy, draw: Xid, read: Xid, context: Handle) -> Bool {
    bind(Opcode::MakeContextCurrent, dpy, [draw, read], context)
}

#[unsafe(no_mangle)]
extern "C" fn glXGetCurrentContext() -> Handle {
    with_current(|current| current.context.handle()).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn glXGetCurrentDrawable() -> Xid {
    with_current(|current| current.binding.ids[0]).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn glXGetCurrentReadDrawable() -> Xid {
    with_current(|current| current.binding.ids[1]).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn glXGetCurrentDisplay() -> *mut XDisplay {
    with_current(|current| current.binding.display.x11.open_xlib()).flatten().unwrap_or_default()
}

#[unsafe(no_mangle)]
extern "C" fn glXWaitGL() {
    current_request(Opcode::WaitGl, Current::wait_gl);
}

#[unsafe(no_mangle)]
extern "C" fn glXWaitX() {
    current_request(Opcode::WaitX, Current::wait_x);
}

#[unsafe(no_mangle)]
extern "C" fn glXUseXFont(font: Xid, first: c_int, count: c_int, list_base: c_int) {
    current_request(Opcode::UseXFont, |current| current.use_font(font, first, count, list_base as u32));
}

aliases! {
    fn glXCreateContextWithConfigSGIX(dpy: Dpy, config: Handle, kind: c_int, share: Handle, direct: Bool) -> Handle
        = glXCreateNewContext;
    fn glXMakeCurrentReadSGI(dpy: Dpy, draw: Xid, read: Xid, context: Handle) -> Bool = glXMakeContextCurrent;
    fn glXGetCurrentReadDrawableSGI() -> Xid = glXGetCurrentReadDrawable;
}
