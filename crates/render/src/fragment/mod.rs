//! Fragment stages. A pipeline is a list of them, and each is a plain loop over a batch of blocks.

mod alpha;
mod depth_stencil;
mod environment;
mod interpolate;
mod output;
mod pipeline;
mod planes;
mod shape;

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use output::Destination;
use parking_lot::MutexGuard;
pub use pipeline::*;
pub use planes::*;

use crate::lanes::*;
use crate::queue::{Chunk, Recording};
use crate::surface::Tile;
use crate::{Color, CombineFunction, CombineOperand, Fragment, MAX_TEXTURE_UNITS, sampler};

/// Enough to hide the cost of choosing a stage, and few enough for the registers to stay in the first cache.
pub const BATCH: usize = 16;

/// The locked tile of each surface of a target, by slot.
pub type Tiles<'a> = [MutexGuard<'a, Tile>];

/// The fragments that one primitive has in a block.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Block {
    /// Sixteen lanes for each sample that the target has.
    pub coverage: u64,
    /// The position, the facing and the primitive, from the lowest byte up. One word is quicker to copy than three.
    pub key: u64,
}

impl Block {
    /// Multiplies sixteen lanes into each of four samples.
    pub const FOUR_SAMPLES: u64 = 0x0001_0001_0001_0001;

    /// The key of a primitive's block at position 0. Other positions are added to it.
    #[inline(always)]
    pub fn first_key(primitive: usize, back: bool) -> u64 {
        (primitive as u64) << 16 | u64::from(back) << 8
    }

    /// Its place in the tile.
    #[inline(always)]
    pub fn position(&self) -> usize {
        usize::from(self.key as u8)
    }

    #[inline(always)]
    fn is_back(&self) -> bool {
        self.key >> 8 & 1 != 0
    }

    /// Its place in the [`Planes`].
    #[inline(always)]
    fn primitive(&self) -> usize {
        (self.key >> 16) as usize % MAX_PRIMITIVES
    }

    #[inline(always)]
    fn sample(&self, sample: usize) -> u32 {
        (self.coverage >> (LANES * sample)) as u32 & 0xffff
    }

    /// The lanes with any sample covered.
    #[inline(always)]
    pub fn pixels(&self) -> u32 {
        let halves = self.coverage | self.coverage >> 32;
        (halves | halves >> 16) as u32 & 0xffff
    }

    #[inline(always)]
    fn keep_pixels<S: Simd>(&mut self, kept: Mask<S>) {
        self.coverage &= u64::from(bits(kept)) * Self::FOUR_SAMPLES;
    }
}

/// Moves the blocks that cover anything to the front, and counts them.
#[inline(always)]
fn compact(blocks: &mut [Block]) -> usize {
    let in_place = blocks.iter().take_while(|block| block.coverage != 0).count();
    let mut kept = in_place;
    for index in in_place..blocks.len() {
        let block = blocks[index];
        blocks[kept] = block;
        kept += usize::from(block.coverage != 0);
    }
    kept
}

/// The blocks of a batch.
pub struct Blocks<'a> {
    all: &'a mut [Block],
    /// A bit for each block that is the last of its primitive.
    ends: u32,
}

impl<'a> Blocks<'a> {
    #[inline(always)]
    fn new(all: &'a mut [Block]) -> Self {
        let differs = |(index, pair): (usize, &[Block])| u32::from((pair[0].key ^ pair[1].key) >> 16 != 0) << index;
        Self { ends: all.windows(2).enumerate().map(differs).sum::<u32>() | 1 << (all.len() - 1), all }
    }

    /// For each primitive, its first block and the places of all its blocks.
    #[inline(always)]
    fn by_primitive(&self) -> impl Iterator<Item = (&Block, Range<usize>)> {
        set_bits(self.ends).scan(0, |next, last| {
            let first = std::mem::replace(next, last + 1);
            Some((&self.all[first], first..last % BATCH + 1))
        })
    }
}

/// Four values for each fragment of a batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(u8);

impl Register {
    /// The shares of a primitive's second and third corner.
    const WEIGHTS: Self = Self(0);
    const COORDS: Self = Self(1);
    const PRIMARY: Self = Self(2);
    const COLOR: Self = Self(3);
    const FIRST_TEMPORARY: u8 = 4;
    const FIRST_TEXEL: u8 = 9;
    const COUNT: usize = Self::FIRST_TEXEL as usize + MAX_TEXTURE_UNITS;

    fn temporary(number: usize) -> Self {
        Self(Self::FIRST_TEMPORARY + number as u8)
    }

    fn texel(unit: usize) -> Self {
        Self(Self::FIRST_TEXEL + unit as u8)
    }
}

pub type Values = [Lanes4; BATCH];

/// Many values fill only half of their four vectors. The gap makes neighbouring registers use different halves of the
/// cache's sets, and keeps their loads and stores from aliasing.
#[derive(Zeroable)]
#[repr(C)]
struct Spaced {
    values: Values,
    _gap: [Lanes; 2],
}

#[derive(Zeroable)]
pub struct Registers([Spaced; Register::COUNT]);

impl std::ops::Index<Register> for Registers {
    type Output = Values;

    #[inline(always)]
    fn index(&self, register: Register) -> &Values {
        &self.0[usize::from(register.0)].values
    }
}

impl std::ops::IndexMut<Register> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut Values {
        &mut self.0[usize::from(register.0)].values
    }
}

impl Registers {
    #[inline(always)]
    fn pair(&mut self, from: Register, to: Register) -> (&mut Values, &mut Values) {
        let [from, to] = self.0.get_disjoint_mut([from.0, to.0].map(usize::from)).expect("a stage's registers differ");
        (&mut from.values, &mut to.values)
    }
}

/// A unit is counted among those that are on, and a row is one of a vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Weights,
    Color {
        to: Register,
        row: u8,
        flat: bool,
    },
    /// The colour or index of a rectangle's pixel.
    PixelColor {
        to: Register,
    },
    TexCoords {
        row: u8,
        count: u8,
        projective: bool,
    },
    SpriteCoords {
        lower_left: bool,
    },
    Sample {
        to: Register,
        unit: u8,
        is_constant: bool,
    },
    /// The scale, bias and colour table.
    AdjustTexel {
        texel: Register,
        unit: u8,
    },
    Constant {
        to: Register,
        color: Color,
    },
    Operand {
        to: Register,
        from: Register,
        operand: CombineOperand,
    },
    Combine {
        to: Register,
        function: CombineFunction,
        arguments: [Register; 3],
        doublings: u8,
    },
    Merge {
        to: Register,
        rgb: Register,
        alpha: Register,
    },
    ColorSum {
        color: Register,
        secondary: Register,
    },
    Fog {
        color: Register,
    },
    /// Antialiasing, and the fading of small points.
    ApplyCoverage {
        color: Register,
    },
    AlphaToCoverage {
        color: Register,
    },
    AlphaTest {
        color: Register,
    },
    DepthStencil,
    Output {
        color: Register,
        target: Destination,
    },
}

/// All that stages read, besides their registers and the surfaces.
pub struct Scene<'a> {
    recording: &'a Recording,
    state: &'a Fragment,
    pipeline: &'a Pipeline,
    stages: &'a [Stage],
    quads: &'a [Quad],
    planes: &'a Planes,
    /// The image of a rectangle of pixels.
    pixels: Option<&'a Tile>,
}

impl<'a> Scene<'a> {
    #[inline(always)]
    pub fn new(chunk: &'a Chunk, pipeline: &'a Pipeline, planes: &'a Planes, pixels: Option<&'a Tile>) -> Self {
        Self {
            recording: &chunk.recording,
            state: chunk.recording.fragment(pipeline.state),
            pipeline,
            stages: &chunk.binned.stages[pipeline.stages.clone()],
            quads: bytemuck::cast_slice(&chunk.binned.rows),
            planes,
            pixels: pixels.filter(|_| pipeline.pixels.is_some()),
        }
    }
}

/// Applies all that needs no colour. The blocks that survive are moved to the front, and counted.
#[inline(always)]
pub fn find_visible<S: Simd>(simd: S, scene: &Scene, tiles: &mut Tiles, mut blocks: &mut [Block]) -> usize {
    for &trim in scene.pipeline.trims.iter().flatten() {
        shape::trim(simd, scene, trim, blocks);
        let count = compact(blocks);
        blocks = &mut blocks[..count];
    }
    match scene.pipeline.timing {
        _ if blocks.is_empty() => {}
        Timing::Early => depth_stencil::test(simd, scene, tiles, blocks),
        Timing::LateWithPreview => depth_stencil::preview(simd, scene, tiles, blocks),
        Timing::Late => {}
    }
    if scene.stages.is_empty() { 0 } else { compact(blocks) }
}

/// Runs the stages of the scene's pipeline.
#[inline(always)]
pub fn shade<S: Simd>(
    simd: S,
    scene: &Scene,
    tiles: &mut Tiles,
    blocks: &mut [Block],
    registers: &mut Registers,
    sampler: &mut sampler::Scratch,
) {
    match scene.pipeline.range {
        None => run_stages(simd, Narrow(simd), scene, tiles, blocks, registers, sampler),
        Some(range) => run_stages(simd, Wide { simd, range }, scene, tiles, blocks, registers, sampler),
    }
}

#[simd]
fn run_stages<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    tiles: &mut Tiles,
    blocks: &mut [Block],
    registers: &mut Registers,
    scratch: &mut sampler::Scratch,
) {
    let units = scene.recording.units(scene.pipeline.state);
    for blocks in blocks.chunks_mut(BATCH) {
        let (count, blocks) = (blocks.len(), Blocks::new(blocks));
        for stage in scene.stages {
            match *stage {
                Stage::Weights => interpolate::weights(simd, scene, &blocks, &mut registers[Register::WEIGHTS]),
                Stage::Color { to, row, flat } => {
                    let (weights, to) = registers.pair(Register::WEIGHTS, to);
                    interpolate::color(simd, precision, scene, &blocks, row.into(), (!flat).then_some(weights), to);
                }
                Stage::PixelColor { to } => {
                    interpolate::pixel_color(simd, precision, scene, blocks.all, &mut registers[to])
                }
                Stage::TexCoords { row, count, projective } => {
                    let tex_coords = match (count, projective) {
                        (2, false) => interpolate::tex_coords::<S, 2, false>,
                        (2, true) => interpolate::tex_coords::<S, 2, true>,
                        (_, false) => interpolate::tex_coords::<S, 3, false>,
                        (_, true) => interpolate::tex_coords::<S, 3, true>,
                    };
                    let (weights, to) = registers.pair(Register::WEIGHTS, Register::COORDS);
                    tex_coords(simd, scene, &blocks, row.into(), weights, to);
                }
                Stage::SpriteCoords { lower_left } => {
                    shape::sprite_coords(simd, scene, blocks.all, lower_left, &mut registers[Register::COORDS])
                }
                Stage::Sample { to, unit, is_constant } => {
                    let (coords, to) = registers.pair(Register::COORDS, to);
                    let lookup = sampler::Lookup { unit: &units[usize::from(unit)], is_constant };
                    sampler::sample(simd, precision, lookup, blocks.all, coords, to, scratch);
                }
                Stage::AdjustTexel { texel, unit } => environment::adjust_texel(
                    simd,
                    precision,
                    &units[usize::from(unit)],
                    &mut registers[texel][..count],
                ),
                Stage::Constant { to, color } => {
                    environment::constant(simd, precision, color, &mut registers[to][..count])
                }
                Stage::Operand { to, from, operand } => {
                    let (from, to) = registers.pair(from, to);
                    environment::operand(simd, precision, operand, from, &mut to[..count]);
                }
                Stage::Combine { to, function, arguments, doublings } => {
                    environment::combine(simd, precision, function, arguments, doublings, to, registers, count);
                }
                Stage::Merge { to, rgb, alpha } => {
                    environment::merge(simd, precision, [rgb, alpha], to, registers, count)
                }
                Stage::ColorSum { color, secondary } => {
                    let (secondary, color) = registers.pair(secondary, color);
                    environment::color_sum(simd, precision, secondary, &mut color[..count]);
                }
                Stage::Fog { color } => {
                    let (weights, color) = registers.pair(Register::WEIGHTS, color);
                    interpolate::fog(simd, precision, scene, &blocks, weights, color);
                }
                Stage::ApplyCoverage { color } => {
                    shape::apply_coverage(simd, precision, scene, blocks.all, &mut registers[color])
                }
                Stage::AlphaToCoverage { color } => {
                    alpha::to_coverage(simd, precision, scene, blocks.all, &mut registers[color])
                }
                Stage::AlphaTest { color } => alpha::test(simd, precision, scene, blocks.all, &registers[color]),
                Stage::DepthStencil => depth_stencil::test(simd, scene, tiles, blocks.all),
                Stage::Output { color, ref target } => {
                    output::write(simd, precision, scene.state, target, tiles, blocks.all, &registers[color])
                }
            }
        }
    }
}
