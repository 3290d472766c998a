//! Scales an image by nearest or bilinear sampling.

use bytemuck::Pod;

use crate::{ImageView, ImageViewMut, Storage};

/// Where one column or row of the result is taken from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tap {
    pub index: u32,
    /// The share, in 65536ths, of the pixel after `index`.
    pub weight: u16,
}

impl Tap {
    /// The other pixel that is read.
    pub fn next(self) -> u32 {
        self.index + u32::from(self.weight != 0)
    }
}

/// Both images are aligned and have one storage. Weights count only in `Rgba8` and `RgbaF32`.
pub fn stretch(source: &ImageView, columns: &[Tap], rows: &[Tap], result: &mut ImageViewMut) {
    let filtered = columns.iter().chain(rows).any(|tap| tap.weight != 0);
    match source.storage {
        Storage::Rgba8 if filtered => bilinear(source, columns, rows, result, mix_bytes),
        Storage::RgbaF32 if filtered => bilinear(source, columns, rows, result, mix_floats),
        Storage::R8 => nearest::<1>(source, columns, rows, result),
        Storage::R16 => nearest::<2>(source, columns, rows, result),
        Storage::Rgba8 | Storage::Depth24Stencil8 => nearest::<4>(source, columns, rows, result),
        Storage::Rgba16 => nearest::<8>(source, columns, rows, result),
        Storage::RgbaF32 => nearest::<16>(source, columns, rows, result),
    }
}

fn nearest<const BYTES: usize>(source: &ImageView, columns: &[Tap], rows: &[Tap], result: &mut ImageViewMut) {
    for (y, row) in (0..).zip(rows) {
        let (from, to) = (source.row(row.index).as_chunks::<BYTES>().0, result.row_mut(y).as_chunks_mut().0);
        to.iter_mut().zip(columns).for_each(|(to, column)| *to = from[column.index as usize]);
    }
}

/// Stretches each source row once, so that the work for each pixel of an enlargement is a mix that vectorizes.
fn bilinear<T: Pod>(
    source: &ImageView,
    columns: &[Tap],
    rows: &[Tap],
    result: &mut ImageViewMut,
    mix: impl Fn(T, T, u16) -> T,
) {
    // Two neighbouring rows differ in parity, so they never displace each other.
    let mut stretched = [0; 2].map(|_| (None, vec![T::zeroed(); columns.len()]));
    for (y, row) in (0..).zip(rows) {
        let slots = [row.index, row.next()].map(|index| {
            let (held, pixels) = &mut stretched[index as usize % 2];
            if held.replace(index) != Some(index) {
                let from: &[T] = bytemuck::cast_slice(source.row(index));
                for (to, column) in pixels.iter_mut().zip(columns) {
                    *to = mix(from[column.index as usize], from[column.next() as usize], column.weight);
                }
            }
            index as usize % 2
        });
        let [lower, upper] = slots.map(|slot| &stretched[slot].1);
        for ((to, &lower), &upper) in bytemuck::cast_slice_mut(result.row_mut(y)).iter_mut().zip(lower).zip(upper) {
            *to = mix(lower, upper, row.weight);
        }
    }
}

/// Mixes alternate components in the halves of a word.
fn mix_bytes(a: u32, b: u32, weight: u16) -> u32 {
    const EVEN: u32 = 0x00ff_00ff;
    let weight = (u32::from(weight) + 128) >> 8;
    let mix = |shift: u32| {
        let parts =
            (a >> shift & EVEN).wrapping_mul(256 - weight).wrapping_add((b >> shift & EVEN).wrapping_mul(weight));
        parts.wrapping_add(0x0080_0080) >> 8 & EVEN
    };
    mix(0) | mix(8) << 8
}

fn mix_floats(a: [f32; 4], b: [f32; 4], weight: u16) -> [f32; 4] {
    std::array::from_fn(|c| a[c] + (b[c] - a[c]) * (f32::from(weight) / 65536.0))
}
