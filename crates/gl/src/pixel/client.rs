//! A command's image argument: a pointer, an offset into a buffer object, or a display list's copy.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::marker::PhantomData;

use afterglow_pixel::{Encoding, Layout, Placement, Store};

use super::{Source, parse_layout};
use crate::api::arguments::copy_slice;
use crate::buffer::Source as Bytes;
use crate::prelude::*;

/// An image that a command reads.
#[derive(Clone, Copy)]
pub(crate) struct Pixels<'a>(Argument<'a>);

#[derive(Clone, Copy)]
enum Argument<'a> {
    Pointer(*const c_void),
    Recorded(&'a RecordedPixels),
}

impl Pixels<'_> {
    /// # Safety
    /// Unless a buffer is bound for unpacking, `pointer` must be null or point to the image that the command's
    /// arguments and the storage modes describe, unchanged for as long as the result lives.
    pub(crate) unsafe fn client(pointer: *const c_void) -> Self {
        Self(Argument::Pointer(pointer))
    }
}

/// Where a command returns an image.
pub(crate) struct PixelsMut<'a>(*mut c_void, PhantomData<&'a mut [u8]>);

impl PixelsMut<'_> {
    /// # Safety
    /// Unless a buffer is bound for packing, `pointer` must be null or have room for the image that the command
    /// returns under the storage modes.
    pub(crate) unsafe fn client(pointer: *mut c_void) -> Self {
        Self(pointer, PhantomData)
    }
}

/// An image in a display list, with the storage modes under which it was copied.
pub(crate) struct RecordedPixels {
    /// `None` for a null pointer.
    bytes: Option<Vec<u8>>,
    store: Store,
}

impl RecordedPixels {
    pub(crate) fn as_pixels(&self) -> Pixels<'_> {
        Pixels(Argument::Recorded(self))
    }
}

/// The arguments that describe an image, not yet checked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub dimensions: u8,
    pub size: [i32; 3],
    pub format: GLenum,
    pub kind: GLenum,
}

impl Shape {
    pub(crate) fn one(width: i32, format: GLenum, kind: GLenum) -> Self {
        Self { dimensions: 1, size: [width, 1, 1], format, kind }
    }

    pub(crate) fn two(width: i32, height: i32, format: GLenum, kind: GLenum) -> Self {
        Self { dimensions: 2, size: [width, height, 1], format, kind }
    }

    pub(crate) fn three(width: i32, height: i32, depth: i32, format: GLenum, kind: GLenum) -> Self {
        Self { dimensions: 3, size: [width, height, depth], format, kind }
    }

    pub(crate) fn bitmap(width: i32, height: i32) -> Self {
        Self::two(width, height, gl::COLOR_INDEX, gl::BITMAP)
    }
}

pub(super) fn checked_size<const N: usize>(size: [i32; N]) -> Result<[u32; N]> {
    ensure!(size.iter().all(|&side| side >= 0), InvalidValue("negative size"));
    Ok(size.map(i32::cast_unsigned))
}

fn place(store: &Store, layout: Layout, dimensions: u8, size: [u32; 3]) -> Result<Placement> {
    let store = if dimensions == 3 { *store } else { Store { image_height: 0, skip_images: 0, ..*store } };
    store.place(layout, size).ok_or(Error::InvalidOperation("the image is larger than memory"))
}

const MISALIGNED: Error = Error::InvalidOperation("the offset into the buffer is not a multiple of the type's size");

impl Context {
    /// `length` bytes of values that are `unit` bytes each. `None` for a null pointer.
    pub(super) fn unpack_units<'a>(&self, pixels: Pixels<'a>, length: usize, unit: usize) -> Result<Option<Bytes<'a>>> {
        match pixels.0 {
            Argument::Recorded(recorded) => Ok(recorded.bytes.as_deref().map(Bytes::Client)),
            Argument::Pointer(offset) if self.buffers.pixel_unpack.is_some() && !offset.addr().is_multiple_of(unit) => {
                Err(MISALIGNED)
            }
            // SAFETY: whoever made `pixels` vouched for the memory.
            Argument::Pointer(pointer) => unsafe { self.buffers.unpack_source(pointer, length) },
        }
    }

    /// Bytes that the storage modes do not apply to. `None` for a null pointer.
    pub(crate) fn unpack_bytes<'a>(&self, pixels: Pixels<'a>, length: usize) -> Result<Option<Bytes<'a>>> {
        self.unpack_units(pixels, length, 1)
    }

    fn unpack_store<'a>(&'a self, pixels: Pixels<'a>) -> &'a Store {
        match pixels.0 {
            Argument::Pointer(_) => &self.pixel.unpack,
            Argument::Recorded(recorded) => &recorded.store,
        }
    }

    /// Finds an image by the storage modes. `None` for a null pointer.
    pub(crate) fn unpack<'a>(&self, pixels: Pixels<'a>, shape: Shape) -> Result<Option<Source<'a>>> {
        let (size, layout) = (checked_size(shape.size)?, parse_layout(shape.format, shape.kind)?);
        let store = self.unpack_store(pixels);
        let placement = place(store, layout, shape.dimensions, size)?;
        let bytes = self.unpack_units(pixels, placement.bytes.end, layout.kind.unit_bytes())?;
        Ok(bytes
            .map(|bytes| Source::in_memory(Encoding::client(layout, store), shape.dimensions, size, bytes, placement)))
    }

    pub(crate) fn record_bytes(&self, pixels: Pixels, length: usize) -> Result<RecordedPixels> {
        let bytes = self.unpack_bytes(pixels, length)?.map(|bytes| copy_slice(&bytes)).transpose()?;
        Ok(RecordedPixels { bytes, store: Store::TIGHT })
    }

    /// Copies an image's rows without what lies between them.
    pub(crate) fn record_pixels(&self, pixels: Pixels, shape: Shape) -> Result<RecordedPixels> {
        let Store { swap_bytes, lsb_first, .. } = *self.unpack_store(pixels);
        let mut copy = RecordedPixels { bytes: None, store: Store { swap_bytes, lsb_first, ..Store::TIGHT } };
        let source = self.unpack(pixels, shape)?;
        let Some((source, (memory, placement))) = source.as_ref().and_then(|source| Some((source, source.memory()?)))
        else {
            return Ok(copy);
        };
        let [width, height, depth] = if source.size.contains(&0) { [0; 3] } else { source.size };
        copy.store.skip_pixels = placement.first_bit.into();
        copy.store.row_length = copy.store.skip_pixels + width;
        let bytes = copy.bytes.insert(Vec::new());
        bytes.try_reserve_exact(placement.row_bytes.saturating_mul(height as usize).saturating_mul(depth as usize))?;
        for rows in (0..depth).map(|z| placement.slice(memory, z)) {
            (0..height as usize).for_each(|y| bytes.extend(&rows.bytes[y * rows.stride..][..placement.row_bytes]));
        }
        Ok(copy)
    }

    /// Lets `write` fill `length` bytes of values that are `unit` bytes each. A null pointer is not written to.
    pub(super) fn pack_units(
        &self,
        pixels: PixelsMut,
        length: usize,
        unit: usize,
        write: impl FnOnce(&mut [u8]) -> Result,
    ) -> Result {
        if self.buffers.pixel_pack.is_some() && !pixels.0.addr().is_multiple_of(unit) {
            return Err(MISALIGNED);
        }
        // SAFETY: whoever made `pixels` vouched for the memory.
        unsafe { self.buffers.with_pack_destination(pixels.0, length, write) }?.unwrap_or(Ok(()))
    }

    /// Returns bytes that the storage modes do not apply to.
    pub(crate) fn pack_bytes(&self, pixels: PixelsMut, bytes: &[u8]) -> Result {
        self.pack_units(pixels, bytes.len(), 1, |target| {
            target.copy_from_slice(bytes);
            Ok(())
        })
    }

    /// Gives `write` the memory, from the first pixel on, in which the storage modes put an image.
    pub(super) fn pack(
        &self,
        pixels: PixelsMut,
        layout: Layout,
        dimensions: u8,
        size: [u32; 3],
        write: impl FnOnce(&mut [u8], &Placement) -> Result,
    ) -> Result {
        let placement = place(&self.pixel.pack, layout, dimensions, size)?;
        self.pack_units(pixels, placement.bytes.end, layout.kind.unit_bytes(), |bytes| {
            write(&mut bytes[placement.bytes.clone()], &placement)
        })
    }
}
