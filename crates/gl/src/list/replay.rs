//! Calling lists.
#![allow(unsafe_code)]

use std::ffi::c_void;

use afterglow_render::Geometry;

use super::Operation;
use crate::api::arguments::{NULL_POINTER, copy_slice};
use crate::prelude::*;

pub(super) const MAX_NESTING: u32 = 64;
/// A list that calls itself twice would make 2^64 calls. After this many have been too deep, none nests any more.
const MAX_REFUSED_CALLS: u32 = 1024;

pub(crate) fn call_list(ctx: &mut Context, name: u32) -> Result {
    let lists = &mut ctx.lists;
    if lists.depth == 0 {
        lists.cache.refresh(&ctx.shared.lists);
        lists.refused_calls = 0;
    } else if lists.depth == MAX_NESTING || lists.refused_calls == MAX_REFUSED_CALLS {
        lists.refused_calls = MAX_REFUSED_CALLS.min(lists.refused_calls + 1);
        return Ok(());
    }
    let Some(list) = lists.cache.take(name, &ctx.shared.lists) else { return Ok(()) };
    lists.depth += 1;
    let call = Call(ctx);
    let caller = call.0.command;
    for operation in list.iter() {
        if let Err(error) = run(call.0, operation) {
            call.0.report(error);
        }
        call.0.command = caller;
    }
    call.0.lists.cache.put_back(name, list);
    Ok(())
}

/// Leaves a level of nesting, even in a panic.
struct Call<'a>(&'a mut Context);

impl Drop for Call<'_> {
    fn drop(&mut self) {
        self.0.lists.depth -= 1;
    }
}

#[inline]
fn run(ctx: &mut Context, operation: &Operation) -> Result {
    match operation {
        Operation::Command(command, action) => {
            ctx.command = command;
            ctx.admit(command)?;
            action(ctx)
        }
        Operation::Step(step) => ctx.apply(*step),
        Operation::Mesh(mesh) => {
            ctx.check_outside_begin_end()?;
            ctx.flush_vertices();
            ctx.draw(Geometry::Mesh(mesh))
        }
    }
}

/// The size of each offset that `glCallLists` is given, and how to read one.
#[derive(Clone, Copy)]
struct Encoding(usize, fn(&[u8]) -> u32);

impl Encoding {
    fn parse(kind: GLenum) -> Result<Self> {
        use bytemuck::pod_read_unaligned as read;
        let big_endian = |bytes: &[u8]| bytes.iter().fold(0, |offset, &byte| offset << 8 | u32::from(byte));
        Ok(match kind {
            gl::BYTE => Self(1, |bytes| read::<i8>(bytes) as u32),
            gl::UNSIGNED_BYTE => Self(1, |bytes| bytes[0].into()),
            gl::SHORT => Self(2, |bytes| read::<i16>(bytes) as u32),
            gl::UNSIGNED_SHORT => Self(2, |bytes| read::<u16>(bytes).into()),
            gl::INT | gl::UNSIGNED_INT => Self(4, read),
            gl::FLOAT => Self(4, |bytes| read::<f32>(bytes) as i64 as u32),
            gl::_2_BYTES => Self(2, big_endian),
            gl::_3_BYTES => Self(3, big_endian),
            gl::_4_BYTES => Self(4, big_endian),
            _ => return Err(Error::InvalidEnum(kind)),
        })
    }

    /// # Safety
    /// `offsets` must be null or point to `count` of them.
    unsafe fn bytes<'a>(self, count: i32, offsets: *const c_void) -> Result<&'a [u8]> {
        ensure!(count >= 0, InvalidValue("negative count"));
        match count {
            0 => Ok(&[]),
            _ if offsets.is_null() => Err(NULL_POINTER),
            // SAFETY: the caller vouches for the count.
            _ => Ok(unsafe { std::slice::from_raw_parts(offsets.cast(), count as usize * self.0) }),
        }
    }

    fn call_each(self, ctx: &mut Context, offsets: &[u8]) -> Result {
        let base = ctx.list_base;
        offsets.chunks_exact(self.0).try_for_each(|offset| call_list(ctx, base.wrapping_add(self.1(offset))))
    }
}

/// # Safety
/// `offsets` must be null or point to `count` values of the type.
pub(crate) unsafe fn call_lists(ctx: &mut Context, count: i32, kind: GLenum, offsets: *const c_void) -> Result {
    let encoding = Encoding::parse(kind)?;
    // SAFETY: the caller vouches for the count.
    encoding.call_each(ctx, unsafe { encoding.bytes(count, offsets) }?)
}

/// # Safety
/// As for [`call_lists`].
pub(crate) unsafe fn compile_call_lists(
    _: &mut Context,
    count: i32,
    kind: GLenum,
    offsets: *const c_void,
) -> Result<Option<Recorded>> {
    let encoding = Encoding::parse(kind)?;
    // SAFETY: the caller vouches for the count.
    let offsets = copy_slice(unsafe { encoding.bytes(count, offsets) }?)?;
    Ok(Some(recorded(move |ctx| encoding.call_each(ctx, &offsets))))
}
