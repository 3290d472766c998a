//! The shapes that primitives take in the window, and the pixels that each may cover.

use super::*;
use crate::target::Attachments;

pub const HALF: i32 = SUBPIXELS / 2;

/// Where a pixel's samples lie, in subpixels from its centre.
type SampleOffsets = [[i32; 2]; SAMPLES];

/// Indexed by [`SamplePattern`]. One pass is a rotated grid. Two or four together have a sample in each of 8 or 16
/// rows and columns.
static SAMPLE_OFFSETS: [SampleOffsets; 7] = [
    [[-32, -96], [96, -32], [-96, 32], [32, 96]],
    [[-112, -16], [-16, 80], [16, -80], [112, 16]],
    [[-80, 112], [-48, -112], [48, 48], [80, -48]],
    [[-120, -120], [-72, 120], [8, 8], [56, -8]],
    [[-104, -40], [-56, -56], [24, 88], [72, 72]],
    [[-88, 40], [-40, 24], [40, -88], [88, -104]],
    [[-24, 104], [-8, -72], [104, -24], [120, 56]],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Triangle,
    /// A column, or a row, of pixels for each step along the major axis.
    AliasedLine,
    /// A true rectangle: smooth or multisampled.
    RectangularLine,
    /// A square of whole pixels.
    AliasedPoint,
    /// Smooth or multisampled.
    RoundPoint,
    Sprite,
    /// A bitmap or a rectangle of pixels.
    Rectangle,
}

/// How the primitives of one class are rasterized.
#[derive(Clone, Copy, Debug)]
pub struct Coverage {
    pub shape: Shape,
    /// The pixels that may be written.
    pub area: Rect,
    /// Coverage is found for each sample.
    pub multisample: bool,
    pub samples: &'static SampleOffsets,
    /// Fragments reach half a pixel further, and get the share of their pixel that is covered.
    pub smooth: bool,
    /// The width of a line, or the size of a point unless each has its own.
    pub size: f32,
    pub size_row: Option<usize>,
    /// Points smaller than this are drawn at this size, and fainter.
    pub fade_threshold: f32,
}

impl Coverage {
    /// `class` is `None` for bitmaps and pixel rectangles.
    pub fn new(
        class: Option<Class>,
        raster: &Raster,
        fragment: &Fragment,
        attachments: &Attachments,
        layout: Layout,
    ) -> Self {
        let (point, line) = (&raster.point, &raster.line);
        let multisample = attachments.multisampled && raster.multisample && class.is_some();
        let (shape, smooth, size) = match class {
            None => (Shape::Rectangle, false, 0.0),
            Some(Class::Triangles) => (Shape::Triangle, raster.polygon.smooth, 0.0),
            Some(Class::Lines) if multisample || line.smooth => (Shape::RectangularLine, line.smooth, line.width),
            Some(Class::Lines) => (Shape::AliasedLine, false, line.aliased_width()),
            Some(Class::Points) => {
                let size = point.size.max(point.min_size).min(point.max_size);
                match point.sprite {
                    Some(_) => (Shape::Sprite, false, size),
                    None if multisample || point.smooth => (Shape::RoundPoint, point.smooth, size),
                    None => (Shape::AliasedPoint, false, size),
                }
            }
        };
        let area = attachments.area(fragment.scissor);
        let is_point = class == Some(Class::Points);
        Self {
            shape,
            area: if shape == Shape::Triangle { area.intersect(&raster.viewport) } else { area },
            multisample,
            samples: &SAMPLE_OFFSETS[raster.sample_pattern as usize],
            smooth: smooth && !multisample,
            size: size.min(MAX_WIDTH),
            size_row: (is_point && point.is_attenuated()).then(|| layout.scalars_row()),
            fade_threshold: if is_point && multisample { point.fade_threshold.min(MAX_WIDTH) } else { 0.0 },
        }
    }

    pub fn corners(&self) -> usize {
        match self.shape {
            Shape::Triangle => 3,
            Shape::AliasedLine | Shape::RectangularLine => 2,
            _ => 1,
        }
    }

    /// Row 0 of the corners that the shape has, and each primitive's size before it fades.
    #[inline(always)]
    pub fn gather<S: Simd>(&self, rows: &[Row], offsets: [I<S>; 3]) -> ([[F<S>; 4]; 3], F<S>) {
        let bytes = bytemuck::cast_slice(rows);
        let mut window = [gather_quads::<S, 16>(bytes, offsets[0]); 3];
        let mut size = splat(offsets[0].simd, self.size);
        if self.corners() > 1 {
            window[1] = gather_quads::<S, 16>(bytes, offsets[1]);
            if self.corners() > 2 {
                window[2] = gather_quads::<S, 16>(bytes, offsets[2]);
            }
        } else if let Some(row) = self.size_row {
            size = clamp(gather_quads::<S, 16>(bytes, offsets[0] + (row * LANES) as i32)[1], 0.0, MAX_WIDTH);
        }
        (window, size)
    }

    /// For each axis, the first pixel and the one after the last, within `area`.
    #[inline(always)]
    pub fn extent<S: Simd>(&self, window: &[[F<S>; 4]; 3], size: F<S>, area: Rect) -> [[I<S>; 2]; 2] {
        let [a, b, c] = each!(k in 3 => each!(axis in 2 => as_ints(window[k][axis])));
        let fringe = if self.smooth || self.multisample { HALF } else { 0 };
        let half_size = round(size.max(self.fade_threshold) * HALF as f32);
        let extent = match self.shape {
            Shape::Triangle => each!(axis in 2 => {
                centres_between(a[axis].min(b[axis]).min(c[axis]) - fringe, a[axis].max(b[axis]).max(c[axis]) + fringe)
            }),
            Shape::RectangularLine => each!(axis in 2 => {
                let margin = half_size + 2 * fringe;
                centres_between(a[axis].min(b[axis]) - margin, a[axis].max(b[axis]) + margin)
            }),
            Shape::AliasedLine => {
                let x_major = (b[0] - a[0]).abs().simd_ge((b[1] - a[1]).abs());
                let in_diamond = [is_in_diamond(a, x_major, self.size), is_in_diamond(b, x_major, self.size)];
                each!(axis in 2 => {
                    let (from, to) = (a[axis], b[axis]);
                    let [start, end] = each!(k in 2 => diamond_exit([from, to][k], in_diamond[k], to.simd_ge(from)));
                    let along = [start.min(end), start.max(end)];
                    let across = centres_between(from.min(to) - half_size - HALF, from.max(to) + half_size + HALF);
                    let is_major = if axis == 0 { x_major } else { !x_major };
                    each!(k in 2 => is_major.select(along[k], across[k]))
                })
            }
            Shape::AliasedPoint => {
                // A size half way between two is rounded down, as programs that were made on llvmpipe expect.
                let pixels = truncate(size + 0.49999).max(1);
                each!(axis in 2 => {
                    let first = (a[axis] - (pixels - 1) * HALF) >> SUBPIXEL_BITS;
                    [first, first + pixels]
                })
            }
            _ => {
                let margin = if self.multisample { half_size } else { half_size.max(HALF) } + fringe;
                each!(axis in 2 => centres_between(a[axis] - margin, a[axis] + margin - 1))
            }
        };
        let limits = [[area.x, area.right()], [area.y, area.top()]];
        each!(axis in 2 => [extent[axis][0].max(limits[axis][0]), extent[axis][1].min(limits[axis][1])])
    }
}

#[inline(always)]
pub fn has_pixels<S: Simd>([x, y]: [[I<S>; 2]; 2]) -> Mask<S> {
    x[0].simd_lt(x[1]) & y[0].simd_lt(y[1])
}

/// The pixels whose centres lie from `low` to `high`, both included.
#[inline(always)]
fn centres_between<S: Simd>(low: I<S>, high: I<S>) -> [I<S>; 2] {
    [(low + (HALF - 1)) >> SUBPIXEL_BITS, (high + HALF) >> SUBPIXEL_BITS]
}

/// A wide line has the ends of its first row of fragments, which an even width moves by half a pixel.
#[inline(always)]
fn minor_shift(width: f32) -> i32 {
    (width as i32 - 1) * HALF
}

#[inline(always)]
pub fn is_in_diamond<S: Simd>([x, y]: [I<S>; 2], x_major: Mask<S>, width: f32) -> Mask<S> {
    let [x, y] = [x_major.select(x, y), x_major.select(y, x) - minor_shift(width)];
    (((x & (SUBPIXELS - 1)) - HALF).abs() + ((y & (SUBPIXELS - 1)) - HALF).abs()).simd_lt(HALF)
}

/// The boundary between the pixels whose diamonds a line has left by this point, and those that it has not.
#[inline(always)]
pub fn diamond_exit<S: Simd>(position: I<S>, in_diamond: Mask<S>, forward: Mask<S>) -> I<S> {
    let ahead = in_diamond.select(position, position + (HALF - 1));
    let behind = in_diamond.select(position + SUBPIXELS, position + HALF);
    forward.select(ahead, behind) >> SUBPIXEL_BITS
}

/// The pixel of the major axis at which an aliased line's fragments begin, or end. The scalar twin of `diamond_exit`.
fn major_boundary(point: [i64; 2], axis: usize, forward: bool) -> i64 {
    let (half, whole) = (i64::from(HALF), i64::from(SUBPIXELS));
    let in_diamond = point.iter().map(|value| (value.rem_euclid(whole) - half).abs()).sum::<i64>() < half;
    let shift = match (forward, in_diamond) {
        (true, true) => 0,
        (true, false) => half - 1,
        (false, true) => whole,
        (false, false) => half,
    };
    (point[axis] + shift) >> SUBPIXEL_BITS
}

fn major_axis(start: [i64; 2], end: [i64; 2]) -> usize {
    usize::from((end[0] - start[0]).abs() < (end[1] - start[1]).abs())
}

pub fn fragment_count(mut start: [i64; 2], mut end: [i64; 2], width: f32) -> i64 {
    let axis = major_axis(start, end);
    for point in [&mut start, &mut end] {
        point[1 - axis] -= i64::from(minor_shift(width));
    }
    let forward = end[axis] >= start[axis];
    (major_boundary(end, axis, forward) - major_boundary(start, axis, forward)).abs()
}

/// Twice the signed area in subpixels, with its sign and its zero exact.
#[inline(always)]
pub fn signed_area<S: Simd>(window: &[[F<S>; 4]; 3]) -> F<S> {
    let [[x1, y1], [x2, y2]] =
        each!(k in 2 => each!(axis in 2 => as_ints(window[k + 1][axis]) - as_ints(window[0][axis])));
    // Floats cannot tell the sign of a small result, but then the integers have not wrapped around.
    let estimate = float(x1) * float(y2) - float(x2) * float(y1);
    estimate.abs().simd_lt((1 << 30) as f32).select(float(x1 * y2 - x2 * y1), estimate)
}
