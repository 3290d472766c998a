//! `EXT_texture_sRGB`. Texels are made linear before they are filtered, so the renderer samples a linear copy.

use std::sync::Arc;

use afterglow_pixel::{ColorRange, Image, Storage};
use once_cell::sync::Lazy;

use super::level::Level;
use super::parts::map_texels;
use crate::prelude::*;

fn to_linear(value: f32) -> f32 {
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

/// Eight bits would merge the dark values.
static LINEAR_WORDS: Lazy<[u16; 256]> =
    Lazy::new(|| std::array::from_fn(|byte| (to_linear(byte as f32 / 255.0) * 65535.0).round() as u16));

impl Level {
    pub(super) fn linear_image(&mut self, range: ColorRange) -> Result<Arc<Image>> {
        if let Some(image) = &self.linear {
            return Ok(image.clone());
        }
        let (image, words) = (&*self.image, &*LINEAR_WORDS);
        let word = |byte: u8| words[usize::from(byte)];
        let float = |value: f32| range.clamp(to_linear(value));
        let linear = match image.storage() {
            Storage::R8 => map_texels(image, Storage::R16, word),
            Storage::Rgba8 => map_texels(image, Storage::Rgba16, |[r, g, b, a]: [u8; 4]| {
                [word(r), word(g), word(b), u16::from(a) * 257]
            }),
            _ => map_texels(image, Storage::RgbaF32, |[r, g, b, a]: [f32; 4]| [float(r), float(g), float(b), a]),
        }?;
        Ok(self.linear.insert(Arc::new(linear)).clone())
    }
}
