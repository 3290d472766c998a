//! Materials that track the current colour (section 2.14.3), and material queries.
//!
//! The renderer puts each vertex's colour in place of the tracking materials, so `glColor` does nothing for them.
//! Their stored values are brought up to date only when they are read, or stop tracking.

use afterglow_render::{Attribute, AttributeSet, MaterialProperty};

use crate::enable::Caps;
use crate::prelude::*;
use crate::raster::polygon::Faces;

tokens! {
    pub(crate) enum MaterialColor {
        EMISSION => Emission,
        AMBIENT => Ambient,
        DIFFUSE => Diffuse,
        SPECULAR => Specular,
        AMBIENT_AND_DIFFUSE => AmbientAndDiffuse,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ColorMaterial {
    pub faces: Faces,
    pub tracked: MaterialColor,
}

impl Default for ColorMaterial {
    fn default() -> Self {
        Self { faces: Faces::Both, tracked: MaterialColor::AmbientAndDiffuse }
    }
}

impl MaterialColor {
    pub(crate) fn properties(self) -> &'static [MaterialProperty] {
        match self {
            Self::Emission => &[MaterialProperty::Emission],
            Self::Ambient => &[MaterialProperty::Ambient],
            Self::Diffuse => &[MaterialProperty::Diffuse],
            Self::Specular => &[MaterialProperty::Specular],
            Self::AmbientAndDiffuse => &[MaterialProperty::Ambient, MaterialProperty::Diffuse],
        }
    }
}

pub(crate) fn material_attributes(faces: Faces, properties: &[MaterialProperty]) -> impl Iterator<Item = Attribute> {
    let sides = [false, true].into_iter().filter(move |&back| faces.sides()[usize::from(back)]);
    sides.flat_map(|back| properties.iter().map(move |&property| Attribute::material(back, property)))
}

impl ColorMaterial {
    pub(super) fn attributes(self) -> AttributeSet {
        material_attributes(self.faces, self.tracked.properties()).collect()
    }
}

impl Context {
    /// Gives the tracking materials the current colour. Pending vertices must have been flushed.
    pub(crate) fn settle_color_material(&mut self) {
        if self.is_on(Caps::COLOR_MATERIAL) {
            for attribute in self.lighting.color_material.attributes().iter() {
                self.current[attribute] = self.current[Attribute::COLOR];
            }
        }
    }
}

pub(crate) fn color_material(ctx: &mut Context, face: GLenum, mode: GLenum) -> Result {
    let color_material = ColorMaterial { faces: Faces::parse(face)?, tracked: MaterialColor::parse(mode)? };
    if color_material != ctx.lighting.color_material {
        ctx.flush_vertices();
        ctx.settle_color_material();
        ctx.lighting.color_material = color_material;
        ctx.dirty |= Dirty::LIGHTING;
    }
    Ok(())
}

pub(crate) fn get_material(ctx: &mut Context, face: GLenum, pname: GLenum) -> Result<Values> {
    ensure!(matches!(face, gl::FRONT | gl::BACK), InvalidEnum(face));
    ctx.settle_color_material();
    let value = |property| ctx.current[Attribute::material(face == gl::BACK, property)];
    Ok(match pname {
        gl::EMISSION => Values::normalized(value(MaterialProperty::Emission)),
        gl::AMBIENT => Values::normalized(value(MaterialProperty::Ambient)),
        gl::DIFFUSE => Values::normalized(value(MaterialProperty::Diffuse)),
        gl::SPECULAR => Values::normalized(value(MaterialProperty::Specular)),
        gl::SHININESS => Values::float(value(MaterialProperty::Shininess)[0]),
        gl::COLOR_INDEXES => Values::floats(value(MaterialProperty::Indexes).into_iter().take(3)),
        _ => return Err(Error::InvalidEnum(pname)),
    })
}
