//! Reading a block's texels from one square of 8x8, which four AVX-512 registers hold.
//!
//! Unless a texture is much minified, a block's texels fit. Eight loads then take the place of sixty-four.

use fearless_simd::i32x8;

use super::locate::{Level, Position};
use crate::Wrap;
use crate::lanes::*;

const SIDE: i32 = 8;

/// The four texels around each lane, by row and then by column.
pub type Neighbours<S> = [[I<S>; 2]; 2];

/// Where a window starts: its column and row, and its first byte.
#[derive(Clone, Copy, Default)]
pub struct Corner {
    texel: [i32; 2],
    byte: usize,
}

impl Level<'_> {
    /// For a two-dimensional image with four bytes to a texel.
    #[inline(always)]
    pub fn has_windows<S: Simd>(&self, simd: S) -> bool {
        can_pick(simd) && self.linear && self.border == 0 && self.size[0].min(self.size[1]) >= SIDE
    }

    /// The window around the middle of a block.
    #[inline(always)]
    pub fn window(&self, position: &Position) -> Corner {
        let texel = each!(axis in 2 => {
            let middle = (position[axis].0[5] + position[axis].0[10] + (1 << FRACTION_BITS)) >> (FRACTION_BITS + 1);
            (middle - (SIDE / 2 - 1)).min(self.size[axis] - SIDE).max(0)
        });
        Corner { texel, byte: (texel[1] * self.pitch[1] + texel[0]) as usize * 4 }
    }

    #[inline(always)]
    pub fn read_window<S: Simd>(
        &self,
        simd: S,
        bytes: &[u8],
        corner: &Corner,
        position: &Position,
        lanes: u32,
    ) -> Option<Neighbours<S>> {
        let [x, y] = each!(axis in 2 => (position[axis].ints(simd) >> FRACTION_BITS) - corner.texel[axis]);
        if !fit(x, y, lanes) {
            return None;
        }
        Some(pick_neighbours(rows_of_words(simd, bytes, corner.byte, self.pitch[1] as u32 * 4), [x, x + 1], y))
    }

    /// The same, for a window that runs over the edge of a repeating image.
    #[inline(always)]
    pub fn read_wrapped_window<S: Simd>(&self, simd: S, position: &Position, lanes: u32) -> Option<Neighbours<S>> {
        let [last_x, last_y] = each!(axis in 2 => self.size[axis] - 1);
        let repeats = self.texture.sampler.wrap[..2] == [Wrap::Repeat; 2]
            && last_x & (last_x + 1) == 0
            && last_y & (last_y + 1) == 0;
        if !repeats {
            return None;
        }
        let [left, bottom] = each!(axis in 2 => (position[axis].0[5] >> FRACTION_BITS) - (SIDE / 2 - 1));
        let [x, y] = each!(axis in 2 => position[axis].ints(simd) >> FRACTION_BITS);
        let row = (y - bottom) & last_y;
        if !fit((x - left) & last_x, row, lanes) {
            return None;
        }
        // Each column takes the place that its low bits name, so two aligned loads make a row.
        let texels: &[[i32; 8]] = bytemuck::cast_slice(&self.image.bytes_with_slack()[..self.count * 4]);
        let is_first = i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]).simd_ge(left & (SIDE - 1));
        let rows = each!(k in 8 => {
            let start = ((bottom + k as i32) & last_y) * self.pitch[1];
            let [first, second] = each!(half in 2 => texels[(start + ((left + half as i32 * SIDE) & last_x)) as usize / SIDE as usize]);
            is_first.select(i32x8::load_array(simd, first), i32x8::load_array(simd, second))
        });
        Some(pick_neighbours(rows, [x & (SIDE - 1), (x + 1) & (SIDE - 1)], row))
    }
}

/// Whether the lanes' texels, and the ones after them, lie in the window.
#[inline(always)]
fn fit<S: Simd>(x: I<S>, y: I<S>, lanes: u32) -> bool {
    lanes & bits(x.cast_unsigned().max(y.cast_unsigned()).simd_gt(SIDE as u32 - 2)) == 0
}

#[inline(always)]
fn pick_neighbours<S: Simd>(rows: [i32x8<S>; 8], columns: [I<S>; 2], y: I<S>) -> Neighbours<S> {
    // Of two neighbouring rows one is even and one is odd, and each kind fits in two vectors.
    let [even, odd] = each!(parity in 2 => {
        let table = each!(half in 2 => y.simd.combine_i32x8(rows[4 * half + parity], rows[4 * half + 2 + parity]));
        let row = ((y + (1 - parity as i32)) << 2) & !(SIDE - 1);
        each!(k in 2 => pick(table, row | columns[k]))
    });
    let starts_even = (y & 1).simd_eq(0);
    [each!(k in 2 => starts_even.select(even[k], odd[k])), each!(k in 2 => starts_even.select(odd[k], even[k]))]
}
