//! Coordinate transformation and texture coordinate generation.

use glam::Mat4;

/// Changes with nearly every draw, so it is set apart from the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Matrices {
    pub modelview: Mat4,
    pub projection: Mat4,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NormalScaling {
    #[default]
    None,
    Rescale,
    Normalize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TexGen {
    ObjectLinear([f32; 4]),
    /// The plane is in eye coordinates.
    EyeLinear([f32; 4]),
    SphereMap,
    ReflectionMap,
    NormalMap,
}

/// How one unit's texture coordinates are made.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TexCoordTransform {
    /// For s, t, r and q.
    pub generate: [Option<TexGen>; 4],
    pub matrix: Mat4,
}
