//! What a `GLXContext` points to, and the list that tells good handles from bad.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use afterglow_gl::ContextHandle;
use glx_proto::{ContextAttributes, ErrorCode, token};
use parking_lot::{Mutex, RwLock};

use crate::{Binding, Current, Display, Error, FbConfig, Result};

/// A destroyed context stays here for as long as it is current.
static CONTEXTS: RwLock<Vec<Arc<Context>>> = RwLock::new(Vec::new());

pub struct Context {
    pub(crate) gl: Arc<ContextHandle>,
    pub(crate) config: FbConfig,
    display: Arc<Display>,
    /// As the program asked. Every context draws in its process.
    pub is_direct: bool,
    is_destroyed: AtomicBool,
    /// Has meaning only while the context is current.
    pub(crate) binding: Mutex<Option<Binding>>,
}

impl Context {
    /// Returns the new context's handle. `share` is another's, or 0.
    pub fn create(
        display: &Arc<Display>,
        config: FbConfig,
        render_type: i32,
        share: usize,
        is_direct: bool,
    ) -> Result<usize> {
        if !matches!(render_type, token::RGBA_TYPE | token::COLOR_INDEX_TYPE) {
            return Err(Error::new(ErrorCode::BAD_VALUE, render_type as _));
        }
        let share = (share != 0).then(|| Self::find(share)).transpose()?;
        if render_type != config.config.render_type()
            || share.as_ref().is_some_and(|other| other.screen() != config.config.screen)
        {
            return Err(ErrorCode::BAD_MATCH.into());
        }
        let gl = ContextHandle::new(config.buffers(), share.as_ref().map(|other| &*other.gl));
        let (display, is_destroyed, binding) = (display.clone(), AtomicBool::new(false), Mutex::new(None));
        let context = Arc::new(Self { gl, config, display, is_direct, is_destroyed, binding });
        sweep();
        CONTEXTS.write().push(context.clone());
        Ok(context.handle())
    }

    pub fn create_with_attributes(
        display: &Arc<Display>,
        config: FbConfig,
        ContextAttributes { version, render_type }: ContextAttributes,
        share: usize,
        is_direct: bool,
    ) -> Result<usize> {
        if !afterglow_gl::grant_version(version) {
            return Err(Error::survivable(ErrorCode::GLX_BAD_FB_CONFIG, config.config.id.into()));
        }
        Self::create(display, config, render_type, share, is_direct)
    }

    pub fn handle(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    pub(crate) fn screen(&self) -> u8 {
        self.config.config.screen
    }

    pub fn find(handle: usize) -> Result<Arc<Self>> {
        let is_usable = |context: &Self| !context.is_destroyed.load(Ordering::Relaxed) || context.gl.is_current_here();
        Self::first(|context| context.handle() == handle && is_usable(context)).ok_or(ErrorCode::GLX_BAD_CONTEXT.into())
    }

    pub(crate) fn first(test: impl Fn(&Self) -> bool) -> Option<Arc<Self>> {
        CONTEXTS.read().iter().find(|context| test(context)).cloned()
    }

    pub fn destroy(self: Arc<Self>) {
        self.is_destroyed.store(true, Ordering::Relaxed);
        sweep();
    }

    pub fn attribute(&self, name: i32) -> Option<i32> {
        match name {
            token::RENDER_TYPE => Some(self.config.config.render_type()),
            token::FBCONFIG_ID | token::SCREEN | token::VISUAL_ID => self.config.config.attribute(name),
            _ => None,
        }
    }

    pub fn copy_from(&self, source: &Self, mask: u32) -> Result {
        if self.screen() != source.screen() {
            return Err(ErrorCode::BAD_MATCH.into());
        }
        if source.gl.is_current_here() {
            afterglow_gl::flush_current();
            Current::get().map_or(Ok(()), |current| current.check_drawable())?;
        }
        self.gl.copy_from(&source.gl, mask).map_err(|_| ErrorCode::BAD_ACCESS.into())
    }
}

pub(crate) fn destroy_all_of(display: &Arc<Display>) {
    for context in CONTEXTS.read().iter().filter(|context| Arc::ptr_eq(&context.display, display)) {
        context.is_destroyed.store(true, Ordering::Relaxed);
    }
    sweep();
}

/// Lets go of what was kept only for a context that is no longer current, perhaps because its thread has ended.
pub(crate) fn sweep() {
    let mut contexts = CONTEXTS.write();
    let unbind = |context: &Arc<Context>| context.binding.lock().take_if(|_| !context.gl.is_current());
    let bindings: Vec<_> = contexts.iter().filter_map(unbind).collect();
    let is_over = |context: &mut Arc<Context>| context.is_destroyed.load(Ordering::Relaxed) && !context.gl.is_current();
    let destroyed: Vec<_> = contexts.extract_if(.., is_over).collect();
    // Dropping them may talk to the server, which must not hold up other threads.
    drop(contexts);
    drop((bindings, destroyed));
}
