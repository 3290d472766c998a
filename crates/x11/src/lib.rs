//! X11 for a renderer that draws on the CPU: showing frames in windows and pixmaps, fonts, and visuals.
//!
//! Requests go out on the program's own connection, so they keep their order with its Xlib calls. Their errors
//! never reach its handler. Nothing here needs the server's GLX extension.
//!
//! Overlay planes and colour indices, which servers no longer have, take three more parts. `xlib` adds visuals to the
//! program's `Display`, `rewrite` edits the requests that name them, and `compose` puts their windows on the screen.
//! `desktop` holds what they share.
#![deny(unsafe_code)]

mod area;
mod compose;
mod desktop;
mod error;
mod font;
mod format;
mod image;
mod picture;
mod plane;
mod present;
mod refresh;
mod region;
pub mod rewrite;
mod segment;
mod server;
mod thread;
mod xlib;

pub use error::{Error, Result};
pub use font::Font;
pub use picture::Picture;
pub use plane::{PixelKind, Plane, Tier, VisualKind};
pub use present::Output;
pub use refresh::RefreshClock;
pub use server::Server;
pub use x11::xlib::{Display as XDisplay, XVisualInfo};
pub use xlib::{Display, ProgramError, Visual, offer_visuals, offers_visuals};
