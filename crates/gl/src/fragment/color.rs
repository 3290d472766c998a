//! The alpha test, the logic op and the colour buffers' write masks.

use afterglow_render::{AlphaTest, Blend, BlendEquation, BlendFactor, BlendFunction, Color, Compare, LogicOp};

use crate::prelude::*;

/// The attribute group, but for the draw buffer, which belongs to a framebuffer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ColorBuffer {
    pub alpha_test: AlphaTest,
    pub blend: Blend,
    /// The blend equation is `LOGIC_OP`, whatever `blend` says.
    pub equation_is_logic_op: bool,
    pub logic_op: LogicOp,
    pub write_mask: [bool; 4],
    pub index_write_mask: u32,
    pub clear_color: Color,
    pub clear_index: f32,
}

impl Default for ColorBuffer {
    fn default() -> Self {
        let replace =
            BlendFunction { equation: BlendEquation::Add, source: BlendFactor::One, destination: BlendFactor::Zero };
        Self {
            alpha_test: AlphaTest { compare: Compare::Always, reference: 0.0 },
            blend: Blend { rgb: replace, alpha: replace, constant: [0.0; 4] },
            equation_is_logic_op: false,
            logic_op: LogicOp((gl::COPY - gl::CLEAR) as u8),
            write_mask: [true; 4],
            index_write_mask: u32::MAX,
            clear_color: [0.0; 4],
            clear_index: 0.0,
        }
    }
}

impl Token for LogicOp {
    fn parse(token: GLenum) -> Result<Self> {
        Ok(Self(token_index(token, gl::CLEAR, 16)? as u8))
    }

    fn token(self) -> GLenum {
        gl::CLEAR + GLenum::from(self.0)
    }
}

pub(crate) fn alpha_func(ctx: &mut Context, function: GLenum, reference: f32) -> Result {
    let test = AlphaTest { compare: Compare::parse(function)?, reference: ctx.config.range().clamp(reference) };
    change!(ctx.color_buffer.alpha_test = test, FRAGMENT);
    Ok(())
}

pub(crate) fn logic_op(ctx: &mut Context, operation: GLenum) -> Result {
    change!(ctx.color_buffer.logic_op = LogicOp::parse(operation)?, FRAGMENT);
    Ok(())
}

pub(crate) fn color_mask(ctx: &mut Context, red: bool, green: bool, blue: bool, alpha: bool) -> Result {
    change!(ctx.color_buffer.write_mask = [red, green, blue, alpha], FRAGMENT);
    Ok(())
}

pub(crate) fn index_mask(ctx: &mut Context, mask: u32) -> Result {
    change!(ctx.color_buffer.index_write_mask = mask, FRAGMENT);
    Ok(())
}
