//! Reading a block's texels from one square of 8x8, which four AVX-512 registers hold.
//!
//! Unless a texture is much minified, a block's texels fit. Eight loads then take the place of sixty-four.

use fearless_simd::i32x8;

use super::filter::{GREY, border_color, deposit, of_word, weight};
use super::locate::{Level, Position};
use super::taps::Taps;
use crate::Wrap;
use crate::fragment::{BATCH, Values};
use crate::lanes::*;

const SIDE: i32 = 8;

/// The four texels around each lane, by row and then by column.
type Neighbours<T> = [[T; 2]; 2];

impl Level<'_> {
    /// For a two-dimensional image with one or four bytes to a texel.
    #[inline(always)]
    pub fn has_windows<S: Simd>(&self, simd: S) -> bool {
        can_pick(simd) && self.linear && self.border == 0 && self.size[0].min(self.size[1]) >= SIDE
    }
}

/// Eight texels, each in a lane.
#[inline(always)]
pub fn read_row<S: Simd, const STORAGE: u8>(simd: S, bytes: &[u8]) -> i32x8<S> {
    if STORAGE == GREY {
        i32x8::load_array(simd, each!(x in 8 => bytes[..8][x].into()))
    } else {
        i32x8::load_array(simd, bytemuck::pod_read_unaligned(&bytes[..32]))
    }
}

#[inline(always)]
fn read_rows<S: Simd, const STORAGE: u8>(simd: S, bytes: &[u8], first: u32, pitch: i32) -> [i32x8<S>; 8] {
    if STORAGE == GREY {
        let rows = eight_rows::<8>(bytes, first as usize, pitch as u32);
        each!(y in 8 => read_row::<S, STORAGE>(simd, rows[y]))
    } else {
        let rows = eight_rows::<32>(bytes, first as usize * 4, pitch as u32 * 4);
        each!(y in 8 => read_row::<S, STORAGE>(simd, rows[y]))
    }
}

/// Works out the taps that fit a window, and returns the blocks that are left.
#[simd]
#[inline(never)]
pub fn filter<S: Simd, P: Precision<S>, const STORAGE: u8>(
    simd: S,
    precision: P,
    level: &Level,
    taps: &Taps,
    positions: &[Position; BATCH],
    texels: &mut Values,
) -> u32 {
    // The windows are placed first, around the middle of each block, so that the loads below wait for nothing.
    let corners = each!(axis in 2 => {
        let mut middles = Lanes::default();
        for block in set_bits(taps.blocks).map(|block| block % BATCH) {
            middles.0[block] = positions[block][axis].0[5] + positions[block][axis].0[10];
        }
        let middles = (middles.ints(simd) + (1 << FRACTION_BITS)) >> (FRACTION_BITS + 1);
        (middles - (SIDE / 2 - 1)).min(level.size[axis] - SIDE).max(0)
    });
    let places = [Lanes::of(corners[0]), Lanes::of(corners[1]), Lanes::of(corners[1] * level.pitch[1] + corners[0])];
    let (bytes, pitch, mut missed) = (level.image.bytes_with_slack(), level.pitch[1], 0u32);
    for block in set_bits(taps.blocks).map(|block| block % BATCH) {
        let [x, y] = each!(axis in 2 => (positions[block][axis].ints(simd) >> FRACTION_BITS) - places[axis].0[block]);
        if fit(x, y, taps.patch.lanes[block]) {
            let words =
                pick_neighbours(read_rows::<S, STORAGE>(simd, bytes, places[2].0[block] as u32, pitch), [x, x + 1], y);
            deposit(
                simd,
                precision,
                taps,
                block,
                mix(simd, precision, colors::<S, P, STORAGE>(precision, words), &positions[block]),
                texels,
            );
        } else {
            missed |= 1 << block;
        }
    }

    let (wrap, [width, height, _]) = (level.texture.sampler.wrap, level.size);
    let repeats = wrap[..2] == [Wrap::Repeat; 2] && width & (width - 1) == 0 && height & (height - 1) == 0;
    let has_border = wrap[..2].iter().all(|wrap| matches!(wrap, Wrap::Clamp | Wrap::ClampToBorder));
    for block in set_bits(if repeats || has_border { missed } else { 0 }).map(|block| block % BATCH) {
        let (position, lanes) = (&positions[block], taps.patch.lanes[block]);
        let words = if repeats {
            read_wrapped::<S, STORAGE>(simd, level, position, lanes)
        } else {
            read_bordered::<S, STORAGE>(simd, level, each!(k in 3 => places[k].0[block]), position, lanes)
        };
        if let Some(words) = words {
            let colors = colors::<S, P, STORAGE>(precision, words);
            let colors = if repeats { colors } else { apply_border(simd, precision, level, colors, position) };
            deposit(simd, precision, taps, block, mix(simd, precision, colors, position), texels);
            missed &= !(1 << block);
        }
    }
    missed
}

#[inline(always)]
fn colors<S: Simd, P: Precision<S>, const STORAGE: u8>(precision: P, words: Neighbours<I<S>>) -> Neighbours<P::Color> {
    each!(y in 2 => each!(x in 2 => of_word::<S, P, STORAGE>(precision, words[y][x])))
}

#[inline(always)]
fn mix<S: Simd, P: Precision<S>>(simd: S, precision: P, colors: Neighbours<P::Color>, position: &Position) -> P::Color {
    let rows = each!(y in 2 => precision.lerp(colors[y][0], colors[y][1], weight(simd, precision, &position[0])));
    precision.lerp(rows[0], rows[1], weight(simd, precision, &position[1]))
}

/// For a window that runs over the edge of a repeating image, whose sides are powers of two.
#[inline(always)]
fn read_wrapped<S: Simd, const STORAGE: u8>(
    simd: S,
    level: &Level,
    position: &Position,
    lanes: u32,
) -> Option<Neighbours<I<S>>> {
    let [last_x, last_y] = each!(axis in 2 => level.size[axis] - 1);
    let [left, bottom] = each!(axis in 2 => (position[axis].0[5] >> FRACTION_BITS) - (SIDE / 2 - 1));
    let [x, y] = each!(axis in 2 => position[axis].ints(simd) >> FRACTION_BITS);
    let row = (y - bottom) & last_y;
    if !fit((x - left) & last_x, row, lanes) {
        return None;
    }
    // Each column takes the place that its low bits name, so two aligned loads make a row.
    let (bytes, size) = (level.image.bytes_with_slack(), if STORAGE == GREY { 1 } else { 4 });
    let is_first = i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]).simd_ge(left & (SIDE - 1));
    let columns = each!(half in 2 => ((left + half as i32 * SIDE) & last_x & !(SIDE - 1)) as usize);
    let rows = each!(k in 8 => {
        let start = (((bottom + k as i32) & last_y) * level.pitch[1]) as usize;
        let [first, second] = each!(half in 2 => read_row::<S, STORAGE>(simd, &bytes[(start + columns[half]) * size..]));
        is_first.select(first, second)
    });
    Some(pick_neighbours(rows, [x & (SIDE - 1), (x + 1) & (SIDE - 1)], row))
}

/// For a window at an edge beyond which the border colour lies. `place` is its column, its row and its first texel.
#[inline(always)]
fn read_bordered<S: Simd, const STORAGE: u8>(
    simd: S,
    level: &Level,
    place: [i32; 3],
    position: &Position,
    lanes: u32,
) -> Option<Neighbours<I<S>>> {
    let texels = each!(axis in 2 => position[axis].ints(simd) >> FRACTION_BITS);
    let [nearest_x, nearest_y] = each!(axis in 2 => texels[axis].max(0).min(level.size[axis] - 2) - place[axis]);
    if !fit(nearest_x, nearest_y, lanes) {
        return None;
    }
    let [x, y] = each!(axis in 2 => texels[axis] - place[axis]);
    let rows = read_rows::<S, STORAGE>(simd, level.image.bytes_with_slack(), place[2] as u32, level.pitch[1]);
    Some(pick_neighbours(rows, [x & (SIDE - 1), (x + 1) & (SIDE - 1)], y))
}

#[inline(always)]
fn apply_border<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    level: &Level,
    colors: Neighbours<P::Color>,
    position: &Position,
) -> Neighbours<P::Color> {
    let border = precision.constant(border_color(level.texture, level.image.storage()));
    let inside = each!(axis in 2 => each!(k in 2 => {
        ((position[axis].ints(simd) >> FRACTION_BITS) + k as i32).cast_unsigned().simd_lt(level.size[axis] as u32)
    }));
    each!(y in 2 => each!(x in 2 => precision.select(inside[0][x] & inside[1][y], colors[y][x], border)))
}

/// Whether the lanes' texels, and the ones after them, lie in the window.
#[inline(always)]
fn fit<S: Simd>(x: I<S>, y: I<S>, lanes: u32) -> bool {
    lanes & bits(x.cast_unsigned().max(y.cast_unsigned()).simd_gt(SIDE as u32 - 2)) == 0
}

#[inline(always)]
fn pick_neighbours<S: Simd>(rows: [i32x8<S>; 8], columns: [I<S>; 2], y: I<S>) -> Neighbours<I<S>> {
    // Of two neighbouring rows one is even and one is odd, and each kind fits in two vectors.
    let [even, odd] = each!(parity in 2 => {
        let table = each!(half in 2 => y.simd.combine_i32x8(rows[4 * half + parity], rows[4 * half + 2 + parity]));
        let row = ((y + (1 - parity as i32)) << 2) & !(SIDE - 1);
        each!(k in 2 => pick(table, row | columns[k]))
    });
    let starts_even = (y & 1).simd_eq(0);
    [each!(k in 2 => starts_even.select(even[k], odd[k])), each!(k in 2 => starts_even.select(odd[k], even[k]))]
}
