//! The default framebuffer. Each buffer is allocated when it is first used.
//!
//! A swap copies back to front. Most programs never touch the front buffer, so for them it does not exist and a
//! swap only presents. When one does, the presenter supplies the picture that it last showed.

mod config;
mod launcher;
mod presenter;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use afterglow_pixel::OutOfMemory;
use afterglow_render::{MAX_SIZE, Rect, Renderer, Surface, SurfaceFormat};
pub use config::{BufferName, Config};
use parking_lot::Mutex;
pub use presenter::{Frame, Presenter};

use crate::api::thread::with_current;
use crate::context::Context;

const EYES: [(BufferName, BufferName); 2] =
    [(BufferName::BackLeft, BufferName::FrontLeft), (BufferName::BackRight, BufferName::FrontRight)];

pub struct Drawable {
    config: Config,
    presenter: Option<Box<dyn Presenter>>,
    buffers: Mutex<Buffers>,
    /// Counts resizes, so that each context notices them.
    generation: AtomicU64,
}

struct Buffers {
    size: [u32; 2],
    /// One of another size is left from before a resize, and is replaced when it is next used.
    surfaces: Vec<(BufferName, Arc<Surface>)>,
}

impl Buffers {
    fn find(&self, name: BufferName) -> Option<&Arc<Surface>> {
        self.surfaces.iter().find(|(other, _)| *other == name).map(|(_, surface)| surface)
    }
}

impl Drawable {
    pub fn new(config: Config, size: [u32; 2], presenter: Option<Box<dyn Presenter>>) -> Arc<Self> {
        let buffers = Mutex::new(Buffers { size: size.map(|side| side.min(MAX_SIZE)), surfaces: Vec::new() });
        Arc::new(Self { config, presenter, buffers, generation: AtomicU64::new(0) })
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn size(&self) -> [u32; 2] {
        self.buffers.lock().size
    }

    #[inline]
    pub(crate) fn generation(&self) -> u64 {
        self.generation.load(Ordering::Acquire)
    }

    /// Pixels keep their window coordinates.
    pub fn resize(&self, size: [u32; 2]) {
        let size = size.map(|side| side.min(MAX_SIZE));
        if std::mem::replace(&mut self.buffers.lock().size, size) != size {
            self.generation.fetch_add(1, Ordering::Release);
        }
    }

    fn poll_size(&self) {
        self.take_size(|presenter| presenter.size());
    }

    pub(crate) fn take_size(&self, ask: impl FnOnce(&dyn Presenter) -> Option<[u32; 2]>) {
        if let Some(size) = self.presenter.as_deref().and_then(ask) {
            self.resize(size);
        }
    }

    /// `None` if the config has no such buffer.
    pub fn surface(&self, name: BufferName) -> Result<Option<Arc<Surface>>, OutOfMemory> {
        if !self.config.has(name) {
            return Ok(None);
        }
        let mut buffers = self.buffers.lock();
        let old = buffers.find(name).cloned();
        if old.as_ref().is_some_and(|old| old.size() == buffers.size) {
            return Ok(old);
        }
        let multisampled = self.config.multisampled && name != BufferName::Accum;
        let surface = Surface::new(self.config.format_of(name), buffers.size, multisampled)?;
        buffers.surfaces.retain(|(other, _)| *other != name);
        buffers.surfaces.push((name, surface.clone()));
        drop(buffers);
        match (old, &self.presenter) {
            (Some(old), _) => surface.copy_from(&old, Rect::of_size(old.size()), [0, 0]),
            (None, Some(presenter)) if name == BufferName::FrontLeft => presenter.load_front(&surface),
            (None, _) => {}
        }
        Ok(Some(surface))
    }

    /// Allocates every buffer now, for drawables whose creation must report a lack of memory.
    pub fn allocate(&self) -> Result<(), OutOfMemory> {
        self.config.buffers().try_for_each(|name| self.surface(name).map(drop))
    }

    /// Whether any buffer has been used yet.
    pub fn has_buffers(&self) -> bool {
        !self.buffers.lock().surfaces.is_empty()
    }

    fn existing(&self, name: BufferName) -> Option<Arc<Surface>> {
        self.buffers.lock().find(name).cloned()
    }

    /// Whether the presenter's copy of the last frame is as good as a front buffer.
    fn presenter_keeps_front(&self) -> bool {
        let fits_a_canvas = matches!(self.config.color, SurfaceFormat::Rgba8 { .. } | SurfaceFormat::Index { .. });
        self.presenter.is_some() && fits_a_canvas && !self.config.stereo
    }

    /// Runs `action` with this thread's context, flushed, if that draws here.
    fn with_context(&self, mut action: impl FnMut(Option<&mut Context>)) {
        let done = with_current(|ctx| {
            ctx.flush_vertices();
            let draws_here = ctx.draw_drawable.as_deref().is_some_and(|drawable| std::ptr::eq(drawable, self));
            draws_here.then(|| action(Some(ctx)))
        });
        if done.flatten().is_none() {
            action(None);
        }
    }

    /// On a single-buffered drawable, this only flushes.
    pub fn swap(&self) {
        if !self.config.double_buffered {
            return crate::flush_current();
        }
        self.with_context(|mut ctx| {
            let outcome = self.present_back(ctx.as_mut().map(|ctx| &mut ctx.renderer));
            if let Some(ctx) = ctx {
                ctx.front_changed = false;
                outcome.unwrap_or_else(|error| ctx.report(error.into()));
            }
        });
        self.poll_size();
    }

    fn present_back(&self, renderer: Option<&mut Renderer>) -> Result<(), OutOfMemory> {
        // A frame that was drawn before a resize is shown as it was drawn.
        let back = |name| self.existing(name).map_or_else(|| self.surface(name), |surface| Ok(Some(surface)));
        let Some(left) = back(BufferName::BackLeft)? else { return Ok(()) };
        let mut frame = Frame::new(left, back(BufferName::BackRight)?, true, renderer);
        if let Some(presenter) = &self.presenter {
            launcher::present(&**presenter, &mut frame, true);
        }
        frame.finish();
        if self.presenter_keeps_front() && self.existing(BufferName::FrontLeft).is_none() {
            return Ok(());
        }
        self.copy_to_front(Rect::of_size(self.size()))
    }

    fn copy_to_front(&self, area: Rect) -> Result<(), OutOfMemory> {
        let area = area.intersect(&Rect::of_size(self.size()));
        for (back, front) in EYES {
            if let (Some(back), Some(front)) = (self.surface(back)?, self.surface(front)?) {
                front.copy_from(&back, area, [area.x, area.y]);
            }
        }
        Ok(())
    }

    /// Copies part of the back buffer to the front, and shows it.
    pub fn copy_sub_buffer(&self, area: Rect) {
        self.with_context(|mut ctx| {
            if let Some(ctx) = &mut ctx {
                ctx.renderer.finish();
            }
            match (self.copy_to_front(area), ctx) {
                (Err(error), Some(ctx)) => ctx.report(error.into()),
                _ => self.show_front(None),
            }
        });
    }

    pub(crate) fn show_front(&self, renderer: Option<&mut Renderer>) {
        if let (Some(presenter), Some(left)) = (&self.presenter, self.existing(BufferName::FrontLeft)) {
            let right = self.existing(BufferName::FrontRight);
            let mut frame = Frame::new(left, right, false, renderer);
            launcher::present(&**presenter, &mut frame, !self.config.double_buffered);
            self.poll_size();
        }
    }

    /// Takes in what the window system has drawn.
    pub fn reload_front(&self) {
        crate::flush_current();
        self.poll_size();
        self.load_front();
    }

    #[cold]
    pub(crate) fn catch_up_front(&self, renderer: &mut Renderer) {
        if self.presenter.as_ref().is_some_and(|presenter| presenter.has_been_drawn_on()) {
            renderer.finish();
            self.load_front();
        }
    }

    fn load_front(&self) {
        if let (Some(presenter), Some(front)) = (&self.presenter, self.existing(BufferName::FrontLeft)) {
            presenter.load_front(&front);
        }
    }

    pub(crate) fn wait(&self) {
        if let Some(presenter) = &self.presenter {
            presenter.wait();
        }
    }
}
