//! The renderer: geometry, binning, rasterization and fragment stages, 16 lanes at a time on all cores.
//!
//! It knows no OpenGL token and no window system. It takes typed, valid state and never reports a GL error.

mod input;
mod interface;
mod lanes;
mod state;

pub use glam::Mat4;
pub use input::*;
pub use interface::*;
pub use state::*;
