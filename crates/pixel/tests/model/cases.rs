//! Random images and stage settings.

use afterglow_pixel::*;
use proptest::array::{uniform2, uniform3, uniform4};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

use crate::memory::{COLOR_FORMATS, Memory, TYPES};

/// Byte types come up often, since they take the direct paths.
pub fn color_layout() -> impl Strategy<Value = Layout> {
    let all =
        COLOR_FORMATS.iter().flat_map(|format| TYPES.iter().filter_map(|kind| Layout::new(format.0, kind.0).ok()));
    let (bytes, others): (Vec<_>, Vec<_>) =
        all.partition(|layout| matches!(layout.kind, Type::U8 | Type::Packed8888 | Type::Packed8888Rev));
    prop_oneof![1 => select(bytes), 2 => select(others)]
}

/// Some images are wider than a span.
pub fn size() -> impl Strategy<Value = [u32; 2]> {
    prop_oneof![3 => uniform2(1u32..24), 1 => (250u32..300, 1u32..8).prop_map(<[u32; 2]>::from)]
}

/// The row length is a margin, which `memory` adds to the width.
pub fn store() -> impl Strategy<Value = Store> {
    (any::<bool>(), uniform3(0u32..4), 0u32..4).prop_map(|(swap_bytes, [row_length, skip_pixels, skip_rows], power)| {
        Store { swap_bytes, row_length, skip_pixels, skip_rows, alignment: 2u32.pow(power), ..Store::default() }
    })
}

/// An image of noise. Floats lie in `[-0.5, 1.5]`.
pub fn memory(layout: Layout, mut store: Store, size: [u32; 2], mut seed: u64) -> Memory {
    store.row_length += if store.row_length > 0 { size[0] } else { 0 };
    let mut memory = Memory { layout, store, size, bytes: Vec::new() };
    while memory.bytes.len() < memory.offset(size[0], size[1]) {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let bits = (seed >> 32) as u32;
        let bits = if layout.kind == Type::F32 { (bits as f32 / 2f32.powi(31) - 0.5).to_bits() } else { bits };
        memory.bytes.extend(if store.swap_bytes { bits.swap_bytes() } else { bits }.to_ne_bytes());
    }
    memory
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    scale_biases: [Option<ScaleBias>; 3],
    maps: Option<[Vec<f32>; 4]>,
    tables: [Option<ColorTable>; 3],
    convolution: Option<(Filter, Border)>,
    matrix: Option<[[f32; 4]; 4]>,
    limits: Option<[ColorRange; 4]>,
}

impl Settings {
    pub fn transfer(&self) -> Transfer<'_> {
        let [scale_bias, after_filter, post_matrix] = self.scale_biases.map(Option::unwrap_or_default);
        let [color_table, post_convolution_table, post_matrix_table] = self.tables.each_ref().map(Option::as_ref);
        let convolution = self.convolution.as_ref();
        Transfer {
            scale_bias,
            color_maps: self.maps.as_ref().map(|maps| maps.each_ref().map(Vec::as_slice)),
            color_table,
            convolution: convolution.map(|&(ref filter, border)| Convolution {
                filter,
                border,
                scale_bias: after_filter,
            }),
            post_convolution_table,
            matrix: self.matrix.unwrap_or(Transfer::default().matrix),
            post_matrix,
            post_matrix_table,
            limits: self.limits,
            ..Transfer::default()
        }
    }
}

fn color() -> impl Strategy<Value = [f32; 4]> {
    uniform4(-0.5f32..1.25)
}

fn base_format() -> impl Strategy<Value = BaseFormat> {
    use BaseFormat::*;
    select(vec![Alpha, Luminance, LuminanceAlpha, Intensity, Rgb, Rgba])
}

fn filter() -> impl Strategy<Value = Filter> {
    let side = || prop_oneof![8 => 1u32..6, 1 => 6..=MAX_FILTER_SIZE];
    (base_format(), side(), side(), any::<bool>()).prop_flat_map(|(format, width, height, separable)| {
        let weights = |count: u32| vec(uniform4(-1.0 / count as f32..2.5 / count as f32), count as usize);
        let weights = match separable {
            true => {
                (weights(width), weights(height)).prop_map(|(row, column)| Weights::Separable { row, column }).boxed()
            }
            false => weights(width * height).prop_map(Weights::Full).boxed(),
        };
        weights.prop_map(move |weights| Filter { format, size: [width, height], weights })
    })
}

/// A third of the settings change nothing.
pub fn settings() -> impl Strategy<Value = Settings> {
    let scale_bias = (color(), uniform4(-0.25f32..0.5)).prop_map(|(scale, bias)| ScaleBias { scale, bias });
    let table = (base_format(), vec(color(), 1..33)).prop_map(|(format, entries)| ColorTable { format, entries });
    let border = prop_oneof![
        select(vec![Border::Reduce, Border::Ignore, Border::Replicate]),
        color().prop_map(Border::Constant)
    ];
    let limit = (-1f32..0.6, 0.4f32..2.0).prop_map(|(min, max)| ColorRange { min, max });
    let stages = (
        uniform3(weighted(0.3, scale_bias)),
        weighted(0.2, uniform4(vec(0f32..1.0, 1..20))),
        uniform3(weighted(0.2, table)),
        weighted(0.5, (filter(), border)),
        weighted(0.4, uniform4(uniform4(-0.5f32..0.75))),
        weighted(0.4, uniform4(limit)),
    );
    let stages = stages.prop_map(|(scale_biases, maps, tables, convolution, matrix, limits)| Settings {
        scale_biases,
        maps,
        tables,
        convolution,
        matrix,
        limits,
    });
    prop_oneof![1 => Just(Settings::default()), 2 => stages]
}
