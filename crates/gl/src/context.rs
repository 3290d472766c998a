//! All the state of one context.

use std::sync::Arc;

use afterglow_render::{Current, Renderer};

use crate::api::Command;
use crate::drawable::{Config, Drawable};
use crate::error::Error;
use crate::share::ShareGroup;
use crate::validate::Dirty;

pub(crate) struct Context {
    pub config: Config,
    pub shared: Arc<ShareGroup>,
    pub renderer: Renderer,
    pub dirty: Dirty,
    pub error: Option<Error>,
    /// The command being executed, for the log.
    pub command: &'static Command,

    pub draw_drawable: Option<Arc<Drawable>>,
    pub read_drawable: Option<Arc<Drawable>>,
    /// The generation of the draw drawable's surfaces that the renderer's target holds.
    pub drawable_generation: u64,
    pub has_had_drawable: bool,
    /// Whether the renderer's target includes a front buffer of the draw drawable.
    pub draws_to_front: bool,
    /// Whether the front buffer has been drawn to since it was last shown.
    pub front_changed: bool,
    pub framebuffers: crate::framebuffer::FramebufferState,
    pub textures: crate::texture::TextureState,

    /// The current value of each vertex attribute, materials included.
    pub current: Current,
    pub immediate: crate::immediate::Immediate,
    pub arrays: crate::arrays::ArrayState,
    pub buffers: crate::buffer::BufferBindings,
    pub lists: crate::list::ListState,
    pub list_base: u32,
}

impl Context {
    pub(crate) fn new(config: Config, shared: Arc<ShareGroup>) -> Self {
        Self {
            config,
            shared,
            renderer: Renderer::new(),
            dirty: Dirty::all(),
            error: None,
            command: Command::WINDOW_SYSTEM,

            draw_drawable: None,
            read_drawable: None,
            drawable_generation: 0,
            has_had_drawable: false,
            draws_to_front: false,
            front_changed: false,
            framebuffers: crate::framebuffer::FramebufferState::new(&config),
            textures: Default::default(),

            current: Current::default(),
            immediate: Default::default(),
            arrays: Default::default(),
            buffers: Default::default(),
            lists: Default::default(),
            list_base: 0,
        }
    }

    pub(crate) fn attach(&mut self, draw: Option<Arc<Drawable>>, read: Option<Arc<Drawable>>) {
        self.draw_drawable = draw;
        self.read_drawable = read;
        self.dirty |= Dirty::TARGET;
        self.poll_drawables();
        if self.draw_drawable.is_some() && !self.has_had_drawable {
            self.has_had_drawable = true;
        }
    }

    /// Asks the window system whether the drawables have been resized.
    pub(crate) fn poll_drawables(&mut self) {
        let draw = self.draw_drawable.as_ref();
        let read = self.read_drawable.as_ref().filter(|read| !draw.is_some_and(|draw| Arc::ptr_eq(draw, read)));
        draw.into_iter().chain(read).for_each(|drawable| drawable.poll_size());
    }
}
