//! The stencil test (section 4.1.5), with `EXT_stencil_two_side`.

use afterglow_render::{Compare, StencilOp, StencilTest};

use crate::enable::Caps;
use crate::prelude::*;

tokens! {
    StencilOp {
        KEEP => Keep,
        ZERO => Zero,
        REPLACE => Replace,
        INCR => Increment,
        DECR => Decrement,
        INVERT => Invert,
        INCR_WRAP => IncrementWrap,
        DECR_WRAP => DecrementWrap,
    }
}

tokens! {
    #[derive(Default)]
    pub(crate) enum Side { #[default] FRONT => Front, BACK => Back }
}

/// The masks keep all their bits for queries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Face {
    pub compare: Compare,
    pub reference: u8,
    pub value_mask: u32,
    pub write_mask: u32,
    pub fail: StencilOp,
    pub depth_fail: StencilOp,
    pub pass: StencilOp,
}

impl Default for Face {
    fn default() -> Self {
        Self {
            compare: Compare::Always,
            reference: 0,
            value_mask: u32::MAX,
            write_mask: u32::MAX,
            fail: StencilOp::Keep,
            depth_fail: StencilOp::Keep,
            pass: StencilOp::Keep,
        }
    }
}

impl Face {
    pub(super) fn test(self) -> StencilTest {
        let Self { compare, reference, value_mask, fail, depth_fail, pass, .. } = self;
        StencilTest { compare, reference, value_mask: value_mask as u8, fail, depth_fail, pass }
    }
}

/// The attribute group.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct StencilBuffer {
    faces: [Face; 2],
    pub active_side: Side,
    pub clear_value: i32,
}

impl StencilBuffer {
    /// The face that commands and queries work on.
    pub(crate) fn active(&self) -> Face {
        self.faces[self.active_side as usize]
    }
}

/// What front-facing and back-facing polygons use.
pub(super) fn faces_in_use(ctx: &Context) -> [Face; 2] {
    let faces = ctx.stencil_buffer.faces;
    if ctx.is_on(Caps::STENCIL_TEST_TWO_SIDE) { faces } else { [faces[0]; 2] }
}

fn set_active(ctx: &mut Context, face: Face) -> Result {
    let side = ctx.stencil_buffer.active_side as usize;
    change!(ctx.stencil_buffer.faces[side] = face, FRAGMENT);
    Ok(())
}

pub(crate) fn stencil_func(ctx: &mut Context, function: GLenum, reference: i32, value_mask: u32) -> Result {
    let (compare, reference) = (Compare::parse(function)?, reference.clamp(0, u8::MAX.into()) as u8);
    set_active(ctx, Face { compare, reference, value_mask, ..ctx.stencil_buffer.active() })
}

pub(crate) fn stencil_op(ctx: &mut Context, fail: GLenum, depth_fail: GLenum, pass: GLenum) -> Result {
    let [fail, depth_fail, pass] = [StencilOp::parse(fail)?, StencilOp::parse(depth_fail)?, StencilOp::parse(pass)?];
    set_active(ctx, Face { fail, depth_fail, pass, ..ctx.stencil_buffer.active() })
}

pub(crate) fn stencil_mask(ctx: &mut Context, write_mask: u32) -> Result {
    set_active(ctx, Face { write_mask, ..ctx.stencil_buffer.active() })
}

pub(crate) fn active_stencil_face(ctx: &mut Context, face: GLenum) -> Result {
    ctx.stencil_buffer.active_side = Side::parse(face)?;
    Ok(())
}
