//! Polygon modes and line stipple: the steps that go through primitives one by one, in order.

use afterglow_pixel::OutOfMemory;

use super::*;

/// Twice the signed area of a triangle, in subpixels.
#[inline(always)]
fn signed_area(vertices: &Vertices, corners: [u32; 3]) -> i64 {
    let [a, b, c] = corners.map(|corner| vertices.snapped(corner));
    (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])
}

fn depth_offset(vertices: &Vertices, corners: [u32; 3], polygon: &PolygonState) -> f32 {
    let [a, b, c] = corners.map(|corner| vertices.snapped(corner));
    let [za, zb, zc] = corners.map(|corner| vertices.quad(corner, 0)[2]);
    let area = signed_area(vertices, corners) as f32 / SUBPIXELS as f32;
    let [x, y] =
        [1, 0].map(|axis| ((zb - za) * (c[axis] - a[axis]) as f32 - (zc - za) * (b[axis] - a[axis]) as f32) / area);
    let slope = if area == 0.0 { 0.0 } else { x.abs().max(y.abs()) };
    slope * polygon.offset_factor + DEPTH_RESOLUTION * polygon.offset_units
}

/// Appends the edges or corners of a triangle that are on its polygon's boundary.
#[inline(always)]
fn outline(Primitive { corners, flags }: Primitive, mode: PolygonMode, out: &mut Vec<Primitive>) {
    let order = if flags & Primitive::STARTS_AT_LAST != 0 { [2, 0, 1] } else { [0, 1, 2] };
    for k in order.into_iter().filter(|k| flags >> k & 1 != 0) {
        let end = if mode == PolygonMode::Line { (k + 1) % 3 } else { k };
        out.push(Primitive { corners: [corners[k], corners[end], corners[2]], flags: flags & Primitive::BACK });
    }
}

/// Culls polygons and turns each into what its face's mode asks for. It stops where the class of the result changes,
/// and takes what it has done off the front of `triangles`.
///
/// Facing and offset are those of the whole polygon, since a triangle of it may have edges to draw and yet no area.
pub fn apply_modes(
    triangles: &mut &[Primitive],
    polygon: &PolygonState,
    vertices: &mut Vertices,
    out: &mut Vec<Primitive>,
) -> Result<Class, OutOfMemory> {
    out.clear();
    let mut chosen = None;
    for parts in triangles.chunk_by(|_, next| next.flags & Primitive::RESETS_STIPPLE == 0) {
        let area: i64 = parts.iter().map(|part| signed_area(vertices, part.corners)).sum();
        let back = if polygon.front_is_clockwise { area >= 0 } else { area <= 0 };
        let mode = polygon.mode[back as usize];
        if !polygon.cull[back as usize] {
            if *chosen.get_or_insert(mode) != mode {
                break;
            }
            let mut offset = None;
            if mode != PolygonMode::Fill && polygon.offset_enabled[mode as usize] {
                let largest = parts.iter().max_by_key(|part| signed_area(vertices, part.corners).abs());
                offset = largest.map(|part| depth_offset(vertices, part.corners, polygon));
            }
            let start = out.len();
            for &(mut part) in parts {
                part.flags |= if back { Primitive::BACK } else { 0 };
                if let Some(offset) = offset {
                    for corner in &mut part.corners {
                        *corner = vertices.duplicate(*corner)?;
                        vertices.quad_mut(*corner, 0)[2] += offset;
                    }
                }
                if mode == PolygonMode::Fill { out.push(part) } else { outline(part, mode, out) }
            }
            if let Some(first) = out.get_mut(start) {
                first.flags |= parts[0].flags & Primitive::RESETS_STIPPLE;
            }
        }
        *triangles = &triangles[parts.len()..];
    }
    Ok(match chosen.unwrap_or_default() {
        PolygonMode::Point => Class::Points,
        PolygonMode::Line => Class::Lines,
        PolygonMode::Fill => Class::Triangles,
    })
}

/// Tells each line how far into the pattern it starts. `position` carries that from one call to the next. Lines with
/// an `aliased_width` count their fragments, and others their length.
pub fn number_stipple(
    lines: &mut [Primitive],
    vertices: &Vertices,
    stipple: LineStipple,
    aliased_width: Option<f32>,
    position: &mut f32,
) {
    for line in lines {
        if line.flags & Primitive::RESETS_STIPPLE != 0 {
            *position = 0.0;
        }
        line.flags |= (*position as u32) << Primitive::STIPPLE_SHIFT;
        let [start, end] = [0, 1].map(|k| vertices.snapped(line.corners[k]));
        let delta = [0, 1].map(|axis| (end[axis] - start[axis]) as f32 / SUBPIXELS as f32);
        let length = match aliased_width {
            Some(width) => fragment_count(start, end, width) as f32,
            None => delta[0].hypot(delta[1]),
        };
        *position = (*position + length) % (16.0 * f32::from(stipple.factor));
    }
}
