//! What a `GLXFBConfig` points to.

use afterglow_gl::{ColorRange, SurfaceFormat};
use afterglow_x11::Visual;
use glx_proto::{Color, Config, VisualClass};

#[derive(Clone, Copy, Debug)]
pub struct FbConfig {
    pub config: Config,
    pub visual: Visual,
}

impl AsRef<Config> for FbConfig {
    fn as_ref(&self) -> &Config {
        &self.config
    }
}

impl FbConfig {
    pub(crate) fn new(config: Config, id: u32, visual: Visual) -> Self {
        let class = VisualClass::from_core(visual.class());
        let config =
            Config { id, screen: visual.screen as u8, visual: class.map(|class| (visual.id(), class)), ..config };
        Self { config, visual }
    }

    /// It is valid until its display is closed.
    pub fn handle(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    /// Whether its visual is one that only this process has.
    pub(crate) fn has_added_visual(&self) -> bool {
        self.config.level != 0 || !self.config.is_rgba()
    }

    pub(crate) fn buffers(&self) -> afterglow_gl::Config {
        let config = &self.config;
        let color = match config.color {
            Color::Index { bits } => SurfaceFormat::Index { bits },
            Color::Rgba { bits, range: None } => SurfaceFormat::Rgba8 { alpha: bits[3] > 0 },
            Color::Rgba { bits, range: Some([min, max]) } => {
                let (alpha, range) = (bits[3] > 0, ColorRange { min: min as f32, max: max as f32 });
                if bits[0] <= 16 {
                    SurfaceFormat::Rgba16 { alpha, range }
                } else {
                    SurfaceFormat::RgbaF32 { alpha, range }
                }
            }
        };
        afterglow_gl::Config {
            color,
            color_bits: config.color_bits(),
            double_buffered: config.double_buffered,
            stereo: config.stereo,
            aux_buffers: config.aux_buffers,
            depth: config.depth_bits > 0,
            stencil: config.stencil_bits > 0,
            accum: config.accum_bits[0] > 0,
            multisampled: config.samples > 0,
        }
    }
}
