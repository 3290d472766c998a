//! Token values, named as in `<GL/glx.h>` without the `GLX_` prefix.

// Config attributes.
pub const USE_GL: i32 = 1;
pub const BUFFER_SIZE: i32 = 2;
pub const LEVEL: i32 = 3;
pub const RGBA: i32 = 4;
pub const DOUBLEBUFFER: i32 = 5;
pub const STEREO: i32 = 6;
pub const AUX_BUFFERS: i32 = 7;
pub const RED_SIZE: i32 = 8;
pub const GREEN_SIZE: i32 = 9;
pub const BLUE_SIZE: i32 = 10;
pub const ALPHA_SIZE: i32 = 11;
pub const DEPTH_SIZE: i32 = 12;
pub const STENCIL_SIZE: i32 = 13;
pub const ACCUM_RED_SIZE: i32 = 14;
pub const ACCUM_GREEN_SIZE: i32 = 15;
pub const ACCUM_BLUE_SIZE: i32 = 16;
pub const ACCUM_ALPHA_SIZE: i32 = 17;
pub const CONFIG_CAVEAT: i32 = 0x20;
pub const X_VISUAL_TYPE: i32 = 0x22;
pub const TRANSPARENT_TYPE: i32 = 0x23;
pub const TRANSPARENT_INDEX_VALUE: i32 = 0x24;
pub const TRANSPARENT_RED_VALUE: i32 = 0x25;
pub const TRANSPARENT_GREEN_VALUE: i32 = 0x26;
pub const TRANSPARENT_BLUE_VALUE: i32 = 0x27;
pub const TRANSPARENT_ALPHA_VALUE: i32 = 0x28;
pub const VISUAL_ID: i32 = 0x800B;
pub const SCREEN: i32 = 0x800C;
pub const DRAWABLE_TYPE: i32 = 0x8010;
pub const RENDER_TYPE: i32 = 0x8011;
pub const X_RENDERABLE: i32 = 0x8012;
pub const FBCONFIG_ID: i32 = 0x8013;
pub const MAX_PBUFFER_WIDTH: i32 = 0x8016;
pub const MAX_PBUFFER_HEIGHT: i32 = 0x8017;
pub const MAX_PBUFFER_PIXELS: i32 = 0x8018;
pub const OPTIMAL_PBUFFER_WIDTH_SGIX: i32 = 0x8019;
pub const OPTIMAL_PBUFFER_HEIGHT_SGIX: i32 = 0x801A;
pub const SWAP_METHOD_OML: i32 = 0x8060;
pub const FRAMEBUFFER_SRGB_CAPABLE_ARB: i32 = 0x20B2;
pub const SAMPLE_BUFFERS: i32 = 100_000;
pub const SAMPLES: i32 = 100_001;

// GLX_SGIS_color_range was never given values of its own, so these are those of GL_SGIS_color_range.
pub const EXTENDED_RANGE_SGIS: i32 = 0x85A5;
pub const MIN_RED_SGIS: i32 = 0x85A6;
pub const MAX_RED_SGIS: i32 = 0x85A7;
pub const MIN_GREEN_SGIS: i32 = 0x85A8;
pub const MAX_GREEN_SGIS: i32 = 0x85A9;
pub const MIN_BLUE_SGIS: i32 = 0x85AA;
pub const MAX_BLUE_SGIS: i32 = 0x85AB;
pub const MIN_ALPHA_SGIS: i32 = 0x85AC;
pub const MAX_ALPHA_SGIS: i32 = 0x85AD;

// Attribute values.
pub const DONT_CARE: i32 = -1;
pub const NONE: i32 = 0x8000;
pub const SLOW_CONFIG: i32 = 0x8001;
pub const TRUE_COLOR: i32 = 0x8002;
pub const DIRECT_COLOR: i32 = 0x8003;
pub const PSEUDO_COLOR: i32 = 0x8004;
pub const STATIC_COLOR: i32 = 0x8005;
pub const GRAY_SCALE: i32 = 0x8006;
pub const STATIC_GRAY: i32 = 0x8007;
pub const TRANSPARENT_RGB: i32 = 0x8008;
pub const TRANSPARENT_INDEX: i32 = 0x8009;
pub const NON_CONFORMANT_CONFIG: i32 = 0x800D;
pub const RGBA_TYPE: i32 = 0x8014;
pub const COLOR_INDEX_TYPE: i32 = 0x8015;
pub const BLENDED_RGBA_SGIS: i32 = 0x8025;
pub const SWAP_COPY_OML: i32 = 0x8062;
pub const SWAP_UNDEFINED_OML: i32 = 0x8063;
pub const WINDOW_BIT: i32 = 1;
pub const PIXMAP_BIT: i32 = 2;
pub const PBUFFER_BIT: i32 = 4;
pub const RGBA_BIT: i32 = 1;
pub const COLOR_INDEX_BIT: i32 = 2;

// Drawable attributes.
pub const PRESERVED_CONTENTS: i32 = 0x801B;
pub const LARGEST_PBUFFER: i32 = 0x801C;
pub const WIDTH: i32 = 0x801D;
pub const HEIGHT: i32 = 0x801E;
pub const EVENT_MASK: i32 = 0x801F;
pub const PBUFFER_HEIGHT: i32 = 0x8040;
pub const PBUFFER_WIDTH: i32 = 0x8041;
pub const SWAP_INTERVAL_EXT: i32 = 0x20F1;
pub const MAX_SWAP_INTERVAL_EXT: i32 = 0x20F2;
pub const PBUFFER_CLOBBER_MASK: i32 = 0x0800_0000;

// Context attributes.
pub const CONTEXT_MAJOR_VERSION_ARB: i32 = 0x2091;
pub const CONTEXT_MINOR_VERSION_ARB: i32 = 0x2092;
pub const CONTEXT_FLAGS_ARB: i32 = 0x2094;
pub const CONTEXT_DEBUG_BIT_ARB: i32 = 1;
pub const CONTEXT_FORWARD_COMPATIBLE_BIT_ARB: i32 = 2;

// Strings.
pub const VENDOR: i32 = 1;
pub const VERSION: i32 = 2;
pub const EXTENSIONS: i32 = 3;

// GLX_MESA_query_renderer.
pub const RENDERER_VENDOR_ID_MESA: i32 = 0x8183;
pub const RENDERER_DEVICE_ID_MESA: i32 = 0x8184;
pub const RENDERER_VERSION_MESA: i32 = 0x8185;
pub const RENDERER_ACCELERATED_MESA: i32 = 0x8186;
pub const RENDERER_VIDEO_MEMORY_MESA: i32 = 0x8187;
pub const RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA: i32 = 0x8188;
pub const RENDERER_PREFERRED_PROFILE_MESA: i32 = 0x8189;
pub const RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA: i32 = 0x818A;
pub const RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA: i32 = 0x818B;
pub const RENDERER_OPENGL_ES_PROFILE_VERSION_MESA: i32 = 0x818C;
pub const RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA: i32 = 0x818D;
pub const CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB: i32 = 2;
