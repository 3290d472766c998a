//! What nearly every command needs.

pub(crate) use crate::api::params::Params;
pub(crate) use crate::api::values::Values;
pub(crate) use crate::change::change;
pub(crate) use crate::context::Context;
pub(crate) use crate::error::{Error, Result, ensure};
pub(crate) use crate::gl::{self, GLenum};
pub(crate) use crate::list::{Recorded, recorded};
pub(crate) use crate::token::{Token, parse_texture_unit, token_index, tokens};
pub(crate) use crate::validate::Dirty;
