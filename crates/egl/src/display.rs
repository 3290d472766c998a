//! Displays: one for each platform and native display, kept for the life of the process.
#![allow(unsafe_code)]

use std::sync::Arc;

use parking_lot::Mutex;

use crate::config::Config;
use crate::context::Context;
use crate::error::ensure;
use crate::objects::{Objects, new_handle};
use crate::surface::Surface;
use crate::token::*;
use crate::window::{NativeKind, WindowSystem};
use crate::{Attribute, DEVICE, Error, Handle, Result};

/// What a program names a display by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Native {
    /// The X display of the environment, or else no window system.
    Default,
    /// The address of an Xlib `Display`, or 0 for the one of the environment.
    X11 {
        display: usize,
        screen: Option<usize>,
    },
    Surfaceless,
    Device,
}

impl Native {
    /// For `eglGetDisplay`, which leaves the platform to us.
    pub fn guess(display: usize) -> Self {
        match display {
            0 if std::env::var_os("EGL_PLATFORM").is_some_and(|name| name == "surfaceless") => Self::Surfaceless,
            0 => Self::Default,
            _ => Self::X11 { display, screen: None },
        }
    }

    pub fn on_platform(platform: u32, display: usize, attributes: impl Iterator<Item = Attribute>) -> Result<Self> {
        let mut native = match (platform, display) {
            (PLATFORM_X11_KHR, _) => Self::X11 { display, screen: None },
            (PLATFORM_SURFACELESS_MESA, 0) => Self::Surfaceless,
            (PLATFORM_DEVICE_EXT, DEVICE) => Self::Device,
            _ => return Err(Error::BadParameter),
        };
        for attribute in attributes {
            match (&mut native, attribute) {
                (Self::X11 { screen, .. }, (PLATFORM_X11_SCREEN_KHR, number @ 0..)) => *screen = Some(number as usize),
                _ => return Err(Error::BadAttribute),
            }
        }
        Ok(native)
    }
}

struct Slot {
    handle: Handle,
    native: Native,
    /// `None` until it is initialised, and again once it is terminated.
    display: Option<Arc<Display>>,
}

static SLOTS: Mutex<Vec<Slot>> = Mutex::new(Vec::new());

fn with_slot<R>(handle: Handle, action: impl FnOnce(&mut Slot) -> Result<R>) -> Result<R> {
    action(SLOTS.lock().iter_mut().find(|slot| slot.handle == handle).ok_or(Error::BadDisplay)?)
}

/// An initialised display.
pub struct Display {
    pub(crate) handle: Handle,
    windows: Option<WindowSystem>,
    configs: Vec<Config>,
    pub(crate) contexts: Objects<Context>,
    pub(crate) surfaces: Objects<Surface>,
    pub(crate) fences: Objects<()>,
}

impl Display {
    /// # Safety
    /// An Xlib display that `native` names must be open whenever the EGL display is initialised.
    pub unsafe fn handle_for(native: Native) -> Handle {
        let mut slots = SLOTS.lock();
        slots.iter().find(|slot| slot.native == native).map(|slot| slot.handle).unwrap_or_else(|| {
            let handle = new_handle();
            slots.push(Slot { handle, native, display: None });
            handle
        })
    }

    pub fn initialize(handle: Handle) -> Result {
        with_slot(handle, |slot| {
            // After `XCloseDisplay` without `eglTerminate`, a new connection may get the old one's address.
            if slot.display.as_ref().is_some_and(|display| display.windows.as_ref().is_none_or(WindowSystem::is_open)) {
                return Ok(());
            }
            // SAFETY: `handle_for` was promised that the display is open.
            let open = |display, screen| unsafe { WindowSystem::open(display, screen) };
            let windows = match slot.native {
                Native::Default => open(0, None),
                Native::X11 { display, screen } => Some(open(display, screen).ok_or(Error::NotInitialized)?),
                Native::Surfaceless | Native::Device => None,
            };
            slot.display = Some(Arc::new(Self {
                handle,
                configs: Config::all(windows.as_ref().and_then(WindowSystem::visual)),
                windows,
                contexts: Objects::new(Error::BadContext),
                surfaces: Objects::new(Error::BadSurface),
                fences: Objects::new(Error::BadParameter),
            }));
            Ok(())
        })
    }

    /// What is current to a thread stays usable there until it is released.
    pub fn terminate(handle: Handle) -> Result {
        with_slot(handle, |slot| Ok(slot.display.take())).map(drop)
    }

    /// Whether the handle is a display's, initialised or not.
    pub(crate) fn check(handle: Handle) -> Result {
        with_slot(handle, |_| Ok(()))
    }

    pub fn get(handle: Handle) -> Result<Arc<Self>> {
        with_slot(handle, |slot| slot.display.clone().ok_or(Error::NotInitialized))
    }

    pub fn attribute(&self, name: u32) -> Result<Handle> {
        ensure(name == DEVICE_EXT, Error::BadAttribute).map(|()| DEVICE)
    }

    /// Without a window system, every window or pixmap is a bad one.
    pub(crate) fn windows(&self, kind: NativeKind) -> Result<&WindowSystem> {
        self.windows.as_ref().ok_or(kind.error())
    }

    pub(crate) fn config(&self, handle: Handle) -> Result<Config> {
        self.configs.iter().find(|config| config.id == handle).copied().ok_or(Error::BadConfig)
    }

    pub fn configs(&self) -> Vec<Handle> {
        self.configs.iter().map(|config| config.id).collect()
    }

    pub fn choose_configs(&self, attributes: impl Iterator<Item = Attribute>) -> Result<Vec<Handle>> {
        let mut pixmap = NONE;
        let attributes = attributes.inspect(|&(name, value)| {
            if name == MATCH_NATIVE_PIXMAP {
                pixmap = value as u32;
            }
        });
        let configs = crate::choose::choose(&self.configs, attributes)?;
        if pixmap != NONE {
            self.windows(NativeKind::Pixmap)?.target(NativeKind::Pixmap, pixmap.into())?;
        }
        Ok(configs.iter().map(|config| config.id).collect())
    }

    pub fn config_attribute(&self, config: Handle, name: u32) -> Result<i32> {
        self.config(config)?.get(name).ok_or(Error::BadAttribute)
    }
}
