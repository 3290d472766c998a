//! Lights and the lighting model. Materials may change with each vertex, so they are vertex attributes.

use super::{Color, MAX_LIGHTS};
use crate::AttributeSet;

/// Positions and directions are in eye coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    pub ambient: Color,
    pub diffuse: Color,
    pub specular: Color,
    pub position: [f32; 4],
    pub spot_direction: [f32; 3],
    pub spot_exponent: f32,
    /// In degrees; 180 is no spotlight.
    pub spot_cutoff: f32,
    /// Constant, linear and quadratic.
    pub attenuation: [f32; 3],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lighting {
    pub lights: [Option<Light>; MAX_LIGHTS],
    pub ambient: Color,
    pub local_viewer: bool,
    pub two_sided: bool,
    pub separate_specular: bool,
    /// The material attributes that take the vertex's colour instead.
    pub color_material: AttributeSet,
}
