//! `glCompressedTexImage` and `glCompressedTexSubImage`.
#![allow(unsafe_code)]

use super::edit::Content;
use super::format::InternalFormat;
use super::specify::{Change, Request, admit, describe, is_compressible, locate};
use super::upload::image_commands;
use crate::pixel::{Pixels, RecordedPixels};
use crate::prelude::*;

image_commands! {
    compressed_tex_image_1d, compile_compressed_tex_image_1d(
        target: GLenum, level: i32, format: GLenum, width: i32, border: i32, bytes: i32
    ) => Blocks { request: Request::define(target, level, format, [width], border), format, bytes };
    compressed_tex_image_2d, compile_compressed_tex_image_2d(
        target: GLenum, level: i32, format: GLenum, width: i32, height: i32, border: i32, bytes: i32
    ) => Blocks { request: Request::define(target, level, format, [width, height], border), format, bytes };
    compressed_tex_image_3d, compile_compressed_tex_image_3d(
        target: GLenum, level: i32, format: GLenum, width: i32, height: i32, depth: i32, border: i32, bytes: i32
    ) => Blocks { request: Request::define(target, level, format, [width, height, depth], border), format, bytes };
    compressed_tex_sub_image_1d, compile_compressed_tex_sub_image_1d(
        target: GLenum, level: i32, x: i32, width: i32, format: GLenum, bytes: i32
    ) => Blocks { request: Request::update(target, level, [x], [width]), format, bytes };
    compressed_tex_sub_image_2d, compile_compressed_tex_sub_image_2d(
        target: GLenum, level: i32, x: i32, y: i32, width: i32, height: i32, format: GLenum, bytes: i32
    ) => Blocks { request: Request::update(target, level, [x, y], [width, height]), format, bytes };
    compressed_tex_sub_image_3d, compile_compressed_tex_sub_image_3d(
        target: GLenum, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32,
        format: GLenum, bytes: i32
    ) => Blocks { request: Request::update(target, level, [x, y, z], [width, height, depth]), format, bytes };
}

#[derive(Clone, Copy)]
struct Blocks {
    request: Request,
    format: GLenum,
    bytes: i32,
}

impl Blocks {
    /// The format, and the length of the data, which must be what the format and the size call for.
    fn check(&self) -> Result<(InternalFormat, usize)> {
        let (target, _, [width, height, _]) = self.request.parse(true)?;
        ensure!(is_compressible(target.kind, 0), InvalidEnum(self.request.target));
        let format = InternalFormat::compressed(self.format).ok_or(Error::InvalidEnum(self.format))?;
        if let Change::Define { border, .. } = self.request.change {
            ensure!(border == 0, InvalidOperation("S3TC has no border"));
        }
        let length = usize::try_from(self.bytes).ok();
        let length = length.filter(|&length| Some(length) == format.codec.map(|codec| codec.bytes(width, height)));
        Ok((format, length.ok_or(Error::InvalidValue("the data's size does not fit the image"))?))
    }

    fn record(&self, ctx: &mut Context, data: Pixels) -> Result<RecordedPixels> {
        self.request.check_before_copying()?;
        ctx.record_bytes(data, self.check()?.1)
    }

    fn execute(&self, ctx: &mut Context, data: Pixels) -> Result {
        let ((target, place, size), (format, length)) = (self.request.parse(true)?, self.check()?);
        let object = ctx.textures.bound(target.kind).clone();
        let mut texture = object.lock();
        let Change::Update { offset } = self.request.change else {
            let description = describe(target.kind, format, size, 0)?;
            if admit(ctx, target, place, &description)? {
                let blocks = ctx.unpack_bytes(data, length)?;
                ctx.define_image(&mut texture, place, description, blocks.as_deref().map(Content::Blocks))?;
            }
            return Ok(());
        };
        let description = texture.level_mut(place)?.description;
        ensure!(description.format == format, InvalidOperation("the image has another format"));
        let region = locate(&description, offset, size)?;
        let blocks = ctx.unpack_bytes(data, length)?;
        ctx.update_image(&mut texture, place, region, blocks.as_deref().map(Content::Blocks))
    }
}
