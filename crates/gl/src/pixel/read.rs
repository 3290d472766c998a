//! Reading pixels (section 4.3.2).
#![allow(unsafe_code)]

use std::ffi::c_void;

use afterglow_pixel::{Area, Encoding};

use super::client::checked_size;
use super::{PixelsMut, parse_layout};
use crate::prelude::*;

/// Pixels outside the framebuffer are left as they are in the program's memory.
///
/// # Safety
/// `pixels` is as `glReadPixels` requires.
pub(crate) unsafe fn read_pixels(
    ctx: &mut Context,
    x: i32,
    y: i32,
    width: i32,
    height: i32,
    format: GLenum,
    kind: GLenum,
    pixels: *mut c_void,
) -> Result {
    let (size, layout) = (checked_size([width, height])?, parse_layout(format, kind)?);
    let source = ctx.read_source(layout.group(), [x, y], size, 2)?;
    let target = Encoding::client(layout, &ctx.pixel.pack);
    let conversion = source.conversion(ctx.transfer(2, ctx.pixel.modes.clamps), target);
    let [width, height] = conversion.output_size();
    let area = source.defined_area().intersect(&Area::of_size([width, height]));
    if conversion.sinks() {
        return ctx.consume(&source, &conversion, &area);
    }
    // SAFETY: the caller vouches for the pointer.
    ctx.pack(unsafe { PixelsMut::client(pixels) }, layout, 2, [width, height, 1], |bytes, placement| {
        source.convert(0, &conversion, &area, placement.slice_mut(bytes, 0), &ctx.pixel.scratch)
    })?;
    ctx.collect_statistics(&conversion);
    Ok(())
}
