//! `glBlitFramebuffer`.

use afterglow_pixel::{Image, Storage, Tap, stretch};
use afterglow_render::{Filter, Rect, Surface, SurfaceFormat, parallel_for_each};

use super::stretch::{Axis, Span};
use crate::enable::Caps;
use crate::prelude::*;
use crate::texture::Swizzle;

/// The rows of the destination that one thread makes at a time.
const BAND_ROWS: usize = 64;

#[allow(clippy::too_many_arguments)]
pub(crate) fn blit_framebuffer(
    ctx: &mut Context,
    source_x0: i32,
    source_y0: i32,
    source_x1: i32,
    source_y1: i32,
    x0: i32,
    y0: i32,
    x1: i32,
    y1: i32,
    mask: u32,
    filter: GLenum,
) -> Result {
    const ALL: u32 = gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT | gl::STENCIL_BUFFER_BIT;
    ensure!(mask & !ALL == 0, InvalidValue("unknown bits in the mask"));
    let filter = Filter::parse(filter)?;
    let only_color = mask & !gl::COLOR_BUFFER_BIT == 0;
    ensure!(filter == Filter::Nearest || only_color, InvalidOperation("only colour can be filtered"));
    let axes =
        [Axis { from: [source_x0, source_x1], to: [x0, x1] }, Axis { from: [source_y0, source_y1], to: [y0, y1] }];

    let (source, target) = (ctx.blit_source()?, ctx.target_for_blit()?);
    let mut surfaces = source.iter().chain(&target.colors).chain(&target.depth).chain(&target.stencil);
    let multisampled = surfaces.any(|surface| surface.is_multisampled());
    ensure!(!multisampled || axes.iter().all(Axis::keeps_size), InvalidOperation("samples cannot be stretched"));

    let mut clip = Rect::of_size(target.size);
    if ctx.is_on(Caps::SCISSOR_TEST) {
        clip = clip.intersect(&ctx.scissor);
    }
    ctx.renderer.finish();
    let swizzle = ctx.framebuffers.base_format.map(Swizzle::to_buffer).filter(|swizzle| !swizzle.keeps_rgb());
    let pairs = [
        (gl::COLOR_BUFFER_BIT, &source.color, &target.colors[..], swizzle),
        (gl::DEPTH_BUFFER_BIT, &source.depth, target.depth.as_slice(), None),
        (gl::STENCIL_BUFFER_BIT, &source.stencil, target.stencil.as_slice(), None),
    ];
    for (bit, from, destinations, swizzle) in pairs {
        if let Some(from) = from.as_ref().filter(|_| mask & bit != 0) {
            destinations.iter().try_for_each(|to| Blit { from, to, axes, clip, filter, swizzle }.run())?;
        }
    }
    Ok(())
}

/// From one surface to one other.
struct Blit<'a> {
    from: &'a Surface,
    to: &'a Surface,
    axes: [Axis; 2],
    clip: Rect,
    filter: Filter,
    /// Drops the components that the destination's format lacks.
    swizzle: Option<Swizzle>,
}

impl Blit<'_> {
    fn run(&self) -> Result {
        let unscaled = self.axes.iter().all(Axis::keeps_size);
        let (clip, filter) = (self.clip, if unscaled { Filter::Nearest } else { self.filter });
        let columns = self.axes[0].span(clip.x..clip.right(), self.from.size()[0], filter);
        let rows = self.axes[1].span(clip.y..clip.top(), self.from.size()[1], filter);
        let (Some(columns), Some(rows)) = (columns, rows) else { return Ok(()) };

        let alike = self.from.format() == self.to.format() && self.from.is_multisampled() == self.to.is_multisampled();
        if alike && self.swizzle.is_none() && self.axes.iter().all(Axis::only_moves) {
            let [(x, width), (y, height)] = [&columns, &rows].map(|span| (span.source.start, span.source.len() as i32));
            self.to.copy_from(self.from, Rect { x, y, width, height }, [columns.start, rows.start]);
            return Ok(());
        }
        let mut pixels = Image::new(self.storage(), [columns.source.len() as u32, rows.source.len() as u32, 1])?;
        self.from.read([columns.source.start, rows.source.start], &mut pixels.slice_mut(0));
        if let Some(swizzle) = self.swizzle {
            swizzle.apply(&pixels.try_clone()?.slice(0), &mut pixels.slice_mut(0));
        }
        if self.axes.iter().all(Axis::only_moves) {
            self.to.write([columns.start, rows.start], &pixels.slice(0));
            return Ok(());
        }
        self.stretch(&pixels, &columns, &rows)
    }

    /// What the pixels travel as.
    fn storage(&self) -> Storage {
        match (self.from.format(), self.to.format()) {
            (SurfaceFormat::Depth, _) => Storage::Depth24Stencil8,
            (SurfaceFormat::Stencil, _) => Storage::R8,
            (SurfaceFormat::Index { .. }, _) => Storage::R16,
            (SurfaceFormat::Rgba8 { .. }, SurfaceFormat::Rgba8 { .. }) => Storage::Rgba8,
            _ => Storage::RgbaF32,
        }
    }

    fn stretch(&self, pixels: &Image, columns: &Span, rows: &Span) -> Result {
        let failure = std::sync::OnceLock::new();
        parallel_for_each(rows.taps.chunks(BAND_ROWS).enumerate(), |(band, taps)| {
            let corner = [columns.start, rows.start + (band * BAND_ROWS) as i32];
            if let Err(error) = self.stretch_band(pixels, &columns.taps, taps, corner) {
                failure.get_or_init(|| error);
            }
        });
        failure.into_inner().map_or(Ok(()), Err)
    }

    fn stretch_band(&self, pixels: &Image, columns: &[Tap], rows: &[Tap], corner: [i32; 2]) -> Result {
        let mut band = Image::new(pixels.storage(), [columns.len() as u32, rows.len() as u32, 1])?;
        stretch(&pixels.slice(0), columns, rows, &mut band.slice_mut(0));
        self.to.write(corner, &band.slice(0));
        Ok(())
    }
}
