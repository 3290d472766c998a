//! Bitmaps and rectangles of pixels.

use afterglow_pixel::ImageView;

/// Rows of `width.div_ceil(8)` bytes, bottom row first, with the leftmost pixel in the lowest bit.
#[derive(Clone, Copy, Debug)]
pub struct Bitmap<'a> {
    pub width: u32,
    pub height: u32,
    pub rows: &'a [u8],
}

/// What the pixels of a rectangle stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PixelKind {
    /// `Rgba8`, `RgbaF32` within the target's range, or indices in `R16`.
    Color,
    /// `Depth24Stencil8`: fragments with the raster position's colour.
    Depth,
    /// `R8`: only the scissor and the write mask apply.
    Stencil,
    /// `Depth24Stencil8`: only the scissor and the write masks apply.
    DepthStencil,
}

#[derive(Clone, Copy, Debug)]
pub struct PixelRectangle<'a> {
    pub kind: PixelKind,
    pub image: ImageView<'a>,
    /// The window position of the image's bottom left corner.
    pub origin: [f32; 2],
    pub zoom: [f32; 2],
}

impl PixelRectangle<'_> {
    /// The fragments whose centres it covers, out to far beyond any surface.
    pub(crate) fn area(&self) -> crate::Rect {
        const FAR: f64 = (1 << 29) as f64;
        let size = [self.image.width, self.image.height];
        let [(x, width), (y, height)] = [0, 1].map(|axis| {
            let start = f64::from(self.origin[axis]);
            let end = start + f64::from(self.zoom[axis]) * f64::from(size[axis]);
            let [low, high] = [start.min(end), start.max(end)].map(|edge| (edge - 0.5).ceil().clamp(-FAR, FAR) as i32);
            (low, high - low)
        });
        crate::Rect { x, y, width, height }
    }
}
