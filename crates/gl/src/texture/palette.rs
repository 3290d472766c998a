//! `EXT_paletted_texture`. The renderer samples colours, so indices are looked up when the palette or the image changes.

use std::sync::Arc;

use afterglow_pixel::{BaseFormat, ColorRange, ColorTable, Image, Storage};
use afterglow_render::TextureKind;

use super::format::color_storage;
use super::level::Level;
use super::object::Texture;
use super::parts::map_texels;
use crate::pixel::imaging::table::StoredTable;
use crate::prelude::*;

impl Context {
    /// The palette of the texture bound to `target`.
    pub(crate) fn palette(&self, target: GLenum) -> Result<StoredTable> {
        Ok(self.textures.bound(TextureKind::parse(target)?).lock().own_palette())
    }

    pub(crate) fn set_palette(&mut self, target: GLenum, palette: StoredTable) -> Result {
        let mut texture = self.textures.bound(TextureKind::parse(target)?).lock();
        (texture.palette, texture.snapshot) = (Some(palette), None);
        drop(texture);
        self.texture_object_changed();
        Ok(())
    }
}

impl Texture {
    fn own_palette(&self) -> StoredTable {
        self.palette.clone().unwrap_or_else(StoredTable::white)
    }

    pub(super) fn palette_in_force(&self, shared: Option<&Arc<ColorTable>>) -> Arc<ColorTable> {
        shared.cloned().unwrap_or_else(|| self.own_palette().table)
    }
}

impl Level {
    /// The image in the colours of a palette that is not empty.
    pub(super) fn expand(&mut self, palette: &Arc<ColorTable>, range: ColorRange) -> Result<Arc<Image>> {
        if let Some((_, image)) = self.expanded.as_ref().filter(|(used, _)| Arc::ptr_eq(used, palette)) {
            return Ok(image.clone());
        }
        // Bytes are much the fastest to sample, so they are used whenever they lose nothing.
        let wide = palette.entries.as_flattened().iter().any(|value| (value * 255.0 + 0.01).fract() > 0.02);
        let storage = color_storage(palette.format, wide, range);
        let (byte, word) = (|value: f32| (value * 255.0 + 0.5) as u8, |value: f32| (value * 65535.0 + 0.5) as u16);
        let only = if palette.format == BaseFormat::Alpha { 3 } else { 0 };
        let entries = palette.entries.iter().map(|&entry| palette_texel(palette.format, entry));
        let colors = match storage {
            Storage::R8 => look_up(&self.image, entries.map(|entry| byte(entry[only])), storage),
            Storage::R16 => look_up(&self.image, entries.map(|entry| word(entry[only])), storage),
            Storage::Rgba8 => look_up(&self.image, entries.map(|entry| entry.map(byte)), storage),
            Storage::Rgba16 => look_up(&self.image, entries.map(|entry| entry.map(word)), storage),
            Storage::RgbaF32 | Storage::Depth24Stencil8 => look_up(&self.image, entries, storage),
        }?;
        Ok(self.expanded.insert((palette.clone(), Arc::new(colors))).1.clone())
    }
}

fn palette_texel(format: BaseFormat, [red, green, blue, alpha]: [f32; 4]) -> [f32; 4] {
    match format {
        BaseFormat::Alpha => [0.0, 0.0, 0.0, alpha],
        BaseFormat::Luminance | BaseFormat::Rgb => [red, green, blue, 1.0],
        BaseFormat::LuminanceAlpha | BaseFormat::Intensity | BaseFormat::Rgba => [red, green, blue, alpha],
    }
}

/// A palette's size is a power of two, and only as many bits of an index count as it takes to address it.
fn look_up<T: bytemuck::Pod + Send + Sync>(
    indices: &Image,
    entries: impl Iterator<Item = T>,
    storage: Storage,
) -> Result<Image> {
    let entries: Vec<T> = entries.collect();
    let entry = |index: usize| entries[index & (entries.len() - 1)];
    match indices.storage() {
        Storage::R8 => map_texels(indices, storage, |index: u8| entry(index.into())),
        _ => map_texels(indices, storage, |index: u16| entry(index.into())),
    }
}
