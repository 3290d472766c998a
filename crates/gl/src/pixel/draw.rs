//! Drawing and copying pixels (sections 3.6.4 and 4.3.3).
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::ops::Range;

use afterglow_pixel::{Area, BaseFormat, Conversion, Encoding, Group, ImageView, Rows, Storage, Texels};
use afterglow_render::{PixelKind, PixelRectangle};

use super::client::checked_size;
use super::{Pixels, Shape, Source, parse_layout};
use crate::prelude::*;

const RGBA: Texels = Texels::Color(BaseFormat::Rgba);

/// The image's pixels along one axis that may land in a framebuffer of this size, with one to spare at each end.
fn visible(origin: f32, zoom: f32, size: u32) -> Range<i64> {
    let [near, far] = [-1.0, f64::from(size) + 1.0].map(|edge| (edge - f64::from(origin)) / f64::from(zoom));
    if near.is_finite() && far.is_finite() { (near.min(far) - 1.0) as i64..(near.max(far) + 2.0) as i64 } else { 0..0 }
}

impl Context {
    /// How the renderer takes pixels of this group, if the framebuffer can.
    fn drawn_form(&self, group: Group) -> Result<(PixelKind, Storage, Texels)> {
        let format = self.draw_format();
        let (has_depth, has_stencil) = (
            matches!(group, Group::Depth | Group::DepthStencil),
            matches!(group, Group::Stencil | Group::DepthStencil),
        );
        ensure!(format.depth || !has_depth, InvalidOperation("there is no depth buffer"));
        ensure!(format.stencil || !has_stencil, InvalidOperation("there is no stencil buffer"));
        let is_indexed = self.config.is_color_index();
        Ok(match group {
            Group::Color if is_indexed => return Err(Error::InvalidOperation("the context draws only indices")),
            Group::ColorIndex if is_indexed => (PixelKind::Color, Storage::R16, Texels::Index),
            Group::Color | Group::ColorIndex => {
                let is_narrow = self.config.range().is_unit() && format.color_bits.iter().all(|&bits| bits <= 8);
                (PixelKind::Color, if is_narrow { Storage::Rgba8 } else { Storage::RgbaF32 }, RGBA)
            }
            Group::Stencil => (PixelKind::Stencil, Storage::R8, Texels::Stencil),
            Group::Depth => (PixelKind::Depth, Storage::Depth24Stencil8, Texels::Depth),
            Group::DepthStencil => (PixelKind::DepthStencil, Storage::Depth24Stencil8, Texels::DepthStencil),
        })
    }

    /// Runs a conversion whose pixels end in the histogram or minmax.
    pub(super) fn consume(&self, source: &Source, conversion: &Conversion, area: &Area) -> Result {
        source.convert(0, conversion, area, Rows { bytes: &mut [], stride: 0, corner: [0; 2] }, &self.pixel.scratch)?;
        self.collect_statistics(conversion);
        Ok(())
    }

    /// `token` names the command in feedback.
    fn draw_rectangle(&mut self, group: Group, source: Option<&Source>, token: GLenum) -> Result {
        self.validate()?;
        let (kind, mut storage, texels) = self.drawn_form(group)?;
        if !self.raster_position.valid || self.record_raster_op(token) {
            return Ok(());
        }
        let Some(source) = source else { return Ok(()) };
        let transfer = self.transfer(2, self.pixel.modes.clamps);
        if storage == Storage::RgbaF32 && source.conversion(transfer, Encoding::image(Storage::Rgba8, RGBA)).is_direct()
        {
            storage = Storage::Rgba8;
        }
        let conversion = source.conversion(transfer, Encoding::image(storage, texels));
        let (raster, zoom) = (self.raster_position.vertex, self.pixel.modes.zoom);
        let mut area = source.defined_area().intersect(&Area::of_size(conversion.output_size()));
        if !conversion.keeps_statistics() {
            let [x, y] = [0, 1].map(|axis| visible(raster.window[axis], zoom[axis], self.target_size[axis]));
            area = area.intersect(&Area::within(x, y, conversion.output_size()));
        }
        if area.is_empty() || conversion.sinks() {
            return self.consume(source, &conversion, &area);
        }

        let [width, height] = area.size();
        let origin = [0, 1].map(|axis| {
            (f64::from(raster.window[axis]) + f64::from(zoom[axis]) * f64::from(area.corner()[axis])) as f32
        });
        let rectangle = |bytes, stride| PixelRectangle {
            kind,
            image: ImageView { storage, width, height, stride, bytes },
            origin,
            zoom,
        };
        let stride = width as usize * storage.bytes();
        if let Some((bytes, placement)) = source.memory().filter(|_| conversion.is_copy()) {
            let rows = placement.slice(bytes, 0);
            let start = rows.locate(area.corner(), 8 * storage.bytes()).0;
            self.renderer.draw_pixels(&rectangle(&bytes[start..], rows.stride), &raster);
            return Ok(());
        }
        let mut bytes = self.pixel.scratch.take(stride.checked_mul(height as usize).ok_or(Error::OutOfMemory)?)?;
        let target = Rows { bytes: &mut bytes[..], stride, corner: area.corner().map(i64::from) };
        source.convert(0, &conversion, &area, target, &self.pixel.scratch)?;
        self.collect_statistics(&conversion);
        self.renderer.draw_pixels(&rectangle(&bytes, stride), &raster);
        self.pixel.scratch.give_back(bytes);
        Ok(())
    }

    fn draw_image(&mut self, shape: Shape, pixels: Pixels) -> Result {
        let source = self.unpack(pixels, shape)?;
        self.draw_rectangle(parse_layout(shape.format, shape.kind)?.group(), source.as_ref(), gl::DRAW_PIXEL_TOKEN)
    }
}

/// # Safety
/// `pixels` is as `glDrawPixels` requires.
pub(crate) unsafe fn draw_pixels(
    ctx: &mut Context,
    width: i32,
    height: i32,
    format: GLenum,
    kind: GLenum,
    pixels: *const c_void,
) -> Result {
    // SAFETY: the caller vouches for the pointer.
    ctx.draw_image(Shape::two(width, height, format, kind), unsafe { Pixels::client(pixels) })
}

/// # Safety
/// As for [`draw_pixels`].
pub(crate) unsafe fn compile_draw_pixels(
    ctx: &mut Context,
    width: i32,
    height: i32,
    format: GLenum,
    kind: GLenum,
    pixels: *const c_void,
) -> Result<Option<Recorded>> {
    let shape = Shape::two(width, height, format, kind);
    // SAFETY: the caller vouches for the pointer.
    let pixels = ctx.record_pixels(unsafe { Pixels::client(pixels) }, shape)?;
    Ok(Some(recorded(move |ctx| ctx.draw_image(shape, pixels.as_pixels()))))
}

/// All of the source is read before any of it is drawn, so the two may overlap.
pub(crate) fn copy_pixels(ctx: &mut Context, x: i32, y: i32, width: i32, height: i32, buffer: GLenum) -> Result {
    let size = checked_size([width, height])?;
    let group = match buffer {
        gl::COLOR => Group::Color,
        gl::DEPTH => Group::Depth,
        gl::STENCIL => Group::Stencil,
        gl::DEPTH_STENCIL => Group::DepthStencil,
        _ => return Err(Error::InvalidEnum(buffer)),
    };
    let source = ctx.read_source(group, [x, y], size, 2)?;
    ctx.draw_rectangle(source.group(), Some(&source), gl::COPY_PIXEL_TOKEN)
}
