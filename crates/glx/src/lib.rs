//! GLX 1.4, wholly in the client: configs, contexts and drawables, joining the gl, x11 and glx-proto crates.
//!
//! A function that fails returns an [`Error`], which the caller reports once it holds no lock.
#![forbid(unsafe_code)]

mod catalog;
mod config;
mod context;
mod current;
mod display;
mod drawable;
mod error;
mod font;
mod screen;
pub mod strings;
mod swap;

pub use config::FbConfig;
pub use context::Context;
pub use current::{Binding, Current, make_current, release_current};
pub use display::Display;
pub use drawable::{Drawable, DrawableKind};
pub use error::{Error, Result};
pub use screen::Screen;

/// Has each display that the program opens from now on list our overlay and colour-index visuals.
pub fn offer_visuals() {
    afterglow_x11::offer_visuals(|| catalog::with_added_visuals().into_iter().map(|(_, kind)| kind).collect());
}

/// An X resource id, as wide as Xlib has it.
pub type Xid = std::ffi::c_ulong;
