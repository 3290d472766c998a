//! Spreads work on an image over the cores.

use std::sync::OnceLock;

use afterglow_render::parallel_for_each;

use crate::prelude::*;

/// The rows of a surface that one thread reads or writes at a time: a row of tiles.
pub(crate) const BAND_ROWS: usize = 64;
/// The cost, in bytes copied, that repays waking other threads.
const MIN_PARALLEL_COST: usize = 1 << 19;

/// `cost` is that of all the parts, in bytes copied. Returns one of the errors, if there are any.
pub(crate) fn for_each_part<T: Send>(
    mut parts: impl Iterator<Item = T> + Send,
    cost: usize,
    work: impl Fn(T) -> Result + Sync,
) -> Result {
    if cost < MIN_PARALLEL_COST {
        return parts.try_for_each(work);
    }
    let failure = OnceLock::new();
    parallel_for_each(parts, |part| {
        if let Err(error) = work(part) {
            failure.get_or_init(|| error);
        }
    });
    failure.into_inner().map_or(Ok(()), Err)
}
