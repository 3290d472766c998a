//! Making, describing and destroying drawables.

use std::ffi::{c_int, c_uint, c_ulong};

use afterglow_glx::{Display, DrawableKind, Xid};
use afterglow_x11::XVisualInfo;
use glx_proto::{ErrorCode, Opcode, PbufferAttributes, token};

use super::{Dpy, Handle, List, Out, aliases};

#[unsafe(no_mangle)]
extern "C" fn glXCreateWindow(dpy: Dpy, config: Handle, window: Xid, _: List) -> Xid {
    dpy.request(Opcode::CreateWindow, |display| display.create_window(Display::config(config)?, window))
}

#[unsafe(no_mangle)]
extern "C" fn glXCreatePixmap(dpy: Dpy, config: Handle, pixmap: Xid, _: List) -> Xid {
    glXCreateGLXPixmapWithConfigSGIX(dpy, config, pixmap)
}

#[unsafe(no_mangle)]
extern "C" fn glXCreateGLXPixmapWithConfigSGIX(dpy: Dpy, config: Handle, pixmap: Xid) -> Xid {
    dpy.request(Opcode::CreatePixmap, |display| display.create_pixmap(Display::config(config)?, pixmap))
}

#[unsafe(no_mangle)]
extern "C" fn glXCreateGLXPixmap(dpy: Dpy, visual: Option<&XVisualInfo>, pixmap: Xid) -> Xid {
    dpy.request(Opcode::CreateGlxPixmap, |display| {
        let config = visual.and_then(|visual| display.config_of_visual(visual).ok()).ok_or(ErrorCode::BAD_VALUE)?;
        display.create_pixmap(*config, pixmap)
    })
}

fn create_pbuffer(dpy: Dpy, config: Handle, attributes: PbufferAttributes) -> Xid {
    dpy.request(Opcode::CreatePbuffer, |display| display.create_pbuffer(Display::config(config)?, attributes))
}

#[unsafe(no_mangle)]
extern "C" fn glXCreatePbuffer(dpy: Dpy, config: Handle, list: List) -> Xid {
    create_pbuffer(dpy, config, PbufferAttributes::parse(list.values()))
}

#[unsafe(no_mangle)]
extern "C" fn glXCreateGLXPbufferSGIX(dpy: Dpy, config: Handle, width: c_uint, height: c_uint, list: List) -> Xid {
    let size = [width, height].map(|side| i32::try_from(side).unwrap_or(i32::MAX));
    create_pbuffer(dpy, config, PbufferAttributes { size, ..PbufferAttributes::parse(list.values()) })
}

#[unsafe(no_mangle)]
extern "C" fn glXDestroyWindow(dpy: Dpy, window: Xid) {
    dpy.request(Opcode::DestroyWindow, |display| display.destroy(DrawableKind::Window, window));
}

#[unsafe(no_mangle)]
extern "C" fn glXDestroyPixmap(dpy: Dpy, pixmap: Xid) {
    dpy.request(Opcode::DestroyPixmap, |display| display.destroy(DrawableKind::Pixmap, pixmap));
}

#[unsafe(no_mangle)]
extern "C" fn glXDestroyGLXPixmap(dpy: Dpy, pixmap: Xid) {
    dpy.request(Opcode::DestroyGlxPixmap, |display| display.destroy(DrawableKind::Pixmap, pixmap));
}

#[unsafe(no_mangle)]
extern "C" fn glXDestroyPbuffer(dpy: Dpy, pbuffer: Xid) {
    dpy.request(Opcode::DestroyPbuffer, |display| display.destroy(DrawableKind::Pbuffer, pbuffer));
}

fn attribute(dpy: Dpy, drawable: Xid, name: c_int) -> Option<u32> {
    dpy.request(Opcode::GetDrawableAttributes, |display| display.drawable_attribute(drawable, name))
}

#[unsafe(no_mangle)]
extern "C" fn glXQueryDrawable(dpy: Dpy, drawable: Xid, name: c_int, value: Out<c_uint>) {
    attribute(dpy, drawable, name).into_iter().for_each(|found| value.set(found));
}

#[unsafe(no_mangle)]
extern "C" fn glXSelectEvent(dpy: Dpy, drawable: Xid, mask: c_ulong) {
    dpy.request(Opcode::ChangeDrawableAttributes, |display| {
        display.drawable(drawable).map(|it| it.select_events(mask as u32))
    });
}

#[unsafe(no_mangle)]
extern "C" fn glXGetSelectedEvent(dpy: Dpy, drawable: Xid, mask: Out<c_ulong>) {
    attribute(dpy, drawable, token::EVENT_MASK).into_iter().for_each(|found| mask.set(found.into()));
}

aliases! {
    fn glXDestroyGLXPbufferSGIX(dpy: Dpy, pbuffer: Xid) = glXDestroyPbuffer;
    fn glXQueryGLXPbufferSGIX(dpy: Dpy, pbuffer: Xid, name: c_int, value: Out<c_uint>) = glXQueryDrawable;
    fn glXSelectEventSGIX(dpy: Dpy, drawable: Xid, mask: c_ulong) = glXSelectEvent;
    fn glXGetSelectedEventSGIX(dpy: Dpy, drawable: Xid, mask: Out<c_ulong>) = glXGetSelectedEvent;
}
