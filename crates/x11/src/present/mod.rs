//! Showing a drawable's frames in an X window or pixmap.

mod chain;
mod front;
mod ledger;
mod stereo;
mod watch;

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};
use std::sync::{Arc, Weak};

use afterglow_gl::{Canvas, Frame, Presenter, Rect, Surface};
use chain::Chain;
pub(crate) use ledger::changes;
use parking_lot::{Mutex, MutexGuard};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt as _, WindowClass};

use crate::desktop::{Desktop, FrameSource, Sheet};
use crate::format::PixelFormat;
use crate::image::Destination;
use crate::server::size_of;
use crate::{Display, Error, Picture, Plane, Result};

/// The presenter of a window or pixmap. Clones are handles to the same one.
#[derive(Clone)]
pub struct Output(Arc<Shared>);

struct Shared {
    display: Arc<Display>,
    destination: Destination,
    screen: usize,
    /// A pixmap has none.
    visual: Option<u32>,
    plane: Plane,
    swap_interval: AtomicU32,
    /// The tick of the refresh clock at the last paced swap.
    last_swap: AtomicU64,
    state: Arc<Mutex<State>>,
}

struct State {
    chain: Chain,
    /// Where the last frame is, if the compositor showed it.
    sheet: Option<Arc<Mutex<Sheet>>>,
    size: [u32; 2],
    /// The size has just been learnt, so the question that follows need not go to the server.
    size_is_fresh: bool,
    /// The last few that the program has used at this size.
    viewports: Vec<Rect>,
    is_gone: bool,
    has_front: bool,
    /// X has drawn something that the front buffer should take in.
    x_has_drawn: bool,
}

fn source_of(state: &Arc<Mutex<State>>) -> Weak<dyn FrameSource> {
    Arc::<Mutex<State>>::downgrade(state)
}

impl FrameSource for Mutex<State> {
    fn last_frame(&self) -> Option<Picture> {
        self.try_lock()?.last_picture()
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        if let Some(desktop) = self.display.desktop() {
            desktop.detach(self.destination.drawable, &source_of(&self.state));
        }
        self.state.lock().chain.close();
    }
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
        let state = State {
            chain,
            sheet: None,
            size,
            size_is_fresh: false,
            viewports: Vec::new(),
            is_gone: false,
            has_front: false,
            x_has_drawn,
        };
        let (swap_interval, last_swap, state) = (AtomicU32::new(0), AtomicU64::new(0), Arc::new(Mutex::new(state)));
        let desktop = display.desktop().filter(|_| visual.is_some());
        let plane = desktop.map_or(Plane::NORMAL, |desktop| desktop.attach(drawable, source_of(&state)));
        let visual = desktop.and_then(|desktop| desktop.records.lock().visual_of(drawable)).or(visual);
        Ok(Self(Arc::new(Shared { display, destination, screen, visual, plane, swap_interval, last_swap, state })))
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
        self.0.state.lock().last_picture()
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

    fn desktop(&self) -> Option<&Arc<Desktop>> {
        self.0.display.desktop()
    }

    /// Whether Xlib has drawn here since the last frame, or since the front buffer took its drawing in.
    fn take_drawn_on(&self) -> bool {
        self.desktop().is_some_and(|desktop| desktop.take_drawn_on(self.id()))
    }

    fn sheet(&self) -> Option<Arc<Mutex<Sheet>>> {
        self.desktop()?.sheet_of(self.id())
    }

    /// Gives a frame to the compositor if it shows this window, and otherwise to the server. Returns the size.
    fn show(&self, state: &mut State, frame: &mut Frame) -> Result<[u32; 2]> {
        let size = frame.left.size();
        let draw = &mut |canvas: &mut Canvas| stereo::resolve(frame, canvas);
        // A round trip puts the frame after all that the program has asked of Xlib, which may end the sheet's use.
        let must_ask = self.sheet().is_some() && !state.chain.is_settled();
        let actual_size = if must_ask { state.chain.query_size()? } else { state.size };
        let (Some(sheet), Some(desktop)) = (self.sheet(), self.desktop()) else {
            state.sheet = None;
            return state.chain.present(size, draw);
        };
        let mut locked = state.sheet.insert(sheet).lock();
        let is_first_frame = locked.is_blank();
        locked.draw(size, draw)?;
        MutexGuard::unlock_fair(locked);
        desktop.show(self.id(), is_first_frame, state.chain.pass_over());
        Ok(actual_size)
    }
}

impl State {
    fn last_picture(&self) -> Option<Picture> {
        let Some(sheet) = &self.sheet else { return self.chain.last_picture() };
        let picture = &sheet.lock().picture;
        Picture::copy_of(&picture.pixels, picture.size[0] as usize, picture.size)
    }

    fn note(&mut self, size: Result<[u32; 2]>) -> Result {
        self.is_gone |= size == Err(Error::Refused);
        if std::mem::replace(&mut self.size, size?) != self.size {
            self.viewports.clear();
        }
        Ok(())
    }
}

impl Presenter for Output {
    fn size(&self) -> Option<[u32; 2]> {
        let is_fresh = std::mem::take(&mut self.0.state.lock().size_is_fresh);
        if is_fresh { Some(self.known_size()) } else { self.query_size().ok() }
    }

    /// Asking would wait for the server to copy the last frame, and a familiar viewport is no answer to a resize.
    fn size_for_viewport(&self, viewport: Rect) -> Option<[u32; 2]> {
        const VIEWPORTS_KEPT: usize = 16;
        let mut state = self.0.state.lock();
        if !state.viewports.contains(&viewport) {
            state.viewports.truncate(VIEWPORTS_KEPT - 1);
            state.viewports.insert(0, viewport);
        } else if state.chain.is_settled() {
            return Some(state.size);
        }
        drop(state);
        self.query_size().ok()
    }

    fn present(&self, frame: &mut Frame) {
        if frame.is_swap {
            self.pace();
        }
        let mut state = self.0.state.lock();
        let size = self.show(&mut state, frame);
        if let Err(error) = state.note(size) {
            log::warn!("cannot show a frame in drawable {:#x}: {error}", self.0.destination.drawable);
        }
        (state.size_is_fresh, state.x_has_drawn) = (true, false);
        self.take_drawn_on();
    }

    fn has_been_drawn_on(&self) -> bool {
        let mut state = self.0.state.lock();
        state.x_has_drawn |= self.take_drawn_on();
        state.x_has_drawn
    }

    fn load_front(&self, surface: &Surface) {
        let mut state = self.0.state.lock();
        let (is_new, x_has_drawn) =
            (!std::mem::replace(&mut state.has_front, true), std::mem::take(&mut state.x_has_drawn));
        let last = state.last_picture();
        drop(state);
        if let (true, Some(last)) = (is_new, &last) {
            front::load(surface, last, None);
        }
        if x_has_drawn {
            _ = self.load_x_drawing(surface, last);
            self.take_drawn_on();
        }
    }

    fn wait(&self) {
        let mut state = self.0.state.lock();
        state.chain.wait();
        if let Some(desktop) = self.desktop().filter(|desktop| desktop.has_compositor()) {
            // An ordinary frame reaches an overlay's pane as any other drawing does.
            let after_requests =
                state.chain.is_disturbed() && state.chain.query_size().is_ok() || state.sheet.is_none();
            drop(state);
            desktop.settle(after_requests);
        }
    }

    fn shown(&self) -> Option<([u32; 2], Vec<u32>)> {
        self.wait();
        let picture = self.read_colors().ok().or_else(|| self.last_picture())?;
        Some((picture.size, picture.pixels))
    }
}
