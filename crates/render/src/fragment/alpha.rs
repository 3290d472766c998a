//! The stages in which alpha decides what is covered.

use super::*;
use crate::{SAMPLES, SurfaceFormat};

/// Each pixel of a 2x2 square turns a sample on at another alpha, which makes sixteen levels of four.
const DITHER: [f32; LANES] = {
    let [a, b, c, d] = [0.125, 0.625, 0.875, 0.375];
    [a, b, a, b, c, d, c, d, a, b, a, b, c, d, c, d]
};

/// The samples, as a block's coverage, that stand for a share from 0 to 1.
pub fn sample_mask(share: f32) -> u64 {
    (0..SAMPLES * LANES)
        .filter(|bit| share * SAMPLES as f32 > (bit / LANES) as f32 + DITHER[bit % LANES])
        .map(|bit| 1 << bit)
        .sum()
}

/// Alpha to coverage, and then alpha to one.
#[simd]
pub fn to_coverage<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    blocks: &mut [Block],
    colors: &mut Values,
) {
    for (block, stored) in blocks.iter_mut().zip(colors) {
        let color = precision.load(stored);
        if scene.state.alpha_to_coverage {
            let level = precision.floats(color)[3] * SAMPLES as f32 - F::load_array(simd, DITHER);
            let [a, b, c, d] = each!(sample in 4 => u64::from(bits(level.simd_gt(sample as f32))) << (LANES * sample));
            block.coverage &= a | b | c | d;
        }
        if scene.state.alpha_to_one {
            precision.store(precision.with_alpha(color, precision.constant([1.0; 4])), stored);
        }
    }
}

#[simd]
pub fn test<S: Simd, P: Precision<S>>(simd: S, precision: P, scene: &Scene, blocks: &mut [Block], colors: &Values) {
    let (Some(test), attachments) = (scene.state.alpha_test, &scene.recording.attachments) else { return };
    // Both sides are compared as the colour buffer would store them.
    let format = attachments.colors.first().map(|&slot| attachments.surfaces[slot].format());
    let steps = match format {
        Some(SurfaceFormat::RgbaF32 { .. }) => None,
        Some(SurfaceFormat::Rgba16 { range, .. }) => Some((range.min, 65535.0 / (range.max - range.min))),
        _ => Some((0.0, 255.0)),
    };
    let reference = quantize(splat(simd, test.reference), steps);
    for (block, color) in blocks.iter_mut().zip(colors) {
        let color = precision.load(color);
        let alpha = if P::IS_NARROW {
            float(shift_down(precision.bytes(color), 24))
        } else {
            quantize(precision.floats(color)[3], steps)
        };
        block.keep_pixels(test.compare.floats(alpha, reference));
    }
}

#[inline(always)]
fn quantize<S: Simd>(value: F<S>, steps: Option<(f32, f32)>) -> F<S> {
    match steps {
        Some((min, scale)) => ((value - min) * scale + 0.5).floor(),
        None => value,
    }
}
