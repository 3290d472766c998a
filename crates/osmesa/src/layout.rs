//! How one pixel lies in the program's buffer, and its conversion from and to the renderer's.

use afterglow_gl::{ColorRange, SurfaceFormat, gl};
use afterglow_pixel::Storage;

use crate::token::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Layout {
    /// `order` gives, for each component in memory, its place in RGBA.
    Components {
        order: &'static [usize],
        storage: Storage,
    },
    Rgb565,
    Index,
}

const RGBA: &[usize] = &[0, 1, 2, 3];
/// The shift and the bits of red, green and blue.
const FIELDS_565: [(u32, u32); 3] = [(11, 5), (5, 6), (0, 5)];

impl Layout {
    /// `None` if the format is unknown or does not go with the type.
    pub(crate) fn new(format: i32, component_type: u32) -> Option<Self> {
        let order: &[usize] = match format {
            OSMESA_RGBA => RGBA,
            OSMESA_BGRA => &[2, 1, 0, 3],
            OSMESA_ARGB => &[3, 0, 1, 2],
            OSMESA_RGB => &[0, 1, 2],
            OSMESA_BGR => &[2, 1, 0],
            OSMESA_RGB_565 if component_type == gl::UNSIGNED_SHORT_5_6_5 => return Some(Self::Rgb565),
            OSMESA_COLOR_INDEX if component_type == gl::UNSIGNED_BYTE => return Some(Self::Index),
            _ => return None,
        };
        let storage = match component_type {
            gl::UNSIGNED_BYTE => Storage::Rgba8,
            gl::UNSIGNED_SHORT => Storage::Rgba16,
            gl::FLOAT => Storage::RgbaF32,
            _ => return None,
        };
        Some(Self::Components { order, storage })
    }

    /// The layout that a context has before its first buffer.
    pub(crate) fn narrowest(format: i32) -> Option<Self> {
        Self::new(format, gl::UNSIGNED_BYTE).or(Self::new(format, gl::UNSIGNED_SHORT_5_6_5))
    }

    /// What pixels are exchanged with the renderer as.
    pub(crate) fn storage(self) -> Storage {
        match self {
            Self::Components { storage, .. } => storage,
            Self::Rgb565 => Storage::Rgba8,
            Self::Index => Storage::R16,
        }
    }

    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::Components { order, storage } => order.len() * storage.bytes() / 4,
            Self::Rgb565 => 2,
            Self::Index => 1,
        }
    }

    /// Whether the renderer can read and write the program's pixels as they are.
    pub(crate) fn is_native(self) -> bool {
        matches!(self, Self::Components { order: RGBA, .. })
    }

    pub(crate) fn color_bits(self) -> [u8; 4] {
        match self {
            Self::Components { order, storage } => {
                std::array::from_fn(|component| if component < order.len() { storage.bytes() as u8 * 2 } else { 0 })
            }
            Self::Rgb565 => [5, 6, 5, 0],
            Self::Index => [0; 4],
        }
    }

    pub(crate) fn surface_format(self, range: ColorRange) -> SurfaceFormat {
        let alpha = self.color_bits()[3] > 0;
        match self.storage() {
            Storage::R16 => SurfaceFormat::Index { bits: 8 },
            Storage::Rgba8 if range.is_unit() => SurfaceFormat::Rgba8 { alpha },
            Storage::Rgba16 if range.is_unit() => SurfaceFormat::Rgba16 { alpha, range },
            _ => SurfaceFormat::RgbaF32 { alpha, range },
        }
    }

    /// Converts a row of `storage()` pixels to the program's.
    pub(crate) fn pack(self, ours: &[u8], theirs: &mut [u8]) {
        let pixels = ours.chunks_exact(self.storage().bytes()).zip(theirs.chunks_exact_mut(self.bytes()));
        match self {
            Self::Components { order, storage: Storage::Rgba8 } => reorder::<1>(pixels, order),
            Self::Components { order, storage: Storage::Rgba16 } => reorder::<2>(pixels, order),
            Self::Components { order, .. } => reorder::<4>(pixels, order),
            Self::Rgb565 => pixels.for_each(|(from, to)| {
                let field = |(&level, (shift, bits)): (&u8, (u32, u32))| rescale(level.into(), 8, bits) << shift;
                to.copy_from_slice(&(from.iter().zip(FIELDS_565).map(field).sum::<u32>() as u16).to_ne_bytes());
            }),
            Self::Index => pixels.for_each(|(from, to)| to[0] = u16::from_ne_bytes([from[0], from[1]]) as u8),
        }
    }

    /// The inverse of `pack`. A missing alpha is left alone: the surface has none either.
    pub(crate) fn unpack(self, theirs: &[u8], ours: &mut [u8]) {
        for (from, to) in theirs.chunks_exact(self.bytes()).zip(ours.chunks_exact_mut(self.storage().bytes())) {
            match self {
                Self::Components { order, storage } => {
                    let size = storage.bytes() / 4;
                    for (component, place) in from.chunks_exact(size).zip(order) {
                        to[place * size..][..size].copy_from_slice(component);
                    }
                }
                Self::Rgb565 => {
                    let word = u32::from(u16::from_ne_bytes([from[0], from[1]]));
                    for (level, (shift, bits)) in to.iter_mut().zip(FIELDS_565) {
                        *level = rescale(word >> shift & ((1 << bits) - 1), bits, 8) as u8;
                    }
                }
                Self::Index => to.copy_from_slice(&u16::from(from[0]).to_ne_bytes()),
            }
        }
    }
}

fn reorder<'a, const SIZE: usize>(pixels: impl Iterator<Item = (&'a [u8], &'a mut [u8])>, order: &[usize]) {
    for (from, to) in pixels {
        for (component, &place) in to.as_chunks_mut::<SIZE>().0.iter_mut().zip(order) {
            *component = from.as_chunks().0[place];
        }
    }
}

/// The nearest normalised value of another width.
fn rescale(value: u32, from_bits: u32, to_bits: u32) -> u32 {
    let (from, to) = ((1 << from_bits) - 1, (1 << to_bits) - 1);
    (value * to + from / 2) / from
}
