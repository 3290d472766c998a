//! Choosing the stages for a state.

mod texturing;

use std::ops::Range;

use afterglow_pixel::ColorRange;

use super::output::{Destination, NO_BLENDING};
use super::shape::Trim;
use super::{Block, Register, Stage, alpha};
use crate::geometry::{Class, Coverage, Layout, Shape};
use crate::queue::{Recording, StateIndex};
use crate::*;

/// The values that a state wants of its vertices.
#[derive(Clone, Copy, Debug)]
pub struct Varyings {
    pub color: bool,
    pub secondary_color: bool,
    pub fog: bool,
    pub tex_coords: u8,
}

fn writable_bits<'a>(recording: &'a Recording, masks: &'a WriteMasks) -> impl Iterator<Item = [i32; 4]> + 'a {
    recording.attachments.colors.iter().map(|&slot| recording.attachments.surfaces[slot].format().writable(masks))
}

fn writes_color(recording: &Recording, state: StateIndex) -> bool {
    writable_bits(recording, &recording.fragment(state).masks).any(|bits| bits != [0; 4])
}

fn is_multisampling(recording: &Recording, state: StateIndex) -> bool {
    recording.attachments.multisampled && recording.raster(state).multisample
}

fn tests_alpha(recording: &Recording, state: StateIndex) -> bool {
    !recording.attachments.color_index
        && recording.fragment(state).alpha_test.is_some_and(|test| test.compare != Compare::Always)
}

/// Whether a fragment's colour can decide that it is not drawn.
fn discards(recording: &Recording, state: StateIndex) -> bool {
    let covers = !recording.attachments.color_index
        && is_multisampling(recording, state)
        && recording.fragment(state).alpha_to_coverage;
    covers || tests_alpha(recording, state)
}

impl Varyings {
    pub fn wanted(recording: &Recording, state: StateIndex) -> Self {
        let (fragment, writes) = (recording.fragment(state), writes_color(recording, state));
        let color = writes || discards(recording, state);
        let sums = fragment.color_sum || recording.lighting(state).is_some_and(|lighting| lighting.separate_specular);
        Self {
            color,
            secondary_color: writes && sums && !recording.attachments.color_index,
            fog: writes && fragment.fog.is_some(),
            tex_coords: if color { state.units as u8 } else { 0 },
        }
    }
}

/// All that a pipeline depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PipelineKey {
    pub state: StateIndex,
    /// `None` for bitmaps and rectangles of pixels.
    pub class: Option<Class>,
    pub layout: Layout,
    /// Each primitive has the colour of its last corner.
    pub flat: bool,
    /// A bit for each set of texture coordinates that must be divided by q.
    pub projective: u8,
    /// The recording's rectangle of pixels.
    pub pixels: Option<usize>,
}

/// When depth and stencil are tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// Before shading, which may then be put off.
    Early,
    /// As a stage, since a test with side effects must wait for the alpha test.
    Late,
    /// The same, but what is hidden already stays so, and need not be shaded.
    LateWithPreview,
}

#[derive(Debug)]
pub struct Pipeline {
    pub state: StateIndex,
    pub layout: Layout,
    pub pixels: Option<usize>,
    pub coverage: Coverage,
    /// Multiplies sixteen lanes into each sample that the target has.
    pub every_sample: u64,
    /// The polygon offset's factor and units.
    pub depth_offset: Option<[f32; 2]>,
    pub(super) trims: [Option<Trim>; 2],
    pub timing: Timing,
    /// Its places in the chunk's list. There are none if only depth and stencil are drawn.
    pub stages: Range<usize>,
    /// The range of wide colours, or `None` if narrow ones will do.
    pub(super) range: Option<ColorRange>,
    /// It has the stage for weights.
    pub interpolates: bool,
    /// Every fragment that is shaded replaces the colour that was there.
    pub is_opaque: bool,
    /// A fragment's colour goes to the buffers as it is, and nothing else happens.
    pub only_writes_color: bool,
}

impl Pipeline {
    pub fn new(key: PipelineKey, recording: &Recording, stages: &mut Vec<Stage>) -> Self {
        let PipelineKey { state, class, layout, pixels, .. } = key;
        let (raster, fragment, attachments) =
            (recording.raster(state), recording.fragment(state), &*recording.attachments);
        let coverage = Coverage::new(class, raster, fragment, attachments, layout);
        let (writes, discards) = (writes_color(recording, state), discards(recording, state));
        let depth_test = fragment.depth_test.filter(|_| attachments.depth.is_some());
        let tests_stencil = fragment.stencil_test.is_some() && attachments.stencil.is_some();
        let has_effects =
            depth_test.is_some() && fragment.masks.depth || tests_stencil || fragment.sample_counter.is_some();
        let timing = match depth_test {
            _ if !discards || !has_effects => Timing::Early,
            None | Some(Compare::NotEqual | Compare::Always) => Timing::Late,
            _ if tests_stencil => Timing::Late,
            _ => Timing::LateWithPreview,
        };

        let is_blending = |blend: &Blend| blend.rgb != NO_BLENDING || blend.alpha != NO_BLENDING;
        let blend = fragment
            .blend
            .filter(|blend| is_blending(blend) && fragment.logic_op.is_none() && !attachments.color_index);
        let replaces = blend.is_none() && fragment.logic_op.is_none();

        let first_stage = stages.len();
        if layout.colors > 0 {
            let color = add_color_stages(key, recording, &coverage, stages);
            stages.extend((timing != Timing::Early).then_some(Stage::DepthStencil));
            for (&slot, writable) in attachments.colors.iter().zip(writable_bits(recording, &fragment.masks)) {
                let target = Destination::new(slot, writable, blend, fragment.logic_op);
                stages.extend((writable != [0; 4]).then_some(Stage::Output { color, target }));
            }
        }
        let uses_weights = |stage: &Stage| {
            matches!(stage, Stage::Color { flat: false, .. } | Stage::TexCoords { .. } | Stage::Fog { .. })
        };
        let interpolates = stages[first_stage..].iter().any(uses_weights);
        if interpolates {
            stages.insert(first_stage, Stage::Weights);
        }

        let trims = trims(&coverage, raster, fragment.sample_coverage.filter(|_| is_multisampling(recording, state)));
        let polygon = &raster.polygon;
        let is_offset = coverage.shape == Shape::Triangle && polygon.offset_enabled[PolygonMode::Fill as usize];
        Self {
            state,
            layout,
            pixels,
            coverage,
            every_sample: if attachments.multisampled { Block::FOUR_SAMPLES } else { 1 },
            depth_offset: is_offset.then_some([polygon.offset_factor, polygon.offset_units]),
            trims,
            timing,
            stages: first_stage..stages.len(),
            range: wide_range(recording, state),
            interpolates,
            is_opaque: writes
                && replaces
                && !discards
                && writable_bits(recording, &fragment.masks).all(|bits| bits == SurfaceFormat::ALL_BITS),
            only_writes_color: replaces
                && matches!(stages[first_stage..], [_, Stage::Output { .. }, ..])
                && depth_test.is_none()
                && !has_effects
                && trims == [None; 2],
        }
    }
}

fn wide_range(recording: &Recording, state: StateIndex) -> Option<ColorRange> {
    let attachments = &recording.attachments;
    if attachments.color_index {
        return Some(ColorRange { min: f32::MIN, max: f32::MAX });
    }
    let has_bytes = |&slot: &usize| matches!(attachments.surfaces[slot].format(), SurfaceFormat::Rgba8 { .. });
    let is_narrow = attachments.range.is_unit()
        && attachments.colors.iter().all(has_bytes)
        && recording.units(state).iter().all(texturing::is_narrow);
    (!is_narrow).then_some(attachments.range)
}

fn trims(coverage: &Coverage, raster: &Raster, samples: Option<SampleCoverage>) -> [Option<Trim>; 2] {
    let outline = match coverage.shape {
        Shape::Triangle => raster.polygon.stipple.map(|_| Trim::PolygonStipple),
        Shape::AliasedLine | Shape::RectangularLine => raster.line.stipple.map(|_| Trim::LineStipple),
        Shape::RoundPoint | Shape::Sprite => (coverage.smooth || coverage.multisample).then_some(Trim::PointOutline),
        Shape::AliasedPoint | Shape::Rectangle => None,
    };
    [
        outline,
        samples.map(|samples| {
            Trim::SampleMask(alpha::sample_mask(samples.value) ^ if samples.invert { u64::MAX } else { 0 })
        }),
    ]
}

/// The stages up to the alpha test. Returns the register that they leave the colour in.
fn add_color_stages(key: PipelineKey, recording: &Recording, coverage: &Coverage, stages: &mut Vec<Stage>) -> Register {
    let PipelineKey { state, layout, flat, .. } = key;
    let (fragment, is_index) = (recording.fragment(state), recording.attachments.color_index);
    stages.push(match key.pixels {
        Some(pixels) if recording.pixels[pixels].kind == PixelKind::Color => {
            Stage::PixelColor { to: Register::PRIMARY }
        }
        _ => Stage::Color { to: Register::PRIMARY, row: Layout::COLOR_ROW as u8, flat },
    });
    let color = texturing::add_stages(key, recording, coverage.shape, stages);
    if layout.colors > 1 {
        let secondary = Register::temporary(0);
        stages.extend([
            Stage::Color { to: secondary, row: Layout::COLOR_ROW as u8 + 1, flat },
            Stage::ColorSum { color, secondary },
        ]);
    }
    if fragment.fog.is_some() && writes_color(recording, state) {
        stages.push(Stage::Fog { color });
    }
    if coverage.smooth || coverage.fade_threshold > 0.0 && !is_index {
        stages.push(Stage::ApplyCoverage { color });
    }
    if (fragment.alpha_to_coverage || fragment.alpha_to_one) && is_multisampling(recording, state) && !is_index {
        stages.push(Stage::AlphaToCoverage { color });
    }
    if tests_alpha(recording, state) {
        stages.push(Stage::AlphaTest { color });
    }
    color
}
