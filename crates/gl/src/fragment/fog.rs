//! Fog (section 3.10).

use afterglow_render::{Color, Fog, FogMode};

use crate::prelude::*;

tokens! { pub(crate) enum FogFunction { LINEAR => Linear, EXP => Exp, EXP2 => Exp2 } }
tokens! { pub(crate) enum FogSource { FRAGMENT_DEPTH => Depth, FOG_COORD => Coordinate } }

/// The attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FogState {
    pub function: FogFunction,
    pub source: FogSource,
    pub density: f32,
    pub start: f32,
    pub end: f32,
    pub color: Color,
    pub index: f32,
}

impl Default for FogState {
    fn default() -> Self {
        Self {
            function: FogFunction::Exp,
            source: FogSource::Depth,
            density: 1.0,
            start: 0.0,
            end: 1.0,
            color: [0.0; 4],
            index: 0.0,
        }
    }
}

impl FogState {
    pub(super) fn renderer_state(&self, is_rgba: bool) -> Fog {
        let Self { density, start, end, .. } = *self;
        Fog {
            mode: match self.function {
                FogFunction::Linear => FogMode::Linear { start, end },
                FogFunction::Exp => FogMode::Exp { density },
                FogFunction::Exp2 => FogMode::Exp2 { density },
            },
            color: if is_rgba { self.color } else { [self.index, 0.0, 0.0, 0.0] },
            from_coordinate: self.source == FogSource::Coordinate,
        }
    }
}

pub(crate) fn fog(ctx: &mut Context, pname: GLenum, params: Params) -> Result {
    let mut fog = ctx.fog;
    match pname {
        gl::FOG_MODE => fog.function = FogFunction::parse(params.token())?,
        gl::FOG_COORD_SRC => fog.source = FogSource::parse(params.token())?,
        gl::FOG_DENSITY => {
            ensure!(params.float() >= 0.0, InvalidValue("negative density"));
            fog.density = params.float();
        }
        gl::FOG_START => fog.start = params.float(),
        gl::FOG_END => fog.end = params.float(),
        gl::FOG_COLOR => fog.color = ctx.config.range().clamp_color(params.color()?),
        gl::FOG_INDEX => fog.index = params.float(),
        _ => return Err(Error::InvalidEnum(pname)),
    }
    change!(ctx.fog = fog, FRAGMENT);
    Ok(())
}
