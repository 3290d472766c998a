//! What the implementation says of itself. Client and "server" are the same code, so they say the same.

use std::ffi::{CStr, CString};

use afterglow_gl::GL_VERSION;
use glx_proto::token;
use once_cell::sync::Lazy;

pub const GLX_VERSION: [i32; 2] = [1, 4];

const BLENDED_OVERLAY: &str = "GLX_SGIS_blended_overlay";

const EXTENSIONS: &[&str] = &[
    "GLX_EXT_visual_info",
    "GLX_EXT_visual_rating",
    "GLX_SGI_make_current_read",
    "GLX_SGI_swap_control",
    "GLX_SGI_video_sync",
    BLENDED_OVERLAY,
    "GLX_SGIS_color_range",
    "GLX_SGIS_multisample",
    "GLX_SGIX_fbconfig",
    "GLX_SGIX_fbconfig_float",
    "GLX_SGIX_pbuffer",
    "GLX_ARB_get_proc_address",
    "GLX_ARB_multisample",
    "GLX_MESA_copy_sub_buffer",
    "GLX_OML_swap_method",
    "GLX_MESA_swap_control",
    "GLX_ARB_create_context",
    "GLX_EXT_swap_control",
    "GLX_MESA_query_renderer",
];

/// Each name is followed by a space, for programs that search for "NAME ".
static EXTENSION_STRING: Lazy<CString> = Lazy::new(|| {
    let is_on = |name: &str| name != BLENDED_OVERLAY || afterglow_x11::offers_visuals();
    let names = EXTENSIONS.iter().filter(|name| is_on(name) && !afterglow_gl::is_extension_hidden(name));
    CString::new(names.flat_map(|name| [name, " "]).collect::<String>()).unwrap_or_default()
});

static RENDERER: Lazy<CString> = Lazy::new(|| CString::new(afterglow_gl::renderer_name()).unwrap_or_default());

pub fn string(name: i32) -> Option<&'static CStr> {
    match name {
        token::VENDOR => Some(c"Afterglow"),
        token::VERSION => Some(c"1.4"),
        token::EXTENSIONS => Some(&EXTENSION_STRING),
        _ => None,
    }
}

/// GLX_MESA_query_renderer.
pub fn renderer_string(name: i32) -> Option<&'static CStr> {
    match name {
        token::RENDERER_VENDOR_ID_MESA => string(token::VENDOR),
        token::RENDERER_DEVICE_ID_MESA => Some(&RENDERER),
        _ => None,
    }
}

/// GLX_MESA_query_renderer.
pub fn renderer_integers(name: i32) -> Option<Vec<u32>> {
    Some(match name {
        // There is no PCI device.
        token::RENDERER_VENDOR_ID_MESA | token::RENDERER_DEVICE_ID_MESA => vec![u32::MAX],
        token::RENDERER_VERSION_MESA => env!("CARGO_PKG_VERSION").split('.').filter_map(|n| n.parse().ok()).collect(),
        token::RENDERER_ACCELERATED_MESA => vec![0],
        token::RENDERER_VIDEO_MEMORY_MESA => vec![memory_in_megabytes().unwrap_or(0)],
        token::RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA => vec![1],
        token::RENDERER_PREFERRED_PROFILE_MESA => vec![token::CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB as u32],
        token::RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA => GL_VERSION.map(|part| part as u32).to_vec(),
        token::RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA
        | token::RENDERER_OPENGL_ES_PROFILE_VERSION_MESA
        | token::RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA => vec![0, 0],
        _ => return None,
    })
}

fn memory_in_megabytes() -> Option<u32> {
    let report = std::fs::read_to_string("/proc/meminfo").ok()?;
    let kilobytes: u64 = report.strip_prefix("MemTotal:")?.split_whitespace().next()?.parse().ok()?;
    u32::try_from(kilobytes >> 10).ok()
}
