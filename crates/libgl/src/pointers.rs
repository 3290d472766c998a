//! The two kinds of pointer that window systems take: attribute lists, and places for results.

/// The pairs of a list, up to the name `end`. A null list is empty.
///
/// # Safety
/// While the iterator is in use, `list` must be null or such a list.
pub(crate) unsafe fn pairs<T: Copy + PartialEq>(list: *const T, end: T) -> impl Iterator<Item = [T; 2]> {
    // SAFETY: each name up to `end` is readable, and so is the value after each of the others.
    (0..).step_by(2).map_while(move |index| unsafe {
        (!list.is_null() && *list.add(index) != end).then(|| [*list.add(index), *list.add(index + 1)])
    })
}

/// # Safety
/// `place` must be null, which discards the value, or writable.
pub(crate) unsafe fn store<T>(place: *mut T, value: T) {
    if !place.is_null() {
        // SAFETY: the caller's promise.
        unsafe { place.write_unaligned(value) };
    }
}
