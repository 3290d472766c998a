//! GL errors, with the cause that the log shows.

use crate::context::Context;
use crate::gl::{self, GLenum};

pub(crate) type Result<T = ()> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Error {
    #[error("GL_INVALID_ENUM: {} is not accepted here", gl::name(*.0))]
    InvalidEnum(GLenum),
    #[error("GL_INVALID_ENUM: {} has several values, and needs the vector form of the command", gl::name(*.0))]
    NeedsVector(GLenum),
    #[error("GL_INVALID_VALUE: {0}")]
    InvalidValue(&'static str),
    #[error("GL_INVALID_OPERATION: {0}")]
    InvalidOperation(&'static str),
    #[error("GL_INVALID_FRAMEBUFFER_OPERATION: {0}")]
    InvalidFramebufferOperation(&'static str),
    #[error("GL_STACK_OVERFLOW")]
    StackOverflow,
    #[error("GL_STACK_UNDERFLOW")]
    StackUnderflow,
    #[error("GL_TABLE_TOO_LARGE")]
    TableTooLarge,
    #[error("GL_OUT_OF_MEMORY")]
    OutOfMemory,
    /// Out of memory is the one error after which the specification leaves the results undefined.
    #[error("GL_OUT_OF_MEMORY: an internal error, which is a bug in Afterglow")]
    Panic,
}

impl Error {
    fn code(self) -> GLenum {
        match self {
            Self::InvalidEnum(_) | Self::NeedsVector(_) => gl::INVALID_ENUM,
            Self::InvalidValue(_) => gl::INVALID_VALUE,
            Self::InvalidOperation(_) => gl::INVALID_OPERATION,
            Self::InvalidFramebufferOperation(_) => gl::INVALID_FRAMEBUFFER_OPERATION,
            Self::StackOverflow => gl::STACK_OVERFLOW,
            Self::StackUnderflow => gl::STACK_UNDERFLOW,
            Self::TableTooLarge => gl::TABLE_TOO_LARGE,
            Self::OutOfMemory | Self::Panic => gl::OUT_OF_MEMORY,
        }
    }
}

impl From<afterglow_pixel::OutOfMemory> for Error {
    fn from(_: afterglow_pixel::OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// Returns the error unless the condition holds: `ensure!(width >= 0, InvalidValue("negative width"))`.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::$($error)+);
        }
    };
}
pub(crate) use ensure;

impl Context {
    /// Logs the error. `glGetError` returns the first one since it was last called.
    #[cold]
    pub(crate) fn report(&mut self, error: Error) {
        log::warn!("{}: {error}", self.command.name);
        if error == Error::Panic {
            // The renderer may have been told only half of a change.
            self.dirty = crate::validate::Dirty::all();
        }
        // Mesa lets this mistake pass in materials and in lists, so programs make it there and expect no error.
        let is_excused = matches!(error, Error::NeedsVector(_))
            && (self.is_in_list() || self.command.name.starts_with("glMaterial"));
        if !is_excused {
            self.error.get_or_insert(error);
        }
    }
}

pub(crate) fn get_error(ctx: &mut Context) -> Result<GLenum> {
    ctx.report_renderer_fault();
    Ok(ctx.error.take().map_or(gl::NO_ERROR, Error::code))
}
