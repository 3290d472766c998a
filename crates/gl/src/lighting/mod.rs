//! Lighting and the shading model (section 2.14).

pub(crate) mod light;
pub(crate) mod material;

use afterglow_render::{AttributeSet, Color, Light, Lighting, MAX_LIGHTS};

use self::material::ColorMaterial;
use crate::enable::Caps;
use crate::prelude::*;

tokens! { pub(crate) enum ShadeModel { FLAT => Flat, SMOOTH => Smooth } }
tokens! { pub(crate) enum ColorControl { SINGLE_COLOR => Single, SEPARATE_SPECULAR_COLOR => SeparateSpecular } }

/// The attribute group, but for the materials, which are vertex attributes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LightingState {
    pub lights: [Light; MAX_LIGHTS],
    pub ambient: Color,
    pub local_viewer: bool,
    pub two_sided: bool,
    pub color_control: ColorControl,
    pub color_material: ColorMaterial,
    pub shade_model: ShadeModel,
}

impl Default for LightingState {
    fn default() -> Self {
        Self {
            lights: std::array::from_fn(light::initial),
            ambient: [0.2, 0.2, 0.2, 1.0],
            local_viewer: false,
            two_sided: false,
            color_control: ColorControl::Single,
            color_material: ColorMaterial::default(),
            shade_model: ShadeModel::Smooth,
        }
    }
}

pub(crate) fn validate(ctx: &mut Context, dirty: Dirty) {
    if dirty.contains(Dirty::LIGHTING) {
        let lighting = ctx.is_on(Caps::LIGHTING).then(|| renderer_state(ctx));
        ctx.renderer.set_lighting(lighting.as_ref());
    }
}

fn renderer_state(ctx: &Context) -> Lighting {
    let state = &ctx.lighting;
    let tracks_color = ctx.is_on(Caps::COLOR_MATERIAL);
    Lighting {
        lights: std::array::from_fn(|index| ctx.is_on(Caps::LIGHT0.nth(index)).then_some(state.lights[index])),
        ambient: state.ambient,
        local_viewer: state.local_viewer,
        two_sided: state.two_sided,
        separate_specular: state.color_control == ColorControl::SeparateSpecular,
        color_material: if tracks_color { state.color_material.attributes() } else { AttributeSet::EMPTY },
    }
}

pub(crate) fn light_model(ctx: &mut Context, pname: GLenum, params: Params) -> Result {
    match pname {
        gl::LIGHT_MODEL_AMBIENT => change!(ctx.lighting.ambient = params.color()?, LIGHTING),
        gl::LIGHT_MODEL_LOCAL_VIEWER => change!(ctx.lighting.local_viewer = params.boolean(), LIGHTING),
        gl::LIGHT_MODEL_TWO_SIDE => change!(ctx.lighting.two_sided = params.boolean(), LIGHTING),
        gl::LIGHT_MODEL_COLOR_CONTROL => {
            change!(ctx.lighting.color_control = ColorControl::parse(params.token())?, LIGHTING);
        }
        _ => return Err(Error::InvalidEnum(pname)),
    }
    Ok(())
}

pub(crate) fn shade_model(ctx: &mut Context, mode: GLenum) -> Result {
    change!(ctx.lighting.shade_model = ShadeModel::parse(mode)?, RASTER);
    Ok(())
}
