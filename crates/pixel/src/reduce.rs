//! The box filter that makes one mipmap level from the level before.

use std::ops::Range;

use bytemuck::Pod;

use crate::{Image, Storage};

/// One step down a mipmap.
#[derive(Clone, Copy, Debug)]
pub struct Reduction<'a> {
    pub source: &'a Image,
    /// The border's width on each axis. A border is filtered along its length only.
    pub border: [u32; 3],
    /// A mean of colour indices means nothing, so one of them is kept.
    pub of_indices: bool,
}

impl Reduction<'_> {
    /// The size of the result, with its border.
    pub fn size(&self) -> [u32; 3] {
        std::array::from_fn(|axis| (self.interior(axis) / 2).max(1) + 2 * self.border[axis])
    }

    fn interior(&self, axis: usize) -> u32 {
        self.source.size()[axis] - 2 * self.border[axis]
    }

    /// Fills whole rows of the result, from `first` on. Rows are counted through all slices.
    pub fn fill_rows(&self, first: usize, rows: &mut [u8]) {
        let [width, height, _] = self.size().map(|side| side as usize);
        let storage = self.source.storage();
        let halves =
            !self.of_indices && self.border == [0; 3] && self.source.size() == [2 * width as u32, 2 * height as u32, 1];
        for (index, row) in (first..).zip(rows.chunks_exact_mut(width * storage.bytes())) {
            let [y, z] = [index % height, index / height].map(|coordinate| coordinate as u32);
            match storage {
                Storage::Rgba8 if halves => halve_rgba8([0, 1].map(|dy| self.row(2 * y + dy, 0)), row),
                Storage::R8 if halves => halve_r8([0, 1].map(|dy| self.row(2 * y + dy, 0)), row),
                Storage::R8 => self.filter_row::<u8, 1>(y, z, row),
                Storage::R16 => self.filter_row::<u16, 1>(y, z, row),
                Storage::Rgba8 => self.filter_row::<u8, 4>(y, z, row),
                Storage::Rgba16 => self.filter_row::<u16, 4>(y, z, row),
                Storage::RgbaF32 => self.filter_row::<f32, 4>(y, z, row),
                Storage::Depth24Stencil8 => self.filter_row::<u32, 1>(y, z, row),
            }
        }
    }

    fn row<T: Pod>(&self, y: u32, z: u32) -> &[T] {
        bytemuck::cast_slice(self.source.slice(z).row(y))
    }

    /// The source texels under texel `at` of the result, and the share of each. An odd side needs three.
    fn footprint(&self, axis: usize, at: u32) -> (Range<u32>, [f32; 3]) {
        let (border, from) = (self.border[axis], self.interior(axis));
        let to = (from / 2).max(1);
        let (start, count, weights) = match at.checked_sub(border) {
            None => (0, 1, [1.0, 0.0, 0.0]),
            Some(at) if at == to => (from + border, 1, [1.0, 0.0, 0.0]),
            Some(at) if from == 1 || self.of_indices => (2 * at + border, 1, [1.0, 0.0, 0.0]),
            Some(at) if from % 2 == 0 => (2 * at + border, 2, [0.5, 0.5, 0.0]),
            Some(at) => (2 * at + border, 3, [to - at, to, at + 1].map(|share| share as f32 / from as f32)),
        };
        (start..start + count, weights)
    }

    fn filter_row<T: Component, const N: usize>(&self, y: u32, z: u32, row: &mut [u8]) {
        let ((ys, y_weights), (zs, z_weights)) = (self.footprint(1, y), self.footprint(2, z));
        let (mut rows, mut count) = ([(&[][..], 0.0); 9], 0);
        for (z, z_weight) in zs.zip(z_weights) {
            for (y, y_weight) in ys.clone().zip(y_weights) {
                rows[count] = (self.row::<T>(y, z).as_chunks::<N>().0, y_weight * z_weight);
                count += 1;
            }
        }
        for (x, texel) in (0..).zip(bytemuck::cast_slice_mut::<u8, T>(row).as_chunks_mut::<N>().0) {
            let (xs, x_weights) = self.footprint(0, x);
            // Summing differences from one texel keeps a flat area exact, however the weights round.
            let origin = rows[0].0[xs.start as usize];
            let mut sum = [0.0; N];
            for (row, row_weight) in &rows[..count] {
                for (from, x_weight) in row[xs.start as usize..xs.end as usize].iter().zip(x_weights) {
                    sum =
                        std::array::from_fn(|c| sum[c] + (from[c].value() - origin[c].value()) * x_weight * row_weight);
                }
            }
            *texel = std::array::from_fn(|c| origin[c].with_value(origin[c].value() + sum[c]));
        }
    }
}

trait Component: Pod {
    fn value(self) -> f32;
    fn with_value(self, value: f32) -> Self;
}

impl Component for u8 {
    fn value(self) -> f32 {
        self.into()
    }
    fn with_value(self, value: f32) -> Self {
        (value + 0.5) as Self
    }
}

impl Component for u16 {
    fn value(self) -> f32 {
        self.into()
    }
    fn with_value(self, value: f32) -> Self {
        (value + 0.5) as Self
    }
}

impl Component for f32 {
    fn value(self) -> f32 {
        self
    }
    fn with_value(self, value: f32) -> Self {
        value
    }
}

/// Depth is filtered. A mean of stencil indices means nothing, so one of them is kept.
impl Component for u32 {
    fn value(self) -> f32 {
        (self >> 8) as f32
    }
    fn with_value(self, value: f32) -> Self {
        (value.round() as Self).min(Self::MAX >> 8) << 8 | self & 0xff
    }
}

/// Sums alternate components in the halves of a word, a form that the compiler turns into vectors.
fn halve_rgba8([lower, upper]: [&[[u32; 2]]; 2], row: &mut [u8]) {
    const EVEN: u32 = 0x00ff_00ff;
    for ((texel, &[a, b]), &[c, d]) in bytemuck::cast_slice_mut::<u8, u32>(row).iter_mut().zip(lower).zip(upper) {
        let mean = |shift: u32| {
            let part = |texel: u32| texel >> shift & EVEN;
            (part(a).wrapping_add(part(b)).wrapping_add(part(c)).wrapping_add(part(d)).wrapping_add(0x0002_0002) >> 2)
                & EVEN
        };
        *texel = mean(0) | mean(8) << 8;
    }
}

fn halve_r8([lower, upper]: [&[u16]; 2], row: &mut [u8]) {
    for ((texel, lower), upper) in row.iter_mut().zip(lower).zip(upper) {
        *texel = (((lower & 0xff) + (lower >> 8) + (upper & 0xff) + (upper >> 8) + 2) >> 2) as u8;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reduce(storage: Storage, size: [u32; 3], border: [u32; 3], texels: &[u8]) -> Vec<u8> {
        let mut source = Image::new(storage, size).unwrap();
        source.bytes_mut().copy_from_slice(texels);
        let reduction = Reduction { source: &source, border, of_indices: false };
        let mut result = Image::new(storage, reduction.size()).unwrap();
        reduction.fill_rows(0, result.bytes_mut());
        result.bytes().to_vec()
    }

    #[test]
    fn an_odd_side_gives_every_texel_the_same_weight() {
        assert_eq!(reduce(Storage::R8, [5, 1, 1], [0; 3], &[10, 20, 100, 0, 50]), [32, 40]);
    }

    #[test]
    fn a_border_is_filtered_along_its_length() {
        let texels = [1, 10, 20, 2, 30, 100, 110, 50, 40, 120, 130, 60, 3, 70, 80, 4];
        assert_eq!(reduce(Storage::R8, [4, 4, 1], [1, 1, 0], &texels), [1, 15, 2, 35, 115, 55, 3, 75, 4]);
    }

    #[test]
    fn the_fast_paths_agree_with_the_general_filter() {
        for storage in [Storage::R8, Storage::Rgba8] {
            let slice: Vec<u8> = (0..34 * 6 * storage.bytes()).map(|index| (index * index * 37 % 257) as u8).collect();
            let general = reduce(storage, [34, 6, 2], [0; 3], &slice.repeat(2));
            assert_eq!(reduce(storage, [34, 6, 1], [0; 3], &slice), general);
        }
    }
}
