//! Generating and transforming texture coordinates.

use crate::lanes::*;
use crate::*;

#[derive(Clone, Copy, Debug)]
pub struct UnitCoords {
    pub unit: usize,
    generate: [Option<TexGen>; 4],
    matrix: Option<Mat4>,
    pub needs_eye: bool,
    pub needs_normal: bool,
    needs_reflection: bool,
}

impl UnitCoords {
    pub fn new(unit: usize, transform: &TexCoordTransform) -> Self {
        let uses = |is_wanted: fn(&TexGen) -> bool| transform.generate.iter().flatten().any(is_wanted);
        let needs_reflection = uses(|mode| matches!(mode, TexGen::SphereMap | TexGen::ReflectionMap));
        Self {
            unit,
            generate: transform.generate,
            matrix: Some(transform.matrix).filter(|&matrix| matrix != Mat4::IDENTITY),
            needs_eye: needs_reflection || uses(|mode| matches!(mode, TexGen::EyeLinear(_))),
            needs_normal: needs_reflection || uses(|mode| matches!(mode, TexGen::NormalMap)),
            needs_reflection,
        }
    }

    #[inline(always)]
    pub fn apply<S: Simd>(&self, given: [F<S>; 4], object: [F<S>; 4], eye: [F<S>; 4], normal: [F<S>; 3]) -> [F<S>; 4] {
        let (mut reflection, mut sphere_scale) = (normal, given[0]);
        if self.needs_reflection {
            let view = normalize([eye[0], eye[1], eye[2]]);
            let twice_along = dot(normal, view) * 2.0;
            reflection = each!(c in 3 => view[c] - normal[c] * twice_along);
            let shifted = [reflection[0], reflection[1], reflection[2] + 1.0];
            sphere_scale = reciprocal(at_least(dot(shifted, shifted), f32::MIN_POSITIVE).sqrt() * 2.0);
        }
        let coords = each!(c in 4 => match self.generate[c] {
            None => given[c],
            Some(TexGen::ObjectLinear(plane)) => plane_distance(plane, object),
            Some(TexGen::EyeLinear(plane)) => plane_distance(plane, eye),
            Some(TexGen::SphereMap) => reflection[c % 3] * sphere_scale + 0.5,
            Some(TexGen::ReflectionMap) => reflection[c % 3],
            Some(TexGen::NormalMap) => normal[c % 3],
        });
        match &self.matrix {
            Some(matrix) => transform(matrix, coords),
            None => coords,
        }
    }
}
