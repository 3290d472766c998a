//! A tile's share of a rectangle of pixels.

use std::sync::Arc;

use afterglow_pixel::{ColorRange, ImageView, OutOfMemory, Storage};
use parking_lot::MutexGuard;

use crate::lanes::*;
use crate::surface::{TILE, Tile, Words, write_tile};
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

/// An image with one pixel for each of the window's in `part`, and where its first pixel belongs.
fn zoom<'a>(pixels: &PixelRectangle<'a>, part: Rect, memory: &'a mut Vec<u8>) -> (ImageView<'a>, [i32; 2]) {
    let image = pixels.image;
    if pixels.zoom == [1.0; 2] {
        return (image, [part.x - source(pixels, 0, part.x) as i32, part.y - source(pixels, 1, part.y) as i32]);
    }
    let columns: [usize; TILE as usize] = std::array::from_fn(|x| source(pixels, 0, part.x + x as i32));
    let stride = part.width as usize * image.storage.bytes();
    memory.resize(memory.len().max(stride * part.height as usize), 0);
    let mut last_row = None;
    for y in 0..part.height as usize {
        let row = source(pixels, 1, part.y + y as i32);
        if last_row.replace(row) == Some(row) {
            memory.copy_within((y - 1) * stride..y * stride, y * stride);
            continue;
        }
        let pick = match image.storage.bytes() {
            1 => pick::<1>,
            2 => pick::<2>,
            4 => pick::<4>,
            8 => pick::<8>,
            _ => pick::<16>,
        };
        pick(image.row(row as u32), &columns, &mut memory[y * stride..][..stride]);
    }
    (
        ImageView { width: part.width as u32, height: part.height as u32, stride, bytes: memory, ..image },
        [part.x, part.y],
    )
}

impl PixelScratch {
    /// Writes `part` of the rectangle to a tile, as it is.
    pub fn write<S: Simd>(&mut self, simd: S, pixels: &PixelRectangle, part: Rect, tile: &mut Tile, writable: Words) {
        let (image, corner) = zoom(pixels, part, &mut self.zoomed);
        write_tile(simd, tile, part, corner, &image, writable);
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
        let (image, corner) = zoom(pixels, part, &mut self.zoomed);
        write_tile(simd, &mut tile, part, corner, &image, SurfaceFormat::ALL_BITS);
        Ok(tile)
    }
}
