//! The table of formats and types.

/// What a pixel's elements mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    ColorIndex,
    StencilIndex,
    DepthComponent,
    DepthStencil,
    Red,
    Green,
    Blue,
    Alpha,
    Rgb,
    Bgr,
    Rgba,
    Bgra,
    Abgr,
    Luminance,
    LuminanceAlpha,
}

/// The kinds of pixel, each of which takes its own way through the transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Color,
    ColorIndex,
    Stencil,
    Depth,
    DepthStencil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    Red,
    Green,
    Blue,
    Alpha,
    Luminance,
    Depth,
    Index,
}

impl Format {
    const fn row(self) -> (Group, &'static [Element]) {
        use Element::*;
        match self {
            Self::ColorIndex => (Group::ColorIndex, &[Index]),
            Self::StencilIndex => (Group::Stencil, &[Index]),
            Self::DepthComponent => (Group::Depth, &[Depth]),
            Self::DepthStencil => (Group::DepthStencil, &[Depth, Index]),
            Self::Red => (Group::Color, &[Red]),
            Self::Green => (Group::Color, &[Green]),
            Self::Blue => (Group::Color, &[Blue]),
            Self::Alpha => (Group::Color, &[Alpha]),
            Self::Rgb => (Group::Color, &[Red, Green, Blue]),
            Self::Bgr => (Group::Color, &[Blue, Green, Red]),
            Self::Rgba => (Group::Color, &[Red, Green, Blue, Alpha]),
            Self::Bgra => (Group::Color, &[Blue, Green, Red, Alpha]),
            Self::Abgr => (Group::Color, &[Alpha, Blue, Green, Red]),
            Self::Luminance => (Group::Color, &[Luminance]),
            Self::LuminanceAlpha => (Group::Color, &[Luminance, Alpha]),
        }
    }

    pub const fn group(self) -> Group {
        self.row().0
    }

    pub(crate) const fn elements(self) -> &'static [Element] {
        self.row().1
    }
}

/// How a pixel's elements are stored. Packed types are named by their fields, from the highest bit down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Bitmap,
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    F32,
    Packed332,
    Packed233Rev,
    Packed565,
    Packed565Rev,
    Packed4444,
    Packed4444Rev,
    Packed5551,
    Packed1555Rev,
    Packed8888,
    Packed8888Rev,
    Packed1010102,
    Packed2101010Rev,
    Packed248,
    /// A float, and then a word of which the lowest 8 bits are used.
    F32And8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy)]
enum Packing {
    /// Each element is a unit of its own.
    Plain(Number),
    /// All elements share one unit, the first in the highest bits. These are their widths.
    Down(&'static [u32]),
    /// The same, with the first in the lowest bits.
    Up(&'static [u32]),
    /// A floating-point depth in one unit, and a stencil index in the next.
    DepthThenStencil,
}

impl Type {
    /// The bits in a unit, which is what byte swapping acts on, and what a unit holds.
    const fn row(self) -> (u32, Packing) {
        use {Number::*, Packing::*};
        match self {
            Self::Bitmap => (1, Plain(Unsigned)),
            Self::U8 => (8, Plain(Unsigned)),
            Self::I8 => (8, Plain(Signed)),
            Self::U16 => (16, Plain(Unsigned)),
            Self::I16 => (16, Plain(Signed)),
            Self::U32 => (32, Plain(Unsigned)),
            Self::I32 => (32, Plain(Signed)),
            Self::F32 => (32, Plain(Float)),
            Self::Packed332 => (8, Down(&[3, 3, 2])),
            Self::Packed233Rev => (8, Up(&[3, 3, 2])),
            Self::Packed565 => (16, Down(&[5, 6, 5])),
            Self::Packed565Rev => (16, Up(&[5, 6, 5])),
            Self::Packed4444 => (16, Down(&[4, 4, 4, 4])),
            Self::Packed4444Rev => (16, Up(&[4, 4, 4, 4])),
            Self::Packed5551 => (16, Down(&[5, 5, 5, 1])),
            Self::Packed1555Rev => (16, Up(&[5, 5, 5, 1])),
            Self::Packed8888 => (32, Down(&[8, 8, 8, 8])),
            Self::Packed8888Rev => (32, Up(&[8, 8, 8, 8])),
            Self::Packed1010102 => (32, Down(&[10, 10, 10, 2])),
            Self::Packed2101010Rev => (32, Up(&[10, 10, 10, 2])),
            Self::Packed248 => (32, Down(&[24, 8])),
            Self::F32And8 => (32, DepthThenStencil),
        }
    }

    /// The size of the C type that holds an element or a packed pixel.
    pub const fn unit_bytes(self) -> usize {
        self.row().0.div_ceil(8) as usize
    }

    pub const fn is_packed(self) -> bool {
        !matches!(self.row().1, Packing::Plain(_))
    }

    /// Of every element but a stencil index that comes with a depth, which is unsigned.
    pub(crate) const fn number(self) -> Number {
        match self.row().1 {
            Packing::Plain(number) => number,
            Packing::Down(_) | Packing::Up(_) => Number::Unsigned,
            Packing::DepthThenStencil => Number::Float,
        }
    }
}

/// Where an element lies: `bits` bits from `shift` up, in one of its pixel's units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Field {
    pub unit: usize,
    pub shift: u32,
    pub bits: u32,
}

impl Field {
    #[inline(always)]
    pub fn mask(self) -> u32 {
        u32::MAX >> (32 - self.bits)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutError {
    /// Bitmaps hold only indices, and depth with stencil has types of its own.
    ForbiddenType,
    /// A packed type's fields are not the format's elements.
    FieldMismatch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub format: Format,
    pub kind: Type,
}

impl Layout {
    pub fn new(format: Format, kind: Type) -> Result<Self, LayoutError> {
        let fields_match = match kind.row().1 {
            Packing::Plain(_) => true,
            Packing::DepthThenStencil => format == Format::DepthStencil,
            Packing::Down(widths) | Packing::Up(widths) => match widths.len() {
                2 => format == Format::DepthStencil,
                3 => format == Format::Rgb,
                count => format.elements().len() == count,
            },
        };
        let is_index = format.elements() == [Element::Index];
        if kind == Type::Bitmap && !is_index
            || format == Format::DepthStencil && !matches!(kind, Type::Packed248 | Type::F32And8)
        {
            Err(LayoutError::ForbiddenType)
        } else if fields_match {
            Ok(Self { format, kind })
        } else {
            Err(LayoutError::FieldMismatch)
        }
    }

    pub const fn group(self) -> Group {
        self.format.group()
    }

    pub(crate) fn units(self) -> usize {
        match self.kind.row().1 {
            Packing::Plain(_) | Packing::DepthThenStencil => self.format.elements().len(),
            Packing::Down(_) | Packing::Up(_) => 1,
        }
    }

    pub fn pixel_bits(self) -> usize {
        self.units() * self.kind.row().0 as usize
    }

    pub(crate) fn field(self, element: usize) -> Field {
        let before = |widths: &[u32]| widths[..element].iter().sum::<u32>();
        match self.kind.row() {
            (bits, Packing::Plain(_)) => Field { unit: element, shift: 0, bits },
            (bits, Packing::DepthThenStencil) => Field { unit: element, shift: 0, bits: [bits, u8::BITS][element] },
            (bits, Packing::Down(widths)) => {
                Field { unit: 0, shift: bits - before(widths) - widths[element], bits: widths[element] }
            }
            (_, Packing::Up(widths)) => Field { unit: 0, shift: before(widths), bits: widths[element] },
        }
    }
}
