//! GLX without input or output: tokens, configs, attribute lists, matching and sorting, and the wire form.
#![forbid(unsafe_code)]

mod attributes;
mod choose;
mod config;
mod error;
pub mod token;
pub mod wire;

pub use attributes::{ContextAttributes, PbufferAttributes, pairs};
pub use choose::Criteria;
pub use config::{Color, Config, Transparency, VisualClass};
pub use error::{ErrorCode, Opcode, QueryError};
