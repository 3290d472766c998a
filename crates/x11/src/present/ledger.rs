//! Deciding how much of a frame must be sent.
//!
//! Only what has changed is sent, when the window surely still shows the rest. That takes three things: the
//! program has made no request since our last, the server has reported no exposure, and a whole frame went out
//! lately, which bounds the life of anything that another client draws.

use std::ffi::CStr;
use std::time::{Duration, Instant};

use afterglow_gl::CanvasContents;

use super::watch::Watch;
use crate::area::Area;

const WHOLE_FRAME_PERIOD: Duration = Duration::from_millis(100);
/// A second connection is worth opening once this many pixels could have been saved.
const PIXELS_WORTH_WATCHING: usize = 16 << 20;

pub(super) struct Ledger {
    /// A pixmap has no exposures to tell us when to start afresh, so it always gets whole frames.
    window: Option<u32>,
    shown: CanvasContents,
    last_whole_frame: Instant,
    could_have_saved: usize,
    watch: Option<Watch>,
    pub is_disturbed: bool,
}

/// Where two pictures of one size may differ.
pub(crate) fn changes(old: &CanvasContents, new: &CanvasContents, size: [u32; 2]) -> Vec<Area> {
    if [old, new].contains(&&CanvasContents::default()) {
        return vec![Area::of_size(size)];
    }
    new.difference(old).iter().map(|rect| Area::from_surface(rect, size)).filter(|area| !area.is_empty()).collect()
}

impl Ledger {
    pub fn new(window: Option<u32>) -> Self {
        let (shown, last_whole_frame) = (CanvasContents::default(), Instant::now());
        Self { window, shown, last_whole_frame, could_have_saved: 0, watch: None, is_disturbed: true }
    }

    /// The next frame will be sent whole.
    pub fn forget(&mut self) {
        self.shown = CanvasContents::default();
    }

    /// The areas to send so that the drawable shows `contents`.
    pub fn settle(&mut self, display_name: &CStr, contents: &CanvasContents, size: [u32; 2]) -> Vec<Area> {
        let whole = Area::of_size(size);
        let is_intact = self.watch.as_mut().is_some_and(Watch::is_intact);
        let is_current =
            !std::mem::take(&mut self.is_disturbed) && self.last_whole_frame.elapsed() < WHOLE_FRAME_PERIOD;
        let changed = if is_current { changes(&self.shown, contents, size) } else { vec![whole] };
        self.shown.clone_from(contents);
        let saved = whole.pixels().saturating_sub(changed.iter().map(Area::pixels).sum());
        if saved > whole.pixels() / 4 {
            if is_intact {
                return changed;
            }
            self.could_have_saved = self.could_have_saved.saturating_add(saved);
            if let (Some(window), None, PIXELS_WORTH_WATCHING..) = (self.window, &self.watch, self.could_have_saved) {
                self.watch = Some(Watch::start(display_name.to_owned(), window));
            }
        }
        self.last_whole_frame = Instant::now();
        vec![whole]
    }
}
