//! What edges alone do not settle: stipples, round points, sprites and antialiasing.

use super::*;
use crate::LineStipple;
use crate::geometry::{SUBPIXELS, Shape};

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
    let coverage = &scene.pipeline.coverage;
    for block in blocks {
        match (trim, &raster.polygon.stipple, raster.line.stipple) {
            (Trim::PolygonStipple, Some(pattern), _) => {
                let [x, y] = [block.position() % 16, block.position() / 16].map(|place| place * 4 % 32);
                let lanes = (0..4).fold(0, |lanes, k| lanes | (pattern[y + k] >> x & 0xf) << (4 * k));
                block.coverage &= u64::from(lanes) * Block::FOUR_SAMPLES;
            }
            (Trim::LineStipple | Trim::PointOutline, ..) if coverage.smooth => {
                block.keep_pixels(share(simd, scene, block).simd_gt(0.0))
            }
            (Trim::LineStipple, _, Some(stipple)) if coverage.multisample => {
                block.coverage &= pack_samples(each!(sample in 4 => {
                    is_in_dash(stipple, planes, block, sample_distance(simd, scene, block, sample))
                }));
            }
            (Trim::LineStipple, _, Some(stipple)) => {
                block.keep_pixels(is_in_dash(stipple, planes, block, planes.distance(simd, block)))
            }
            (Trim::PointOutline, ..) => block.coverage &= point_samples(simd, scene, block),
            (Trim::SampleMask(mask), ..) => block.coverage &= mask,
            _ => {}
        }
    }
}

#[inline(always)]
fn sample_distance<S: Simd>(simd: S, scene: &Scene, block: &Block, sample: usize) -> [F<S>; 2] {
    let (centre, offset) = (scene.planes.distance(simd, block), scene.pipeline.coverage.samples[sample]);
    each!(axis in 2 => centre[axis] + offset[axis] as f32 / SUBPIXELS as f32)
}

#[inline(always)]
fn pack_samples<S: Simd>(masks: [Mask<S>; 4]) -> u64 {
    let [a, b, c, d] = each!(sample in 4 => u64::from(bits(masks[sample])) << (LANES * sample));
    a | b | c | d
}

#[inline(always)]
fn stipple_bit<S: Simd>(stipple: LineStipple, position: F<S>) -> I<S> {
    let bit = truncate(at_least(position, 0.0) / f32::from(stipple.factor)) & 15;
    (splat_int(position.simd, stipple.pattern.into()) >> bit) & 1
}

#[inline(always)]
fn is_in_dash<S: Simd>(stipple: LineStipple, planes: &Planes, block: &Block, distance: [F<S>; 2]) -> Mask<S> {
    stipple_bit(stipple, slope(&planes.shape, block, distance) + planes.shape[2].of(block)).simd_ne(0)
}

#[inline(always)]
fn point_samples<S: Simd>(simd: S, scene: &Scene, block: &Block) -> u64 {
    let radius = scene.planes.shape[0].of(block) / 2.0;
    pack_samples(each!(sample in 4 => {
        let [x, y] = sample_distance(simd, scene, block, sample);
        match scene.pipeline.coverage.shape {
            Shape::Sprite => x.min(y).simd_ge(-radius) & x.max(y).simd_lt(radius),
            _ => (x * x + y * y).simd_lt(radius * radius),
        }
    }))
}

/// The area of a pixel that lies to the left of an edge, signed as the edge rises. The ends count from the pixel's
/// corner. Summed around a polygon, it is the area that the polygon covers.
#[inline(always)]
fn area_left_of<S: Simd>(ends: [[F<S>; 2]; 2], run: f32) -> F<S> {
    let y = each!(k in 2 => clamp(ends[k][1], 0.0, 1.0));
    let x = each!(k in 2 => ends[0][0] + (y[k] - ends[0][1]) * run);
    let (low, high) = (x[0].min(x[1]), x[0].max(x[1]));
    let [enters, leaves] = [clamp(low, 0.0, 1.0), clamp(high, 0.0, 1.0)];
    let integral = (leaves - enters) * (enters + leaves) * 0.5 + at_least(high - low.max(1.0), 0.0);
    (y[1] - y[0]) * high.simd_gt(low).select(integral / (high - low), enters)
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
            let first = [-x + 0.5, -y + 0.5];
            let [second, third] = each!(k in 2 => each!(axis in 2 => first[axis] + shape[2 * k + axis].of(block)));
            let edges = [[first, second], [second, third], [third, first]];
            let [a, b, c] = each!(k in 3 => area_left_of(edges[k], shape[4 + k].of(block)));
            (a + b + c).abs().min(1.0)
        }
        Shape::RectangularLine => {
            let across = y * shape[0].of(block) - x * shape[1].of(block);
            let along = slope(shape, block, distance);
            let mut length = overlap(along, 0.0, shape[3].of(block));
            if let Some(stipple) = scene.recording.raster(scene.pipeline.state).line.stipple {
                // A pixel lies across two of the pattern's steps at most.
                let start = at_least(along - 0.5, 0.0) + shape[2].of(block);
                let next = start.floor() + 1.0;
                let first = length.min(next - start);
                length =
                    first * float(stipple_bit(stipple, start)) + (length - first) * float(stipple_bit(stipple, next));
            }
            overlap(across, -coverage.size / 2.0, coverage.size / 2.0) * length
        }
        _ => clamp(-(x * x + y * y).sqrt() + shape[2].of(block), 0.0, 1.0),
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
