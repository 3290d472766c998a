//! `glTexParameter` and `glGetTexParameter`.

use afterglow_pixel::{BaseFormat, ColorRange};
use afterglow_render::{Compare, Filter, MAX_ANISOTROPY, Sampler, Shadow, TextureKind, Wrap};

use super::object::TextureObject;
use crate::prelude::*;

/// What `SGIX_texture_scale_bias` clamps a scale or a bias to.
pub(super) const SCALE_BIAS_RANGE: ColorRange = ColorRange { min: -65504.0, max: 65504.0 };

const MIN_FILTERS: [(GLenum, Filter, Option<Filter>); 6] = [
    (gl::NEAREST, Filter::Nearest, None),
    (gl::LINEAR, Filter::Linear, None),
    (gl::NEAREST_MIPMAP_NEAREST, Filter::Nearest, Some(Filter::Nearest)),
    (gl::LINEAR_MIPMAP_NEAREST, Filter::Linear, Some(Filter::Nearest)),
    (gl::NEAREST_MIPMAP_LINEAR, Filter::Nearest, Some(Filter::Linear)),
    (gl::LINEAR_MIPMAP_LINEAR, Filter::Linear, Some(Filter::Linear)),
];

tokens! { Filter { NEAREST => Nearest, LINEAR => Linear } }

tokens! {
    Wrap {
        REPEAT => Repeat,
        MIRRORED_REPEAT => MirroredRepeat,
        CLAMP => Clamp,
        CLAMP_TO_EDGE => ClampToEdge,
        CLAMP_TO_BORDER => ClampToBorder,
    }
}

const DEPTH_MODES: [(GLenum, BaseFormat); 3] =
    [(gl::LUMINANCE, BaseFormat::Luminance), (gl::INTENSITY, BaseFormat::Intensity), (gl::ALPHA, BaseFormat::Alpha)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Parameters {
    /// As the program set it, and without `shadow`.
    pub(super) sampler: Sampler,
    pub(super) base_level: u32,
    pub(super) max_level: u32,
    pub(super) generate_mipmap: bool,
    pub(super) depth_mode: BaseFormat,
    compares: bool,
    shadow: Shadow,
    priority: f32,
}

/// A level of detail that is safe to compute with: NaN becomes 0, and infinities become finite.
pub(super) fn finite_lod(lod: f32) -> f32 {
    if lod.is_nan() { 0.0 } else { lod.clamp(-1e6, 1e6) }
}

impl Parameters {
    pub(super) fn new(kind: TextureKind) -> Self {
        let (minify, mipmap, wrap) = match kind {
            TextureKind::Rectangle => (Filter::Linear, None, Wrap::ClampToEdge),
            _ => (Filter::Nearest, Some(Filter::Linear), Wrap::Repeat),
        };
        Self {
            sampler: Sampler {
                magnify: Filter::Linear,
                minify,
                mipmap,
                wrap: [wrap; 3],
                border_color: [0.0; 4],
                lod_range: [-1000.0, 1000.0],
                lod_bias: 0.0,
                max_anisotropy: 1.0,
                shadow: None,
                scale: [1.0; 4],
                bias: [0.0; 4],
            },
            base_level: 0,
            max_level: 1000,
            generate_mipmap: false,
            depth_mode: BaseFormat::Luminance,
            compares: false,
            shadow: Shadow { compare: Compare::LessOrEqual, fail_value: 0.0 },
            priority: 1.0,
        }
    }

    /// The sampler as the renderer takes it.
    pub(super) fn sampler(&self, can_compare: bool) -> Sampler {
        Sampler {
            lod_range: self.sampler.lod_range.map(finite_lod),
            lod_bias: finite_lod(self.sampler.lod_bias),
            shadow: (can_compare && self.compares).then_some(self.shadow),
            ..self.sampler
        }
    }

    pub(super) fn set_priority(&mut self, priority: f32) {
        self.priority = ColorRange::UNIT.clamp(priority);
    }

    fn set(&mut self, kind: TextureKind, range: ColorRange, pname: GLenum, params: Params) -> Result {
        let (sampler, rectangle) = (&mut self.sampler, kind == TextureKind::Rectangle);
        let refused = || Error::InvalidEnum(params.token());
        let wrap = || match Wrap::parse(params.token())? {
            Wrap::Repeat | Wrap::MirroredRepeat if rectangle => Err(refused()),
            wrap => Ok(wrap),
        };
        let level = || u32::try_from(params.int()).map_err(|_| Error::InvalidValue("negative level"));
        match pname {
            gl::TEXTURE_MAG_FILTER => sampler.magnify = Filter::parse(params.token())?,
            gl::TEXTURE_MIN_FILTER => {
                let filter = MIN_FILTERS.into_iter().find(|filter| filter.0 == params.token());
                let filter = filter.filter(|(.., mipmap)| !rectangle || mipmap.is_none());
                (_, sampler.minify, sampler.mipmap) = filter.ok_or_else(refused)?;
            }
            gl::TEXTURE_WRAP_S => sampler.wrap[0] = wrap()?,
            gl::TEXTURE_WRAP_T => sampler.wrap[1] = wrap()?,
            gl::TEXTURE_WRAP_R => sampler.wrap[2] = wrap()?,
            gl::TEXTURE_BORDER_COLOR => sampler.border_color = range.clamp_color(params.color()?),
            gl::TEXTURE_MIN_LOD => sampler.lod_range[0] = params.float(),
            gl::TEXTURE_MAX_LOD => sampler.lod_range[1] = params.float(),
            gl::TEXTURE_LOD_BIAS => sampler.lod_bias = params.float(),
            gl::TEXTURE_MAX_ANISOTROPY_EXT => {
                ensure!(params.float() >= 1.0, InvalidValue("anisotropy below 1"));
                sampler.max_anisotropy = params.float().min(MAX_ANISOTROPY);
            }
            gl::POST_TEXTURE_FILTER_SCALE_SGIX => sampler.scale = SCALE_BIAS_RANGE.clamp_color(params.floats()?),
            gl::POST_TEXTURE_FILTER_BIAS_SGIX => sampler.bias = SCALE_BIAS_RANGE.clamp_color(params.floats()?),
            gl::TEXTURE_BASE_LEVEL => {
                self.base_level = level()?;
                ensure!(!rectangle || self.base_level == 0, InvalidOperation("a rectangle has one level"));
            }
            gl::TEXTURE_MAX_LEVEL => self.max_level = level()?,
            gl::TEXTURE_PRIORITY => self.set_priority(params.float()),
            gl::GENERATE_MIPMAP => self.generate_mipmap = params.boolean(),
            gl::DEPTH_TEXTURE_MODE => {
                self.depth_mode = DEPTH_MODES.iter().find(|mode| mode.0 == params.token()).ok_or_else(refused)?.1;
            }
            gl::TEXTURE_COMPARE_MODE => {
                ensure!(matches!(params.token(), gl::NONE | gl::COMPARE_R_TO_TEXTURE), InvalidEnum(params.token()));
                self.compares = params.token() != gl::NONE;
            }
            gl::TEXTURE_COMPARE_SGIX => self.compares = params.boolean(),
            gl::TEXTURE_COMPARE_FUNC => self.shadow.compare = Compare::parse(params.token())?,
            gl::TEXTURE_COMPARE_OPERATOR_SGIX => {
                self.shadow.compare = match params.token() {
                    gl::TEXTURE_LEQUAL_R_SGIX => Compare::LessOrEqual,
                    gl::TEXTURE_GEQUAL_R_SGIX => Compare::GreaterOrEqual,
                    _ => return Err(refused()),
                };
            }
            gl::TEXTURE_COMPARE_FAIL_VALUE_ARB => self.shadow.fail_value = ColorRange::UNIT.clamp(params.float()),
            _ => return Err(Error::InvalidEnum(pname)),
        }
        Ok(())
    }

    fn get(&self, pname: GLenum) -> Result<Values> {
        let sampler = &self.sampler;
        Ok(match pname {
            gl::TEXTURE_MAG_FILTER => Values::token(sampler.magnify.token()),
            gl::TEXTURE_MIN_FILTER => {
                let current = MIN_FILTERS.iter().filter(|row| (row.1, row.2) == (sampler.minify, sampler.mipmap));
                Values::tokens(current.map(|row| row.0))
            }
            gl::TEXTURE_WRAP_S => Values::token(sampler.wrap[0].token()),
            gl::TEXTURE_WRAP_T => Values::token(sampler.wrap[1].token()),
            gl::TEXTURE_WRAP_R => Values::token(sampler.wrap[2].token()),
            gl::TEXTURE_BORDER_COLOR => Values::normalized(sampler.border_color),
            gl::TEXTURE_MIN_LOD => Values::float(sampler.lod_range[0]),
            gl::TEXTURE_MAX_LOD => Values::float(sampler.lod_range[1]),
            gl::TEXTURE_LOD_BIAS => Values::float(sampler.lod_bias),
            gl::TEXTURE_MAX_ANISOTROPY_EXT => Values::float(sampler.max_anisotropy),
            gl::POST_TEXTURE_FILTER_SCALE_SGIX => Values::floats(sampler.scale),
            gl::POST_TEXTURE_FILTER_BIAS_SGIX => Values::floats(sampler.bias),
            gl::TEXTURE_BASE_LEVEL => Values::int(self.base_level as i32),
            gl::TEXTURE_MAX_LEVEL => Values::int(self.max_level as i32),
            gl::TEXTURE_PRIORITY => Values::float(self.priority),
            gl::TEXTURE_RESIDENT => Values::boolean(true),
            gl::GENERATE_MIPMAP => Values::boolean(self.generate_mipmap),
            gl::DEPTH_TEXTURE_MODE => {
                Values::tokens(DEPTH_MODES.iter().filter(|mode| mode.1 == self.depth_mode).map(|mode| mode.0))
            }
            gl::TEXTURE_COMPARE_MODE => Values::token(if self.compares { gl::COMPARE_R_TO_TEXTURE } else { gl::NONE }),
            gl::TEXTURE_COMPARE_SGIX => Values::boolean(self.compares),
            gl::TEXTURE_COMPARE_FUNC => Values::token(self.shadow.compare.token()),
            gl::TEXTURE_COMPARE_OPERATOR_SGIX => Values::token(match self.shadow.compare {
                Compare::GreaterOrEqual => gl::TEXTURE_GEQUAL_R_SGIX,
                _ => gl::TEXTURE_LEQUAL_R_SGIX,
            }),
            gl::TEXTURE_COMPARE_FAIL_VALUE_ARB => Values::float(self.shadow.fail_value),
            _ => return Err(Error::InvalidEnum(pname)),
        })
    }
}

impl Context {
    /// Programs set the same parameters before every draw, so that must not cost a snapshot.
    pub(super) fn set_texture_parameters(&mut self, object: &TextureObject, parameters: Parameters) {
        if object.lock().parameters != parameters {
            self.flush_vertices();
            let mut texture = object.lock();
            (texture.parameters, texture.snapshot) = (parameters, None);
            self.texture_object_changed();
        }
    }
}

pub(crate) fn tex_parameter(ctx: &mut Context, target: GLenum, pname: GLenum, params: Params) -> Result {
    let object = ctx.textures.bound(TextureKind::parse(target)?).clone();
    let mut parameters = object.lock().parameters;
    parameters.set(object.kind, ctx.config.range(), pname, params)?;
    ctx.set_texture_parameters(&object, parameters);
    Ok(())
}

pub(crate) fn get_tex_parameter(ctx: &mut Context, target: GLenum, pname: GLenum) -> Result<Values> {
    ctx.textures.bound(TextureKind::parse(target)?).lock().parameters.get(pname)
}
