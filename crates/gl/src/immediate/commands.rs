//! The commands of sections 2.6, 2.7 and 2.10, and Material.
//!
//! A `fast_` function handles the usual case with no guard around it, so it must not panic, allocate or do
//! floating-point arithmetic. When it returns `None` it has changed nothing, and the general function runs.

use afterglow_render::{Attribute, MaterialProperty, Topology};

use super::Step;
use crate::lighting::material::{MaterialColor, material_attributes};
use crate::prelude::*;
use crate::raster::polygon::Faces;

pub(crate) fn begin(ctx: &mut Context, mode: GLenum) -> Result {
    ctx.with_parsed(Topology::parse(mode), |ctx, topology| ctx.submit(Step::Begin(topology)))
}

#[inline(always)]
pub(crate) fn fast_begin(ctx: &mut Context, mode: GLenum) -> Option<()> {
    if !ctx.dirty.is_empty() {
        return None;
    }
    ctx.immediate.begin(Topology::parse(mode).ok()?)
}

pub(crate) fn end(ctx: &mut Context) -> Result {
    ctx.submit(Step::End)
}

#[inline(always)]
pub(crate) fn fast_end(ctx: &mut Context) -> Option<()> {
    if ctx.immediate.closes_a_split_loop() { None } else { ctx.immediate.end() }
}

pub(crate) fn vertex(ctx: &mut Context, position: [f32; 4]) -> Result {
    ctx.submit(Step::Vertex(position))
}

#[inline(always)]
pub(crate) fn fast_vertex(ctx: &mut Context, position: [f32; 4]) -> Option<()> {
    ctx.immediate.push(position, &ctx.current)
}

#[inline(always)]
pub(crate) fn fast_attribute(ctx: &mut Context, attribute: Attribute, value: [f32; 4]) -> Option<()> {
    ctx.immediate.may_change(attribute).then(|| ctx.current[attribute] = value)
}

macro_rules! attribute_commands {
    ($($general:ident, $fast:ident => $attribute:expr;)+) => {$(
        pub(crate) fn $general(ctx: &mut Context, value: [f32; 4]) -> Result {
            ctx.submit(Step::Attribute($attribute, value))
        }

        #[inline(always)]
        pub(crate) fn $fast(ctx: &mut Context, value: [f32; 4]) -> Option<()> {
            fast_attribute(ctx, $attribute, value)
        }
    )+};
}

attribute_commands! {
    normal, fast_normal => Attribute::NORMAL;
    color, fast_color => Attribute::COLOR;
    secondary_color, fast_secondary_color => Attribute::SECONDARY_COLOR;
    index, fast_index => Attribute::COLOR_INDEX;
    fog_coord, fast_fog_coord => Attribute::FOG_COORD;
    tex_coord, fast_tex_coord => Attribute::tex_coord(0);
}

pub(crate) fn edge_flag(ctx: &mut Context, [flag, ..]: [f32; 4]) -> Result {
    ctx.submit(Step::Attribute(Attribute::EDGE_FLAG, [f32::from(flag != 0.0), 0.0, 0.0, 1.0]))
}

pub(crate) fn multi_tex_coord(ctx: &mut Context, texture: GLenum, value: [f32; 4]) -> Result {
    let attribute = parse_texture_unit(texture).map(Attribute::tex_coord);
    ctx.with_parsed(attribute, |ctx, attribute| ctx.submit(Step::Attribute(attribute, value)))
}

#[inline(always)]
pub(crate) fn fast_multi_tex_coord(ctx: &mut Context, texture: GLenum, value: [f32; 4]) -> Option<()> {
    fast_attribute(ctx, Attribute::tex_coord(parse_texture_unit(texture).ok()?), value)
}

#[inline]
pub(crate) fn material(ctx: &mut Context, face: GLenum, pname: GLenum, params: Params) -> Result {
    let parsed = Faces::parse(face).and_then(|faces| Ok((faces, parse_material(pname, params)?)));
    ctx.with_parsed(parsed, |ctx, (faces, (properties, value))| {
        material_attributes(faces, properties).try_for_each(|attribute| ctx.submit(Step::Attribute(attribute, value)))
    })
}

#[inline(always)]
fn parse_material(pname: GLenum, params: Params) -> Result<(&'static [MaterialProperty], [f32; 4])> {
    use MaterialProperty::*;
    Ok(match pname {
        gl::SHININESS => {
            ensure!((0.0..=128.0).contains(&params.float()), InvalidValue("the shininess is outside [0, 128]"));
            (&[Shininess], [params.float(), 0.0, 0.0, 1.0])
        }
        gl::COLOR_INDEXES => {
            let [ambient, diffuse, specular] = params.floats()?;
            (&[Indexes], [ambient, diffuse, specular, 1.0])
        }
        _ => (MaterialColor::parse(pname)?.properties(), params.color()?),
    })
}

pub(crate) fn rect(ctx: &mut Context, x1: f32, y1: f32, x2: f32, y2: f32) -> Result {
    let corners = [[x1, y1], [x2, y1], [x2, y2], [x1, y2]].map(|[x, y]| Step::Vertex([x, y, 0.0, 1.0]));
    ctx.submit_primitive(Topology::Polygon, |ctx| corners.into_iter().try_for_each(|corner| ctx.submit(corner)))
}

pub(crate) fn rect_corners(ctx: &mut Context, [x1, y1]: [f32; 2], [x2, y2]: [f32; 2]) -> Result {
    rect(ctx, x1, y1, x2, y2)
}
