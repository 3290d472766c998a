//! Build-time generation of tokens, entry points and exports, from the Khronos XML and the command tables.
//!
//! Mistakes in a table stop the build with a message that names the row.
#![forbid(unsafe_code)]

mod entries;
mod exports;
mod table;
mod tokens;
mod xml;

pub use entries::entries_source;
pub use exports::exports_source;
pub use table::{Entry, read_tables};
pub use tokens::{constants_source, tokens_source};
pub use xml::{Parameter, Registry};
