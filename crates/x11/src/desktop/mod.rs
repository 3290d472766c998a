//! What this process adds to one X server. All of the program's connections to the server share it.

mod errands;
mod mailbox;
mod sheet;

use std::collections::HashMap;
use std::ffi::{CStr, CString};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use errands::Runner;
pub(crate) use mailbox::{Mail, Mailbox};
use once_cell::sync::OnceCell;
use parking_lot::Mutex;
pub(crate) use sheet::Sheet;

use crate::rewrite::{News, Records, Rewriter, Tracked, XDrawing};
use crate::{Picture, Plane};

/// The longest that one of the program's threads waits for one of ours.
const PATIENCE: Duration = Duration::from_secs(2);

/// Each with the number of connections to it.
static DESKTOPS: Mutex<Vec<(Arc<Desktop>, usize)>> = Mutex::new(Vec::new());

/// What presents frames in a window in the ordinary way.
pub(crate) trait FrameSource: Send + Sync {
    /// `None` if there has been none, or if one is being presented now.
    fn last_frame(&self) -> Option<Picture>;
}

/// A window that OpenGL draws in.
#[derive(Clone)]
pub(crate) struct GlWindow {
    pub source: Weak<dyn FrameSource>,
    /// If it has one, its frames go there and the compositor shows them.
    pub sheet: Option<Arc<Mutex<Sheet>>>,
}

/// No lock of it is held while a request goes out on the program's connection, since that may run the rewriter.
pub(crate) struct Desktop {
    /// The display's name, without a screen.
    pub name: CString,
    /// A child of `fork` starts afresh, since a thread that it lacks may hold these locks.
    process: u32,
    pub records: Mutex<Records>,
    pub gl_windows: Mutex<HashMap<u32, GlWindow>>,
    errands: Mutex<Runner>,
    /// Set once the program has made a window with an alias.
    compositor: OnceCell<Option<Arc<Mailbox>>>,
    /// The connections that hold a server grab, during which the compositor can do nothing.
    grabs: AtomicUsize,
}

impl Desktop {
    pub fn join(display_name: &CStr) -> Arc<Self> {
        let bytes = display_name.to_bytes();
        let number = bytes.iter().rposition(|&byte| byte == b':').unwrap_or(0);
        let len = bytes[number..].iter().position(|&byte| byte == b'.').map_or(bytes.len(), |dot| number + dot);
        let name = CString::new(&bytes[..len]).unwrap_or_default();
        let (process, mut desktops) = (std::process::id(), DESKTOPS.lock());
        if let Some((desktop, connections)) =
            desktops.iter_mut().find(|(desktop, _)| desktop.name == name && desktop.process == process)
        {
            *connections += 1;
            return desktop.clone();
        }
        let desktop = Arc::new(Self {
            errands: Mutex::new(Runner::new(name.clone())),
            name,
            process,
            records: Mutex::default(),
            gl_windows: Mutex::default(),
            compositor: OnceCell::new(),
            grabs: AtomicUsize::new(0),
        });
        desktops.push((desktop.clone(), 1));
        desktop
    }

    /// For a connection that is closing.
    pub fn leave(self: &Arc<Self>, rewriter: &Rewriter) {
        self.grabs.fetch_sub(rewriter.holds_grab().into(), Ordering::Relaxed);
        DESKTOPS.lock().retain_mut(|(desktop, connections)| {
            *connections -= usize::from(Arc::ptr_eq(desktop, self));
            if *connections == 0 {
                self.post(|mail| mail.stop = true);
            }
            *connections > 0
        });
    }

    pub fn has_compositor(&self) -> bool {
        self.compositor.get().is_some()
    }

    fn mailbox(&self) -> Option<&Mailbox> {
        self.compositor.get()?.as_deref().filter(|_| self.process == std::process::id())
    }

    fn post(&self, write: impl FnOnce(&mut Mail)) {
        if let Some(mailbox) = self.mailbox() {
            mailbox.post(write);
        }
    }

    fn is_grabbed(&self) -> bool {
        self.grabs.load(Ordering::Relaxed) > 0
    }

    /// Returns when the screen shows every frame so far, and with `after_requests` all that the server has done.
    pub fn settle(&self, after_requests: bool) {
        if let Some(mailbox) = self.mailbox().filter(|_| !self.is_grabbed()) {
            mailbox.settle(after_requests);
        }
    }

    /// For windows that the server has just created.
    pub fn admit_new_windows(&self) {
        self.post(|mail| mail.survey = true);
        self.settle(true);
    }

    /// Edits bytes that are about to be sent. `was_grabbed` says that the server has yet to see an ungrab.
    pub fn rewrite(
        self: &Arc<Self>,
        rewriter: &mut Rewriter,
        piece: &[u8],
        was_grabbed: bool,
        patch: impl FnMut(u64, u8),
    ) -> News {
        let (held_grab, mut errands) = (rewriter.holds_grab(), self.errands.lock());
        errands.is_blocked = was_grabbed || self.is_grabbed();
        let news = rewriter.feed(piece, &mut self.records.lock(), &mut *errands, patch);
        drop(errands);
        if news.new_window {
            self.compositor.get_or_init(|| self.start_compositor());
        }
        if news.survey || news.palette {
            self.post(|mail| (mail.survey, mail.palette) = (mail.survey | news.survey, mail.palette | news.palette));
        }
        if news.wait && !was_grabbed {
            self.settle(true);
        }
        self.grabs.fetch_add(rewriter.holds_grab().into(), Ordering::Relaxed);
        self.grabs.fetch_sub(held_grab.into(), Ordering::Relaxed);
        news
    }

    fn start_compositor(self: &Arc<Self>) -> Option<Arc<Mailbox>> {
        let mailbox = Mailbox::new().map(Arc::new).filter(|mailbox| {
            let (desktop, mailbox) = (self.clone(), mailbox.clone());
            crate::thread::spawn("afterglow-planes", move || crate::compose::run(&desktop, &mailbox))
        });
        if mailbox.is_none() {
            log::error!("cannot start a thread: overlay and colour-index windows will not be shown");
        }
        mailbox
    }

    /// Notes that OpenGL draws in a window, and returns its plane.
    pub fn attach(&self, window: u32, source: Weak<dyn FrameSource>) -> Plane {
        let plane = self.records.lock().windows.entry(window).or_insert(Tracked::ORDINARY).plane;
        let mut gl_windows = self.gl_windows.lock();
        let sheet = gl_windows.remove(&window).and_then(|old| old.sheet);
        let sheet = sheet.or_else(|| (plane != Plane::NORMAL).then(Arc::default));
        gl_windows.insert(window, GlWindow { source, sheet });
        drop(gl_windows);
        self.post(|mail| mail.survey = true);
        plane
    }

    /// A window with a sheet goes on showing it, until the compositor finds the window gone.
    pub fn detach(&self, window: u32, source: &Weak<dyn FrameSource>) {
        self.records.lock().drawn_on.remove(&window);
        let is_done = |it: &GlWindow| it.sheet.is_none() && it.source.ptr_eq(source);
        if self.gl_windows.lock().get(&window).is_some_and(is_done) {
            self.forget(window);
        }
    }

    pub fn forget(&self, window: u32) {
        self.gl_windows.lock().remove(&window);
        self.records.lock().windows.remove(&window);
    }

    pub fn sheet_of(&self, window: u32) -> Option<Arc<Mutex<Sheet>>> {
        self.compositor.get()?;
        self.gl_windows.lock().get(&window)?.sheet.clone()
    }

    pub fn sheets(&self) -> Vec<(u32, Arc<Mutex<Sheet>>)> {
        self.gl_windows.lock().iter().filter_map(|(&window, it)| Some((window, it.sheet.clone()?))).collect()
    }

    pub fn has_frame(&self, window: u32) -> bool {
        self.sheet_of(window).is_some_and(|sheet| !sheet.lock().is_blank())
    }

    /// Whether Xlib has drawn in a window or pixmap since the last call. Nothing is noted before the first.
    pub fn take_drawn_on(&self, drawable: u32) -> bool {
        self.records.lock().drawn_on.insert(drawable, false) == Some(true)
    }

    pub fn x_draws_in(&self, window: u32) -> bool {
        self.records.lock().windows.get(&window).is_some_and(|it| it.x_drawing != XDrawing::Never)
    }

    /// Has the compositor show what is now in the window's sheet.
    pub fn show(&self, window: u32, is_first_frame: bool, after_requests: bool) {
        if let Some(it) = self.records.lock().windows.get_mut(&window).filter(|it| it.x_drawing != XDrawing::Never) {
            it.x_drawing = XDrawing::BeforeFrame;
        }
        self.post(|mail| (mail.survey, mail.requests) = (mail.survey | is_first_frame, mail.requests | after_requests));
    }
}
