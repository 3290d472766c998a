//! What is current to each thread.
//!
//! The GL layer knows which thread has which context, and releases it when the thread ends or when GLX or OSMesa
//! replaces it. So a binding is kept in one list, and counts only while its context is current.

use std::cell::Cell;
use std::sync::Arc;

use afterglow_report::Event;
use parking_lot::Mutex;

use crate::context::Context;
use crate::error::ensure;
use crate::surface::Surface;
use crate::token::*;
use crate::{Display, Error, Handle, NO_HANDLE, Result};

thread_local! {
    /// Without OpenGL ES, it starts as none.
    static API: Cell<u32> = const { Cell::new(NONE) };
}

static BINDINGS: Mutex<Vec<Current>> = Mutex::new(Vec::new());

pub fn bind_api(api: u32) -> Result {
    if api == OPENGL_ES_API {
        refuse_other_api();
    }
    ensure(api == OPENGL_API, Error::BadParameter).map(|()| API.set(api))
}

pub fn bound_api() -> u32 {
    API.get()
}

pub(crate) fn refuse_other_api() {
    afterglow_report::send(Event::MissingVersion("OpenGL ES"));
}

pub fn release_thread() {
    release();
    API.set(NONE);
}

/// A context of another window system is left alone.
fn release() {
    if Current::get().is_some() {
        afterglow_gl::release_current();
    }
    replace_binding(None);
}

/// Forgets this thread's binding and those that have lapsed.
fn replace_binding(binding: Option<Current>) {
    let mut bindings = BINDINGS.lock();
    let is_over = |binding: &mut Current| !binding.context.gl.is_current() || binding.context.gl.is_current_here();
    let over: Vec<_> = bindings.extract_if(.., is_over).collect();
    bindings.extend(binding);
    // Freeing a surface talks to the X server, which other threads need not wait for.
    drop(bindings);
    drop(over);
}

/// The buffer that a context draws into, on whichever thread.
pub(crate) fn render_buffer(context: &Context) -> u32 {
    let bindings = BINDINGS.lock();
    let binding = bindings.iter().find(|binding| binding.context.handle == context.handle && context.gl.is_current());
    binding.and_then(|binding| binding.draw_surface().ok()).map_or(NONE, Surface::render_buffer)
}

/// X draws in the server and we draw here, so what X has drawn is fetched for OpenGL to draw over.
pub fn wait_native(engine: u32) -> Result {
    ensure(engine == CORE_NATIVE_ENGINE, Error::BadParameter)?;
    if let Some(Current { surfaces: Some([draw, _]), .. }) = Current::get()
        && let Some(target) = draw.target()
    {
        target.output.expect_x_drawing();
        draw.drawable.reload_front();
    }
    Ok(())
}

fn is_bound_elsewhere(surface: &Surface) -> bool {
    let bindings = BINDINGS.lock();
    let elsewhere =
        bindings.iter().filter(|other| other.context.gl.is_current() && !other.context.gl.is_current_here());
    elsewhere.flat_map(|other| other.surfaces.iter().flatten()).any(|other| other.handle == surface.handle)
}

#[derive(Clone)]
pub struct Current {
    display: Handle,
    context: Arc<Context>,
    /// Draw and read.
    surfaces: Option<[Arc<Surface>; 2]>,
}

impl Current {
    pub fn get() -> Option<Self> {
        BINDINGS.lock().iter().find(|binding| binding.context.gl.is_current_here()).cloned()
    }

    pub fn make(display: Handle, draw: Handle, read: Handle, context: Handle) -> Result {
        if [draw, read, context] == [NO_HANDLE; 3] {
            return Display::check(display).map(|()| release());
        }
        let objects = Display::get(display)?;
        ensure(context != NO_HANDLE, Error::BadMatch)?;
        let context = objects.contexts.get(context)?;
        let surfaces = match (objects.surfaces.get_optional(draw)?, objects.surfaces.get_optional(read)?) {
            (Some(draw), Some(read)) => Some([draw, read]),
            (None, None) => None,
            _ => return Err(Error::BadMatch),
        };
        for surface in surfaces.iter().flatten() {
            ensure(!is_bound_elsewhere(surface), Error::BadAccess)?;
            ensure(context.config.is_none_or(|config| config.is_compatible(&surface.config)), Error::BadMatch)?;
        }
        let [draw, read] = [0, 1].map(|role| surfaces.as_ref().map(|surfaces| surfaces[role].drawable.clone()));
        context.gl.make_current(draw, read).map_err(|_| Error::BadAccess)?;
        if let Some([draw, _]) = &surfaces {
            afterglow_gl::reconfigure_current(*draw.drawable.config());
        }
        replace_binding(Some(Self { display, context, surfaces }));
        Ok(())
    }

    pub fn display(&self) -> Handle {
        self.display
    }

    pub fn context(&self) -> Handle {
        self.context.handle
    }

    pub fn surface(current: Option<Self>, role: u32) -> Result<Handle> {
        let role = [DRAW, READ].iter().position(|&known| known == role).ok_or(Error::BadParameter)?;
        Ok(current.and_then(|current| current.surfaces).map_or(NO_HANDLE, |surfaces| surfaces[role].handle))
    }

    pub(crate) fn draw_surface(&self) -> Result<&Surface> {
        self.surfaces.as_ref().map(|[draw, _]| &**draw).ok_or(Error::BadSurface)
    }
}
