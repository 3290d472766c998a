//! Lists by name.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::Mutex;
use rangemap::RangeSet;
use rustc_hash::FxHashMap;

use super::List;
use crate::prelude::*;

const NAMES: Range<u64> = 1..1 << 32;

#[derive(Default)]
pub(crate) struct SharedLists {
    table: Mutex<Table>,
    /// Counts the changes that make caches stale.
    generation: AtomicU64,
}

#[derive(Default)]
struct Table {
    /// Ranges, because a program may generate two billion names at once.
    names: RangeSet<u64>,
    lists: FxHashMap<u32, List>,
}

impl SharedLists {
    /// The first of `count` unused names in a row, which become empty lists.
    pub(super) fn generate(&self, count: u32) -> Option<u32> {
        let names = &mut self.table.lock().names;
        let first = names.gaps(&NAMES).find(|gap| gap.end - gap.start >= count.into())?.start;
        names.insert(first..first + u64::from(count));
        Some(first as u32)
    }

    pub(super) fn contains(&self, name: u32) -> bool {
        self.table.lock().names.contains(&name.into())
    }

    pub(super) fn define(&self, name: u32, list: List) -> Result {
        let mut table = self.table.lock();
        table.lists.try_reserve(1)?;
        table.names.insert(name.into()..u64::from(name) + 1);
        if table.lists.insert(name, list).is_some() {
            self.generation.fetch_add(1, Ordering::Release);
        }
        Ok(())
    }

    /// Whether or not the names were in use.
    pub(super) fn make_empty(&self, first: u32, count: u32) {
        self.delete(first, count);
        let range = u64::from(first).max(NAMES.start)..(u64::from(first) + u64::from(count)).min(NAMES.end);
        if !range.is_empty() {
            self.table.lock().names.insert(range);
        }
    }

    pub(super) fn delete(&self, first: u32, count: u32) {
        let range = u64::from(first)..(u64::from(first) + u64::from(count)).min(NAMES.end);
        let mut table = self.table.lock();
        if count as usize > table.lists.len() {
            table.lists.retain(|&name, _| !range.contains(&name.into()));
        } else {
            range.clone().for_each(|name| drop(table.lists.remove(&(name as u32))));
        }
        if !range.is_empty() {
            table.names.remove(range);
        }
        self.generation.fetch_add(1, Ordering::Release);
    }
}

/// Lets a context call a list with no lock and no atomic operation. It has room for a font.
#[derive(Default)]
pub(super) struct Cache {
    generation: u64,
    slots: Vec<Option<(u32, List)>>,
}

impl Cache {
    const SLOTS: usize = 256;

    /// Forgets everything if any list has been replaced or deleted.
    #[inline]
    pub(super) fn refresh(&mut self, shared: &SharedLists) {
        let generation = shared.generation.load(Ordering::Acquire);
        if generation != self.generation || self.slots.is_empty() {
            self.generation = generation;
            self.slots.clear();
            self.slots.resize(Self::SLOTS, None);
        }
    }

    /// Moves the list out for as long as it runs.
    #[inline]
    pub(super) fn take(&mut self, name: u32, shared: &SharedLists) -> Option<List> {
        match self.slots[name as usize % Self::SLOTS].take_if(|(cached, _)| *cached == name) {
            Some((_, list)) => Some(list),
            None => shared.table.lock().lists.get(&name).cloned(),
        }
    }

    #[inline]
    pub(super) fn put_back(&mut self, name: u32, list: List) {
        self.slots[name as usize % Self::SLOTS] = Some((name, list));
    }
}
