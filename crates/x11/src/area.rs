//! Rectangles as X has them, counted from the top left.

use std::ops::Range;

use afterglow_gl::Rect;
use x11rb::protocol::xproto::Rectangle;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Area {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Area {
    pub fn new([x, y]: [i32; 2], [width, height]: [u32; 2]) -> Self {
        Self { left: x, top: y, right: x + width as i32, bottom: y + height as i32 }
    }

    pub fn of_size(size: [u32; 2]) -> Self {
        Self::new([0, 0], size)
    }

    /// The part of a picture of this size that shows `rect` of a surface, whose rows run the other way.
    pub fn from_surface(rect: &Rect, size: [u32; 2]) -> Self {
        let (rect, height) = (rect.intersect(&Rect::of_size(size)), size[1] as i32);
        Self { left: rect.x, top: height - rect.top(), right: rect.right(), bottom: height - rect.y }
    }

    pub fn corner(&self) -> [i32; 2] {
        [self.left, self.top]
    }

    pub fn size(&self) -> [u32; 2] {
        [self.right - self.left, self.bottom - self.top].map(|side| side.max(0) as u32)
    }

    pub fn pixels(&self) -> usize {
        self.size().into_iter().map(|side| side as usize).product()
    }

    pub fn is_empty(&self) -> bool {
        self.pixels() == 0
    }

    pub fn intersect(&self, other: &Self) -> Self {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        Self { left, top, right: self.right.min(other.right), bottom: self.bottom.min(other.bottom) }
    }

    /// The least area that holds both.
    pub fn enclose(&self, other: &Self) -> Self {
        let (left, top) = (self.left.min(other.left), self.top.min(other.top));
        Self { left, top, right: self.right.max(other.right), bottom: self.bottom.max(other.bottom) }
    }

    pub fn moved(&self, [x, y]: [i32; 2]) -> Self {
        Self { left: self.left + x, top: self.top + y, right: self.right + x, bottom: self.bottom + y }
    }

    /// As seen from `origin`.
    pub fn relative_to(&self, origin: [i32; 2]) -> Self {
        self.moved(origin.map(|offset| -offset))
    }

    pub fn with_border(&self, width: i32) -> Self {
        Self { left: self.left - width, top: self.top - width, right: self.right + width, bottom: self.bottom + width }
    }

    /// Cuts it, from the top, into areas of whole rows with about this many pixels.
    pub fn bands(self, pixels: usize) -> impl Iterator<Item = Self> {
        let height = pixels.div_ceil(self.size()[0].max(1) as usize);
        self.rows().step_by(height).map(move |top| Self { top, bottom: self.bottom.min(top + height as i32), ..self })
    }

    pub fn rows(&self) -> Range<i32> {
        self.top..self.bottom
    }

    /// Where row `y` of the area lies in a picture with this stride.
    pub fn span(&self, y: i32, stride: usize) -> Range<usize> {
        let start = y as usize * stride + self.left as usize;
        start..start + self.size()[0] as usize
    }
}

impl From<Area> for Rectangle {
    fn from(area: Area) -> Self {
        let [width, height] = area.size().map(|side| side as u16);
        Self { x: area.left as i16, y: area.top as i16, width, height }
    }
}

impl From<Rectangle> for Area {
    fn from(Rectangle { x, y, width, height }: Rectangle) -> Self {
        Self::new([x.into(), y.into()], [width.into(), height.into()])
    }
}
