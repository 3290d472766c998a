//! Spreads work on an image over the cores.

use std::sync::OnceLock;

use afterglow_pixel::{Image, Storage};
use afterglow_render::parallel_for_each;
use bytemuck::Pod;

use crate::prelude::*;

/// The rows of a surface that one thread reads or writes at a time: a row of tiles.
pub(crate) const BAND_ROWS: usize = 64;
/// The cost, in bytes copied, that repays waking other threads.
const MIN_PARALLEL_COST: usize = 1 << 19;
const PART_TEXELS: usize = 1 << 14;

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

/// An image of the same size in another storage. `Old` and `New` are one texel of each.
pub(super) fn map_texels<Old: Pod + Sync, New: Pod + Send>(
    image: &Image,
    storage: Storage,
    map: impl Fn(Old) -> New + Sync,
) -> Result<Image> {
    let mut result = Image::new(storage, image.size())?;
    let cost = result.bytes().len();
    let from = bytemuck::cast_slice::<u8, Old>(image.bytes()).chunks(PART_TEXELS);
    let to = bytemuck::cast_slice_mut::<u8, New>(result.bytes_mut()).chunks_mut(PART_TEXELS);
    for_each_part(from.zip(to), cost, |(from, to)| {
        from.iter().zip(to).for_each(|(&from, to)| *to = map(from));
        Ok(())
    })?;
    Ok(result)
}
