//! Swapping buffers, and keeping time with the screen.

use std::ffi::{c_int, c_uint};

use afterglow_gl::Rect;
use afterglow_glx::{Current, Xid};
use glx_proto::{Opcode, QueryError};

use super::{Dpy, Out, status, with_current};

#[unsafe(no_mangle)]
extern "C" fn glXSwapBuffers(dpy: Dpy, drawable: Xid) {
    dpy.request(Opcode::SwapBuffers, |display| display.swap_buffers(drawable));
}

#[unsafe(no_mangle)]
extern "C" fn glXCopySubBufferMESA(dpy: Dpy, drawable: Xid, x: c_int, y: c_int, width: c_int, height: c_int) {
    dpy.request(Opcode::VendorPrivate, |display| display.copy_sub_buffer(drawable, Rect { x, y, width, height }));
}

#[unsafe(no_mangle)]
extern "C" fn glXSwapIntervalEXT(dpy: Dpy, drawable: Xid, interval: c_int) {
    dpy.request(Opcode::VendorPrivate, |display| display.set_swap_interval(drawable, interval));
}

fn current_status(body: impl FnOnce(&Current) -> Result<(), QueryError>) -> c_int {
    status(with_current(body).unwrap_or(Err(QueryError::BadContext)))
}

fn set_interval(interval: c_int, least: c_int) -> c_int {
    current_status(|current| {
        (interval >= least)
            .then(|| _ = current.binding.draw.set_swap_interval(interval as u32))
            .ok_or(QueryError::BadValue)
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXSwapIntervalSGI(interval: c_int) -> c_int {
    set_interval(interval, 1)
}

#[unsafe(no_mangle)]
extern "C" fn glXSwapIntervalMESA(interval: c_int) -> c_int {
    set_interval(interval, 0)
}

#[unsafe(no_mangle)]
extern "C" fn glXGetSwapIntervalMESA() -> c_int {
    with_current(|current| current.binding.draw.swap_interval() as c_int).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn glXGetVideoSyncSGI(count: Out<c_uint>) -> c_int {
    current_status(|current| {
        count.set(current.refresh_clock().count() as c_uint);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn glXWaitVideoSyncSGI(divisor: c_int, remainder: c_int, count: Out<c_uint>) -> c_int {
    current_status(|current| current.wait_for_refresh(divisor, remainder).map(|reached| count.set(reached)))
}
