//! Simple queries (section 6.1.1), and the strings that describe the implementation.

pub(crate) mod extensions;
pub(crate) mod strings;
mod table;

use crate::prelude::*;

/// Each answers the names that it knows. The entry point converts the answer to the type that was asked for.
const SOURCES: &[fn(&Context, GLenum) -> Option<Values>] = &[
    table::state_value,
    |ctx, pname| ctx.capability(pname).map(Values::boolean),
    |ctx, pname| ctx.hints.get(pname).map(|hint| Values::token(hint.token())),
    crate::texture::state_value,
    crate::framebuffer::state_value,
    crate::arrays::get,
    crate::pixel::get,
];

pub(crate) fn get(ctx: &mut Context, pname: GLenum) -> Result<Values> {
    SOURCES.iter().find_map(|source| source(ctx, pname)).ok_or(Error::InvalidEnum(pname))
}
