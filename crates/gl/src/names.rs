//! A namespace of objects: which names are in use, and what they stand for.

use rustc_hash::FxHashMap;

use crate::error::Result;

/// A name is reserved from when it is generated, and has an object from when one is inserted.
#[derive(Debug)]
pub(crate) struct Names<T> {
    objects: FxHashMap<u32, Option<T>>,
    /// Every name from 1 to here is in use.
    dense_until: u32,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { objects: FxHashMap::default(), dense_until: 0 }
    }
}

impl<T> Names<T> {
    /// Reserves the lowest unused names.
    pub(crate) fn generate(&mut self, names: &mut [u32]) -> Result {
        self.objects.try_reserve(names.len())?;
        for name in names {
            self.dense_until += 1;
            while self.objects.contains_key(&self.dense_until) {
                self.dense_until += 1;
            }
            self.objects.insert(self.dense_until, None);
            *name = self.dense_until;
        }
        Ok(())
    }

    pub(crate) fn get(&self, name: u32) -> Option<&T> {
        self.objects.get(&name)?.as_ref()
    }

    pub(crate) fn get_mut(&mut self, name: u32) -> Option<&mut T> {
        self.objects.get_mut(&name)?.as_mut()
    }

    /// The object with this name, which need not have been generated. Makes it if there is none.
    pub(crate) fn get_or_insert_with(&mut self, name: u32, make: impl FnOnce() -> T) -> Result<&mut T> {
        self.objects.try_reserve(1)?;
        Ok(self.objects.entry(name).or_default().get_or_insert_with(make))
    }

    /// Frees the name.
    pub(crate) fn remove(&mut self, name: u32) -> Option<T> {
        let object = self.objects.remove(&name)?;
        self.dense_until = self.dense_until.min(name.saturating_sub(1));
        object
    }
}
