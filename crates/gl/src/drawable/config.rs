//! Which buffers a drawable has, and what they hold.

use afterglow_pixel::ColorRange;
use afterglow_render::SurfaceFormat;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Config {
    pub color: SurfaceFormat,
    /// As queries report them. The window may have fewer bits than the surface.
    pub color_bits: [u8; 4],
    pub double_buffered: bool,
    pub stereo: bool,
    pub aux_buffers: u8,
    pub depth: bool,
    pub stencil: bool,
    pub accum: bool,
    pub multisampled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BufferName {
    FrontLeft,
    FrontRight,
    BackLeft,
    BackRight,
    Aux(u8),
    Depth,
    Stencil,
    Accum,
}

impl Config {
    pub fn range(&self) -> ColorRange {
        match self.color {
            SurfaceFormat::Rgba16 { range, .. } | SurfaceFormat::RgbaF32 { range, .. } => range,
            _ => ColorRange::UNIT,
        }
    }

    pub fn is_color_index(&self) -> bool {
        matches!(self.color, SurfaceFormat::Index { .. })
    }

    pub fn has(&self, buffer: BufferName) -> bool {
        match buffer {
            BufferName::FrontLeft => true,
            BufferName::FrontRight => self.stereo,
            BufferName::BackLeft => self.double_buffered,
            BufferName::BackRight => self.double_buffered && self.stereo,
            BufferName::Aux(index) => index < self.aux_buffers,
            BufferName::Depth => self.depth,
            BufferName::Stencil => self.stencil,
            BufferName::Accum => self.accum,
        }
    }

    pub(super) fn buffers(&self) -> impl Iterator<Item = BufferName> {
        use BufferName::*;
        let all = [FrontLeft, FrontRight, BackLeft, BackRight, Depth, Stencil, Accum].into_iter();
        all.chain((0..self.aux_buffers).map(Aux)).filter(|&buffer| self.has(buffer))
    }

    pub fn format_of(&self, buffer: BufferName) -> SurfaceFormat {
        match buffer {
            BufferName::Depth => SurfaceFormat::Depth,
            BufferName::Stencil => SurfaceFormat::Stencil,
            BufferName::Accum => {
                let bound = self.range().max.max(-self.range().min);
                let range = ColorRange { min: -bound, max: bound };
                match self.color {
                    SurfaceFormat::RgbaF32 { .. } => SurfaceFormat::RgbaF32 { alpha: true, range },
                    _ => SurfaceFormat::Rgba16 { alpha: true, range },
                }
            }
            _ => self.color,
        }
    }
}
