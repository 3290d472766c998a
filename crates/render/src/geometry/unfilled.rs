//! Polygon modes and line stipple: the steps that go through primitives one by one, in order.

use afterglow_pixel::OutOfMemory;

use super::*;

/// The least change of depth that survives interpolation in floats.
pub const DEPTH_RESOLUTION: f32 = 2.0;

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

/// Culls triangles and turns each into what its face's mode asks for. It stops where the class of the result changes,
/// and takes what it has done off the front of `triangles`.
pub fn apply_modes(
    triangles: &mut &[Primitive],
    polygon: &PolygonState,
    vertices: &mut Vertices,
    out: &mut Vec<Primitive>,
) -> Result<Class, OutOfMemory> {
    out.clear();
    let mut chosen = None;
    while let Some((&Primitive { mut corners, flags }, rest)) = triangles.split_first() {
        let area = signed_area(vertices, corners);
        let back = area != 0 && (area > 0) == polygon.front_is_clockwise;
        let mode = polygon.mode[back as usize];
        if !polygon.cull[back as usize] {
            if *chosen.get_or_insert(mode) != mode {
                break;
            }
            if mode != PolygonMode::Fill && polygon.offset_enabled[mode as usize] {
                let offset = depth_offset(vertices, corners, polygon);
                for corner in &mut corners {
                    *corner = vertices.duplicate(*corner)?;
                    vertices.quad_mut(*corner, 0)[2] += offset;
                }
            }
            let facing = if back { Primitive::BACK } else { 0 };
            if mode == PolygonMode::Fill {
                out.push(Primitive { corners, flags: flags | facing });
            } else {
                let mut reset = flags & Primitive::RESETS_STIPPLE;
                let order = if flags & Primitive::STARTS_AT_LAST != 0 { [2, 0, 1] } else { [0, 1, 2] };
                for k in order.into_iter().filter(|k| flags >> k & 1 != 0) {
                    let end = if mode == PolygonMode::Line { (k + 1) % 3 } else { k };
                    out.push(Primitive {
                        corners: [corners[k], corners[end], corners[2]],
                        flags: facing | std::mem::take(&mut reset),
                    });
                }
            }
        }
        *triangles = rest;
    }
    Ok(match chosen.unwrap_or_default() {
        PolygonMode::Point => Class::Points,
        PolygonMode::Line => Class::Lines,
        PolygonMode::Fill => Class::Triangles,
    })
}

/// Tells each line how far into the pattern it starts. `position` carries that from one call to the next.
pub fn number_stipple(
    lines: &mut [Primitive],
    vertices: &Vertices,
    stipple: LineStipple,
    along_line: bool,
    position: &mut f32,
) {
    for line in lines {
        if line.flags & Primitive::RESETS_STIPPLE != 0 {
            *position = 0.0;
        }
        line.flags |= (*position as u32) << Primitive::STIPPLE_SHIFT;
        let [start, end] = [0, 1].map(|k| vertices.snapped(line.corners[k]));
        let delta = [0, 1].map(|axis| (end[axis] - start[axis]) as f32 / SUBPIXELS as f32);
        let length =
            if along_line { delta[0].hypot(delta[1]) } else { super::extent::fragment_count(start, end) as f32 };
        *position = (*position + length) % (16.0 * f32::from(stipple.factor));
    }
}
