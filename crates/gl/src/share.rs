//! The objects that contexts share.

use std::sync::Arc;

use parking_lot::Mutex;

use crate::buffer::Buffer;
use crate::names::Names;

/// Each namespace has its own lock, held only to look a name up or to change it.
#[derive(Default)]
pub(crate) struct ShareGroup {
    pub buffers: Mutex<Names<Arc<Buffer>>>,
    pub textures: crate::texture::SharedTextures,
    pub framebuffers: crate::framebuffer::SharedFramebuffers,

    pub lists: crate::list::SharedLists,
}
