//! The requests about windows, drawing and properties. Offsets are those of the core protocol.

use x11rb::protocol::xproto::*;

use super::{OVERLAY_PROPERTY, Pass, Records, Request, Tracked, XDrawing};

impl Records {
    pub(super) fn alias_named(&self, visual: u32) -> Option<usize> {
        self.aliases.iter().position(|alias| alias.id == visual)
    }

    fn is_root(&self, window: u32) -> bool {
        self.aliases.iter().any(|alias| alias.root == window)
    }
}

/// What the attributes whose mask is at `offset` say of the background, if anything.
fn sets_background(request: &Request, offset: usize) -> Option<bool> {
    let mask = CW::from(request.word(offset)?);
    let has_pixmap = || request.word(offset + 4).map(|pixmap| pixmap != x11rb::NONE);
    if mask.contains(CW::BACK_PIXEL) { Some(true) } else { mask.contains(CW::BACK_PIXMAP).then(has_pixmap)? }
}

impl Pass<'_> {
    pub(super) fn create_window(&mut self, request: &mut Request) -> Option<()> {
        let (window, parent, class, visual) =
            (request.word(4)?, request.word(8)?, request.half(22)?, request.word(24)?);
        let records = &mut *self.records;
        let named = records.alias_named(visual);
        if let Some(alias) = named {
            request.set_word(24, records.aliases[alias].real);
        }
        request.complete()?;
        records.windows.remove(&window);
        let inherited = || records.windows.get(&parent).filter(|_| visual == x11rb::COPY_FROM_PARENT)?.alias;
        let alias = named.or_else(inherited).filter(|_| class != u16::from(WindowClass::INPUT_ONLY))?;
        let tracked = Tracked {
            alias: Some(alias),
            plane: records.aliases[alias].plane,
            is_top_level: records.is_root(parent),
            has_background: sets_background(request, 28).unwrap_or(false),
            x_drawing: XDrawing::Never,
        };
        records.windows.insert(window, tracked);
        // The first such window starts the compositor, which has heard nothing of the colours stored until then.
        (self.news.new_window, self.news.survey, self.news.palette) = (true, true, true);
        Some(())
    }

    pub(super) fn change_window(&mut self, request: &Request) -> Option<()> {
        self.records.windows.get_mut(&request.word(4)?)?.has_background = sets_background(request, 8)?;
        Some(())
    }

    pub(super) fn reparent_window(&mut self, request: &Request) -> Option<()> {
        self.records.windows.get_mut(&request.word(4)?)?.is_top_level = self.records.is_root(request.word(8)?);
        Some(())
    }

    /// Drawing must land after the last frame, and a picture that is read must have that frame in it.
    pub(super) fn draw(&mut self, request: &Request) -> Option<()> {
        request.complete()?;
        let offset = match request.bytes[0] {
            GET_IMAGE_REQUEST => {
                self.news.wait = true;
                return Some(());
            }
            COPY_AREA_REQUEST | COPY_PLANE_REQUEST => 8,
            _ => 4,
        };
        let drawable = request.word(offset)?;
        self.records.drawn_on.entry(drawable).and_modify(|is_drawn_on| *is_drawn_on = true);
        let window = self.records.windows.get_mut(&drawable)?;
        let before = std::mem::replace(&mut window.x_drawing, XDrawing::SinceFrame);
        self.news.survey |= before == XDrawing::Never;
        self.news.wait |= before != XDrawing::SinceFrame;
        Some(())
    }

    /// Programs ask for the atom only if it exists, and take its absence to mean that there are no overlays.
    pub(super) fn intern_atom(&mut self, request: &mut Request) -> Option<()> {
        if request.name(8)? == OVERLAY_PROPERTY && !self.records.aliases.is_empty() {
            (self.records.has_named_overlay_property, self.news.overlay_property) = (true, true);
            request.bytes[1] = 0;
        }
        Some(())
    }

    /// The property is read from a window of ours, so that other clients find nothing new on the root.
    pub(super) fn get_property(&mut self, request: &mut Request) -> Option<()> {
        let (root, property) = (request.word(4)?, request.word(8)?);
        if self.records.has_named_overlay_property && self.records.is_root(root) {
            let [atom, holder] = self.errands.overlay_property(root, &self.records.aliases)?;
            if property == atom {
                request.set_word(4, holder);
            }
        }
        Some(())
    }
}
