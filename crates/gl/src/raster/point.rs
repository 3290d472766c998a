//! Point size, its attenuation, and sprites (section 3.3).

use afterglow_render::{PointState, Sprite};

use super::supported_width;
use crate::enable::Caps;
use crate::prelude::*;

tokens! { pub(crate) enum SpriteOrigin { UPPER_LEFT => UpperLeft, LOWER_LEFT => LowerLeft } }

/// The attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Point {
    pub size: f32,
    pub min_size: f32,
    pub max_size: f32,
    pub fade_threshold: f32,
    pub attenuation: [f32; 3],
    /// A bit for each texture unit with `COORD_REPLACE`.
    pub replaced_units: u8,
    pub sprite_origin: SpriteOrigin,
}

impl Default for Point {
    fn default() -> Self {
        let PointState { size, min_size, max_size, fade_threshold, attenuation, .. } = PointState::default();
        let sprite_origin = SpriteOrigin::UpperLeft;
        Self { size, min_size, max_size, fade_threshold, attenuation, replaced_units: 0, sprite_origin }
    }
}

pub(super) fn renderer_state(ctx: &Context) -> PointState {
    let point = &ctx.point;
    let origin_lower_left = point.sprite_origin == SpriteOrigin::LowerLeft;
    PointState {
        size: point.size.min(f32::MAX),
        min_size: supported_width(point.min_size),
        max_size: supported_width(point.max_size),
        fade_threshold: point.fade_threshold,
        attenuation: point.attenuation,
        smooth: ctx.is_on(Caps::POINT_SMOOTH),
        sprite: ctx
            .is_on(Caps::POINT_SPRITE)
            .then_some(Sprite { replaced_units: point.replaced_units, origin_lower_left }),
    }
}

impl Context {
    pub(crate) fn set_coord_replace(&mut self, unit: usize, replace: bool) {
        let others = self.point.replaced_units & !(1 << unit);
        change!(self.point.replaced_units = others | u8::from(replace) << unit, RASTER);
    }
}

pub(crate) fn point_size(ctx: &mut Context, size: f32) -> Result {
    ensure!(size > 0.0, InvalidValue("the size is not positive"));
    change!(ctx.point.size = size, RASTER);
    Ok(())
}

pub(crate) fn point_parameter(ctx: &mut Context, pname: GLenum, params: Params) -> Result {
    let size = || Some(params.float()).filter(|&size| size >= 0.0).ok_or(Error::InvalidValue("negative size"));
    match pname {
        gl::POINT_SIZE_MIN => change!(ctx.point.min_size = size()?, RASTER),
        gl::POINT_SIZE_MAX => change!(ctx.point.max_size = size()?, RASTER),
        gl::POINT_FADE_THRESHOLD_SIZE => change!(ctx.point.fade_threshold = size()?, RASTER),
        gl::POINT_DISTANCE_ATTENUATION => change!(ctx.point.attenuation = params.floats::<3>()?, RASTER),
        gl::POINT_SPRITE_COORD_ORIGIN => {
            change!(ctx.point.sprite_origin = SpriteOrigin::parse(params.token())?, RASTER);
        }
        _ => return Err(Error::InvalidEnum(pname)),
    }
    Ok(())
}
