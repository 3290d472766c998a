//! The memory behind an array or a list of indices, and reading single elements of it.

use std::ffi::c_void;
use std::sync::Arc;

use afterglow_render::{ArrayFormat, Bytes, Scalar};

use crate::api::number::Number;
use crate::buffer::{Buffer, Snapshot};
use crate::prelude::*;

pub(super) enum Source {
    Client(*const u8),
    Buffer(Snapshot, usize),
}

impl Source {
    /// `None` for a null pointer into the program's memory: such an array counts as disabled.
    pub(super) fn new(buffer: &Option<Arc<Buffer>>, pointer: *const c_void) -> Result<Option<Self>> {
        Ok(match buffer {
            Some(buffer) => Some(Self::Buffer(buffer.snapshot()?, pointer.addr())),
            None => (!pointer.is_null()).then_some(Self::Client(pointer.cast())),
        })
    }

    /// How many elements there are, if that is known.
    pub(super) fn element_count(&self, format: &ArrayFormat) -> Option<usize> {
        let Self::Buffer(snapshot, offset) = self else { return None };
        let after_first = snapshot.bytes.len().saturating_sub(*offset).checked_sub(element_bytes(format));
        Some(after_first.map_or(0, |bytes| bytes / format.stride + 1))
    }

    /// `length` bytes of the program's memory from `skip` on, or all the rest of a buffer.
    ///
    /// # Safety
    /// The program's memory must hold that many.
    pub(super) unsafe fn bytes(&self, skip: usize, length: usize) -> Bytes<'_> {
        match self {
            Self::Client(start) => {
                let length = length.min(isize::MAX as usize);
                // SAFETY: the caller vouches for the length.
                Bytes::Borrowed(unsafe { std::slice::from_raw_parts(start.wrapping_add(skip), length) })
            }
            Self::Buffer(snapshot, offset) => {
                let shared = Bytes::Shared { buffer: &snapshot.bytes, offset: offset.saturating_add(skip) };
                if snapshot.is_streamed { Bytes::Borrowed(shared.as_slice()) } else { shared }
            }
        }
    }

    /// An element past the end of a buffer is zeros, as it is to the renderer.
    ///
    /// # Safety
    /// The program's memory must hold the element.
    pub(super) unsafe fn element(&self, format: &ArrayFormat, index: u32) -> [f32; 4] {
        let length = element_bytes(format);
        // SAFETY: the caller vouches for the element.
        let bytes = unsafe { self.bytes(format.stride.saturating_mul(index as usize), length) }.as_slice();
        let bytes = bytes.get(..length).unwrap_or(&[0; 32][..length]);
        let decode = match format.scalar {
            Scalar::I8 => decode::<i8>,
            Scalar::U8 => decode::<u8>,
            Scalar::I16 => decode::<i16>,
            Scalar::U16 => decode::<u16>,
            Scalar::I32 => decode::<i32>,
            Scalar::U32 => decode::<u32>,
            Scalar::F32 => decode::<f32>,
            Scalar::F64 => decode::<f64>,
        };
        decode(bytes, format.normalized)
    }
}

pub(super) fn element_bytes(format: &ArrayFormat) -> usize {
    usize::from(format.components) * format.scalar.bytes()
}

fn decode<T: Number + bytemuck::Pod>(bytes: &[u8], normalized: bool) -> [f32; 4] {
    let mut value = [0.0, 0.0, 0.0, 1.0];
    for (component, bytes) in value.iter_mut().zip(bytes.chunks_exact(size_of::<T>())) {
        let number: T = bytemuck::pod_read_unaligned(bytes);
        *component = if normalized { number.normalized() } else { number.into() as f32 };
    }
    value
}
