//! The OpenGL state machine: validation, objects, display lists and queries.
//!
//! It knows no window system. A command is a plain function, named in a table under `commands/`.

pub mod api;
mod arrays;
mod buffer;
mod context;
mod drawable;
mod error;
mod flush;
mod framebuffer;
pub mod gl;
mod handle;
mod immediate;
mod list;
mod names;
mod prelude;
mod share;
mod texture;
mod token;
mod validate;

pub use afterglow_pixel::{ColorRange, OutOfMemory};
pub use afterglow_render::{Canvas, CanvasContents, Rect, Surface, SurfaceFormat};
pub use api::guard::guard;
pub use drawable::{BufferName, Config, Drawable, Frame, Presenter};
pub use flush::{finish_current, flush_current};
pub use handle::{Busy, ContextHandle, release_current};
