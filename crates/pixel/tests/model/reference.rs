//! The pixel transfer in plain `f64`, a whole image at a time.
//!
//! A table index that is too close to a half for single precision to decide gives NaN, which is not compared.

use afterglow_pixel::{BaseFormat, Border, ColorTable, Convolution, ScaleBias, Transfer, Weights};

pub type Picture = Vec<Vec<[f64; 4]>>;

fn covers(format: BaseFormat, component: usize) -> bool {
    match format {
        BaseFormat::Alpha => component == 3,
        BaseFormat::Luminance | BaseFormat::Rgb => component < 3,
        _ => true,
    }
}

fn each(picture: &mut Picture, stage: impl Fn([f64; 4], usize) -> f64) {
    for pixel in picture.iter_mut().flatten() {
        *pixel = std::array::from_fn(|component| stage(*pixel, component));
    }
}

fn scale_bias(picture: &mut Picture, ScaleBias { scale, bias }: ScaleBias) {
    each(picture, |pixel, c| pixel[c] * f64::from(scale[c]) + f64::from(bias[c]));
}

pub fn entry(value: f64, steps: f64) -> Option<usize> {
    let place = value.clamp(0.0, 1.0) * steps;
    ((place.fract() - 0.5).abs() > 1e-3).then(|| place.round() as usize)
}

fn look_up(value: f64, len: usize, values: impl Fn(usize) -> f32) -> f64 {
    entry(value, (len - 1) as f64).map_or(f64::NAN, |at| values(at).into())
}

fn table(picture: &mut Picture, table: Option<&ColorTable>) {
    let Some(ColorTable { format, entries }) = table else { return };
    each(picture, |p, c| if covers(*format, c) { look_up(p[c], entries.len(), |at| entries[at][c]) } else { p[c] });
}

fn convolve(source: &Picture, Convolution { filter, border, .. }: Convolution) -> Picture {
    let [width, height] = [source[0].len() as i64, source.len() as i64];
    let [columns, rows] = filter.size.map(i64::from);
    let pixel = |x: i64, y: i64, c: usize| match border {
        Border::Constant(color) if x < 0 || y < 0 || x >= width || y >= height => color[c].into(),
        _ => source[y.clamp(0, height - 1) as usize][x.clamp(0, width - 1) as usize][c],
    };
    let weight = |n: i64, m: i64, c: usize| match &filter.weights {
        Weights::Full(weights) => f64::from(weights[(m * columns + n) as usize][c]),
        Weights::Separable { row, column } => f64::from(row[n as usize][c]) * f64::from(column[m as usize][c]),
    };
    // `left` and `bottom` are under the filter's first weight.
    let filtered = |left: i64, bottom: i64, c: usize| {
        let overhangs = left < 0 || bottom < 0 || left + columns > width || bottom + rows > height;
        if !covers(filter.format, c) || overhangs && border == Border::Ignore {
            return pixel(left + columns / 2, bottom + rows / 2, c);
        }
        let taps = (0..rows).flat_map(|m| (0..columns).map(move |n| (n, m)));
        taps.map(|(n, m)| pixel(left + n, bottom + m, c) * weight(n, m, c)).sum()
    };
    let places = |side: i64, taps: i64| match border {
        Border::Reduce => 0..side - taps + 1,
        _ => -(taps / 2)..side - taps / 2,
    };
    let row = |y| places(width, columns).map(|x| std::array::from_fn(|c| filtered(x, y, c))).collect();
    places(height, rows).map(row).collect()
}

/// Everything before the histogram.
pub fn transfer(mut picture: Picture, transfer: &Transfer) -> Picture {
    scale_bias(&mut picture, transfer.scale_bias);
    if let Some(maps) = transfer.color_maps {
        each(&mut picture, |pixel, c| look_up(pixel[c], maps[c].len(), |at| maps[c][at]));
    }
    table(&mut picture, transfer.color_table);
    if let Some(convolution) = transfer.convolution {
        picture = convolve(&picture, convolution);
        scale_bias(&mut picture, convolution.scale_bias);
    }
    table(&mut picture, transfer.post_convolution_table);
    each(&mut picture, |pixel, row| (0..4).map(|c| pixel[c] * f64::from(transfer.matrix[c][row])).sum());
    scale_bias(&mut picture, transfer.post_matrix);
    table(&mut picture, transfer.post_matrix_table);
    picture
}
