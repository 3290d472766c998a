//! A window that the server draws off the screen, and our copy of its pixels.

use afterglow_pixel::zeroed_vec;
use x11rb::protocol::composite::{ConnectionExt as _, Redirect};
use x11rb::protocol::damage::{ConnectionExt as _, ReportLevel};
use x11rb::protocol::xproto::{
    AtomEnum, BackPixmap, ChangeGCAux, ChangeWindowAttributesAux, ConnectionExt as _, CreateWindowAux, FillStyle,
    Rectangle, Screen,
};

use super::survey::Node;
use crate::area::Area;
use crate::format::PixelFormat;
use crate::image::{Image, read_rows};
use crate::plane::key_of;
use crate::region::Region;
use crate::server::{Unchecked, size_of};
use crate::{Picture, Plane, Result, Server};

/// Positions count from the window's corner, inside its border.
pub(super) struct Mirror {
    window: u32,
    pub plane: Plane,
    pub is_hidden: bool,
    format: PixelFormat,
    /// How it was redirected, and its damage object. The root's background has neither.
    redirection: Option<(Redirect, u32)>,
    has_our_background: bool,
    /// A window has none while it is not viewable.
    pixmap: Option<u32>,
    /// With the border.
    bounds: Area,
    /// As [`Plane::mark`] leaves them. They are not fetched until they are needed.
    marks: Picture,
    stale: Region,
    /// Outside it, the marks are known to be the key.
    marked: Region,
}

impl Mirror {
    fn blank(window: u32, plane: Plane, format: PixelFormat) -> Self {
        Self {
            window,
            plane,
            is_hidden: false,
            format,
            redirection: None,
            has_our_background: false,
            pixmap: None,
            bounds: Area::default(),
            marks: Picture::default(),
            stale: Region::default(),
            marked: Region::default(),
        }
    }

    /// A window that is not hidden stays on the screen, but keeps the pixels that others cover.
    pub fn new(server: &Server, window: u32, plane: Plane, format: PixelFormat, is_hidden: bool) -> Result<Self> {
        // Only one client may hide a window, and a compositing manager has done so for every top-level one. That
        // does no harm: it keeps the windows beneath as well, and our pane covers this one.
        let could_hide = is_hidden && server.composite_redirect_window(window, Redirect::MANUAL)?.check().is_ok();
        let update = if could_hide { Redirect::MANUAL } else { Redirect::AUTOMATIC };
        if !could_hide {
            if is_hidden {
                log::info!(
                    "a compositing manager owns window {window:#x}: its raw pixels may show for a moment as it moves"
                );
            }
            server.composite_redirect_window(window, update).unchecked()?;
        }
        let damage = server.new_id()?;
        server.damage_create(damage, window, ReportLevel::RAW_RECTANGLES).unchecked()?;
        Ok(Self { is_hidden, redirection: Some((update, damage)), ..Self::blank(window, plane, format) })
    }

    /// The root cannot be redirected, but a window that nobody sees can borrow its background.
    pub fn of_background(server: &Server, screen: &Screen, format: PixelFormat) -> Result<Self> {
        let (bounds, pixmap) = (Area::of_size(size_of(&server.geometry(screen.root)?)), server.new_id()?);
        let attributes = CreateWindowAux::new().background_pixmap(BackPixmap::PARENT_RELATIVE);
        let probe = server.new_window(screen, screen.root, bounds, attributes)?;
        if server.composite_redirect_window(probe, Redirect::MANUAL)?.check().is_ok() {
            super::pane::let_input_through(server, probe)?;
            server.map_window(probe).unchecked()?;
            server.composite_name_window_pixmap(probe, pixmap).unchecked()?;
        } else {
            copy_wallpaper(server, screen, pixmap, bounds.into())?;
        }
        server.destroy_window(probe).unchecked()?;
        Ok(Self {
            pixmap: Some(pixmap),
            bounds,
            stale: bounds.into(),
            ..Self::blank(screen.root, Plane::NORMAL, format)
        })
    }

    /// Puts the key wherever Xlib has not drawn. Otherwise the pixmap would start as a copy of the screen.
    pub fn start_clear(&mut self, server: &Server, has_background: bool, has_frame: bool) -> Result {
        if !has_background {
            self.has_our_background = true;
            let background = ChangeWindowAttributesAux::new().background_pixel(key_of(&self.format));
            server.change_window_attributes(self.window, &background).unchecked()?;
        }
        match (has_frame, has_background) {
            (true, _) => self.fill_with_key(server),
            (false, false) => server.clear_area(true, self.window, 0, 0, 0, 0).unchecked(),
            (false, true) => Ok(()),
        }
    }

    fn fill_with_key(&self, server: &Server) -> Result {
        let gc = server.new_gc(self.window)?;
        server.change_gc(gc, &ChangeGCAux::new().foreground(key_of(&self.format))).unchecked()?;
        server.poly_fill_rectangle(self.window, gc, &[self.bounds.into()]).unchecked()?;
        server.free_gc(gc).unchecked()
    }

    /// The server gives a window a new pixmap whenever it is mapped or resized.
    pub fn follow(&mut self, server: &Server, node: &Node) -> Result {
        if let Some(old) = self.pixmap.take() {
            server.free_pixmap(old).unchecked()?;
        }
        let mut bounds = Area::default();
        if !node.region.is_empty() {
            let pixmap = *self.pixmap.insert(server.new_id()?);
            server.composite_name_window_pixmap(node.id, pixmap).unchecked()?;
            bounds = Area::of_size(node.area.size()).with_border(node.border);
        }
        if std::mem::replace(&mut self.bounds, bounds) != bounds {
            (self.marks, self.stale, self.marked) = (Picture::default(), bounds.into(), Region::default());
        }
        Ok(())
    }

    pub fn note_damage(&mut self, area: Area) {
        self.stale.grow(area.intersect(&self.bounds));
    }

    pub fn bounds(&self) -> Area {
        self.bounds
    }

    /// Fetches what is stale within `wanted`, and returns where that was.
    pub fn refresh(&mut self, server: &Server, scratch: &mut Option<Image>, wanted: Area) -> Result<Region> {
        let (due, Some(pixmap)) = (self.stale.within(wanted), self.pixmap) else { return Ok(Region::default()) };
        let (size, corner) = (self.bounds.size(), self.bounds.corner());
        if !due.is_empty() && self.marks.size != size {
            self.marks = Picture { size, pixels: zeroed_vec(self.bounds.pixels())? };
        }
        if !due.is_empty() && server.may_share_memory() && scratch.as_ref().is_none_or(|image| !image.holds(size)) {
            let side = |axis: usize| scratch.as_ref().map_or(0, |image| image.size()[axis]).max(size[axis]);
            if let Some(old) = scratch.replace(Image::new(server, [side(0), side(1)])?) {
                old.release(server);
            }
        }
        for area in due.areas() {
            let (place, mut any_marks) = (area.relative_to(corner), 0);
            let take = |y, row: &mut [u32]| {
                self.plane.mark(&self.format, row);
                any_marks = row.iter().fold(any_marks, |any, mark| any | mark);
                self.marks.pixels[place.span(y, size[0] as usize)].copy_from_slice(row);
            };
            // A window that has just shrunk refuses, and then an event is on its way.
            if read_rows(server, (pixmap, &self.format), place, scratch.as_ref(), take).is_ok() {
                self.stale.subtract(&area.into());
                self.marked.subtract(&area.into());
            }
            if any_marks != 0 {
                self.marked.grow(area);
            }
        }
        Ok(due)
    }

    /// The marks and the position of their corner, unless all of those in `area` are the key.
    pub fn marks_in(&self, area: Area) -> Option<(&Picture, [i32; 2])> {
        (!self.marked.within(area).is_empty()).then_some((&self.marks, self.bounds.corner()))
    }

    /// Erases what Xlib has drawn. Returns whether there was anything.
    pub fn wipe(&self, server: &Server) -> Result<bool> {
        let is_marked = self.marks_in(self.bounds.with_border(self.bounds.left)).is_some();
        if is_marked { self.fill_with_key(server).map(|()| true) } else { Ok(false) }
    }

    pub fn release(self, server: &Server) -> Result {
        if self.has_our_background {
            let background = ChangeWindowAttributesAux::new().background_pixmap(BackPixmap::NONE);
            server.change_window_attributes(self.window, &background).unchecked()?;
        }
        if let Some((update, damage)) = self.redirection {
            server.damage_destroy(damage).unchecked()?;
            server.composite_unredirect_window(self.window, update).unchecked()?;
        }
        self.pixmap.map_or(Ok(()), |pixmap| server.free_pixmap(pixmap).unchecked())
    }
}

/// A compositing manager paints the background itself, from the pixmap that a property names. Without one it counts
/// as black.
fn copy_wallpaper(server: &Server, screen: &Screen, pixmap: u32, area: Rectangle) -> Result {
    server.create_pixmap(screen.root_depth, pixmap, screen.root, area.width, area.height).unchecked()?;
    let (gc, name) = (server.new_gc(pixmap)?, server.intern_atom(true, b"_XROOTPMAP_ID")?.reply()?.atom);
    let property = server.get_property(false, screen.root, name, AtomEnum::PIXMAP, 0, 1)?.reply().ok();
    if let Some(tile) = property.and_then(|property| property.value32()?.next()) {
        server.change_gc(gc, &ChangeGCAux::new().fill_style(FillStyle::TILED).tile(tile)).unchecked()?;
    }
    server.poly_fill_rectangle(pixmap, gc, &[area]).unchecked()?;
    server.free_gc(gc).unchecked()
}
