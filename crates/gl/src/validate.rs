//! Passes what has changed to the renderer, just before it is needed.

use afterglow_render::{Fault, Geometry};

use crate::prelude::*;

bitflags::bitflags! {
    /// The parts of the renderer's state that are out of date.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Dirty: u32 {
        const TARGET = 1 << 0;
        const MATRICES = 1 << 1;
        const LIGHTING = 1 << 2;
        const TEX_COORDS = 1 << 3;
        const RASTER = 1 << 4;
        const FRAGMENT = 1 << 5;
        const TEXTURES = 1 << 6;
    }
}

impl Context {
    /// Call this before anything that the renderer draws or shades. On failure, all that was dirty stays so.
    #[inline]
    pub(crate) fn validate(&mut self) -> Result {
        self.notice_resize();
        if !self.dirty.is_empty() {
            let dirty = std::mem::replace(&mut self.dirty, Dirty::empty());
            self.update_renderer(dirty).inspect_err(|_| self.dirty |= dirty)?;
        }
        self.note_drawing();
        Ok(())
    }

    #[inline]
    pub(crate) fn notice_resize(&mut self) {
        if let Some(drawable) = &self.draw_drawable
            && drawable.generation() != self.drawable_generation
        {
            self.drawable_generation = drawable.generation();
            self.dirty |= Dirty::TARGET;
            // The resized surfaces start as copies of the old ones.
            self.renderer.finish();
        }
    }

    /// For a command that is about to draw. In a front buffer, it draws over what the window system has drawn.
    #[inline]
    pub(crate) fn note_drawing(&mut self) {
        if self.draws_to_front && !self.front_changed {
            self.front_changed = true;
            self.draw_drawable.iter().for_each(|drawable| drawable.catch_up_front(&mut self.renderer));
        }
    }

    fn update_renderer(&mut self, dirty: Dirty) -> Result {
        log::trace!("validating {dirty:?}");
        // Textures come first: one that is about to be drawn to need not be read back from its surface.
        if dirty.contains(Dirty::TEXTURES) {
            crate::texture::validate(self);
        }
        if dirty.contains(Dirty::TARGET) {
            crate::framebuffer::validate(self)?;
        }
        crate::transform::validate(self, dirty);
        crate::lighting::validate(self, dirty);
        crate::raster::validate(self, dirty);
        crate::fragment::validate(self, dirty);
        Ok(())
    }

    /// Every primitive goes through here.
    pub(crate) fn draw(&mut self, geometry: Geometry) -> Result {
        self.validate()?;
        self.draw_or_report(geometry);
        Ok(())
    }

    pub(crate) fn report_renderer_fault(&mut self) {
        match self.renderer.take_fault() {
            Some(Fault::OutOfMemory) => self.report(Error::OutOfMemory),
            Some(Fault::Panic) => self.report(Error::Panic),
            None => {}
        }
    }
}
