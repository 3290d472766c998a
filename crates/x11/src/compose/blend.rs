//! Laying rows of pixels over one another.
//!
//! A blended overlay does not blend over a colour index: any alpha above 0 shows it whole. Where that can happen, the
//! alpha of the result says what each pixel is so far.

use afterglow_pixel::simd::level;
use fearless_simd::dispatch;

use crate::plane::OPAQUE;
use crate::rewrite::Palette;
use crate::{Picture, PixelKind, Plane};

const COLOR_BITS: u32 = !OPAQUE;
const FROM_INDEX: u32 = 0x0100_0000;

/// A source's pixels. Positions are those of the target.
pub(super) struct Layer<'a> {
    pub plane: Plane,
    pub palette: &'a Palette,
    /// What OpenGL and Xlib have drawn, each with the position of its corner.
    pub sheet: Option<(&'a Picture, [i32; 2])>,
    pub marks: Option<(&'a Picture, [i32; 2])>,
}

/// Room for rows that must be put together first.
#[derive(Default)]
pub(super) struct Scratch {
    rows: [Vec<u32>; 2],
    marks: Vec<u32>,
}

impl<'a> Layer<'a> {
    /// The pixels beneath are not to be had.
    pub fn is_unknown(&self) -> bool {
        self.plane == Plane::NORMAL && self.sheet.is_none() && self.marks.is_none()
    }

    fn row(&self, [x, y]: [i32; 2], len: usize, row: &'a mut Vec<u32>, marks: &mut Vec<u32>) -> &'a [u32] {
        let locate = |(picture, [left, top]): (&'a Picture, [i32; 2])| (picture, [x - left, y - top]);
        let (sheet, marked) = (self.sheet.map(locate), self.marks.map(locate));
        let alone = if self.plane == Plane::NORMAL { sheet.or(marked) } else { sheet.filter(|_| marked.is_none()) };
        if let Some(run) = alone.and_then(|(picture, start)| picture.run(start, len)) {
            return run;
        }
        row.clear();
        row.resize(len, 0);
        if let Some((picture, start)) = sheet {
            picture.copy_run(start, row);
        }
        if let Some((picture, start)) = marked {
            marks.resize(len, 0);
            picture.copy_run(start, marks);
            self.plane.merge(row, marks);
        }
        row
    }

    fn look_up(&self, index: u32) -> u32 {
        self.palette[usize::from(index as u8)]
    }
}

/// `over * alpha + under * (1 - alpha)`, correctly rounded, two components at a time.
#[inline(always)]
fn blend(under: u32, over: u32) -> u32 {
    const EVEN: u32 = 0x00ff_00ff;
    let alpha = over >> 24;
    let mix = |over: u32, under: u32| {
        let sum = (over & EVEN).wrapping_mul(alpha).wrapping_add((under & EVEN).wrapping_mul(alpha ^ 0xff));
        let sum = sum.wrapping_add(0x0080_0080);
        sum.wrapping_add(sum >> 8 & EVEN) & !EVEN
    };
    mix(over, under) >> 8 | mix((over | OPAQUE) >> 8, under >> 8)
}

#[inline(always)]
fn update(out: &mut [u32], row: &[u32], rule: impl Fn(u32, u32) -> u32) {
    out.iter_mut().zip(row).for_each(|(out, &pixel)| *out = rule(*out, pixel));
}

/// Fills `out` with the run from `start`. Where nothing is known, its alpha is 0.
pub(super) fn compose(layers: &[Layer], start: [i32; 2], out: &mut [u32], scratch: &mut Scratch) {
    dispatch!(level(), _ => compose_inline(layers, start, out, scratch));
}

#[inline(always)]
fn compose_inline(layers: &[Layer], start: [i32; 2], out: &mut [u32], scratch: &mut Scratch) {
    let (Scratch { rows: [base_row, other_row], marks }, Some((base, mut overlays))) = (scratch, layers.split_first())
    else {
        return;
    };
    let topmost_blend = layers.iter().rposition(|layer| layer.plane.pixels == PixelKind::Blended).unwrap_or(0);
    let tells_kinds = base.is_unknown() || layers[..topmost_blend].iter().any(|it| it.plane.pixels == PixelKind::Index);
    let index_alpha = if tells_kinds { FROM_INDEX } else { OPAQUE };
    let under = base.row(start, out.len(), base_row, marks);
    match overlays {
        _ if base.is_unknown() => out.fill(0),
        _ if base.plane.pixels == PixelKind::Index => update(out, under, |_, index| base.look_up(index) | index_alpha),
        _ if tells_kinds => update(out, under, |_, color| color | OPAQUE),
        // The usual case takes one pass.
        [first, rest @ ..] if first.plane.pixels == PixelKind::Blended => {
            let over = first.row(start, out.len(), other_row, marks);
            out.iter_mut().zip(under.iter().zip(over)).for_each(|(out, (&under, &over))| *out = blend(under, over));
            overlays = rest;
        }
        _ => out.copy_from_slice(under),
    }
    for layer in overlays {
        let row = layer.row(start, out.len(), other_row, marks);
        match layer.plane.pixels {
            PixelKind::Index => {
                update(out, row, |under, it| if it == 0 { under } else { layer.look_up(it) | index_alpha })
            }
            PixelKind::Blended if tells_kinds => update(out, row, |under, over| match (under, over) {
                (OPAQUE.., _) => blend(under, over),
                (_, ..=COLOR_BITS) => under,
                _ => over | OPAQUE,
            }),
            PixelKind::Blended => update(out, row, blend),
            _ => update(out, row, |under, over| if over & COLOR_BITS == 0 { under } else { over | OPAQUE }),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn blending_rounds_to_nearest(under: u32, over: u32) {
            let (alpha, result) = (f64::from(over >> 24) / 255.0, super::blend(under, over).to_le_bytes());
            let components = under.to_le_bytes().into_iter().zip((over | super::OPAQUE).to_le_bytes());
            for ((under, over), result) in components.zip(result) {
                prop_assert_eq!(f64::from(result), (f64::from(over) * alpha + f64::from(under) * (1.0 - alpha)).round());
            }
        }
    }
}
