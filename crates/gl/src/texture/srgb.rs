//! `EXT_texture_sRGB`. Texels are made linear before they are filtered, so the renderer samples a linear copy.

use std::sync::Arc;

use afterglow_pixel::{ColorRange, Image, Storage};
use bytemuck::Pod;
use once_cell::sync::Lazy;

use super::level::Level;
use super::parts::for_each_part;
use crate::prelude::*;

const PART_TEXELS: usize = 1 << 14;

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
            Storage::R8 => convert(image, Storage::R16, word),
            Storage::Rgba8 => {
                convert(image, Storage::Rgba16, |[r, g, b, a]: [u8; 4]| [word(r), word(g), word(b), u16::from(a) * 257])
            }
            _ => convert(image, Storage::RgbaF32, |[r, g, b, a]: [f32; 4]| [float(r), float(g), float(b), a]),
        }?;
        Ok(self.linear.insert(Arc::new(linear)).clone())
    }
}

fn convert<From: Pod + Sync, To: Pod + Send>(
    image: &Image,
    storage: Storage,
    texel: impl Fn(From) -> To + Sync,
) -> Result<Image> {
    let mut result = Image::new(storage, image.size())?;
    let cost = result.bytes().len();
    let from = bytemuck::cast_slice::<u8, From>(image.bytes()).chunks(PART_TEXELS);
    let to = bytemuck::cast_slice_mut::<u8, To>(result.bytes_mut()).chunks_mut(PART_TEXELS);
    for_each_part(from.zip(to), cost, |(from, to)| {
        from.iter().zip(to).for_each(|(&from, to)| *to = texel(from));
        Ok(())
    })?;
    Ok(result)
}
