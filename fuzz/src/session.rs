//! A current context on an off-screen drawable.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use afterglow_gl::{ColorRange, Config, ContextHandle, Drawable, SurfaceFormat};

/// Not a whole number of blocks or tiles.
pub const SIZE: [u32; 2] = [75, 67];

static HAS_PANICKED: AtomicBool = AtomicBool::new(false);

/// The library catches its panics, so they are noted here and raised again at the end.
pub fn failing_on_panic(action: impl FnOnce()) {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            HAS_PANICKED.store(true, Ordering::Relaxed);
            report(panic);
        }));
    });
    action();
    assert!(!HAS_PANICKED.swap(false, Ordering::Relaxed), "the library panicked");
}

/// Runs `action` with a new context, whose kind of framebuffer is chosen by the bits of `kind`.
pub fn with_context(kind: u8, action: impl FnOnce(&Drawable)) {
    let range = ColorRange { min: -1.5, max: 4.0 };
    let (color, color_bits) = match kind & 7 {
        4 => (SurfaceFormat::Rgba8 { alpha: false }, [8, 8, 8, 0]),
        5 => (SurfaceFormat::Rgba16 { alpha: true, range }, [16; 4]),
        6 => (SurfaceFormat::RgbaF32 { alpha: true, range }, [32; 4]),
        7 => (SurfaceFormat::Index { bits: 8 }, [0; 4]),
        _ => (SurfaceFormat::Rgba8 { alpha: true }, [8; 4]),
    };
    let is_rgba = kind & 7 != 7;
    let config = Config {
        color,
        color_bits,
        double_buffered: kind & 8 != 0,
        stereo: kind & 16 != 0,
        aux_buffers: 1,
        depth: kind & 32 == 0,
        stencil: kind & 32 == 0,
        accum: is_rgba,
        multisampled: kind & 64 != 0 && is_rgba,
    };
    failing_on_panic(|| {
        let drawable = Drawable::new(config, SIZE, None);
        let context = ContextHandle::new(config, None);
        context.make_current(Some(drawable.clone()), Some(drawable.clone())).expect("the context is new");
        action(&drawable);
        afterglow_gl::release_current();
    });
}
