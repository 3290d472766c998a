//! Framebuffer objects and their completeness.

use std::sync::Arc;

use parking_lot::{Mutex, MutexGuard};

use super::Side;
use super::attachment::{Attachment, COLOR_POINTS, DEPTH_POINT, POINTS, STENCIL_POINT, color_point};
use super::buffers::FramebufferFormat;
use crate::prelude::*;

pub(super) struct FramebufferObject {
    pub(super) name: u32,
    framebuffer: Mutex<Framebuffer>,
}

impl FramebufferObject {
    /// Attached objects may be locked while this is held, but not the other way round.
    pub(super) fn lock(&self) -> MutexGuard<'_, Framebuffer> {
        self.framebuffer.lock()
    }
}

pub(super) struct Framebuffer {
    pub(super) attachments: [Option<Attachment>; POINTS],
    /// The draw and the read buffer.
    pub(super) selected: [GLenum; 2],
}

/// A status other than complete, and its cause for the log.
pub(super) struct Incomplete(GLenum, &'static str);

pub(super) const NO_DRAWABLE: Incomplete = Incomplete(gl::FRAMEBUFFER_UNDEFINED, "the context has no drawable");

impl From<Incomplete> for Error {
    fn from(Incomplete(_, cause): Incomplete) -> Self {
        Self::InvalidFramebufferOperation(cause)
    }
}

impl Framebuffer {
    /// What the draw or the read buffer names.
    pub(super) fn color(&self, side: Side) -> Option<&Attachment> {
        self.attachments[color_point(self.selected[side as usize])?].as_ref()
    }

    /// The area that all attachments cover, if the framebuffer is complete.
    pub(super) fn check(&self, color_index: bool) -> std::result::Result<[u32; 2], Incomplete> {
        let images = self.attachments.each_ref().map(|point| point.as_ref().map(Attachment::image));
        for (point, image) in images.iter().enumerate() {
            let Some(image) = image else { continue };
            let suits = match point {
                DEPTH_POINT => image.format.depth,
                STENCIL_POINT => image.format.stencil,
                _ => image.format.color.is_some(),
            };
            if !suits || image.size.contains(&0) {
                let cause = "an attached image is empty, or its format does not suit the attachment point";
                return Err(Incomplete(gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT, cause));
            }
        }
        let attached = || images.iter().flatten();
        let size = attached().map(|image| image.size).reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]);
        let size = size.ok_or(Incomplete(gl::FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT, "nothing is attached"))?;
        // OpenGL 4.1 dropped these two rules, and programs that draw only depth now leave both buffers as they began.
        let is_missing = |side: Side| {
            !matches!(self.selected[side as usize], gl::NONE | gl::COLOR_ATTACHMENT0) && self.color(side).is_none()
        };
        if is_missing(Side::Draw) {
            Err(Incomplete(gl::FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER, "nothing is attached to the draw buffer"))
        } else if is_missing(Side::Read) {
            Err(Incomplete(gl::FRAMEBUFFER_INCOMPLETE_READ_BUFFER, "nothing is attached to the read buffer"))
        } else if attached().any(|image| image.multisampled) && attached().any(|image| !image.multisampled) {
            Err(Incomplete(gl::FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, "only some attachments are multisampled"))
        } else if color_index && images[..COLOR_POINTS].iter().any(Option::is_some) {
            Err(Incomplete(gl::FRAMEBUFFER_UNSUPPORTED, "no attachment holds colour indices"))
        } else {
            Ok(size)
        }
    }

    pub(super) fn format(&self, side: Side) -> FramebufferFormat {
        let image = |point: usize| self.attachments[point].as_ref().map(Attachment::image).unwrap_or_default();
        let color = self.color(side).or(self.attachments[..COLOR_POINTS].iter().flatten().next());
        let [red, green, blue, alpha, ..] = color.map(|color| color.image().format.bits()).unwrap_or_default().0;
        FramebufferFormat {
            color_bits: [red, green, blue, alpha],
            depth: image(DEPTH_POINT).format.depth,
            stencil: image(STENCIL_POINT).format.stencil,
            multisampled: (0..POINTS).any(|point| image(point).multisampled),
            ..FramebufferFormat::default()
        }
    }
}

pub(crate) fn gen_framebuffers(ctx: &mut Context, names: &mut [u32]) -> Result {
    ctx.shared.framebuffers.framebuffers.lock().generate(names)
}

pub(crate) fn is_framebuffer(ctx: &mut Context, name: u32) -> Result<bool> {
    Ok(ctx.shared.framebuffers.framebuffers.lock().get(name).is_some())
}

pub(crate) fn bind_framebuffer(ctx: &mut Context, target: GLenum, name: u32) -> Result {
    let side = Side::parse(target)?;
    let new = || {
        let framebuffer = Framebuffer { attachments: Default::default(), selected: [gl::COLOR_ATTACHMENT0; 2] };
        Arc::new(FramebufferObject { name, framebuffer: Mutex::new(framebuffer) })
    };
    let object = match name {
        0 => None,
        _ => Some(ctx.shared.framebuffers.framebuffers.lock().get_or_insert_with(name, new)?.clone()),
    };
    if target == gl::FRAMEBUFFER {
        ctx.framebuffers.bound[Side::Read as usize] = object.clone();
    }
    ctx.framebuffers.bound[side as usize] = object;
    if side == Side::Draw {
        ctx.target_changed();
    }
    Ok(())
}

pub(crate) fn delete_framebuffers(ctx: &mut Context, names: &[u32]) -> Result {
    for &name in names {
        let Some(deleted) = ctx.shared.framebuffers.framebuffers.lock().remove(name) else { continue };
        ctx.attachment_changed();
        ctx.framebuffers.bound.iter_mut().for_each(|bound| drop(bound.take_if(|bound| Arc::ptr_eq(bound, &deleted))));
    }
    Ok(())
}

pub(crate) fn check_framebuffer_status(ctx: &mut Context, target: GLenum) -> Result<GLenum> {
    let side = Side::parse(target)?;
    let outcome = match ctx.framebuffers.object(side) {
        Some(object) => object.lock().check(ctx.config.is_color_index()).map(drop),
        None => ctx.drawable(side).map(drop).ok_or(NO_DRAWABLE),
    };
    Ok(outcome.map_or_else(
        |Incomplete(status, cause)| {
            log::info!("the framebuffer is incomplete: {cause}");
            status
        },
        |()| gl::FRAMEBUFFER_COMPLETE,
    ))
}
