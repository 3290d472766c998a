//! Pixel storage modes: where in memory each row of an image is.

use std::ops::Range;

use super::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Store {
    pub swap_bytes: bool,
    pub lsb_first: bool,
    /// Zero stands for the image's width.
    pub row_length: u32,
    /// Zero stands for the image's height.
    pub image_height: u32,
    pub skip_pixels: u32,
    pub skip_rows: u32,
    pub skip_images: u32,
    /// 1, 2, 4 or 8.
    pub alignment: u32,
}

impl Store {
    /// No padding anywhere.
    pub const TIGHT: Self = Self {
        swap_bytes: false,
        lsb_first: false,
        row_length: 0,
        image_height: 0,
        skip_pixels: 0,
        skip_rows: 0,
        skip_images: 0,
        alignment: 1,
    };

    /// `None` if the image cannot fit in an address space.
    pub fn place(&self, layout: Layout, size: [u32; 3]) -> Option<Placement> {
        if size.contains(&0) {
            return Some(Placement::default());
        }
        // Three 32-bit factors and a pixel's size cannot overflow 128 bits.
        let [width, height, depth] = size.map(u128::from);
        let or = |mode: u32, default: u128| if mode == 0 { default } else { mode.into() };
        let bits = layout.pixel_bits() as u128;
        let row_stride = (or(self.row_length, width) * bits).div_ceil(8).next_multiple_of(self.alignment.into());
        let image_stride = row_stride * or(self.image_height, height);
        let skipped_bits = u128::from(self.skip_pixels) * bits;
        let start =
            u128::from(self.skip_images) * image_stride + u128::from(self.skip_rows) * row_stride + skipped_bits / 8;
        let row_bytes = (skipped_bits % 8 + width * bits).div_ceil(8);
        let end = start + (depth - 1) * image_stride + (height - 1) * row_stride + row_bytes;
        let address = |bytes: u128| isize::try_from(bytes).ok().map(isize::cast_unsigned);
        Some(Placement {
            bytes: address(start)?..address(end)?,
            first_bit: (skipped_bits % 8) as u8,
            row_bytes: address(row_bytes)?,
            row_stride: address(row_stride)?,
            image_stride: address(image_stride)?,
        })
    }
}

impl Default for Store {
    fn default() -> Self {
        Self { alignment: 4, ..Self::TIGHT }
    }
}

/// An image's place in memory. Rows and slices overlap if the row length or image height is too small.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Placement {
    /// From the first pixel to the end of the last.
    pub bytes: Range<usize>,
    /// The bits before a bitmap's pixels in the first byte of each row.
    pub first_bit: u8,
    pub row_bytes: usize,
    pub row_stride: usize,
    pub image_stride: usize,
}

impl Placement {
    /// Slice `z` of the image whose first pixel is at the start of `bytes`.
    pub fn slice<'a>(&self, bytes: &'a [u8], z: u32) -> Rows<&'a [u8]> {
        self.rows(&bytes[z as usize * self.image_stride..])
    }

    pub fn slice_mut<'a>(&self, bytes: &'a mut [u8], z: u32) -> Rows<&'a mut [u8]> {
        self.rows(&mut bytes[z as usize * self.image_stride..])
    }

    fn rows<B>(&self, bytes: B) -> Rows<B> {
        Rows { bytes, stride: self.row_stride, corner: [-i64::from(self.first_bit), 0] }
    }
}

/// Memory that holds a rectangle, or a part of one.
#[derive(Clone, Copy, Debug)]
pub struct Rows<B> {
    pub bytes: B,
    /// Bytes from one row to the next.
    pub stride: usize,
    /// The coordinates of the pixel at the start of `bytes`.
    pub corner: [i64; 2],
}

impl<B> Rows<B> {
    /// The byte, and the bit in it, at which a pixel starts.
    #[inline]
    pub fn locate(&self, [x, y]: [u32; 2], pixel_bits: usize) -> (usize, usize) {
        let bits = (i64::from(x) - self.corner[0]) as usize * pixel_bits;
        ((i64::from(y) - self.corner[1]) as usize * self.stride + bits / 8, bits % 8)
    }
}

impl Rows<&[u8]> {
    /// Copies a bitmap into rows of `width.div_ceil(8)` bytes, leftmost pixel in the lowest bit, unused bits zero.
    pub fn copy_bitmap(&self, width: u32, lsb_first: bool, target: &mut [u8]) {
        let width = width as usize;
        for (y, row) in target.chunks_exact_mut(width.div_ceil(8).max(1)).enumerate() {
            let (start, skip) = self.locate([0, y as u32], 1);
            let source = &self.bytes[start..][..(skip + width).div_ceil(8)];
            let byte = |at: usize| source.get(at).map_or(0, |&byte| if lsb_first { byte } else { byte.reverse_bits() });
            for (at, bits) in row.iter_mut().enumerate() {
                let used = (width - at * 8).min(8);
                *bits = (u16::from_le_bytes([byte(at), byte(at + 1)]) >> skip & ((1 << used) - 1)) as u8;
            }
        }
    }
}
