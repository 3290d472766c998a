//! Generated mipmaps. A level keeps its memory, and only the rows that a change reaches are made again.

use std::ops::Range;

use afterglow_pixel::{Image, Reduction, Texels};
use afterglow_render::TextureKind;

use super::level::{Description, Level, own_image};
use super::object::Texture;
use super::parts::for_each_part;
use super::target::{Place, faces};
use crate::prelude::*;

/// About as much of a level as one thread makes at a time.
const BAND_BYTES: usize = 32 << 10;
/// How many bytes could be copied in the time that it takes to make one.
const REDUCTION_COST: usize = 4;

pub(crate) fn generate_mipmap(ctx: &mut Context, target: GLenum) -> Result {
    let kind = TextureKind::parse(target)?;
    ensure!(kind != TextureKind::Rectangle, InvalidEnum(target));
    let object = ctx.textures.bound(kind).clone();
    let mut texture = object.lock();
    let base_level = texture.parameters.base_level;
    let faces_agree = texture.base_description(0).is_some_and(|base| texture.is_consistent(&base, base_level));
    ensure!(faces_agree || kind != TextureKind::Cube, InvalidOperation("the cube map is incomplete"));
    let limit = texture.parameters.max_level;
    (0..faces(kind)).try_for_each(|face| ctx.generate_face(&mut texture, face, limit))
}

impl Context {
    /// Replaces the levels that follow the base level, as far as level `limit`.
    pub(super) fn generate_face(&mut self, texture: &mut Texture, face: u32, limit: u32) -> Result {
        let Some(base) = texture.base_description(face) else { return Ok(()) };
        let (first, last) = (texture.parameters.base_level, texture.last_mipmap_level(&base, limit));
        let place = |level| Place { face, level };
        texture.snapshot = None;
        self.texture_image_changed();
        texture.level_mut(place(first))?.collect_drawing(&mut self.renderer)?;

        // Without the memory for every level, none is replaced.
        let mut missing = Vec::new();
        for level in first + 1..=last {
            let description = base.reduced(level - first);
            if texture.description(place(level)) != Some(description) {
                missing.push((place(level), self.new_level(description)?));
            }
        }
        missing.into_iter().for_each(|(place, level)| texture.install(place, level));

        for level in first..last {
            let source = texture.level_mut(place(level))?;
            let (image, changed) = (source.image.clone(), source.unreduced_rows.clone());
            self.reduce(&image, changed, texture.level_mut(place(level + 1))?)?;
            texture.level_mut(place(level))?.unreduced_rows = 0..0;
        }
        // Compressing comes last so that its errors do not add up from level to level.
        (first + 1..=last).try_for_each(|level| {
            let level = texture.level_mut(place(level))?;
            level.compress(level.description.whole())
        })
    }

    /// Brings `level` up to date with the image of the level before, of which these rows have `changed`.
    fn reduce(&mut self, source: &Image, changed: Range<u32>, level: &mut Level) -> Result {
        let Description { format, size: [_, height, depth], border } = level.description;
        let is_plain = source.size()[2] == 1 && border == [0; 3] && format.codec.is_none();
        let (noted, rows) = if is_plain && level.is_generated && level.layers.is_empty() {
            // Where the source's height is odd, a row is made of three.
            let rows = changed.start.saturating_sub(1) / 2..changed.end.div_ceil(2).min(height);
            (rows.clone(), rows)
        } else {
            (0..height, 0..height * depth)
        };
        if rows.is_empty() {
            return Ok(());
        }
        self.take_image_back(level);
        let keep = rows != (0..height * depth);
        level.note_change(noted);
        level.outdate_surfaces();
        let result = own_image(&mut level.image, keep)?;

        let reduction = Reduction { source, border, of_indices: format.texels == Texels::Index };
        let (first, row_bytes) = (rows.start as usize, result.row_bytes());
        let bytes = &mut result.bytes_mut()[first * row_bytes..][..rows.len() * row_bytes];
        let (band_rows, cost) = (BAND_BYTES.div_ceil(row_bytes), bytes.len() * REDUCTION_COST);
        for_each_part(bytes.chunks_mut(band_rows * row_bytes).enumerate(), cost, |(band, bytes)| {
            reduction.fill_rows(first + band * band_rows, bytes);
            Ok(())
        })?;
        level.is_generated = true;
        Ok(())
    }
}
