//! A tile's share of a rectangle of pixels.

use std::sync::Arc;

use afterglow_pixel::simd::prefetch;
use afterglow_pixel::{ColorRange, ImageView, OutOfMemory, Storage};
use parking_lot::MutexGuard;

use crate::lanes::*;
use crate::surface::{PartRows, TILE, Tile, Words, write_tile};
use crate::{PixelRectangle, Rect, Surface, SurfaceFormat};

#[derive(Default)]
pub struct PixelScratch {
    zoomed: Vec<u8>,
    staging: Option<Arc<Surface>>,
}

/// The image's column, or row, under a pixel's centre.
fn source(pixels: &PixelRectangle, axis: usize, pixel: i32) -> usize {
    let position = (f64::from(pixel) + 0.5 - f64::from(pixels.origin[axis])) / f64::from(pixels.zoom[axis]);
    // A pixel's area includes its left and bottom edge, whichever way the zoom runs.
    let index = if pixels.zoom[axis] < 0.0 { position.ceil() - 1.0 } else { position };
    (index as usize).min([pixels.image.width, pixels.image.height][axis] as usize - 1)
}

fn pick<const BYTES: usize>(from: &[u8], columns: &[usize], to: &mut [u8]) {
    let from = from.as_chunks::<BYTES>().0;
    to.as_chunks_mut().0.iter_mut().zip(columns).for_each(|(to, &column)| *to = from[column]);
}

/// The image's pixel for each of the window's in `part`.
fn zoom<'a>(pixels: &PixelRectangle<'a>, part: Rect, memory: &'a mut Vec<u8>) -> PartRows<'a> {
    let (image, size) = (pixels.image, pixels.image.storage.bytes());
    let along = |axis: usize, start: i32| -> [usize; TILE as usize] {
        let first = source(pixels, axis, start);
        let is_plain = pixels.zoom[axis] == 1.0;
        std::array::from_fn(|at| if is_plain { first + at } else { source(pixels, axis, start + at as i32) })
    };
    let mut rows = along(1, part.y);
    if pixels.zoom[0] == 1.0 {
        return PartRows::new(&image, part, source(pixels, 0, part.x), |y| rows[y]);
    }
    let (columns, stride) = (&along(0, part.x)[..part.width as usize], part.width as usize * size);
    let (first, last) = (columns[0], columns[columns.len() - 1]);
    let pick = match size {
        1 => pick::<1>,
        2 => pick::<2>,
        4 => pick::<4>,
        8 => pick::<8>,
        _ => pick::<16>,
    };
    memory.resize(memory.len().max(stride * part.height as usize), 0);
    // Each of the image's rows is stretched once, and `rows` comes to number the results.
    for (number, same) in rows[..part.height as usize].chunk_by_mut(|a, b| a == b).enumerate() {
        let from = image.row(same[0] as u32);
        prefetch(from, 4 * image.stride + first.min(last) * size, (first.abs_diff(last) * size).min(4 * stride));
        pick(from, columns, &mut memory[number * stride..][..stride]);
        same.fill(number);
    }
    PartRows::new(&ImageView { stride, bytes: memory, ..image }, part, 0, |y| rows[y])
}

impl PixelScratch {
    /// Writes `part` of the rectangle to a tile, as it is.
    pub fn write<S: Simd>(&mut self, simd: S, pixels: &PixelRectangle, part: Rect, tile: &mut Tile, writable: Words) {
        write_tile(simd, tile, part, &zoom(pixels, part, &mut self.zoomed), writable);
    }

    /// A tile of its own that holds the rectangle's pixels in `area`, for fragments to take their values from.
    pub fn stage<S: Simd>(
        &mut self,
        simd: S,
        pixels: &PixelRectangle,
        area: Rect,
    ) -> Result<MutexGuard<'_, Tile>, OutOfMemory> {
        let format = match pixels.image.storage {
            Storage::Rgba8 => SurfaceFormat::Rgba8 { alpha: true },
            Storage::R8 | Storage::R16 => SurfaceFormat::Index { bits: 16 },
            Storage::Depth24Stencil8 => SurfaceFormat::Depth,
            Storage::Rgba16 | Storage::RgbaF32 => {
                SurfaceFormat::RgbaF32 { alpha: true, range: ColorRange { min: f32::MIN, max: f32::MAX } }
            }
        };
        let surface = match self.staging.take().filter(|surface| surface.format() == format) {
            Some(surface) => surface,
            None => Surface::new(format, [TILE as u32; 2], false)?,
        };
        let mut tile = self.staging.insert(surface).lock(0, 0);
        let part = pixels.area().intersect(&area);
        write_tile(simd, &mut tile, part, &zoom(pixels, part, &mut self.zoomed), SurfaceFormat::ALL_BITS);
        Ok(tile)
    }
}
