//! Where pixels are drawn and read: the drawable's buffers or a framebuffer object's.

pub(crate) mod attachment;
pub(crate) mod blit;
mod buffers;
pub(crate) mod object;
pub(crate) mod query;
pub(crate) mod renderbuffer;
pub(crate) mod selection;
mod stretch;
mod target;

use std::sync::Arc;

use afterglow_pixel::BaseFormat;
use parking_lot::Mutex;

pub(crate) use self::buffers::Buffers;
pub(crate) use self::query::state_value;
pub(crate) use self::selection::{SavedDrawBuffer, SavedReadBuffer};
pub(crate) use self::target::validate;
use self::{object::FramebufferObject, renderbuffer::Renderbuffer};
use crate::drawable::{Config, Drawable};
use crate::names::Names;
use crate::prelude::*;
use crate::texture::Claim;

/// The two binding points.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Draw,
    Read,
}

tokens! { Side { FRAMEBUFFER | DRAW_FRAMEBUFFER => Draw, READ_FRAMEBUFFER => Read } }

/// A share group's objects. Framebuffers are among them, as `EXT_framebuffer_object` has it.
#[derive(Default)]
pub(crate) struct SharedFramebuffers {
    framebuffers: Mutex<Names<Arc<FramebufferObject>>>,
    renderbuffers: Mutex<Names<Arc<Renderbuffer>>>,
}

pub(crate) struct FramebufferState {
    /// By `Side`. `None` is the default framebuffer.
    bound: [Option<Arc<FramebufferObject>>; 2],
    /// The default framebuffer's draw and read buffer.
    selected: [GLenum; 2],
    renderbuffer: Option<Arc<Renderbuffer>>,
    /// On the texture images in the renderer's target.
    claims: Vec<Claim>,
    /// Of the colour attachment in the renderer's target.
    base_format: Option<BaseFormat>,
}

impl FramebufferState {
    pub(crate) fn new(config: &Config) -> Self {
        let selected = Self::initial_buffers(config);
        Self { bound: [None, None], selected, renderbuffer: None, claims: Vec::new(), base_format: None }
    }

    fn initial_buffers(config: &Config) -> [GLenum; 2] {
        [if config.double_buffered { gl::BACK } else { gl::FRONT }; 2]
    }

    pub(crate) fn select_initial_buffers(&mut self, config: &Config) {
        self.selected = Self::initial_buffers(config);
    }

    fn object(&self, side: Side) -> Option<&Arc<FramebufferObject>> {
        self.bound[side as usize].as_ref()
    }
}

impl Context {
    fn drawable(&self, side: Side) -> Option<&Arc<Drawable>> {
        if side == Side::Draw { self.draw_drawable.as_ref() } else { self.read_drawable.as_ref() }
    }

    /// Nothing more is drawn to the renderer's present target.
    fn target_changed(&mut self) {
        self.dirty |= Dirty::TARGET | Dirty::FRAGMENT | Dirty::RASTER;
        if !self.framebuffers.claims.is_empty() {
            self.framebuffers.claims.clear();
            // The units may hold what those images were before they were drawn to.
            self.release_textures();
        }
    }

    /// Called when an image that may be attached to a framebuffer object changes.
    pub(crate) fn attachment_changed(&mut self) {
        if self.framebuffers.object(Side::Draw).is_some() {
            self.target_changed();
        }
    }

    /// `glAccum` needs one framebuffer for both.
    pub(crate) fn read_is_draw_framebuffer(&self) -> bool {
        let [draw, read] = self.framebuffers.bound.each_ref().map(|object| object.as_ref().map(Arc::as_ptr));
        draw == read
    }
}
