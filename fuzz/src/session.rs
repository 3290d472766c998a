//! A current context on an off-screen drawable.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Once};

use afterglow_gl::{ColorRange, Config, ContextHandle, Drawable, SurfaceFormat, gl};

use crate::commands::*;

/// Not a whole number of blocks or tiles.
pub const SIZE: [u32; 2] = [75, 67];

static PANICS: AtomicUsize = AtomicUsize::new(0);

/// The library catches its panics, so they are noted here and raised again at the end.
pub fn failing_on_panic(action: impl FnOnce()) {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            PANICS.fetch_add(1, Ordering::Relaxed);
            report(panic);
        }));
    });
    let panics = PANICS.load(Ordering::Relaxed);
    action();
    assert!(PANICS.load(Ordering::Relaxed) == panics, "the library panicked");
}

/// A kind of framebuffer, chosen by the bits of `kind`.
pub fn config(kind: u8) -> Config {
    let range = ColorRange { min: -1.5, max: 4.0 };
    let (color, color_bits) = match kind & 7 {
        4 => (SurfaceFormat::Rgba8 { alpha: false }, [8, 8, 8, 0]),
        5 => (SurfaceFormat::Rgba16 { alpha: true, range }, [16; 4]),
        6 => (SurfaceFormat::RgbaF32 { alpha: true, range }, [32; 4]),
        7 => (SurfaceFormat::Index { bits: 8 }, [0; 4]),
        _ => (SurfaceFormat::Rgba8 { alpha: true }, [8; 4]),
    };
    let is_rgba = kind & 7 != 7;
    Config {
        color,
        color_bits,
        double_buffered: kind & 8 != 0,
        stereo: kind & 16 != 0,
        aux_buffers: 1,
        depth: kind & 32 == 0,
        stencil: kind & 32 == 0,
        accum: is_rgba,
        multisampled: kind & 64 != 0 && is_rgba,
    }
}

pub fn make_new_context_current(drawable: &Arc<Drawable>) {
    let context = ContextHandle::new(*drawable.config(), None);
    context.make_current(Some(drawable.clone()), Some(drawable.clone())).expect("the context is new");
}

/// Runs `action` with a new context. Returns the picture that it leaves, and checks that the drawable still works.
pub fn with_context(kind: u8, action: impl FnOnce(&Drawable)) -> Vec<[f32; 4]> {
    let mut picture = Vec::new();
    failing_on_panic(|| {
        let drawable = Drawable::new(config(kind), SIZE, None);
        make_new_context_current(&drawable);
        action(&drawable);
        drawable.resize(SIZE);
        make_new_context_current(&drawable);
        if !drawable.config().is_color_index() {
            picture = read_picture();
            assert_drawing_works();
        }
        afterglow_gl::release_current();
    });
    picture
}

fn read_picture() -> Vec<[f32; 4]> {
    let mut pixels = vec![[0.0; 4]; (SIZE[0] * SIZE[1]) as usize];
    // SAFETY: the context has its initial store modes, so the pixels fit.
    unsafe { glReadPixels(0, 0, SIZE[0] as i32, SIZE[1] as i32, gl::RGBA, gl::FLOAT, pixels.as_mut_ptr().cast()) };
    pixels
}

/// For a current context in its initial state, with an RGBA drawable of at least `SIZE`.
pub fn assert_drawing_works() {
    // SAFETY: neither takes a pointer.
    unsafe {
        glColor3f(0.0, 1.0, 0.0);
        glRecti(-1, -1, 1, 1);
    }
    let is_green = |[red, green, blue, _]: [f32; 4]| red.abs() + (green - 1.0).abs() + blue.abs() < 0.001;
    assert!(read_picture().into_iter().all(is_green), "drawing no longer works");
}
