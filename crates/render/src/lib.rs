//! The renderer: geometry, binning, rasterization and fragment stages, 16 lanes at a time on all cores.
//!
//! It knows no OpenGL token and no window system. It takes typed, valid state and never reports a GL error.

#![deny(unsafe_code)]
#![expect(clippy::needless_range_loop, reason = "an axis, an edge or a sample indexes several small arrays alike")]

mod fragment;
mod geometry;
mod input;
#[allow(unsafe_code, reason = "intrinsics, and gathers that check their bounds in vectors")]
mod lanes;
#[allow(unsafe_code, reason = "fork handlers and borrowed work")]
mod pool;
#[allow(unsafe_code, reason = "the caller's memory is lent to workers")]
mod queue;
mod rectangle;
mod renderer;
mod sampler;
mod state;
#[allow(unsafe_code, reason = "tiles share one allocation, and one canvas")]
mod surface;
mod target;
#[allow(unsafe_code, reason = "signal masks")]
pub mod thread;
mod tile;

pub use geometry::{Captured, Mesh, ShadedVertex};
pub use glam::Mat4;
pub use input::*;
pub use pool::{parallel_for_each, thread_count};
pub use queue::Fault;
pub use rectangle::{Bitmap, PixelKind, PixelRectangle};
pub use renderer::Renderer;
pub use state::*;
pub use surface::{Canvas, CanvasContents, Surface, SurfaceFormat};
pub use target::{Accumulate, Clear, Target};
