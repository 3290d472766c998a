//! `glXUseXFont`.

use afterglow_x11::Font;
use glx_proto::ErrorCode;

use crate::{Current, Error, Result, Xid};

impl Current {
    pub fn use_font(&self, id: Xid, first: i32, count: i32, list_base: u32) -> Result {
        if afterglow_gl::is_compiling_list() {
            return Err(ErrorCode::GLX_BAD_CONTEXT_STATE.into());
        }
        afterglow_gl::flush_current();
        let failure = |error| Error::from_x11(error, ErrorCode::BAD_FONT, id);
        let font = Font::open(self.binding.display.x11.clone(), u32::try_from(id).unwrap_or(0)).map_err(failure)?;
        let wanted = i64::from(first)..i64::from(first) + i64::from(count);
        let glyphs = font.glyphs((0..=u16::MAX).filter(|&code| wanted.contains(&code.into()))).map_err(failure)?;
        let glyphs = glyphs.into_iter().map(|(code, glyph)| (i32::from(code).abs_diff(first), glyph));
        afterglow_gl::define_font_lists(list_base, count.max(0) as u32, glyphs.collect());
        self.check_drawable()
    }
}
