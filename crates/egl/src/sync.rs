//! Fences. Making one finishes the queued drawing, so each is signalled from the start.

use crate::error::ensure;
use crate::token::*;
use crate::{Attribute, Current, Display, Error, Handle, Result};

impl Display {
    pub fn create_fence(&self, kind: u32, mut attributes: impl Iterator<Item = Attribute>) -> Result<Handle> {
        ensure(kind == SYNC_FENCE, Error::BadParameter)?;
        ensure(attributes.next().is_none(), Error::BadAttribute)?;
        self.ensure_current()?;
        afterglow_gl::finish_current();
        Ok(self.fences.insert(|_| ()))
    }

    pub fn destroy_fence(&self, fence: Handle) -> Result {
        self.fences.remove(fence)
    }

    pub fn client_wait(&self, fence: Handle) -> Result<u32> {
        self.fences.get(fence).map(|_| CONDITION_SATISFIED)
    }

    pub fn server_wait(&self, fence: Handle, flags: i32) -> Result {
        self.fences.get(fence)?;
        ensure(flags == 0, Error::BadParameter)?;
        self.ensure_current()
    }

    pub fn fence_attribute(&self, fence: Handle, name: u32) -> Result<u32> {
        self.fences.get(fence)?;
        match name {
            SYNC_TYPE => Ok(SYNC_FENCE),
            SYNC_STATUS => Ok(SIGNALED),
            SYNC_CONDITION => Ok(SYNC_PRIOR_COMMANDS_COMPLETE),
            _ => Err(Error::BadAttribute),
        }
    }

    fn ensure_current(&self) -> Result {
        ensure(Current::get().is_some_and(|current| current.display() == self.handle), Error::BadMatch)
    }
}
