//! The stages that bring values from the vertices to the fragments.

use super::*;
use crate::geometry::Layout;
use crate::{FogMode, SurfaceFormat};

#[simd]
pub fn weights<S: Simd>(simd: S, scene: &Scene, blocks: &[Block], to: &mut Values) {
    let planes = scene.planes;
    for (block, to) in blocks.iter().zip(to) {
        let distance = planes.distance(simd, block);
        let mut weights = each!(k in 2 => slope(&planes.weights[k], block, distance));
        let is_affine = (planes.divisor[0].of(block).to_bits() | planes.divisor[1].of(block).to_bits()) << 1 == 0;
        if !is_affine {
            let scale = reciprocal(slope(&planes.divisor, block, distance) + 1.0);
            weights = each!(k in 2 => weights[k] * scale);
        }
        each!(k in 2 => to[k] = Lanes::of_floats(weights[k]));
    }
}

impl Scene<'_> {
    #[inline(always)]
    fn quad(&self, block: &Block, corner: usize, row: usize) -> &Quad {
        &self.quads[self.planes.corners[corner].of(block).to_bits() as usize + row * LANES]
    }

    #[inline(always)]
    fn corner_quads(&self, block: &Block, row: usize) -> [&Quad; 3] {
        each!(corner in 3 => self.quad(block, corner, row))
    }
}

/// It is exact where the corners agree.
#[inline(always)]
fn blend_corners<S: Simd>(simd: S, quads: [&Quad; 3], component: usize, weights: &Lanes4) -> F<S> {
    let [first, second, third] = each!(corner in 3 => splat(simd, quads[corner][component]));
    first + (second - first) * weights[0].floats(simd) + (third - first) * weights[1].floats(simd)
}

#[simd]
pub fn color<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    blocks: &[Block],
    row: usize,
    flat: bool,
    (weights, to): (&Values, &mut Values),
) {
    let back_rows = scene.pipeline.layout.color_row(true) - Layout::COLOR_ROW;
    let same = |a: &Quad, b: &Quad| bytemuck::bytes_of(a) == bytemuck::bytes_of(b);
    for ((block, weights), to) in blocks.iter().zip(weights).zip(to) {
        let quads = scene.corner_quads(block, row + back_rows * usize::from(block.back));
        let color = if flat || same(quads[0], quads[2]) & same(quads[1], quads[2]) {
            precision.constant(*quads[2])
        } else {
            precision.of_floats(each!(c in 4 => blend_corners(simd, quads, c, weights)))
        };
        precision.store(color, to);
    }
}

#[simd]
pub fn pixel_color<S: Simd, P: Precision<S>>(simd: S, precision: P, scene: &Scene, blocks: &[Block], to: &mut Values) {
    let Some(pixels) = scene.pixels else { return };
    for (block, to) in blocks.iter().zip(to) {
        let color = match pixels.format {
            SurfaceFormat::Rgba8 { .. } => precision.of_bytes(pixels.word(simd, block.position.into())),
            _ => precision.of_floats(pixels.color(simd, block.position.into())),
        };
        precision.store(color, to);
    }
}

/// The first `count` coordinates, at least two.
#[simd]
pub fn tex_coords<S: Simd>(
    simd: S,
    scene: &Scene,
    blocks: &[Block],
    row: usize,
    count: usize,
    projective: bool,
    (weights, to): (&Values, &mut Values),
) {
    for ((block, weights), to) in blocks.iter().zip(weights).zip(to) {
        let quads = scene.corner_quads(block, row);
        let scale = if projective { Some(reciprocal(blend_corners(simd, quads, 3, weights))) } else { None };
        each!(c in 3 => if c < 2 || c < count {
            let value = blend_corners(simd, quads, c, weights);
            to[c] = Lanes::of_floats(if let Some(scale) = scale { value * scale } else { value });
        });
    }
}

#[simd]
pub fn fog<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    blocks: &[Block],
    (weights, colors): (&Values, &mut Values),
) {
    let Some(fog) = scene.state.fog else { return };
    let (row, fog_color) = (scene.pipeline.layout.scalars_row(), precision.constant(fog.color));
    let is_index = !P::IS_NARROW && scene.recording.attachments.color_index;
    for ((block, weights), stored) in blocks.iter().zip(weights).zip(colors) {
        let distance = blend_corners(simd, scene.corner_quads(block, row), 0, weights);
        let distance = if fog.from_coordinate { distance } else { distance.abs() };
        let clearness = match fog.mode {
            FogMode::Linear { start, end } => {
                (-distance + end) * if start == end { 1.0 } else { (end - start).recip() }
            }
            FogMode::Exp { density } => exp2(distance * (-density * std::f32::consts::LOG2_E)),
            FogMode::Exp2 { density } => exp2(distance * distance * (-density * density * std::f32::consts::LOG2_E)),
        };
        let (clearness, color) = (clamp(clearness, 0.0, 1.0), precision.load(stored));
        let fogged = if is_index {
            precision.add(color, precision.lerp(fog_color, precision.constant([0.0; 4]), precision.weight(clearness)))
        } else {
            precision.with_alpha(precision.lerp(fog_color, color, precision.weight(clearness)), color)
        };
        precision.store(fogged, stored);
    }
}
