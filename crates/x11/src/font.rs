//! The glyphs of a core X font, which only the server can draw.

use std::sync::Arc;

use afterglow_gl::FontGlyph as Glyph;
use x11rb::connection::Connection;
use x11rb::cookie::Cookie;
use x11rb::protocol::xproto::{
    ChangeGCAux, Charinfo, ConnectionExt as _, GetImageReply, ImageFormat, ImageOrder, QueryFontReply, Setup,
};

use crate::area::Area;
use crate::server::Unchecked;
use crate::{Display, Result, Server};

pub struct Font {
    display: Arc<Display>,
    id: u32,
    metrics: QueryFontReply,
}

impl Font {
    pub fn open(display: Arc<Display>, id: u32) -> Result<Self> {
        let metrics = display.server()?.query_font(id)?.reply()?;
        Ok(Self { display, id, metrics })
    }

    /// The glyphs that the font has for these character codes. Costs one round trip.
    pub fn glyphs(&self, codes: impl Iterator<Item = u16>) -> Result<Vec<(u16, Glyph)>> {
        let server = self.display.server()?;
        let (least, most) = (&self.metrics.min_bounds, &self.metrics.max_bounds);
        let width = i32::from(most.right_side_bearing) - i32::from(least.left_side_bearing);
        let [width, height] = [width, i32::from(most.ascent) + i32::from(most.descent)].map(|side| side.max(1) as u16);
        let sheet = server.new_id()?;
        server.create_pixmap(1, sheet, server.setup().roots[0].root, width, height).unchecked()?;
        let gc = server.new_gc(sheet)?;
        let draw = |(code, mut glyph): (u16, Glyph)| {
            glyph.size = if glyph.size.contains(&0) { [0; 2] } else { glyph.size };
            let [width, height] = glyph.size.map(|side| side.max(1) as u16);
            self.draw(&server, [sheet, gc], code, &glyph)?;
            Ok((code, glyph, server.get_image(ImageFormat::XY_PIXMAP, sheet, 0, 0, width, height, 1)?))
        };
        let pending: Vec<Result<_>> = codes.filter_map(|code| Some((code, self.blank(code)?))).map(draw).collect();
        server.free_gc(gc).unchecked()?;
        server.free_pixmap(sheet).unchecked()?;
        let finish = |(code, glyph, image): (_, _, Cookie<_, GetImageReply>)| {
            Ok((code, with_bits(glyph, &image.reply()?.data, server.setup())))
        };
        pending.into_iter().map(|drawn| drawn.and_then(finish)).collect()
    }

    fn draw(&self, server: &Server, [sheet, gc]: [u32; 2], code: u16, glyph: &Glyph) -> Result {
        server.change_gc(gc, &ChangeGCAux::new().foreground(0)).unchecked()?;
        server.poly_fill_rectangle(sheet, gc, &[Area::of_size(glyph.size).into()]).unchecked()?;
        server.change_gc(gc, &ChangeGCAux::new().foreground(1).font(self.id)).unchecked()?;
        let ([high, low], baseline) = (code.to_be_bytes(), glyph.size[1] as i32 - glyph.origin[1]);
        server.poly_text16(sheet, gc, glyph.origin[0] as i16, baseline as i16, &[1, 0, high, low]).unchecked()
    }

    /// The metrics of a glyph, without its bits.
    fn blank(&self, code: u16) -> Option<Glyph> {
        let font = &self.metrics;
        let [row, column] = if font.max_byte1 == 0 { [0, code] } else { code.to_be_bytes().map(u16::from) };
        let (rows, columns) =
            (font.min_byte1.into()..=font.max_byte1.into(), font.min_char_or_byte2..=font.max_char_or_byte2);
        if !rows.contains(&row) || !columns.contains(&column) {
            return None;
        }
        let index = usize::from(row - rows.start()) * columns.len() + usize::from(column - columns.start());
        let info: &Charinfo = if font.char_infos.is_empty() { &font.max_bounds } else { font.char_infos.get(index)? };
        let metrics =
            [info.left_side_bearing, info.right_side_bearing, info.ascent, info.descent, info.character_width];
        let [left, right, ascent, descent, advance] = metrics.map(i32::from);
        let size = [right - left, ascent + descent].map(|side| side.max(0) as u32);
        (metrics != [0; 5]).then(|| Glyph { size, origin: [-left, descent], advance, bits: Vec::new() })
    }
}

fn with_bits(mut glyph: Glyph, image: &[u8], setup: &Setup) -> Glyph {
    let [width, height] = glyph.size.map(|side| side as usize);
    let stride = width.max(1).next_multiple_of(setup.bitmap_format_scanline_pad.into()) / 8;
    // The bytes of each unit are reversed when the two orders differ.
    let unit = usize::from(setup.bitmap_format_scanline_unit / 8);
    let flip = if setup.image_byte_order == setup.bitmap_format_bit_order { 0 } else { unit - 1 };
    let reversed = setup.bitmap_format_bit_order == ImageOrder::MSB_FIRST;
    for row in image.chunks_exact(stride).take(height).rev() {
        let bytes = (0..width.div_ceil(8)).map(|index| row[index ^ flip]);
        glyph.bits.extend(bytes.map(|byte| if reversed { byte.reverse_bits() } else { byte }));
    }
    glyph
}
