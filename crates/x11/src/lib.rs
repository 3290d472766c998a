//! X11 for a renderer that draws on the CPU: showing frames in windows and pixmaps, fonts, and visuals.
//!
//! Requests go out on the program's own connection, so they keep their order with its Xlib calls. Their errors
//! never reach its handler. Nothing here needs the server's GLX extension.
#![deny(unsafe_code)]

mod area;
mod error;
mod font;
mod format;
mod image;
mod present;
mod refresh;
mod segment;
mod server;
mod thread;
mod xlib;

pub use error::{Error, Result};
pub use font::{Font, Glyph};
pub use present::{Output, Picture};
pub use refresh::RefreshClock;
pub use server::Server;
pub use x11::xlib::{Display as XDisplay, XVisualInfo};
pub use xlib::{Display, ProgramError, Visual};
