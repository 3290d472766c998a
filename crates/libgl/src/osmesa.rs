//! The `OSMesa*` exports. Their comments become those of `<GL/osmesa.h>`.

use std::ffi::{c_char, c_int, c_uint, c_void};
use std::ptr::{NonNull, null_mut};
use std::sync::Arc;

use afterglow_gl::guard;
use afterglow_osmesa::token::*;
use afterglow_osmesa::{Context, Request};

use crate::pointers::{pairs, store};
use crate::types::{GLboolean, GLenum, GLint, GLsizei};

#[allow(non_camel_case_types)]
pub enum osmesa_context {}
pub type OSMesaContext = *mut osmesa_context;
pub type OSMESAproc = Option<unsafe extern "C" fn()>;

fn handle_of(context: Option<Arc<Context>>) -> OSMesaContext {
    context.map_or(null_mut(), |context| Arc::as_ptr(&context).cast_mut().cast())
}

fn create(request: impl FnOnce() -> Option<Request>, share: OSMesaContext) -> OSMesaContext {
    handle_of(guard(None, || {
        let share = if share.is_null() { None } else { Some(Context::find(share.cast())?) };
        Context::create(request()?, share.as_deref())
    }))
}

/// Runs a call that can only succeed or fail.
fn attempt(name: &str, call: impl FnOnce() -> Option<()>) -> GLboolean {
    guard(0, || {
        let succeeded = call().is_some();
        if !succeeded {
            log::warn!("{name}: a bad argument, or no context");
        }
        succeeded.into()
    })
}

/// A context with depth and stencil buffers, or NULL. It shares objects with `sharelist` unless that is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaCreateContext(format: GLenum, sharelist: OSMesaContext) -> OSMesaContext {
    OSMesaCreateContextExt(format, 24, 8, 0, sharelist)
}

/// A context with those of the depth, stencil and accumulation buffers whose size is above 0.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaCreateContextExt(
    format: GLenum,
    depth_bits: GLint,
    stencil_bits: GLint,
    accum_bits: GLint,
    sharelist: OSMesaContext,
) -> OSMesaContext {
    create(|| Some(Request::new(format as i32, depth_bits, stencil_bits, accum_bits)), sharelist)
}

/// `attributes` is pairs of a name and a value, ended by 0. A version above 1.5 or a core profile gives NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaCreateContextAttribs(
    attributes: *const c_int,
    sharelist: OSMesaContext,
) -> OSMesaContext {
    // SAFETY: the caller ends the list with 0.
    create(|| Request::parse(unsafe { pairs(attributes, 0) }), sharelist)
}

/// Drawing that was not flushed is dropped, so the buffer may be freed first.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaDestroyContext(context: OSMesaContext) {
    guard(None, || Context::find(context.cast()).map(|context| context.destroy()));
}

/// Draws into `buffer` from now on, starting from what it holds. It is written at each glFlush and glFinish.
/// `type` is GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_FLOAT. A NULL context and buffer release the current context.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaMakeCurrent(
    context: OSMesaContext,
    buffer: *mut c_void,
    r#type: GLenum,
    width: GLsizei,
    height: GLsizei,
) -> GLboolean {
    attempt("OSMesaMakeCurrent", || {
        if context.is_null() && buffer.is_null() {
            if Context::current().is_some() {
                afterglow_gl::release_current();
            }
            return Some(());
        }
        // SAFETY: the caller gives room for the image.
        unsafe { Context::find(context.cast())?.make_current(NonNull::new(buffer.cast())?, r#type, [width, height]) }
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn OSMesaGetCurrentContext() -> OSMesaContext {
    handle_of(guard(None, Context::current))
}

/// Sets OSMESA_ROW_LENGTH or OSMESA_Y_UP for the current context.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaPixelStore(pname: GLint, value: GLint) {
    // SAFETY: the caller's buffer has rows of the length that it gives.
    attempt("OSMesaPixelStore", || unsafe { Context::current()?.set_pixel_store(pname, value) });
}

/// Describes the current context. Only OSMESA_MAX_WIDTH and OSMESA_MAX_HEIGHT need none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetIntegerv(pname: GLint, value: *mut GLint) {
    // SAFETY: the caller gives room for one value.
    attempt("OSMesaGetIntegerv", || afterglow_osmesa::get(pname).map(|answer| unsafe { store(value, answer) }));
}

/// Gives a copy of the depth buffer, bottom row first, that lasts until the next call. Its values are unsigned and
/// span their type: 2 bytes if 16 bits or fewer were asked for, otherwise 4.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetDepthBuffer(
    context: OSMesaContext,
    width: *mut GLint,
    height: *mut GLint,
    bytes_per_value: *mut GLint,
    buffer: *mut *mut c_void,
) -> GLboolean {
    let found = guard(None, || {
        let copy = Context::find(context.cast())?.copy_depth()?;
        Some(([copy.size[0] as i32, copy.size[1] as i32, copy.bytes_per_value as i32], copy.values))
    });
    // SAFETY: the caller gives room for each result.
    unsafe { store_buffer(found, [width, height, bytes_per_value], buffer) }
}

/// Gives the buffer that was passed to OSMesaMakeCurrent, brought up to date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetColorBuffer(
    context: OSMesaContext,
    width: *mut GLint,
    height: *mut GLint,
    format: *mut GLint,
    buffer: *mut *mut c_void,
) -> GLboolean {
    let found = guard(None, || {
        let context = Context::find(context.cast())?;
        let figures = [OSMESA_WIDTH, OSMESA_HEIGHT, OSMESA_FORMAT].map(|name| context.get(name).unwrap_or(0));
        Some((figures, context.color_buffer()?.as_ptr()))
    });
    // SAFETY: the caller gives room for each result.
    unsafe { store_buffer(found, [width, height, format], buffer) }
}

/// Stores a buffer's figures and address, or zeros.
unsafe fn store_buffer(
    found: Option<([GLint; 3], *mut u8)>,
    places: [*mut GLint; 3],
    buffer: *mut *mut c_void,
) -> GLboolean {
    let (figures, start) = found.unwrap_or(([0; 3], null_mut()));
    // SAFETY: the caller passes on the program's promise of room.
    unsafe {
        places.into_iter().zip(figures).for_each(|(place, figure)| store(place, figure));
        store(buffer, start.cast());
    }
    found.is_some().into()
}

/// NULL for a function that is not implemented.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn OSMesaGetProcAddress(name: *const c_char) -> OSMESAproc {
    // SAFETY: the caller passes a C string, and the result is null or a function.
    unsafe { std::mem::transmute(crate::proc_address(name)) }
}

/// GL_FALSE gives the current context the range of OSMESA_EXTENDED_RANGE, if its buffer is GL_FLOAT. Call it before
/// drawing or loading textures.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaColorClamp(enable: GLboolean) {
    attempt("OSMesaColorClamp", || Context::current().map(|context| context.set_color_clamp(enable != 0)));
}

/// Filters are named by the driver, and unknown ones are ignored. Afterglow has none.
#[unsafe(no_mangle)]
pub extern "C" fn OSMesaPostprocess(context: OSMesaContext, filter: *const c_char, enable: c_uint) {
    guard((), || log::warn!("OSMesaPostprocess({context:?}, {filter:?}, {enable}): there are no filters"));
}
