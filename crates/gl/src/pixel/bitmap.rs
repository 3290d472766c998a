//! Bitmaps (section 3.7), and the polygon stipple's way in and out.
#![allow(unsafe_code)]

use afterglow_pixel::{Encoding, Format, Layout, Store, Transfer, Type};
use afterglow_render::{Bitmap, SUBPIXEL_BITS};
use smallvec::SmallVec;

use super::{Pixels, PixelsMut, Shape, Source};
use crate::FontGlyph;
use crate::prelude::*;

/// A bitmap as the renderer takes it. Most characters fit without an allocation.
#[derive(Default)]
struct Bits {
    size: [u32; 2],
    rows: SmallVec<[u8; 64]>,
}

struct Glyph {
    bits: Bits,
    origin: [f32; 2],
    advance: [f32; 2],
}

/// Rounds down, after snapping to the subpixel grid so that a transformed 9.99999 counts as the 10 that was meant.
#[inline]
fn pixel_at(coordinate: f32) -> i32 {
    const FAR_AWAY: i32 = 1 << 30;
    let snapped = coordinate + 0.5 / (1 << SUBPIXEL_BITS) as f32;
    // `floor` is a library call where SSE4.1 is not assumed.
    let truncated = snapped as i32;
    if snapped.abs() < FAR_AWAY as f32 { truncated - i32::from(truncated as f32 > snapped) } else { FAR_AWAY }
}

impl Glyph {
    #[inline]
    fn draw(&self, ctx: &mut Context) -> Result {
        ctx.validate()?;
        if !ctx.raster_position.valid {
            return Ok(());
        }
        if !ctx.record_raster_op(gl::BITMAP_TOKEN) && !self.bits.rows.is_empty() {
            let (raster, [width, height]) = (&ctx.raster_position.vertex, self.bits.size);
            let corner = [pixel_at(raster.window[0] - self.origin[0]), pixel_at(raster.window[1] - self.origin[1])];
            ctx.renderer.draw_bitmap(Bitmap { width, height, rows: &self.bits.rows }, corner, raster);
        }
        ctx.raster_position.vertex.window[0] += self.advance[0];
        ctx.raster_position.vertex.window[1] += self.advance[1];
        Ok(())
    }
}

impl Context {
    /// `None` for a null pointer.
    fn unpack_bits(&self, pixels: Pixels, width: i32, height: i32) -> Result<Option<Bits>> {
        let Some(source) = self.unpack(pixels, Shape::bitmap(width, height))? else { return Ok(None) };
        let (mut rows, [width, height, _]) = (SmallVec::new(), source.size);
        let length = width.div_ceil(8) as usize * height as usize;
        rows.try_reserve_exact(length).map_err(|_| Error::OutOfMemory)?;
        rows.resize(length, 0);
        if let Some((bytes, placement)) = source.memory() {
            placement.slice(bytes, 0).copy_bitmap(width, source.encoding.lsb_first, &mut rows);
        }
        Ok(Some(Bits { size: [width, height], rows }))
    }

    /// The bottom row is first, and the leftmost pixel is in the lowest bit. `None` for a null pointer.
    pub(crate) fn unpack_stipple(&self, pixels: Pixels) -> Result<Option<[u32; 32]>> {
        let rows = |bits: Bits| std::array::from_fn(|y| u32::from_le_bytes(bits.rows.as_chunks().0[y]));
        Ok(self.unpack_bits(pixels, 32, 32)?.map(rows))
    }

    pub(crate) fn pack_stipple(&self, rows: &[u32; 32], pixels: PixelsMut) -> Result {
        let layout = Layout { format: Format::ColorIndex, kind: Type::Bitmap };
        let (encoding, rows) =
            (Encoding::client(layout, &Store { lsb_first: true, ..Store::TIGHT }), rows.map(u32::to_le_bytes));
        self.pack_query(
            &Source::tight(encoding, [32, 32, 1], rows.as_flattened()),
            Transfer::default(),
            2,
            layout,
            pixels,
        )
    }
}

/// # Safety
/// `bits` is as `glBitmap` requires.
unsafe fn glyph(ctx: &Context, size: [i32; 2], origin: [f32; 2], advance: [f32; 2], bits: *const u8) -> Result<Glyph> {
    // SAFETY: the caller vouches for the pointer.
    let bits = ctx.unpack_bits(unsafe { Pixels::client(bits.cast()) }, size[0], size[1])?;
    Ok(Glyph { bits: bits.unwrap_or_default(), origin, advance })
}

/// # Safety
/// `bits` is as `glBitmap` requires.
pub(crate) unsafe fn bitmap(
    ctx: &mut Context,
    width: i32,
    height: i32,
    x: f32,
    y: f32,
    dx: f32,
    dy: f32,
    bits: *const u8,
) -> Result {
    // SAFETY: the caller vouches for the pointer.
    unsafe { glyph(ctx, [width, height], [x, y], [dx, dy], bits) }?.draw(ctx)
}

/// # Safety
/// As for [`bitmap`].
pub(crate) unsafe fn compile_bitmap(
    ctx: &mut Context,
    width: i32,
    height: i32,
    x: f32,
    y: f32,
    dx: f32,
    dy: f32,
    bits: *const u8,
) -> Result<Option<Recorded>> {
    // SAFETY: the caller vouches for the pointer.
    let glyph = unsafe { glyph(ctx, [width, height], [x, y], [dx, dy], bits) }?;
    Ok(Some(recorded(move |ctx| glyph.draw(ctx))))
}

pub(crate) fn record_glyph(FontGlyph { size, origin, advance, bits }: FontGlyph) -> Recorded {
    let (bits, origin) = (Bits { size, rows: SmallVec::from_slice(&bits) }, origin.map(|offset| offset as f32));
    let glyph = Glyph { bits, origin, advance: [advance as f32, 0.0] };
    recorded(move |ctx| glyph.draw(ctx))
}
