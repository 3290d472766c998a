//! The stages that bring values from the vertices to the fragments.

use super::*;
use crate::geometry::Layout;
use crate::{FogMode, SurfaceFormat};

#[simd]
pub fn weights<S: Simd>(simd: S, scene: &Scene, blocks: &Blocks, to: &mut Values) {
    let planes = scene.planes;
    for (first, places) in blocks.by_primitive() {
        let is_affine = (planes.divisor[0].of(first).to_bits() | planes.divisor[1].of(first).to_bits()) << 1 == 0;
        for place in places {
            let distance = planes.distance_at(simd, first, blocks.all[place].position());
            let mut weights = each!(k in 2 => slope(&planes.weights[k], first, distance));
            if !is_affine {
                let scale = reciprocal(slope(&planes.divisor, first, distance) + 1.0);
                weights = each!(k in 2 => weights[k] * scale);
            }
            each!(k in 2 => to[place][k] = Lanes::of_floats(weights[k]));
        }
    }
}

impl Scene<'_> {
    #[inline(always)]
    fn quad(&self, block: &Block, corner: usize, row: usize) -> Quad {
        self.quads[self.planes.corners[corner].of(block).to_bits() as usize + row * LANES]
    }

    #[inline(always)]
    fn corner_quads(&self, block: &Block, row: usize) -> [Quad; 3] {
        each!(corner in 3 => self.quad(block, corner, row))
    }
}

#[inline(always)]
fn load_weights<S: Simd>(simd: S, weights: &Lanes4) -> [F<S>; 2] {
    each!(k in 2 => weights[k].floats(simd))
}

/// Without weights, each primitive has the colour of its last corner.
#[simd]
pub fn color<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    blocks: &Blocks,
    row: usize,
    weights: Option<&Values>,
    to: &mut Values,
) {
    let back_rows = scene.pipeline.layout.color_row(true) - Layout::COLOR_ROW;
    for (first, places) in blocks.by_primitive() {
        let row = row + back_rows * usize::from(first.is_back());
        let corners = if weights.is_some() { scene.corner_quads(first, row) } else { [scene.quad(first, 2, row); 3] };
        let same = |k: usize| bytemuck::bytes_of(&corners[k]) == bytemuck::bytes_of(&corners[2]);
        if let Some(weights) = weights.filter(|_| !(same(0) & same(1))) {
            let gradient = precision.gradient(corners);
            for place in places {
                precision.store(precision.interpolate(gradient, load_weights(simd, &weights[place])), &mut to[place]);
            }
        } else {
            let color = precision.constant(corners[2]);
            for place in places {
                precision.store(color, &mut to[place]);
            }
        }
    }
}

#[simd]
pub fn pixel_color<S: Simd, P: Precision<S>>(simd: S, precision: P, scene: &Scene, blocks: &[Block], to: &mut Values) {
    let Some(pixels) = scene.pixels else { return };
    for (block, to) in blocks.iter().zip(to) {
        let color = match pixels.format {
            SurfaceFormat::Rgba8 { .. } => precision.of_bytes(pixels.word(simd, block.position())),
            _ => precision.of_floats(pixels.color(simd, block.position())),
        };
        precision.store(color, to);
    }
}

#[simd]
pub fn tex_coords<S: Simd, const COUNT: usize, const PROJECTIVE: bool>(
    simd: S,
    scene: &Scene,
    blocks: &Blocks,
    row: usize,
    weights: &Values,
    to: &mut Values,
) {
    for (first, places) in blocks.by_primitive() {
        let gradient = Gradient::new(simd, scene.corner_quads(first, row));
        for place in places {
            let coords = gradient.at(load_weights(simd, &weights[place]));
            let scale = reciprocal(coords[3]);
            each!(c in 3 => if c < COUNT {
                to[place][c] = Lanes::of_floats(if PROJECTIVE { coords[c] * scale } else { coords[c] });
            });
        }
    }
}

#[simd]
pub fn fog<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    blocks: &Blocks,
    weights: &Values,
    colors: &mut Values,
) {
    let Some(fog) = scene.state.fog else { return };
    let (row, fog_color) = (scene.pipeline.layout.scalars_row(), precision.constant(fog.color));
    let is_index = !P::IS_NARROW && scene.recording.attachments.color_index;
    for (first, places) in blocks.by_primitive() {
        let gradient = Gradient::new(simd, scene.corner_quads(first, row));
        for place in places {
            let (distance, stored) = (gradient.at(load_weights(simd, &weights[place]))[0], &mut colors[place]);
            let distance = if fog.from_coordinate { distance } else { distance.abs() };
            let clearness = match fog.mode {
                FogMode::Linear { start, end } => {
                    (-distance + end) * if start == end { 1.0 } else { (end - start).recip() }
                }
                FogMode::Exp { density } => exp2(distance * (-density * std::f32::consts::LOG2_E)),
                FogMode::Exp2 { density } => {
                    exp2(distance * distance * (-density * density * std::f32::consts::LOG2_E))
                }
            };
            let (clearness, color) = (clamp(clearness, 0.0, 1.0), precision.load(stored));
            let fogged = if is_index {
                precision
                    .add(color, precision.lerp(fog_color, precision.constant([0.0; 4]), precision.weight(clearness)))
            } else {
                precision.with_alpha(precision.lerp(fog_color, color, precision.weight(clearness)), color)
            };
            precision.store(fogged, stored);
        }
    }
}
