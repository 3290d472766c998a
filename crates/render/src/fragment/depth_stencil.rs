//! The stencil and depth tests. Depth is computed here alone, so every pipeline gets the same bits.

use std::sync::atomic::Ordering::Relaxed;

use super::*;
use crate::geometry::SUBPIXELS;
use crate::surface::{MAX_DEPTH, TILE_BLOCKS};
use crate::{Compare, SAMPLES, StencilOp, StencilTest, SurfaceFormat};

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
    let run = match (attachments.multisampled, is_plain, depth.is_empty()) {
        (false, true, _) => run_with::<S, 1, true, true>,
        (false, false, false) => run_with::<S, 1, false, true>,
        (false, false, true) => run_with::<S, 1, false, false>,
        (true, true, _) => run_with::<S, SAMPLES, true, true>,
        (true, false, false) => run_with::<S, SAMPLES, false, true>,
        (true, false, true) => run_with::<S, SAMPLES, false, false>,
    };
    run(simd, scene, depth, stencil, blocks, writes_depth);
}

/// Every stencil operation is `((value & keep) ^ flip) + step`, held within limits.
#[derive(Clone, Copy)]
struct Operation {
    keep: i32,
    flip: i32,
    step: i32,
    limits: [i32; 2],
}

impl Operation {
    #[inline(always)]
    fn new(operation: StencilOp, reference: u8) -> Self {
        let keep = Self { keep: -1, flip: 0, step: 0, limits: [-1, 256] };
        match operation {
            StencilOp::Keep => keep,
            StencilOp::Zero => Self { keep: 0, ..keep },
            StencilOp::Replace => Self { keep: 0, flip: reference.into(), ..keep },
            StencilOp::Increment => Self { step: 1, limits: [0, 255], ..keep },
            StencilOp::Decrement => Self { step: -1, limits: [0, 255], ..keep },
            StencilOp::Invert => Self { flip: 0xff, ..keep },
            StencilOp::IncrementWrap => Self { step: 1, ..keep },
            StencilOp::DecrementWrap => Self { step: -1, ..keep },
        }
    }

    #[inline(always)]
    fn apply<S: Simd>(&self, value: I<S>) -> I<S> {
        (((value & self.keep) ^ self.flip) + self.step).max(self.limits[0]).min(self.limits[1])
    }
}

/// One face's stencil state.
struct Face {
    test: Interval,
    reference: i32,
    value_mask: i32,
    write_mask: i32,
    pass: Operation,
    /// For a failed stencil test and a failed depth test, unless both keep the value.
    failures: Option<[Operation; 2]>,
}

impl Face {
    #[inline(always)]
    fn new(test: &StencilTest, write_mask: u8) -> Self {
        let failures = [test.fail, test.depth_fail];
        Self {
            test: test.compare.interval(),
            reference: (test.reference & test.value_mask).into(),
            value_mask: test.value_mask.into(),
            write_mask: write_mask.into(),
            pass: Operation::new(test.pass, test.reference),
            failures: (failures != [StencilOp::Keep; 2])
                .then(|| failures.map(|operation| Operation::new(operation, test.reference))),
        }
    }
}

/// A buffer that is not tested is empty. `PLAIN` is a depth test alone, of interpolated depth.
#[simd]
fn run_with<S: Simd, const COUNT: usize, const PLAIN: bool, const DEPTH: bool>(
    simd: S,
    scene: &Scene,
    depths: &mut [Lanes],
    stencils: &mut [Lanes],
    blocks: &mut [Block],
    writes_depth: bool,
) {
    let (planes, state) = (scene.planes, scene.state);
    let depths = if DEPTH { &mut depths[..TILE_BLOCKS * COUNT] } else { depths };
    let depth_test = state.depth_test.unwrap_or(Compare::Always).interval();
    let given_depths = scene.pixels.filter(|pixels| !PLAIN && pixels.format == SurfaceFormat::Depth);
    let faces = state.stencil_test.as_ref().filter(|_| !PLAIN && stencils.len() == TILE_BLOCKS * COUNT);
    let faces = faces.map(|tests| each!(side in 2 => Face::new(&tests[side], state.masks.stencil[side])));
    let spread = if scene.pipeline.coverage.multisample { 1.0 / SUBPIXELS as f32 } else { 0.0 };
    let offsets =
        each!(sample in 4 => each!(axis in 2 => scene.pipeline.coverage.samples[sample][axis] as f32 * spread));
    for block in blocks {
        let centre = planes.distance(simd, block);
        let mut coverage = 0;
        for sample in 0..COUNT {
            let (place, covered) = (block.position() * COUNT + sample, mask_of(simd, block.sample(sample)));
            let (mut depth, mut old_depth, mut passed) = (splat_int(simd, 0), splat_int(simd, 0), covered);
            if DEPTH {
                let distance =
                    if COUNT == 1 { centre } else { each!(axis in 2 => centre[axis] + offsets[sample][axis]) };
                depth = match given_depths {
                    Some(pixels) => pixels.blocks()[block.position()].ints(simd),
                    None => {
                        round(clamp(slope(&planes.depth, block, distance) + planes.depth[2].of(block), 0.0, MAX_DEPTH))
                    }
                };
                old_depth = depths[place].ints(simd);
                passed &= depth_test.holds(depth, old_depth);
            }
            if let Some(faces) = &faces {
                let (face, old) = (&faces[usize::from(block.is_back())], stencils[place].ints(simd));
                let passed_stencil = face.test.holds(splat_int(simd, face.reference), old & face.value_mask);
                let failed = match &face.failures {
                    Some([stencil, depth]) => {
                        covered.select(passed_stencil.select(depth.apply(old), stencil.apply(old)), old)
                    }
                    None => old,
                };
                passed &= passed_stencil;
                let new = passed.select(face.pass.apply(old), failed);
                stencils[place] = Lanes::of(old ^ ((old ^ new) & face.write_mask));
            }
            if DEPTH && writes_depth {
                depths[place] = Lanes::of(passed.select(depth, old_depth));
            }
            coverage |= u64::from(bits(passed)) << (LANES * sample);
        }
        block.coverage = coverage;
    }
}
