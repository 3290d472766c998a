//! A layout, with the rules that join its elements to R, G, B and A.

use super::layout::Element;
use super::{Field, Format, Group, Layout, Number, Shuffle, Store, Type};
use crate::Storage;

/// Which components a texture, a colour table or a filter has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BaseFormat {
    Alpha,
    Luminance,
    LuminanceAlpha,
    Intensity,
    Rgb,
    Rgba,
}

impl BaseFormat {
    /// Which of R, G, B and A a table or a filter of this format acts on.
    pub const fn covers(self) -> [bool; 4] {
        match self {
            Self::Alpha => [false, false, false, true],
            Self::Luminance | Self::Rgb => [true, true, true, false],
            Self::LuminanceAlpha | Self::Intensity | Self::Rgba => [true; 4],
        }
    }

    /// What a query returns of a spread pixel, and how a colour is spread.
    const fn picks(self) -> ([Pick; 4], [Pick; 4]) {
        use Pick::{One, Zero};
        let [red, green, blue, alpha] = Pick::EACH;
        match self {
            Self::Alpha => ([Zero, Zero, Zero, alpha], [Zero, Zero, Zero, alpha]),
            Self::Luminance => ([red, Zero, Zero, One], [red, red, red, One]),
            Self::LuminanceAlpha => ([red, Zero, Zero, alpha], [red, red, red, alpha]),
            Self::Intensity => ([red, Zero, Zero, One], [red; 4]),
            Self::Rgb => ([red, green, blue, One], [red, green, blue, One]),
            Self::Rgba => (Pick::EACH, Pick::EACH),
        }
    }
}

/// What an [`Image`](crate::Image) holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Texels {
    /// One-component storage holds the alpha, luminance or intensity. Four-component storage holds luminance and
    /// intensity spread out, with 0 for a missing colour and 1 for a missing alpha.
    Color(BaseFormat),
    /// In `R8` or `R16`.
    Index,
    /// In `R8`.
    Stencil,
    Depth,
    DepthStencil,
}

/// Where a component or an element gets its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pick {
    Take(usize),
    /// R + G + B, which is then clamped as red is.
    Sum,
    Zero,
    One,
}

impl Pick {
    const EACH: [Self; 4] = [Self::Take(0), Self::Take(1), Self::Take(2), Self::Take(3)];
}

/// One end of a conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    pub layout: Layout,
    /// The layout's group, except that an image of depths leaves the stencil bits of its storage unused.
    pub group: Group,
    pub(crate) swap_bytes: bool,
    pub lsb_first: bool,
    /// R, G, B and A, from the elements.
    pub(crate) decode: [Pick; 4],
    /// The elements, from R, G, B and A.
    pub(crate) encode: [Pick; 4],
}

impl Encoding {
    /// A program's memory, as it is drawn from and read into.
    pub fn client(layout: Layout, store: &Store) -> Self {
        let mut decode = [Pick::Zero, Pick::Zero, Pick::Zero, Pick::One];
        let mut encode = [Pick::Zero; 4];
        for (at, &element) in layout.format.elements().iter().enumerate() {
            match element {
                Element::Red | Element::Green | Element::Blue | Element::Alpha => {
                    decode[element as usize] = Pick::Take(at);
                    encode[at] = Pick::Take(element as usize);
                }
                Element::Luminance => {
                    decode[..3].fill(Pick::Take(at));
                    encode[at] = Pick::Sum;
                }
                Element::Depth | Element::Index => {}
            }
        }
        Self { layout, group: layout.group(), swap_bytes: store.swap_bytes, lsb_first: store.lsb_first, decode, encode }
    }

    /// A program's memory, as a texture or a table is returned in it: luminance is red alone.
    pub fn query(layout: Layout, store: &Store) -> Self {
        let client = Self::client(layout, store);
        Self { encode: client.encode.map(|pick| if pick == Pick::Sum { Pick::Take(0) } else { pick }), ..client }
    }

    /// One of our images. It decodes as a query sees it, with luminance and intensity in red alone.
    pub fn image(storage: Storage, texels: Texels) -> Self {
        let (kind, single) = match storage {
            Storage::R8 => (Type::U8, true),
            Storage::R16 => (Type::U16, true),
            Storage::Rgba8 => (Type::U8, false),
            Storage::Rgba16 => (Type::U16, false),
            Storage::RgbaF32 => (Type::F32, false),
            Storage::Depth24Stencil8 => (Type::Packed248, false),
        };
        let plain = |format| Self::client(Layout { format, kind }, &Store::TIGHT);
        match texels {
            Texels::Color(BaseFormat::Alpha) if single => plain(Format::Alpha),
            Texels::Color(_) if single => plain(Format::Red),
            Texels::Color(base) => {
                let (decode, encode) = base.picks();
                Self { decode, encode, ..plain(Format::Rgba) }
            }
            Texels::Index => plain(Format::ColorIndex),
            Texels::Stencil => plain(Format::StencilIndex),
            Texels::Depth => Self { group: Group::Depth, ..plain(Format::DepthStencil) },
            Texels::DepthStencil => plain(Format::DepthStencil),
        }
    }

    pub(crate) fn pixel_bytes(&self) -> usize {
        self.layout.pixel_bits().div_ceil(8)
    }

    pub(crate) fn element_count(&self) -> usize {
        self.layout.format.elements().len()
    }

    /// The element that holds a depth, if the group has one.
    pub(crate) fn depth_element(&self) -> Option<usize> {
        matches!(self.group, Group::Depth | Group::DepthStencil).then_some(0)
    }

    /// The element that holds a colour or stencil index, if the group has one.
    pub(crate) fn index_element(&self) -> Option<usize> {
        match self.group {
            Group::ColorIndex | Group::Stencil => Some(0),
            Group::DepthStencil => Some(1),
            Group::Color | Group::Depth => None,
        }
    }

    /// Where in a pixel the `significance`th lowest byte of a unit lies.
    pub(crate) fn byte_offset(&self, unit: usize, significance: usize) -> usize {
        let size = self.layout.kind.unit_bytes();
        let low_first = cfg!(target_endian = "little") != self.swap_bytes;
        unit * size + if low_first { significance } else { size - 1 - significance }
    }

    /// The offsets of an element's bytes, lowest first, if it is an unsigned number of whole bytes.
    fn bytes_of(&self, element: usize) -> Option<impl ExactSizeIterator<Item = usize>> {
        let Field { unit, shift, bits } = self.layout.field(element);
        let is_whole = self.layout.kind.number() == Number::Unsigned && shift % 8 == 0 && bits % 8 == 0;
        is_whole.then(|| (shift / 8..(shift + bits) / 8).map(move |byte| self.byte_offset(unit, byte as usize)))
    }

    /// What an element of `target` takes from this encoding's elements when the transfer changes nothing.
    fn origin(&self, target: &Self, element: usize) -> Option<Pick> {
        match (self.group, target.group) {
            (Group::Color, Group::Color) => Some(match target.encode[element] {
                Pick::Take(component) => self.decode[component],
                other => other,
            }),
            (_, Group::Color) => None,
            _ if target.depth_element() == Some(element) => self.depth_element().map(Pick::Take),
            _ if target.index_element() == Some(element) => Some(self.index_element().map_or(Pick::Zero, Pick::Take)),
            _ => Some(Pick::Zero),
        }
    }

    /// The conversion to `target` as a movement of bytes, where that is exact.
    pub(crate) fn shuffle_to(&self, target: &Self) -> Option<Shuffle> {
        let mut picks = [Shuffle::ZERO; 16];
        for element in 0..target.element_count() {
            let places = target.bytes_of(element)?;
            match self.origin(target, element)? {
                Pick::Take(source) => {
                    // An index is masked or padded to its new size, but any other number would be rescaled.
                    let is_index = target.index_element() == Some(element);
                    let bytes = self.bytes_of(source).filter(|bytes| is_index || bytes.len() == places.len())?;
                    places.zip(bytes).for_each(|(place, byte)| picks[place] = byte as u8);
                }
                Pick::One => places.for_each(|place| picks[place] = Shuffle::ONES),
                Pick::Zero => {}
                Pick::Sum => return None,
            }
        }
        let has_whole_pixels = self.layout.kind != Type::Bitmap;
        has_whole_pixels.then(|| Shuffle::new(self.pixel_bytes(), &picks[..target.pixel_bytes()]))
    }
}
