//! Colour sum, fog and the per-fragment operations. `None` is a disabled operation.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use super::{Color, Compare, Rect};

#[derive(Clone, Debug)]
pub struct Fragment {
    /// Adds the vertex's secondary colour. Lighting's own secondary colour is always added.
    pub color_sum: bool,
    pub fog: Option<Fog>,
    pub scissor: Option<Rect>,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    pub sample_coverage: Option<SampleCoverage>,
    pub alpha_test: Option<AlphaTest>,
    /// Front, then back. Points, lines and pixel rectangles use the front.
    pub stencil_test: Option<[StencilTest; 2]>,
    pub depth_test: Option<Compare>,
    /// Samples that pass are added here by the time `Renderer::finish` returns.
    pub sample_counter: Option<Arc<AtomicU64>>,
    pub blend: Option<Blend>,
    /// Takes the place of blending.
    pub logic_op: Option<LogicOp>,
    pub masks: WriteMasks,
}

impl Default for Fragment {
    fn default() -> Self {
        Self {
            color_sum: false,
            fog: None,
            scissor: None,
            alpha_to_coverage: false,
            alpha_to_one: false,
            sample_coverage: None,
            alpha_test: None,
            stencil_test: None,
            depth_test: None,
            sample_counter: None,
            blend: None,
            logic_op: None,
            masks: WriteMasks { color: [true; 4], index: u32::MAX, depth: true, stencil: [u8::MAX; 2] },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WriteMasks {
    pub color: [bool; 4],
    pub index: u32,
    pub depth: bool,
    /// Front, then back. Clears use the front.
    pub stencil: [u8; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FogMode {
    Linear { start: f32, end: f32 },
    Exp { density: f32 },
    Exp2 { density: f32 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fog {
    pub mode: FogMode,
    pub color: Color,
    /// Uses the fog coordinate in place of the distance from the eye.
    pub from_coordinate: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SampleCoverage {
    pub value: f32,
    pub invert: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AlphaTest {
    pub compare: Compare,
    pub reference: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StencilOp {
    Keep,
    Zero,
    Replace,
    Increment,
    Decrement,
    Invert,
    IncrementWrap,
    DecrementWrap,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StencilTest {
    pub compare: Compare,
    pub reference: u8,
    pub value_mask: u8,
    pub fail: StencilOp,
    pub depth_fail: StencilOp,
    pub pass: StencilOp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlendFactor {
    Zero,
    One,
    SourceColor,
    OneMinusSourceColor,
    DestinationColor,
    OneMinusDestinationColor,
    SourceAlpha,
    OneMinusSourceAlpha,
    DestinationAlpha,
    OneMinusDestinationAlpha,
    ConstantColor,
    OneMinusConstantColor,
    ConstantAlpha,
    OneMinusConstantAlpha,
    SourceAlphaSaturate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlendEquation {
    Add,
    Subtract,
    ReverseSubtract,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BlendFunction {
    pub equation: BlendEquation,
    pub source: BlendFactor,
    pub destination: BlendFactor,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Blend {
    pub rgb: BlendFunction,
    pub alpha: BlendFunction,
    pub constant: Color,
}

/// A truth table, which is the low four bits of OpenGL's token. From bit 0: `s & d`, `s & !d`, `!s & d`, `!s & !d`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LogicOp(pub u8);
