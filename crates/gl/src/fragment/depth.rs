//! The depth test (section 4.1.6) and the depth buffer's write mask.

use afterglow_render::Compare;

use crate::prelude::*;

/// The attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DepthBuffer {
    pub compare: Compare,
    pub write_mask: bool,
    pub clear_value: f64,
}

impl Default for DepthBuffer {
    fn default() -> Self {
        Self { compare: Compare::Less, write_mask: true, clear_value: 1.0 }
    }
}

pub(crate) fn depth_func(ctx: &mut Context, function: GLenum) -> Result {
    change!(ctx.depth_buffer.compare = Compare::parse(function)?, FRAGMENT);
    Ok(())
}

pub(crate) fn depth_mask(ctx: &mut Context, mask: bool) -> Result {
    change!(ctx.depth_buffer.write_mask = mask, FRAGMENT);
    Ok(())
}
