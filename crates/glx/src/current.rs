//! The calling thread's context, and the drawables that it is bound to.

use std::sync::Arc;

use afterglow_x11::RefreshClock;
use glx_proto::ErrorCode;

use crate::{Context, Display, Drawable, Error, Result, Xid, context};

#[derive(Clone)]
pub struct Binding {
    pub display: Arc<Display>,
    /// The draw and read drawables, as the program named them.
    pub ids: [Xid; 2],
    pub draw: Arc<Drawable>,
}

pub struct Current {
    pub context: Arc<Context>,
    pub binding: Binding,
}

pub fn make_current(display: &Arc<Display>, ids: [Xid; 2], context: &Context) -> Result {
    if ids.contains(&0) {
        return Err(ErrorCode::BAD_MATCH.into());
    }
    if context.gl.is_current() && !context.gl.is_current_here() {
        return Err(ErrorCode::BAD_ACCESS.into());
    }
    check_context_state()?;
    let draw = display.drawable_for(ids[0], &context.config)?;
    let read = if ids[0] == ids[1] { draw.clone() } else { display.drawable_for(ids[1], &context.config)? };
    // A flush would use up the sizes that have just been learnt.
    afterglow_gl::flush_current();
    [&draw, &read].into_iter().filter_map(|drawable| drawable.output.as_ref()).for_each(|output| output.reuse_size());
    context.gl.make_current(Some(draw.gl.clone()), Some(read.gl.clone())).map_err(|_| ErrorCode::BAD_ACCESS)?;
    let previous = context.binding.lock().replace(Binding { display: display.clone(), ids, draw });
    drop(previous);
    context::sweep();
    Ok(())
}

pub fn release_current(ids: [Xid; 2]) -> Result {
    if ids != [0; 2] {
        return Err(ErrorCode::BAD_MATCH.into());
    }
    if Current::get().is_some() {
        check_context_state()?;
        afterglow_gl::release_current();
        context::sweep();
    }
    Ok(())
}

fn check_context_state() -> Result {
    if afterglow_gl::may_switch_context() { Ok(()) } else { Err(ErrorCode::GLX_BAD_CONTEXT_STATE.into()) }
}

impl Current {
    pub fn get() -> Option<Self> {
        let context = Context::first(|context| context.gl.is_current_here())?;
        let binding = context.binding.lock().clone()?;
        Some(Self { context, binding })
    }

    pub(crate) fn check_drawable(&self) -> Result {
        let error = Error::survivable(ErrorCode::GLX_BAD_CURRENT_DRAWABLE, self.binding.ids[0]);
        if self.binding.draw.is_gone() { Err(error) } else { Ok(()) }
    }

    pub fn wait_gl(&self) -> Result {
        afterglow_gl::finish_current();
        self.check_drawable()
    }

    /// X draws in the server and we draw here, so what X has drawn is fetched for OpenGL to draw over.
    pub fn wait_x(&self) -> Result {
        let drawable = &self.binding.draw;
        if let Some(output) = &drawable.output {
            output.expect_x_drawing();
        }
        drawable.gl.reload_front();
        self.check_drawable()
    }

    pub fn refresh_clock(&self) -> RefreshClock {
        self.binding.display.x11.refresh_clock(self.binding.draw.config.config.screen.into())
    }
}
