//! Adding visuals to Xlib's description of a screen, where `XGetVisualInfo` finds them.

use x11::xlib;

use super::visuals::list;
use crate::rewrite::{Alias, CELLS};
use crate::{PixelKind, Tier, VisualKind};

/// Above the ids that a server gives its own resources, and below those of any client.
const FIRST_ID: u32 = 0x3_0000;
const IDS_PER_SCREEN: u32 = 0x100;

/// The id of the visual at this place among those on offer.
pub(super) fn alias_id(screen: usize, place: usize) -> u32 {
    FIRST_ID + screen as u32 * IDS_PER_SCREEN + place as u32
}

/// A copy that Xlib can free.
fn for_xlib<T: Copy>(values: &[T]) -> Option<*mut T> {
    // SAFETY: the block is large enough for the values, and aligned for any C type.
    unsafe {
        let block = std::ptr::NonNull::new(libc::malloc(size_of_val(values)))?.cast::<T>().as_ptr();
        block.copy_from_nonoverlapping(values.as_ptr(), values.len());
        Some(block)
    }
}

/// They go, by tier, in a last `Depth` of their own, so that a search for the first match finds a real visual.
///
/// # Safety
/// `screen` is one of an open display that no other thread is using.
pub(super) unsafe fn add(screen: &mut xlib::Screen, number: usize, kinds: &[VisualKind]) -> Option<Vec<Alias>> {
    // SAFETY: Xlib keeps these until the display is closed.
    let (depths, default) = unsafe { (list(screen.depths, screen.ndepths), screen.root_visual.as_ref()?) };
    let alike = depths.iter().filter(|depth| depth.depth == screen.root_depth);
    // SAFETY: as above.
    let mut alike = alike.flat_map(|depth| unsafe { list(depth.visuals, depth.nvisuals) });
    let direct_color = alike.find(|visual| visual.class == xlib::DirectColor);
    let true_color = Some(default).filter(|visual| visual.class == xlib::TrueColor && screen.root_depth > 8)?;
    let describe = |(place, kind): (usize, &VisualKind)| {
        let real = if kind.is_direct_color { direct_color? } else { true_color };
        let (id, masks) = (alias_id(number, place), [real.red_mask, real.green_mask, real.blue_mask]);
        let mut visual = xlib::Visual { ext_data: std::ptr::null_mut(), visualid: id.into(), ..*real };
        if kind.plane.pixels == PixelKind::Index {
            (visual.class, visual.map_entries, visual.bits_per_rgb) = (xlib::PseudoColor, CELLS as _, 8);
            [visual.red_mask, visual.green_mask, visual.blue_mask] = [0; 3];
        }
        let (root, real, masks) = (screen.root as u32, real.visualid as u32, masks.map(|mask| mask as u32));
        Some((visual, Alias { id, plane: kind.plane, tier: kind.tier, root, real, masks }))
    };
    let mut described: Vec<_> = kinds.iter().enumerate().filter_map(describe).collect();
    described.sort_by_key(|(_, alias)| alias.tier);
    let (visuals, aliases): (Vec<_>, Vec<_>) = described.into_iter().unzip();
    let added = xlib::Depth { depth: screen.root_depth, nvisuals: visuals.len() as _, visuals: for_xlib(&visuals)? };
    let old = std::mem::replace(&mut screen.depths, for_xlib(&[depths, &[added]].concat())?);
    screen.ndepths += 1;
    // SAFETY: Xlib allocated the list with `malloc`, and only the screen pointed to it.
    unsafe { libc::free(old.cast()) };
    Some(aliases)
}

/// The depth that `add` made for a screen, if it made one.
///
/// # Safety
/// `screen` is one of an open display, and `aliases` are all that `add` gave for the display.
pub(super) unsafe fn shelf<'a>(screen: &'a mut xlib::Screen, aliases: &[Alias]) -> Option<Shelf<'a>> {
    let own = aliases.iter().filter(|alias| xlib::Window::from(alias.root) == screen.root);
    let tiers: Vec<_> = own.map(|alias| alias.tier).collect();
    // SAFETY: the caller's promise.
    (!tiers.is_empty()).then(|| Shelf { depth: unsafe { &mut *screen.depths.add(screen.ndepths as usize - 1) }, tiers })
}

pub(super) struct Shelf<'a> {
    depth: &'a mut xlib::Depth,
    /// Of each visual that the depth has room for.
    tiers: Vec<Tier>,
}

impl Shelf<'_> {
    pub fn list_up_to(&mut self, tier: Tier) {
        self.depth.nvisuals = self.tiers.partition_point(|&own| own <= tier) as _;
    }

    /// As if all of its visuals were listed.
    pub fn whole_depth(&self) -> xlib::Depth {
        xlib::Depth { nvisuals: self.tiers.len() as _, ..*self.depth }
    }
}
