//! What a draw is made of: vertex attributes, the arrays that hold them, and runs of primitives.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use crate::{MAX_TEXTURE_UNITS, Mesh};

/// One of a vertex's values. Each is four floats; missing components are 0, 0, 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Attribute(u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MaterialProperty {
    Emission,
    Ambient,
    Diffuse,
    Specular,
    Shininess,
    /// The ambient, diffuse and specular colour indices.
    Indexes,
}

impl Attribute {
    pub const POSITION: Self = Self(0);
    pub const NORMAL: Self = Self(1);
    pub const COLOR: Self = Self(2);
    pub const SECONDARY_COLOR: Self = Self(3);
    pub const FOG_COORD: Self = Self(4);
    pub const COLOR_INDEX: Self = Self(5);
    /// True unless it is zero.
    pub const EDGE_FLAG: Self = Self(6);
    const FIRST_MATERIAL: usize = 7 + MAX_TEXTURE_UNITS;
    pub const COUNT: usize = Self::FIRST_MATERIAL + 12;

    #[inline]
    pub const fn tex_coord(unit: usize) -> Self {
        assert!(unit < MAX_TEXTURE_UNITS);
        Self(7 + unit as u8)
    }

    #[inline]
    pub const fn material(back: bool, property: MaterialProperty) -> Self {
        Self(Self::FIRST_MATERIAL as u8 + back as u8 * 6 + property as u8)
    }

    /// Below [`Self::COUNT`].
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AttributeSet(u32);

impl AttributeSet {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self((1 << Attribute::COUNT) - 1);

    #[must_use]
    #[inline]
    pub const fn with(self, attribute: Attribute) -> Self {
        Self(self.0 | 1 << attribute.0)
    }

    #[must_use]
    #[inline]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub const fn contains(self, attribute: Attribute) -> bool {
        self.0 >> attribute.0 & 1 != 0
    }

    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Attribute> {
        crate::lanes::set_bits(self.0).map(|index| Attribute(index as u8))
    }
}

impl FromIterator<Attribute> for AttributeSet {
    fn from_iter<I: IntoIterator<Item = Attribute>>(attributes: I) -> Self {
        attributes.into_iter().fold(Self::EMPTY, Self::with)
    }
}

/// The value of every attribute that has no array.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Current(pub [[f32; 4]; Attribute::COUNT]);

impl Default for Current {
    fn default() -> Self {
        let mut current = Self([[0.0, 0.0, 0.0, 1.0]; Attribute::COUNT]);
        current[Attribute::NORMAL][2] = 1.0;
        current[Attribute::COLOR] = [1.0; 4];
        current[Attribute::COLOR_INDEX][0] = 1.0;
        current[Attribute::EDGE_FLAG][0] = 1.0;
        for back in [false, true] {
            current[Attribute::material(back, MaterialProperty::Ambient)] = [0.2, 0.2, 0.2, 1.0];
            current[Attribute::material(back, MaterialProperty::Diffuse)] = [0.8, 0.8, 0.8, 1.0];
            current[Attribute::material(back, MaterialProperty::Indexes)] = [0.0, 1.0, 1.0, 1.0];
        }
        current
    }
}

impl Index<Attribute> for Current {
    type Output = [f32; 4];

    #[inline]
    fn index(&self, attribute: Attribute) -> &[f32; 4] {
        &self.0[attribute.index()]
    }
}

impl IndexMut<Attribute> for Current {
    #[inline]
    fn index_mut(&mut self, attribute: Attribute) -> &mut [f32; 4] {
        &mut self.0[attribute.index()]
    }
}

/// Memory that a draw reads. It need not be aligned.
#[derive(Clone, Copy, Debug)]
pub enum Bytes<'a> {
    /// Copied, or read to the end, before the draw returns.
    Borrowed(&'a [u8]),
    /// Kept alive by queued work, so its owner must copy it or finish before writing to it.
    Shared { buffer: &'a Arc<Vec<u8>>, offset: usize },
}

impl<'a> Bytes<'a> {
    pub fn as_slice(&self) -> &'a [u8] {
        match *self {
            Self::Borrowed(bytes) => bytes,
            Self::Shared { buffer, offset } => buffer.get(offset..).unwrap_or_default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    F32,
    F64,
}

impl Scalar {
    pub const fn bytes(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::F64 => 8,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrayFormat {
    pub scalar: Scalar,
    /// From 1 to 4.
    pub components: u8,
    /// Maps integers to `[0, 1]` or `[-1, 1]`.
    pub normalized: bool,
    /// The true distance between vertices, in bytes.
    pub stride: usize,
}

impl ArrayFormat {
    pub const fn element_bytes(&self) -> usize {
        self.scalar.bytes() * self.components as usize
    }
}

/// An element that lies past the end of `data` reads as zeros.
#[derive(Clone, Copy, Debug)]
pub struct Array<'a> {
    pub attribute: Attribute,
    pub format: ArrayFormat,
    pub data: Bytes<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexType {
    U8,
    U16,
    U32,
}

impl IndexType {
    pub const fn bytes(self) -> usize {
        1 << self as usize
    }
}

/// A run ends where `data` does.
#[derive(Clone, Copy, Debug)]
pub struct Indices<'a> {
    pub kind: IndexType,
    pub data: Bytes<'a>,
}

/// In the order of OpenGL's tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topology {
    Points,
    Lines,
    LineLoop,
    LineStrip,
    Triangles,
    TriangleStrip,
    TriangleFan,
    Quads,
    QuadStrip,
    Polygon,
}

/// One Begin and End: `count` vertices, or indices, from `first`. An incomplete last primitive is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub topology: Topology,
    pub first: u32,
    pub count: u32,
}

/// Nothing is drawn unless there is a position array.
#[derive(Clone, Copy, Debug)]
pub struct Draw<'a> {
    pub arrays: &'a [Array<'a>],
    pub indices: Option<Indices<'a>>,
    pub runs: &'a [Run],
}

#[derive(Clone, Copy, Debug)]
pub enum Geometry<'a> {
    Arrays(Draw<'a>),
    Mesh(&'a Arc<Mesh>),
}
