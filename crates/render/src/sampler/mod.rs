//! Texture sampling, a batch at a time.
//!
//! Each block becomes one or more taps: a filtered read of one image, mixed into the result. Mipmaps, anisotropy and
//! the faces of a cube only add taps. Taps that share an image are then located in one loop and read in another,
//! since short loops let the CPU overlap many blocks.

mod cube;
mod filter;
mod locate;
mod taps;
mod window;

use afterglow_pixel::Storage;
use filter::{ANY, GREY, RGBA8, filter};
use locate::{Level, Position, locate};
use taps::Patch;

use crate::fragment::{BATCH, Block, Values};
use crate::lanes::*;
use crate::*;

#[derive(Default)]
pub struct Scratch {
    faces: [Patch; 6],
    positions: [Position; BATCH],
}

impl Texture {
    #[inline]
    fn axes(&self) -> usize {
        match self.kind {
            TextureKind::OneD => 1,
            TextureKind::ThreeD => 3,
            _ => 2,
        }
    }

    #[inline]
    fn faces(&self) -> usize {
        if self.kind == TextureKind::Cube { 6 } else { 1 }
    }
}

/// A unit, as one kind of primitive sees it.
#[derive(Clone, Copy)]
pub struct Lookup<'a> {
    pub unit: &'a TextureUnit,
    /// The primitive has one set of coordinates, as a point or a bitmap has. Its scale factor is then 1, not 0.
    pub is_constant: bool,
}

/// Samples a unit's texture at `coords`, which it may overwrite.
pub fn sample<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    lookup: Lookup,
    blocks: &[Block],
    coords: &mut Values,
    texels: &mut Values,
    scratch: &mut Scratch,
) {
    let texture = &*lookup.unit.texture;
    let Scratch { faces, positions } = scratch;
    match texture.kind {
        TextureKind::Cube => cube::split(simd, blocks, coords, faces),
        _ => faces[0].cover(texture, blocks, coords),
    }
    let storage = texture.images[0].storage();
    let filter = match (texture.axes(), storage) {
        (1, Storage::Rgba8) if P::IS_NARROW => filter::<S, P, 1, RGBA8>,
        (2, Storage::Rgba8) => filter::<S, P, 2, RGBA8>,
        (3, Storage::Rgba8) if P::IS_NARROW => filter::<S, P, 3, RGBA8>,
        (1, _) if P::IS_NARROW => filter::<S, P, 1, GREY>,
        (2, _) if P::IS_NARROW => filter::<S, P, 2, GREY>,
        _ if P::IS_NARROW => filter::<S, P, 3, GREY>,
        (1, _) => filter::<S, P, 1, ANY>,
        (2, _) => filter::<S, P, 2, ANY>,
        _ => filter::<S, P, 3, ANY>,
    };
    for (face, patch) in faces.iter().enumerate().take(texture.faces()).filter(|(_, patch)| patch.blocks != 0) {
        taps::for_each(simd, lookup, patch, &mut |taps| {
            let level = Level::new(texture, taps.level * texture.faces() + face, taps.linear);
            locate(simd, &level, taps, coords, positions);
            filter(simd, precision, &level, taps, positions, coords, texels);
        });
    }
    if has_one_component(storage) && texture.format != BaseFormat::Intensity {
        fill_missing(simd, precision, texture.format, &mut texels[..blocks.len()]);
    }
}

fn has_one_component(storage: Storage) -> bool {
    matches!(storage, Storage::R8 | Storage::R16 | Storage::Depth24Stencil8)
}

/// One component is filtered as if it were all four.
#[simd]
fn fill_missing<S: Simd, P: Precision<S>>(simd: S, precision: P, format: BaseFormat, texels: &mut [Lanes4]) {
    let missing = precision.constant([0.0, 0.0, 0.0, 1.0]);
    for stored in texels {
        let texel = precision.load(stored);
        let texel = if format == BaseFormat::Alpha {
            precision.with_alpha(missing, texel)
        } else {
            precision.with_alpha(texel, missing)
        };
        precision.store(texel, stored);
    }
}
