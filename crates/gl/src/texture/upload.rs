//! `glTexImage` and `glTexSubImage`.
#![allow(unsafe_code)]

use super::edit::Content;
use super::format::InternalFormat;
use super::specify::{Change, Request, admit, describe, is_compressible, locate};
use crate::pixel::{Pixels, Shape, parse_layout};
use crate::prelude::*;

/// Declares commands that end in a pointer to an image, each with the twin that compiles it into a list.
///
/// The expression bundles the other arguments in a value that has a `request`, and methods `execute` and `record`.
macro_rules! image_commands {
    ($($command:ident, $compile:ident($($argument:ident: $type:ty),*) => $bundle:expr;)*) => {$(
        /// # Safety
        /// `data` is null, an offset in the unpack buffer, or points to the image that the arguments describe.
        #[allow(clippy::too_many_arguments)]
        pub(crate) unsafe fn $command(ctx: &mut Context, $($argument: $type,)* data: *const std::ffi::c_void) -> Result {
            // SAFETY: the caller vouches for the pointer.
            $bundle.execute(ctx, unsafe { Pixels::client(data) })
        }

        /// # Safety
        /// As for the command.
        #[allow(clippy::too_many_arguments)]
        pub(crate) unsafe fn $compile(
            ctx: &mut Context,
            $($argument: $type,)*
            data: *const std::ffi::c_void,
        ) -> Result<Option<Recorded>> {
            let bundle = $bundle;
            if bundle.request.is_for_proxy() {
                return Ok(None);
            }
            // SAFETY: the caller vouches for the pointer.
            let copy = bundle.record(ctx, unsafe { Pixels::client(data) })?;
            Ok(Some(recorded(move |ctx| bundle.execute(ctx, copy.as_pixels()))))
        }
    )*};
}
pub(super) use image_commands;

image_commands! {
    tex_image_1d, compile_tex_image_1d(
        target: GLenum, level: i32, internal: GLenum, width: i32, border: i32, format: GLenum, kind: GLenum
    ) => Upload { request: Request::define(target, level, internal, [width], border), format, kind };
    tex_image_2d, compile_tex_image_2d(
        target: GLenum, level: i32, internal: GLenum, width: i32, height: i32, border: i32, format: GLenum, kind: GLenum
    ) => Upload { request: Request::define(target, level, internal, [width, height], border), format, kind };
    tex_image_3d, compile_tex_image_3d(
        target: GLenum, level: i32, internal: GLenum, width: i32, height: i32, depth: i32, border: i32,
        format: GLenum, kind: GLenum
    ) => Upload { request: Request::define(target, level, internal, [width, height, depth], border), format, kind };
    tex_sub_image_1d, compile_tex_sub_image_1d(
        target: GLenum, level: i32, x: i32, width: i32, format: GLenum, kind: GLenum
    ) => Upload { request: Request::update(target, level, [x], [width]), format, kind };
    tex_sub_image_2d, compile_tex_sub_image_2d(
        target: GLenum, level: i32, x: i32, y: i32, width: i32, height: i32, format: GLenum, kind: GLenum
    ) => Upload { request: Request::update(target, level, [x, y], [width, height]), format, kind };
    tex_sub_image_3d, compile_tex_sub_image_3d(
        target: GLenum, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32,
        format: GLenum, kind: GLenum
    ) => Upload { request: Request::update(target, level, [x, y, z], [width, height, depth]), format, kind };
}

#[derive(Clone, Copy)]
struct Upload {
    request: Request,
    format: GLenum,
    kind: GLenum,
}

impl Upload {
    fn shape(&self) -> Shape {
        let [width, height, depth] = self.request.size;
        match self.request.dimensions {
            1 => Shape::one(width, self.format, self.kind),
            2 => Shape::two(width, height, self.format, self.kind),
            _ => Shape::three(width, height, depth, self.format, self.kind),
        }
    }

    fn record(&self, ctx: &mut Context, pixels: Pixels) -> Result<crate::pixel::RecordedPixels> {
        self.request.check_before_copying()?;
        ctx.record_pixels(pixels, self.shape())
    }

    fn execute(&self, ctx: &mut Context, pixels: Pixels) -> Result {
        let (target, place, size) = self.request.parse(true)?;
        let group = parse_layout(self.format, self.kind)?.group();
        let transferred = |format: InternalFormat| ctx.transferred_size(format.group(), self.request.dimensions, size);
        let mismatch = Error::InvalidOperation("the format does not suit the internal format");
        let object = ctx.textures.bound(target.kind).clone();
        match self.request.change {
            Change::Define { internal_format, border } => {
                let format =
                    InternalFormat::choose(internal_format, ctx.config.range(), is_compressible(target.kind, border))
                        .ok_or(Error::InvalidValue("unknown internal format"))?;
                let description = describe(target.kind, format, transferred(format), border)?;
                format.accepts(group).then_some(()).ok_or(mismatch)?;
                if !admit(ctx, target, place, &description)? {
                    return Ok(());
                }
                let source = ctx.unpack(pixels, self.shape())?;
                ctx.define_image(&mut object.lock(), place, description, source.as_ref().map(Content::Pixels))
            }
            Change::Update { offset } => {
                let mut texture = object.lock();
                let description = texture.level_mut(place)?.description;
                let region = locate(&description, offset, transferred(description.format))?;
                description.format.accepts(group).then_some(()).ok_or(mismatch)?;
                let source = ctx.unpack(pixels, self.shape())?;
                ctx.update_image(&mut texture, place, region, source.as_ref().map(Content::Pixels))
            }
        }
    }
}
