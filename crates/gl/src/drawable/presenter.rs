//! What a window system does for a drawable.

use std::sync::Arc;
use std::time::{Duration, Instant};

use afterglow_render::{Canvas, Rect, Renderer, Surface};

/// Its methods run inside GL commands, so they must not call the `_current` functions or swap a drawable.
pub trait Presenter: Send + Sync {
    /// The window's size. It is asked at make-current and after a swap.
    fn size(&self) -> Option<[u32; 2]> {
        None
    }

    /// The same for `glViewport`, which some programs call many times in each frame.
    fn size_for_viewport(&self, _viewport: Rect) -> Option<[u32; 2]> {
        self.size()
    }

    /// Shows a frame: at a swap, or at a flush after drawing to the front buffer.
    fn present(&self, frame: &mut Frame);

    /// Writes what is being shown into the front buffer, which is only allocated when a program touches it.
    fn load_front(&self, _surface: &Surface) {}

    /// Whether `load_front` has something new to write.
    fn has_been_drawn_on(&self) -> bool {
        false
    }

    /// Returns when all that was presented is on the screen.
    fn wait(&self) {}

    /// The size of what the window shows, and its rows of `0xAARRGGBB` from the top, for a screenshot.
    fn shown(&self) -> Option<([u32; 2], Vec<u32>)> {
        None
    }
}

/// Surfaces that may still have drawing queued.
pub struct Frame<'a> {
    pub left: Arc<Surface>,
    pub right: Option<Arc<Surface>>,
    pub is_swap: bool,
    pub(super) renderer: Option<&'a mut Renderer>,
    /// Spent in `resolve` and `finish`.
    pub(super) drawing_time: Duration,
}

impl<'a> Frame<'a> {
    pub(super) fn new(
        left: Arc<Surface>,
        right: Option<Arc<Surface>>,
        is_swap: bool,
        renderer: Option<&'a mut Renderer>,
    ) -> Self {
        Self { left, right, is_swap, renderer, drawing_time: Duration::ZERO }
    }

    /// Finishes drawing, and brings the canvas up to date with one of the surfaces.
    pub fn resolve(&mut self, surface: &Arc<Surface>, canvas: &mut Canvas) {
        let start = Instant::now();
        match &mut self.renderer {
            Some(renderer) => renderer.finish_into(surface, canvas),
            None => surface.resolve(canvas),
        }
        self.drawing_time += start.elapsed();
    }

    /// Finishes drawing, so that the surfaces can be read.
    pub fn finish(&mut self) {
        if let Some(renderer) = &mut self.renderer {
            let start = Instant::now();
            renderer.finish();
            self.drawing_time += start.elapsed();
        }
    }
}
