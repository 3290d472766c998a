//! The two forms that a block's colours take. Fragment stages are written once, over either.

use afterglow_pixel::ColorRange;
use fearless_simd::{f32x4, i32x4};

use super::*;

/// A fraction of one, as [`Precision::weight_of_fraction`] takes it, has this many bits.
pub const FRACTION_BITS: u32 = 15;

/// Arithmetic on sixteen colours. Operands are within the range, and only `clamp` brings a result back into it.
pub trait Precision<S: Simd>: Copy {
    type Color: Copy;
    /// One number from 0 to 1 for each pixel.
    type Weight: Copy;
    type Gradient: Copy;
    /// It holds nothing but `[0, 1]`, and is only used with 8-bit surfaces and textures.
    const IS_NARROW: bool;

    fn load(self, from: &Lanes4) -> Self::Color;
    fn store(self, color: Self::Color, to: &mut Lanes4);

    /// The result is clamped.
    fn of_floats(self, color: [F<S>; 4]) -> Self::Color;
    /// For a colour that is known to be within the range.
    #[inline(always)]
    fn of_valid_floats(self, color: [F<S>; 4]) -> Self::Color {
        self.of_floats(color)
    }
    fn of_bytes(self, words: I<S>) -> Self::Color;
    /// One byte, in all four components.
    fn of_grey(self, bytes: I<S>) -> Self::Color;
    /// The colour is within the range.
    fn constant(self, color: Quad) -> Self::Color;
    fn floats(self, color: Self::Color) -> [F<S>; 4];
    fn bytes(self, color: Self::Color) -> I<S>;

    fn weight(self, amount: F<S>) -> Self::Weight;
    fn weight_of_fraction(self, fraction: I<S>) -> Self::Weight;
    fn lerp(self, from: Self::Color, to: Self::Color, weight: Self::Weight) -> Self::Color;

    fn gradient(self, corners: [Quad; 3]) -> Self::Gradient;
    /// The weights are those of the second and third corner. They saturate at -1 and 1, which only a centre far outside
    /// a sliver reaches. The result is clamped.
    fn interpolate(self, gradient: Self::Gradient, weights: [F<S>; 2]) -> Self::Color;

    fn add(self, a: Self::Color, b: Self::Color) -> Self::Color;
    fn subtract(self, a: Self::Color, b: Self::Color) -> Self::Color;
    fn multiply(self, a: Self::Color, b: Self::Color) -> Self::Color;
    fn min(self, a: Self::Color, b: Self::Color) -> Self::Color;
    fn max(self, a: Self::Color, b: Self::Color) -> Self::Color;
    fn one_minus(self, color: Self::Color) -> Self::Color;
    fn clamp(self, color: Self::Color) -> Self::Color;

    /// Alpha, in all four components.
    fn alpha(self, color: Self::Color) -> Self::Color;
    fn with_alpha(self, rgb: Self::Color, alpha: Self::Color) -> Self::Color;
    fn select(self, mask: Mask<S>, chosen: Self::Color, other: Self::Color) -> Self::Color;
}

/// Floats, within any range.
#[derive(Clone, Copy)]
pub struct Wide<S> {
    pub simd: S,
    pub range: ColorRange,
}

impl<S: Simd> Precision<S> for Wide<S> {
    type Color = [F<S>; 4];
    type Weight = F<S>;
    type Gradient = Gradient<S>;
    const IS_NARROW: bool = false;

    #[inline(always)]
    fn load(self, from: &Lanes4) -> Self::Color {
        load4(self.simd, from)
    }

    #[inline(always)]
    fn store(self, color: Self::Color, to: &mut Lanes4) {
        *to = store4(color);
    }

    #[inline(always)]
    fn of_floats(self, color: [F<S>; 4]) -> Self::Color {
        self.clamp(color)
    }

    #[inline(always)]
    fn of_valid_floats(self, color: [F<S>; 4]) -> Self::Color {
        color
    }

    #[inline(always)]
    fn of_bytes(self, words: I<S>) -> Self::Color {
        let bytes = unpack_bytes(words);
        each!(c in 4 => bytes[c] * (1.0 / 255.0))
    }

    #[inline(always)]
    fn of_grey(self, bytes: I<S>) -> Self::Color {
        [float(bytes) * (1.0 / 255.0); 4]
    }

    #[inline(always)]
    fn constant(self, color: Quad) -> Self::Color {
        splat4(self.simd, color)
    }

    #[inline(always)]
    fn floats(self, color: Self::Color) -> [F<S>; 4] {
        color
    }

    #[inline(always)]
    fn bytes(self, color: Self::Color) -> I<S> {
        pack_rgba8(color)
    }

    #[inline(always)]
    fn weight(self, amount: F<S>) -> F<S> {
        amount
    }

    #[inline(always)]
    fn weight_of_fraction(self, fraction: I<S>) -> F<S> {
        float(fraction) * (1.0 / (1 << FRACTION_BITS) as f32)
    }

    #[inline(always)]
    fn lerp(self, from: Self::Color, to: Self::Color, weight: F<S>) -> Self::Color {
        each!(c in 4 => lerp(from[c], to[c], weight))
    }

    #[inline(always)]
    fn gradient(self, corners: [Quad; 3]) -> Gradient<S> {
        Gradient::new(self.simd, corners)
    }

    #[inline(always)]
    fn interpolate(self, gradient: Gradient<S>, weights: [F<S>; 2]) -> Self::Color {
        self.clamp(gradient.at(each!(k in 2 => clamp(weights[k], -1.0, 1.0))))
    }

    #[inline(always)]
    fn add(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(c in 4 => a[c] + b[c])
    }

    #[inline(always)]
    fn subtract(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(c in 4 => a[c] - b[c])
    }

    #[inline(always)]
    fn multiply(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(c in 4 => a[c] * b[c])
    }

    #[inline(always)]
    fn min(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(c in 4 => a[c].min(b[c]))
    }

    #[inline(always)]
    fn max(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(c in 4 => a[c].max(b[c]))
    }

    #[inline(always)]
    fn one_minus(self, color: Self::Color) -> Self::Color {
        each!(c in 4 => at_least(one_minus(color[c]), self.range.min))
    }

    #[inline(always)]
    fn clamp(self, color: Self::Color) -> Self::Color {
        each!(c in 4 => clamp(color[c], self.range.min, self.range.max))
    }

    #[inline(always)]
    fn alpha(self, color: Self::Color) -> Self::Color {
        [color[3]; 4]
    }

    #[inline(always)]
    fn with_alpha(self, rgb: Self::Color, alpha: Self::Color) -> Self::Color {
        [rgb[0], rgb[1], rgb[2], alpha[3]]
    }

    #[inline(always)]
    fn select(self, mask: Mask<S>, chosen: Self::Color, other: Self::Color) -> Self::Color {
        each!(c in 4 => mask.select(chosen[c], other[c]))
    }
}

/// Sixteen bits for each component: red with blue, and green with alpha. A byte has seven more bits below it.
#[derive(Clone, Copy)]
pub struct Narrow<S>(pub S);

const ONE: i16 = 255 << 7;
const BYTES: i32 = 0x7f80_7f80;

#[inline(always)]
fn words<S: Simd>(pairs: Pairs<S>) -> I<S> {
    pairs.bitcast()
}

#[inline(always)]
fn twice<S: Simd>(low: I<S>) -> Pairs<S> {
    (low | (low << 16)).bitcast()
}

impl<S: Simd> Precision<S> for Narrow<S> {
    type Color = [Pairs<S>; 2];
    type Weight = Pairs<S>;
    type Gradient = [Self::Color; 3];
    const IS_NARROW: bool = true;

    #[inline(always)]
    fn load(self, from: &Lanes4) -> Self::Color {
        each!(k in 2 => from[k].ints(self.0).bitcast())
    }

    #[inline(always)]
    fn store(self, color: Self::Color, to: &mut Lanes4) {
        each!(k in 2 => to[k] = Lanes::of(words(color[k])));
    }

    /// It truncates, so that [`Self::bytes`] rounds to the byte that floats would have given.
    #[inline(always)]
    fn of_floats(self, color: [F<S>; 4]) -> Self::Color {
        let color = each!(c in 4 => truncate(clamp(color[c], 0.0, 1.0) * f32::from(ONE)));
        each!(k in 2 => (color[k] | (color[k + 2] << 16)).bitcast())
    }

    #[inline(always)]
    fn of_bytes(self, words: I<S>) -> Self::Color {
        [((words << 7) & BYTES).bitcast(), ((words >> 1) & BYTES).bitcast()]
    }

    #[inline(always)]
    fn of_grey(self, bytes: I<S>) -> Self::Color {
        [twice(bytes << 7); 2]
    }

    #[inline(always)]
    fn constant(self, color: Quad) -> Self::Color {
        let [red, green, blue, alpha] = color;
        let color = f32x4::load_array(self.0, [red, blue, green, alpha]) * f32::from(ONE);
        let color: i32x4<S> = color.to_int();
        let pairs: i32x4<S> = self.0.saturating_narrow_i32x4(color, color).bitcast();
        each!(k in 2 => splat_int(self.0, pairs[k]).bitcast())
    }

    #[inline(always)]
    fn floats(self, color: Self::Color) -> [F<S>; 4] {
        each!(c in 4 => float(shift_down(words(color[c % 2]), c as u32 / 2 * 16) & 0xffff) * (1.0 / f32::from(ONE)))
    }

    #[inline(always)]
    fn bytes(self, color: Self::Color) -> I<S> {
        let [red_and_blue, green_and_alpha] = each!(k in 2 => (color[k] + 64) >> 7);
        words(red_and_blue | (green_and_alpha << 8))
    }

    #[inline(always)]
    fn weight(self, amount: F<S>) -> Pairs<S> {
        saturate_twice(round(amount * (1 << FRACTION_BITS) as f32))
    }

    #[inline(always)]
    fn weight_of_fraction(self, fraction: I<S>) -> Pairs<S> {
        twice(fraction)
    }

    #[inline(always)]
    fn lerp(self, from: Self::Color, to: Self::Color, weight: Pairs<S>) -> Self::Color {
        each!(k in 2 => from[k] + multiply_fractions(to[k] - from[k], weight))
    }

    #[inline(always)]
    fn gradient(self, corners: [Quad; 3]) -> Self::Gradient {
        let [first, second, third] = each!(k in 3 => self.constant(corners[k]));
        [first, self.subtract(second, first), self.subtract(third, first)]
    }

    #[inline(always)]
    fn interpolate(self, [first, second, third]: Self::Gradient, weights: [F<S>; 2]) -> Self::Color {
        let weights = each!(k in 2 => self.weight(weights[k]));
        let [second, third] =
            each!(corner in 2 => each!(k in 2 => multiply_fractions([second, third][corner][k], weights[corner])));
        self.clamp(self.add(first, self.add(second, third)))
    }

    #[inline(always)]
    fn add(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(k in 2 => self.0.saturating_add_i16x32(a[k], b[k]))
    }

    #[inline(always)]
    fn subtract(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(k in 2 => a[k] - b[k])
    }

    #[inline(always)]
    fn multiply(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(k in 2 => multiply_fractions(a[k], b[k] + (b[k] >> 8)))
    }

    #[inline(always)]
    fn min(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(k in 2 => a[k].min(b[k]))
    }

    #[inline(always)]
    fn max(self, a: Self::Color, b: Self::Color) -> Self::Color {
        each!(k in 2 => a[k].max(b[k]))
    }

    #[inline(always)]
    fn one_minus(self, color: Self::Color) -> Self::Color {
        each!(k in 2 => Pairs::splat(self.0, ONE) - color[k])
    }

    #[inline(always)]
    fn clamp(self, color: Self::Color) -> Self::Color {
        each!(k in 2 => color[k].max(0).min(ONE))
    }

    #[inline(always)]
    fn alpha(self, color: Self::Color) -> Self::Color {
        [(shift_down(words(color[1]), 16) | (words(color[1]) & !0xffff)).bitcast(); 2]
    }

    #[inline(always)]
    fn with_alpha(self, rgb: Self::Color, alpha: Self::Color) -> Self::Color {
        [rgb[0], ((words(rgb[1]) & 0xffff) | (words(alpha[1]) & !0xffff)).bitcast()]
    }

    #[inline(always)]
    fn select(self, mask: Mask<S>, chosen: Self::Color, other: Self::Color) -> Self::Color {
        each!(k in 2 => mask.select(words(chosen[k]), words(other[k])).bitcast())
    }
}

#[inline(always)]
pub fn pack_rgba8<S: Simd>(color: [F<S>; 4]) -> I<S> {
    let [r, g, b, a] = each!(c in 4 => truncate(clamp(color[c], 0.0, 1.0) * 255.0 + 0.5));
    r | (g << 8) | (b << 16) | (a << 24)
}

/// The four bytes of each word, from 0 to 255.
#[inline(always)]
pub fn unpack_bytes<S: Simd>(word: I<S>) -> [F<S>; 4] {
    [float(word & 0xff), float((word >> 8) & 0xff), float((word >> 16) & 0xff), float(shift_down(word, 24))]
}
