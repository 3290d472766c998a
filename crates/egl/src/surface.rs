//! Window, pixmap and pbuffer surfaces.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use afterglow_gl::{BufferName, Drawable, MAX_SIZE, Presenter, Rect};

use crate::config::{Config, MAX_SWAP};
use crate::error::ensure;
use crate::token::*;
use crate::window::{NativeKind, Target};
use crate::{Attribute, Current, Display, Error, Handle, Result, UNKNOWN};

pub(crate) struct Surface {
    pub handle: Handle,
    pub config: Config,
    pub drawable: Arc<Drawable>,
    kind: Kind,
    /// Only remembered: a swap always preserves the back buffer.
    swap_behavior: AtomicU32,
}

enum Kind {
    Window(Target),
    Pixmap(Target),
    Pbuffer { largest: bool },
}

impl Surface {
    pub(crate) fn target(&self) -> Option<&Target> {
        match &self.kind {
            Kind::Window(target) | Kind::Pixmap(target) => Some(target),
            Kind::Pbuffer { .. } => None,
        }
    }

    pub(crate) fn render_buffer(&self) -> u32 {
        if self.drawable.config().double_buffered { BACK_BUFFER } else { SINGLE_BUFFER }
    }
}

/// Checks the attributes that every kind of surface takes.
fn check_common((name, value): Attribute) -> Result {
    match (name, value as u32) {
        (GL_COLORSPACE, GL_COLORSPACE_LINEAR) | (VG_COLORSPACE, VG_COLORSPACE_SRGB) => Ok(()),
        (VG_ALPHA_FORMAT, VG_ALPHA_FORMAT_NONPRE) => Ok(()),
        (GL_COLORSPACE, GL_COLORSPACE_SRGB) | (VG_COLORSPACE, VG_COLORSPACE_LINEAR) => Err(Error::BadMatch),
        (VG_ALPHA_FORMAT, VG_ALPHA_FORMAT_PRE) => Err(Error::BadMatch),
        _ => Err(Error::BadAttribute),
    }
}

impl Display {
    fn add_surface(&self, config: Config, drawable: Arc<Drawable>, kind: Kind) -> Handle {
        self.surfaces.insert(|handle| Surface {
            handle,
            config,
            drawable,
            kind,
            swap_behavior: BUFFER_DESTROYED.into(),
        })
    }

    pub fn create_native_surface(
        &self,
        kind: NativeKind,
        config: Handle,
        id: u64,
        attributes: impl Iterator<Item = Attribute>,
    ) -> Result<Handle> {
        let (windows, config) = (self.windows(kind)?, self.config(config)?);
        ensure(config.visual.is_some(), Error::BadMatch)?;
        let is_window = kind == NativeKind::Window;
        let mut double_buffered = is_window;
        for attribute in attributes {
            match (attribute.0, attribute.1 as u32) {
                (RENDER_BUFFER, buffer @ (BACK_BUFFER | SINGLE_BUFFER)) if is_window => {
                    double_buffered = buffer == BACK_BUFFER
                }
                _ => check_common(attribute)?,
            }
        }
        let is_taken = |other: &Surface| other.target().is_some_and(|target| u64::from(target.output.id()) == id);
        ensure(!self.surfaces.any(is_taken), Error::BadAlloc)?;
        let target = windows.target(kind, id)?;
        let drawable = target.new_drawable(afterglow_gl::Config { double_buffered, ..config.to_gl() });
        Ok(self.add_surface(config, drawable, if is_window { Kind::Window(target) } else { Kind::Pixmap(target) }))
    }

    pub fn create_pbuffer(&self, config: Handle, attributes: impl Iterator<Item = Attribute>) -> Result<Handle> {
        let config = self.config(config)?;
        let (mut size, mut largest) = ([0; 2], false);
        for attribute in attributes {
            match attribute {
                (WIDTH | HEIGHT, ..0) => return Err(Error::BadParameter),
                (WIDTH, width) => size[0] = width as u32,
                (HEIGHT, height) => size[1] = height as u32,
                (LARGEST_PBUFFER, wanted) => largest = wanted != 0,
                // Only OpenGL ES can bind a pbuffer as a texture.
                (TEXTURE_FORMAT | TEXTURE_TARGET, value) if value == NO_TEXTURE as i32 => {}
                (MIPMAP_TEXTURE, 0) => {}
                _ => check_common(attribute)?,
            }
        }
        ensure(largest || size.iter().all(|&side| side <= MAX_SIZE), Error::BadAlloc)?;
        loop {
            let drawable = Drawable::new(config.to_gl(), size, None);
            if drawable.allocate().is_ok() {
                return Ok(self.add_surface(config, drawable, Kind::Pbuffer { largest }));
            }
            ensure(largest && size != [0; 2], Error::BadAlloc)?;
            size = drawable.size().map(|side| side / 2);
        }
    }

    /// Shows the surface's picture in a pixmap, by way of a drawable that lasts for one swap.
    pub fn copy_buffers(&self, surface: Handle, pixmap: u64) -> Result {
        let surface = self.surfaces.get(surface)?;
        let target = self.windows(NativeKind::Pixmap)?.target(NativeKind::Pixmap, pixmap)?;
        let (size, copy) = (surface.drawable.size(), target.new_drawable(surface.config.to_gl()));
        ensure(copy.size() == size, Error::BadMatch)?;
        afterglow_gl::flush_current();
        let drawn = if surface.render_buffer() == BACK_BUFFER { BufferName::BackLeft } else { BufferName::FrontLeft };
        let buffer = |drawable: &Drawable, name| drawable.surface(name).ok().flatten().ok_or(Error::BadAlloc);
        buffer(&copy, BufferName::BackLeft)?.copy_from(
            &*buffer(&surface.drawable, drawn)?,
            Rect::of_size(size),
            [0, 0],
        );
        copy.swap();
        target.output.wait();
        Ok(())
    }

    pub fn destroy_surface(&self, surface: Handle) -> Result {
        self.surfaces.remove(surface)
    }

    /// For a request that no surface can meet: `error`, unless the handle is bad.
    pub fn refuse_for_surface(&self, surface: Handle, error: Error) -> Result {
        self.surfaces.get(surface).and(Err(error))
    }

    /// `None` for a pbuffer's attribute of another surface, which leaves the program's variable alone.
    pub fn surface_attribute(&self, surface: Handle, name: u32) -> Result<Option<i32>> {
        let surface = self.surfaces.get(surface)?;
        let value = match (name, &surface.kind) {
            (CONFIG_ID, _) => surface.config.id as u32,
            (WIDTH | HEIGHT, kind) => {
                if let Kind::Window(window) = kind
                    && let Ok(size) = window.output.query_size()
                {
                    surface.drawable.resize(size);
                }
                surface.drawable.size()[usize::from(name == HEIGHT)]
            }
            (HORIZONTAL_RESOLUTION | VERTICAL_RESOLUTION | PIXEL_ASPECT_RATIO, _) => UNKNOWN as u32,
            (RENDER_BUFFER, _) => surface.render_buffer(),
            (SWAP_BEHAVIOR, _) => surface.swap_behavior.load(Ordering::Relaxed),
            (MULTISAMPLE_RESOLVE, _) => MULTISAMPLE_RESOLVE_DEFAULT,
            (GL_COLORSPACE, _) => GL_COLORSPACE_LINEAR,
            (VG_COLORSPACE, _) => VG_COLORSPACE_SRGB,
            (VG_ALPHA_FORMAT, _) => VG_ALPHA_FORMAT_NONPRE,
            (LARGEST_PBUFFER, &Kind::Pbuffer { largest }) => largest.into(),
            (TEXTURE_FORMAT | TEXTURE_TARGET, Kind::Pbuffer { .. }) => NO_TEXTURE,
            (MIPMAP_TEXTURE | MIPMAP_LEVEL, Kind::Pbuffer { .. }) => 0,
            (LARGEST_PBUFFER | TEXTURE_FORMAT | TEXTURE_TARGET | MIPMAP_TEXTURE | MIPMAP_LEVEL, _) => return Ok(None),
            _ => return Err(Error::BadAttribute),
        };
        Ok(Some(value as i32))
    }

    pub fn set_surface_attribute(&self, surface: Handle, name: u32, value: u32) -> Result {
        let surface = self.surfaces.get(surface)?;
        match (name, value) {
            (SWAP_BEHAVIOR, BUFFER_PRESERVED | BUFFER_DESTROYED) => {
                surface.swap_behavior.store(value, Ordering::Relaxed)
            }
            (MULTISAMPLE_RESOLVE, MULTISAMPLE_RESOLVE_DEFAULT) => {}
            (MULTISAMPLE_RESOLVE, MULTISAMPLE_RESOLVE_BOX) => return Err(Error::BadMatch),
            (SWAP_BEHAVIOR | MULTISAMPLE_RESOLVE | MIPMAP_LEVEL, _) => return Err(Error::BadParameter),
            _ => return Err(Error::BadAttribute),
        }
        Ok(())
    }

    pub fn swap(&self, surface: Handle) -> Result {
        let surface = self.surfaces.get(surface)?;
        ensure(Current::surface(Current::get(), DRAW)? == surface.handle, Error::BadSurface)?;
        let Kind::Window(window) = &surface.kind else {
            afterglow_gl::flush_current();
            return Ok(());
        };
        surface.drawable.swap();
        ensure(!window.output.is_gone(), Error::BadNativeWindow)
    }

    pub fn set_swap_interval(&self, interval: i32) -> Result {
        if let Kind::Window(window) = &Current::get().ok_or(Error::BadContext)?.draw_surface()?.kind {
            window.output.set_swap_interval(interval.clamp(0, MAX_SWAP) as u32);
        }
        Ok(())
    }
}
