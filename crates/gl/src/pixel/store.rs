//! Pixel storage modes (sections 3.6.1 and 4.3.2).

use afterglow_pixel::Store;

use super::PixelState;
use crate::buffer::BufferBindings;
use crate::prelude::*;

enum Mode<'a> {
    Flag(&'a mut bool),
    Count(&'a mut u32),
    Alignment(&'a mut u32),
}

fn find<'a>(pack: &'a mut Store, unpack: &'a mut Store, pname: GLenum) -> Option<Mode<'a>> {
    let is_pack =
        matches!(pname, gl::PACK_SWAP_BYTES..=gl::PACK_ALIGNMENT | gl::PACK_SKIP_IMAGES | gl::PACK_IMAGE_HEIGHT);
    let store = if is_pack { pack } else { unpack };
    Some(match pname {
        gl::PACK_SWAP_BYTES | gl::UNPACK_SWAP_BYTES => Mode::Flag(&mut store.swap_bytes),
        gl::PACK_LSB_FIRST | gl::UNPACK_LSB_FIRST => Mode::Flag(&mut store.lsb_first),
        gl::PACK_ROW_LENGTH | gl::UNPACK_ROW_LENGTH => Mode::Count(&mut store.row_length),
        gl::PACK_IMAGE_HEIGHT | gl::UNPACK_IMAGE_HEIGHT => Mode::Count(&mut store.image_height),
        gl::PACK_SKIP_PIXELS | gl::UNPACK_SKIP_PIXELS => Mode::Count(&mut store.skip_pixels),
        gl::PACK_SKIP_ROWS | gl::UNPACK_SKIP_ROWS => Mode::Count(&mut store.skip_rows),
        gl::PACK_SKIP_IMAGES | gl::UNPACK_SKIP_IMAGES => Mode::Count(&mut store.skip_images),
        gl::PACK_ALIGNMENT | gl::UNPACK_ALIGNMENT => Mode::Alignment(&mut store.alignment),
        _ => return None,
    })
}

pub(crate) fn pixel_store(ctx: &mut Context, pname: GLenum, param: Params) -> Result {
    match find(&mut ctx.pixel.pack, &mut ctx.pixel.unpack, pname).ok_or(Error::InvalidEnum(pname))? {
        Mode::Flag(flag) => *flag = param.boolean(),
        Mode::Count(count) => *count = param.int().try_into().map_err(|_| Error::InvalidValue("negative value"))?,
        Mode::Alignment(alignment) => {
            ensure!(matches!(param.int(), 1 | 2 | 4 | 8), InvalidValue("the alignment is not 1, 2, 4 or 8"));
            *alignment = param.int().cast_unsigned();
        }
    }
    Ok(())
}

pub(super) fn get(&PixelState { mut pack, mut unpack, .. }: &PixelState, pname: GLenum) -> Option<Values> {
    Some(match find(&mut pack, &mut unpack, pname)? {
        Mode::Flag(flag) => Values::boolean(*flag),
        Mode::Count(number) | Mode::Alignment(number) => Values::token(*number),
    })
}

/// What `GL_CLIENT_PIXEL_STORE_BIT` saves.
#[derive(Clone)]
pub(crate) struct SavedStore {
    pack: Store,
    unpack: Store,
    buffers: BufferBindings,
}

impl SavedStore {
    pub(crate) fn save(ctx: &Context) -> Self {
        Self { pack: ctx.pixel.pack, unpack: ctx.pixel.unpack, buffers: ctx.buffers.clone() }
    }

    pub(crate) fn restore(&self, ctx: &mut Context) {
        (ctx.pixel.pack, ctx.pixel.unpack, ctx.buffers) = (self.pack, self.unpack, self.buffers.clone());
    }
}
