//! Lists that each draw one glyph of a window system's font.

use super::compile::{Compiler, Mode};
use crate::api::Command;
use crate::api::thread::with_current;
use crate::pixel::bitmap::record_glyph;
use crate::prelude::*;

/// A glyph as `glBitmap` describes it.
#[derive(Clone, Debug, Default)]
pub struct FontGlyph {
    pub size: [u32; 2],
    pub origin: [i32; 2],
    pub advance: i32,
    /// Rows of whole bytes, bottom row first, with the leftmost pixel in the lowest bit.
    pub bits: Vec<u8>,
}

/// Whether this thread's context is between NewList and EndList.
pub fn is_compiling_list() -> bool {
    with_current(|ctx| ctx.is_compiling()).unwrap_or(false)
}

/// Replaces `count` lists from `base` in this thread's context. Those whose offset has no glyph are empty.
pub fn define_font_lists(base: u32, count: u32, glyphs: Vec<(u32, FontGlyph)>) {
    const BITMAP: &Command = &Command { name: "glBitmap", inside: false, flushes: true };
    let define = |ctx: &mut Context, name: u32, glyph| {
        let mut compiler = Compiler::new(name, Mode::Compile);
        compiler.add_command(BITMAP, Some(record_glyph(glyph)))?;
        ctx.shared.lists.define(name, compiler.finish()?)
    };
    with_current(|ctx| {
        ctx.shared.lists.make_empty(base, count);
        let mut named = glyphs.into_iter().filter_map(|(offset, glyph)| Some((base.checked_add(offset)?, glyph)));
        let outcome = named.try_for_each(|(name, glyph)| if name == 0 { Ok(()) } else { define(ctx, name, glyph) });
        ctx.lists.cache.refresh(&ctx.shared.lists);
        outcome.unwrap_or_else(|error| ctx.report(error));
    });
}
