//! A texture object, which any context of its share group may use from any thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use afterglow_render::TextureKind;
use parking_lot::{Mutex, MutexGuard};

use super::level::{Description, Level};
use super::parameter::Parameters;
use super::snapshot::Snapshot;
use super::target::{Place, faces, last_level};
use crate::names::Names;
use crate::pixel::imaging::table::StoredTable;
use crate::prelude::*;

/// A share group's textures.
#[derive(Default)]
pub(crate) struct SharedTextures {
    pub(super) names: Mutex<Names<Arc<TextureObject>>>,
    /// Counts changes to objects, so that a context can tell at a glance that its snapshots are still good.
    pub(super) changes: AtomicU64,
}

impl SharedTextures {
    /// Makes every context of the share group look at its textures again.
    pub(super) fn note_change(&self) {
        self.changes.fetch_add(1, Ordering::Release);
    }

    pub(crate) fn get(&self, name: u32) -> Option<Arc<TextureObject>> {
        self.names.lock().get(name).cloned()
    }
}

pub(crate) struct TextureObject {
    pub(crate) name: u32,
    pub(crate) kind: TextureKind,
    /// The name has been given up, though the object lives on wherever it is bound or attached.
    pub(super) deleted: AtomicBool,
    texture: Mutex<Texture>,
}

impl TextureObject {
    pub(super) fn new(name: u32, kind: TextureKind) -> Arc<Self> {
        let parameters = Parameters::new(kind);
        let texture = Texture { kind, parameters, palette: None, levels: Vec::new(), snapshot: None };
        Arc::new(Self { name, kind, deleted: AtomicBool::new(false), texture: Mutex::new(texture) })
    }

    /// Validation locks objects too: flush vertices and find the read buffers before calling this.
    pub(crate) fn lock(&self) -> MutexGuard<'_, Texture> {
        self.texture.lock()
    }

    pub(super) fn is_deleted(&self) -> bool {
        self.deleted.load(Ordering::Relaxed)
    }
}

pub(crate) struct Texture {
    pub(super) kind: TextureKind,
    pub(super) parameters: Parameters,
    pub(super) palette: Option<StoredTable>,
    /// Each level's faces, level after level.
    levels: Vec<Option<Level>>,
    /// Cleared by every change.
    pub(super) snapshot: Option<Snapshot>,
}

impl Texture {
    fn index(&self, place: Place) -> usize {
        place.level as usize * faces(self.kind) as usize + place.face as usize
    }

    pub(super) fn level(&self, place: Place) -> Option<&Level> {
        self.levels.get(self.index(place))?.as_ref()
    }

    pub(super) fn level_mut(&mut self, place: Place) -> Result<&mut Level> {
        let index = self.index(place);
        self.levels.get_mut(index).and_then(Option::as_mut).ok_or(Error::InvalidOperation("the image is not defined"))
    }

    pub(crate) fn description(&self, place: Place) -> Option<Description> {
        self.level(place).map(|level| level.description)
    }

    pub(super) fn install(&mut self, place: Place, level: Level) {
        let index = self.index(place);
        self.levels.resize_with(self.levels.len().max(index + 1), || None);
        self.levels[index] = Some(level);
        self.snapshot = None;
    }

    /// The base level of one face, unless it is missing or empty.
    pub(super) fn base_description(&self, face: u32) -> Option<Description> {
        let level = Some(self.parameters.base_level).filter(|&level| level <= last_level(self.kind))?;
        self.description(Place { face, level }).filter(|description| !description.is_empty())
    }

    /// The last level, up to `limit`, of a mipmap that starts with `base`.
    pub(super) fn last_mipmap_level(&self, base: &Description, limit: u32) -> u32 {
        (self.parameters.base_level + base.reductions()).min(limit)
    }

    /// Every face of the levels from the base to `last`.
    pub(super) fn places(&self, last: u32) -> impl Iterator<Item = Place> + use<> {
        let faces = faces(self.kind);
        (self.parameters.base_level..=last).flat_map(move |level| (0..faces).map(move |face| Place { face, level }))
    }

    /// Whether every image up to level `last` has the format, border and size that `base` calls for.
    pub(super) fn is_consistent(&self, base: &Description, last: u32) -> bool {
        self.places(last).all(|place| {
            let expected = base.reduced(place.level - self.parameters.base_level);
            self.description(place).is_some_and(|found| {
                found.format.is_same_as(base.format) && found.size == expected.size && found.border == base.border
            })
        })
    }
}
