//! Renderbuffer objects.

use std::sync::Arc;

use afterglow_render::{MAX_SIZE, SAMPLES};
use parking_lot::Mutex;

use super::attachment::{AttachedImage, Attachment};
use super::buffers::{Buffers, ImageFormat};
use crate::prelude::*;
use crate::texture::InternalFormat;

pub(super) struct Renderbuffer {
    pub(super) name: u32,
    pub(super) store: Mutex<Store>,
}

pub(super) struct Store {
    token: GLenum,
    pub(super) image: AttachedImage,
    pub(super) buffers: Buffers,
}

pub(crate) fn gen_renderbuffers(ctx: &mut Context, names: &mut [u32]) -> Result {
    ctx.shared.framebuffers.renderbuffers.lock().generate(names)
}

pub(crate) fn is_renderbuffer(ctx: &mut Context, name: u32) -> Result<bool> {
    Ok(ctx.shared.framebuffers.renderbuffers.lock().get(name).is_some())
}

pub(crate) fn bind_renderbuffer(ctx: &mut Context, target: GLenum, name: u32) -> Result {
    ensure!(target == gl::RENDERBUFFER, InvalidEnum(target));
    let new = || {
        let store = Store { token: gl::RGBA, image: AttachedImage::default(), buffers: Buffers::default() };
        Arc::new(Renderbuffer { name, store: Mutex::new(store) })
    };
    ctx.framebuffers.renderbuffer = match name {
        0 => None,
        _ => Some(ctx.shared.framebuffers.renderbuffers.lock().get_or_insert_with(name, new)?.clone()),
    };
    Ok(())
}

pub(crate) fn delete_renderbuffers(ctx: &mut Context, names: &[u32]) -> Result {
    for &name in names {
        let Some(deleted) = ctx.shared.framebuffers.renderbuffers.lock().remove(name) else { continue };
        ctx.framebuffers.renderbuffer.take_if(|bound| Arc::ptr_eq(bound, &deleted));
        ctx.detach(|attachment| matches!(attachment, Attachment::Renderbuffer(found) if Arc::ptr_eq(found, &deleted)));
    }
    Ok(())
}

fn bound(ctx: &Context, target: GLenum) -> Result<Arc<Renderbuffer>> {
    ensure!(target == gl::RENDERBUFFER, InvalidEnum(target));
    ctx.framebuffers.renderbuffer.clone().ok_or(Error::InvalidOperation("no renderbuffer is bound"))
}

fn parse_format(ctx: &Context, token: GLenum) -> Result<ImageFormat> {
    if let gl::STENCIL_INDEX | gl::STENCIL_INDEX1..=gl::STENCIL_INDEX16 = token {
        return Ok(ImageFormat { stencil: true, ..ImageFormat::default() });
    }
    let format = InternalFormat::uncompressed(token, ctx.config.range()).filter(|format| !format.is_numbered());
    let format = format.map(ImageFormat::from).filter(|format| format.color.is_some() || format.depth);
    format.ok_or(Error::InvalidEnum(token))
}

pub(crate) fn renderbuffer_storage(
    ctx: &mut Context,
    target: GLenum,
    token: GLenum,
    width: i32,
    height: i32,
) -> Result {
    renderbuffer_storage_multisample(ctx, target, 0, token, width, height)
}

pub(crate) fn renderbuffer_storage_multisample(
    ctx: &mut Context,
    target: GLenum,
    samples: i32,
    token: GLenum,
    width: i32,
    height: i32,
) -> Result {
    let (renderbuffer, format) = (bound(ctx, target)?, parse_format(ctx, token)?);
    ensure!((0..=SAMPLES as i32).contains(&samples), InvalidValue("bad number of samples"));
    ensure!([width, height].iter().all(|side| (0..=MAX_SIZE as i32).contains(side)), InvalidValue("bad size"));
    let image = AttachedImage { format, size: [width as u32, height as u32], multisampled: samples > 0 };
    let buffers = match image.size {
        [0, _] | [_, 0] => Buffers::default(),
        size => Buffers::new(format, ctx.config.range(), size, image.multisampled)?,
    };
    *renderbuffer.store.lock() = Store { token, image, buffers };
    ctx.attachment_changed();
    Ok(())
}

pub(crate) fn get_renderbuffer_parameter(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    let renderbuffer = bound(ctx, target)?;
    let Store { token, image, .. } = *renderbuffer.store.lock();
    Ok(match pname {
        gl::RENDERBUFFER_WIDTH => Values::int(image.size[0] as i32),
        gl::RENDERBUFFER_HEIGHT => Values::int(image.size[1] as i32),
        gl::RENDERBUFFER_INTERNAL_FORMAT => Values::token(token),
        gl::RENDERBUFFER_SAMPLES => Values::int(i32::from(image.multisampled) * SAMPLES as i32),
        _ => image.format.bits().get(pname, gl::RENDERBUFFER_RED_SIZE).ok_or(Error::InvalidEnum(pname))?,
    })
}
