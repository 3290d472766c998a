//! Xlib's visuals, and private copies of them.

use parking_lot::Mutex;
use x11::xlib;

use super::aliases::alias_id;
use super::hooks::Hooks;
use crate::{Display, Tier, XDisplay, XVisualInfo};

/// A TrueColor, DirectColor or other visual of one screen.
#[derive(Clone, Copy, Debug)]
pub struct Visual {
    /// The address of Xlib's `Visual`, which tells a private copy from its original.
    address: usize,
    record: Record,
    pub screen: usize,
    pub depth: u8,
}

#[derive(Clone, Copy, Debug)]
struct Record(xlib::Visual);

// SAFETY: its one pointer, to extension data, is never followed.
unsafe impl Send for Record {}
// SAFETY: as for `Send`.
unsafe impl Sync for Record {}

/// Each is boxed so that it never moves.
#[derive(Default)]
#[allow(clippy::vec_box)]
pub(super) struct PrivateVisuals(Mutex<Vec<Box<Record>>>);

impl Visual {
    pub fn id(&self) -> u32 {
        self.record.0.visualid as u32
    }

    /// As the core protocol numbers it.
    pub fn class(&self) -> u32 {
        self.record.0.class as u32
    }

    /// Whether `info` came from this very visual, rather than from another with its id.
    pub fn is_source_of(&self, info: &XVisualInfo) -> bool {
        info.visual.addr() == self.address
    }

    pub fn info(&self) -> XVisualInfo {
        let record = &self.record.0;
        XVisualInfo {
            visual: std::ptr::with_exposed_provenance_mut(self.address),
            visualid: record.visualid,
            screen: self.screen as _,
            depth: self.depth.into(),
            class: record.class,
            red_mask: record.red_mask,
            green_mask: record.green_mask,
            blue_mask: record.blue_mask,
            colormap_size: record.map_entries,
            bits_per_rgb: record.bits_per_rgb,
        }
    }
}

/// # Safety
/// `start` points to `len` values that outlive the result, unless `len` is not above 0.
pub(super) unsafe fn list<'a, T>(start: *const T, len: i32) -> &'a [T] {
    // SAFETY: the caller's promise.
    if len > 0 { unsafe { std::slice::from_raw_parts(start, len as usize) } } else { &[] }
}

/// # Safety
/// The depth is one of this screen of an open display.
unsafe fn visuals_of(depth: &xlib::Depth, screen: usize) -> Vec<Visual> {
    let describe = |visual: &xlib::Visual| {
        let address = std::ptr::from_ref(visual).expose_provenance();
        Visual { address, record: Record(*visual), screen, depth: depth.depth as u8 }
    };
    // SAFETY: Xlib keeps the list until the display is closed.
    unsafe { list(depth.visuals, depth.nvisuals) }.iter().map(describe).collect()
}

impl Display {
    /// The server's visuals for a screen, with the default first.
    pub fn visuals(&self, screen: usize) -> Vec<Visual> {
        let Some(display) = self.open_xlib().filter(|_| screen < self.screen_count()) else { return Vec::new() };
        let added = self.all_added_visuals(screen);
        // SAFETY: the display is open and has this screen, and Xlib keeps its lists until it is closed.
        let (default, mut visuals): (_, Vec<_>) = unsafe {
            let record = &*xlib::XScreenOfDisplay(display, screen as _);
            (
                record.root_visual,
                list(record.depths, record.ndepths).iter().flat_map(|it| visuals_of(it, screen)).collect(),
            )
        };
        visuals.retain(|visual| added.iter().all(|other| other.address != visual.address));
        visuals.sort_by_key(|visual| visual.address != default.addr());
        visuals
    }

    /// The visual for each kind on offer, where the screen has it.
    pub fn added_visuals(&self, screen: usize) -> impl Iterator<Item = Option<Visual>> {
        let added = self.all_added_visuals(screen);
        (0..).map(move |place| added.iter().find(|visual| visual.id() == alias_id(screen, place)).copied())
    }

    fn all_added_visuals(&self, screen: usize) -> Vec<Visual> {
        let Some((hooks, display)) = self.hooked().filter(|_| screen < self.screen_count()) else { return Vec::new() };
        // SAFETY: the display is open and has this screen.
        unsafe { hooks.added_depth(display, screen as _).map(|depth| visuals_of(&depth, screen)).unwrap_or_default() }
    }

    fn hooked(&self) -> Option<(&Hooks, *mut XDisplay)> {
        self.hooks.as_deref().zip(self.open_xlib())
    }

    /// For when the program is given an added visual of this tier, and so may make a window with it.
    pub fn expect_added_visual(&self, tier: Tier) {
        if let Some((hooks, display)) = self.hooked() {
            // SAFETY: the display is open, and this is a call from the program.
            unsafe { hooks.expect_aliases(display, tier) };
        }
    }

    /// Takes the PseudoColor visuals off Xlib's list, until the program shows an interest in the added ones.
    pub fn withdraw_index_visuals(&self) {
        if let Some((hooks, display)) = self.hooked() {
            // SAFETY: the display is open, and this is a call from the program.
            unsafe { hooks.withdraw_indices(display) };
        }
    }

    /// A visual with the same id at an address of its own, for when the server has too few to tell our configs apart.
    pub fn private_copy(&self, visual: &Visual) -> Visual {
        let record = Box::new(Record(xlib::Visual { ext_data: std::ptr::null_mut(), ..visual.record.0 }));
        let mut copies = self.private_visuals.0.lock();
        copies.push(record);
        Visual { address: std::ptr::from_ref(&copies[copies.len() - 1].0).expose_provenance(), ..*visual }
    }
}
