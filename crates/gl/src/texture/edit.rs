//! Replaces texels without disturbing the draws that are queued with the old ones.

use std::sync::Arc;

use afterglow_pixel::Texels;

use super::level::{Description, Level, Region, own_image};
use super::object::Texture;
use super::target::Place;
use crate::pixel::Source;
use crate::prelude::*;

/// Up to this size, copying an image that queued draws use costs less than waiting for them.
const MAX_COPIED_BYTES: usize = 256 << 10;
/// Bounds the replaced and deleted images that only queued draws keep alive.
const MAX_FRESH_BYTES: usize = 64 << 20;

/// New texels.
#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    Pixels(&'a Source<'a>),
    /// In the level's compressed format.
    Blocks(&'a [u8]),
}

impl Context {
    pub(super) fn new_level(&mut self, description: Description) -> Result<Level> {
        self.count_fresh_image(description.bytes());
        Level::new(description)
    }

    fn count_fresh_image(&mut self, bytes: usize) {
        self.textures.fresh_bytes += bytes;
        if self.textures.fresh_bytes > MAX_FRESH_BYTES {
            self.textures.fresh_bytes = 0;
            self.renderer.finish();
        }
    }

    pub(super) fn texture_image_changed(&mut self) {
        self.texture_object_changed();
        self.attachment_changed();
    }

    /// Makes or remakes a level. Without `content` its texels are unspecified.
    pub(super) fn define_image(
        &mut self,
        texture: &mut Texture,
        place: Place,
        description: Description,
        content: Option<Content>,
    ) -> Result {
        // Many programs stream pictures by defining the same image again, which can keep its memory.
        if texture.description(place) == Some(description) {
            return self.update_image(texture, place, description.whole(), content);
        }
        let mut level = self.new_level(description)?;
        let content = content.filter(|_| !description.size.contains(&0));
        if content.is_none_or(|content| self.is_sunk(content, &level)) {
            level.make_opaque()?;
        }
        if let Some(content) = content {
            self.write_texels(&mut level, description.whole(), content)?;
        }
        texture.install(place, level);
        self.texture_image_changed();
        self.update_mipmap(texture, place)
    }

    pub(super) fn update_image(
        &mut self,
        texture: &mut Texture,
        place: Place,
        region: Region,
        content: Option<Content>,
    ) -> Result {
        if let Some(content) = content.filter(|_| !region.size.contains(&0)) {
            texture.snapshot = None;
            self.texture_image_changed();
            let level = texture.level_mut(place)?;
            self.take_image_back(level);
            // Depth alone leaves a stencil index as it was.
            let keep = level.description.format.texels == Texels::DepthStencil
                || region != level.description.whole()
                || self.is_sunk(content, level);
            if keep {
                level.collect_drawing(&mut self.renderer)?;
            }
            own_image(&mut level.image, keep)?;
            self.write_texels(level, region, content)?;
        }
        self.update_mipmap(texture, place)
    }

    /// Whether the content is only counted, and changes no texel.
    fn is_sunk(&self, content: Content, level: &Level) -> bool {
        matches!(content, Content::Pixels(_)) && self.sinks(level.description.format.group())
    }

    /// Makes the renderer let go of the image, unless a copy is cheaper.
    pub(super) fn take_image_back(&mut self, level: &Level) {
        let is_shared = || Arc::strong_count(&level.image) > 1;
        if is_shared() {
            self.release_textures();
        }
        match level.description.bytes() {
            _ if !is_shared() => {}
            bytes @ ..=MAX_COPIED_BYTES => self.count_fresh_image(bytes),
            _ => self.renderer.finish(),
        }
    }

    fn write_texels(&mut self, level: &mut Level, region: Region, content: Content) -> Result {
        level.note_change(region.offset[1]..region.offset[1] + region.size[1]);
        level.outdate_surfaces();
        match content {
            Content::Blocks(blocks) => level.store_blocks(region, blocks),
            Content::Pixels(source) => {
                let texels = level.description.format.texels;
                self.store_image(source, own_image(&mut level.image, true)?, region.offset, texels)?;
                if self.is_sunk(content, level) { Ok(()) } else { level.compress(region) }
            }
        }
    }

    /// `GL_GENERATE_MIPMAP`, which unlike `glGenerateMipmap` goes on past the maximum level.
    fn update_mipmap(&mut self, texture: &mut Texture, changed: Place) -> Result {
        if texture.parameters.generate_mipmap && changed.level == texture.parameters.base_level {
            self.generate_face(texture, changed.face, u32::MAX)?;
        }
        Ok(())
    }
}
