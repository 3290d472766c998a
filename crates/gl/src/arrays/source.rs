//! The memory behind an array or a list of indices, and reading single elements of it.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::sync::Arc;

use afterglow_render::{Array, ArrayFormat, Attribute, Bytes, Scalar};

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
        let after_first = snapshot.bytes.len().saturating_sub(*offset).checked_sub(format.element_bytes());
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

    /// # Safety
    /// The program's memory must hold the element.
    pub(super) unsafe fn element(&self, attribute: Attribute, format: ArrayFormat, index: u32) -> [f32; 4] {
        // SAFETY: the caller vouches for the element.
        let data = unsafe { self.bytes(format.stride.saturating_mul(index as usize), format.element_bytes()) };
        Array { attribute, format, data }.element(0)
    }
}

/// The element at `start`, for a fast path: `None` unless it has a usual type and converts without arithmetic.
///
/// # Safety
/// The element must be readable.
#[inline(always)]
pub(super) unsafe fn exact_element(start: *const c_void, format: &ArrayFormat) -> Option<[f32; 4]> {
    #[inline(always)]
    unsafe fn read<T: Number>(start: *const T, format: &ArrayFormat) -> Option<[f32; 4]> {
        let mut value = [0.0, 0.0, 0.0, 1.0];
        for (index, component) in value.iter_mut().enumerate().take(format.components.into()) {
            // SAFETY: the element has this many components.
            let number = unsafe { start.add(index).read_unaligned() };
            *component = if format.normalized { number.exact_normalized() } else { number.exact() }?;
        }
        Some(value)
    }
    // SAFETY: the caller vouches for the element.
    unsafe {
        match format.scalar {
            Scalar::F32 => read::<f32>(start.cast(), format),
            Scalar::F64 => read::<f64>(start.cast(), format),
            Scalar::U8 => read::<u8>(start.cast(), format),
            _ => None,
        }
    }
}
