//! A framebuffer configuration and its attributes.

use crate::token::*;

/// The classes of X visual, numbered as in the core protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VisualClass {
    StaticGray,
    GrayScale,
    StaticColor,
    PseudoColor,
    TrueColor,
    DirectColor,
}

impl VisualClass {
    const TOKENS: [(Self, i32); 6] = [
        (Self::StaticGray, STATIC_GRAY),
        (Self::GrayScale, GRAY_SCALE),
        (Self::StaticColor, STATIC_COLOR),
        (Self::PseudoColor, PSEUDO_COLOR),
        (Self::TrueColor, TRUE_COLOR),
        (Self::DirectColor, DIRECT_COLOR),
    ];

    pub fn from_core(class: u32) -> Option<Self> {
        Self::TOKENS.get(class as usize).map(|&(class, _)| class)
    }

    pub fn from_token(token: i32) -> Option<Self> {
        Self::TOKENS.iter().find(|entry| entry.1 == token).map(|&(class, _)| class)
    }

    pub fn token(self) -> i32 {
        Self::TOKENS[self as usize].1
    }
}

/// What a colour buffer holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Color {
    /// `range` is the least and greatest value of an extended-range buffer.
    Rgba {
        bits: [u8; 4],
        range: Option<[f64; 2]>,
    },
    Index {
        bits: u8,
    },
}

/// Which pixels of a window let the levels below show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transparency {
    None,
    Rgb([u8; 3]),
    Index(u8),
    /// By the alpha of each pixel: GLX_SGIS_blended_overlay.
    Blended,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Config {
    pub id: u32,
    /// The id and class of the visual of its windows.
    pub visual: Option<(u32, VisualClass)>,
    pub screen: u8,
    /// `WINDOW_BIT`, `PIXMAP_BIT` and `PBUFFER_BIT`.
    pub drawable_types: i32,
    pub level: i8,
    pub color: Color,
    pub double_buffered: bool,
    pub stereo: bool,
    pub aux_buffers: u8,
    pub depth_bits: u8,
    pub stencil_bits: u8,
    pub accum_bits: [u8; 4],
    pub samples: u8,
    pub transparency: Transparency,
    /// `NONE`, `SLOW_CONFIG` or `NON_CONFORMANT_CONFIG`.
    pub caveat: i32,
    /// The greatest width and height of a pbuffer.
    pub max_pbuffer_side: u16,
}

impl Config {
    /// A single-buffered window config with no ancillary buffer and no visual yet.
    pub const fn new(color: Color) -> Self {
        Self {
            id: 0,
            visual: None,
            screen: 0,
            drawable_types: WINDOW_BIT,
            level: 0,
            color,
            double_buffered: false,
            stereo: false,
            aux_buffers: 0,
            depth_bits: 0,
            stencil_bits: 0,
            accum_bits: [0; 4],
            samples: 0,
            transparency: Transparency::None,
            caveat: NONE,
            max_pbuffer_side: 0,
        }
    }

    pub fn is_rgba(&self) -> bool {
        matches!(self.color, Color::Rgba { .. })
    }

    pub fn color_bits(&self) -> [u8; 4] {
        match self.color {
            Color::Rgba { bits, .. } => bits,
            Color::Index { .. } => [0; 4],
        }
    }

    pub fn extended_range(&self) -> Option<[f64; 2]> {
        match self.color {
            Color::Rgba { range, .. } => range,
            Color::Index { .. } => None,
        }
    }

    pub fn render_type(&self) -> i32 {
        if self.is_rgba() { RGBA_TYPE } else { COLOR_INDEX_TYPE }
    }

    pub fn supports(&self, drawable_type: i32) -> bool {
        self.drawable_types & drawable_type != 0
    }

    /// Whether a context of one may draw to a drawable of the other: buffers that both have must be equally deep.
    pub fn is_compatible_with(&self, other: &Self) -> bool {
        let depths = |config: &Self| {
            let [red, green, blue, alpha] = config.color_bits();
            [red, green, blue, alpha, config.depth_bits, config.stencil_bits, config.accum_bits[0]]
        };
        self.screen == other.screen
            && self.is_rgba() == other.is_rgba()
            && self.extended_range() == other.extended_range()
            && depths(self).into_iter().zip(depths(other)).all(|(a, b)| a == b || a == 0 || b == 0)
    }

    /// The exact value of any attribute, or `None` if there is no such attribute.
    pub fn exact_attribute(&self, name: i32) -> Option<f64> {
        let [min, max] = self.extended_range().unwrap_or([0.0, 1.0]);
        match name {
            MIN_RED_SGIS | MIN_GREEN_SGIS | MIN_BLUE_SGIS | MIN_ALPHA_SGIS => Some(min),
            MAX_RED_SGIS | MAX_GREEN_SGIS | MAX_BLUE_SGIS | MAX_ALPHA_SGIS => Some(max),
            _ => self.integer_attribute(name).map(f64::from),
        }
    }

    /// The value of any attribute. The bounds of a range are truncated toward zero.
    pub fn attribute(&self, name: i32) -> Option<i32> {
        self.exact_attribute(name).map(|value| value as i32)
    }

    fn integer_attribute(&self, name: i32) -> Option<i32> {
        let side = i32::from(self.max_pbuffer_side);
        Some(match name {
            FBCONFIG_ID => self.id as i32,
            VISUAL_ID => self.visual.map_or(0, |(id, _)| id as i32),
            X_VISUAL_TYPE => self.visual.map_or(NONE, |(_, class)| class.token()),
            SCREEN => self.screen.into(),
            USE_GL => 1,
            RGBA => self.is_rgba().into(),
            RENDER_TYPE if self.is_rgba() => RGBA_BIT,
            RENDER_TYPE => COLOR_INDEX_BIT,
            DRAWABLE_TYPE => self.drawable_types,
            X_RENDERABLE => self.supports(WINDOW_BIT | PIXMAP_BIT).into(),
            LEVEL => self.level.into(),
            BUFFER_SIZE => match self.color {
                Color::Rgba { bits, .. } => bits.into_iter().map(i32::from).sum(),
                Color::Index { bits } => bits.into(),
            },
            RED_SIZE..=ALPHA_SIZE => self.color_bits()[(name - RED_SIZE) as usize].into(),
            ACCUM_RED_SIZE..=ACCUM_ALPHA_SIZE => self.accum_bits[(name - ACCUM_RED_SIZE) as usize].into(),
            DOUBLEBUFFER => self.double_buffered.into(),
            STEREO => self.stereo.into(),
            AUX_BUFFERS => self.aux_buffers.into(),
            DEPTH_SIZE => self.depth_bits.into(),
            STENCIL_SIZE => self.stencil_bits.into(),
            SAMPLE_BUFFERS => (self.samples > 0).into(),
            SAMPLES => self.samples.into(),
            CONFIG_CAVEAT => self.caveat,
            TRANSPARENT_TYPE => match self.transparency {
                Transparency::None => NONE,
                Transparency::Rgb(_) => TRANSPARENT_RGB,
                Transparency::Index(_) => TRANSPARENT_INDEX,
                Transparency::Blended => BLENDED_RGBA_SGIS,
            },
            TRANSPARENT_INDEX_VALUE..=TRANSPARENT_ALPHA_VALUE => match (self.transparency, name) {
                (Transparency::Index(index), TRANSPARENT_INDEX_VALUE) => index.into(),
                (Transparency::Rgb(rgb), TRANSPARENT_RED_VALUE..=TRANSPARENT_BLUE_VALUE) => {
                    rgb[(name - TRANSPARENT_RED_VALUE) as usize].into()
                }
                _ => 0,
            },
            MAX_PBUFFER_WIDTH | MAX_PBUFFER_HEIGHT => side,
            MAX_PBUFFER_PIXELS => side.saturating_mul(side),
            OPTIMAL_PBUFFER_WIDTH_SGIX | OPTIMAL_PBUFFER_HEIGHT_SGIX | FRAMEBUFFER_SRGB_CAPABLE_ARB => 0,
            SWAP_METHOD_OML if self.double_buffered => SWAP_COPY_OML,
            SWAP_METHOD_OML => SWAP_UNDEFINED_OML,
            EXTENDED_RANGE_SGIS => self.extended_range().is_some().into(),
            _ => return None,
        })
    }
}
