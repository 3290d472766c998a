//! Pixel rectangles and bitmaps, and the path that every image takes into and out of the GL.
//!
//! A [`Source`] says where pixels are: in a program's memory, a buffer object, a list or the framebuffer. A command
//! joins one to a target with a `Conversion`, which is run in bands on all cores.
#![expect(clippy::too_many_arguments, reason = "a command takes what its prototype has")]

pub(crate) mod accum;
pub(crate) mod bitmap;
mod client;
pub(crate) mod draw;
mod images;
pub(crate) mod imaging;
mod layout;
pub(crate) mod maps;
pub(crate) mod modes;
pub(crate) mod read;
mod scratch;
mod source;
pub(crate) mod store;
mod transfer;

use afterglow_pixel::{ColorRange, Store};
pub(crate) use client::{Pixels, PixelsMut, RecordedPixels, Shape};
pub(crate) use layout::parse_layout;
pub(crate) use source::Source;

use crate::prelude::*;

pub(crate) struct PixelState {
    pack: Store,
    unpack: Store,
    modes: modes::Modes,
    maps: maps::Maps,
    tables: imaging::table::Tables,
    filters: [imaging::convolution::StoredFilter; 3],
    statistics: imaging::statistics::StatisticsState,
    scratch: scratch::Scratch,
}

impl PixelState {
    pub(crate) fn new(range: ColorRange) -> Self {
        Self {
            pack: Store::default(),
            unpack: Store::default(),
            modes: modes::Modes::new(range),
            maps: Default::default(),
            tables: Default::default(),
            filters: Default::default(),
            statistics: Default::default(),
            scratch: Default::default(),
        }
    }
}

/// This module's state variables.
pub(crate) fn get(ctx: &Context, pname: GLenum) -> Option<Values> {
    let pixel = &ctx.pixel;
    store::get(pixel, pname).or_else(|| pixel.modes.get(pname)).or_else(|| pixel.maps.get(pname))
}
