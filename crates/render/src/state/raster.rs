//! Clipping, the viewport, and how primitives become fragments.

use super::{MAX_CLIP_PLANES, MAX_WIDTH, NormalScaling, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Raster {
    pub viewport: Rect,
    pub depth_range: [f32; 2],
    /// In eye coordinates.
    pub clip_planes: [Option<[f32; 4]>; MAX_CLIP_PLANES],
    pub normal_scaling: NormalScaling,
    pub flat_shading: bool,
    /// Has no effect on a target with one sample.
    pub multisample: bool,
    pub sample_pattern: SamplePattern,
    pub point: PointState,
    pub line: LineState,
    pub polygon: PolygonState,
}

impl Default for Raster {
    fn default() -> Self {
        Self {
            viewport: Rect::default(),
            depth_range: [0.0, 1.0],
            clip_planes: [None; MAX_CLIP_PLANES],
            normal_scaling: NormalScaling::None,
            flat_shading: false,
            multisample: true,
            sample_pattern: SamplePattern::Single,
            point: PointState::default(),
            line: LineState::default(),
            polygon: PolygonState::default(),
        }
    }
}

/// Which of the passes that are to be averaged this is. Each has its samples in other places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SamplePattern {
    Single,
    FirstOfTwo,
    SecondOfTwo,
    FirstOfFour,
    SecondOfFour,
    ThirdOfFour,
    FourthOfFour,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PointState {
    pub size: f32,
    pub min_size: f32,
    pub max_size: f32,
    pub fade_threshold: f32,
    pub attenuation: [f32; 3],
    pub smooth: bool,
    pub sprite: Option<Sprite>,
}

impl PointState {
    pub(crate) fn is_attenuated(&self) -> bool {
        self.attenuation != [1.0, 0.0, 0.0]
    }
}

impl Default for PointState {
    fn default() -> Self {
        Self {
            size: 1.0,
            min_size: 0.0,
            max_size: MAX_WIDTH,
            fade_threshold: 1.0,
            attenuation: [1.0, 0.0, 0.0],
            smooth: false,
            sprite: None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sprite {
    /// A bit for each texture unit whose coordinates run across the point.
    pub replaced_units: u8,
    pub origin_lower_left: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineState {
    pub width: f32,
    pub smooth: bool,
    pub stipple: Option<LineStipple>,
}

impl LineState {
    pub(crate) fn aliased_width(&self) -> f32 {
        self.width.round().max(1.0)
    }
}

impl Default for LineState {
    fn default() -> Self {
        Self { width: 1.0, smooth: false, stipple: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineStipple {
    pub pattern: u16,
    /// From 1 to 256.
    pub factor: u16,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PolygonMode {
    Point,
    Line,
    #[default]
    Fill,
}

/// Pairs are front, then back.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PolygonState {
    pub front_is_clockwise: bool,
    pub cull: [bool; 2],
    pub mode: [PolygonMode; 2],
    pub smooth: bool,
    /// Row `y % 32`, bit `x % 32`.
    pub stipple: Option<[u32; 32]>,
    pub offset_factor: f32,
    pub offset_units: f32,
    /// Indexed by [`PolygonMode`].
    pub offset_enabled: [bool; 3],
}
