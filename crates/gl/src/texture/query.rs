//! Queries of texture images, bindings and limits.
#![allow(unsafe_code)]

use std::ffi::c_void;

use afterglow_pixel::{ColorRange, Group, Texels};
use afterglow_render::{MAX_ANISOTROPY, MAX_LOD_BIAS, MAX_TEXTURE_UNITS, TextureKind};

use super::format::InternalFormat;
use super::parameter::SCALE_BIAS_RANGE;
use super::target::{ImageTarget, max_size};
use crate::pixel::{PixelsMut, parse_layout};
use crate::prelude::*;

pub(crate) fn state_value(ctx: &Context, pname: GLenum) -> Option<Values> {
    let binding = |kind| Values::token(ctx.textures.bound(kind).name);
    let limit = |kind| Values::int(max_size(kind) as i32);
    Some(match pname {
        gl::ACTIVE_TEXTURE => Values::token(gl::TEXTURE0 + ctx.textures.active as u32),
        gl::TEXTURE_BINDING_1D => binding(TextureKind::OneD),
        gl::TEXTURE_BINDING_2D => binding(TextureKind::TwoD),
        gl::TEXTURE_BINDING_3D => binding(TextureKind::ThreeD),
        gl::TEXTURE_BINDING_CUBE_MAP => binding(TextureKind::Cube),
        gl::TEXTURE_BINDING_RECTANGLE => binding(TextureKind::Rectangle),
        gl::MAX_TEXTURE_SIZE => limit(TextureKind::TwoD),
        gl::MAX_3D_TEXTURE_SIZE => limit(TextureKind::ThreeD),
        gl::MAX_CUBE_MAP_TEXTURE_SIZE => limit(TextureKind::Cube),
        gl::MAX_RECTANGLE_TEXTURE_SIZE => limit(TextureKind::Rectangle),
        gl::MAX_TEXTURE_UNITS => Values::int(MAX_TEXTURE_UNITS as i32),
        gl::MAX_TEXTURE_LOD_BIAS => Values::float(MAX_LOD_BIAS),
        gl::MAX_TEXTURE_MAX_ANISOTROPY_EXT => Values::float(MAX_ANISOTROPY),
        gl::NUM_COMPRESSED_TEXTURE_FORMATS => Values::int(GENERAL_FORMATS.len() as i32),
        gl::COMPRESSED_TEXTURE_FORMATS => Values::tokens(GENERAL_FORMATS),
        gl::POST_TEXTURE_FILTER_SCALE_RANGE_SGIX | gl::POST_TEXTURE_FILTER_BIAS_RANGE_SGIX => {
            Values::floats([SCALE_BIAS_RANGE.min, SCALE_BIAS_RANGE.max])
        }
        _ => return None,
    })
}

/// The compressed formats that suit any picture, which DXT1's black transparent texels and sRGB do not.
const GENERAL_FORMATS: [GLenum; 3] =
    [gl::COMPRESSED_RGB_S3TC_DXT1_EXT, gl::COMPRESSED_RGBA_S3TC_DXT3_EXT, gl::COMPRESSED_RGBA_S3TC_DXT5_EXT];

pub(crate) fn get_tex_level_parameter(ctx: &mut Context, target: GLenum, level: i32, pname: GLenum) -> Result<Values> {
    let target = ImageTarget::parse_with_proxies(target)?;
    let place = target.place(level)?;
    let description = if target.proxy {
        let mut proxies = ctx.textures.proxies.iter();
        proxies.find(|&&(kind, level, _)| (kind, level) == (target.kind, place.level)).map(|proxy| proxy.2)
    } else {
        ctx.textures.bound(target.kind).lock().description(place)
    };
    let format = description.map(|description| description.format);
    let (size, codec) = (description.map_or([0; 3], |found| found.size), format.and_then(|format| format.codec));
    Ok(Values::int(match pname {
        gl::TEXTURE_WIDTH => size[0] as i32,
        gl::TEXTURE_HEIGHT => size[1] as i32,
        gl::TEXTURE_DEPTH => size[2] as i32,
        gl::TEXTURE_BORDER => description.map_or(0, |description| description.border[0]) as i32,
        gl::TEXTURE_INTERNAL_FORMAT => format.map_or(1, |format| format.token) as i32,
        gl::TEXTURE_COMPRESSED => codec.is_some().into(),
        gl::TEXTURE_COMPRESSED_IMAGE_SIZE => {
            let codec = codec.filter(|_| !target.proxy).ok_or(NOT_COMPRESSED)?;
            codec.bytes(size[0], size[1]) as i32
        }
        _ => {
            // Any format can tell whether `pname` asks for a component's size.
            let any = format.or(InternalFormat::uncompressed(gl::RGBA, ColorRange::UNIT));
            let bits = any.and_then(|format| format.size_of(pname)).ok_or(Error::InvalidEnum(pname))?;
            format.map_or(0, |_| bits.into())
        }
    }))
}

const NOT_COMPRESSED: Error = Error::InvalidOperation("the image is not compressed");

/// # Safety
/// `pixels` is an offset in the pack buffer, or has room for the image.
pub(crate) unsafe fn get_tex_image(
    ctx: &mut Context,
    target: GLenum,
    level: i32,
    format: GLenum,
    kind: GLenum,
    pixels: *mut c_void,
) -> Result {
    let target = ImageTarget::parse(target)?;
    let (place, layout) = (target.place(level)?, parse_layout(format, kind)?);
    ensure!(layout.group() != Group::Stencil, InvalidEnum(format));
    ensure!(kind != gl::BITMAP, InvalidEnum(kind));
    let object = ctx.textures.bound(target.kind).clone();
    let mut texture = object.lock();
    let palette = texture.palette_in_force(ctx.pixel.shared_palette(&ctx.enables));
    let Ok(level) = texture.level_mut(place) else { return Ok(()) };
    level.collect_drawing(&mut ctx.renderer)?;
    let (image, texels) = match (level.description.format.texels, layout.group()) {
        (Texels::Index, Group::Color) => (level.expand(&palette, ctx.config.range())?, Texels::Color(palette.format)),
        (texels @ Texels::Color(_), Group::Color)
        | (texels @ Texels::Index, Group::ColorIndex)
        | (texels @ (Texels::Depth | Texels::DepthStencil), Group::Depth)
        | (texels @ Texels::DepthStencil, Group::DepthStencil) => (level.image.clone(), texels),
        _ => return Err(Error::InvalidOperation("the image lacks what the format asks for")),
    };
    // SAFETY: the caller vouches for the pointer.
    ctx.pack_image(&image, texels, target.dimensions(), layout, unsafe { PixelsMut::client(pixels) })
}

/// # Safety
/// `blocks` is an offset in the pack buffer, or has room for `GL_TEXTURE_COMPRESSED_IMAGE_SIZE` bytes.
pub(crate) unsafe fn get_compressed_tex_image(
    ctx: &mut Context,
    target: GLenum,
    level: i32,
    blocks: *mut c_void,
) -> Result {
    let target = ImageTarget::parse(target)?;
    let object = ctx.textures.bound(target.kind).clone();
    let texture = object.lock();
    let level = texture.level(target.place(level)?).filter(|level| level.description.format.codec.is_some());
    // SAFETY: the caller vouches for the pointer.
    ctx.pack_bytes(unsafe { PixelsMut::client(blocks) }, &level.ok_or(NOT_COMPRESSED)?.blocks)
}
