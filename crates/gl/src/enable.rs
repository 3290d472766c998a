//! Enable, Disable and IsEnabled: one bit for each capability, and one table.

use afterglow_render::MAX_TEXTURE_UNITS;

use crate::prelude::*;

/// Declares a set of capabilities. A row is an attribute group, what a change makes dirty, and the capabilities.
macro_rules! capabilities {
    ($set:ident($bits:ty) { $($group:ident, $dirty:expr => $($name:ident $(= $token:ident)?),+;)+ }) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub(crate) struct $set($bits);

        const _: () = {
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Bit { $($($name),+),+ }

            impl $set {
                $($(pub(crate) const $name: Self = Self(1 << Bit::$name as u32);)+)+

                #[inline]
                pub(crate) fn contains(self, other: Self) -> bool {
                    self.0 & other.0 == other.0
                }

                #[inline]
                fn find(token: GLenum) -> Option<(Self, Dirty)> {
                    match token {
                        $($(capabilities!(@token $name $($token)?) => Some((Self::$name, $dirty)),)+)+
                        _ => None,
                    }
                }

                /// Takes from `saved` the capabilities of the attribute groups in `mask`.
                fn restore(&mut self, saved: Self, mask: u32) -> Dirty {
                    let mut dirty = Dirty::empty();
                    $(
                        let changed = (self.0 ^ saved.0) & ($(Self::$name.0)|+);
                        if changed != 0 && mask & (gl::$group | gl::ENABLE_BIT) != 0 {
                            self.0 ^= changed;
                            dirty |= $dirty;
                        }
                    )+
                    dirty
                }
            }
        };
    };
    (@token $name:ident) => { gl::$name };
    (@token $name:ident $token:ident) => { gl::$token };
}

capabilities! {
    Caps(u128) {
        TRANSFORM_BIT, Dirty::RASTER =>
            NORMALIZE, RESCALE_NORMAL, CLIP_PLANE0, CLIP_PLANE1, CLIP_PLANE2, CLIP_PLANE3, CLIP_PLANE4, CLIP_PLANE5;
        LIGHTING_BIT, Dirty::LIGHTING =>
            LIGHTING, COLOR_MATERIAL, LIGHT0, LIGHT1, LIGHT2, LIGHT3, LIGHT4, LIGHT5, LIGHT6, LIGHT7;
        POINT_BIT, Dirty::RASTER => POINT_SMOOTH, POINT_SPRITE;
        LINE_BIT, Dirty::RASTER => LINE_SMOOTH, LINE_STIPPLE;
        POLYGON_BIT, Dirty::RASTER =>
            CULL_FACE, POLYGON_SMOOTH, POLYGON_STIPPLE, POLYGON_OFFSET_POINT, POLYGON_OFFSET_LINE, POLYGON_OFFSET_FILL;
        MULTISAMPLE_BIT, Dirty::RASTER.union(Dirty::FRAGMENT) =>
            MULTISAMPLE, SAMPLE_ALPHA_TO_COVERAGE, SAMPLE_ALPHA_TO_ONE, SAMPLE_COVERAGE;
        FOG_BIT, Dirty::FRAGMENT => FOG, COLOR_SUM;
        SCISSOR_BIT, Dirty::FRAGMENT => SCISSOR_TEST;
        STENCIL_BUFFER_BIT, Dirty::FRAGMENT => STENCIL_TEST, STENCIL_TEST_TWO_SIDE = STENCIL_TEST_TWO_SIDE_EXT;
        DEPTH_BUFFER_BIT, Dirty::FRAGMENT => DEPTH_TEST;
        COLOR_BUFFER_BIT, Dirty::FRAGMENT => ALPHA_TEST, BLEND, INDEX_LOGIC_OP, COLOR_LOGIC_OP;
        COLOR_BUFFER_BIT, Dirty::empty() => DITHER;
        TEXTURE_BIT, Dirty::TEXTURES => SHARED_TEXTURE_PALETTE = SHARED_TEXTURE_PALETTE_EXT;
        PIXEL_MODE_BIT, Dirty::empty() =>
            COLOR_TABLE, POST_CONVOLUTION_COLOR_TABLE, POST_COLOR_MATRIX_COLOR_TABLE,
            CONVOLUTION_1D, CONVOLUTION_2D, SEPARABLE_2D, HISTOGRAM, MINMAX;
        EVAL_BIT, Dirty::empty() =>
            AUTO_NORMAL,
            MAP1_COLOR_4, MAP1_INDEX, MAP1_NORMAL, MAP1_TEXTURE_COORD_1, MAP1_TEXTURE_COORD_2, MAP1_TEXTURE_COORD_3,
            MAP1_TEXTURE_COORD_4, MAP1_VERTEX_3, MAP1_VERTEX_4,
            MAP2_COLOR_4, MAP2_INDEX, MAP2_NORMAL, MAP2_TEXTURE_COORD_1, MAP2_TEXTURE_COORD_2, MAP2_TEXTURE_COORD_3,
            MAP2_TEXTURE_COORD_4, MAP2_VERTEX_3, MAP2_VERTEX_4;
    }
}

capabilities! {
    UnitCaps(u16) {
        TEXTURE_BIT, Dirty::TEXTURES =>
            TEXTURE_1D, TEXTURE_2D, TEXTURE_3D, CUBE_MAP = TEXTURE_CUBE_MAP, RECTANGLE = TEXTURE_RECTANGLE,
            TEXTURE_COLOR_TABLE = TEXTURE_COLOR_TABLE_SGI;
        TEXTURE_BIT, Dirty::TEX_COORDS =>
            GEN_S = TEXTURE_GEN_S, GEN_T = TEXTURE_GEN_T, GEN_R = TEXTURE_GEN_R, GEN_Q = TEXTURE_GEN_Q;
    }
}

impl Caps {
    /// The capability that comes `offset` places later in the table, as `LIGHT3` does after `LIGHT0`.
    pub(crate) fn nth(self, offset: usize) -> Self {
        Self(self.0 << offset)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Enables {
    pub global: Caps,
    pub units: [UnitCaps; MAX_TEXTURE_UNITS],
}

impl Default for Enables {
    fn default() -> Self {
        Self { global: Caps(Caps::DITHER.0 | Caps::MULTISAMPLE.0), units: Default::default() }
    }
}

impl Context {
    #[inline]
    pub(crate) fn is_on(&self, capability: Caps) -> bool {
        self.enables.global.contains(capability)
    }

    /// Takes from `saved` the capabilities of the attribute groups in `mask`.
    pub(crate) fn restore_enables(&mut self, saved: &Enables, mask: u32) {
        self.dirty |= self.enables.global.restore(saved.global, mask);
        for (unit, &saved) in self.enables.units.iter_mut().zip(&saved.units) {
            self.dirty |= unit.restore(saved, mask);
        }
    }

    /// `None` unless the token names a capability of the server.
    pub(crate) fn capability(&self, token: GLenum) -> Option<bool> {
        match Caps::find(token) {
            Some((capability, _)) => Some(self.is_on(capability)),
            None => Some(self.enables.units[self.textures.active].contains(UnitCaps::find(token)?.0)),
        }
    }
}

fn set_enabled(ctx: &mut Context, token: GLenum, enabled: bool) -> Result {
    if let Some((capability, dirty)) = Caps::find(token) {
        if ctx.is_on(capability) != enabled {
            ctx.flush_vertices();
            if capability == Caps::COLOR_MATERIAL {
                ctx.settle_color_material();
            }
            ctx.enables.global.0 ^= capability.0;
            ctx.dirty |= dirty;
        }
    } else if let Some((capability, dirty)) = UnitCaps::find(token) {
        let unit = ctx.textures.active;
        if ctx.enables.units[unit].contains(capability) != enabled {
            ctx.flush_vertices();
            ctx.enables.units[unit].0 ^= capability.0;
            ctx.dirty |= dirty;
        }
    } else {
        // EXT_vertex_array enables its arrays this way.
        return crate::arrays::set_enabled(ctx, token, enabled);
    }
    Ok(())
}

pub(crate) fn enable(ctx: &mut Context, token: GLenum) -> Result {
    set_enabled(ctx, token, true)
}

pub(crate) fn disable(ctx: &mut Context, token: GLenum) -> Result {
    set_enabled(ctx, token, false)
}

pub(crate) fn is_enabled(ctx: &mut Context, token: GLenum) -> Result<bool> {
    ctx.capability(token).or_else(|| crate::arrays::query::is_enabled(ctx, token)).ok_or(Error::InvalidEnum(token))
}
