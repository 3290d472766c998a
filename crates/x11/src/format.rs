//! How a drawable's pixels lie in an image, and conversion from and to `0xAARRGGBB`.

use x11rb::protocol::xproto::{ImageOrder, Screen, Setup, VisualClass, Visualtype};

use crate::{Error, Result};

const CANVAS_MASKS: [u32; 3] = [0xff_0000, 0xff00, 0xff];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PixelFormat {
    pub depth: u8,
    pub bytes: usize,
    /// Each row is a multiple of this many bytes.
    row_unit: usize,
    big_endian: bool,
    /// Red, green and blue. Any other bits of the depth are alpha.
    masks: [u32; 3],
}

fn has_masks(visual: &Visualtype) -> bool {
    matches!(visual.class, VisualClass::TRUE_COLOR | VisualClass::DIRECT_COLOR)
}

impl PixelFormat {
    /// A pixmap has no visual, so it takes the masks of the first one that has its depth.
    pub fn of(setup: &Setup, screen: &Screen, depth: u8, visual: Option<u32>) -> Result<Self> {
        let layout = setup.pixmap_formats.iter().find(|layout| layout.depth == depth);
        let layout = layout.filter(|layout| layout.bits_per_pixel >= 8).ok_or(Error::Unsupported)?;
        let depths = screen.allowed_depths.iter().filter(|list| list.depth == depth);
        let mut visuals = depths.flat_map(|list| &list.visuals).filter(|visual| has_masks(visual));
        let masks = match visuals.find(|known| visual.is_none_or(|id| id == known.visual_id)) {
            Some(visual) => [visual.red_mask, visual.green_mask, visual.blue_mask],
            None if visual.is_none() && matches!(depth, 24 | 32) => CANVAS_MASKS,
            None => return Err(Error::Unsupported),
        };
        let [bytes, row_unit] = [layout.bits_per_pixel, layout.scanline_pad].map(|bits| usize::from(bits / 8));
        Ok(Self { depth, bytes, row_unit, big_endian: setup.image_byte_order == ImageOrder::MSB_FIRST, masks })
    }

    /// Whether the server takes a canvas as it is.
    pub fn is_native(&self) -> bool {
        self.bytes == 4 && self.masks == CANVAS_MASKS && self.big_endian == cfg!(target_endian = "big")
    }

    pub fn row_bytes(&self, width: usize) -> usize {
        (width * self.bytes).next_multiple_of(self.row_unit)
    }

    /// The bits that a pixel value has.
    pub fn planes(&self) -> u32 {
        u32::MAX >> (32 - self.depth)
    }

    /// The shift and greatest value of blue, green, red and alpha.
    fn fields(&self) -> [(u32, u32); 4] {
        let [red, green, blue] = self.masks;
        let alpha = self.planes() & !(red | green | blue);
        [blue, green, red, alpha].map(|mask| {
            let shift = mask.trailing_zeros() % 32;
            (shift, mask >> shift)
        })
    }

    pub fn encode(&self, colors: &[u32], row: &mut [u8]) {
        match self.bytes {
            1 => self.encode_as::<1>(colors, row),
            2 => self.encode_as::<2>(colors, row),
            3 => self.encode_as::<3>(colors, row),
            _ => self.encode_as::<4>(colors, row),
        }
    }

    fn encode_as<const BYTES: usize>(&self, colors: &[u32], row: &mut [u8]) {
        let fields = self.fields();
        for (color, bytes) in colors.iter().zip(row.as_chunks_mut::<BYTES>().0) {
            let components = color.to_le_bytes().into_iter().zip(fields);
            let pixel: u32 =
                components.map(|(value, (shift, max))| ((u32::from(value) * max + 127) / 255) << shift).sum();
            bytes.copy_from_slice(&pixel.to_le_bytes()[..BYTES]);
            if self.big_endian {
                bytes.reverse();
            }
        }
    }

    /// Reads a row of pixel values, with any padding in their high bits cleared.
    pub fn unpack(&self, row: &[u8], pixels: &mut [u32]) {
        let planes = self.planes();
        if self.is_native() {
            let words = row.as_chunks().0.iter().map(|&word| u32::from_ne_bytes(word));
            return words.zip(pixels).for_each(|(word, pixel)| *pixel = word & planes);
        }
        let append = |pixel: u32, &byte: &u8| pixel << 8 | u32::from(byte);
        for (bytes, pixel) in row.chunks_exact(self.bytes).zip(pixels) {
            *pixel =
                planes & if self.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) };
        }
    }

    /// The colour of a pixel value. Alpha is 1 where the format has none.
    #[inline]
    pub fn color_of(&self, pixel: u32) -> u32 {
        if self.masks == CANVAS_MASKS {
            return pixel | !self.planes();
        }
        let component = |(shift, max): (u32, u32)| ((pixel >> shift & max) * 255 + max / 2).checked_div(max);
        u32::from_le_bytes(self.fields().map(|field| component(field).unwrap_or(255) as u8))
    }

    pub fn decode(&self, row: &[u8], colors: &mut [u32]) {
        self.unpack(row, colors);
        colors.iter_mut().for_each(|color| *color = self.color_of(*color));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn encoded(depth: u8, bytes: usize, big_endian: bool, masks: [u32; 3], color: u32) -> (Vec<u8>, u32) {
        let format = PixelFormat { depth, bytes, row_unit: 4, big_endian, masks };
        let (mut row, mut decoded) = (vec![0; bytes], [0]);
        format.encode(&[color], &mut row);
        format.decode(&row, &mut decoded);
        (row, decoded[0])
    }

    #[test]
    fn sixteen_bits_in_either_byte_order() {
        let masks = [0xf800, 0x7e0, 0x1f];
        assert_eq!(encoded(16, 2, false, masks, 0x00ff_8200), (vec![0x00, 0xfc], 0xffff_8200));
        assert_eq!(encoded(16, 2, true, masks, 0x00ff_8200), (vec![0xfc, 0x00], 0xffff_8200));
    }

    #[test]
    fn packed_and_reversed_components() {
        assert_eq!(encoded(24, 3, false, CANVAS_MASKS, 0x11_2233), (vec![0x33, 0x22, 0x11], 0xff11_2233));
        assert_eq!(
            encoded(24, 4, true, [0xff, 0xff00, 0xff_0000], 0x11_2233),
            (vec![0, 0x33, 0x22, 0x11], 0xff11_2233)
        );
    }

    #[test]
    fn thirty_bits_reach_full_scale() {
        let (row, decoded) = encoded(30, 4, false, [0x3ff0_0000, 0xf_fc00, 0x3ff], 0xff_0080);
        assert_eq!((row, decoded), ((0x3ff0_0000u32 + 514).to_le_bytes().to_vec(), 0xffff_0080));
    }

    #[test]
    fn depth_32_keeps_alpha() {
        assert_eq!(encoded(32, 4, true, CANVAS_MASKS, 0x4411_2233), (vec![0x44, 0x11, 0x22, 0x33], 0x4411_2233));
    }
}
