//! Unpacking and packing, in every format, type and store mode.
//!
//! Each image has exactly the bytes that section 3.6.4 gives it, and ends at a guard page. It must unpack the same
//! from the program's memory, from a buffer and from a display list.

use std::ffi::c_void;

use afterglow_gl::gl;

use crate::commands::*;
use crate::guarded::Guarded;
use crate::session::with_context;

/// Each with its number of components.
const FORMATS: [(u32, usize); 15] = [
    (gl::RGBA, 4),
    (gl::BGRA, 4),
    (gl::ABGR_EXT, 4),
    (gl::RGB, 3),
    (gl::BGR, 3),
    (gl::LUMINANCE_ALPHA, 2),
    (gl::LUMINANCE, 1),
    (gl::RED, 1),
    (gl::GREEN, 1),
    (gl::BLUE, 1),
    (gl::ALPHA, 1),
    (gl::COLOR_INDEX, 1),
    (gl::STENCIL_INDEX, 1),
    (gl::DEPTH_COMPONENT, 1),
    (gl::DEPTH_STENCIL, 2),
];

/// Each with its bits, and whether those hold a whole pixel.
const TYPES: [(u32, usize, bool); 22] = [
    (gl::BITMAP, 1, false),
    (gl::UNSIGNED_BYTE, 8, false),
    (gl::BYTE, 8, false),
    (gl::UNSIGNED_SHORT, 16, false),
    (gl::SHORT, 16, false),
    (gl::UNSIGNED_INT, 32, false),
    (gl::INT, 32, false),
    (gl::FLOAT, 32, false),
    (gl::UNSIGNED_BYTE_3_3_2, 8, true),
    (gl::UNSIGNED_BYTE_2_3_3_REV, 8, true),
    (gl::UNSIGNED_SHORT_5_6_5, 16, true),
    (gl::UNSIGNED_SHORT_5_6_5_REV, 16, true),
    (gl::UNSIGNED_SHORT_4_4_4_4, 16, true),
    (gl::UNSIGNED_SHORT_4_4_4_4_REV, 16, true),
    (gl::UNSIGNED_SHORT_5_5_5_1, 16, true),
    (gl::UNSIGNED_SHORT_1_5_5_5_REV, 16, true),
    (gl::UNSIGNED_INT_8_8_8_8, 32, true),
    (gl::UNSIGNED_INT_8_8_8_8_REV, 32, true),
    (gl::UNSIGNED_INT_10_10_10_2, 32, true),
    (gl::UNSIGNED_INT_2_10_10_10_REV, 32, true),
    (gl::UNSIGNED_INT_24_8, 32, true),
    (gl::FLOAT_32_UNSIGNED_INT_24_8_REV, 64, true),
];

const INTERNAL_FORMATS: [u32; 8] =
    [gl::RGBA8, gl::RGB8, gl::RGBA16, gl::LUMINANCE8, gl::LUMINANCE16, gl::LUMINANCE_ALPHA, gl::ALPHA, gl::INTENSITY12];

/// The unpack mode, the pack mode, and how many values are tried.
const MODES: [(u32, u32, u8); 7] = [
    (gl::UNPACK_ROW_LENGTH, gl::PACK_ROW_LENGTH, 100),
    (gl::UNPACK_IMAGE_HEIGHT, gl::PACK_IMAGE_HEIGHT, 12),
    (gl::UNPACK_SKIP_PIXELS, gl::PACK_SKIP_PIXELS, 20),
    (gl::UNPACK_SKIP_ROWS, gl::PACK_SKIP_ROWS, 4),
    (gl::UNPACK_SKIP_IMAGES, gl::PACK_SKIP_IMAGES, 3),
    (gl::UNPACK_SWAP_BYTES, gl::PACK_SWAP_BYTES, 2),
    (gl::UNPACK_LSB_FIRST, gl::PACK_LSB_FIRST, 2),
];

struct Case {
    format: u32,
    kind: u32,
    internal_format: u32,
    pixel_bits: usize,
    size: [usize; 3],
    alignment: usize,
    modes: [usize; 7],
}

impl Case {
    fn new([format, kind, internal_format, width, height, depth, alignment, modes @ ..]: [u8; 14]) -> Self {
        let (format, components) = FORMATS[usize::from(format) % FORMATS.len()];
        let (kind, bits, is_packed) = TYPES[usize::from(kind) % TYPES.len()];
        Self {
            format,
            kind,
            internal_format: INTERNAL_FORMATS[usize::from(internal_format) % INTERNAL_FORMATS.len()],
            pixel_bits: if is_packed { bits } else { bits * components },
            size: [width % 80, height % 9, depth % 3].map(|side| usize::from(side) + 1),
            alignment: 1 << (alignment % 4),
            // Half of the time a mode keeps its default.
            modes: std::array::from_fn(|i| usize::from((modes[i] & 1) * (modes[i] / 2 % MODES[i].2))),
        }
    }

    /// From the image's address to the end of its last pixel.
    fn length(&self, is_3d: bool) -> usize {
        let ([width, height, depth], [row_length, image_height, skip_pixels, skip_rows, skip_images, ..]) =
            (self.size, self.modes);
        let row = (if row_length > 0 { row_length } else { width } * self.pixel_bits).div_ceil(8);
        let row = row.next_multiple_of(self.alignment);
        let image = row * if image_height > 0 { image_height } else { height };
        let last_image = if is_3d { skip_images + depth - 1 } else { 0 };
        last_image * image + (skip_rows + height - 1) * row + ((skip_pixels + width) * self.pixel_bits).div_ceil(8)
    }

    /// Unpacks an image with `unpack`, packs it again in the same layout, and returns the error and the bytes.
    ///
    /// # Safety
    /// A context must be current, with the case's modes.
    unsafe fn round_trip(&self, is_3d: bool, source: Source, image: &Guarded) -> (usize, Vec<u8>) {
        let ([width, height, depth], &Self { format, kind, .. }) = (self.size.map(|side| side as i32), self);
        let packed = Guarded::new(image.len());
        // SAFETY: both images have the length that the modes give them.
        unsafe {
            let mut pixels = image.start().cast::<c_void>().cast_const();
            if source == Source::Buffer {
                glBindBuffer(gl::PIXEL_UNPACK_BUFFER, 1);
                glBufferData(gl::PIXEL_UNPACK_BUFFER, image.len() as isize, pixels, gl::STREAM_DRAW);
                pixels = std::ptr::null();
            }
            glClear(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT);
            if source == Source::List {
                glNewList(1, gl::COMPILE);
            }
            if is_3d {
                let internal_format = self.internal_format as i32;
                glTexImage3D(gl::TEXTURE_3D, 0, internal_format, width, height, depth, 0, format, kind, pixels);
            } else {
                glDrawPixels(width, height, format, kind, pixels);
            }
            if source == Source::List {
                glEndList();
                glCallList(1);
            }
            glBindBuffer(gl::PIXEL_UNPACK_BUFFER, 0);
            let error = glGetError();
            match error {
                0 if is_3d => glGetTexImage(gl::TEXTURE_3D, 0, format, kind, packed.start().cast()),
                0 => glReadPixels(0, 0, width, height, format, kind, packed.start().cast()),
                _ => 0,
            };
            glGetError();
            (error, packed.to_vec())
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Source {
    Client,
    Buffer,
    List,
}

pub fn run(input: &[u8]) {
    let Some((&[framebuffer, flags, ref case @ ..], contents)) = input.split_first_chunk::<16>() else { return };
    let (case, is_3d) = (Case::new(*case), flags & 1 != 0);
    let mut image = Guarded::new(case.length(is_3d));
    image.iter_mut().zip(contents.iter().cycle()).for_each(|(byte, content)| *byte = *content);

    // SAFETY: the context is current, and `round_trip` is the only user of pointers.
    with_context(framebuffer, |_| unsafe {
        let modes = MODES.iter().zip(case.modes).map(|(&(unpack, pack, _), value)| (unpack, pack, value));
        for (unpack, pack, value) in modes.chain([(gl::UNPACK_ALIGNMENT, gl::PACK_ALIGNMENT, case.alignment)]) {
            glPixelStorei(unpack, value as i32);
            glPixelStorei(pack, value as i32);
        }
        glEnable(gl::DEPTH_TEST);
        glPixelTransferf(gl::RED_SCALE, if flags & 2 != 0 { 0.5 } else { 1.0 });
        glPixelTransferi(gl::INDEX_SHIFT, i32::from(flags >> 2 & 1));
        let expected = case.round_trip(is_3d, Source::Client, &image);
        for source in [Source::Buffer, Source::List] {
            assert!(case.round_trip(is_3d, source, &image) == expected, "{source:?} unpacks differently");
        }
    });
}
