//! The program's array that selection or feedback fills.
#![allow(unsafe_code)]

use std::ffi::c_void;

use crate::prelude::*;

#[derive(Debug)]
pub(crate) struct Output<T> {
    /// The start and the length, once the program has given them.
    array: Option<(*mut T, usize)>,
    /// Counts the values that did not fit, too.
    pushed: usize,
}

impl<T> Default for Output<T> {
    fn default() -> Self {
        Self { array: None, pushed: 0 }
    }
}

impl<T> Output<T> {
    /// # Safety
    /// `start` must have room for `length` values whenever one is pushed.
    pub(super) unsafe fn new(start: *mut T, length: i32) -> Result<Self> {
        let length = usize::try_from(length).map_err(|_| Error::InvalidValue("negative size"))?;
        ensure!(length == 0 || !start.is_null(), InvalidValue("null pointer"));
        Ok(Self { array: Some((start, length)), pushed: 0 })
    }

    pub(super) fn is_given(&self) -> bool {
        self.array.is_some()
    }

    pub(crate) fn pointer(&self) -> *mut c_void {
        self.array.map_or(std::ptr::null_mut(), |(start, _)| start.cast())
    }

    pub(crate) fn capacity(&self) -> usize {
        self.array.map_or(0, |(_, length)| length)
    }

    pub(super) fn extend(&mut self, values: impl IntoIterator<Item = T>) {
        for value in values {
            if let Some((start, _)) = self.array.filter(|&(_, length)| self.pushed < length) {
                // SAFETY: the index is within the length that `new` was promised.
                unsafe { start.add(self.pushed).write_unaligned(value) };
            }
            self.pushed = self.pushed.saturating_add(1);
        }
    }

    /// Goes back to the start. Returns how many values were written, or `None` if some did not fit.
    pub(super) fn rewind(&mut self) -> Option<usize> {
        Some(std::mem::take(&mut self.pushed)).filter(|&pushed| pushed <= self.capacity())
    }
}
