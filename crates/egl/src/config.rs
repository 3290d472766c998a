//! Configs and their attributes.

use afterglow_gl::{MAX_SIZE, SurfaceFormat};

use crate::token::*;

/// The X visual that a display's windows are expected to have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Visual {
    pub id: u32,
    pub class: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Config {
    /// Also its handle.
    pub id: usize,
    /// `None` where there are no windows.
    pub visual: Option<Visual>,
    pub alpha: bool,
    pub depth: bool,
    pub stencil: bool,
    pub multisampled: bool,
}

pub(crate) const MAX_SWAP: i32 = 1000;

impl Config {
    pub(crate) fn all(visual: Option<Visual>) -> Vec<Self> {
        let mut configs = Vec::new();
        for multisampled in [false, true] {
            for alpha in [true, false] {
                for (depth, stencil) in [(true, true), (true, false), (false, false)] {
                    configs.push(Self { id: configs.len() + 1, visual, alpha, depth, stencil, multisampled });
                }
            }
        }
        configs
    }

    /// Whether a context of one may draw into a surface of the other.
    pub(crate) fn is_compatible(&self, other: &Self) -> bool {
        self.to_gl() == other.to_gl()
    }

    /// EGL calls a pbuffer's one colour buffer the back buffer, so a config is double buffered.
    pub(crate) fn to_gl(self) -> afterglow_gl::Config {
        afterglow_gl::Config {
            color: SurfaceFormat::Rgba8 { alpha: self.alpha },
            color_bits: [8, 8, 8, if self.alpha { 8 } else { 0 }],
            double_buffered: true,
            stereo: false,
            aux_buffers: 0,
            depth: self.depth,
            stencil: self.stencil,
            accum: false,
            multisampled: self.multisampled,
        }
    }

    pub(crate) fn get(&self, attribute: u32) -> Option<i32> {
        let when = |present: bool, value: u32| if present { value } else { 0 };
        let value = match attribute {
            CONFIG_ID => self.id as u32,
            BUFFER_SIZE => 24 + when(self.alpha, 8),
            RED_SIZE | GREEN_SIZE | BLUE_SIZE => 8,
            ALPHA_SIZE => when(self.alpha, 8),
            DEPTH_SIZE => when(self.depth, 24),
            STENCIL_SIZE => when(self.stencil, 8),
            SAMPLE_BUFFERS => when(self.multisampled, 1),
            SAMPLES => when(self.multisampled, 4),
            COLOR_BUFFER_TYPE => RGB_BUFFER,
            RENDERABLE_TYPE | CONFORMANT => OPENGL_BIT,
            SURFACE_TYPE => {
                PBUFFER_BIT | SWAP_BEHAVIOR_PRESERVED_BIT | when(self.visual.is_some(), WINDOW_BIT | PIXMAP_BIT)
            }
            NATIVE_VISUAL_ID => self.visual.map_or(0, |visual| visual.id),
            NATIVE_VISUAL_TYPE => self.visual.map_or(NONE, |visual| visual.class.into()),
            MAX_PBUFFER_WIDTH | MAX_PBUFFER_HEIGHT => MAX_SIZE,
            MAX_PBUFFER_PIXELS => MAX_SIZE * MAX_SIZE,
            MAX_SWAP_INTERVAL => MAX_SWAP as u32,
            CONFIG_CAVEAT | TRANSPARENT_TYPE => NONE,
            LEVEL | LUMINANCE_SIZE | ALPHA_MASK_SIZE | MIN_SWAP_INTERVAL => 0,
            TRANSPARENT_RED_VALUE | TRANSPARENT_GREEN_VALUE | TRANSPARENT_BLUE_VALUE => 0,
            BIND_TO_TEXTURE_RGB | BIND_TO_TEXTURE_RGBA | NATIVE_RENDERABLE => FALSE,
            _ => return None,
        };
        Some(value as i32)
    }
}
