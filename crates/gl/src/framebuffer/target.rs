//! Finds the surfaces that the bound framebuffers stand for.

use afterglow_pixel::BaseFormat;
use afterglow_render::{BlendFactor, Fragment, Target};

use super::attachment::{Attachment, DEPTH_POINT, STENCIL_POINT};
use super::buffers::{Buffers, FramebufferFormat};
use super::object::{FramebufferObject, NO_DRAWABLE};
use super::selection::named_buffers;
use super::{FramebufferState, Side};
use crate::drawable::BufferName;
use crate::prelude::*;
use crate::texture::Swizzle;

/// Gives the renderer its target.
pub(crate) fn validate(ctx: &mut Context) -> Result {
    let target = ctx.draw_target()?;
    ctx.target_size = target.size;
    ctx.renderer.set_target(target);
    Ok(())
}

impl Context {
    fn draw_target(&mut self) -> Result<Target> {
        self.framebuffers.claims.clear();
        (self.draws_to_front, self.framebuffers.base_format) = (false, None);
        let target = match self.framebuffers.object(Side::Draw).cloned() {
            Some(object) => {
                let (size, Buffers { color, depth, stencil }) = self.object_buffers(&object, Side::Draw)?;
                Target { size, colors: color.into_iter().collect(), depth, stencil, ..Target::default() }
            }
            None => self.window_target()?,
        };
        Ok(Target { range: self.config.range(), color_index: self.config.is_color_index(), ..target })
    }

    /// The draw framebuffer's surfaces, for a command that writes to them itself.
    pub(super) fn target_for_blit(&mut self) -> Result<Target> {
        let target = self.draw_target()?;
        self.note_drawing();
        Ok(target)
    }

    fn window_target(&mut self) -> Result<Target> {
        let drawable = self.draw_drawable.as_ref().ok_or(NO_DRAWABLE)?;
        let names = self.window_buffers(Side::Draw);
        let mut target = Target {
            size: drawable.size(),
            colors: names
                .iter()
                .filter_map(|&name| drawable.surface(name).transpose())
                .collect::<std::result::Result<_, _>>()?,
            depth: drawable.surface(BufferName::Depth)?,
            stencil: drawable.surface(BufferName::Stencil)?,
            accum: drawable.surface(BufferName::Accum)?,
            ..Target::default()
        };
        // Another thread may have resized the drawable on the way.
        for surface in target.colors.iter().chain([&target.depth, &target.stencil, &target.accum].into_iter().flatten())
        {
            target.size = [0, 1].map(|axis| target.size[axis].min(surface.size()[axis]));
        }
        self.draws_to_front = names.iter().any(|name| matches!(name, BufferName::FrontLeft | BufferName::FrontRight));
        Ok(target)
    }

    /// A context that starts out on the back buffer must still work on a drawable that has only a front.
    fn window_buffers(&self, side: Side) -> &'static [BufferName] {
        let token = match self.framebuffers.selected[side as usize] {
            gl::BACK if !self.window_config(side).double_buffered => gl::FRONT,
            token => token,
        };
        named_buffers(token).unwrap_or_default()
    }

    fn object_buffers(&mut self, object: &FramebufferObject, side: Side) -> Result<([u32; 2], Buffers)> {
        let framebuffer = object.lock();
        let size = framebuffer.check(self.config.is_color_index())?;
        if side == Side::Draw {
            self.framebuffers.base_format = framebuffer.color(side).and_then(|color| color.image().format.base());
        }
        let mut buffers = |attachment: Option<&Attachment>| {
            let claims = (side == Side::Draw).then_some(&mut self.framebuffers.claims);
            attachment
                .map_or(Ok(Buffers::default()), |found| found.buffers(self.config.range(), &mut self.renderer, claims))
        };
        let color = buffers(framebuffer.color(side))?.color;
        let depth = buffers(framebuffer.attachments[DEPTH_POINT].as_ref())?.depth;
        let stencil = buffers(framebuffer.attachments[STENCIL_POINT].as_ref())?.stencil;
        if side == Side::Draw && !self.framebuffers.claims.is_empty() {
            self.announce_drawing_to_texture();
        }
        Ok((size, Buffers { color, depth, stencil }))
    }

    /// The read framebuffer's surfaces, to which drawing may still be queued.
    pub(super) fn blit_source(&mut self) -> Result<Buffers> {
        if let Some(object) = self.framebuffers.object(Side::Read).cloned() {
            return Ok(self.object_buffers(&object, Side::Read)?.1);
        }
        let drawable = self.read_drawable.as_ref().ok_or(NO_DRAWABLE)?;
        Ok(Buffers {
            color: self.window_buffers(Side::Read).first().map_or(Ok(None), |&name| drawable.surface(name))?,
            depth: drawable.surface(BufferName::Depth)?,
            stencil: drawable.surface(BufferName::Stencil)?,
        })
    }

    /// As `blit_source`, for the commands that cannot read a multisampled framebuffer object.
    pub(crate) fn read_buffers(&mut self) -> Result<Buffers> {
        let buffers = self.blit_source()?;
        let multisampled = buffers.iter().any(|surface| surface.is_multisampled());
        ensure!(
            !multisampled || self.framebuffers.object(Side::Read).is_none(),
            InvalidOperation("the read framebuffer is multisampled")
        );
        Ok(buffers)
    }

    pub(crate) fn draw_format(&self) -> FramebufferFormat {
        match self.framebuffers.object(Side::Draw) {
            Some(object) => object.lock().format(Side::Draw),
            None => self.window_config(Side::Draw).into(),
        }
    }
}

impl FramebufferState {
    /// Makes the four-component surface of the validated target behave as its attachment's format.
    pub(crate) fn adapt(&self, fragment: &mut Fragment) {
        let Some(base) = self.base_format.filter(|&base| !Swizzle::to_buffer(base).keeps_rgb()) else { return };
        fragment.masks.color.iter_mut().zip(Swizzle::to_buffer(base).kept()).for_each(|(mask, kept)| *mask &= kept);
        if let Some(blend) = fragment.blend.as_mut().filter(|_| base == BaseFormat::Intensity) {
            for factor in [&mut blend.rgb.source, &mut blend.rgb.destination] {
                *factor = match *factor {
                    BlendFactor::DestinationAlpha => BlendFactor::DestinationColor,
                    BlendFactor::OneMinusDestinationAlpha => BlendFactor::OneMinusDestinationColor,
                    other => other,
                };
            }
        }
    }
}
