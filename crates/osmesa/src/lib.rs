//! OSMesa: rendering into a program's own memory, with no window system.
//!
//! The renderer draws in tiles of its own. The program's buffer is read when it is bound, and written at each flush.
#![deny(unsafe_code)]

mod buffer;
mod context;
mod layout;
mod request;
pub mod token;

pub use context::{Context, DepthCopy, get};
pub use request::Request;
