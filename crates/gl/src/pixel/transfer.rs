//! Gathers the state of the pixel transfer operations (section 3.6.5).

use afterglow_pixel::{ColorRange, Conversion, Convolution, Group, Statistics, Transfer};

use super::imaging::convolution::FilterTarget;
use super::imaging::table::Stage;
use crate::enable::Caps;
use crate::prelude::*;

impl Context {
    fn convolution(&self, dimensions: u8) -> Option<Convolution<'_>> {
        let is_on = |cap| self.is_on(cap);
        let target = match dimensions {
            1 if is_on(Caps::CONVOLUTION_1D) => FilterTarget::OneD,
            2 if is_on(Caps::CONVOLUTION_2D) => FilterTarget::TwoD,
            2 if is_on(Caps::SEPARABLE_2D) => FilterTarget::Separable,
            _ => return None,
        };
        Some(Convolution {
            filter: &self.pixel.filters[target as usize].filter,
            border: self.pixel.modes.filters[target as usize].border(),
            scale_bias: self.pixel.modes.post_convolution,
        })
    }

    /// The operations on an image of so many dimensions, ending in a clamp to `limits`.
    pub(super) fn transfer(&self, dimensions: u8, limits: [ColorRange; 4]) -> Transfer<'_> {
        let (modes, maps, statistics) = (&self.pixel.modes, &self.pixel.maps, &self.pixel.statistics);
        let is_on = |cap| self.is_on(cap);
        let table = |stage, cap| self.pixel.tables.of_stage(stage).filter(|_| is_on(cap));
        let [index_map, stencil_map] = maps.from(gl::PIXEL_MAP_I_TO_I);
        Transfer {
            index_shift: modes.index_shift,
            index_offset: modes.index_offset,
            index_map: modes.map_color.then_some(index_map),
            stencil_map: modes.map_stencil.then_some(stencil_map),
            index_to_color: maps.from(gl::PIXEL_MAP_I_TO_R),
            depth_scale: modes.depth_scale,
            depth_bias: modes.depth_bias,
            scale_bias: modes.scale_bias,
            color_maps: modes.map_color.then(|| maps.from(gl::PIXEL_MAP_R_TO_R)),
            color_table: table(Stage::First, Caps::COLOR_TABLE),
            convolution: self.convolution(dimensions),
            post_convolution_table: table(Stage::PostConvolution, Caps::POST_CONVOLUTION_COLOR_TABLE),
            matrix: self.matrices.color().to_cols_array_2d(),
            post_matrix: modes.post_matrix,
            post_matrix_table: table(Stage::PostMatrix, Caps::POST_COLOR_MATRIX_COLOR_TABLE),
            histogram: is_on(Caps::HISTOGRAM).then(|| statistics.histogram_stage(self.config.range())),
            minmax: is_on(Caps::MINMAX).then(|| statistics.minmax_stage()),
            limits: Some(limits),
        }
    }

    /// The size of an image after convolution. `group` is what the pixels are by then.
    pub(crate) fn transferred_size(&self, group: Group, dimensions: u8, size: [u32; 3]) -> [u32; 3] {
        let Some(convolution) = self.convolution(dimensions).filter(|_| group == Group::Color) else { return size };
        let [width, height] = convolution.output_size([size[0], size[1]]);
        [width, height, size[2]]
    }

    /// Whether the histogram or minmax consumes such pixels, so that none is stored.
    pub(crate) fn sinks(&self, group: Group) -> bool {
        let Transfer { histogram, minmax, .. } = self.transfer(0, [self.config.range(); 4]);
        let sinks = histogram.is_some_and(|histogram| histogram.sink) || minmax.is_some_and(|minmax| minmax.sink);
        sinks && group == Group::Color
    }

    /// Adds what a conversion has seen to the histogram and minmax tables.
    pub(super) fn collect_statistics(&self, conversion: &Conversion) {
        let totals: &mut Statistics = &mut self.pixel.statistics.totals.borrow_mut();
        conversion.report(totals);
    }
}
