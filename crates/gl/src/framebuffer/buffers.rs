//! The surfaces behind an attachable image or a framebuffer, and what they hold.

use std::sync::Arc;

use afterglow_pixel::{BaseFormat, ColorRange, Storage, Texels};
use afterglow_render::{DEPTH_BITS, Surface, SurfaceFormat};

use crate::drawable::{BufferName, Config};
use crate::prelude::*;
use crate::texture::{InternalFormat, Swizzle};

const STENCIL_BITS: u8 = 8;

#[derive(Clone, Default)]
pub(crate) struct Buffers {
    pub(crate) color: Option<Arc<Surface>>,
    pub(crate) depth: Option<Arc<Surface>>,
    pub(crate) stencil: Option<Arc<Surface>>,
}

impl Buffers {
    /// New surfaces for an image.
    pub(crate) fn new(format: ImageFormat, range: ColorRange, size: [u32; 2], multisampled: bool) -> Result<Self> {
        let surface = |format: Option<SurfaceFormat>| format.map(|format| Surface::new(format, size, multisampled));
        let color = format.color.map(|(base, storage)| {
            let alpha = Swizzle::to_buffer(base).kept()[3];
            match storage {
                Storage::R8 | Storage::Rgba8 => SurfaceFormat::Rgba8 { alpha },
                Storage::R16 | Storage::Rgba16 => SurfaceFormat::Rgba16 { alpha, range: ColorRange::UNIT },
                Storage::RgbaF32 | Storage::Depth24Stencil8 => SurfaceFormat::RgbaF32 { alpha, range },
            }
        });
        Ok(Self {
            color: surface(color).transpose()?,
            depth: surface(format.depth.then_some(SurfaceFormat::Depth)).transpose()?,
            stencil: surface(format.stencil.then_some(SurfaceFormat::Stencil)).transpose()?,
        })
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Arc<Surface>> {
        [&self.color, &self.depth, &self.stencil].into_iter().flatten()
    }
}

/// Which buffers an attachable image can serve as.
#[derive(Clone, Copy, Default)]
pub(crate) struct ImageFormat {
    pub(super) color: Option<(BaseFormat, Storage)>,
    pub(super) depth: bool,
    pub(super) stencil: bool,
}

impl From<InternalFormat> for ImageFormat {
    fn from(format: InternalFormat) -> Self {
        Self {
            color: format.base().filter(|_| format.codec.is_none()).map(|base| (base, format.storage)),
            depth: format.has_depth(),
            stencil: format.texels == Texels::DepthStencil,
        }
    }
}

impl ImageFormat {
    pub(super) fn base(self) -> Option<BaseFormat> {
        self.color.map(|(base, _)| base)
    }

    /// Luminance and intensity count as red, which is where they are kept.
    pub(super) fn bits(self) -> Bits {
        let color = self.color.map_or([0; 4], |(base, storage)| {
            Swizzle::to_buffer(base).kept().map(|kept| u8::from(kept) * storage.component_bits())
        });
        Bits::new(color, self.depth, self.stencil)
    }
}

/// The bits of red, green, blue, alpha, depth and stencil, in the order of the tokens that ask for them.
#[derive(Clone, Copy, Default)]
pub(super) struct Bits(pub(super) [u8; 6]);

impl Bits {
    pub(super) fn new([red, green, blue, alpha]: [u8; 4], depth: bool, stencil: bool) -> Self {
        Self([red, green, blue, alpha, u8::from(depth) * DEPTH_BITS as u8, u8::from(stencil) * STENCIL_BITS])
    }

    /// The answer to `pname`, where `red` is the first of six consecutive tokens.
    pub(super) fn get(self, pname: GLenum, red: GLenum) -> Option<Values> {
        self.0.get(pname.wrapping_sub(red) as usize).map(|&bits| Values::int(bits.into()))
    }
}

/// What a whole framebuffer has.
#[derive(Clone, Copy, Default)]
pub(crate) struct FramebufferFormat {
    pub(crate) color_bits: [u8; 4],
    pub(crate) depth: bool,
    pub(crate) stencil: bool,
    pub(crate) accum: bool,
    pub(crate) multisampled: bool,
}

impl From<&Config> for FramebufferFormat {
    fn from(config: &Config) -> Self {
        Self {
            color_bits: if config.is_color_index() { [0; 4] } else { config.color_bits },
            depth: config.has(BufferName::Depth),
            stencil: config.has(BufferName::Stencil),
            accum: config.has(BufferName::Accum),
            multisampled: config.multisampled,
        }
    }
}
