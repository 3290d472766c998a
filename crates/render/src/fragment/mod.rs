//! Fragment stages. A pipeline is a list of them, and each is a plain loop over a batch of blocks.

mod alpha;
mod depth_stencil;
mod environment;
mod interpolate;
mod output;
mod pipeline;
mod planes;
mod shape;

use bytemuck::Zeroable;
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
#[derive(Clone, Copy, Debug, Zeroable)]
#[repr(C)]
pub struct Block {
    /// Sixteen lanes for each sample that the target has.
    pub coverage: u64,
    /// Its place in the [`Planes`].
    pub primitive: u16,
    /// Its place in the tile.
    pub position: u8,
    pub back: bool,
}

impl Block {
    /// Multiplies sixteen lanes into each of four samples.
    pub const FOUR_SAMPLES: u64 = 0x0001_0001_0001_0001;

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

/// One block more than a batch keeps registers from lying 4 KiB apart, where loads and stores would alias.
pub type Values = [Lanes4; BATCH + 1];

#[derive(Zeroable)]
pub struct Registers([Values; Register::COUNT]);

impl std::ops::Index<Register> for Registers {
    type Output = Values;

    #[inline(always)]
    fn index(&self, register: Register) -> &Values {
        &self.0[usize::from(register.0)]
    }
}

impl std::ops::IndexMut<Register> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut Values {
        &mut self.0[usize::from(register.0)]
    }
}

impl Registers {
    #[inline(always)]
    fn pair(&mut self, from: Register, to: Register) -> (&Values, &mut Values) {
        let [from, to] = self.0.get_disjoint_mut([from.0, to.0].map(usize::from)).expect("a stage's registers differ");
        (from, to)
    }
}

#[derive(Zeroable)]
pub struct Batch {
    registers: Registers,
    blocks: [Block; BATCH],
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
pub fn find_visible<S: Simd>(simd: S, scene: &Scene, tiles: &mut Tiles, blocks: &mut [Block]) -> usize {
    let mut count = blocks.len();
    for &trim in scene.pipeline.trims.iter().flatten() {
        count = shape::trim(simd, scene, trim, &mut blocks[..count]);
    }
    match scene.pipeline.timing {
        _ if count == 0 => 0,
        Timing::Early => depth_stencil::test(simd, scene, tiles, &mut blocks[..count], true),
        Timing::LateWithPreview => depth_stencil::preview(simd, scene, tiles, &mut blocks[..count]),
        Timing::Late => count,
    }
}

/// Runs the stages of the scene's pipeline.
pub fn shade<S: Simd>(
    simd: S,
    scene: &Scene,
    tiles: &mut Tiles,
    blocks: &[Block],
    batch: &mut Batch,
    sampler: &mut sampler::Scratch,
) {
    for blocks in blocks.chunks(BATCH) {
        let copy = &mut batch.blocks[..blocks.len()];
        copy.copy_from_slice(blocks);
        match scene.pipeline.range {
            None => run_stages(simd, Narrow(simd), scene, tiles, copy, &mut batch.registers, sampler),
            Some(range) => run_stages(simd, Wide { simd, range }, scene, tiles, copy, &mut batch.registers, sampler),
        }
    }
}

#[inline(always)]
fn run_stages<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    scene: &Scene,
    tiles: &mut Tiles,
    blocks: &mut [Block],
    registers: &mut Registers,
    scratch: &mut sampler::Scratch,
) {
    let count = blocks.len();
    let unit = |unit: u8| &scene.recording.units(scene.pipeline.state)[usize::from(unit)];
    for stage in scene.stages {
        match *stage {
            Stage::Weights => interpolate::weights(simd, scene, blocks, &mut registers[Register::WEIGHTS]),
            Stage::Color { to, row, flat } => {
                interpolate::color(
                    simd,
                    precision,
                    scene,
                    blocks,
                    row.into(),
                    flat,
                    registers.pair(Register::WEIGHTS, to),
                );
            }
            Stage::PixelColor { to } => interpolate::pixel_color(simd, precision, scene, blocks, &mut registers[to]),
            Stage::TexCoords { row, count, projective } => {
                let registers = registers.pair(Register::WEIGHTS, Register::COORDS);
                interpolate::tex_coords(simd, scene, blocks, row.into(), count.into(), projective, registers);
            }
            Stage::SpriteCoords { lower_left } => {
                shape::sprite_coords(simd, scene, blocks, lower_left, &mut registers[Register::COORDS])
            }
            Stage::Sample { to, unit: index } => {
                let [coords, to] = registers
                    .0
                    .get_disjoint_mut([Register::COORDS.0, to.0].map(usize::from))
                    .expect("texels have their own registers");
                sampler::sample(simd, precision, unit(index), blocks, coords, to, scratch);
            }
            Stage::AdjustTexel { texel, unit: index } => {
                environment::adjust_texel(simd, precision, unit(index), &mut registers[texel][..count])
            }
            Stage::Constant { to, color } => environment::constant(simd, precision, color, &mut registers[to][..count]),
            Stage::Operand { to, from, operand } => {
                environment::operand(simd, precision, operand, registers.pair(from, to), count)
            }
            Stage::Combine { to, function, arguments, doublings } => {
                environment::combine(simd, precision, function, arguments, doublings, to, registers, count);
            }
            Stage::Merge { to, rgb, alpha } => environment::merge(simd, precision, [rgb, alpha], to, registers, count),
            Stage::ColorSum { color, secondary } => {
                environment::color_sum(simd, precision, registers.pair(secondary, color), count)
            }
            Stage::Fog { color } => {
                interpolate::fog(simd, precision, scene, blocks, registers.pair(Register::WEIGHTS, color))
            }
            Stage::ApplyCoverage { color } => {
                shape::apply_coverage(simd, precision, scene, blocks, &mut registers[color])
            }
            Stage::AlphaToCoverage { color } => {
                alpha::to_coverage(simd, precision, scene, blocks, &mut registers[color])
            }
            Stage::AlphaTest { color } => alpha::test(simd, precision, scene, blocks, &registers[color]),
            Stage::DepthStencil => _ = depth_stencil::test(simd, scene, tiles, blocks, false),
            Stage::Output { color } => output::write(simd, precision, scene, tiles, blocks, &registers[color]),
        }
    }
}
