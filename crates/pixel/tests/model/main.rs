//! The vector pixel path against a plain `f64` model, over random formats, sizes and stage settings.

mod cases;
mod memory;
mod reference;

use afterglow_pixel::*;
use memory::{Memory, TYPES};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Converts in four parts that meet at `cut`, showing each only the source pixels that it asks for.
fn run(conversion: &Conversion, source: &Memory, target: &mut Memory, cut: [u32; 2]) {
    let place = |memory: &Memory| memory.store.place(memory.layout, [memory.size[0], memory.size[1], 1]).unwrap();
    let (from, to) = (place(source), place(target));
    let [x, y] = [0, 1].map(|axis| cut[axis] % (target.size[axis] + 1));
    let [columns, rows] = [[0..x, x..target.size[0]], [0..y, y..target.size[1]]];
    for area in columns.iter().flat_map(|x| rows.iter().map(|y| Area { x: x.clone(), y: y.clone() })) {
        if area.is_empty() {
            continue;
        }
        let needed = conversion.source_area(&area);
        let bytes = source.offset(needed.x.start, needed.y.start)..source.offset(needed.x.end, needed.y.end - 1);
        let part =
            Rows { bytes: &source.bytes[bytes], stride: from.row_stride, corner: needed.corner().map(i64::from) };
        conversion.run(&part, &area, &mut to.slice_mut(&mut target.bytes[to.bytes.clone()], 0)).unwrap();
    }
}

/// The result of a conversion, checked to have left all padding alone.
fn convert(
    source: &Memory,
    transfer: Transfer,
    (layout, store): (Layout, Store),
    cut: [u32; 2],
) -> (Memory, Statistics) {
    let encoding = Encoding::client(source.layout, &source.store);
    let conversion = Conversion::new(encoding, source.size, transfer, Encoding::client(layout, &store));
    let mut expected = cases::memory(layout, store, conversion.output_size(), 1);
    let mut target = expected.clone();
    run(&conversion, source, &mut target, cut);
    for y in 0..target.size[1] {
        let row = target.offset(0, y)..target.offset(target.size[0], y);
        expected.bytes[row.clone()].copy_from_slice(&target.bytes[row]);
    }
    assert!(expected.bytes == target.bytes, "padding was written to");
    let width = transfer.histogram.map_or(0, |histogram| histogram.width);
    let mut statistics = Statistics { counts: vec![[0; 4]; width], ..Statistics::default() };
    conversion.report(&mut statistics);
    (target, statistics)
}

fn model(source: &Memory, transfer: &Transfer) -> reference::Picture {
    let [width, height] = source.size;
    reference::transfer((0..height).map(|y| (0..width).map(|x| source.color(x, y)).collect()).collect(), transfer)
}

fn image(layout: impl Strategy<Value = Layout>) -> impl Strategy<Value = Memory> {
    (layout, cases::store(), cases::size(), any::<u64>())
        .prop_map(|(layout, store, size, seed)| cases::memory(layout, store, size, seed))
}

fn plain_layout(format: Format) -> impl Strategy<Value = Layout> {
    select(&TYPES[..7]).prop_map(move |row| Layout::new(format, row.0).unwrap())
}

fn pixels([width, height]: [u32; 2]) -> impl Iterator<Item = (u32, u32)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

#[test]
fn integers_become_the_nearest_floats() {
    const COUNT: u32 = 1 << 16;
    let encoding = |format, kind| Encoding::client(Layout::new(format, kind).unwrap(), &Store::TIGHT);
    for (kind, bits) in [(Type::U8, 8), (Type::U16, 16)] {
        let (from, to) = (encoding(Format::Red, kind), encoding(Format::Red, Type::F32));
        let values = (0..COUNT).map(|value| value % (1 << bits));
        let bytes: Vec<u8> = values.clone().flat_map(|value| value.to_le_bytes().into_iter().take(bits / 8)).collect();
        let mut floats = vec![0f32; COUNT as usize];
        let mut target = Rows { bytes: bytemuck::cast_slice_mut(&mut floats), stride: 0, corner: [0; 2] };
        Conversion::new(from, [COUNT, 1], Transfer::default(), to)
            .run(&Rows { bytes: &bytes, stride: 0, corner: [0; 2] }, &Area::of_size([COUNT, 1]), &mut target)
            .unwrap();
        assert!(values.map(|value| value as f32 / ((1 << bits) - 1) as f32).eq(floats), "{kind:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1998),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn colors_match_the_model(
        source in image(cases::color_layout()),
        settings in cases::settings(),
        target in (cases::color_layout(), cases::store()),
        cut: [u32; 2],
    ) {
        let transfer = settings.transfer();
        let (result, _) = convert(&source, transfer, target, cut);
        let expected = model(&source, &transfer);
        prop_assert_eq!(result.size[0] as usize * result.size[1] as usize, expected.concat().len());
        for (x, y) in pixels(result.size) {
            let color = expected[y as usize][x as usize];
            for (element, name) in result.elements().chars().enumerate() {
                let component = "RGBA".find(name);
                let mut value = component.map_or(color[0] + color[1] + color[2], |component| color[component]);
                if value.is_nan() {
                    continue;
                }
                if let Some(limit) = transfer.limits.map(|limits| limits[component.unwrap_or(0)]) {
                    value = value.max(limit.min.into()).min(limit.max.into());
                }
                let ([min, max], (actual, step)) = (result.type_range(), result.read(x, y, element));
                let error = (actual - value.clamp(min, max)).abs();
                prop_assert!(error <= step / 2.0 + 4e-6, "{name} at ({x}, {y}) is {actual}, not {value}");
            }
        }
        prop_assert!(result.bytes == convert(&source, transfer, target, [0, 0]).0.bytes, "the split shows");
    }

    /// Minmax changes no pixel, but rules out the direct path.
    #[test]
    fn direct_paths_equal_the_stages(source in image(cases::color_layout()), target in (cases::color_layout(), cases::store())) {
        prop_assume!(source.layout.kind != Type::U32 || target.0.kind != Type::U32);
        let staged = Transfer { minmax: Some(MinmaxStage { sink: false }), ..Transfer::default() };
        let [direct, staged] = [Transfer::default(), staged].map(|transfer| convert(&source, transfer, target, [0, 0]).0);
        prop_assert!(direct.bytes == staged.bytes);
    }

    #[test]
    fn statistics_match_the_model(
        source in image(cases::color_layout()),
        settings in cases::settings(),
        power in 0u32..7,
        range in select(vec![ColorRange::UNIT, ColorRange { min: -1.5, max: 4.0 }]),
        cut: [u32; 2],
    ) {
        let histogram = HistogramStage { width: 2usize.pow(power), range, sink: false };
        let transfer = Transfer { histogram: Some(histogram), minmax: Some(MinmaxStage { sink: true }), ..settings.transfer() };
        let (_, statistics) = convert(&source, transfer, (source.layout, Store::TIGHT), cut);
        let colors = model(&source, &transfer).concat();
        let steps = (histogram.width - 1) as f64 / f64::from(range.max - range.min);
        for component in 0..4 {
            let values: Vec<f64> = colors.iter().map(|color| color[component]).collect();
            let counts: Vec<usize> = statistics.counts.iter().map(|count| count[component] as usize).collect();
            prop_assert_eq!(counts.iter().sum::<usize>(), values.len());
            for (at, &count) in counts.iter().enumerate() {
                prop_assert!(count >= values.iter().filter(|&&value| reference::entry(value, steps) == Some(at)).count());
            }
            if !values.iter().any(|value| value.is_nan()) {
                let least = values.iter().copied().fold(f32::MAX.into(), f64::min);
                let greatest = values.iter().copied().fold(f32::MIN.into(), f64::max);
                for (actual, expected) in statistics.extremes.iter().zip([least, greatest]) {
                    prop_assert!((f64::from(actual[component]) - expected).abs() < 4e-6);
                }
            }
        }
    }

    #[test]
    fn depths_match_the_model(
        source in image(plain_layout(Format::DepthComponent)),
        target in (plain_layout(Format::DepthComponent), cases::store()),
        (depth_scale, depth_bias) in prop_oneof![Just((1.0, 0.0)), (-2f32..2.0, -0.5f32..1.0)],
    ) {
        let (result, _) = convert(&source, Transfer { depth_scale, depth_bias, ..Transfer::default() }, target, [3, 2]);
        for (x, y) in pixels(source.size) {
            let expected = (source.read(x, y, 0).0 * f64::from(depth_scale) + f64::from(depth_bias)).clamp(0.0, 1.0);
            let (actual, step) = result.read(x, y, 0);
            let tolerance = if step == 0.0 { 1.2e-7 } else { step * 0.500_01 };
            prop_assert!((actual - expected).abs() <= tolerance, "({x}, {y}) is {actual}, not {expected}");
        }
    }
}
