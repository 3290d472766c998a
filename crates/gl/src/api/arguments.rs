//! Pointers into slices and arrays, and results into return values.

use crate::prelude::*;

pub(crate) const NULL_POINTER: Error = Error::InvalidValue("null pointer");

fn checked_length<T>(start: *const T, count: i32) -> Result<usize> {
    let length = usize::try_from(count).map_err(|_| Error::InvalidValue("negative count"))?;
    if length > 0 && start.is_null() {
        return Err(NULL_POINTER);
    }
    ensure!(length == 0 || start.is_aligned(), InvalidValue("misaligned pointer"));
    Ok(length)
}

/// # Safety
/// Unless it is null, `start` must point to `count` values that stay unchanged for `'a`.
pub(crate) unsafe fn slice<'a, T>(start: *const T, count: i32) -> Result<&'a [T]> {
    Ok(match checked_length(start, count)? {
        0 => &[],
        // SAFETY: the pointer is aligned and not null, and the caller vouches for the rest.
        length => unsafe { std::slice::from_raw_parts(start, length) },
    })
}

/// # Safety
/// Unless it is null, `start` must point to `count` values that nothing else uses for `'a`.
pub(crate) unsafe fn slice_mut<'a, T>(start: *mut T, count: i32) -> Result<&'a mut [T]> {
    Ok(match checked_length(start, count)? {
        0 => &mut [],
        // SAFETY: the pointer is aligned and not null, and the caller vouches for the rest.
        length => unsafe { std::slice::from_raw_parts_mut(start, length) },
    })
}

/// # Safety
/// Unless it is null, `start` must point to `N` values.
#[inline(always)]
pub(crate) unsafe fn array<T: Copy, const N: usize>(start: *const T) -> Result<[T; N]> {
    if start.is_null() {
        return Err(NULL_POINTER);
    }
    // SAFETY: the caller vouches for the length.
    Ok(unsafe { start.cast::<[T; N]>().read_unaligned() })
}

/// # Safety
/// `answer` must be null or writable.
pub(crate) unsafe fn write_pointer<T>(answer: *mut *mut T, pointer: *mut T) -> Result {
    // SAFETY: the caller vouches for `answer`.
    let answer = unsafe { slice_mut(answer, 1) }?;
    answer[0] = pointer;
    Ok(())
}

/// `to_vec` that does not abort.
pub(crate) fn copy_slice<T: Copy>(values: &[T]) -> Result<Vec<T>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(values.len())?;
    copy.extend_from_slice(values);
    Ok(copy)
}

/// What a command may return.
pub(crate) trait Returned {
    fn into_register(self) -> usize;
}

impl Returned for () {
    #[inline]
    fn into_register(self) -> usize {
        0
    }
}

macro_rules! returned_by_cast {
    ($($type:ty),+) => {$(
        impl Returned for $type {
            fn into_register(self) -> usize {
                self as usize
            }
        }
    )+};
}
returned_by_cast!(bool, u32, i32, *const u8, *const i8, *mut std::ffi::c_void);

#[inline]
pub(crate) fn returned(result: Result<impl Returned>) -> Result<usize> {
    result.map(Returned::into_register)
}
