//! Errors, and each thread's latest one.

use std::cell::Cell;

use crate::token;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
pub enum Error {
    NotInitialized = token::NOT_INITIALIZED,
    BadAccess = token::BAD_ACCESS,
    BadAlloc = token::BAD_ALLOC,
    BadAttribute = token::BAD_ATTRIBUTE,
    BadConfig = token::BAD_CONFIG,
    BadContext = token::BAD_CONTEXT,
    BadDevice = token::BAD_DEVICE_EXT,
    BadDisplay = token::BAD_DISPLAY,
    BadMatch = token::BAD_MATCH,
    BadNativePixmap = token::BAD_NATIVE_PIXMAP,
    BadNativeWindow = token::BAD_NATIVE_WINDOW,
    BadParameter = token::BAD_PARAMETER,
    BadSurface = token::BAD_SURFACE,
}

pub type Result<T = ()> = std::result::Result<T, Error>;

pub(crate) fn ensure(condition: bool, error: Error) -> Result {
    if condition { Ok(()) } else { Err(error) }
}

thread_local! {
    static LATEST: Cell<Option<Error>> = const { Cell::new(None) };
}

/// Every call but `eglGetError` ends with this.
pub fn record(error: Option<Error>) {
    LATEST.set(error);
}

pub fn take_error() -> u32 {
    LATEST.take().map_or(token::SUCCESS, |error| error as u32)
}
