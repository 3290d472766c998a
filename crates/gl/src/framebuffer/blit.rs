//! `glBlitFramebuffer`.

use afterglow_pixel::{Image, Storage, stretch};
use afterglow_render::{Filter, Rect, Surface, SurfaceFormat};

use super::stretch::{Axis, Span};
use crate::enable::Caps;
use crate::prelude::*;
use crate::texture::{BAND_ROWS, Swizzle, for_each_part};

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

        // Within one surface the areas may overlap, so all is read before anything is written.
        let band_rows = if std::ptr::eq(self.from, self.to) { rows.len() } else { BAND_ROWS };
        let cost = columns.len() * rows.len() * self.storage().bytes();
        for_each_part(rows.split(band_rows), cost, |rows| self.copy(&columns, &rows))
    }

    fn copy(&self, columns: &Span, rows: &Span) -> Result {
        let (x, y, corner) = (columns.source.start, rows.source.start, [columns.start, rows.start]);
        let [width, height] = [columns, rows].map(|span| span.source.len() as u32);
        let only_moves = self.axes.iter().all(Axis::only_moves);
        let alike = self.from.format() == self.to.format() && self.from.is_multisampled() == self.to.is_multisampled();
        // A direct copy keeps samples apart, but is fast only between tiles that line up.
        if only_moves && alike && self.swizzle.is_none() && (self.from.is_multisampled() || corner == [x, y]) {
            self.to.copy_from(self.from, Rect { x, y, ..Rect::of_size([width, height]) }, corner);
            return Ok(());
        }
        let mut pixels = Image::new(self.storage(), [width, height, 1])?;
        self.from.read([x, y], &mut pixels.slice_mut(0));
        if let Some(swizzle) = self.swizzle {
            swizzle.apply(&pixels.try_clone()?.slice(0), &mut pixels.slice_mut(0));
        }
        if !only_moves {
            let mut stretched = Image::new(self.storage(), [columns.len() as u32, rows.len() as u32, 1])?;
            stretch(&pixels.slice(0), &columns.taps, &rows.taps, &mut stretched.slice_mut(0));
            pixels = stretched;
        }
        self.to.write(corner, &pixels.slice(0));
        Ok(())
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
}
