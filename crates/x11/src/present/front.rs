//! Reading a drawable back, and filling a front buffer from it.

use afterglow_gl::{Surface, SurfaceFormat};
use afterglow_pixel::{ImageView, Storage, zeroed_vec};
use x11rb::protocol::xproto::ConnectionExt as _;

use super::Output;
use crate::area::Area;
use crate::image::read_rows;
use crate::server::size_of;
use crate::{Picture, Plane, Result};

impl Output {
    /// Reads the drawable, or its place on the screen. `convert` fills each row, given the pixel values and their y.
    fn read_back(&self, from_screen: bool, mut convert: impl FnMut(&mut [u32], &mut [u32], i32)) -> Result<Picture> {
        let server = self.0.display.server()?;
        let geometry = server.geometry(self.id())?;
        let (size, mut source, mut corner) = (size_of(&geometry), self.id(), [0, 0]);
        if from_screen {
            let place = server.translate_coordinates(source, geometry.root, 0, 0)?.reply()?;
            (source, corner) = (geometry.root, [place.dst_x.into(), place.dst_y.into()]);
        }
        let (area, width) = (Area::new(corner, size), size[0] as usize);
        let mut pixels = zeroed_vec(area.pixels())?;
        read_rows(&server, (source, &self.0.destination.format), area, None, |y, row| {
            convert(&mut pixels[(y - area.top) as usize * width..][..width], row, y - area.top);
        })?;
        Ok(Picture { size, pixels })
    }

    /// What a person sees. The pixels of an overlay or colour-index window are not that.
    pub(super) fn read_colors(&self) -> Result<Picture> {
        let format = self.0.destination.format;
        self.read_back(self.0.plane != Plane::NORMAL, |colors, row, _| {
            colors.iter_mut().zip(row).for_each(|(color, pixel)| *color = format.color_of(*pixel));
        })
    }

    /// Lays what Xlib has drawn over the front buffer, whose picture was `last`.
    pub(super) fn load_x_drawing(&self, surface: &Surface, mut last: Option<Picture>) -> Result {
        let (format, plane) = (self.0.destination.format, self.0.plane);
        let shown = if plane == Plane::NORMAL && self.sheet().is_none() {
            // The window has the last frame at its own precision.
            if let Some(last) = &mut last {
                let mut encoded = zeroed_vec(last.pixels.len() * format.bytes)?;
                format.encode(&last.pixels, &mut encoded);
                format.decode(&encoded, &mut last.pixels);
            }
            self.read_colors()?
        } else if self.desktop().is_some_and(|it| it.x_draws_in(self.id())) && self.0.display.server()?.can_redirect() {
            self.read_back(false, |pixels, marks, y| {
                last.iter().for_each(|last| last.copy_run([0, y], pixels));
                plane.mark(&format, marks);
                plane.merge(pixels, marks);
            })?
        } else {
            return Ok(());
        };
        load(surface, &shown, last.as_ref());
        Ok(())
    }
}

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
