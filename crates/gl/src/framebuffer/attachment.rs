//! Attachment points, and the commands that attach images to them.

use std::ops::Range;
use std::sync::Arc;

use afterglow_pixel::ColorRange;
use afterglow_render::{Renderer, TextureKind};

use super::Side;
use super::buffers::{Buffers, ImageFormat};
use super::renderbuffer::Renderbuffer;
use crate::prelude::*;
use crate::texture::{Claim, ImageTarget, Place, TextureObject, max_size};

/// Attachment points are numbered: those for colour come first.
pub(super) const COLOR_POINTS: usize = 8;
pub(super) const DEPTH_POINT: usize = COLOR_POINTS;
pub(super) const STENCIL_POINT: usize = DEPTH_POINT + 1;
pub(super) const POINTS: usize = STENCIL_POINT + 1;

/// The number in a `GL_COLOR_ATTACHMENTi` token, which may be too high for us.
pub(super) fn color_point(token: GLenum) -> Option<usize> {
    (gl::COLOR_ATTACHMENT0..=gl::COLOR_ATTACHMENT15).contains(&token).then(|| (token - gl::COLOR_ATTACHMENT0) as usize)
}

pub(super) fn parse_points(token: GLenum) -> Result<Range<usize>> {
    match (token, color_point(token)) {
        (gl::DEPTH_ATTACHMENT, _) => Ok(DEPTH_POINT..STENCIL_POINT),
        (gl::STENCIL_ATTACHMENT, _) => Ok(STENCIL_POINT..POINTS),
        (gl::DEPTH_STENCIL_ATTACHMENT, _) => Ok(DEPTH_POINT..POINTS),
        (_, Some(point)) if point < COLOR_POINTS => Ok(point..point + 1),
        _ => Err(Error::InvalidEnum(token)),
    }
}

#[derive(Clone)]
pub(super) enum Attachment {
    Renderbuffer(Arc<Renderbuffer>),
    Texture { object: Arc<TextureObject>, place: Place, layer: u32 },
}

/// All that completeness depends on.
#[derive(Clone, Copy, Default)]
pub(super) struct AttachedImage {
    pub(super) format: ImageFormat,
    pub(super) size: [u32; 2],
    pub(super) multisampled: bool,
}

impl Attachment {
    /// An image that does not exist has no size.
    pub(super) fn image(&self) -> AttachedImage {
        match self {
            Self::Renderbuffer(renderbuffer) => renderbuffer.store.lock().image,
            Self::Texture { object, place, layer } => {
                let description = object.lock().description(*place);
                let description = description.filter(|found| !found.is_empty() && *layer < found.size[2]);
                description.map_or_else(AttachedImage::default, |found| AttachedImage {
                    format: found.format.into(),
                    size: [found.size[0], found.size[1]],
                    multisampled: false,
                })
            }
        }
    }

    /// With `claims`, the surfaces may be drawn to for as long as the claim that is added is kept.
    pub(super) fn buffers(
        &self,
        range: ColorRange,
        renderer: &mut Renderer,
        claims: Option<&mut Vec<Claim>>,
    ) -> Result<Buffers> {
        match self {
            Self::Renderbuffer(renderbuffer) => Ok(renderbuffer.store.lock().buffers.clone()),
            Self::Texture { object, place, layer } => object.lock().buffers((*place, *layer), range, renderer, claims),
        }
    }

    pub(super) fn is_of_same_object(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Renderbuffer(a), Self::Renderbuffer(b)) => Arc::ptr_eq(a, b),
            (Self::Texture { object: a, .. }, Self::Texture { object: b, .. }) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Context {
    /// Detaches a deleted object's images, but only from the framebuffers that are bound.
    pub(super) fn detach(&mut self, is_deleted: impl Fn(&Attachment) -> bool) {
        for object in self.framebuffers.bound.iter().flatten() {
            object.lock().attachments.iter_mut().for_each(|point| drop(point.take_if(|found| is_deleted(found))));
        }
        self.attachment_changed();
    }

    pub(crate) fn detach_texture(&mut self, deleted: &Arc<TextureObject>) {
        self.detach(|found| matches!(found, Attachment::Texture { object, .. } if Arc::ptr_eq(object, deleted)));
    }
}

/// `find` is asked for the image unless `name` is 0, which detaches.
fn attach(
    ctx: &mut Context,
    (target, point): (GLenum, GLenum),
    name: u32,
    find: impl FnOnce(&Context) -> Result<Attachment>,
) -> Result {
    let object = ctx.framebuffers.object(Side::parse(target)?);
    let object = object.ok_or(Error::InvalidOperation("the default framebuffer is bound"))?;
    let points = parse_points(point)?;
    let attachment = (name != 0).then(|| find(ctx)).transpose()?;
    object.lock().attachments[points].fill(attachment);
    ctx.attachment_changed();
    Ok(())
}

pub(crate) fn framebuffer_renderbuffer(
    ctx: &mut Context,
    target: GLenum,
    point: GLenum,
    kind: GLenum,
    name: u32,
) -> Result {
    attach(ctx, (target, point), name, |ctx| {
        ensure!(kind == gl::RENDERBUFFER, InvalidEnum(kind));
        let renderbuffer = ctx.shared.framebuffers.renderbuffers.lock().get(name).cloned();
        renderbuffer.map(Attachment::Renderbuffer).ok_or(Error::InvalidOperation("not a renderbuffer's name"))
    })
}

/// `image` is the face, the level and the layer.
fn attach_texture(
    ctx: &mut Context,
    points: (GLenum, GLenum),
    name: u32,
    dimensions: u8,
    (face, level, layer): (GLenum, i32, i32),
) -> Result {
    attach(ctx, points, name, |ctx| {
        let object = ctx.shared.textures.get(name).ok_or(Error::InvalidOperation("not a texture's name"))?;
        let face =
            ImageTarget::parse(face).ok().filter(|face| face.kind == object.kind && face.dimensions() == dimensions);
        let place = face.ok_or(Error::InvalidOperation("the texture has another target"))?.place(level)?;
        ensure!((0..max_size(TextureKind::ThreeD) as i32).contains(&layer), InvalidValue("no such layer"));
        Ok(Attachment::Texture { object, place, layer: layer as u32 })
    })
}

pub(crate) fn framebuffer_texture_1d(
    ctx: &mut Context,
    target: GLenum,
    point: GLenum,
    face: GLenum,
    name: u32,
    level: i32,
) -> Result {
    attach_texture(ctx, (target, point), name, 1, (face, level, 0))
}

pub(crate) fn framebuffer_texture_2d(
    ctx: &mut Context,
    target: GLenum,
    point: GLenum,
    face: GLenum,
    name: u32,
    level: i32,
) -> Result {
    attach_texture(ctx, (target, point), name, 2, (face, level, 0))
}

pub(crate) fn framebuffer_texture_3d(
    ctx: &mut Context,
    target: GLenum,
    point: GLenum,
    face: GLenum,
    name: u32,
    level: i32,
    layer: i32,
) -> Result {
    attach_texture(ctx, (target, point), name, 3, (face, level, layer))
}

pub(crate) fn framebuffer_texture_layer(
    ctx: &mut Context,
    target: GLenum,
    point: GLenum,
    name: u32,
    level: i32,
    layer: i32,
) -> Result {
    framebuffer_texture_3d(ctx, target, point, gl::TEXTURE_3D, name, level, layer)
}
