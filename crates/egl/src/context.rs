//! Making, asking about and destroying contexts.

use std::sync::Arc;

use afterglow_gl::ContextHandle;

use crate::config::Config;
use crate::error::ensure;
use crate::token::*;
use crate::{Attribute, Display, Error, Handle, NO_HANDLE, Result, bound_api, current};

pub(crate) struct Context {
    pub handle: Handle,
    /// `None` lets it draw into any surface.
    pub config: Option<Config>,
    pub gl: Arc<ContextHandle>,
}

/// Refuses what a plain OpenGL 1.5 context cannot be.
fn check_request(attributes: impl Iterator<Item = Attribute>) -> Result {
    const FLAGS: u32 =
        CONTEXT_OPENGL_DEBUG_BIT_KHR | CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR | CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    let (mut version, mut possible) = ([1, 0], true);
    for (name, value) in attributes {
        match (name, value as u32) {
            (CONTEXT_MAJOR_VERSION, _) => version[0] = value,
            (CONTEXT_MINOR_VERSION, _) => version[1] = value,
            // Profiles begin with version 3.2, and a debug context may be like any other.
            (CONTEXT_OPENGL_PROFILE_MASK, _) | (CONTEXT_OPENGL_DEBUG, FALSE | TRUE) => {}
            (CONTEXT_FLAGS_KHR, flags) if flags & !FLAGS == 0 => possible &= flags & !CONTEXT_OPENGL_DEBUG_BIT_KHR == 0,
            (CONTEXT_OPENGL_FORWARD_COMPATIBLE | CONTEXT_OPENGL_ROBUST_ACCESS, FALSE | TRUE) => possible &= value == 0,
            (CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, NO_RESET_NOTIFICATION) => {}
            (CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, LOSE_CONTEXT_ON_RESET) => possible = false,
            _ => return Err(Error::BadAttribute),
        }
    }
    ensure(afterglow_gl::grant_version(version) && possible, Error::BadMatch)
}

impl Display {
    pub fn create_context(
        &self,
        config: Handle,
        share: Handle,
        attributes: impl Iterator<Item = Attribute>,
    ) -> Result<Handle> {
        let config = (config != NO_HANDLE).then(|| self.config(config)).transpose()?;
        let share = self.contexts.get_optional(share)?;
        if bound_api() != OPENGL_API {
            // A program that binds no API expects OpenGL ES.
            current::refuse_other_api();
            return Err(Error::BadMatch);
        }
        check_request(attributes)?;
        let gl_config = config.map_or_else(|| self.config(1), Ok)?.to_gl();
        let gl = ContextHandle::new(gl_config, share.as_ref().map(|share| &*share.gl));
        Ok(self.contexts.insert(|handle| Context { handle, config, gl }))
    }

    pub fn destroy_context(&self, context: Handle) -> Result {
        self.contexts.remove(context)
    }

    pub fn context_attribute(&self, context: Handle, name: u32) -> Result<i32> {
        let context = self.contexts.get(context)?;
        let value = match name {
            CONFIG_ID => context.config.map_or(0, |config| config.id as u32),
            CONTEXT_CLIENT_TYPE => OPENGL_API,
            CONTEXT_CLIENT_VERSION => 1,
            RENDER_BUFFER => current::render_buffer(&context),
            _ => return Err(Error::BadAttribute),
        };
        Ok(value as i32)
    }
}
