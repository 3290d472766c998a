//! Complete textures, and how their texels meet the fragment.

use std::sync::Arc;

pub use afterglow_pixel::BaseFormat;
use afterglow_pixel::Image;

use super::{Color, Compare};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextureKind {
    OneD,
    TwoD,
    ThreeD,
    Cube,
    Rectangle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    Nearest,
    Linear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrap {
    Repeat,
    MirroredRepeat,
    Clamp,
    ClampToEdge,
    ClampToBorder,
}

/// Compares the r coordinate with a depth texture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shadow {
    pub compare: Compare,
    pub fail_value: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampler {
    pub magnify: Filter,
    pub minify: Filter,
    pub mipmap: Option<Filter>,
    pub wrap: [Wrap; 3],
    /// As the program gave it: the sampler picks the components that the format has.
    pub border_color: Color,
    pub lod_range: [f32; 2],
    pub lod_bias: f32,
    pub max_anisotropy: f32,
    pub shadow: Option<Shadow>,
    /// Applied to the filtered texel.
    pub scale: Color,
    pub bias: Color,
}

/// An immutable snapshot of a complete texture. Build it once for each change and share it between draws.
#[derive(Clone, Debug)]
pub struct Texture {
    pub kind: TextureKind,
    /// For a depth texture, the format that its result takes.
    pub format: BaseFormat,
    /// From the base level to the last one that may be sampled, all in one storage. A cube map has six
    /// images for each level: +x, -x, +y, -y, +z, -z.
    ///
    /// Storage with one component holds the alpha, luminance or intensity. Storage with four holds luminance
    /// and intensity spread out, with 0 for a missing colour and 1 for a missing alpha.
    pub images: Vec<Arc<Image>>,
    /// Whether each image includes a border of one texel, on the axes that its kind has.
    pub bordered: bool,
    pub sampler: Sampler,
}

/// Looks up each component that its format has, after the texture's scale and bias.
pub type TextureColorTable = afterglow_pixel::ColorTable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CombineFunction {
    Replace,
    Modulate,
    Add,
    AddSigned,
    Interpolate,
    Subtract,
    Dot3Rgb,
    Dot3Rgba,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CombineSource {
    Texture,
    /// Another unit's texel. If that unit is off, the combiner that names it is skipped.
    Unit(u8),
    Constant,
    Primary,
    Previous,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CombineOperand {
    Color,
    OneMinusColor,
    Alpha,
    OneMinusAlpha,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Combiner {
    pub function: CombineFunction,
    pub sources: [CombineSource; 3],
    pub operands: [CombineOperand; 3],
    pub scale: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextureFunction {
    Replace,
    Modulate,
    Decal,
    Blend,
    Add,
    Combine { rgb: Combiner, alpha: Combiner },
}

#[derive(Clone, Debug)]
pub struct TextureUnit {
    pub texture: Arc<Texture>,
    pub function: TextureFunction,
    pub constant: Color,
    /// Added to the sampler's own.
    pub lod_bias: f32,
    pub color_table: Option<Arc<TextureColorTable>>,
}
