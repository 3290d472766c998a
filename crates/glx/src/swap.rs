//! Swapping buffers, and the extensions that control it.

use afterglow_gl::Rect;
use glx_proto::{ErrorCode, QueryError};

use crate::{Current, Display, Drawable, DrawableKind, Error, Result, Xid};

pub(crate) const MAX_INTERVAL: u32 = 1000;

impl Drawable {
    pub fn swap_interval(&self) -> u32 {
        self.window().map_or(0, |window| window.swap_interval())
    }

    /// Only windows are paced. Returns whether this is one.
    pub fn set_swap_interval(&self, interval: u32) -> bool {
        self.window().map(|window| window.set_swap_interval(interval.min(MAX_INTERVAL))).is_some()
    }
}

impl Display {
    pub fn swap_buffers(&self, id: Xid) -> Result {
        self.show(id, afterglow_gl::Drawable::swap)
    }

    pub fn copy_sub_buffer(&self, id: Xid, area: Rect) -> Result {
        self.show(id, |drawable| drawable.copy_sub_buffer(area))
    }

    fn show(&self, id: Xid, action: impl FnOnce(&afterglow_gl::Drawable)) -> Result {
        // The current drawable may be one whose id has been destroyed.
        let current = Current::get().filter(|it| it.binding.ids[0] == id && std::ptr::eq(&*it.binding.display, self));
        let drawable = current.as_ref().map_or_else(|| self.drawable(id), |it| Ok(it.binding.draw.clone()))?;
        if drawable.kind == DrawableKind::Pixmap {
            afterglow_gl::flush_current();
        } else {
            action(&drawable.gl);
        }
        match current {
            Some(current) => current.check_drawable(),
            None if drawable.is_gone() => Err(Error::survivable(ErrorCode::GLX_BAD_WINDOW, id)),
            None => Ok(()),
        }
    }

    /// GLX_EXT_swap_control.
    pub fn set_swap_interval(&self, id: Xid, interval: i32) -> Result {
        let interval = u32::try_from(interval).map_err(|_| Error::new(ErrorCode::BAD_VALUE, interval as _))?;
        let drawable = self.drawable(id).map_err(|_| Error::new(ErrorCode::BAD_WINDOW, id))?;
        // Toolkits set an interval on whatever is current, pbuffers included.
        if drawable.set_swap_interval(interval) { Ok(()) } else { Err(Error::survivable(ErrorCode::BAD_WINDOW, id)) }
    }
}

impl Current {
    /// GLX_SGI_video_sync: waits for the next refresh whose number leaves this remainder, and returns the number.
    pub fn wait_for_refresh(&self, divisor: i32, remainder: i32) -> std::result::Result<u32, QueryError> {
        if !(0..divisor).contains(&remainder) {
            return Err(QueryError::BadValue);
        }
        let (clock, divisor) = (self.refresh_clock(), divisor as u64);
        let next = clock.count() + 1;
        let due = next + (remainder as u64 + divisor - next % divisor) % divisor;
        clock.wait_for(due);
        Ok(due as u32)
    }
}
