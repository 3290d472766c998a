//! Pixel transfer modes (section 3.6.3), with those of `INGR_color_clamp`.

use afterglow_pixel::{ColorRange, ScaleBias};

use super::imaging::convolution::FilterModes;
use super::imaging::table::SCALED_TABLES;
use crate::prelude::*;

/// This module's share of `GL_PIXEL_MODE_BIT`.
#[derive(Clone, Copy)]
pub(crate) struct Modes {
    pub(super) map_color: bool,
    pub(super) map_stencil: bool,
    pub(super) index_shift: i32,
    pub(super) index_offset: i32,
    pub(super) depth_scale: f32,
    pub(super) depth_bias: f32,
    pub(super) scale_bias: ScaleBias,
    pub(super) post_convolution: ScaleBias,
    pub(super) post_matrix: ScaleBias,
    pub(super) clamps: [ColorRange; 4],
    pub(super) zoom: [f32; 2],
    pub(super) tables: [ScaleBias; SCALED_TABLES],
    pub(super) filters: [FilterModes; 3],
}

enum Mode<'a> {
    Flag(&'a mut bool),
    Integer(&'a mut i32),
    Float(&'a mut f32),
    Clamp(&'a mut f32),
}

/// Counts through four scales and then four biases.
fn term(scale_bias: &mut ScaleBias, place: GLenum) -> Mode<'_> {
    let terms = if place < 4 { &mut scale_bias.scale } else { &mut scale_bias.bias };
    Mode::Float(&mut terms[place as usize % 4])
}

impl Modes {
    pub(super) fn new(range: ColorRange) -> Self {
        Self {
            map_color: false,
            map_stencil: false,
            index_shift: 0,
            index_offset: 0,
            depth_scale: 1.0,
            depth_bias: 0.0,
            scale_bias: ScaleBias::default(),
            post_convolution: ScaleBias::default(),
            post_matrix: ScaleBias::default(),
            clamps: [range; 4],
            zoom: [1.0; 2],
            tables: Default::default(),
            filters: Default::default(),
        }
    }

    fn find(&mut self, pname: GLenum) -> Option<Mode<'_>> {
        Some(match pname {
            gl::MAP_COLOR => Mode::Flag(&mut self.map_color),
            gl::MAP_STENCIL => Mode::Flag(&mut self.map_stencil),
            gl::INDEX_SHIFT => Mode::Integer(&mut self.index_shift),
            gl::INDEX_OFFSET => Mode::Integer(&mut self.index_offset),
            gl::DEPTH_SCALE => Mode::Float(&mut self.depth_scale),
            gl::DEPTH_BIAS => Mode::Float(&mut self.depth_bias),
            gl::RED_SCALE => Mode::Float(&mut self.scale_bias.scale[0]),
            gl::GREEN_SCALE => Mode::Float(&mut self.scale_bias.scale[1]),
            gl::BLUE_SCALE => Mode::Float(&mut self.scale_bias.scale[2]),
            gl::ALPHA_SCALE => Mode::Float(&mut self.scale_bias.scale[3]),
            gl::RED_BIAS => Mode::Float(&mut self.scale_bias.bias[0]),
            gl::GREEN_BIAS => Mode::Float(&mut self.scale_bias.bias[1]),
            gl::BLUE_BIAS => Mode::Float(&mut self.scale_bias.bias[2]),
            gl::ALPHA_BIAS => Mode::Float(&mut self.scale_bias.bias[3]),
            gl::POST_CONVOLUTION_RED_SCALE..=gl::POST_CONVOLUTION_ALPHA_BIAS => {
                term(&mut self.post_convolution, pname - gl::POST_CONVOLUTION_RED_SCALE)
            }
            gl::POST_COLOR_MATRIX_RED_SCALE..=gl::POST_COLOR_MATRIX_ALPHA_BIAS => {
                term(&mut self.post_matrix, pname - gl::POST_COLOR_MATRIX_RED_SCALE)
            }
            gl::RED_MIN_CLAMP_INGR..=gl::ALPHA_MIN_CLAMP_INGR => {
                Mode::Clamp(&mut self.clamps[(pname - gl::RED_MIN_CLAMP_INGR) as usize].min)
            }
            gl::RED_MAX_CLAMP_INGR..=gl::ALPHA_MAX_CLAMP_INGR => {
                Mode::Clamp(&mut self.clamps[(pname - gl::RED_MAX_CLAMP_INGR) as usize].max)
            }
            _ => return None,
        })
    }

    pub(super) fn get(mut self, pname: GLenum) -> Option<Values> {
        Some(match pname {
            gl::ZOOM_X => Values::float(self.zoom[0]),
            gl::ZOOM_Y => Values::float(self.zoom[1]),
            _ => match self.find(pname)? {
                Mode::Flag(flag) => Values::boolean(*flag),
                Mode::Integer(integer) => Values::int(*integer),
                Mode::Float(float) | Mode::Clamp(float) => Values::float(*float),
            },
        })
    }

    pub(crate) fn save(ctx: &Context) -> Self {
        ctx.pixel.modes
    }

    /// The modes may come from a context with a wider range.
    pub(crate) fn restore(&self, ctx: &mut Context) {
        let range = ctx.config.range();
        let clamps = self.clamps.map(|clamp| range.clamp_range(clamp));
        ctx.pixel.modes = Self { clamps, ..*self };
    }
}

pub(crate) fn pixel_transfer(ctx: &mut Context, pname: GLenum, param: Params) -> Result {
    match ctx.pixel.modes.find(pname).ok_or(Error::InvalidEnum(pname))? {
        Mode::Flag(flag) => *flag = param.boolean(),
        Mode::Integer(integer) => *integer = param.int(),
        Mode::Float(float) => *float = param.float(),
        Mode::Clamp(bound) => *bound = ctx.config.range().clamp(param.float()),
    }
    Ok(())
}

pub(crate) fn pixel_zoom(ctx: &mut Context, x: f32, y: f32) -> Result {
    ctx.pixel.modes.zoom = [x, y];
    Ok(())
}
