//! Making one picture of a stereo frame, as `AFTERGLOW_STEREO` says.

use afterglow_gl::{Canvas, CanvasContents, Frame};
use afterglow_pixel::{warn_bad_setting, zeroed_vec};
use once_cell::sync::Lazy;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Left,
    Right,
    /// Red from the left eye, green and blue from the right.
    Anaglyph,
    /// Each eye squeezed to half the width.
    SideBySide,
}

static MODE: Lazy<Mode> = Lazy::new(|| {
    let setting = std::env::var_os("AFTERGLOW_STEREO").unwrap_or_default();
    match setting.to_ascii_lowercase().to_str() {
        Some("" | "left") => Mode::Left,
        Some("right") => Mode::Right,
        Some("anaglyph") => Mode::Anaglyph,
        Some("side-by-side") => Mode::SideBySide,
        _ => {
            warn_bad_setting("AFTERGLOW_STEREO", &setting, "left, right, anaglyph or side-by-side");
            Mode::Left
        }
    }
});

pub(super) fn resolve(frame: &mut Frame, canvas: &mut Canvas) {
    let left = frame.left.clone();
    let Some(right) = frame.right.clone().filter(|right| *MODE != Mode::Left && right.size() == left.size()) else {
        return frame.resolve(&left, canvas);
    };
    if *MODE == Mode::Right {
        return frame.resolve(&right, canvas);
    }
    frame.resolve(&left, canvas);
    let ([width, height], stride) = (left.size().map(|side| side as usize), canvas.stride);
    let Ok(mut other) = zeroed_vec(stride * height) else { return };
    frame.resolve(&right, &mut Canvas { pixels: &mut other, stride, contents: &mut CanvasContents::default() });
    *canvas.contents = CanvasContents::default();
    for (left, right) in canvas.pixels.chunks_mut(stride).zip(other.chunks(stride)) {
        merge(*MODE, &mut left[..width], &right[..width]);
    }
}

fn merge(mode: Mode, left: &mut [u32], right: &[u32]) {
    const LEFT_EYE: u32 = 0xffff_0000;
    if mode == Mode::Anaglyph {
        return left.iter_mut().zip(right).for_each(|(left, right)| *left = *left & LEFT_EYE | right & !LEFT_EYE);
    }
    let mean = |row: &[u32], x: usize| {
        let (a, b) = (row[2 * x], row[(2 * x + 1).min(row.len() - 1)]);
        (a | b) - ((a ^ b) >> 1 & 0x7f7f_7f7f)
    };
    let half = left.len() / 2;
    for x in 0..left.len() {
        left[x] = if x < half { mean(left, x) } else { mean(right, x - half) };
    }
}
