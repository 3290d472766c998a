//! The stencil and depth tests. Depth is computed here alone, so every pipeline gets the same bits.

use std::sync::atomic::Ordering::Relaxed;

use super::*;
use crate::geometry::SUBPIXELS;
use crate::surface::{MAX_DEPTH, TILE_BLOCKS};
use crate::{Compare, SAMPLES, StencilOp, SurfaceFormat};

/// Tests, updates and counts.
#[inline(always)]
pub fn test<S: Simd>(simd: S, scene: &Scene, tiles: &mut Tiles, blocks: &mut [Block]) {
    run(simd, scene, tiles, blocks, scene.state.masks.depth);
    if let Some(counter) = &scene.state.sample_counter {
        counter.fetch_add(blocks.iter().map(|block| u64::from(block.coverage.count_ones())).sum(), Relaxed);
    }
}

/// Drops what the depth test will fail later, and changes nothing.
#[inline(always)]
pub fn preview<S: Simd>(simd: S, scene: &Scene, tiles: &mut Tiles, blocks: &mut [Block]) {
    run(simd, scene, tiles, blocks, false);
}

#[simd]
fn run<S: Simd>(simd: S, scene: &Scene, tiles: &mut Tiles, blocks: &mut [Block], writes_depth: bool) {
    let attachments = &scene.recording.attachments;
    let depth = attachments.depth.filter(|_| scene.state.depth_test.is_some());
    let stencil = attachments.stencil.filter(|_| scene.state.stencil_test.is_some());
    let (depth, stencil): (&mut [Lanes], &mut [Lanes]) = match (depth, stencil) {
        (None, None) => return,
        (Some(depth), None) => (tiles[depth].blocks_mut(), &mut []),
        (None, Some(stencil)) => (&mut [], tiles[stencil].blocks_mut()),
        (Some(depth), Some(stencil)) => {
            let [depth, stencil] =
                tiles.get_disjoint_mut([depth, stencil]).expect("depth and stencil are two surfaces");
            (depth.blocks_mut(), stencil.blocks_mut())
        }
    };
    let is_plain = stencil.is_empty() && scene.pixels.is_none();
    let run = match (attachments.multisampled, is_plain) {
        (false, true) => run_with::<S, 1, true>,
        (false, false) => run_with::<S, 1, false>,
        (true, true) => run_with::<S, SAMPLES, true>,
        (true, false) => run_with::<S, SAMPLES, false>,
    };
    run(simd, scene, depth, stencil, blocks, writes_depth);
}

#[inline(always)]
fn apply<S: Simd>(operation: StencilOp, value: I<S>, reference: u8) -> I<S> {
    match operation {
        StencilOp::Keep => value,
        StencilOp::Zero => splat_int(value.simd, 0),
        StencilOp::Replace => splat_int(value.simd, reference.into()),
        StencilOp::Increment => (value + 1).min(255),
        StencilOp::Decrement => (value - 1).max(0),
        StencilOp::Invert => !value,
        StencilOp::IncrementWrap => value + 1,
        StencilOp::DecrementWrap => value - 1,
    }
}

/// A buffer that is not tested is empty. `PLAIN` is a depth test alone, of interpolated depth.
#[simd]
fn run_with<S: Simd, const COUNT: usize, const PLAIN: bool>(
    simd: S,
    scene: &Scene,
    depths: &mut [Lanes],
    stencils: &mut [Lanes],
    blocks: &mut [Block],
    writes_depth: bool,
) {
    let (planes, state) = (scene.planes, scene.state);
    let depths = if PLAIN { &mut depths[..TILE_BLOCKS * COUNT] } else { depths };
    let depth_test = state.depth_test.unwrap_or(Compare::Always).interval();
    let given_depths = scene.pixels.filter(|pixels| !PLAIN && pixels.format == SurfaceFormat::Depth);
    let stencil_tests = state.stencil_test.as_ref().filter(|_| !PLAIN && !stencils.is_empty());
    let stencil_tests = stencil_tests
        .map(|tests| each!(side in 2 => (tests[side], tests[side].compare.interval(), state.masks.stencil[side])));
    let spread = if scene.pipeline.coverage.multisample { 1.0 / SUBPIXELS as f32 } else { 0.0 };
    let offsets =
        each!(sample in 4 => each!(axis in 2 => scene.pipeline.coverage.samples[sample][axis] as f32 * spread));
    for block in blocks {
        let centre = planes.distance(simd, block);
        let mut coverage = 0;
        for sample in 0..COUNT {
            let (place, covered) = (block.position() * COUNT + sample, mask_of(simd, block.sample(sample)));
            let mut passed = covered;
            let stencil = stencil_tests.as_ref().map(|tests| &tests[usize::from(block.is_back())]);
            if let Some((test, interval, _)) = stencil {
                let mask = i32::from(test.value_mask);
                passed &= interval
                    .holds(splat_int(simd, i32::from(test.reference) & mask), stencils[place].ints(simd) & mask);
            }
            let passed_stencil = passed;
            if let Some(stored) = depths.get_mut(place) {
                let depth = if let Some(pixels) = given_depths {
                    pixels.word(simd, block.position())
                } else {
                    let distance =
                        if COUNT == 1 { centre } else { each!(axis in 2 => centre[axis] + offsets[sample][axis]) };
                    round(clamp(slope(&planes.depth, block, distance) + planes.depth[2].of(block), 0.0, MAX_DEPTH))
                };
                passed &= depth_test.holds(depth, stored.ints(simd));
                if writes_depth {
                    *stored = Lanes::of(passed.select(depth, stored.ints(simd)));
                }
            }
            if let Some((test, _, write_mask)) = stencil {
                let old = stencils[place].ints(simd);
                let mut new = passed.select(apply(test.pass, old, test.reference), old);
                if test.depth_fail != StencilOp::Keep {
                    new = (passed_stencil & !passed).select(apply(test.depth_fail, old, test.reference), new);
                }
                if test.fail != StencilOp::Keep {
                    new = (covered & !passed_stencil).select(apply(test.fail, old, test.reference), new);
                }
                stencils[place] = Lanes::of(old ^ ((old ^ new) & i32::from(*write_mask)));
            }
            coverage |= u64::from(bits(passed)) << (LANES * sample);
        }
        block.coverage = coverage;
    }
}
