use afterglow_pixel::OutOfMemory;
use x11rb::errors::{ConnectionError, ParseError, ReplyError, ReplyOrIdError};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The server refused a request, most often because a window has gone.
    #[error("the X server has no such resource")]
    Refused,
    #[error("the display is closed")]
    Closed,
    #[error("the drawable has a kind of pixel that cannot be drawn to")]
    Unsupported,
    #[error("out of memory")]
    OutOfMemory,
}

pub type Result<T = ()> = std::result::Result<T, Error>;

impl From<OutOfMemory> for Error {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

impl From<ConnectionError> for Error {
    fn from(error: ConnectionError) -> Self {
        match error {
            ConnectionError::UnsupportedExtension => Self::Refused,
            _ => Self::Closed,
        }
    }
}

impl From<ParseError> for Error {
    fn from(_: ParseError) -> Self {
        Self::Refused
    }
}

impl From<ReplyError> for Error {
    fn from(error: ReplyError) -> Self {
        ReplyOrIdError::from(error).into()
    }
}

impl From<ReplyOrIdError> for Error {
    fn from(error: ReplyOrIdError) -> Self {
        match error {
            ReplyOrIdError::IdsExhausted => Self::OutOfMemory,
            ReplyOrIdError::ConnectionError(error) => error.into(),
            ReplyOrIdError::X11Error(_) => Self::Refused,
        }
    }
}
