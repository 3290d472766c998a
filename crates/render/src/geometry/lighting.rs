//! The lighting equation, for sixteen vertices.
//!
//! The lights' contributions are summed before the material multiplies them. So a material that changes with each
//! vertex costs nothing more, and nothing has to be worked out again when it changes between draws.

use afterglow_pixel::ColorRange;
use glam::Vec3;

use super::vertex::Inputs;
use crate::lanes::*;
use crate::{MaterialProperty::*, *};

#[derive(Clone, Copy, Debug)]
enum Place {
    /// `halfway` is for a viewer at infinity.
    Distant {
        direction: [f32; 3],
        halfway: [f32; 3],
    },
    Near {
        position: [f32; 3],
        attenuation: Option<[f32; 3]>,
    },
}

#[derive(Clone, Copy, Debug)]
struct Spot {
    direction: [f32; 3],
    cos_cutoff: f32,
    exponent: f32,
}

#[derive(Clone, Copy, Debug)]
struct Source {
    place: Place,
    spot: Option<Spot>,
    /// `None` once it has been added to the scene's.
    ambient: Option<[f32; 3]>,
    diffuse: [f32; 3],
    specular: Option<[f32; 3]>,
}

/// The lights that are on, in the form that the equation wants.
#[derive(Debug, Default)]
pub struct Lights {
    sources: Vec<Source>,
    ambient: [f32; 3],
    local_viewer: bool,
    separate_specular: bool,
    color_material: AttributeSet,
}

impl Lights {
    pub fn set(&mut self, lighting: &Lighting) {
        let rgb = |[r, g, b, _]: Color| [r, g, b];
        let unless_black = |color: Color| Some(rgb(color)).filter(|&color| color != [0.0; 3]);
        let mut ambient = Vec3::from(rgb(lighting.ambient));
        self.sources.clear();
        for light in lighting.lights.iter().flatten() {
            let position = Vec3::from(rgb(light.position));
            let place = if light.position[3] == 0.0 {
                let direction = position.normalize_or_zero();
                Place::Distant {
                    direction: direction.into(),
                    halfway: (direction + Vec3::Z).normalize_or_zero().into(),
                }
            } else {
                let attenuation = Some(light.attenuation).filter(|&factors| factors != [1.0, 0.0, 0.0]);
                Place::Near { position: (position / light.position[3]).into(), attenuation }
            };
            let spot = (light.spot_cutoff != 180.0).then(|| Spot {
                direction: Vec3::from(light.spot_direction).normalize_or_zero().into(),
                cos_cutoff: light.spot_cutoff.to_radians().cos(),
                exponent: light.spot_exponent,
            });
            let mut own_ambient = unless_black(light.ambient);
            if spot.is_none() && !matches!(place, Place::Near { attenuation: Some(_), .. }) {
                ambient += Vec3::from(own_ambient.take().unwrap_or_default());
            }
            let (diffuse, specular) = (rgb(light.diffuse), unless_black(light.specular));
            self.sources.push(Source { place, spot, ambient: own_ambient, diffuse, specular });
        }
        self.ambient = ambient.into();
        self.local_viewer = lighting.local_viewer;
        self.separate_specular = lighting.separate_specular;
        self.color_material = lighting.color_material;
    }

    pub fn need_eye_position(&self) -> bool {
        self.local_viewer || self.sources.iter().any(|source| matches!(source.place, Place::Near { .. }))
    }

    /// The attribute that a property of the material comes from.
    #[inline(always)]
    pub fn material(&self, back: bool, property: MaterialProperty) -> Attribute {
        let attribute = Attribute::material(back, property);
        if self.color_material.contains(attribute) { Attribute::COLOR } else { attribute }
    }

    /// The ambient, diffuse and specular light that reaches each vertex.
    #[inline(always)]
    fn gather<S: Simd>(&self, eye: [F<S>; 3], normal: [F<S>; 3], shininess: Option<F<S>>) -> [[F<S>; 3]; 3] {
        let simd = normal[0].simd;
        let zero = splat(simd, 0.0);
        let (mut ambient, mut diffuse, mut specular) =
            (each!(c in 3 => splat(simd, self.ambient[c])), [zero; 3], [zero; 3]);
        let viewer =
            if self.local_viewer { normalize(each!(c in 3 => -eye[c])) } else { [zero, zero, splat(simd, 1.0)] };
        for source in &self.sources {
            let mut strength = splat(simd, 1.0);
            let direction = match source.place {
                Place::Distant { direction, .. } => each!(c in 3 => splat(simd, direction[c])),
                Place::Near { position, attenuation } => {
                    let offset = each!(c in 3 => splat(simd, position[c]) - eye[c]);
                    let square = at_least(dot(offset, offset), f32::MIN_POSITIVE);
                    let distance = square.sqrt();
                    if let Some([constant, linear, quadratic]) = attenuation {
                        strength = reciprocal(distance * linear + square * quadratic + constant);
                    }
                    let scale = reciprocal(distance);
                    each!(c in 3 => offset[c] * scale)
                }
            };
            if let Some(spot) = source.spot {
                let cosine = -dot(direction, each!(c in 3 => splat(simd, spot.direction[c])));
                strength =
                    cosine.simd_ge(spot.cos_cutoff).select(strength * power(cosine, splat(simd, spot.exponent)), zero);
            }
            if let Some(color) = source.ambient {
                ambient = each!(c in 3 => ambient[c] + strength * color[c]);
            }
            let incidence = dot(normal, direction);
            let facing = incidence.simd_gt(0.0);
            let amount = facing.select(incidence * strength, zero);
            diffuse = each!(c in 3 => diffuse[c] + amount * source.diffuse[c]);
            if let (Some(color), Some(shininess), true) = (source.specular, shininess, facing.any_true()) {
                let halfway = match source.place {
                    Place::Distant { halfway, .. } if !self.local_viewer => each!(c in 3 => splat(simd, halfway[c])),
                    _ => normalize(each!(c in 3 => direction[c] + viewer[c])),
                };
                let amount = facing.select(power(dot(normal, halfway), shininess) * strength, zero);
                specular = each!(c in 3 => specular[c] + amount * color[c]);
            }
        }
        [ambient, diffuse, specular]
    }

    /// The primary and secondary colour of one side. `range` is `None` for colour indices.
    #[inline(always)]
    pub fn shade<S: Simd>(
        &self,
        inputs: &Inputs,
        eye: [F<S>; 3],
        normal: [F<S>; 3],
        back: bool,
        range: Option<ColorRange>,
    ) -> [[F<S>; 4]; 2] {
        let simd = normal[0].simd;
        let zero = splat(simd, 0.0);
        let normal = if back { each!(c in 3 => -normal[c]) } else { normal };
        let is_shiny = range.is_none() || !inputs.is_black(self.material(back, Specular));
        let shininess = inputs.get(simd, Attribute::material(back, Shininess))[0];
        let [ambient, diffuse, specular] = self.gather(eye, normal, is_shiny.then_some(shininess));

        let Some(ColorRange { min, max }) = range else {
            let [ambient_index, diffuse_index, specular_index, _] =
                inputs.get(simd, Attribute::material(back, Indexes));
            let weights = each!(c in 3 => splat(simd, [0.30, 0.59, 0.11][c]));
            let (diffuse, specular) = (dot(diffuse, weights), dot(specular, weights).min(1.0));
            let index = ambient_index
                + diffuse * one_minus(specular) * (diffuse_index - ambient_index)
                + specular * (specular_index - ambient_index);
            return [[index.min(specular_index), zero, zero, zero], [zero; 4]];
        };
        let material =
            each!(p in 4 => inputs.get(simd, self.material(back, [Emission, Ambient, Diffuse, Specular][p])));
        let mut primary = each!(c in 3 => material[0][c] + material[1][c] * ambient[c] + material[2][c] * diffuse[c]);
        let mut secondary = each!(c in 3 => material[3][c] * specular[c]);
        if self.separate_specular {
            secondary = each!(c in 3 => clamp(secondary[c], min, max));
        } else {
            (primary, secondary) = (each!(c in 3 => primary[c] + secondary[c]), [zero; 3]);
        }
        let primary = [primary[0], primary[1], primary[2], material[2][3]];
        [each!(c in 4 => clamp(primary[c], min, max)), [secondary[0], secondary[1], secondary[2], zero]]
    }
}
