//! Vertex arrays.

use crate::prelude::*;

#[derive(Clone, Default)]
pub(crate) struct ArrayState;

pub(crate) fn get(_ctx: &Context, _pname: GLenum) -> Option<Values> {
    None
}

pub(crate) fn set_enabled(_ctx: &mut Context, cap: GLenum, _enabled: bool) -> Result {
    Err(Error::InvalidEnum(cap))
}
