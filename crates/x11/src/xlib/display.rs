//! The program's `Display`, from our first sight of it until it is closed.

use std::ffi::{CStr, CString, c_int};
use std::sync::Arc;

use once_cell::sync::OnceCell;
use parking_lot::{MappedRwLockReadGuard, Mutex, RwLock, RwLockReadGuard};
use x11::xlib;
use x11rb::connection::Connection;
use x11rb::xcb_ffi::XCBConnection;

use super::errors::Reporter;
use super::hooks::Hooks;
use super::visuals::PrivateVisuals;
use crate::desktop::Desktop;
use crate::{Error, RefreshClock, Result, Server, XDisplay};

static OPEN: Mutex<Vec<Arc<Display>>> = Mutex::new(Vec::new());

/// It may outlive the connection, and then its methods fail with [`Error::Closed`].
pub struct Display {
    xlib: *mut XDisplay,
    name: CString,
    /// The number under which our hooks are registered.
    pub(super) extension: c_int,
    server: RwLock<Option<Server>>,
    clocks: Vec<OnceCell<RefreshClock>>,
    /// `None` if no visuals are on offer.
    pub(super) hooks: Option<Arc<Hooks>>,
    pub(super) reporter: Reporter,
    pub(super) private_visuals: PrivateVisuals,
    close_actions: Mutex<Vec<Box<dyn FnOnce() + Send>>>,
}

// SAFETY: Xlib is called only on the program's threads, inside calls that it made with this display, so the program
// has either made Xlib thread-safe or is keeping its threads apart.
unsafe impl Send for Display {}
// SAFETY: as for `Send`.
unsafe impl Sync for Display {}

impl Display {
    /// # Safety
    /// `xlib` is null or an open display.
    pub unsafe fn of(xlib: *mut XDisplay) -> Option<Arc<Self>> {
        static ADOPTING: Mutex<()> = Mutex::new(());
        if xlib.is_null() {
            return None;
        }
        Self::find(xlib).or_else(|| {
            let _alone = ADOPTING.lock();
            // SAFETY: the display is open.
            Self::find(xlib).or_else(|| unsafe { Self::adopt(xlib) })
        })
    }

    pub(super) fn find(xlib: *mut XDisplay) -> Option<Arc<Self>> {
        OPEN.lock().iter().find(|display| display.xlib == xlib).cloned()
    }

    unsafe fn adopt(xlib: *mut XDisplay) -> Option<Arc<Self>> {
        // SAFETY: the display is open, and its connection stays so until `close` has dropped our use of it.
        let (connection, name, extension) = unsafe {
            let connection = XCBConnection::from_raw_xcb_connection(super::XGetXCBConnection(xlib), false).ok()?;
            let extension = xlib::XAddExtension(xlib).as_ref()?.extension;
            xlib::XESetCloseDisplay(xlib, extension, Some(close));
            (connection, CStr::from_ptr(xlib::XDisplayString(xlib)).to_owned(), extension)
        };
        let display = Arc::new(Self {
            xlib,
            name,
            extension,
            clocks: vec![OnceCell::new(); connection.setup().roots.len()],
            server: RwLock::new(Some(Server::new(connection))),
            // SAFETY: the display is open, and this is a call from the program.
            hooks: unsafe { Hooks::of(xlib) },
            reporter: Reporter::default(),
            private_visuals: PrivateVisuals::default(),
            close_actions: Mutex::default(),
        });
        OPEN.lock().push(display.clone());
        Some(display)
    }

    pub fn name(&self) -> &CStr {
        &self.name
    }

    /// The display, if Xlib may still be called with it.
    pub fn open_xlib(&self) -> Option<*mut XDisplay> {
        self.server().is_ok().then_some(self.xlib)
    }

    /// The program's connection. `XCloseDisplay` waits until the result is dropped.
    pub fn server(&self) -> Result<MappedRwLockReadGuard<'_, Server>> {
        RwLockReadGuard::try_map(self.server.read_recursive(), Option::as_ref).map_err(|_| Error::Closed)
    }

    pub(crate) fn desktop(&self) -> Option<&Arc<Desktop>> {
        self.hooks.as_ref().map(|hooks| &hooks.desktop)
    }

    pub fn screen_count(&self) -> usize {
        self.clocks.len()
    }

    pub fn refresh_clock(&self, screen: usize) -> RefreshClock {
        *self.clocks[screen].get_or_init(|| RefreshClock::new(self.server().ok().as_deref(), screen))
    }

    /// Runs `action` in `XCloseDisplay`, while the connection still works.
    pub fn on_close(&self, action: impl FnOnce() + Send + 'static) {
        self.close_actions.lock().push(Box::new(action));
    }
}

unsafe extern "C" fn close(xlib: *mut XDisplay, _: *mut xlib::XExtCodes) -> c_int {
    afterglow_gl::guard((), || {
        let Some(display) = Display::find(xlib) else { return };
        let actions = std::mem::take(&mut *display.close_actions.lock());
        actions.into_iter().for_each(|action| action());
        OPEN.lock().retain(|other| other.xlib != xlib);
        *display.server.write() = None;
    });
    0
}
