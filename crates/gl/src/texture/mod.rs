//! Texture objects, their images and the texture units.
//!
//! The renderer samples immutable snapshots, which share their images with the object. Changing an image that a
//! snapshot still holds copies it or waits for the renderer; see `edit`.

pub(crate) mod binding;
pub(crate) mod compressed;
pub(crate) mod copy;
mod edit;
pub(crate) mod environment;
mod format;
mod layer;
mod level;
pub(crate) mod mipmap;
mod object;
mod palette;
pub(crate) mod parameter;
mod parts;
pub(crate) mod query;
mod saved;
mod snapshot;
mod specify;
mod srgb;
mod swizzle;
mod target;
pub(crate) mod upload;

use std::sync::Arc;

use afterglow_render::{MAX_TEXTURE_UNITS, TextureKind};

pub(crate) use self::format::{InternalFormat, color_base_format};
pub(crate) use self::layer::Claim;
pub(crate) use self::object::{SharedTextures, TextureObject};
pub(crate) use self::parts::{BAND_ROWS, for_each_part};
pub(crate) use self::query::state_value;
pub(crate) use self::saved::SavedTextures;
pub(crate) use self::snapshot::validate;
pub(crate) use self::swizzle::Swizzle;
pub(crate) use self::target::{ImageTarget, Place, max_size};
use self::{environment::Environment, level::Description, snapshot::Applied, target::KINDS};
use crate::prelude::*;

const ALL_UNITS: u8 = u8::MAX >> (8 - MAX_TEXTURE_UNITS);

#[derive(Clone)]
struct Unit {
    /// In the order of `KINDS`.
    bound: [Arc<TextureObject>; KINDS.len()],
    environment: Environment,
}

/// One context's share of the texture state.
pub(crate) struct TextureState {
    pub(crate) active: usize,
    units: [Unit; MAX_TEXTURE_UNITS],
    /// The objects named 0.
    defaults: [Arc<TextureObject>; KINDS.len()],
    proxies: Vec<(TextureKind, u32, Description)>,
    /// A bit for each unit whose texture or environment the renderer has yet to be given.
    stale_units: u8,
    /// A bit for each unit whose texture may have been drawn to since the renderer was given it.
    unsettled_units: u8,
    applied: Applied,
    /// Bytes of images made since they last caused a finish.
    fresh_bytes: usize,
}

impl Default for TextureState {
    fn default() -> Self {
        let defaults = KINDS.map(|kind| TextureObject::new(0, kind));
        Self {
            active: 0,
            units: std::array::from_fn(|_| Unit { bound: defaults.clone(), environment: Environment::default() }),
            defaults,
            proxies: Vec::new(),
            stale_units: ALL_UNITS,
            unsettled_units: 0,
            applied: Applied::default(),
            fresh_bytes: 0,
        }
    }
}

impl TextureState {
    /// The object bound in the active unit.
    fn bound(&self, kind: TextureKind) -> &Arc<TextureObject> {
        &self.units[self.active].bound[kind as usize]
    }
}

impl Context {
    fn mark_units_stale(&mut self, units: u8) {
        self.textures.stale_units |= units;
        self.dirty |= Dirty::TEXTURES;
    }

    fn texture_object_changed(&mut self) {
        self.shared.textures.note_change();
        self.dirty |= Dirty::TEXTURES;
    }

    /// Tells the other contexts of the share group that a texture is about to be drawn to.
    pub(crate) fn announce_drawing_to_texture(&mut self) {
        self.shared.textures.note_change();
        // This context's own units wait until they are bound again or the drawing ends: each look costs a copy.
        self.textures.applied.changes += 1;
        self.textures.unsettled_units = ALL_UNITS;
    }

    /// Takes every texture from the renderer until the next draw.
    pub(crate) fn release_textures(&mut self) {
        self.renderer.release_textures();
        self.mark_units_stale(ALL_UNITS);
    }
}
