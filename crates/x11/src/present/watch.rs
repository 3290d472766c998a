//! Hearing when a window loses pixels.
//!
//! Selecting events on the program's connection would replace its own selection, so this takes one of our own.

use std::ffi::CString;
use std::sync::Arc;

use once_cell::sync::OnceCell;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ChangeWindowAttributesAux, ConnectionExt as _, EventMask};

use crate::{Result, Server};

pub(super) struct Watch {
    server: Arc<OnceCell<Server>>,
    has_reported: bool,
}

impl Watch {
    /// Connecting blocks while the program holds a server grab, so a thread that ends at once does it.
    pub fn start(display_name: CString, window: u32) -> Self {
        let server = Arc::new(OnceCell::new());
        let slot = server.clone();
        let connect = move || -> Result<Server> {
            let server = Server::connect(&display_name)?;
            let events = ChangeWindowAttributesAux::new().event_mask(EventMask::EXPOSURE | EventMask::STRUCTURE_NOTIFY);
            server.change_window_attributes(window, &events)?.check()?;
            Ok(server)
        };
        crate::thread::spawn("afterglow-watch", move || _ = slot.get_or_try_init(connect));
        Self { server, has_reported: false }
    }

    /// Whether the window is known to have kept every pixel since the last call. Never blocks.
    pub fn is_intact(&mut self) -> bool {
        let Some(server) = self.server.get() else { return false };
        let mut is_intact = std::mem::replace(&mut self.has_reported, true);
        loop {
            match server.poll_for_raw_event() {
                Ok(Some(_)) => is_intact = false,
                Ok(None) => return is_intact,
                Err(_) => return false,
            }
        }
    }
}
