//! The X11 platform.
#![allow(unsafe_code)]

use std::ptr::{NonNull, null, with_exposed_provenance_mut};
use std::sync::Arc;

use afterglow_gl::Drawable;
use afterglow_x11::{Output, XDisplay};
use x11::xlib;

use crate::config::Visual;
use crate::error::ensure;
use crate::{Error, Result};

pub(crate) struct WindowSystem {
    display: Arc<afterglow_x11::Display>,
    screen: usize,
    own: Option<Arc<OwnConnection>>,
}

/// The connection that we open for a program that gives none.
struct OwnConnection(NonNull<XDisplay>);

// SAFETY: after `WindowSystem::open`, Xlib is called with it only to close it. Frames go through XCB.
unsafe impl Send for OwnConnection {}
// SAFETY: as for `Send`.
unsafe impl Sync for OwnConnection {}

impl Drop for OwnConnection {
    fn drop(&mut self) {
        // SAFETY: it is open, and ours alone.
        unsafe { xlib::XCloseDisplay(self.0.as_ptr()) };
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum NativeKind {
    Window,
    Pixmap,
}

impl NativeKind {
    /// For an id that is not of this kind.
    pub(crate) fn error(self) -> Error {
        if self == Self::Window { Error::BadNativeWindow } else { Error::BadNativePixmap }
    }
}

/// A window or a pixmap.
pub(crate) struct Target {
    pub output: Output,
    /// A current surface outlives `eglTerminate`.
    _own: Option<Arc<OwnConnection>>,
}

impl WindowSystem {
    /// # Safety
    /// `address` is that of an open Xlib display, or 0 for the display of the environment.
    pub(crate) unsafe fn open(address: usize, screen: Option<usize>) -> Option<Self> {
        // SAFETY: a null name stands for `DISPLAY`, and after that the display is open either way.
        unsafe {
            let own = match address {
                0 => Some(Arc::new(OwnConnection(NonNull::new(xlib::XOpenDisplay(null()))?))),
                _ => None,
            };
            let xlib = own.as_ref().map_or(with_exposed_provenance_mut(address), |own| own.0.as_ptr());
            let display = afterglow_x11::Display::of(xlib)?;
            let screen = screen.unwrap_or(xlib::XDefaultScreen(xlib) as usize);
            (screen < display.screen_count()).then_some(Self { display, screen, own })
        }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.display.open_xlib().is_some()
    }

    /// The visual that configs name. Windows of any other TrueColor visual work as well.
    pub(crate) fn visual(&self) -> Option<Visual> {
        let visuals = self.display.visuals(self.screen);
        let visual = visuals.iter().find(|visual| visual.class() == xlib::TrueColor as u32)?;
        Some(Visual { id: visual.id(), class: visual.class() as u8 })
    }

    pub(crate) fn target(&self, kind: NativeKind, id: u64) -> Result<Target> {
        let id = u32::try_from(id).map_err(|_| kind.error())?;
        let output = Output::new(self.display.clone(), id).map_err(|error| match error {
            afterglow_x11::Error::Unsupported => Error::BadMatch,
            afterglow_x11::Error::OutOfMemory => Error::BadAlloc,
            _ => kind.error(),
        })?;
        ensure(output.is_window() == (kind == NativeKind::Window), kind.error())?;
        Ok(Target { output, _own: self.own.clone() })
    }
}

impl Target {
    pub(crate) fn new_drawable(&self, config: afterglow_gl::Config) -> Arc<Drawable> {
        Drawable::new(config, self.output.known_size(), Some(Box::new(self.output.clone())))
    }
}
