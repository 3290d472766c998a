//! What edges alone do not settle: stipples, round points, sprites and antialiasing.

use super::*;
use crate::SAMPLES;
use crate::geometry::{SAMPLE_OFFSETS, SUBPIXELS, Shape};

/// A step that takes samples away, and needs no colour to do so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trim {
    PolygonStipple,
    LineStipple,
    /// The circle or square of a smooth or multisampled point.
    PointOutline,
    /// Keeps these lanes of these samples.
    SampleMask(u64),
}

#[simd]
pub fn trim<S: Simd>(simd: S, scene: &Scene, trim: Trim, blocks: &mut [Block]) {
    let (planes, raster) = (scene.planes, scene.recording.raster(scene.pipeline.state));
    for block in blocks {
        match (trim, &raster.polygon.stipple, raster.line.stipple) {
            (Trim::PolygonStipple, Some(pattern), _) => {
                let [x, y] = [block.position() % 16, block.position() / 16].map(|place| place * 4 % 32);
                let lanes = (0..4).fold(0, |lanes, k| lanes | (pattern[y + k] >> x & 0xf) << (4 * k));
                block.coverage &= u64::from(lanes) * Block::FOUR_SAMPLES;
            }
            (Trim::LineStipple, _, Some(stipple)) => {
                let position = slope(&planes.shape, block, planes.distance(simd, block)) + planes.shape[2].of(block);
                let bit = truncate(at_least(position, 0.0) / f32::from(stipple.factor)) & 15;
                block.keep_pixels(((splat_int(simd, stipple.pattern.into()) >> bit) & 1).simd_ne(0));
            }
            (Trim::PointOutline, ..) if scene.pipeline.coverage.smooth => {
                block.keep_pixels(share(simd, scene, block).simd_gt(0.0))
            }
            (Trim::PointOutline, ..) => block.coverage &= point_samples(simd, scene, block),
            (Trim::SampleMask(mask), ..) => block.coverage &= mask,
            _ => {}
        }
    }
}

#[inline(always)]
fn point_samples<S: Simd>(simd: S, scene: &Scene, block: &Block) -> u64 {
    let (distance, radius) = (scene.planes.distance(simd, block), scene.planes.shape[0].of(block) / 2.0);
    let mut samples = 0;
    for sample in 0..SAMPLES {
        let [x, y] = each!(axis in 2 => distance[axis] + SAMPLE_OFFSETS[sample][axis] as f32 / SUBPIXELS as f32);
        let inside = match scene.pipeline.coverage.shape {
            Shape::Sprite => x.min(y).simd_ge(-radius) & x.max(y).simd_lt(radius),
            _ => (x * x + y * y).simd_lt(radius * radius),
        };
        samples |= u64::from(bits(inside)) << (LANES * sample);
    }
    samples
}

/// How much of a pixel's width, centred on `centre`, lies from `low` to `high`.
#[inline(always)]
fn overlap<S: Simd>(centre: F<S>, low: f32, high: f32) -> F<S> {
    clamp((centre + 0.5).min(high) - (centre - 0.5).max(low), 0.0, 1.0)
}

/// The share of each pixel that a smooth primitive covers, or what is left of a fading point.
#[inline(always)]
fn share<S: Simd>(simd: S, scene: &Scene, block: &Block) -> F<S> {
    let (shape, coverage) = (&scene.planes.shape, &scene.pipeline.coverage);
    let distance @ [x, y] = scene.planes.distance(simd, block);
    match coverage.shape {
        _ if !coverage.smooth => splat(simd, shape[1].of(block)),
        Shape::Triangle => {
            let [a, b, c] = each!(k in 3 => clamp(slope(&shape[3 * k..], block, distance) + (shape[3 * k + 2].of(block) + 0.5), 0.0, 1.0));
            a * b * c
        }
        Shape::RectangularLine => {
            let across = y * shape[0].of(block) - x * shape[1].of(block);
            overlap(across, -coverage.size / 2.0, coverage.size / 2.0)
                * overlap(slope(shape, block, distance), 0.0, shape[3].of(block))
        }
        _ => {
            // A point smaller than a pixel keeps that width, and is as much fainter as its area is less.
            let size = shape[0].of(block);
            clamp(-(x * x + y * y).sqrt() + (size.max(1.0) + 1.0) / 2.0, 0.0, 1.0) * (size * size).min(1.0)
        }
    }
}

#[simd]
pub fn apply_coverage<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    blocks: &[Block],
    colors: &mut Values,
) {
    let is_index = !P::IS_NARROW && scene.recording.attachments.color_index;
    for (block, stored) in blocks.iter().zip(colors) {
        let (share, color) = (share(simd, scene, block), precision.load(stored));
        let covered = if is_index {
            precision.of_floats([float((round(precision.floats(color)[0]) & !15) | round(share * 15.0)); 4])
        } else {
            precision.with_alpha(color, precision.lerp(precision.constant([0.0; 4]), color, precision.weight(share)))
        };
        precision.store(covered, stored);
    }
}

#[simd]
pub fn sprite_coords<S: Simd>(simd: S, scene: &Scene, blocks: &[Block], lower_left: bool, to: &mut Values) {
    for (block, to) in blocks.iter().zip(to) {
        let ([x, y], scale) = (scene.planes.distance(simd, block), scene.planes.shape[0].of(block).recip());
        let coords = [x * scale + 0.5, y * if lower_left { scale } else { -scale } + 0.5, splat(simd, 0.0)];
        each!(c in 3 => to[c] = Lanes::of_floats(coords[c]));
    }
}
