//! Pixel maps (section 3.6.3).
#![allow(unsafe_code)]

use bytemuck::Pod;

use super::{Pixels, PixelsMut};
use crate::api::number::Number;
use crate::prelude::*;

/// Enough for the widest colour index.
const MAX_MAP_SIZE: usize = 1 << 16;
const MAP_COUNT: usize = 10;

/// In the order of their tokens.
pub(super) struct Maps([Vec<f32>; MAP_COUNT]);

impl Default for Maps {
    fn default() -> Self {
        Self(std::array::from_fn(|_| vec![0.0]))
    }
}

fn place(map: GLenum) -> Result<usize> {
    token_index(map, gl::PIXEL_MAP_I_TO_I, MAP_COUNT)
}

fn holds_indices(map: GLenum) -> bool {
    matches!(map, gl::PIXEL_MAP_I_TO_I | gl::PIXEL_MAP_S_TO_S)
}

impl Maps {
    /// `N` maps from `first` on.
    pub(super) fn from<const N: usize>(&self, first: GLenum) -> [&[f32]; N] {
        std::array::from_fn(|at| &self.0[(first - gl::PIXEL_MAP_I_TO_I) as usize + at][..])
    }

    pub(super) fn get(&self, pname: GLenum) -> Option<Values> {
        let size = match pname {
            gl::MAX_PIXEL_MAP_TABLE => MAX_MAP_SIZE,
            _ => self.0.get(pname.wrapping_sub(gl::PIXEL_MAP_I_TO_I_SIZE) as usize)?.len(),
        };
        Some(Values::int(size as i32))
    }
}

/// A type in which a map is given and returned.
pub(crate) trait Entry: Number + Pod {
    fn from_index(index: f32) -> Self;
    fn from_color(component: f32) -> Self;
}

impl Entry for f32 {
    fn from_index(index: f32) -> Self {
        index
    }

    fn from_color(component: f32) -> Self {
        component
    }
}

macro_rules! integer_entries {
    ($($type:ty),+) => {$(
        impl Entry for $type {
            fn from_index(index: f32) -> Self {
                index.round() as i64 as Self
            }

            fn from_color(component: f32) -> Self {
                (f64::from(component) * f64::from(Self::MAX)).round() as Self
            }
        }
    )+};
}
integer_entries!(u16, u32);

/// Checks the arguments, and returns the size in bytes.
fn checked_length<T>(map: GLenum, size: i32) -> Result<usize> {
    place(map)?;
    let size = size as usize;
    ensure!((1..=MAX_MAP_SIZE).contains(&size), InvalidValue("the size is below 1 or above the maximum"));
    ensure!(map > gl::PIXEL_MAP_I_TO_A || size.is_power_of_two(), InvalidValue("the size is not a power of two"));
    Ok(size * size_of::<T>())
}

fn set_map<T: Entry>(ctx: &mut Context, map: GLenum, size: i32, values: Pixels) -> Result {
    let Some(bytes) = ctx.unpack_units(values, checked_length::<T>(map, size)?, size_of::<T>())? else { return Ok(()) };
    let convert = |value: T| match map {
        gl::PIXEL_MAP_I_TO_I => value.into() as f32,
        gl::PIXEL_MAP_S_TO_S => value.into().round() as f32,
        _ => ctx.config.range().clamp(value.normalized()),
    };
    let mut entries = Vec::new();
    entries.try_reserve_exact(size as usize)?;
    entries.extend(bytes.chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned).map(convert));
    ctx.pixel.maps.0[place(map)?] = entries;
    Ok(())
}

/// # Safety
/// `values` is as `glPixelMapfv` requires.
pub(crate) unsafe fn pixel_map<T: Entry>(ctx: &mut Context, map: GLenum, size: i32, values: *const T) -> Result {
    // SAFETY: the caller vouches for the pointer.
    set_map::<T>(ctx, map, size, unsafe { Pixels::client(values.cast()) })
}

/// # Safety
/// As for [`pixel_map`].
pub(crate) unsafe fn compile_pixel_map<T: Entry>(
    ctx: &mut Context,
    map: GLenum,
    size: i32,
    values: *const T,
) -> Result<Option<Recorded>> {
    // SAFETY: the caller vouches for the pointer.
    let values = ctx.record_bytes(unsafe { Pixels::client(values.cast()) }, checked_length::<T>(map, size)?)?;
    Ok(Some(recorded(move |ctx| set_map::<T>(ctx, map, size, values.as_pixels()))))
}

/// # Safety
/// `values` is as `glGetPixelMapfv` requires.
pub(crate) unsafe fn get_pixel_map<T: Entry>(ctx: &mut Context, map: GLenum, values: *mut T) -> Result {
    let entries = &ctx.pixel.maps.0[place(map)?];
    let convert = if holds_indices(map) { T::from_index } else { T::from_color };
    // SAFETY: the caller vouches for the pointer.
    let values = unsafe { PixelsMut::client(values.cast()) };
    ctx.pack_units(values, entries.len() * size_of::<T>(), size_of::<T>(), |bytes| {
        for (bytes, &entry) in bytes.chunks_exact_mut(size_of::<T>()).zip(entries) {
            bytes.copy_from_slice(bytemuck::bytes_of(&convert(entry)));
        }
        Ok(())
    })
}
