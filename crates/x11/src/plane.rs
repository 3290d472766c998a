//! The kinds of window that we add to what a server offers, and how their pixels are kept.
//!
//! Such a window has two pictures. OpenGL's stays in this process. Xlib's is in the server, off the screen, and holds
//! a key value wherever OpenGL's is the newer.

use crate::format::PixelFormat;

pub(crate) const OPAQUE: u32 = 0xff00_0000;
const INDEX_BITS: u32 = 0xff;
/// An unlikely colour. Its low byte is zero, so that drawing an index with XOR leaves the rest to be recognised.
const KEY: u32 = 0x3a_d700;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PixelKind {
    Color,
    /// Colours of which black is transparent.
    Keyed,
    /// Colours that blend by their alpha.
    Blended,
    /// Eight-bit indices. In an overlay, 0 is transparent.
    Index,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Plane {
    /// Overlays are above 0.
    pub level: u8,
    pub pixels: PixelKind,
}

/// A visual to add. Its class is PseudoColor for indices, and otherwise TrueColor or DirectColor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VisualKind {
    pub plane: Plane,
    pub is_direct_color: bool,
    pub tier: Tier,
}

/// Xlib lists the added visuals up to a tier. Those beyond it stay valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// Always listed.
    Colors,
    /// Listed unless the program goes by a list of configs that has none of them.
    Indices,
    /// Listed once the program has chosen one, so that a search for the most bits or samples finds no overlay.
    OnRequest,
}

pub(crate) fn key_of(format: &PixelFormat) -> u32 {
    KEY & format.planes()
}

impl Plane {
    /// That of the server's own visuals.
    pub const NORMAL: Self = Self { level: 0, pixels: PixelKind::Color };

    pub(crate) fn is_overlay(self) -> bool {
        self.level > 0
    }

    /// Turns the server's pixel values into marks: zero for the key, and otherwise what [`Self::merge`] needs.
    pub(crate) fn mark(self, format: &PixelFormat, pixels: &mut [u32]) {
        let key = key_of(format);
        let each = pixels.iter_mut();
        match self.pixels {
            PixelKind::Color => each.for_each(|it| *it = format.color_of(*it) | OPAQUE),
            PixelKind::Index => {
                each.for_each(|it| *it = *it & INDEX_BITS | if *it ^ key > INDEX_BITS { OPAQUE } else { 0 })
            }
            _ => each.for_each(|it| *it = if *it == key { 0 } else { format.color_of(*it) | OPAQUE }),
        }
    }

    /// Lays Xlib's marks over OpenGL's pixels.
    pub(crate) fn merge(self, pixels: &mut [u32], marks: &[u32]) {
        let kept = if self.pixels == PixelKind::Index { INDEX_BITS } else { u32::MAX };
        for (pixel, &mark) in pixels.iter_mut().zip(marks) {
            *pixel = if mark >= OPAQUE { mark & kept } else { *pixel ^ mark };
        }
    }
}
