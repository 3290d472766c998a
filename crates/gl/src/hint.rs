//! Hints. They are kept for queries; the renderer has one way to do each thing.

use crate::prelude::*;

const TARGETS: [GLenum; 7] = [
    gl::PERSPECTIVE_CORRECTION_HINT,
    gl::POINT_SMOOTH_HINT,
    gl::LINE_SMOOTH_HINT,
    gl::POLYGON_SMOOTH_HINT,
    gl::FOG_HINT,
    gl::GENERATE_MIPMAP_HINT,
    gl::TEXTURE_COMPRESSION_HINT,
];

tokens! {
    #[derive(Default)]
    pub(crate) enum Hint { #[default] DONT_CARE => DontCare, FASTEST => Fastest, NICEST => Nicest }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Hints([Hint; TARGETS.len()]);

fn position(target: GLenum) -> Option<usize> {
    TARGETS.iter().position(|&known| known == target)
}

impl Hints {
    pub(crate) fn get(&self, target: GLenum) -> Option<Hint> {
        Some(self.0[position(target)?])
    }
}

pub(crate) fn hint(ctx: &mut Context, target: GLenum, mode: GLenum) -> Result {
    ctx.hints.0[position(target).ok_or(Error::InvalidEnum(target))?] = Hint::parse(mode)?;
    Ok(())
}
