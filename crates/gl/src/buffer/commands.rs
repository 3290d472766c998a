//! The commands of sections 2.9 and 6.1.13.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::ops::Range;
use std::sync::Arc;

use afterglow_pixel::zeroed_vec;

use super::{Access, Buffer, Store};
use crate::api::arguments::{NULL_POINTER, copy_slice, write_pointer};
use crate::prelude::*;

fn binding(ctx: &mut Context, target: GLenum) -> Result<&mut Option<Arc<Buffer>>> {
    match target {
        gl::ARRAY_BUFFER => Ok(&mut ctx.arrays.array_buffer),
        gl::ELEMENT_ARRAY_BUFFER => Ok(&mut ctx.arrays.element_buffer),
        gl::PIXEL_PACK_BUFFER => Ok(&mut ctx.buffers.pixel_pack),
        gl::PIXEL_UNPACK_BUFFER => Ok(&mut ctx.buffers.pixel_unpack),
        _ => Err(Error::InvalidEnum(target)),
    }
}

fn bound(ctx: &mut Context, target: GLenum) -> Result<parking_lot::MutexGuard<'_, Store>> {
    let buffer = binding(ctx, target)?.as_ref().ok_or(Error::InvalidOperation("no buffer is bound"))?;
    Ok(buffer.store.lock())
}

pub(crate) fn gen_buffers(ctx: &mut Context, names: &mut [u32]) -> Result {
    ctx.shared.buffers.lock().generate(names)
}

/// Other contexts and queued draws keep a deleted buffer alive for as long as they use it.
pub(crate) fn delete_buffers(ctx: &mut Context, names: &[u32]) -> Result {
    for &name in names {
        let Some(buffer) = ctx.shared.buffers.lock().remove(name) else { continue };
        buffer.store.lock().mapping = None;
        ctx.arrays.unbind(&buffer);
        ctx.buffers.pixel_pack.take_if(|bound| Arc::ptr_eq(bound, &buffer));
        ctx.buffers.pixel_unpack.take_if(|bound| Arc::ptr_eq(bound, &buffer));
    }
    Ok(())
}

pub(crate) fn is_buffer(ctx: &mut Context, name: u32) -> Result<bool> {
    Ok(ctx.shared.buffers.lock().get(name).is_some())
}

pub(crate) fn bind_buffer(ctx: &mut Context, target: GLenum, name: u32) -> Result {
    binding(ctx, target)?;
    let buffer = match name {
        0 => None,
        _ => Some(ctx.shared.buffers.lock().get_or_insert_with(name, || Buffer::new(name))?.clone()),
    };
    *binding(ctx, target)? = buffer;
    Ok(())
}

/// # Safety
/// `data` must be null or point to `size` bytes.
pub(crate) unsafe fn buffer_data(
    ctx: &mut Context,
    target: GLenum,
    size: isize,
    data: *const c_void,
    usage: GLenum,
) -> Result {
    let size = usize::try_from(size).map_err(|_| Error::InvalidValue("negative size"))?;
    let is_usage = matches!(
        usage,
        gl::STREAM_DRAW..=gl::STREAM_COPY | gl::STATIC_DRAW..=gl::STATIC_COPY | gl::DYNAMIC_DRAW..=gl::DYNAMIC_COPY
    );
    ensure!(is_usage, InvalidEnum(usage));
    let mut store = bound(ctx, target)?;
    // SAFETY: the caller vouches for the size.
    let data = (!data.is_null()).then(|| unsafe { std::slice::from_raw_parts(data.cast::<u8>(), size) });
    let was_mapped = store.mapping.is_some();
    match (Arc::get_mut(&mut store.bytes).filter(|old| old.len() == size && !was_mapped), data) {
        (Some(old), Some(data)) => old.copy_from_slice(data),
        (Some(_), None) => {}
        (None, Some(data)) => store.bytes = Arc::new(copy_slice(data)?),
        (None, None) => store.bytes = Arc::new(zeroed_vec(size)?),
    }
    (store.usage, store.access, store.mapping) = (usage, Access::ReadWrite, None);
    Ok(())
}

fn sub_range(store: &Store, offset: isize, size: isize, data: *const c_void) -> Result<Range<usize>> {
    ensure!(offset >= 0 && size >= 0, InvalidValue("negative offset or size"));
    let range = offset as usize..offset as usize + size as usize;
    ensure!(range.end <= store.bytes.len(), InvalidValue("the range lies past the end of the buffer"));
    store.check_unmapped()?;
    if size > 0 && data.is_null() { Err(NULL_POINTER) } else { Ok(range) }
}

/// # Safety
/// `data` must be null or point to `size` bytes.
pub(crate) unsafe fn buffer_sub_data(
    ctx: &mut Context,
    target: GLenum,
    offset: isize,
    size: isize,
    data: *const c_void,
) -> Result {
    let mut store = bound(ctx, target)?;
    let range = sub_range(&store, offset, size, data)?;
    if !range.is_empty() {
        let destination = &mut store.bytes_mut()?[range];
        // SAFETY: the caller vouches for the size, and cannot point into a buffer that is not mapped.
        destination.copy_from_slice(unsafe { std::slice::from_raw_parts(data.cast(), destination.len()) });
    }
    Ok(())
}

/// # Safety
/// `data` must be null or point to `size` writable bytes.
pub(crate) unsafe fn get_buffer_sub_data(
    ctx: &mut Context,
    target: GLenum,
    offset: isize,
    size: isize,
    data: *mut c_void,
) -> Result {
    let store = bound(ctx, target)?;
    let source = &store.bytes[sub_range(&store, offset, size, data)?];
    // SAFETY: the caller vouches for the size, and any pointer will do for none.
    unsafe { data.cast::<u8>().copy_from_nonoverlapping(source.as_ptr(), source.len()) };
    Ok(())
}

/// Nothing reads or replaces the store until it is unmapped, so the program has it to itself.
pub(crate) fn map_buffer(ctx: &mut Context, target: GLenum, access: GLenum) -> Result<*mut c_void> {
    let access = Access::parse(access)?;
    let mut store = bound(ctx, target)?;
    store.check_unmapped()?;
    let start =
        if access == Access::ReadOnly { store.bytes.as_ptr().cast_mut() } else { store.bytes_mut()?.as_mut_ptr() };
    (store.access, store.mapping) = (access, Some(start.expose_provenance()));
    Ok(start.cast())
}

pub(crate) fn unmap_buffer(ctx: &mut Context, target: GLenum) -> Result<bool> {
    ensure!(bound(ctx, target)?.mapping.take().is_some(), InvalidOperation("the buffer is not mapped"));
    Ok(true)
}

pub(crate) fn get_buffer_parameter(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    let store = bound(ctx, target)?;
    match pname {
        gl::BUFFER_SIZE => Ok(Values::int(store.bytes.len().try_into().unwrap_or(i32::MAX))),
        gl::BUFFER_USAGE => Ok(Values::token(store.usage)),
        gl::BUFFER_ACCESS => Ok(Values::token(store.access.token())),
        gl::BUFFER_MAPPED => Ok(Values::boolean(store.mapping.is_some())),
        _ => Err(Error::InvalidEnum(pname)),
    }
}

/// # Safety
/// `answer` must be null or writable.
pub(crate) unsafe fn get_buffer_pointer(
    ctx: &mut Context,
    target: GLenum,
    pname: GLenum,
    answer: *mut *mut c_void,
) -> Result {
    ensure!(pname == gl::BUFFER_MAP_POINTER, InvalidEnum(pname));
    let address = bound(ctx, target)?.mapping.unwrap_or(0);
    // SAFETY: the caller vouches for `answer`.
    unsafe { write_pointer(answer, std::ptr::with_exposed_provenance_mut(address)) }
}
