//! The state that the renderer is given: typed, valid and already clamped. Defaults are OpenGL's.

mod fragment;
mod lighting;
mod raster;
mod texture;
mod transform;

pub use fragment::*;
pub use lighting::*;
pub use raster::*;
pub use texture::*;
pub use transform::*;

pub const MAX_LIGHTS: usize = 8;
pub const MAX_CLIP_PLANES: usize = 6;
pub const MAX_TEXTURE_UNITS: usize = 8;
/// The longest side of a surface, a viewport or a texture without its border.
pub const MAX_SIZE: u32 = 16_384;
/// The largest point size and line width, aliased or smooth.
pub const MAX_WIDTH: f32 = 255.0;
pub const MAX_ANISOTROPY: f32 = 16.0;
pub const MAX_LOD_BIAS: f32 = 16.0;
pub const SUBPIXEL_BITS: u32 = 8;
pub const DEPTH_BITS: u32 = 24;
/// The least change of depth that survives interpolation in floats, in steps of the depth buffer.
pub const DEPTH_RESOLUTION: f32 = 2.0;
/// Samples in each pixel of a multisampled surface.
pub const SAMPLES: usize = 4;

/// RGBA. A colour index travels in the first component.
pub type Color = [f32; 4];

/// Pixels `x..x + width` and `y..y + height`, counted from the bottom left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    #[inline]
    pub fn of_size([width, height]: [u32; 2]) -> Self {
        Self { x: 0, y: 0, width: width as i32, height: height as i32 }
    }

    #[inline]
    pub fn right(&self) -> i32 {
        self.x.saturating_add(self.width)
    }

    #[inline]
    pub fn top(&self) -> i32 {
        self.y.saturating_add(self.height)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.width <= 0 || self.height <= 0
    }

    #[inline]
    pub fn intersect(&self, other: &Self) -> Self {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let width = self.right().min(other.right()).saturating_sub(x).max(0);
        let height = self.top().min(other.top()).saturating_sub(y).max(0);
        Self { x, y, width, height }
    }
}

/// A test of the form `incoming OP stored`, in the order of OpenGL's tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compare {
    Never,
    Less,
    Equal,
    LessOrEqual,
    Greater,
    NotEqual,
    GreaterOrEqual,
    Always,
}
