//! The polygon stipple (section 3.5.2).
#![allow(unsafe_code)]

use crate::pixel::{Pixels, PixelsMut};
use crate::prelude::*;

fn set(ctx: &mut Context, rows: Option<[u32; 32]>) -> Result {
    if let Some(rows) = rows {
        change!(ctx.polygon_stipple = rows, RASTER);
    }
    Ok(())
}

/// # Safety
/// `mask` must be a pixel command's image argument, for a 32 by 32 bitmap.
pub(crate) unsafe fn polygon_stipple(ctx: &mut Context, mask: *const u8) -> Result {
    // SAFETY: the caller vouches for the image.
    let rows = ctx.unpack_stipple(unsafe { Pixels::client(mask.cast()) })?;
    set(ctx, rows)
}

/// # Safety
/// As for [`polygon_stipple`].
pub(crate) unsafe fn compile_polygon_stipple(ctx: &mut Context, mask: *const u8) -> Result<Option<Recorded>> {
    // SAFETY: the caller vouches for the image.
    let rows = ctx.unpack_stipple(unsafe { Pixels::client(mask.cast()) })?;
    Ok(Some(recorded(move |ctx| set(ctx, rows))))
}

/// # Safety
/// `mask` must be a pixel command's destination, with room for a 32 by 32 bitmap.
pub(crate) unsafe fn get_polygon_stipple(ctx: &mut Context, mask: *mut u8) -> Result {
    // SAFETY: the caller vouches for the room.
    ctx.pack_stipple(&ctx.polygon_stipple, unsafe { PixelsMut::client(mask.cast()) })
}
