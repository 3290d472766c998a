use glx_proto::ErrorCode;

use crate::Xid;

/// An error for the program's X error handler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error {
    pub code: ErrorCode,
    pub resource: Xid,
    /// The program can carry on, so it is told only if it has a handler: Xlib's own would end it.
    pub is_survivable: bool,
}

pub type Result<T = ()> = std::result::Result<T, Error>;

impl Error {
    pub fn new(code: ErrorCode, resource: Xid) -> Self {
        Self { code, resource, is_survivable: false }
    }

    pub(crate) fn survivable(code: ErrorCode, resource: Xid) -> Self {
        Self { code, resource, is_survivable: true }
    }

    /// `missing` is the code for a resource that the server does not have.
    pub(crate) fn from_x11(error: afterglow_x11::Error, missing: ErrorCode, resource: Xid) -> Self {
        let code = match error {
            afterglow_x11::Error::Refused | afterglow_x11::Error::Closed => missing,
            afterglow_x11::Error::Unsupported => ErrorCode::BAD_MATCH,
            afterglow_x11::Error::OutOfMemory => ErrorCode::BAD_ALLOC,
        };
        Self::new(code, resource)
    }
}

impl From<ErrorCode> for Error {
    fn from(code: ErrorCode) -> Self {
        Self::new(code, 0)
    }
}
