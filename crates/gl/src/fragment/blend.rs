//! Blending (section 4.1.8).

use afterglow_render::{BlendEquation, BlendFactor};

use crate::prelude::*;

tokens! {
    BlendFactor {
        ZERO => Zero,
        ONE => One,
        SRC_COLOR => SourceColor,
        ONE_MINUS_SRC_COLOR => OneMinusSourceColor,
        DST_COLOR => DestinationColor,
        ONE_MINUS_DST_COLOR => OneMinusDestinationColor,
        SRC_ALPHA => SourceAlpha,
        ONE_MINUS_SRC_ALPHA => OneMinusSourceAlpha,
        DST_ALPHA => DestinationAlpha,
        ONE_MINUS_DST_ALPHA => OneMinusDestinationAlpha,
        CONSTANT_COLOR => ConstantColor,
        ONE_MINUS_CONSTANT_COLOR => OneMinusConstantColor,
        CONSTANT_ALPHA => ConstantAlpha,
        ONE_MINUS_CONSTANT_ALPHA => OneMinusConstantAlpha,
        SRC_ALPHA_SATURATE => SourceAlphaSaturate,
    }
}

tokens! {
    BlendEquation { FUNC_ADD => Add, FUNC_SUBTRACT => Subtract, FUNC_REVERSE_SUBTRACT => ReverseSubtract, MIN => Min, MAX => Max }
}

fn parse_factors(source: GLenum, destination: GLenum) -> Result<(BlendFactor, BlendFactor)> {
    ensure!(destination != gl::SRC_ALPHA_SATURATE, InvalidEnum(destination));
    Ok((BlendFactor::parse(source)?, BlendFactor::parse(destination)?))
}

pub(crate) fn blend_func(ctx: &mut Context, source: GLenum, destination: GLenum) -> Result {
    blend_func_separate(ctx, source, destination, source, destination)
}

pub(crate) fn blend_func_separate(
    ctx: &mut Context,
    source_rgb: GLenum,
    destination_rgb: GLenum,
    source_alpha: GLenum,
    destination_alpha: GLenum,
) -> Result {
    let mut blend = ctx.color_buffer.blend;
    (blend.rgb.source, blend.rgb.destination) = parse_factors(source_rgb, destination_rgb)?;
    (blend.alpha.source, blend.alpha.destination) = parse_factors(source_alpha, destination_alpha)?;
    change!(ctx.color_buffer.blend = blend, FRAGMENT);
    Ok(())
}

pub(crate) fn blend_equation(ctx: &mut Context, mode: GLenum) -> Result {
    if mode != gl::LOGIC_OP {
        return blend_equation_separate(ctx, mode, mode);
    }
    change!(ctx.color_buffer.equation_is_logic_op = true, FRAGMENT);
    Ok(())
}

pub(crate) fn blend_equation_separate(ctx: &mut Context, rgb: GLenum, alpha: GLenum) -> Result {
    let mut blend = ctx.color_buffer.blend;
    blend.rgb.equation = BlendEquation::parse(rgb)?;
    blend.alpha.equation = BlendEquation::parse(alpha)?;
    change!(ctx.color_buffer.blend = blend, FRAGMENT);
    change!(ctx.color_buffer.equation_is_logic_op = false, FRAGMENT);
    Ok(())
}

pub(crate) fn blend_color(ctx: &mut Context, color: [f32; 4]) -> Result {
    change!(ctx.color_buffer.blend.constant = ctx.config.range().clamp_color(color), FRAGMENT);
    Ok(())
}
