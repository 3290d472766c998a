//! Filling a front buffer from a picture of its window.

use afterglow_gl::{Surface, SurfaceFormat};
use afterglow_pixel::{ImageView, Storage};

use crate::Picture;

/// Pixels that are as `expected` are left alone, since the surface has them more exactly.
pub(super) fn load(surface: &Surface, picture: &Picture, expected: Option<&Picture>) {
    let width = (picture.size[0] as usize).max(1);
    let expected = expected.filter(|expected| expected.size == picture.size);
    for (index, row) in picture.pixels.chunks_exact(width).enumerate() {
        let y = picture.size[1] as i32 - 1 - index as i32;
        let Some(expected) = expected.and_then(|expected| expected.run([0, index as i32], width)) else {
            write(surface, [0, y], row);
            continue;
        };
        let mut x = 0;
        while x < width {
            let changed = row[x..].iter().zip(&expected[x..]).take_while(|(shown, expected)| shown != expected).count();
            if changed > 0 {
                write(surface, [x as i32, y], &row[x..][..changed]);
            }
            x += changed + 1;
        }
    }
}

fn write(surface: &Surface, corner: [i32; 2], pixels: &[u32]) {
    let (storage, bytes): (_, Vec<u8>) = match surface.format() {
        SurfaceFormat::Index { bits } => {
            (Storage::R16, pixels.iter().flat_map(|pixel| ((pixel % (1 << bits)) as u16).to_ne_bytes()).collect())
        }
        _ => (Storage::Rgba8, pixels.iter().flat_map(|pixel| pixel.rotate_left(8).to_be_bytes()).collect()),
    };
    surface.write(
        corner,
        &ImageView { storage, width: pixels.len() as u32, height: 1, stride: bytes.len(), bytes: &bytes },
    );
}
