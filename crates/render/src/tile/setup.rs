//! Set-up: the planes from which sixteen primitives' depth and weights are interpolated.

use super::edges::Edges;
use crate::fragment::{Pipeline, Planes};
use crate::geometry::*;
use crate::lanes::*;
use crate::{DEPTH_RESOLUTION, Rect};

const PIXEL: f32 = 1.0 / SUBPIXELS as f32;

/// Fills in `planes` from primitive number `first` on, and `edges`.
#[simd]
#[expect(clippy::too_many_arguments, reason = "two outputs and the place of each")]
pub fn set_up<S: Simd>(
    simd: S,
    pipeline: &Pipeline,
    rows: &[Row],
    group: &[Entry],
    tile: Rect,
    first: usize,
    planes: &mut Planes,
    edges: &mut Edges,
) {
    let coverage = &pipeline.coverage;
    let [a, b, c, flags] = load_primitives(simd, group);
    let (window, size) = coverage.gather(rows, [a, b, c]);
    let corners = each!(k in 3 => each!(axis in 2 => as_ints(window[k][axis]) - [tile.x, tile.y][axis] * SUBPIXELS));
    let origin = each!(axis in 2 => float(corners[0][axis]) * PIXEL);
    let [[x1, y1], [x2, y2]] =
        each!(k in 2 => each!(axis in 2 => float(corners[k + 1][axis] - corners[0][axis]) * PIXEL));
    let extent = coverage.extent(&window, size, coverage.area.intersect(&tile));
    edges.begin(each!(axis in 2 => each!(end in 2 => extent[axis][end] - [tile.x, tile.y][axis])), flags);

    // How the shares of the second and third corner grow along x and y.
    let zero = splat(simd, 0.0);
    let mut shares = [[zero; 2]; 2];
    let stipple_start = float(shift_down(flags, Primitive::STIPPLE_SHIFT) & 0xfff);
    match coverage.shape {
        Shape::Triangle => {
            let area = signed_area(&window);
            let scale = reciprocal(area * (PIXEL * PIXEL));
            shares = [[y2 * scale, -x2 * scale], [-y1 * scale, x1 * scale]];
            edges.of_triangles(corners, area.simd_lt(0.0), coverage);
            if coverage.smooth {
                let edges = [[x1, y1], [x2 - x1, y2 - y1], [x2, y2]];
                let [a, b, c] = each!(k in 3 => edges[k][1].simd_eq(0.0).select(zero, edges[k][0] / edges[k][1]));
                planes.put_shape(first, 0, &[x1, y1, x2, y2, a, b, c]);
            }
        }
        Shape::AliasedLine => {
            let x_major = x1.abs().simd_ge(y1.abs());
            let [length, start] = [x_major.select(x1, y1), x_major.select(origin[0], origin[1])];
            let forward = length.simd_ge(0.0);
            let [scale, step] = [reciprocal(length), splat(simd, 1.0).copysign(length)];
            shares[0] = [x_major.select(scale, zero), x_major.select(zero, scale)];
            edges.of_aliased_lines([corners[0], corners[1]], x_major, coverage);
            let boundary = diamond_exit(
                x_major.select(corners[0][0], corners[0][1]),
                is_in_diamond(corners[0], x_major, coverage.size),
                forward,
            );
            let position = stipple_start + (start - float(boundary)) * step;
            planes.put_shape(first, 0, &[x_major.select(step, zero), x_major.select(zero, step), position]);
        }
        Shape::RectangularLine => {
            let length = (x1 * x1 + y1 * y1).sqrt();
            let scale = reciprocal(length);
            let direction = [x1 * scale, y1 * scale];
            shares[0] = each!(axis in 2 => direction[axis] * scale);
            edges.of_rectangular_lines([corners[0], corners[1]], direction, coverage);
            planes.put_shape(first, 0, &[direction[0], direction[1], stipple_start, length]);
        }
        Shape::AliasedPoint | Shape::Rectangle => {}
        Shape::RoundPoint | Shape::Sprite => {
            let drawn = size.max(if coverage.multisample || coverage.smooth { coverage.fade_threshold } else { 1.0 });
            let ratio = size / drawn;
            planes.put_shape(first, 0, &[drawn, ratio * ratio]);
            if coverage.smooth {
                // A rim that fades over one pixel adds a twelfth to the square of the radius.
                planes.put_shape(first, 2, &[(drawn * drawn * 0.25 - 1.0 / 12.0).sqrt() + 0.5]);
            }
        }
    }

    let rise = each!(k in 2 => window[k + 1][2] - window[0][2]);
    let slopes = each!(axis in 2 => rise[0] * shares[0][axis] + rise[1] * shares[1][axis]);
    let mut depth = window[0][2];
    if let Some([factor, units]) = pipeline.depth_offset {
        depth += slopes[0].abs().max(slopes[1].abs()) * factor + units * DEPTH_RESOLUTION;
    }
    each!(axis in 2 => planes.origin[axis].put(first, origin[axis]));
    each!(k in 3 => planes.depth[k].put(first, [slopes[0], slopes[1], depth][k]));

    if !pipeline.stages.is_empty() {
        // The last corner is kept for its colour, and has no weight in a line or a point.
        let second = if coverage.corners() > 1 { b } else { a };
        each!(k in 3 => planes.corners[k].put(first, as_floats([a, second, c][k])));
    }
    if pipeline.interpolates {
        let nearness = each!(k in 2 => window[k + 1][3] / window[0][3]);
        each!(axis in 2 => {
            planes.divisor[axis].put(first, (nearness[0] - 1.0) * shares[0][axis] + (nearness[1] - 1.0) * shares[1][axis]);
            each!(k in 2 => planes.weights[k][axis].put(first, nearness[k] * shares[k][axis]));
        });
    }
}
