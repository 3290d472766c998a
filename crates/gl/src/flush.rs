//! Flush and Finish.

use crate::api::thread::with_current;
use crate::prelude::*;

/// Drawing is finished too, so that other contexts and threads see it without this one's help.
pub(crate) fn flush(ctx: &mut Context) -> Result {
    ctx.flush_vertices();
    if std::mem::take(&mut ctx.front_changed)
        && let Some(drawable) = &ctx.draw_drawable
    {
        drawable.show_front(Some(&mut ctx.renderer));
    }
    ctx.renderer.finish();
    Ok(())
}

pub(crate) fn finish(ctx: &mut Context) -> Result {
    flush(ctx)?;
    if let Some(drawable) = &ctx.draw_drawable {
        drawable.wait();
    }
    Ok(())
}

/// `glFlush` on this thread's context, if it has one.
pub fn flush_current() {
    with_current(flush);
}

/// `glFinish` on this thread's context, if it has one.
pub fn finish_current() {
    with_current(finish);
}
