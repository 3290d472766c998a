//! The tokens that name a texture or one of its faces, and each kind's limits.

use afterglow_render::{MAX_SIZE, TextureKind};

use crate::prelude::*;

const MAX_3D_SIZE: u32 = 2048;
const CUBE_FACES: u32 = 6;

pub(super) const KINDS: [TextureKind; 5] =
    [TextureKind::OneD, TextureKind::TwoD, TextureKind::ThreeD, TextureKind::Cube, TextureKind::Rectangle];

tokens! {
    TextureKind {
        TEXTURE_1D => OneD,
        TEXTURE_2D => TwoD,
        TEXTURE_3D => ThreeD,
        TEXTURE_CUBE_MAP => Cube,
        TEXTURE_RECTANGLE => Rectangle,
    }
}

/// The longest side of level 0, without its border.
pub(crate) fn max_size(kind: TextureKind) -> u32 {
    if kind == TextureKind::ThreeD { MAX_3D_SIZE } else { MAX_SIZE }
}

pub(super) fn last_level(kind: TextureKind) -> u32 {
    if kind == TextureKind::Rectangle { 0 } else { max_size(kind).ilog2() }
}

pub(super) fn faces(kind: TextureKind) -> u32 {
    if kind == TextureKind::Cube { CUBE_FACES } else { 1 }
}

/// The dimensions of one image.
pub(super) fn dimensions(kind: TextureKind) -> u8 {
    match kind {
        TextureKind::OneD => 1,
        TextureKind::TwoD | TextureKind::Cube | TextureKind::Rectangle => 2,
        TextureKind::ThreeD => 3,
    }
}

/// Which of a texture's images is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) face: u32,
    pub(crate) level: u32,
}

/// The `target` of a command that works on a single image.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ImageTarget {
    pub(crate) kind: TextureKind,
    face: u32,
    pub(super) proxy: bool,
}

impl ImageTarget {
    pub(super) fn parse_with_proxies(target: GLenum) -> Result<Self> {
        let (kind, face, proxy) = match target {
            gl::PROXY_TEXTURE_1D => (TextureKind::OneD, 0, true),
            gl::PROXY_TEXTURE_2D => (TextureKind::TwoD, 0, true),
            gl::PROXY_TEXTURE_3D => (TextureKind::ThreeD, 0, true),
            gl::PROXY_TEXTURE_CUBE_MAP => (TextureKind::Cube, 0, true),
            gl::PROXY_TEXTURE_RECTANGLE => (TextureKind::Rectangle, 0, true),
            gl::TEXTURE_CUBE_MAP_POSITIVE_X..=gl::TEXTURE_CUBE_MAP_NEGATIVE_Z => {
                (TextureKind::Cube, target - gl::TEXTURE_CUBE_MAP_POSITIVE_X, false)
            }
            gl::TEXTURE_CUBE_MAP => return Err(Error::InvalidEnum(target)),
            _ => (TextureKind::parse(target)?, 0, false),
        };
        Ok(Self { kind, face, proxy })
    }

    pub(crate) fn parse(target: GLenum) -> Result<Self> {
        Self::parse_with_proxies(target).ok().filter(|parsed| !parsed.proxy).ok_or(Error::InvalidEnum(target))
    }

    /// For a command whose name has `dimensions` in it.
    pub(super) fn parse_for(target: GLenum, dimensions: u8, allow_proxy: bool) -> Result<Self> {
        let parsed = Self::parse_with_proxies(target)?;
        ensure!(parsed.dimensions() == dimensions && (allow_proxy || !parsed.proxy), InvalidEnum(target));
        Ok(parsed)
    }

    pub(super) fn is_proxy(target: GLenum) -> bool {
        Self::parse_with_proxies(target).is_ok_and(|parsed| parsed.proxy)
    }

    pub(crate) fn dimensions(self) -> u8 {
        dimensions(self.kind)
    }

    pub(crate) fn place(self, level: i32) -> Result<Place> {
        let level = u32::try_from(level).ok().filter(|&level| level <= last_level(self.kind));
        Ok(Place { face: self.face, level: level.ok_or(Error::InvalidValue("no such mipmap level"))? })
    }
}
