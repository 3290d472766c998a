//! `glTexEnv` and `glGetTexEnv`.

use std::sync::Arc;

use afterglow_pixel::{ColorRange, ColorTable};
use afterglow_render::{
    Color, CombineFunction, CombineOperand, CombineSource, Combiner, Texture, TextureFunction, TextureUnit,
};

use super::parameter::finite_lod;
use crate::prelude::*;

tokens! {
    enum Mode {
        REPLACE | REPLACE_EXT => Replace,
        MODULATE => Modulate,
        DECAL => Decal,
        BLEND => Blend,
        ADD => Add,
        COMBINE => Combine,
    }
}

tokens! {
    CombineFunction {
        REPLACE => Replace,
        MODULATE => Modulate,
        ADD => Add,
        ADD_SIGNED => AddSigned,
        INTERPOLATE => Interpolate,
        SUBTRACT => Subtract,
        DOT3_RGB | DOT3_RGB_EXT => Dot3Rgb,
        DOT3_RGBA | DOT3_RGBA_EXT => Dot3Rgba,
    }
}

tokens! {
    CombineOperand {
        SRC_COLOR => Color,
        ONE_MINUS_SRC_COLOR => OneMinusColor,
        SRC_ALPHA => Alpha,
        ONE_MINUS_SRC_ALPHA => OneMinusAlpha,
    }
}

fn parse_source(token: GLenum) -> Result<CombineSource> {
    Ok(match token {
        gl::TEXTURE => CombineSource::Texture,
        gl::CONSTANT => CombineSource::Constant,
        gl::PRIMARY_COLOR => CombineSource::Primary,
        gl::PREVIOUS => CombineSource::Previous,
        _ => CombineSource::Unit(parse_texture_unit(token)? as u8),
    })
}

fn source_token(source: CombineSource) -> GLenum {
    match source {
        CombineSource::Texture => gl::TEXTURE,
        CombineSource::Constant => gl::CONSTANT,
        CombineSource::Primary => gl::PRIMARY_COLOR,
        CombineSource::Previous => gl::PREVIOUS,
        CombineSource::Unit(unit) => gl::TEXTURE0 + u32::from(unit),
    }
}

const RGB: usize = 0;
const ALPHA: usize = 1;

/// A `target` and `pname`. The first index chooses the combiner, and the second its argument.
#[derive(Clone, Copy)]
enum Field {
    Mode,
    Color,
    Function(usize),
    Scale(usize),
    Source(usize, usize),
    Operand(usize, usize),
    LodBias,
}

impl Field {
    fn parse(target: GLenum, pname: GLenum) -> Result<Self> {
        ensure!(matches!(target, gl::TEXTURE_ENV | gl::TEXTURE_FILTER_CONTROL | gl::POINT_SPRITE), InvalidEnum(target));
        let after = |first: GLenum| (pname - first) as usize;
        Ok(match pname {
            gl::TEXTURE_LOD_BIAS if target == gl::TEXTURE_FILTER_CONTROL => Self::LodBias,
            _ if target != gl::TEXTURE_ENV => return Err(Error::InvalidEnum(pname)),
            gl::TEXTURE_ENV_MODE => Self::Mode,
            gl::TEXTURE_ENV_COLOR => Self::Color,
            gl::COMBINE_RGB => Self::Function(RGB),
            gl::COMBINE_ALPHA => Self::Function(ALPHA),
            gl::RGB_SCALE => Self::Scale(RGB),
            gl::ALPHA_SCALE => Self::Scale(ALPHA),
            gl::SRC0_RGB..=gl::SRC2_RGB => Self::Source(RGB, after(gl::SRC0_RGB)),
            gl::SRC0_ALPHA..=gl::SRC2_ALPHA => Self::Source(ALPHA, after(gl::SRC0_ALPHA)),
            gl::OPERAND0_RGB..=gl::OPERAND2_RGB => Self::Operand(RGB, after(gl::OPERAND0_RGB)),
            gl::OPERAND0_ALPHA..=gl::OPERAND2_ALPHA => Self::Operand(ALPHA, after(gl::OPERAND0_ALPHA)),
            _ => return Err(Error::InvalidEnum(pname)),
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Environment {
    mode: Mode,
    color: Color,
    combiners: [Combiner; 2],
    /// The token of `EXT_texture_env_dot3`, if that chose the RGB function. Its dot product ignores the scale.
    unscaled_dot3: Option<GLenum>,
    lod_bias: f32,
}

impl Default for Environment {
    fn default() -> Self {
        let combiner = |operand| Combiner {
            function: CombineFunction::Modulate,
            sources: [CombineSource::Texture, CombineSource::Previous, CombineSource::Constant],
            operands: [operand, operand, CombineOperand::Alpha],
            scale: 1.0,
        };
        let combiners = [CombineOperand::Color, CombineOperand::Alpha].map(combiner);
        Self { mode: Mode::Modulate, color: [0.0; 4], combiners, unscaled_dot3: None, lod_bias: 0.0 }
    }
}

impl Environment {
    pub(super) fn unit(&self, texture: Arc<Texture>, color_table: Option<Arc<ColorTable>>) -> TextureUnit {
        let function = match self.mode {
            Mode::Replace => TextureFunction::Replace,
            Mode::Modulate => TextureFunction::Modulate,
            Mode::Decal => TextureFunction::Decal,
            Mode::Blend => TextureFunction::Blend,
            Mode::Add => TextureFunction::Add,
            Mode::Combine => {
                let [mut rgb, mut alpha] = self.combiners;
                match self.unscaled_dot3 {
                    Some(gl::DOT3_RGBA_EXT) => (rgb.scale, alpha.scale) = (1.0, 1.0),
                    Some(_) => rgb.scale = 1.0,
                    None => {}
                }
                TextureFunction::Combine { rgb, alpha }
            }
        };
        TextureUnit { texture, function, constant: self.color, lod_bias: finite_lod(self.lod_bias), color_table }
    }

    fn set(&mut self, field: Field, params: Params, range: ColorRange) -> Result {
        match field {
            Field::Mode => self.mode = Mode::parse(params.token())?,
            Field::Color => self.color = range.clamp_color(params.color()?),
            Field::Function(combiner) => {
                let (token, function) = (params.token(), CombineFunction::parse(params.token())?);
                if combiner == RGB {
                    self.unscaled_dot3 = matches!(token, gl::DOT3_RGB_EXT | gl::DOT3_RGBA_EXT).then_some(token);
                } else {
                    ensure!(
                        !matches!(function, CombineFunction::Dot3Rgb | CombineFunction::Dot3Rgba),
                        InvalidEnum(token)
                    );
                }
                self.combiners[combiner].function = function;
            }
            Field::Scale(combiner) => {
                ensure!([1.0, 2.0, 4.0].contains(&params.float()), InvalidValue("the scale is not 1, 2 or 4"));
                self.combiners[combiner].scale = params.float();
            }
            Field::Source(combiner, index) => self.combiners[combiner].sources[index] = parse_source(params.token())?,
            Field::Operand(combiner, index) => {
                let operand = CombineOperand::parse(params.token())?;
                let of_alpha = matches!(operand, CombineOperand::Alpha | CombineOperand::OneMinusAlpha);
                ensure!(of_alpha || combiner == RGB, InvalidEnum(params.token()));
                self.combiners[combiner].operands[index] = operand;
            }
            Field::LodBias => self.lod_bias = params.float(),
        }
        Ok(())
    }

    fn get(&self, field: Field) -> Values {
        match field {
            Field::Mode => Values::token(self.mode.token()),
            Field::Color => Values::normalized(self.color),
            Field::Function(combiner) => {
                let older = self.unscaled_dot3.filter(|_| combiner == RGB);
                Values::token(older.unwrap_or(self.combiners[combiner].function.token()))
            }
            Field::Scale(combiner) => Values::float(self.combiners[combiner].scale),
            Field::Source(combiner, index) => Values::token(source_token(self.combiners[combiner].sources[index])),
            Field::Operand(combiner, index) => Values::token(self.combiners[combiner].operands[index].token()),
            Field::LodBias => Values::float(self.lod_bias),
        }
    }
}

pub(crate) fn tex_env(ctx: &mut Context, target: GLenum, pname: GLenum, params: Params) -> Result {
    let unit = ctx.textures.active;
    if (target, pname) == (gl::POINT_SPRITE, gl::COORD_REPLACE) {
        ensure!(matches!(params.int(), 0 | 1), InvalidValue("neither GL_TRUE nor GL_FALSE"));
        ctx.set_coord_replace(unit, params.boolean());
        return Ok(());
    }
    let mut environment = ctx.textures.units[unit].environment;
    environment.set(Field::parse(target, pname)?, params, ctx.config.range())?;
    if environment != ctx.textures.units[unit].environment {
        ctx.flush_vertices();
        ctx.textures.units[unit].environment = environment;
        ctx.mark_units_stale(1 << unit);
    }
    Ok(())
}

pub(crate) fn get_tex_env(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    let unit = ctx.textures.active;
    if (target, pname) == (gl::POINT_SPRITE, gl::COORD_REPLACE) {
        return Ok(Values::boolean(ctx.point.replaced_units & 1 << unit != 0));
    }
    Ok(ctx.textures.units[unit].environment.get(Field::parse(target, pname)?))
}
