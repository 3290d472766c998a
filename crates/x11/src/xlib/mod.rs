//! All that touches Xlib. Its hooks may run with the display locked, so no lock of ours is held across a call to it.
#![allow(unsafe_code)]

mod aliases;
mod display;
mod errors;
mod hooks;
mod visuals;

pub use display::Display;
pub use errors::ProgramError;
pub use hooks::{offer_visuals, offers_visuals};
pub use visuals::Visual;

#[link(name = "X11")]
unsafe extern "C" {}

// By its versioned name, which needs no development package.
#[link(name = "libX11-xcb.so.1", modifiers = "+verbatim")]
unsafe extern "C" {
    fn XGetXCBConnection(display: *mut x11::xlib::Display) -> *mut std::ffi::c_void;
}
