//! Buffer objects: their stores, and the pixel transfers that use them.
#![allow(unsafe_code)]

pub(crate) mod commands;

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

tokens! {
    enum Access { READ_ONLY => ReadOnly, WRITE_ONLY => WriteOnly, READ_WRITE => ReadWrite }
}

struct Store {
    /// Queued draws hold references, so a write to a shared store copies it first.
    bytes: Arc<Vec<u8>>,
    is_streamed: bool,
    usage: GLenum,
    access: Access,
    /// The address that the program was given.
    mapping: Option<usize>,
}

/// A buffer's contents at one moment. Later writes do not show in them.
pub(crate) struct Snapshot {
    pub bytes: Arc<Vec<u8>>,
    /// The program writes to this buffer between draws. They should copy the part that they use: holding on to the
    /// contents would make each write copy all of them.
    pub is_streamed: bool,
}

impl Store {
    fn check_unmapped(&self) -> Result {
        ensure!(self.mapping.is_none(), InvalidOperation("the buffer is mapped"));
        Ok(())
    }

    fn bytes_mut(&mut self) -> Result<&mut [u8]> {
        if Arc::get_mut(&mut self.bytes).is_none() {
            self.bytes = Arc::new(copy_slice(&self.bytes)?);
            self.is_streamed = true;
        }
        Ok(Arc::make_mut(&mut self.bytes).as_mut_slice())
    }

    fn pixel_range(&self, offset: usize, length: usize) -> Result<Range<usize>> {
        self.check_unmapped()?;
        let end = offset.checked_add(length).filter(|&end| end <= self.bytes.len() || length == 0);
        let end = end.ok_or(Error::InvalidOperation("the pixels lie past the end of the buffer"))?;
        Ok(if length == 0 { 0..0 } else { offset..end })
    }
}

impl Buffer {
    fn new(name: u32) -> Arc<Self> {
        let (usage, access) = (gl::STATIC_DRAW, Access::ReadWrite);
        let store = Store { bytes: Arc::default(), is_streamed: false, usage, access, mapping: None };
        Arc::new(Self { name, store: Mutex::new(store) })
    }

    pub(crate) fn snapshot(&self) -> Result<Snapshot> {
        let store = self.store.lock();
        store.check_unmapped()?;
        Ok(Snapshot { bytes: store.bytes.clone(), is_streamed: store.is_streamed })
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
            let store = buffer.store.lock();
            let range = store.pixel_range(pointer.addr(), length)?;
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
            let range = store.pixel_range(pointer.addr(), length)?;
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
