//! Clipping, for the few primitives that cross a plane. It works in doubles, one primitive at a time.

use afterglow_pixel::OutOfMemory;
use glam::{DVec3, DVec4, Vec4};

use super::*;

/// Each plane can add one corner to a triangle.
const MAX_CORNERS: usize = 3 + code::FIRST_USER_PLANE + MAX_CLIP_PLANES;

#[derive(Clone, Copy, Default)]
struct Corner {
    position: DVec4,
    /// Its share of each of the primitive's vertices.
    weights: DVec3,
    /// Which of those it is, if clipping did not make it.
    original: Option<usize>,
    /// Whether the edge from here to the next corner is on the polygon's boundary.
    boundary: bool,
}

impl Corner {
    /// Always from the inside out, so that triangles which share an edge cut it at the same point.
    fn cut(inside: (&Self, f64), outside: (&Self, f64), boundary: bool) -> Self {
        let amount = inside.1 / (inside.1 - outside.1);
        Self {
            position: inside.0.position + (outside.0.position - inside.0.position) * amount,
            weights: inside.0.weights + (outside.0.weights - inside.0.weights) * amount,
            original: None,
            boundary,
        }
    }
}

pub struct Clipper<'a, 'b> {
    pub vertices: &'a mut Vertices<'b>,
    pub viewport: &'a Viewport,
    pub flat_shading: bool,
    pub out: &'a mut Vec<Primitive>,
}

impl Clipper<'_, '_> {
    /// Rewrites primitives so that none has a vertex outside, and applies the edge flags.
    pub fn run(&mut self, class: Class, primitives: &[Primitive]) -> Result<(), OutOfMemory> {
        self.out.clear();
        // A primitive that is dropped still restarts the stipple pattern.
        let mut owed = 0;
        for &(mut primitive) in primitives {
            let [a, b, c] = primitive.corners.map(|corner| self.vertices.code(corner));
            let any = a | b | c;
            if any & code::HIDDEN_EDGE != 0 && primitive.flags & Primitive::HEEDS_EDGE_FLAGS != 0 {
                primitive.flags &=
                    !(a / code::HIDDEN_EDGE + b / code::HIDDEN_EDGE * 2 + c / code::HIDDEN_EDGE * 4) as u32;
            }
            primitive.flags |= owed;
            let count = self.out.len();
            match (any & code::PLANES, class) {
                (0, _) => self.out.push(primitive),
                _ if a & b & c & code::PLANES != 0 => {}
                (planes, Class::Lines) => self.clip_line(primitive, planes)?,
                (planes, _) => self.clip_triangle(primitive, planes)?,
            }
            owed = if self.out.len() == count { primitive.flags & Primitive::RESETS_STIPPLE } else { 0 };
        }
        Ok(())
    }

    /// `None` if a position is not finite.
    fn corners(&self, primitive: &Primitive) -> Option<[Corner; 3]> {
        let corners = [0, 1, 2].map(|k| Corner {
            position: Vec4::from(self.vertices.clip_position(primitive.corners[k])).as_dvec4(),
            weights: DVec3::AXES[k],
            original: Some(k),
            boundary: primitive.flags >> k & 1 != 0,
        });
        corners.iter().all(|corner| corner.position.is_finite()).then_some(corners)
    }

    fn distance(&self, primitive: &Primitive, plane: usize, corner: &Corner) -> f64 {
        match plane.checked_sub(code::FIRST_USER_PLANE) {
            None => self.viewport.distance(plane, corner.position.into()),
            Some(plane) => {
                let distances = primitive.corners.map(|vertex| self.vertices.plane_distance(vertex, plane).into());
                corner.weights.dot(distances.into())
            }
        }
    }

    /// The vertex for a corner. `recolor` gives it the colours of the provoking vertex.
    fn vertex(&mut self, primitive: &Primitive, corner: &Corner, recolor: bool) -> Result<u32, OutOfMemory> {
        let original = corner.original.map(|k| primitive.corners[k]);
        if let (Some(vertex), false) = (original, recolor) {
            return Ok(vertex);
        }
        let vertex = self.vertices.duplicate(original.unwrap_or(primitive.corners[0]))?;
        let layout = self.vertices.layout;
        if original.is_none() {
            *self.vertices.quad_mut(vertex, 0) = self.viewport.project_one(corner.position.into());
            self.vertices.set_clip_position(vertex, corner.position.as_vec4().into());
            for row in 1..layout.rows() {
                let [a, b, c] = primitive.corners.map(|vertex| Vec4::from(self.vertices.quad(vertex, row)).as_dvec4());
                *self.vertices.quad_mut(vertex, row) =
                    (a + (b - a) * corner.weights.y + (c - a) * corner.weights.z).as_vec4().into();
            }
        }
        if recolor {
            for first in [layout.color_row(false), layout.color_row(true)] {
                for row in first..first + layout.colors as usize {
                    *self.vertices.quad_mut(vertex, row) = self.vertices.quad(primitive.corners[2], row);
                }
            }
        }
        Ok(vertex)
    }

    fn clip_line(&mut self, line: Primitive, planes: i32) -> Result<(), OutOfMemory> {
        let Some([mut start, mut end, _]) = self.corners(&line) else { return Ok(()) };
        for plane in clipping_order(planes) {
            let [from, to] = [&start, &end].map(|corner| self.distance(&line, plane, corner));
            match (from >= 0.0, to >= 0.0) {
                (true, true) => {}
                (true, false) => end = Corner::cut((&start, from), (&end, to), false),
                (false, true) => start = Corner::cut((&end, to), (&start, from), false),
                (false, false) => return Ok(()),
            }
        }
        if start.position.w > 0.0 && end.position.w > 0.0 {
            let corners = [self.vertex(&line, &start, false)?, self.vertex(&line, &end, false)?, line.corners[2]];
            self.out.push(Primitive { corners, ..line });
        }
        Ok(())
    }

    fn clip_triangle(&mut self, triangle: Primitive, planes: i32) -> Result<(), OutOfMemory> {
        let Some(corners) = self.corners(&triangle) else { return Ok(()) };
        let mut buffers = [[Corner::default(); MAX_CORNERS + 1]; 2];
        let [polygon, next] = &mut buffers;
        let (mut polygon, mut next, mut count) = (polygon, next, 3);
        polygon[..3].copy_from_slice(&corners);
        for plane in clipping_order(planes) {
            let mut kept = 0;
            let mut keep = |corner: Corner| {
                // Rounding can make a sliver concave, and so give it more corners than it should have.
                next[kept] = corner;
                kept = (kept + 1).min(MAX_CORNERS);
            };
            for k in 0..count {
                let [from, to] = [&polygon[k], &polygon[(k + 1) % count]]
                    .map(|corner| (corner, self.distance(&triangle, plane, corner)));
                if from.1 >= 0.0 {
                    keep(*from.0);
                }
                match (from.1 >= 0.0, to.1 >= 0.0) {
                    // An outline along the sides of the viewport would frame the picture.
                    (true, false) => keep(Corner::cut(from, to, plane >= code::SIDE_PLANES)),
                    (false, true) => keep(Corner::cut(to, from, from.0.boundary)),
                    _ => {}
                }
            }
            (polygon, next, count) = (next, polygon, kept);
        }
        if count < 3 || !polygon[..count].iter().all(|corner| corner.position.w > 0.0) {
            return Ok(());
        }

        let hub = self.vertex(&triangle, &polygon[0], self.flat_shading)?;
        let mut previous = self.vertex(&triangle, &polygon[1], false)?;
        for k in 2..count {
            let vertex = self.vertex(&triangle, &polygon[k], false)?;
            let edges = [polygon[k - 1].boundary, k + 1 == count && polygon[k].boundary, k == 2 && polygon[0].boundary];
            let reset = if k == 2 { triangle.flags & Primitive::RESETS_STIPPLE } else { 0 };
            let flags =
                edges.iter().rfold(0, |flags, &edge| flags << 1 | u32::from(edge)) | reset | Primitive::STARTS_AT_LAST;
            self.out.push(Primitive { corners: [previous, vertex, hub], flags });
            previous = vertex;
        }
        Ok(())
    }
}

/// The plane for w comes last: the others nearly always leave it nothing to do, and a cut so near the eye is imprecise.
fn clipping_order(planes: i32) -> impl Iterator<Item = usize> {
    const W: u32 = 1 << code::W_PLANE;
    set_bits(planes as u32 & !W).chain(set_bits(planes as u32 & W))
}
