//! A display's objects of one kind, by handle.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;

use crate::{Error, Result};

pub type Handle = usize;

pub const NO_HANDLE: Handle = 0;

pub(crate) fn new_handle() -> Handle {
    static NEXT: AtomicUsize = AtomicUsize::new(0x1000);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// An object that is removed while current lives on in its thread's binding.
pub(crate) struct Objects<T> {
    table: Mutex<BTreeMap<Handle, Arc<T>>>,
    unknown: Error,
}

impl<T> Objects<T> {
    /// `unknown` is the error for a handle that is not here.
    pub(crate) fn new(unknown: Error) -> Self {
        Self { table: Mutex::default(), unknown }
    }

    pub(crate) fn insert(&self, make: impl FnOnce(Handle) -> T) -> Handle {
        let handle = new_handle();
        let object = Arc::new(make(handle));
        self.table.lock().insert(handle, object);
        handle
    }

    pub(crate) fn get(&self, handle: Handle) -> Result<Arc<T>> {
        self.table.lock().get(&handle).cloned().ok_or(self.unknown)
    }

    /// `None` for `NO_HANDLE`.
    pub(crate) fn get_optional(&self, handle: Handle) -> Result<Option<Arc<T>>> {
        (handle != NO_HANDLE).then(|| self.get(handle)).transpose()
    }

    pub(crate) fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        self.table.lock().values().any(|object| test(object))
    }

    pub(crate) fn remove(&self, handle: Handle) -> Result {
        let removed = self.table.lock().remove(&handle);
        removed.map(drop).ok_or(self.unknown)
    }
}
