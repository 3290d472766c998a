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
use taps::Tap;

use crate::fragment::{BATCH, Block, Values};
use crate::lanes::*;
use crate::*;

#[derive(Default)]
pub struct Scratch {
    patches: Vec<cube::Patch>,
    taps: Vec<Tap>,
    positions: [Position; BATCH],
}

impl Texture {
    fn axes(&self) -> usize {
        match self.kind {
            TextureKind::OneD => 1,
            TextureKind::ThreeD => 3,
            _ => 2,
        }
    }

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
    scratch.taps.clear();
    match texture.kind {
        TextureKind::Cube => cube::choose(simd, lookup, blocks, coords, &mut scratch.patches, &mut scratch.taps),
        _ => taps::choose(simd, lookup, blocks, coords, &mut scratch.taps),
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
    for taps in
        scratch.taps.chunk_by(|a, b| (a.image, a.linear) == (b.image, b.linear)).flat_map(|taps| taps.chunks(BATCH))
    {
        let level = Level::new(texture, &taps[0]);
        for axis in 0..texture.axes() {
            locate(simd, &level, axis, taps, coords, &mut scratch.positions);
        }
        filter(simd, precision, &level, taps, &scratch.positions, coords, texels);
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
