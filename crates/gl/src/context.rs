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
    /// The size of the renderer's target.
    pub target_size: [u32; 2],
    /// Whether the renderer's target includes a front buffer of the draw drawable.
    pub draws_to_front: bool,
    /// Whether the front buffer has been drawn to since it was last shown.
    pub front_changed: bool,
    pub framebuffers: crate::framebuffer::FramebufferState,
    pub textures: crate::texture::TextureState,
    pub pixel: crate::pixel::PixelState,

    /// The current value of each vertex attribute, materials included.
    pub current: Current,
    pub immediate: crate::immediate::Batch,
    pub arrays: crate::arrays::ArrayState,
    pub buffers: crate::buffer::BufferBindings,
    pub lists: crate::list::ListState,
    pub list_base: u32,

    pub enables: crate::enable::Enables,
    pub matrices: crate::transform::matrix::MatrixStacks,
    pub transform: crate::transform::Transform,
    pub viewport: crate::transform::viewport::Viewport,
    pub tex_gen: crate::transform::texgen::TexGenState,
    pub lighting: crate::lighting::LightingState,
    pub raster_position: crate::raster::position::RasterPosition,
    pub point: crate::raster::point::Point,
    pub line: crate::raster::line::Line,
    pub polygon: crate::raster::polygon::Polygon,
    pub polygon_stipple: [u32; 32],
    pub fog: crate::fragment::fog::FogState,
    pub scissor: afterglow_render::Rect,
    pub multisample: crate::fragment::multisample::Multisample,
    pub stencil_buffer: crate::fragment::stencil::StencilBuffer,
    pub depth_buffer: crate::fragment::depth::DepthBuffer,
    pub color_buffer: crate::fragment::color::ColorBuffer,
    pub accum_clear_value: afterglow_render::Color,
    pub queries: crate::fragment::occlusion::Queries,
    pub maps: crate::evaluator::map::Maps,
    pub grids: crate::evaluator::grid::Grids,
    pub render_mode: crate::render_mode::RenderMode,
    pub selection: crate::render_mode::select::Selection,
    pub feedback: crate::render_mode::feedback::Feedback,
    pub hints: crate::hint::Hints,
    pub attrib_stacks: crate::attrib::AttribStacks,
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
            target_size: [0; 2],
            draws_to_front: false,
            front_changed: false,
            framebuffers: crate::framebuffer::FramebufferState::new(&config),
            textures: Default::default(),
            pixel: crate::pixel::PixelState::new(config.range()),

            current: Current::default(),
            immediate: Default::default(),
            arrays: Default::default(),
            buffers: Default::default(),
            lists: Default::default(),
            list_base: 0,

            enables: Default::default(),
            matrices: Default::default(),
            transform: Default::default(),
            viewport: Default::default(),
            tex_gen: Default::default(),
            lighting: Default::default(),
            raster_position: Default::default(),
            point: Default::default(),
            line: Default::default(),
            polygon: Default::default(),
            polygon_stipple: [u32::MAX; 32],
            fog: Default::default(),
            scissor: Default::default(),
            multisample: Default::default(),
            stencil_buffer: Default::default(),
            depth_buffer: Default::default(),
            color_buffer: Default::default(),
            accum_clear_value: Default::default(),
            queries: Default::default(),
            maps: Default::default(),
            grids: Default::default(),
            render_mode: Default::default(),
            selection: Default::default(),
            feedback: Default::default(),
            hints: Default::default(),
            attrib_stacks: Default::default(),
        }
    }

    pub(crate) fn attach(&mut self, draw: Option<Arc<Drawable>>, read: Option<Arc<Drawable>>) {
        self.draw_drawable = draw;
        self.read_drawable = read;
        self.dirty |= Dirty::TARGET;
        self.poll_drawables(|presenter| presenter.size());
        if let Some(drawable) = self.draw_drawable.as_ref().filter(|_| !self.has_had_drawable) {
            self.fit_viewport_and_scissor(drawable.size());
            self.has_had_drawable = true;
        }
    }

    /// Asks the window system whether the drawables have been resized.
    pub(crate) fn poll_drawables(&mut self, ask: impl Fn(&dyn crate::Presenter) -> Option<[u32; 2]>) {
        let draw = self.draw_drawable.as_ref();
        let read = self.read_drawable.as_ref().filter(|read| !draw.is_some_and(|draw| Arc::ptr_eq(draw, read)));
        draw.into_iter().chain(read).for_each(|drawable| drawable.take_size(&ask));
        self.notice_resize();
    }
}
