//! Generating texture coordinates (section 2.11.4).

use afterglow_render::{MAX_TEXTURE_UNITS, TexCoordTransform, TexGen};

use crate::enable::UnitCaps;
use crate::prelude::*;

tokens! {
    enum Mode {
        OBJECT_LINEAR => ObjectLinear,
        EYE_LINEAR => EyeLinear,
        SPHERE_MAP => SphereMap,
        REFLECTION_MAP => ReflectionMap,
        NORMAL_MAP => NormalMap,
    }
}

impl Mode {
    /// How many of s, t, r and q it can make.
    fn coordinates(self) -> usize {
        match self {
            Self::SphereMap => 2,
            Self::ReflectionMap | Self::NormalMap => 3,
            Self::ObjectLinear | Self::EyeLinear => 4,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Generator {
    mode: Mode,
    object_plane: [f32; 4],
    eye_plane: [f32; 4],
}

impl Generator {
    fn function(&self) -> TexGen {
        match self.mode {
            Mode::ObjectLinear => TexGen::ObjectLinear(self.object_plane),
            Mode::EyeLinear => TexGen::EyeLinear(self.eye_plane),
            Mode::SphereMap => TexGen::SphereMap,
            Mode::ReflectionMap => TexGen::ReflectionMap,
            Mode::NormalMap => TexGen::NormalMap,
        }
    }
}

/// Part of the texture attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TexGenState {
    /// Four for each unit in turn.
    generators: [Generator; 4 * MAX_TEXTURE_UNITS],
}

impl Default for TexGenState {
    fn default() -> Self {
        let planes = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0; 4]];
        let unit = planes.map(|plane| Generator { mode: Mode::EyeLinear, object_plane: plane, eye_plane: plane });
        Self { generators: std::array::from_fn(|index| unit[index % 4]) }
    }
}

pub(super) fn unit_transform(ctx: &Context, unit: usize) -> TexCoordTransform {
    const ENABLES: [UnitCaps; 4] = [UnitCaps::GEN_S, UnitCaps::GEN_T, UnitCaps::GEN_R, UnitCaps::GEN_Q];
    let generate = std::array::from_fn(|coordinate| {
        let generator = &ctx.tex_gen.generators[4 * unit + coordinate];
        ctx.enables.units[unit].contains(ENABLES[coordinate]).then(|| generator.function())
    });
    TexCoordTransform { generate, matrix: ctx.matrices.texture[unit].top }
}

fn generator_index(ctx: &Context, coordinate: GLenum) -> Result<usize> {
    Ok(4 * ctx.textures.active + token_index(coordinate, gl::S, 4)?)
}

pub(crate) fn tex_gen(ctx: &mut Context, coordinate: GLenum, pname: GLenum, params: Params) -> Result {
    let index = generator_index(ctx, coordinate)?;
    let mut generator = ctx.tex_gen.generators[index];
    match pname {
        gl::TEXTURE_GEN_MODE => {
            generator.mode = Mode::parse(params.token())?;
            ensure!(index % 4 < generator.mode.coordinates(), InvalidEnum(params.token()));
        }
        gl::OBJECT_PLANE => generator.object_plane = params.floats()?,
        gl::EYE_PLANE => {
            let plane = ctx.matrices.plane_in_eye_coordinates(params.floats()?.map(f64::from));
            generator.eye_plane = plane.map(|coefficient| coefficient as f32);
        }
        _ => return Err(Error::InvalidEnum(pname)),
    }
    change!(ctx.tex_gen.generators[index] = generator, TEX_COORDS);
    Ok(())
}

pub(crate) fn get_tex_gen(ctx: &mut Context, coordinate: GLenum, pname: GLenum) -> Result<Values> {
    let generator = &ctx.tex_gen.generators[generator_index(ctx, coordinate)?];
    match pname {
        gl::TEXTURE_GEN_MODE => Ok(Values::token(generator.mode.token())),
        gl::OBJECT_PLANE => Ok(Values::floats(generator.object_plane)),
        gl::EYE_PLANE => Ok(Values::floats(generator.eye_plane)),
        _ => Err(Error::InvalidEnum(pname)),
    }
}
