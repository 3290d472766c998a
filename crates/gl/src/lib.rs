//! The OpenGL state machine: validation, objects, display lists and queries.
//!
//! It knows no window system. A command is a plain function, named in a table under `commands/`.
#![deny(unsafe_code)]

pub mod api;
mod arrays;
mod attrib;
mod buffer;
mod change;
mod context;
mod drawable;
mod enable;
mod error;
mod evaluator;
mod flush;
mod fragment;
mod framebuffer;
mod get;
pub mod gl;
mod handle;
mod hint;
mod immediate;
mod lighting;
mod list;
mod names;
mod pixel;
mod prelude;
mod raster;
mod render_mode;
mod share;
mod texture;
mod token;
mod transform;
mod validate;
mod version;

pub use afterglow_pixel::{ColorRange, OutOfMemory};
pub use afterglow_render::thread::spawn;
pub use afterglow_render::{Canvas, CanvasContents, MAX_SIZE, Rect, Surface, SurfaceFormat};
pub use api::guard::guard;
pub use drawable::{BufferName, Config, Drawable, Frame, Presenter};
pub use flush::{finish_current, flush_current};
pub use get::extensions::{extension_names, is_extension_hidden};
pub use get::strings::renderer_name;
pub use handle::{Busy, ContextHandle, reconfigure_current, release_current};
pub use list::font::{FontGlyph, define_font_lists, is_compiling_list};
pub use render_mode::may_switch_context;
pub use version::{GL_VERSION, grant_version};
