//! Where pixels come from, and how a conversion of them is spread over the cores.

use std::iter::repeat_with;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use afterglow_pixel::{
    Area, BaseFormat, Conversion, Encoding, Group, Image, ImageViewMut, OutOfMemory, Placement, Rows, Storage, Store,
    Texels, Transfer,
};
use afterglow_render::{Surface, SurfaceFormat, parallel_for_each};

use super::scratch::Scratch;
use crate::buffer::Source as Bytes;
use crate::prelude::*;
use crate::texture::for_each_part;

/// About this many pixels make a band, which stays in a core's cache. More than two are worth another thread.
const BAND_PIXELS: u32 = 1 << 15;
/// Keeps the rows that a convolution reads twice a small part of a band.
const BAND_ROW_MULTIPLE: u32 = 32;

/// An image that has been found but not yet read.
pub(crate) struct Source<'a> {
    pub size: [u32; 3],
    /// Chooses the convolution.
    pub(super) dimensions: u8,
    pub(super) encoding: Encoding,
    origin: Origin<'a>,
}

enum Origin<'a> {
    Memory(Bytes<'a>, Placement),
    Framebuffer(Rectangle),
}

struct Rectangle {
    surface: Arc<Surface>,
    /// When depth and stencil are read together.
    stencil: Option<Arc<Surface>>,
    corner: [i32; 2],
    storage: Storage,
}

impl Rectangle {
    /// The part of an image of this size that the surface has.
    fn inside(&self, size: [u32; 2]) -> Area {
        let side = |axis: usize| {
            let start = -i64::from(self.corner[axis]);
            start..start + i64::from(self.surface.size()[axis])
        };
        Area::within(side(0), side(1), size)
    }

    /// Leaves what is outside the surface as it is.
    fn read(&self, area: &Area, target: &mut Rows<&mut [u8]>) {
        let area = area.intersect(&self.inside([area.x.end, area.y.end]));
        if area.is_empty() {
            return;
        }
        let corner = [0, 1].map(|axis| self.corner[axis].wrapping_add_unsigned(area.corner()[axis]));
        let (start, [width, height]) = (target.locate(area.corner(), 8 * self.storage.bytes()).0, area.size());
        let (storage, stride, bytes) = (self.storage, target.stride, &mut target.bytes[start..]);
        let mut view = ImageViewMut { storage, width, height, stride, bytes };
        [&self.surface].into_iter().chain(&self.stencil).for_each(|surface| surface.read(corner, &mut view));
    }
}

impl<'a> Source<'a> {
    pub(super) fn in_memory(
        encoding: Encoding,
        dimensions: u8,
        size: [u32; 3],
        bytes: Bytes<'a>,
        placement: Placement,
    ) -> Self {
        Self { size, dimensions, encoding, origin: Origin::Memory(bytes, placement) }
    }

    /// Rows that follow one another with no gap.
    pub(super) fn tight(encoding: Encoding, size: [u32; 3], bytes: &'a [u8]) -> Self {
        let placement = Store::TIGHT.place(encoding.layout, size).expect("the image is in memory already");
        Self::in_memory(encoding, 3, size, Bytes::Client(bytes), placement)
    }

    pub(super) fn of_image(image: &'a Image, texels: Texels) -> Self {
        Self::tight(Encoding::image(image.storage(), texels), image.size(), image.bytes())
    }

    pub(crate) fn group(&self) -> Group {
        self.encoding.group
    }

    fn plane_size(&self) -> [u32; 2] {
        [self.size[0], self.size[1]]
    }

    /// The bytes from the first pixel on, unless the image is in the framebuffer.
    pub(super) fn memory(&self) -> Option<(&[u8], &Placement)> {
        let Origin::Memory(bytes, placement) = &self.origin else { return None };
        Some((&bytes[placement.bytes.clone()], placement))
    }

    /// The pixels whose values are defined.
    pub(super) fn defined_area(&self) -> Area {
        match &self.origin {
            Origin::Memory(..) => Area::of_size(self.plane_size()),
            Origin::Framebuffer(rectangle) => rectangle.inside(self.plane_size()),
        }
    }

    pub(super) fn conversion<'t>(&self, transfer: Transfer<'t>, target: Encoding) -> Conversion<'t> {
        Conversion::new(self.encoding, self.plane_size(), transfer, target)
    }

    /// Makes `area` of the output for slice `z`.
    pub(super) fn convert(
        &self,
        z: u32,
        conversion: &Conversion,
        area: &Area,
        mut target: Rows<&mut [u8]>,
        scratch: &Scratch,
    ) -> Result {
        if area.is_empty() {
            return Ok(());
        }
        let bands = |rows: u32| {
            area.y
                .clone()
                .step_by(rows as usize)
                .map(move |y| Area { x: area.x.clone(), y: y..area.y.end.min(y + rows) })
        };
        let band_rows = BAND_PIXELS.div_ceil(area.size()[0]).next_multiple_of(BAND_ROW_MULTIPLE);
        let row_bits = (i64::from(area.x.end) - target.corner[0]) as usize * conversion.target().layout.pixel_bits();
        let rows_overlap = row_bits.div_ceil(8) > target.stride && !conversion.sinks();
        if rows_overlap || area.size()[1] <= 2 * band_rows {
            let mut bands = bands(if rows_overlap { 1 } else { band_rows });
            return Ok(bands.try_for_each(|band| self.convert_band(z, conversion, &band, &mut target, scratch))?);
        }
        let Rows { bytes, stride, corner } = target;
        let first_row = (i64::from(area.y.start) - corner[1]) as usize * stride;
        // A conversion that sinks its pixels may have no memory to write to.
        let parts = bytes[first_row..].chunks_mut((stride * band_rows as usize).max(1));
        let failed = AtomicBool::new(false);
        parallel_for_each(bands(band_rows).zip(parts.chain(repeat_with(Default::default))), |(band, bytes)| {
            let mut target = Rows { bytes, stride, corner: [corner[0], band.y.start.into()] };
            if self.convert_band(z, conversion, &band, &mut target, scratch).is_err() {
                failed.store(true, Ordering::Relaxed);
            }
        });
        ensure!(!failed.into_inner(), OutOfMemory);
        Ok(())
    }

    fn convert_band(
        &self,
        z: u32,
        conversion: &Conversion,
        band: &Area,
        target: &mut Rows<&mut [u8]>,
        scratch: &Scratch,
    ) -> std::result::Result<(), OutOfMemory> {
        let rectangle = match &self.origin {
            Origin::Framebuffer(rectangle) => rectangle,
            Origin::Memory(bytes, placement) => {
                return conversion.run(&placement.slice(&bytes[placement.bytes.clone()], z), band, target);
            }
        };
        if conversion.is_copy() {
            rectangle.read(band, target);
            return Ok(());
        }
        let needed = conversion.source_area(band);
        let (stride, corner) = (needed.x.len() * rectangle.storage.bytes(), needed.corner().map(i64::from));
        let mut strip = scratch.take(stride * needed.y.len())?;
        if needed.intersect(&self.defined_area()) != needed {
            strip[..stride * needed.y.len()].fill(0);
        }
        rectangle.read(&needed, &mut Rows { bytes: &mut strip, stride, corner });
        conversion.run(&Rows { bytes: &strip, stride, corner }, band, target)?;
        scratch.give_back(strip);
        Ok(())
    }

    /// Makes all of the output. `target` starts at its first pixel.
    pub(super) fn convert_all(
        &self,
        conversion: &Conversion,
        target: &mut [u8],
        placement: &Placement,
        scratch: &Scratch,
    ) -> Result {
        let area = Area::of_size(conversion.output_size());
        let depth = if area.is_empty() { 0 } else { self.size[2] };
        let convert = |z: u32, slice: Rows<&mut [u8]>| self.convert(z, conversion, &area, slice, scratch);
        let slice_bytes = area.y.len().saturating_sub(1) * placement.row_stride + placement.row_bytes;
        if depth < 2 || slice_bytes > placement.image_stride || conversion.sinks() {
            return (0..depth).try_for_each(|z| convert(z, placement.slice_mut(target, z)));
        }
        // A volume's slices are mostly too small to be worth splitting, so each is a part.
        let slices = (0..depth).zip(target.chunks_mut(placement.image_stride));
        for_each_part(slices, slice_bytes * depth as usize, |(z, bytes)| convert(z, placement.slice_mut(bytes, 0)))
    }
}

/// The narrowest storage that loses nothing of a surface.
fn storage_of(surface: &Surface, group: Group) -> (Storage, Texels) {
    const RGBA: Texels = Texels::Color(BaseFormat::Rgba);
    match surface.format() {
        SurfaceFormat::Rgba8 { .. } => (Storage::Rgba8, RGBA),
        SurfaceFormat::Rgba16 { range, .. } if range.is_unit() => (Storage::Rgba16, RGBA),
        SurfaceFormat::Rgba16 { .. } | SurfaceFormat::RgbaF32 { .. } => (Storage::RgbaF32, RGBA),
        SurfaceFormat::Index { .. } => (Storage::R16, Texels::Index),
        SurfaceFormat::Stencil => (Storage::R8, Texels::Stencil),
        SurfaceFormat::Depth if group == Group::Depth => (Storage::Depth24Stencil8, Texels::Depth),
        SurfaceFormat::Depth => (Storage::Depth24Stencil8, Texels::DepthStencil),
    }
}

impl Context {
    /// A rectangle of the read framebuffer, with all drawing finished. Colours may come as indices.
    pub(crate) fn read_source(
        &mut self,
        group: Group,
        corner: [i32; 2],
        [width, height]: [u32; 2],
        dimensions: u8,
    ) -> Result<Source<'static>> {
        let buffers = self.read_buffers()?;
        let stencil = buffers.stencil.ok_or(Error::InvalidOperation("there is no stencil buffer to read"));
        let depth = buffers.depth.ok_or(Error::InvalidOperation("there is no depth buffer to read"));
        let color = buffers.color.ok_or(Error::InvalidOperation("there is no colour buffer to read"));
        let (surface, stencil) = match group {
            Group::Color | Group::ColorIndex => (color?, None),
            Group::Stencil => (stencil?, None),
            Group::Depth => (depth?, None),
            Group::DepthStencil => (depth?, Some(stencil?)),
        };
        let (storage, texels) = storage_of(&surface, group);
        ensure!(group != Group::ColorIndex || texels == Texels::Index, InvalidOperation("the buffer holds no indices"));
        self.renderer.finish();
        let origin = Origin::Framebuffer(Rectangle { surface, stencil, corner, storage });
        Ok(Source { size: [width, height, 1], dimensions, encoding: Encoding::image(storage, texels), origin })
    }
}
