//! Blending, logic ops, write masks, and the write itself.

use super::*;
use crate::BlendFactor::{self, *};
use crate::surface::{TILE_BLOCKS, Words};
use crate::target::Slot;
use crate::{Blend, BlendEquation, BlendFunction, LogicOp, SAMPLES, SurfaceFormat};

const fn sum(source: BlendFactor, destination: BlendFactor) -> BlendFunction {
    BlendFunction { equation: BlendEquation::Add, source, destination }
}

pub const NO_BLENDING: BlendFunction = sum(One, Zero);

/// The functions that get a loop of their own, in which the choice of factors has been compiled away.
const COMMON: [BlendFunction; 6] = [
    NO_BLENDING,
    sum(SourceAlpha, OneMinusSourceAlpha),
    sum(SourceAlpha, One),
    sum(One, One),
    sum(One, OneMinusSourceAlpha),
    sum(DestinationColor, Zero),
];
const ANY: usize = COMMON.len();

/// A colour buffer, and how it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Destination {
    slot: u8,
    /// Its place in [`COMMON`], or [`ANY`].
    function: u8,
    blends: bool,
    writable: Words,
}

impl Destination {
    pub fn new(slot: Slot, writable: Words, blend: Option<Blend>, logic_op: Option<LogicOp>) -> Self {
        let [rgb, alpha] = functions(blend);
        let is_plain = rgb == alpha && writable == SurfaceFormat::ALL_BITS && logic_op.is_none();
        let function = COMMON.iter().position(|function| is_plain && *function == rgb).unwrap_or(ANY);
        Self { slot: slot as u8, function: function as u8, blends: blend.is_some(), writable }
    }
}

/// For red, green and blue, and for alpha.
#[inline(always)]
fn functions(blend: Option<Blend>) -> [BlendFunction; 2] {
    blend.map_or([NO_BLENDING; 2], |blend| [blend.rgb, blend.alpha])
}

#[inline(always)]
pub fn write<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    state: &Fragment,
    destination: &Destination,
    tiles: &mut Tiles,
    blocks: &[Block],
    colors: &Values,
) {
    let tile = &mut *tiles[usize::from(destination.slot)];
    let write = match (destination.function, tile.samples) {
        (0, 1) => write_with::<S, P, 0, 1>,
        (0, _) => write_with::<S, P, 0, SAMPLES>,
        (1, 1) => write_with::<S, P, 1, 1>,
        (2, 1) if P::IS_NARROW => write_with::<S, P, 2, 1>,
        (3, 1) if P::IS_NARROW => write_with::<S, P, 3, 1>,
        (4, 1) if P::IS_NARROW => write_with::<S, P, 4, 1>,
        (5, 1) if P::IS_NARROW => write_with::<S, P, 5, 1>,
        (_, 1) => write_with::<S, P, ANY, 1>,
        _ => write_with::<S, P, ANY, SAMPLES>,
    };
    write(simd, precision, state, destination, tile, blocks, colors);
}

#[simd]
fn write_with<S: Simd, P: Precision<S>, const FUNCTION: usize, const COUNT: usize>(
    simd: S,
    precision: P,
    state: &Fragment,
    destination: &Destination,
    tile: &mut Tile,
    blocks: &[Block],
    colors: &Values,
) {
    let (functions, logic_op, writable) = match COMMON.get(FUNCTION) {
        Some(&function) => ([function; 2], None, SurfaceFormat::ALL_BITS),
        None => (functions(state.blend.filter(|_| destination.blends)), state.logic_op, destination.writable),
    };
    let format = if P::IS_NARROW { SurfaceFormat::Rgba8 { alpha: tile.format.has_alpha() } } else { tile.format };
    let stored = &mut tile.blocks_mut()[..TILE_BLOCKS * COUNT * format.words()];
    let (constant, missing_alpha) = (
        precision.constant(state.blend.map_or([0.0; 4], |blend| blend.constant)),
        if format.has_alpha() { 0 } else { 0xff << 24 },
    );
    let (blends, is_separate) = (functions != [NO_BLENDING; 2], functions[0] != functions[1]);
    for (block, source) in blocks.iter().zip(colors) {
        let source = precision.load(source);
        for sample in 0..COUNT {
            let place = block.position() * COUNT + sample;
            let old = format.load(simd, stored, place);
            let mut color = source;
            if blends {
                let destination = if P::IS_NARROW {
                    precision.of_bytes(old[0])
                } else {
                    precision.of_valid_floats(format.decode(old))
                };
                color = blend(precision, functions[0], source, destination, constant);
                if is_separate {
                    color = precision.with_alpha(color, blend(precision, functions[1], source, destination, constant));
                }
            }
            let mut new =
                if P::IS_NARROW { [precision.bytes(color); 4] } else { format.encode(precision.floats(color)) };
            if let Some(logic_op) = logic_op {
                new = each!(w in 4 => logic(logic_op, new[w], old[w]));
                if let SurfaceFormat::Index { bits } = format {
                    new[0] &= (1 << bits) - 1;
                }
            }
            if P::IS_NARROW || matches!(format, SurfaceFormat::Rgba8 { .. }) {
                new[0] |= missing_alpha;
            }
            format.store(stored, place, new, mask_of(simd, block.sample(sample)), writable);
        }
    }
}

#[inline(always)]
fn logic<S: Simd>(LogicOp(table): LogicOp, source: I<S>, destination: I<S>) -> I<S> {
    let [both, only_source, only_destination, neither] = each!(bit in 4 => -i32::from(table >> bit & 1));
    (source & ((destination & both) | (!destination & only_source)))
        | (!source & ((destination & only_destination) | (!destination & neither)))
}

#[inline(always)]
fn blend<S: Simd, P: Precision<S>>(
    precision: P,
    function: BlendFunction,
    source: P::Color,
    destination: P::Color,
    constant: P::Color,
) -> P::Color {
    let [weighted_source, weighted_destination] = each!(k in 2 => {
        weigh(precision, [source, destination][k], [function.source, function.destination][k], source, destination, constant)
    });
    match function.equation {
        BlendEquation::Add => precision.clamp(precision.add(weighted_source, weighted_destination)),
        BlendEquation::Subtract => precision.clamp(precision.subtract(weighted_source, weighted_destination)),
        BlendEquation::ReverseSubtract => precision.clamp(precision.subtract(weighted_destination, weighted_source)),
        BlendEquation::Min => precision.min(source, destination),
        BlendEquation::Max => precision.max(source, destination),
    }
}

#[inline(always)]
fn weigh<S: Simd, P: Precision<S>>(
    precision: P,
    color: P::Color,
    factor: BlendFactor,
    source: P::Color,
    destination: P::Color,
    constant: P::Color,
) -> P::Color {
    let factor = match factor {
        Zero => return precision.constant([0.0; 4]),
        One => return color,
        SourceColor => source,
        OneMinusSourceColor => precision.one_minus(source),
        DestinationColor => destination,
        OneMinusDestinationColor => precision.one_minus(destination),
        SourceAlpha => precision.alpha(source),
        OneMinusSourceAlpha => precision.one_minus(precision.alpha(source)),
        DestinationAlpha => precision.alpha(destination),
        OneMinusDestinationAlpha => precision.one_minus(precision.alpha(destination)),
        ConstantColor => constant,
        OneMinusConstantColor => precision.one_minus(constant),
        ConstantAlpha => precision.alpha(constant),
        OneMinusConstantAlpha => precision.one_minus(precision.alpha(constant)),
        SourceAlphaSaturate => {
            let room = precision.min(source, precision.one_minus(destination));
            precision.with_alpha(precision.alpha(room), precision.constant([1.0; 4]))
        }
    };
    precision.multiply(color, factor)
}
