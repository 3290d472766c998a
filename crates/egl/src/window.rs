//! The X11 platform.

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

pub(crate) struct Window {
    id: u32,
    output: Output,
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

    pub(crate) fn attach(&self, id: u32, config: afterglow_gl::Config) -> Result<(Window, Arc<Drawable>)> {
        let output = Output::new(self.display.clone(), id).map_err(|error| match error {
            afterglow_x11::Error::Unsupported => Error::BadMatch,
            afterglow_x11::Error::OutOfMemory => Error::BadAlloc,
            _ => Error::BadNativeWindow,
        })?;
        ensure(output.is_window(), Error::BadNativeWindow)?;
        let drawable = Drawable::new(config, output.known_size(), Some(Box::new(output.clone())));
        Ok((Window { id, output, _own: self.own.clone() }, drawable))
    }
}

impl Window {
    pub(crate) fn id(&self) -> u32 {
        self.id
    }

    /// `None` once the window is destroyed.
    pub(crate) fn size(&self) -> Option<[u32; 2]> {
        self.output.query_size().ok()
    }

    pub(crate) fn is_gone(&self) -> bool {
        self.output.is_gone()
    }

    pub(crate) fn set_swap_interval(&self, interval: u32) {
        self.output.set_swap_interval(interval);
    }
}
