//! Showing a drawable's frames in an X window or pixmap.

mod chain;
mod front;
mod ledger;
mod stereo;
mod watch;

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};

use afterglow_gl::{Frame, Presenter, Surface};
use chain::Chain;
use parking_lot::Mutex;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt as _, WindowClass};

use crate::area::Area;
use crate::format::PixelFormat;
use crate::image::{Destination, read_colors};
use crate::server::size_of;
use crate::{Display, Error, Result};

/// Rows of `0xAARRGGBB`, or of colour indices, top row first.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub size: [u32; 2],
    pub pixels: Vec<u32>,
}

/// The presenter of a window or pixmap. Clones are handles to the same one.
#[derive(Clone)]
pub struct Output(Arc<Shared>);

struct Shared {
    display: Arc<Display>,
    destination: Destination,
    screen: usize,
    /// A pixmap has none.
    visual: Option<u32>,
    swap_interval: AtomicU32,
    /// The tick of the refresh clock at the last paced swap.
    last_swap: AtomicU64,
    state: Mutex<State>,
}

struct State {
    chain: Chain,
    size: [u32; 2],
    /// The size has just been learnt, so the question that follows need not go to the server.
    size_is_fresh: bool,
    is_gone: bool,
    has_front: bool,
    /// X has drawn something that the front buffer should take in.
    x_has_drawn: bool,
}

impl Output {
    /// For a window or a pixmap: see [`Self::is_window`].
    pub fn new(display: Arc<Display>, drawable: u32) -> Result<Self> {
        let server = display.server()?;
        let (geometry, attributes) = (server.get_geometry(drawable)?, server.get_window_attributes(drawable)?);
        let (geometry, attributes) = (geometry.reply(), attributes.reply().ok());
        let geometry = geometry?;
        if attributes.as_ref().is_some_and(|attributes| attributes.class == WindowClass::INPUT_ONLY) {
            return Err(Error::Unsupported);
        }
        let visual = attributes.map(|attributes| attributes.visual);
        let (screen, description) = server.screen_of(geometry.root)?;
        let format = PixelFormat::of(server.setup(), description, geometry.depth, visual)?;
        let destination = Destination { drawable, gc: server.new_gc(drawable)?, format };
        drop(server);
        let chain = Chain::new(display.clone(), destination, visual.is_some());
        let (size, x_has_drawn) = (size_of(&geometry), visual.is_none());
        let state = State { chain, size, size_is_fresh: false, is_gone: false, has_front: false, x_has_drawn };
        let (swap_interval, last_swap, state) = (AtomicU32::new(0), AtomicU64::new(0), Mutex::new(state));
        Ok(Self(Arc::new(Shared { display, destination, screen, visual, swap_interval, last_swap, state })))
    }

    /// A handle for another set of buffers, whose front starts as what is being shown.
    pub fn for_new_buffers(&self) -> Self {
        self.0.state.lock().has_front = false;
        self.clone()
    }

    pub fn id(&self) -> u32 {
        self.0.destination.drawable
    }

    pub fn is_window(&self) -> bool {
        self.0.visual.is_some()
    }

    pub fn screen(&self) -> usize {
        self.0.screen
    }

    pub fn depth(&self) -> u8 {
        self.0.destination.format.depth
    }

    /// The id of a window's visual.
    pub fn visual(&self) -> Option<u32> {
        self.0.visual
    }

    /// The size when it was last learnt.
    pub fn known_size(&self) -> [u32; 2] {
        self.0.state.lock().size
    }

    /// Asks the server. A pixmap is taken to live on, as it does for as long as a GLX pixmap refers to it.
    pub fn query_size(&self) -> Result<[u32; 2]> {
        let mut state = self.0.state.lock();
        if self.is_window() {
            let size = state.chain.query_size();
            state.note(size)?;
        }
        Ok(state.size)
    }

    /// Lets the next [`Presenter::size`] answer with [`Self::known_size`].
    pub fn reuse_size(&self) {
        self.0.state.lock().size_is_fresh = true;
    }

    /// Whether the window has been found to be destroyed.
    pub fn is_gone(&self) -> bool {
        self.0.state.lock().is_gone
    }

    pub fn swap_interval(&self) -> u32 {
        self.0.swap_interval.load(Ordering::Relaxed)
    }

    /// The least number of refreshes between swaps. It starts at 0, which does not wait.
    pub fn set_swap_interval(&self, interval: u32) {
        self.0.swap_interval.store(interval, Ordering::Relaxed);
    }

    /// Makes the next load of the front buffer take in what X has drawn.
    pub fn expect_x_drawing(&self) {
        self.0.state.lock().x_has_drawn = true;
    }

    /// The last frame that was presented.
    pub fn last_picture(&self) -> Option<Picture> {
        self.0.state.lock().chain.last_picture()
    }

    fn pace(&self) {
        let interval = self.swap_interval();
        if interval > 0 {
            // A late frame goes at once: waiting for the next tick would halve the rate of a program that is a
            // little too slow, and this clock cannot prevent tearing anyway.
            let clock = self.0.display.refresh_clock(self.0.screen);
            clock.wait_for(self.0.last_swap.load(Ordering::Relaxed) + u64::from(interval));
            self.0.last_swap.store(clock.count(), Ordering::Relaxed);
        }
    }

    fn read_back(&self) -> Result<Picture> {
        let (server, Destination { drawable, format, .. }) = (self.0.display.server()?, self.0.destination);
        let size = size_of(&server.geometry(drawable)?);
        Ok(Picture { size, pixels: read_colors(&server, drawable, &format, Area::of_size(size))? })
    }
}

impl State {
    fn note(&mut self, size: Result<[u32; 2]>) -> Result {
        self.is_gone |= size == Err(Error::Refused);
        self.size = size?;
        Ok(())
    }
}

impl Presenter for Output {
    fn size(&self) -> Option<[u32; 2]> {
        let is_fresh = std::mem::take(&mut self.0.state.lock().size_is_fresh);
        if is_fresh { Some(self.known_size()) } else { self.query_size().ok() }
    }

    fn present(&self, frame: &mut Frame) {
        if frame.is_swap {
            self.pace();
        }
        let mut state = self.0.state.lock();
        let size = state.chain.present(frame.left.size(), &mut |canvas| stereo::resolve(frame, canvas));
        if let Err(error) = state.note(size) {
            log::warn!("cannot show a frame in drawable {:#x}: {error}", self.0.destination.drawable);
        }
        state.size_is_fresh = true;
    }

    fn load_front(&self, surface: &Surface) {
        let mut state = self.0.state.lock();
        let (is_new, x_has_drawn) =
            (!std::mem::replace(&mut state.has_front, true), std::mem::take(&mut state.x_has_drawn));
        let last = state.chain.last_picture();
        drop(state);
        if let (true, Some(last)) = (is_new, &last) {
            front::load(surface, last, None);
        }
        if let Some(shown) = x_has_drawn.then(|| self.read_back().ok()).flatten() {
            front::load(surface, &shown, last.as_ref().map(|last| (last, &self.0.destination.format)));
        }
    }

    fn wait(&self) {
        self.0.state.lock().chain.wait();
    }

    fn shown(&self) -> Option<([u32; 2], Vec<u32>)> {
        let picture = self.read_back().ok().or_else(|| self.last_picture())?;
        Some((picture.size, picture.pixels))
    }
}
