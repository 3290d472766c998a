//! The vertex stage: transformation, lighting and clip codes, sixteen vertices at a time.

use afterglow_pixel::ColorRange;
use glam::{Mat3, Mat3A};

use super::fetch::Group;
use super::viewport::add_code;
use super::*;

/// The attributes of one group: fetched if they have an array, or else the current value.
pub struct Inputs<'a> {
    fetched: &'a [Lanes4],
    arrays: AttributeSet,
    current: &'a Current,
}

impl Inputs<'_> {
    #[inline(always)]
    pub fn get<S: Simd>(&self, simd: S, attribute: Attribute) -> [F<S>; 4] {
        if self.arrays.contains(attribute) {
            load4(simd, &self.fetched[attribute.index()])
        } else {
            splat4(simd, self.current[attribute])
        }
    }

    #[inline(always)]
    pub fn is_black(&self, attribute: Attribute) -> bool {
        !self.arrays.contains(attribute) && self.current[attribute][..3] == [0.0; 3]
    }
}

/// All that the vertex stage needs to know of a draw.
pub struct VertexStage<'a> {
    pub arrays: &'a [Array<'a>],
    pub current: &'a Current,
    pub modelview: &'a Mat4,
    pub to_clip: Mat4,
    pub raster: &'a Raster,
    pub lights: Option<&'a Lights>,
    pub coords: &'a [UnitCoords],
    pub fog: Option<FogSource>,
    /// `None` for colour indices.
    pub range: Option<ColorRange>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FogSource {
    Coordinate,
    /// Signed, so that it is linear across a primitive that passes the eye.
    EyeDepth,
    EyeDistance,
}

/// What holds for all the vertices of a piece.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    pub any_codes: i32,
    pub all_codes: i32,
    /// A bit for each set of texture coordinates whose q is not always 1.
    pub projective: u8,
}

impl VertexStage<'_> {
    pub fn has_array(&self, attribute: Attribute) -> bool {
        self.arrays.iter().any(|array| array.attribute == attribute)
    }

    fn normal_matrix(&self) -> [[f32; 3]; 3] {
        let matrix = Mat3A::from_mat4(*self.modelview);
        let determinant = matrix.determinant();
        // A matrix that flattens the model has no inverse, but its cofactors still give the normal's direction.
        let scale = if determinant.is_normal() { determinant.recip() } else { 1.0 };
        let cofactors = [
            matrix.y_axis.cross(matrix.z_axis),
            matrix.z_axis.cross(matrix.x_axis),
            matrix.x_axis.cross(matrix.y_axis),
        ];
        let mut matrix = Mat3::from_cols(cofactors[0].into(), cofactors[1].into(), cofactors[2].into()) * scale;
        if self.raster.normal_scaling == NormalScaling::Rescale {
            matrix *= Some(matrix.z_axis.length_recip()).filter(|factor| factor.is_finite()).unwrap_or(1.0);
        }
        matrix.to_cols_array_2d()
    }

    /// Shades the vertices of a list into `out`, whose layout says which values are wanted.
    #[simd]
    pub fn run<S: Simd>(
        &self,
        simd: S,
        piece: &Piece,
        viewport: &Viewport,
        fetched: &mut [Lanes4],
        out: &mut Vertices,
    ) -> Summary {
        let (layout, raster) = (out.layout, self.raster);
        let lights = self.lights.filter(|_| layout.colors > 0);
        let coords = &self.coords[..layout.tex_coords as usize];
        let has_planes = raster.clip_planes.iter().any(Option::is_some);
        let needs_normal = lights.is_some() || coords.iter().any(|coords| coords.needs_normal);
        let needs_eye = has_planes
            || layout.scalars
            || lights.is_some_and(Lights::need_eye_position)
            || coords.iter().any(|coords| coords.needs_eye);
        let normal_matrix = if needs_normal { self.normal_matrix() } else { Default::default() };
        let heeds_edge_flags = piece.class == Class::Triangles && raster.polygon.mode != [PolygonMode::Fill; 2];
        let arrays: AttributeSet = self.arrays.iter().map(|array| array.attribute).collect();
        let is_affine = self.modelview.row(3) == glam::Vec4::W
            && self.arrays.iter().all(|array| array.attribute != Attribute::POSITION || array.format.components < 4);

        let zero = splat(simd, 0.0);
        let (mut any_codes, mut all_codes, mut projective) = (splat_int(simd, 0), splat_int(simd, -1), 0);
        for (start, clip_group) in (0..piece.vertices.len()).step_by(LANES).zip(out.clip.iter_mut()) {
            let group = Group::new(simd, piece.vertices, start);
            for array in self.arrays {
                if needs_normal || array.attribute != Attribute::NORMAL {
                    fetched[array.attribute.index()] = store4(group.fetch(simd, array));
                }
            }
            let inputs = Inputs { fetched, arrays, current: self.current };
            let object = inputs.get(simd, Attribute::POSITION);

            // One matrix, whatever the state, so that every pass over a model gets the same positions.
            let clip = transform(&self.to_clip, object);
            clip_group.position = store4(clip);
            push_row(out.rows, viewport.project(clip));
            let mut codes = viewport.codes(clip);
            let eye = if needs_eye { transform(self.modelview, object) } else { object };
            if has_planes {
                for (index, plane) in raster.clip_planes.iter().enumerate() {
                    let Some(plane) = plane else { continue };
                    let distance = plane_distance(*plane, eye);
                    clip_group.distances[index] = Lanes::of_floats(distance);
                    codes = add_code(codes, distance.simd_ge(0.0), code::FIRST_USER_PLANE + index);
                }
            }
            if heeds_edge_flags {
                codes = inputs.get(simd, Attribute::EDGE_FLAG)[0].simd_eq(0.0).select(codes | code::HIDDEN_EDGE, codes);
            }
            clip_group.codes = Lanes::of(codes);
            (any_codes, all_codes) = (any_codes | codes, all_codes & codes);

            let mut normal = [zero; 3];
            if needs_normal {
                let ([x, y, z, _], m) = (inputs.get(simd, Attribute::NORMAL), &normal_matrix);
                normal = each!(c in 3 => x * m[0][c] + y * m[1][c] + z * m[2][c]);
                if raster.normal_scaling == NormalScaling::Normalize {
                    normal = normalize(normal);
                }
            }
            let mut position = [eye[0], eye[1], eye[2]];
            if needs_eye && !is_affine {
                let scale = eye[3].simd_eq(0.0).select(splat(simd, 1.0), reciprocal(eye[3]));
                position = each!(c in 3 => position[c] * scale);
            }

            for side in 0..1 + layout.two_sided as usize {
                if layout.colors > 0 {
                    let [primary, secondary] = match lights {
                        Some(lights) => lights.shade(&inputs, position, normal, side == 1, self.range),
                        None => self.given_colors(simd, &inputs),
                    };
                    push_row(out.rows, primary);
                    if layout.colors > 1 {
                        push_row(out.rows, secondary);
                    }
                }
                if side == 1 {
                    break;
                }
                if layout.scalars {
                    push_row(out.rows, self.scalars(&inputs, position));
                }
                for (index, coords) in coords.iter().enumerate() {
                    let value = coords.apply(inputs.get(simd, Attribute::tex_coord(coords.unit)), object, eye, normal);
                    projective |= u8::from(value[3].simd_ne(1.0).any_true()) << index;
                    push_row(out.rows, value);
                }
            }
        }
        let (any_codes, all_codes) = (any_codes.to_array(), all_codes.to_array());
        Summary {
            any_codes: any_codes.iter().fold(0, |all, codes| all | codes),
            all_codes: all_codes.iter().fold(-1, |all, codes| all & codes),
            projective,
        }
    }

    #[inline(always)]
    fn given_colors<S: Simd>(&self, simd: S, inputs: &Inputs) -> [[F<S>; 4]; 2] {
        let Some(ColorRange { min, max }) = self.range else { return [inputs.get(simd, Attribute::COLOR_INDEX); 2] };
        each!(which in 2 => {
            let color = inputs.get(simd, [Attribute::COLOR, Attribute::SECONDARY_COLOR][which]);
            each!(c in 4 => clamp(color[c], min, max))
        })
    }

    /// The fog coordinate and the point size.
    #[inline(always)]
    fn scalars<S: Simd>(&self, inputs: &Inputs, eye: [F<S>; 3]) -> [F<S>; 4] {
        let (simd, point) = (eye[0].simd, &self.raster.point);
        let fog = match self.fog {
            Some(FogSource::Coordinate) => inputs.get(simd, Attribute::FOG_COORD)[0],
            Some(FogSource::EyeDistance) => dot(eye, eye).sqrt(),
            _ => eye[2],
        };
        let mut size = splat(simd, point.size);
        if point.is_attenuated() {
            let [constant, linear, quadratic] = point.attenuation;
            // Depth stands in for distance, as in fog. Programs and piglit expect that of Mesa.
            let distance = eye[2].abs();
            size /= ((distance * quadratic + linear) * distance + constant).sqrt();
        }
        [fog, clamp(size, point.min_size, point.max_size), fog, fog]
    }
}

#[inline(always)]
fn push_row<S: Simd>(rows: &mut Vec<Row>, value: [F<S>; 4]) {
    rows.push(Row(to_quads(value)));
}
