//! The parameters of each light source (table 2.10).

use afterglow_render::{Light, MAX_LIGHTS};
use glam::{Vec3, Vec4};

use crate::prelude::*;

const NO_SPOTLIGHT: f32 = 180.0;

pub(super) fn initial(index: usize) -> Light {
    const BLACK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
    let color = if index == 0 { [1.0; 4] } else { BLACK };
    Light {
        ambient: BLACK,
        diffuse: color,
        specular: color,
        position: [0.0, 0.0, 1.0, 0.0],
        spot_direction: [0.0, 0.0, -1.0],
        spot_exponent: 0.0,
        spot_cutoff: NO_SPOTLIGHT,
        attenuation: [1.0, 0.0, 0.0],
    }
}

pub(crate) fn light(ctx: &mut Context, name: GLenum, pname: GLenum, params: Params) -> Result {
    let index = token_index(name, gl::LIGHT0, MAX_LIGHTS)?;
    let modelview = &ctx.matrices.modelview.top;
    let mut light = ctx.lighting.lights[index];
    let value = params.float();
    match pname {
        gl::AMBIENT => light.ambient = params.color()?,
        gl::DIFFUSE => light.diffuse = params.color()?,
        gl::SPECULAR => light.specular = params.color()?,
        gl::POSITION => light.position = (*modelview * Vec4::from(params.floats::<4>()?)).to_array(),
        gl::SPOT_DIRECTION => {
            light.spot_direction = modelview.transform_vector3(Vec3::from(params.floats::<3>()?)).to_array();
        }
        gl::SPOT_EXPONENT => {
            ensure!((0.0..=128.0).contains(&value), InvalidValue("the exponent is outside [0, 128]"));
            light.spot_exponent = value;
        }
        gl::SPOT_CUTOFF => {
            ensure!((0.0..=90.0).contains(&value) || value == NO_SPOTLIGHT, InvalidValue("not in [0, 90] or 180"));
            light.spot_cutoff = value;
        }
        gl::CONSTANT_ATTENUATION..=gl::QUADRATIC_ATTENUATION => {
            ensure!(value >= 0.0, InvalidValue("negative attenuation"));
            light.attenuation[(pname - gl::CONSTANT_ATTENUATION) as usize] = value;
        }
        _ => return Err(Error::InvalidEnum(pname)),
    }
    change!(ctx.lighting.lights[index] = light, LIGHTING);
    Ok(())
}

pub(crate) fn get_light(ctx: &mut Context, name: GLenum, pname: GLenum) -> Result<Values> {
    let light = &ctx.lighting.lights[token_index(name, gl::LIGHT0, MAX_LIGHTS)?];
    Ok(match pname {
        gl::AMBIENT => Values::normalized(light.ambient),
        gl::DIFFUSE => Values::normalized(light.diffuse),
        gl::SPECULAR => Values::normalized(light.specular),
        gl::POSITION => Values::floats(light.position),
        gl::SPOT_DIRECTION => Values::floats(light.spot_direction),
        gl::SPOT_EXPONENT => Values::float(light.spot_exponent),
        gl::SPOT_CUTOFF => Values::float(light.spot_cutoff),
        gl::CONSTANT_ATTENUATION..=gl::QUADRATIC_ATTENUATION => {
            Values::float(light.attenuation[(pname - gl::CONSTANT_ATTENUATION) as usize])
        }
        _ => return Err(Error::InvalidEnum(pname)),
    })
}
