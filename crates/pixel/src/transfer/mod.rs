//! The pixel transfer operations, in the order in which they run.

mod convolution;
mod index;
mod stage;
mod statistics;

pub(crate) use convolution::Window;
pub use convolution::{Border, Convolution, Filter, MAX_FILTER_SIZE, Weights};
pub(crate) use stage::Stage;
pub use statistics::{HistogramStage, MinmaxStage, Statistics};

use crate::{BaseFormat, ColorRange, Group};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScaleBias {
    pub scale: [f32; 4],
    pub bias: [f32; 4],
}

impl Default for ScaleBias {
    fn default() -> Self {
        Self { scale: [1.0; 4], bias: [0.0; 4] }
    }
}

/// Replaces each component that its format covers.
#[derive(Clone, Debug, PartialEq)]
pub struct ColorTable {
    pub format: BaseFormat,
    /// Never empty when it is looked up. Luminance and intensity are spread over the components that they replace.
    pub entries: Vec<[f32; 4]>,
}

/// Everything between unpacking and packing. The default changes nothing.
///
/// Nothing is clamped between stages, except a value that indexes a table. No map is empty, and those that an index
/// addresses are a power of two long.
#[derive(Clone, Copy, Debug)]
pub struct Transfer<'a> {
    pub index_shift: i32,
    pub index_offset: i32,
    /// For colour indices that stay indices.
    pub index_map: Option<&'a [f32]>,
    pub stencil_map: Option<&'a [f32]>,
    /// For colour indices that become colours, which then go on from the first colour table.
    pub index_to_color: [&'a [f32]; 4],

    pub depth_scale: f32,
    pub depth_bias: f32,

    pub scale_bias: ScaleBias,
    pub color_maps: Option<[&'a [f32]; 4]>,
    pub color_table: Option<&'a ColorTable>,
    pub convolution: Option<Convolution<'a>>,
    pub post_convolution_table: Option<&'a ColorTable>,
    /// Column by column.
    pub matrix: [[f32; 4]; 4],
    pub post_matrix: ScaleBias,
    pub post_matrix_table: Option<&'a ColorTable>,
    pub histogram: Option<HistogramStage>,
    pub minmax: Option<MinmaxStage>,
    /// Applied before the target type's own clamp. Where a minimum exceeds its maximum, the maximum wins.
    pub limits: Option<[ColorRange; 4]>,
}

const IDENTITY: [[f32; 4]; 4] =
    [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]];

impl Default for Transfer<'_> {
    fn default() -> Self {
        Self {
            index_shift: 0,
            index_offset: 0,
            index_map: None,
            stencil_map: None,
            index_to_color: [&[0.0]; 4],
            depth_scale: 1.0,
            depth_bias: 0.0,
            scale_bias: ScaleBias::default(),
            color_maps: None,
            color_table: None,
            convolution: None,
            post_convolution_table: None,
            matrix: IDENTITY,
            post_matrix: ScaleBias::default(),
            post_matrix_table: None,
            histogram: None,
            minmax: None,
            limits: None,
        }
    }
}

impl<'a> Transfer<'a> {
    /// The stages up to convolution that change anything.
    pub(crate) fn early_stages(&self, source: Group) -> Vec<Stage<'a>> {
        let mut stages = Vec::new();
        if source == Group::Color {
            stages.extend(Stage::scale_bias(self.scale_bias));
            stages.extend(self.color_maps.into_iter().flat_map(Stage::maps));
        }
        stages.extend(self.color_table.into_iter().flat_map(Stage::table));
        stages
    }

    /// The stages from convolution to the histogram that change anything.
    pub(crate) fn late_stages(&self) -> Vec<Stage<'a>> {
        let mut stages = Vec::new();
        stages.extend(self.convolution.iter().flat_map(|convolution| Stage::scale_bias(convolution.scale_bias)));
        stages.extend(self.post_convolution_table.into_iter().flat_map(Stage::table));
        stages.extend((self.matrix != IDENTITY).then_some(Stage::Matrix(self.matrix)));
        stages.extend(Stage::scale_bias(self.post_matrix));
        stages.extend(self.post_matrix_table.into_iter().flat_map(Stage::table));
        stages
    }
}
