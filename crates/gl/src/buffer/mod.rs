//! Buffer objects: their stores, and the pixel transfers that use them.

use std::ffi::c_void;
use std::ops::{Deref, Range};
use std::sync::Arc;

use parking_lot::Mutex;

use crate::api::arguments::copy_slice;
use crate::prelude::*;

pub(crate) struct Buffer {
    pub name: u32,
    store: Mutex<Store>,
}

struct Store {
    /// Queued draws hold references, so a write to a shared store copies it first.
    bytes: Arc<Vec<u8>>,
    usage: GLenum,
    access: GLenum,
    mapped: bool,
}

impl Store {
    fn unmapped(&mut self) -> Result<&mut Self> {
        ensure!(!self.mapped, InvalidOperation("the buffer is mapped"));
        Ok(self)
    }

    fn bytes_mut(&mut self) -> Result<&mut [u8]> {
        if Arc::get_mut(&mut self.bytes).is_none() {
            self.bytes = Arc::new(copy_slice(&self.bytes)?);
        }
        Ok(Arc::make_mut(&mut self.bytes).as_mut_slice())
    }

    fn pixel_range(&self, offset: usize, length: usize) -> Result<Range<usize>> {
        let end = offset.checked_add(length).filter(|&end| end <= self.bytes.len() || length == 0);
        let end = end.ok_or(Error::InvalidOperation("the pixels lie past the end of the buffer"))?;
        Ok(if length == 0 { 0..0 } else { offset..end })
    }
}

impl Buffer {
    /// The contents as they are now. Later writes do not show in them.
    pub(crate) fn snapshot(&self) -> Result<Arc<Vec<u8>>> {
        Ok(self.store.lock().unmapped()?.bytes.clone())
    }
}

/// The vertex and element bindings are part of [`crate::arrays::ArrayState`].
#[derive(Clone, Default)]
pub(crate) struct BufferBindings {
    pub pixel_pack: Option<Arc<Buffer>>,
    pub pixel_unpack: Option<Arc<Buffer>>,
}

/// The bytes that a pixel command reads.
pub(crate) enum Source<'a> {
    Client(&'a [u8]),
    Buffer(Arc<Vec<u8>>, Range<usize>),
}

impl Deref for Source<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Client(bytes) => bytes,
            Self::Buffer(bytes, range) => &bytes[range.clone()],
        }
    }
}

fn check_client_length(length: usize) -> Result {
    ensure!(isize::try_from(length).is_ok(), InvalidValue("the image is larger than memory"));
    Ok(())
}

impl BufferBindings {
    /// `length` bytes of the unpack buffer, or of the program's memory. `None` for a null pointer with no buffer.
    ///
    /// # Safety
    /// With no buffer bound, `pointer` must be null or point to `length` bytes that stay unchanged for `'a`.
    pub(crate) unsafe fn unpack_source<'a>(&self, pointer: *const c_void, length: usize) -> Result<Option<Source<'a>>> {
        if let Some(buffer) = &self.pixel_unpack {
            let mut store = buffer.store.lock();
            let range = store.unmapped()?.pixel_range(pointer.addr(), length)?;
            return Ok(Some(Source::Buffer(store.bytes.clone(), range)));
        }
        if pointer.is_null() {
            return Ok(None);
        }
        check_client_length(length)?;
        // SAFETY: the caller vouches for the memory.
        Ok(Some(Source::Client(unsafe { std::slice::from_raw_parts(pointer.cast(), length) })))
    }

    /// Lets `write` fill `length` bytes of the pack buffer, or of the program's memory. It is not called for a null
    /// pointer with no buffer.
    ///
    /// # Safety
    /// With no buffer bound, `pointer` must be null or point to `length` writable bytes.
    pub(crate) unsafe fn with_pack_destination<R>(
        &self,
        pointer: *mut c_void,
        length: usize,
        write: impl FnOnce(&mut [u8]) -> R,
    ) -> Result<Option<R>> {
        if let Some(buffer) = &self.pixel_pack {
            let mut store = buffer.store.lock();
            let range = store.unmapped()?.pixel_range(pointer.addr(), length)?;
            return Ok(Some(write(&mut store.bytes_mut()?[range])));
        }
        if pointer.is_null() {
            return Ok(None);
        }
        check_client_length(length)?;
        // SAFETY: the caller vouches for the memory.
        Ok(Some(write(unsafe { std::slice::from_raw_parts_mut(pointer.cast(), length) })))
    }
}
