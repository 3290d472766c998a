//! Editing the program's own requests, so that the server accepts visuals that it does not have.
//!
//! An alias is a visual that only this process knows. Where a request names one, the real visual takes its place.
//! A PseudoColor colormap is kept here, and each request about it is bent until the server gives the right reply.
//! No edit changes the length of a request or the number of replies, and a program that uses no alias and does not
//! ask for `SERVER_OVERLAY_VISUALS` has nothing edited.
//!
//! This module does no input or output, so that it can be fuzzed.

mod colormap;
mod colors;
mod stream;
mod windows;

use std::collections::HashMap;

use colormap::Colormap;
pub(crate) use colormap::{CELLS, Palette};
use stream::{Editor, Stream};
use x11rb::protocol::xproto::*;

use crate::{Plane, Tier};

pub(crate) const OVERLAY_PROPERTY: &[u8] = b"SERVER_OVERLAY_VISUALS";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alias {
    pub id: u32,
    pub plane: Plane,
    pub tier: Tier,
    pub root: u32,
    /// The visual that the server sees, and its red, green and blue masks.
    pub real: u32,
    pub masks: [u32; 3],
}

/// When Xlib last drew in a window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum XDrawing {
    Never,
    BeforeFrame,
    SinceFrame,
}

/// A window with an alias for its visual, or one that OpenGL draws in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tracked {
    /// The place of its visual among the aliases.
    alias: Option<usize>,
    pub plane: Plane,
    /// The program made it a child of the root, though a window manager may have put it in a frame.
    pub is_top_level: bool,
    pub has_background: bool,
    pub x_drawing: XDrawing,
}

impl Tracked {
    pub const ORDINARY: Self = Self {
        alias: None,
        plane: Plane::NORMAL,
        is_top_level: false,
        has_background: true,
        x_drawing: XDrawing::Never,
    };
}

/// What the requests to one server have told us.
#[derive(Default)]
pub struct Records {
    /// Only ever added to.
    pub aliases: Vec<Alias>,
    pub(crate) windows: HashMap<u32, Tracked>,
    /// For each window and pixmap that OpenGL draws in, whether Xlib has drawn there since we last looked.
    pub(crate) drawn_on: HashMap<u32, bool>,
    pub(crate) colormaps: HashMap<u32, Colormap>,
    has_named_overlay_property: bool,
}

impl Records {
    /// Whether the program has looked for overlays or made a PseudoColor colormap.
    pub(crate) fn shows_interest(&self) -> bool {
        self.has_named_overlay_property || !self.colormaps.is_empty()
    }

    /// The id of the alias that a window was made with.
    pub(crate) fn visual_of(&self, window: u32) -> Option<u32> {
        Some(self.aliases[self.windows.get(&window)?.alias?].id)
    }
}

/// What the rewriter needs done on another connection. Each gives `None` if it cannot be done.
pub trait Errands {
    /// The `0xRRGGBB` that a name stands for.
    fn look_up(&mut self, root: u32, name: &[u8]) -> Option<u32>;

    /// A colormap in which an allocation gets pixels whose low bytes are `cells`. The first has no higher bits.
    fn colormap_offering(&mut self, root: u32, cells: &[u8]) -> Option<u32>;

    /// A window whose properties are named by these atoms.
    fn window_listing(&mut self, root: u32, atoms: &[u8]) -> Option<u32>;

    /// The atom `SERVER_OVERLAY_VISUALS`, and a window that has the property for these aliases.
    fn overlay_property(&mut self, root: u32, aliases: &[Alias]) -> Option<[u32; 2]>;
}

/// What the requests in a piece mean to the hooks and the compositor.
#[derive(Clone, Copy, Debug, Default)]
pub struct News {
    pub(crate) new_window: bool,
    pub(crate) overlay_property: bool,
    /// The way in which some window is shown may have to change.
    pub(crate) survey: bool,
    pub(crate) palette: bool,
    /// The requests must not go out until the screen is up to date.
    pub(crate) wait: bool,
}

/// The state of one connection.
#[derive(Default)]
pub struct Rewriter {
    stream: Stream,
    holds_grab: bool,
}

impl Rewriter {
    /// The bytes that it has been fed.
    pub fn position(&self) -> u64 {
        self.stream.position()
    }

    /// Whether the server serves no other connection, once the requests so far have reached it.
    pub(crate) fn holds_grab(&self) -> bool {
        self.holds_grab
    }

    /// Reads the next piece of the stream. `patch` gets the position and value of each byte to change, which may be
    /// in an earlier piece.
    pub fn feed(
        &mut self,
        piece: &[u8],
        records: &mut Records,
        errands: &mut dyn Errands,
        mut patch: impl FnMut(u64, u8),
    ) -> News {
        let mut pass = Pass { records, errands, holds_grab: &mut self.holds_grab, news: News::default() };
        self.stream.feed(piece, &mut pass, &mut patch);
        pass.news
    }
}

struct Pass<'a> {
    records: &'a mut Records,
    errands: &'a mut dyn Errands,
    holds_grab: &'a mut bool,
    news: News,
}

/// The bytes of a request, or as many as have come. Reading past them gives `None`.
struct Request<'a> {
    bytes: &'a mut [u8],
    is_complete: bool,
}

impl Request<'_> {
    fn word(&self, offset: usize) -> Option<u32> {
        self.bytes.get(offset..)?.first_chunk().copied().map(u32::from_ne_bytes)
    }

    fn half(&self, offset: usize) -> Option<u16> {
        self.bytes.get(offset..)?.first_chunk().copied().map(u16::from_ne_bytes)
    }

    /// The string at `start`, whose length is four bytes earlier.
    fn name(&self, start: usize) -> Option<&[u8]> {
        self.bytes.get(start..)?.get(..self.half(start - 4)?.into())
    }

    fn set(&mut self, offset: usize, bytes: &[u8]) -> Option<()> {
        self.bytes.get_mut(offset..offset + bytes.len()).map(|place| place.copy_from_slice(bytes))
    }

    fn set_word(&mut self, offset: usize, word: u32) -> Option<()> {
        self.set(offset, &word.to_ne_bytes())
    }

    /// Records change only once for each request.
    fn complete(&self) -> Option<()> {
        self.is_complete.then_some(())
    }
}

impl Editor for Pass<'_> {
    fn interest(&self, opcode: u8) -> usize {
        /// The longest request without BIG-REQUESTS.
        const WHOLE: usize = 4 << 16;
        let Records { windows, drawn_on, colormaps, .. } = &*self.records;
        match opcode {
            CREATE_WINDOW_REQUEST | CREATE_COLORMAP_REQUEST | GET_PROPERTY_REQUEST | INTERN_ATOM_REQUEST => 36,
            CHANGE_WINDOW_ATTRIBUTES_REQUEST | REPARENT_WINDOW_REQUEST if !windows.is_empty() => 16,
            CLEAR_AREA_REQUEST..=IMAGE_TEXT16_REQUEST if !windows.is_empty() || !drawn_on.is_empty() => 12,
            FREE_COLORMAP_REQUEST..=QUERY_COLORS_REQUEST if !colormaps.is_empty() => WHOLE,
            _ => 0,
        }
    }

    fn edit(&mut self, bytes: &mut [u8], is_complete: bool) {
        let request = &mut Request { bytes, is_complete };
        match request.bytes[0] {
            CREATE_WINDOW_REQUEST => self.create_window(request),
            CHANGE_WINDOW_ATTRIBUTES_REQUEST => self.change_window(request),
            REPARENT_WINDOW_REQUEST => self.reparent_window(request),
            INTERN_ATOM_REQUEST => self.intern_atom(request),
            GET_PROPERTY_REQUEST => self.get_property(request),
            CLEAR_AREA_REQUEST..=IMAGE_TEXT16_REQUEST => self.draw(request),
            CREATE_COLORMAP_REQUEST => self.create_colormap(request),
            COPY_COLORMAP_AND_FREE_REQUEST => self.copy_colormap(request),
            _ => self.use_colormap(request),
        };
    }

    fn note(&mut self, opcode: u8) {
        if let GRAB_SERVER_REQUEST | UNGRAB_SERVER_REQUEST = opcode {
            *self.holds_grab = opcode == GRAB_SERVER_REQUEST;
        }
    }
}
