//! Generated mipmaps.

use afterglow_pixel::{Image, Reduction, Texels};
use afterglow_render::TextureKind;

use super::level::{Description, Level, own_image};
use super::object::Texture;
use super::parts::for_each_part;
use super::target::{Place, faces};
use crate::prelude::*;

/// About as much of a level as one thread makes at a time.
const BAND_BYTES: usize = 32 << 10;

pub(crate) fn generate_mipmap(ctx: &mut Context, target: GLenum) -> Result {
    let kind = TextureKind::parse(target)?;
    ensure!(kind != TextureKind::Rectangle, InvalidEnum(target));
    let object = ctx.textures.bound(kind).clone();
    let mut texture = object.lock();
    let base_level = texture.parameters.base_level;
    let faces_agree = texture.base_description(0).is_some_and(|base| texture.is_consistent(&base, base_level));
    ensure!(faces_agree || kind != TextureKind::Cube, InvalidOperation("the cube map is incomplete"));
    (0..faces(kind)).try_for_each(|face| ctx.generate_face(&mut texture, face))
}

impl Context {
    /// Replaces the levels that follow the base level: all of them or, without the memory, none.
    pub(super) fn generate_face(&mut self, texture: &mut Texture, face: u32) -> Result {
        let Some(base) = texture.base_description(face) else { return Ok(()) };
        let (first, last) = (texture.parameters.base_level, texture.last_mipmap_level(&base));
        self.texture_image_changed();
        let top = texture.level_mut(Place { face, level: first })?;
        top.collect_drawing(&mut self.renderer)?;

        let mut levels: Vec<Level> = Vec::new();
        for steps in 1..=last.saturating_sub(first) {
            let mut level = self.new_level(base.reduced(steps))?;
            reduce(&base, &levels.last().unwrap_or(top).image, own_image(&mut level.image, true)?)?;
            level.blank = false;
            levels.push(level);
        }
        // Compressing comes last so that its errors do not add up from level to level.
        levels.iter_mut().try_for_each(|level| level.compress(level.description.whole()))?;
        (first + 1..).zip(levels).for_each(|(level, image)| texture.install(Place { face, level }, image));
        Ok(())
    }
}

fn reduce(base: &Description, source: &Image, result: &mut Image) -> Result {
    let reduction = Reduction { source, border: base.border, of_indices: base.format.texels == Texels::Index };
    let rows = BAND_BYTES.div_ceil(result.row_bytes());
    let band_bytes = rows * result.row_bytes();
    let bands = result.bytes_mut().chunks_mut(band_bytes).enumerate();
    for_each_part(bands, source.bytes().len(), |(band, bytes)| {
        reduction.fill_rows(band * rows, bytes);
        Ok(())
    })
}
