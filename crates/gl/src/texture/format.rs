//! Internal formats. Components of up to 8 bits are kept in 8, and wider ones in 16.

use afterglow_pixel::{BaseFormat, ColorRange, Group, S3tc, Storage, Texels};
use afterglow_render::DEPTH_BITS;

use crate::prelude::*;

/// The formats that `glCompressedTexImage2D` takes.
const S3TC_FORMATS: [(GLenum, S3tc); 8] = [
    (gl::COMPRESSED_RGB_S3TC_DXT1_EXT, S3tc::Dxt1),
    (gl::COMPRESSED_RGBA_S3TC_DXT1_EXT, S3tc::Dxt1Alpha),
    (gl::COMPRESSED_RGBA_S3TC_DXT3_EXT, S3tc::Dxt3),
    (gl::COMPRESSED_RGBA_S3TC_DXT5_EXT, S3tc::Dxt5),
    (gl::COMPRESSED_SRGB_S3TC_DXT1_EXT, S3tc::Dxt1),
    (gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, S3tc::Dxt1Alpha),
    (gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, S3tc::Dxt3),
    (gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, S3tc::Dxt5),
];

/// What the formats of OpenGL 1.0, the numbers 1 to 4, stand for.
const NUMBERED_FORMATS: [GLenum; 4] = [gl::LUMINANCE, gl::LUMINANCE_ALPHA, gl::RGB, gl::RGBA];

/// An `internalformat` argument, and how its texels are kept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct InternalFormat {
    /// What `GL_TEXTURE_INTERNAL_FORMAT` reports.
    pub(crate) token: GLenum,
    pub(crate) texels: Texels,
    pub(crate) storage: Storage,
    pub(crate) codec: Option<S3tc>,
    pub(super) is_srgb: bool,
}

/// What an uncompressed format holds, and whether it asks for more than 8 bits.
fn classify(token: GLenum) -> Option<(Texels, bool)> {
    use BaseFormat::*;
    let color = |base, wide| Some((Texels::Color(base), wide));
    match token {
        1..=4 => classify(NUMBERED_FORMATS[token as usize - 1]),
        gl::ALPHA | gl::ALPHA4 | gl::ALPHA8 => color(Alpha, false),
        gl::ALPHA12 | gl::ALPHA16 => color(Alpha, true),
        gl::LUMINANCE | gl::LUMINANCE4 | gl::LUMINANCE8 => color(Luminance, false),
        gl::LUMINANCE12 | gl::LUMINANCE16 => color(Luminance, true),
        gl::LUMINANCE_ALPHA | gl::LUMINANCE4_ALPHA4 | gl::LUMINANCE6_ALPHA2 | gl::LUMINANCE8_ALPHA8 => {
            color(LuminanceAlpha, false)
        }
        gl::LUMINANCE12_ALPHA4 | gl::LUMINANCE12_ALPHA12 | gl::LUMINANCE16_ALPHA16 => color(LuminanceAlpha, true),
        gl::INTENSITY | gl::INTENSITY4 | gl::INTENSITY8 => color(Intensity, false),
        gl::INTENSITY12 | gl::INTENSITY16 => color(Intensity, true),
        gl::RGB | gl::RGB2_EXT | gl::R3_G3_B2 | gl::RGB4 | gl::RGB5 | gl::RGB8 => color(Rgb, false),
        gl::RGB10 | gl::RGB12 | gl::RGB16 => color(Rgb, true),
        gl::RGBA | gl::RGBA2 | gl::RGBA4 | gl::RGB5_A1 | gl::RGBA8 => color(Rgba, false),
        gl::RGB10_A2 | gl::RGBA12 | gl::RGBA16 => color(Rgba, true),
        gl::SLUMINANCE | gl::SLUMINANCE8 => color(Luminance, false),
        gl::SLUMINANCE_ALPHA | gl::SLUMINANCE8_ALPHA8 => color(LuminanceAlpha, false),
        gl::SRGB | gl::SRGB8 => color(Rgb, false),
        gl::SRGB_ALPHA | gl::SRGB8_ALPHA8 => color(Rgba, false),
        gl::COLOR_INDEX1_EXT..=gl::COLOR_INDEX8_EXT => Some((Texels::Index, false)),
        gl::COLOR_INDEX12_EXT | gl::COLOR_INDEX16_EXT => Some((Texels::Index, true)),
        gl::DEPTH_COMPONENT | gl::DEPTH_COMPONENT16..=gl::DEPTH_COMPONENT32 | gl::DEPTH_COMPONENT32F => {
            Some((Texels::Depth, true))
        }
        gl::DEPTH_STENCIL | gl::DEPTH24_STENCIL8 | gl::DEPTH32F_STENCIL8 => Some((Texels::DepthStencil, true)),
        _ => None,
    }
}

fn is_srgb(token: GLenum) -> bool {
    (gl::SRGB..=gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT).contains(&token)
}

/// The base format of an uncompressed, linear colour format.
pub(crate) fn color_base_format(token: GLenum) -> Option<BaseFormat> {
    match classify(token)? {
        (Texels::Color(base), _) if !is_srgb(token) => Some(base),
        _ => None,
    }
}

/// The storage for colours with these components.
pub(super) fn color_storage(base: BaseFormat, wide: bool, range: ColorRange) -> Storage {
    let single = matches!(base, BaseFormat::Alpha | BaseFormat::Luminance | BaseFormat::Intensity);
    match (single, wide) {
        _ if !range.is_unit() => Storage::RgbaF32,
        (true, false) => Storage::R8,
        (true, true) => Storage::R16,
        (false, false) => Storage::Rgba8,
        (false, true) => Storage::Rgba16,
    }
}

impl InternalFormat {
    pub(crate) fn uncompressed(token: GLenum, range: ColorRange) -> Option<Self> {
        let (texels, wide) = classify(token)?;
        let storage = match texels {
            Texels::Color(base) => color_storage(base, wide, range),
            Texels::Index if wide => Storage::R16,
            Texels::Index | Texels::Stencil => Storage::R8,
            Texels::Depth | Texels::DepthStencil => Storage::Depth24Stencil8,
        };
        Some(Self { token, texels, storage, codec: None, is_srgb: is_srgb(token) })
    }

    /// One of `S3TC_FORMATS`.
    pub(super) fn compressed(token: GLenum) -> Option<Self> {
        let &(_, codec) = S3TC_FORMATS.iter().find(|format| format.0 == token)?;
        let base = if codec == S3tc::Dxt1 { BaseFormat::Rgb } else { BaseFormat::Rgba };
        Some(Self {
            token,
            texels: Texels::Color(base),
            storage: Storage::Rgba8,
            codec: Some(codec),
            is_srgb: is_srgb(token),
        })
    }

    /// Any format. A compressed one gives way to its base format where S3TC cannot hold the image.
    pub(super) fn choose(token: GLenum, range: ColorRange, compressible: bool) -> Option<Self> {
        let (base, specific) = match token {
            gl::COMPRESSED_ALPHA => (gl::ALPHA, None),
            gl::COMPRESSED_LUMINANCE | gl::COMPRESSED_SLUMINANCE => (gl::LUMINANCE, None),
            gl::COMPRESSED_LUMINANCE_ALPHA | gl::COMPRESSED_SLUMINANCE_ALPHA => (gl::LUMINANCE_ALPHA, None),
            gl::COMPRESSED_INTENSITY => (gl::INTENSITY, None),
            gl::COMPRESSED_RGB | gl::COMPRESSED_RGB_S3TC_DXT1_EXT => (gl::RGB, Some(gl::COMPRESSED_RGB_S3TC_DXT1_EXT)),
            gl::COMPRESSED_RGBA => (gl::RGBA, Some(gl::COMPRESSED_RGBA_S3TC_DXT5_EXT)),
            gl::COMPRESSED_RGBA_S3TC_DXT1_EXT..=gl::COMPRESSED_RGBA_S3TC_DXT5_EXT => (gl::RGBA, Some(token)),
            gl::COMPRESSED_SRGB | gl::COMPRESSED_SRGB_S3TC_DXT1_EXT => {
                (gl::RGB, Some(gl::COMPRESSED_SRGB_S3TC_DXT1_EXT))
            }
            gl::COMPRESSED_SRGB_ALPHA => (gl::RGBA, Some(gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT)),
            gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT..=gl::COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT => {
                (gl::RGBA, Some(token))
            }
            _ => (token, None),
        };
        match specific {
            Some(specific) if compressible && range.is_unit() => Self::compressed(specific),
            _ => Self::uncompressed(base, range).map(|format| Self { is_srgb: is_srgb(token), ..format }),
        }
    }

    /// Whether images of the two formats may make up one mipmap.
    pub(super) fn is_same_as(self, other: Self) -> bool {
        let named = |token: GLenum| *NUMBERED_FORMATS.get(token.wrapping_sub(1) as usize).unwrap_or(&token);
        named(self.token) == named(other.token) && self.storage == other.storage && self.is_srgb == other.is_srgb
    }

    /// Whether it is one of the numbers 1 to 4, which only `glTexImage` takes.
    pub(crate) fn is_numbered(self) -> bool {
        self.token as usize <= NUMBERED_FORMATS.len()
    }

    pub(crate) fn base(self) -> Option<BaseFormat> {
        match self.texels {
            Texels::Color(base) => Some(base),
            _ => None,
        }
    }

    pub(crate) fn has_depth(self) -> bool {
        matches!(self.texels, Texels::Depth | Texels::DepthStencil)
    }

    /// What the pixel transfer makes of pixels that are bound for this format.
    pub(super) fn group(self) -> Group {
        match self.texels {
            Texels::Color(_) => Group::Color,
            Texels::Index => Group::ColorIndex,
            Texels::Depth => Group::Depth,
            Texels::Stencil => Group::Stencil,
            Texels::DepthStencil => Group::DepthStencil,
        }
    }

    /// Whether pixels of this group may be stored in the format.
    pub(super) fn accepts(self, group: Group) -> bool {
        match self.texels {
            Texels::Color(_) => matches!(group, Group::Color | Group::ColorIndex),
            Texels::Stencil => group == Group::Stencil,
            Texels::Index => group == Group::ColorIndex,
            Texels::Depth | Texels::DepthStencil => matches!(group, Group::Depth | Group::DepthStencil),
        }
    }

    /// Answers `GL_TEXTURE_RED_SIZE` and its kin.
    pub(super) fn size_of(self, pname: GLenum) -> Option<u8> {
        use BaseFormat::*;
        let among = |bases: &[BaseFormat]| self.base().is_some_and(|base| bases.contains(&base));
        let (present, bits) = match pname {
            gl::TEXTURE_RED_SIZE | gl::TEXTURE_GREEN_SIZE | gl::TEXTURE_BLUE_SIZE if self.codec.is_some() => (true, 5),
            gl::TEXTURE_ALPHA_SIZE if self.codec == Some(S3tc::Dxt1Alpha) => (true, 1),
            gl::TEXTURE_ALPHA_SIZE if self.codec.is_some() => (among(&[Rgba]), 4),
            gl::TEXTURE_RED_SIZE | gl::TEXTURE_GREEN_SIZE | gl::TEXTURE_BLUE_SIZE => {
                (among(&[Rgb, Rgba]), self.storage.component_bits())
            }
            gl::TEXTURE_ALPHA_SIZE => (among(&[Alpha, LuminanceAlpha, Rgba]), self.storage.component_bits()),
            gl::TEXTURE_LUMINANCE_SIZE => (among(&[Luminance, LuminanceAlpha]), self.storage.component_bits()),
            gl::TEXTURE_INTENSITY_SIZE => (among(&[Intensity]), self.storage.component_bits()),
            gl::TEXTURE_INDEX_SIZE_EXT => (self.texels == Texels::Index, self.storage.component_bits()),
            gl::TEXTURE_DEPTH_SIZE => (self.has_depth(), DEPTH_BITS as u8),
            gl::TEXTURE_STENCIL_SIZE => (self.texels == Texels::DepthStencil, u8::BITS as u8),
            _ => return None,
        };
        Some(if present { bits } else { 0 })
    }
}
