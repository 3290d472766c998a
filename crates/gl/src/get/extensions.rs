//! The extensions that are advertised, and `AFTERGLOW_EXTENSIONS`, which hides some.

use once_cell::sync::Lazy;

/// Oldest first, since old programs copy the string into a buffer that holds only its start.
const EXTENSIONS: &[&str] = &[
    "GL_EXT_abgr",
    "GL_EXT_blend_color",
    "GL_EXT_polygon_offset",
    "GL_EXT_texture",
    "GL_EXT_texture3D",
    "GL_EXT_subtexture",
    "GL_EXT_copy_texture",
    "GL_EXT_histogram",
    "GL_EXT_convolution",
    "GL_SGI_color_matrix",
    "GL_SGI_color_table",
    "GL_SGI_texture_color_table",
    "GL_EXT_texture_object",
    "GL_EXT_packed_pixels",
    "GL_SGIS_texture_lod",
    "GL_SGIS_multisample",
    "GL_EXT_rescale_normal",
    "GL_EXT_vertex_array",
    "GL_SGIS_generate_mipmap",
    "GL_SGIX_shadow",
    "GL_SGIS_texture_edge_clamp",
    "GL_SGIS_texture_border_clamp",
    "GL_EXT_blend_minmax",
    "GL_EXT_blend_subtract",
    "GL_EXT_blend_logic_op",
    "GL_EXT_point_parameters",
    "GL_SGIS_point_parameters",
    "GL_SGIX_texture_scale_bias",
    "GL_SGIX_depth_texture",
    "GL_HP_convolution_border_modes",
    "GL_EXT_color_subtable",
    "GL_EXT_paletted_texture",
    "GL_SGIX_shadow_ambient",
    "GL_EXT_compiled_vertex_array",
    "GL_EXT_draw_range_elements",
    "GL_SGIS_color_range",
    "GL_EXT_bgra",
    "GL_EXT_shared_texture_palette",
    "GL_EXT_separate_specular_color",
    "GL_EXT_secondary_color",
    "GL_EXT_multi_draw_arrays",
    "GL_SUN_multi_draw_arrays",
    "GL_EXT_fog_coord",
    "GL_ARB_imaging",
    "GL_ARB_multitexture",
    "GL_EXT_texture_edge_clamp",
    "GL_EXT_texture_env_combine",
    "GL_EXT_blend_func_separate",
    "GL_INGR_blend_func_separate",
    "GL_INGR_color_clamp",
    "GL_EXT_stencil_wrap",
    "GL_NV_texgen_reflection",
    "GL_EXT_texture_cube_map",
    "GL_EXT_texture_env_add",
    "GL_EXT_texture_lod_bias",
    "GL_EXT_texture_filter_anisotropic",
    "GL_NV_blend_square",
    "GL_ARB_transpose_matrix",
    "GL_ARB_multisample",
    "GL_ARB_texture_env_add",
    "GL_ARB_texture_cube_map",
    "GL_ARB_texture_compression",
    "GL_MESA_window_pos",
    "GL_EXT_texture_compression_s3tc",
    "GL_EXT_multisample",
    "GL_ARB_texture_border_clamp",
    "GL_ARB_point_parameters",
    "GL_EXT_texture_env_dot3",
    "GL_IBM_texture_mirrored_repeat",
    "GL_NV_texture_rectangle",
    "GL_ARB_texture_env_combine",
    "GL_ARB_texture_env_crossbar",
    "GL_ARB_texture_env_dot3",
    "GL_ARB_texture_mirrored_repeat",
    "GL_ARB_depth_texture",
    "GL_ARB_shadow",
    "GL_ARB_shadow_ambient",
    "GL_ARB_window_pos",
    "GL_EXT_shadow_funcs",
    "GL_EXT_stencil_two_side",
    "GL_EXT_texture_rectangle",
    "GL_ARB_vertex_buffer_object",
    "GL_ARB_occlusion_query",
    "GL_ARB_texture_non_power_of_two",
    "GL_ARB_point_sprite",
    "GL_EXT_blend_equation_separate",
    "GL_EXT_pixel_buffer_object",
    "GL_ARB_texture_rectangle",
    "GL_ARB_pixel_buffer_object",
    "GL_EXT_framebuffer_object",
    "GL_EXT_packed_depth_stencil",
    "GL_EXT_texture_sRGB",
    "GL_EXT_framebuffer_blit",
    "GL_EXT_framebuffer_multisample",
    "GL_ARB_framebuffer_object",
];

/// The names in a setting such as `-GL_EXT_abgr,-GLX_SGIX_pbuffer`. Those of window systems are taken on trust.
fn parse_hidden(setting: &str) -> Option<Vec<String>> {
    let is_known = |name: &&str| EXTENSIONS.contains(name) || name.starts_with("GLX_");
    let entries = setting.split([',', ' ']).filter(|entry| !entry.is_empty());
    entries.map(|entry| entry.strip_prefix('-').filter(is_known).map(str::to_owned)).collect()
}

static HIDDEN: Lazy<Vec<String>> = Lazy::new(|| {
    const SETTING: &str = "AFTERGLOW_EXTENSIONS";
    let setting = std::env::var_os(SETTING).unwrap_or_default();
    setting.to_str().and_then(parse_hidden).unwrap_or_else(|| {
        let expected = "advertised extensions to hide, as in -GL_EXT_abgr,-GL_ARB_imaging";
        afterglow_pixel::warn_bad_setting(SETTING, &setting, expected);
        Vec::new()
    })
});

/// Whether the user has asked that an extension of OpenGL or GLX not be advertised. It still works.
pub fn is_extension_hidden(name: &str) -> bool {
    HIDDEN.iter().any(|hidden| hidden == name)
}

/// What `GL_EXTENSIONS` lists.
pub fn extension_names() -> impl Iterator<Item = &'static str> {
    EXTENSIONS.iter().copied().filter(|name| !is_extension_hidden(name))
}
