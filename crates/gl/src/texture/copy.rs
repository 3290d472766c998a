//! `glCopyTexImage` and `glCopyTexSubImage`.
#![allow(clippy::too_many_arguments)]

use afterglow_pixel::{Group, Texels};

use super::edit::Content;
use super::format::InternalFormat;
use super::specify::{Change, Request, admit, describe, is_compressible, locate};
use crate::prelude::*;

pub(crate) fn copy_tex_image_1d(
    ctx: &mut Context,
    target: GLenum,
    level: i32,
    format: GLenum,
    x: i32,
    y: i32,
    width: i32,
    border: i32,
) -> Result {
    copy(ctx, Request::define(target, level, format, [width], border), [x, y])
}

pub(crate) fn copy_tex_image_2d(
    ctx: &mut Context,
    target: GLenum,
    level: i32,
    format: GLenum,
    x: i32,
    y: i32,
    width: i32,
    height: i32,
    border: i32,
) -> Result {
    copy(ctx, Request::define(target, level, format, [width, height], border), [x, y])
}

pub(crate) fn copy_tex_sub_image_1d(
    ctx: &mut Context,
    target: GLenum,
    level: i32,
    i: i32,
    x: i32,
    y: i32,
    width: i32,
) -> Result {
    copy(ctx, Request::update(target, level, [i], [width]), [x, y])
}

pub(crate) fn copy_tex_sub_image_2d(
    ctx: &mut Context,
    target: GLenum,
    level: i32,
    i: i32,
    j: i32,
    x: i32,
    y: i32,
    width: i32,
    height: i32,
) -> Result {
    copy(ctx, Request::update(target, level, [i, j], [width, height]), [x, y])
}

pub(crate) fn copy_tex_sub_image_3d(
    ctx: &mut Context,
    target: GLenum,
    level: i32,
    i: i32,
    j: i32,
    k: i32,
    x: i32,
    y: i32,
    width: i32,
    height: i32,
) -> Result {
    copy(ctx, Request::update(target, level, [i, j, k], [width, height, 1]), [x, y])
}

/// What is read from the framebuffer for an image of this format.
fn group_for(format: InternalFormat) -> Result<Group> {
    ensure!(format.texels != Texels::Index, InvalidOperation("a paletted image cannot be copied to"));
    Ok(format.group())
}

fn copy(ctx: &mut Context, request: Request, corner: [i32; 2]) -> Result {
    let (target, place, read_size) = request.parse(false)?;
    let object = ctx.textures.bound(target.kind).clone();
    // The source is a rectangle, and is convolved as one, even when it goes into a volume.
    let (dimensions, area) = (request.dimensions.min(2), [read_size[0], read_size[1]]);
    match request.change {
        Change::Define { internal_format, border } => {
            let format =
                InternalFormat::choose(internal_format, ctx.config.range(), is_compressible(target.kind, border))
                    .filter(|format| !format.is_numbered())
                    .ok_or(Error::InvalidEnum(internal_format))?;
            let group = group_for(format)?;
            let description =
                describe(target.kind, format, ctx.transferred_size(group, dimensions, read_size), border)?;
            admit(ctx, target, place, &description)?;
            let source = ctx.read_source(group, corner, area, dimensions)?;
            ctx.define_image(&mut object.lock(), place, description, Some(Content::Pixels(&source)))
        }
        Change::Update { offset } => {
            let description = object.lock().level_mut(place)?.description;
            let group = group_for(description.format)?;
            let region = locate(&description, offset, ctx.transferred_size(group, dimensions, read_size))?;
            let source = ctx.read_source(group, corner, area, dimensions)?;
            let mut texture = object.lock();
            ensure!(
                texture.description(place) == Some(description),
                InvalidOperation("another thread redefined the image")
            );
            ctx.update_image(&mut texture, place, region, Some(Content::Pixels(&source)))
        }
    }
}
