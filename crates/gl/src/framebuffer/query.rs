//! Queries of the bound framebuffers and their attachments.

use afterglow_render::{MAX_SIZE, SAMPLES, SurfaceFormat, TextureKind};

use super::Side;
use super::attachment::{Attachment, COLOR_POINTS, parse_points};
use super::buffers::{Bits, FramebufferFormat};
use super::selection::named_buffers;
use crate::drawable::{BufferName, Config};
use crate::prelude::*;

pub(crate) fn state_value(ctx: &Context, pname: GLenum) -> Option<Values> {
    let binding = |side| Values::token(ctx.framebuffers.object(side).map_or(0, |object| object.name));
    let window = || ctx.framebuffers.object(Side::Draw).is_none().then(|| ctx.window_config(Side::Draw));
    Some(match pname {
        gl::DRAW_BUFFER => Values::token(ctx.selected_buffer(Side::Draw)),
        gl::READ_BUFFER => Values::token(ctx.selected_buffer(Side::Read)),
        gl::DRAW_FRAMEBUFFER_BINDING => binding(Side::Draw),
        gl::READ_FRAMEBUFFER_BINDING => binding(Side::Read),
        gl::RENDERBUFFER_BINDING => Values::token(ctx.framebuffers.renderbuffer.as_ref().map_or(0, |bound| bound.name)),
        gl::MAX_COLOR_ATTACHMENTS => Values::int(COLOR_POINTS as i32),
        gl::MAX_RENDERBUFFER_SIZE => Values::int(MAX_SIZE as i32),
        gl::MAX_SAMPLES => Values::int(SAMPLES as i32),
        gl::RED_BITS..=gl::STENCIL_BITS => {
            let FramebufferFormat { color_bits, depth, stencil, .. } = ctx.draw_format();
            Bits::new(color_bits, depth, stencil).get(pname, gl::RED_BITS)?
        }
        gl::INDEX_BITS => Values::int(match window().map(|config| config.color) {
            Some(SurfaceFormat::Index { bits }) => bits.into(),
            _ => 0,
        }),
        gl::ACCUM_RED_BITS..=gl::ACCUM_ALPHA_BITS => Values::int(
            match window().filter(|config| config.accum).map(|config| config.format_of(BufferName::Accum)) {
                Some(SurfaceFormat::RgbaF32 { .. }) => 32,
                Some(_) => 16,
                None => 0,
            },
        ),
        gl::SAMPLE_BUFFERS => Values::int(ctx.draw_format().multisampled.into()),
        gl::SAMPLES => Values::int(i32::from(ctx.draw_format().multisampled) * SAMPLES as i32),
        gl::DOUBLEBUFFER => Values::boolean(window().is_some_and(|config| config.double_buffered)),
        gl::STEREO => Values::boolean(window().is_some_and(|config| config.stereo)),
        gl::AUX_BUFFERS => Values::int(window().map_or(0, |config| config.aux_buffers.into())),
        _ => return None,
    })
}

/// What is at an attachment point.
enum Found {
    Nothing,
    Window(Config, BufferName),
    Attached(Attachment),
}

fn find(ctx: &Context, side: Side, point: GLenum) -> Result<Found> {
    if let Some(object) = ctx.framebuffers.object(side) {
        return match &object.lock().attachments[parse_points(point)?] {
            [None] | [None, None] => Ok(Found::Nothing),
            [Some(only)] => Ok(Found::Attached(only.clone())),
            [Some(depth), Some(stencil)] if depth.is_of_same_object(stencil) => Ok(Found::Attached(depth.clone())),
            _ => Err(Error::InvalidOperation("depth and stencil are different objects")),
        };
    }
    let name = match (point, named_buffers(point)) {
        (gl::DEPTH, _) => BufferName::Depth,
        (gl::STENCIL, _) => BufferName::Stencil,
        (_, Some(&[name])) => name,
        _ => return Err(Error::InvalidEnum(point)),
    };
    let config = ctx.drawable(side).map(|drawable| *drawable.config()).filter(|config| config.has(name));
    Ok(config.map_or(Found::Nothing, |config| Found::Window(config, name)))
}

pub(crate) fn get_framebuffer_attachment_parameter(
    ctx: &mut Context,
    target: GLenum,
    point: GLenum,
    pname: GLenum,
) -> Result<Values> {
    let found = find(ctx, Side::parse(target)?, point)?;
    let bits = match &found {
        Found::Nothing => Bits::default(),
        Found::Window(_, BufferName::Depth) => Bits::new([0; 4], true, false),
        Found::Window(_, BufferName::Stencil) => Bits::new([0; 4], false, true),
        Found::Window(config, _) => Bits::new(FramebufferFormat::from(config).color_bits, false, false),
        Found::Attached(attachment) => attachment.image().format.bits(),
    };
    let answer = match (pname, &found) {
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Found::Nothing) => gl::NONE,
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Found::Window(..)) => gl::FRAMEBUFFER_DEFAULT,
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Found::Attached(Attachment::Renderbuffer(_))) => gl::RENDERBUFFER,
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Found::Attached(Attachment::Texture { .. })) => gl::TEXTURE,
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Found::Nothing) => 0,
        (_, Found::Nothing) => return Err(Error::InvalidOperation("nothing is attached")),
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Found::Attached(Attachment::Renderbuffer(object))) => object.name,
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Found::Attached(Attachment::Texture { object, .. })) => object.name,
        (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Found::Attached(Attachment::Texture { place, .. })) => place.level,
        (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Found::Attached(Attachment::Texture { layer, .. })) => *layer,
        (
            gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
            Found::Attached(Attachment::Texture { object, place, .. }),
        ) => {
            if object.kind == TextureKind::Cube {
                gl::TEXTURE_CUBE_MAP_POSITIVE_X + place.face
            } else {
                0
            }
        }
        (gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING, _) => gl::LINEAR,
        (gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, _) => match bits.0 {
            [32, ..] | [_, _, _, 32, ..] => gl::FLOAT,
            _ if matches!(point, gl::STENCIL | gl::STENCIL_ATTACHMENT) => gl::INDEX,
            [0, 0, 0, 0, 0, _] => gl::INDEX,
            _ => gl::UNSIGNED_NORMALIZED,
        },
        _ => return bits.get(pname, gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE).ok_or(Error::InvalidEnum(pname)),
    };
    Ok(Values::token(answer))
}
