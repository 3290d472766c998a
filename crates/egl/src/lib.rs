//! EGL 1.5 for desktop OpenGL, on X11 and on no window system at all.
//!
//! A handle is a number that is never reused, so a stale one is always refused.
#![deny(unsafe_code)]

mod choose;
mod config;
mod context;
mod current;
mod display;
mod error;
mod objects;
mod strings;
mod surface;
mod sync;
mod window;

/// Every token, without its `EGL_` prefix.
pub mod token {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}

pub use current::{Current, bind_api, bound_api, release_thread, wait_native};
pub use display::{Display, Native};
pub use error::{Error, Result, record, take_error};
pub use objects::{Handle, NO_HANDLE};
pub use strings::{client_string, device_string};
pub use window::NativeKind;

/// A name and its value.
pub type Attribute = (u32, i32);

const DONT_CARE: i32 = -1;
const UNKNOWN: i32 = -1;

/// The one device, which stands for the CPU.
pub const DEVICE: Handle = 0xC9;
