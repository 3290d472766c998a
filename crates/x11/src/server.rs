//! A connection to an X server: the program's, or one of our own.

use std::ffi::CStr;
use std::io::IoSlice;
use std::ops::Deref;
use std::os::fd::AsRawFd;
use std::sync::atomic::{AtomicBool, Ordering};

use once_cell::sync::OnceCell;
use x11rb::connection::{Connection, RequestConnection};
use x11rb::cookie::VoidCookie;
use x11rb::errors::ConnectionError;
use x11rb::protocol::shm::{self, ConnectionExt as _};
use x11rb::protocol::xproto::{
    ConnectionExt as _, CreateGCAux, CreateWindowAux, GetGeometryReply, Rectangle, Screen, WindowClass,
};
use x11rb::protocol::{composite, damage, shape};
use x11rb::x11_utils::ExtensionInformation;
use x11rb::xcb_ffi::XCBConnection;

use crate::area::Area;
use crate::{Error, Result};

pub struct Server {
    connection: XCBConnection,
    takes_descriptors: OnceCell<bool>,
    refused_segment: AtomicBool,
}

impl Deref for Server {
    type Target = XCBConnection;

    fn deref(&self) -> &XCBConnection {
        &self.connection
    }
}

/// Sends a request whose failure is of no interest: a window can go at any time.
pub(crate) trait Unchecked {
    fn unchecked(self) -> Result;
}

impl Unchecked for std::result::Result<VoidCookie<'_, XCBConnection>, ConnectionError> {
    fn unchecked(self) -> Result {
        self?.ignore_error();
        Ok(())
    }
}

pub(crate) fn size_of(geometry: &GetGeometryReply) -> [u32; 2] {
    [geometry.width.into(), geometry.height.into()]
}

impl Server {
    pub(crate) fn new(connection: XCBConnection) -> Self {
        Self { connection, takes_descriptors: OnceCell::new(), refused_segment: AtomicBool::new(false) }
    }

    /// Opens a connection of our own. This blocks while the server is grabbed, so the program's threads never do it.
    pub(crate) fn connect(name: &CStr) -> Result<Self> {
        XCBConnection::connect(Some(name)).map(|(connection, _)| Self::new(connection)).map_err(|_| Error::Closed)
    }

    /// Returns when the server has carried out every request so far.
    pub fn sync(&self) -> Result {
        self.get_input_focus()?.reply()?;
        Ok(())
    }

    pub fn new_id(&self) -> Result<u32> {
        Ok(self.generate_id()?)
    }

    pub(crate) fn geometry(&self, drawable: u32) -> Result<GetGeometryReply> {
        Ok(self.get_geometry(drawable)?.reply()?)
    }

    /// Whether each is a window or pixmap that exists, for the cost of one round trip.
    pub fn which_exist(&self, drawables: &[u32]) -> Vec<bool> {
        let cookies: Vec<_> = drawables.iter().map(|&drawable| self.get_geometry(drawable)).collect();
        cookies.into_iter().map(|cookie| cookie.is_ok_and(|cookie| cookie.reply().is_ok())).collect()
    }

    /// The number and description of the screen that has this root window.
    pub(crate) fn screen_of(&self, root: u32) -> Result<(usize, &Screen)> {
        self.setup().roots.iter().enumerate().find(|(_, screen)| screen.root == root).ok_or(Error::Refused)
    }

    /// A graphics context for drawables like this one, which sends no events.
    pub(crate) fn new_gc(&self, drawable: u32) -> Result<u32> {
        let gc = self.new_id()?;
        self.create_gc(gc, drawable, &CreateGCAux::new().graphics_exposures(0)).unchecked()?;
        Ok(gc)
    }

    /// An unmapped window that no window manager will touch. A background of `None` leaves what is on the screen.
    pub(crate) fn new_window(&self, screen: &Screen, parent: u32, area: Area, more: CreateWindowAux) -> Result<u32> {
        let (id, Rectangle { x, y, width, height }) = (self.new_id()?, area.into());
        let attributes = more.override_redirect(1).border_pixel(0).colormap(screen.default_colormap);
        let (depth, class, visual) = (screen.root_depth, WindowClass::INPUT_OUTPUT, screen.root_visual);
        self.create_window(depth, id, parent, x, y, width, height, 0, class, visual, &attributes).unchecked()?;
        Ok(id)
    }

    /// Whether windows can be kept off the screen and watched for drawing.
    pub(crate) fn can_redirect(&self) -> bool {
        [composite::X11_EXTENSION_NAME, damage::X11_EXTENSION_NAME, shape::X11_EXTENSION_NAME]
            .into_iter()
            .all(|name| self.extension(name).is_some())
    }

    pub fn extension(&self, name: &'static str) -> Option<ExtensionInformation> {
        self.extension_information(name).ok().flatten()
    }

    /// Sends an extension's request that has one argument, and returns all the words of its reply.
    pub fn query(&self, opcodes: [u8; 2], argument: u32) -> Result<Vec<u32>> {
        let request = [&opcodes[..], &2u16.to_ne_bytes(), &argument.to_ne_bytes()].concat();
        let reply = self.send_request_with_reply::<u8>(&[IoSlice::new(&request)], Vec::new())?.raw_reply()?;
        Ok(reply.as_chunks().0.iter().map(|&word| u32::from_ne_bytes(word)).collect())
    }

    /// Whether to try MIT-SHM. Only segments passed as descriptors are used: they have no name, so nobody else can
    /// attach them, they end with the process, and a proxy cannot lead to one on another machine.
    pub(crate) fn may_share_memory(&self) -> bool {
        let version = || self.shm_query_version().ok()?.reply().ok().map(|it| (it.major_version, it.minor_version));
        let check =
            || self.is_local() && self.extension(shm::X11_EXTENSION_NAME).is_some() && version() >= Some((1, 2));
        !self.refused_segment.load(Ordering::Relaxed) && *self.takes_descriptors.get_or_init(check)
    }

    pub(crate) fn stop_sharing_memory(&self) {
        log::info!("the X server refused shared memory: frames go through its socket");
        self.refused_segment.store(true, Ordering::Relaxed);
    }

    /// Sending a descriptor down any other kind of socket would break the connection.
    #[allow(unsafe_code)]
    fn is_local(&self) -> bool {
        let (mut domain, mut len) = (0, std::mem::size_of::<libc::c_int>() as libc::socklen_t);
        // SAFETY: `domain` is writable, and `len` is its size.
        let status = unsafe {
            libc::getsockopt(self.as_raw_fd(), libc::SOL_SOCKET, libc::SO_DOMAIN, (&raw mut domain).cast(), &mut len)
        };
        status == 0 && domain == libc::AF_UNIX
    }
}
