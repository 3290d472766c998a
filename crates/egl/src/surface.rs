//! Window and pbuffer surfaces.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use afterglow_gl::{Drawable, MAX_SIZE};

use crate::config::{Config, MAX_SWAP};
use crate::error::ensure;
use crate::token::*;
use crate::window::Window;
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
    /// `render_buffer` is a hint, which we only remember.
    Window {
        window: Window,
        render_buffer: u32,
    },
    Pbuffer {
        largest: bool,
    },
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

    pub fn create_window_surface(
        &self,
        config: Handle,
        id: u64,
        attributes: impl Iterator<Item = Attribute>,
    ) -> Result<Handle> {
        let config = self.config(config)?;
        let windows = self.windows.as_ref().ok_or(Error::BadNativeWindow)?;
        ensure(config.visual.is_some(), Error::BadMatch)?;
        let mut render_buffer = BACK_BUFFER;
        for attribute in attributes {
            match (attribute.0, attribute.1 as u32) {
                (RENDER_BUFFER, buffer @ (BACK_BUFFER | SINGLE_BUFFER)) => render_buffer = buffer,
                _ => check_common(attribute)?,
            }
        }
        let id = u32::try_from(id).map_err(|_| Error::BadNativeWindow)?;
        let is_taken = |other: &Surface| matches!(&other.kind, Kind::Window { window, .. } if window.id() == id);
        ensure(!self.surfaces.any(is_taken), Error::BadAlloc)?;
        let (window, drawable) = windows.attach(id, config.to_gl())?;
        Ok(self.add_surface(config, drawable, Kind::Window { window, render_buffer }))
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

    /// No config supports pixmaps.
    pub fn create_pixmap_surface(&self, config: Handle) -> Result<Handle> {
        self.config(config)?;
        Err(if self.windows.is_some() { Error::BadMatch } else { Error::BadNativePixmap })
    }

    pub fn destroy_surface(&self, surface: Handle) -> Result {
        self.surfaces.remove(surface)
    }

    /// For a request that no surface can meet: `error`, unless the handle is bad.
    pub fn refuse_for_surface(&self, surface: Handle, error: Error) -> Result {
        self.surfaces.get(surface).and(Err(error))
    }

    /// `None` for a pbuffer's attribute of a window, which leaves the program's variable alone.
    pub fn surface_attribute(&self, surface: Handle, name: u32) -> Result<Option<i32>> {
        let surface = self.surfaces.get(surface)?;
        let value = match (name, &surface.kind) {
            (CONFIG_ID, _) => surface.config.id as u32,
            (WIDTH | HEIGHT, kind) => {
                if let Kind::Window { window, .. } = kind {
                    window.size().inspect(|&size| surface.drawable.resize(size));
                }
                surface.drawable.size()[usize::from(name == HEIGHT)]
            }
            (HORIZONTAL_RESOLUTION | VERTICAL_RESOLUTION | PIXEL_ASPECT_RATIO, _) => UNKNOWN as u32,
            (RENDER_BUFFER, Kind::Window { render_buffer, .. }) => *render_buffer,
            (RENDER_BUFFER, _) => BACK_BUFFER,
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
        let Kind::Window { window, .. } = &surface.kind else {
            afterglow_gl::flush_current();
            return Ok(());
        };
        surface.drawable.swap();
        ensure(!window.is_gone(), Error::BadNativeWindow)
    }

    pub fn set_swap_interval(&self, interval: i32) -> Result {
        if let Kind::Window { window, .. } = &Current::get().ok_or(Error::BadContext)?.draw_surface()?.kind {
            window.set_swap_interval(interval.clamp(0, MAX_SWAP) as u32);
        }
        Ok(())
    }
}
