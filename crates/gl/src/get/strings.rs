//! GetString (section 6.1.11).

use once_cell::sync::Lazy;

use super::extensions;
use crate::GL_VERSION;
use crate::prelude::*;

/// What `GL_RENDERER` says.
pub fn renderer_name() -> String {
    let threads = afterglow_render::thread_count();
    let plural = if threads == 1 { "" } else { "s" };
    format!("Afterglow ({}, {threads} thread{plural})", afterglow_pixel::simd::level_name())
}

pub(crate) fn get_string(_: &mut Context, name: GLenum) -> Result<*const u8> {
    static RENDERER: Lazy<String> = Lazy::new(|| renderer_name() + "\0");
    static VERSION: Lazy<String> =
        Lazy::new(|| format!("{}.{} Afterglow {}\0", GL_VERSION[0], GL_VERSION[1], env!("CARGO_PKG_VERSION")));
    static EXTENSIONS: Lazy<String> = Lazy::new(|| {
        // Some programs look for a name followed by a space, so the last has one too.
        extensions::extension_names().flat_map(|name| [name, " "]).chain(["\0"]).collect()
    });
    let string: &'static str = match name {
        gl::VENDOR => "Afterglow\0",
        gl::RENDERER => &RENDERER,
        gl::VERSION => &VERSION,
        gl::EXTENSIONS => &EXTENSIONS,
        _ => return Err(Error::InvalidEnum(name)),
    };
    Ok(string.as_ptr())
}
