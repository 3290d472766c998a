//! Pixels in memory, one bit field at a time, as the specification's tables describe them.

use afterglow_pixel::{Format, Layout, Store, Type};

/// Each format's elements: components by their initials, and L for luminance.
pub const COLOR_FORMATS: [(Format, &str); 11] = [
    (Format::Red, "R"),
    (Format::Green, "G"),
    (Format::Blue, "B"),
    (Format::Alpha, "A"),
    (Format::Rgb, "RGB"),
    (Format::Bgr, "BGR"),
    (Format::Rgba, "RGBA"),
    (Format::Bgra, "BGRA"),
    (Format::Abgr, "ABGR"),
    (Format::Luminance, "L"),
    (Format::LuminanceAlpha, "LA"),
];

/// Each type's size in bytes and, if it is packed, each element's highest and lowest bit.
pub const TYPES: [(Type, usize, &[[u32; 2]]); 19] = [
    (Type::U8, 1, &[]),
    (Type::I8, 1, &[]),
    (Type::U16, 2, &[]),
    (Type::I16, 2, &[]),
    (Type::U32, 4, &[]),
    (Type::I32, 4, &[]),
    (Type::F32, 4, &[]),
    (Type::Packed332, 1, &[[7, 5], [4, 2], [1, 0]]),
    (Type::Packed233Rev, 1, &[[2, 0], [5, 3], [7, 6]]),
    (Type::Packed565, 2, &[[15, 11], [10, 5], [4, 0]]),
    (Type::Packed565Rev, 2, &[[4, 0], [10, 5], [15, 11]]),
    (Type::Packed4444, 2, &[[15, 12], [11, 8], [7, 4], [3, 0]]),
    (Type::Packed4444Rev, 2, &[[3, 0], [7, 4], [11, 8], [15, 12]]),
    (Type::Packed5551, 2, &[[15, 11], [10, 6], [5, 1], [0, 0]]),
    (Type::Packed1555Rev, 2, &[[4, 0], [9, 5], [14, 10], [15, 15]]),
    (Type::Packed8888, 4, &[[31, 24], [23, 16], [15, 8], [7, 0]]),
    (Type::Packed8888Rev, 4, &[[7, 0], [15, 8], [23, 16], [31, 24]]),
    (Type::Packed1010102, 4, &[[31, 22], [21, 12], [11, 2], [1, 0]]),
    (Type::Packed2101010Rev, 4, &[[9, 0], [19, 10], [29, 20], [31, 30]]),
];

#[derive(Clone, Debug)]
pub struct Memory {
    pub layout: Layout,
    pub store: Store,
    pub size: [u32; 2],
    pub bytes: Vec<u8>,
}

impl Memory {
    pub fn elements(&self) -> &'static str {
        COLOR_FORMATS.iter().find(|row| row.0 == self.layout.format).map_or("-", |row| row.1)
    }

    fn unit(&self) -> (usize, &'static [[u32; 2]]) {
        TYPES.iter().find(|row| row.0 == self.layout.kind).map(|row| (row.1, row.2)).unwrap()
    }

    pub fn pixel_bytes(&self) -> usize {
        let (bytes, fields) = self.unit();
        if fields.is_empty() { bytes * self.elements().len() } else { bytes }
    }

    pub fn offset(&self, x: u32, y: u32) -> usize {
        let length = if self.store.row_length > 0 { self.store.row_length } else { self.size[0] };
        let stride = (length as usize * self.pixel_bytes()).next_multiple_of(self.store.alignment as usize);
        (y + self.store.skip_rows) as usize * stride + (x + self.store.skip_pixels) as usize * self.pixel_bytes()
    }

    /// An element's value, and the distance to the next value that it can hold.
    pub fn read(&self, x: u32, y: u32, element: usize) -> (f64, f64) {
        let (size, fields) = self.unit();
        let start = self.offset(x, y) + if fields.is_empty() { element * size } else { 0 };
        let mut bytes = self.bytes[start..][..size].to_vec();
        if self.store.swap_bytes != cfg!(target_endian = "little") {
            bytes.reverse();
        }
        let unit = bytes.iter().fold(0, |unit, &byte| unit << 8 | u64::from(byte));
        let [high, low] = fields.get(element).copied().unwrap_or([size as u32 * 8 - 1, 0]);
        let count = 1u64 << (high - low + 1);
        let (raw, steps) = ((unit >> low) % count, (count - 1) as f64);
        match self.layout.kind {
            Type::F32 => (f32::from_bits(raw as u32).into(), 0.0),
            Type::I8 | Type::I16 | Type::I32 => {
                let signed = raw as f64 - if raw >= count / 2 { count as f64 } else { 0.0 };
                ((2.0 * signed + 1.0) / steps, 2.0 / steps)
            }
            _ => (raw as f64 / steps, 1.0 / steps),
        }
    }

    pub fn color(&self, x: u32, y: u32) -> [f64; 4] {
        let mut color = [0.0, 0.0, 0.0, 1.0];
        for (element, name) in self.elements().chars().enumerate() {
            let value = self.read(x, y, element).0;
            match "RGBA".find(name) {
                Some(component) => color[component] = value,
                None => color[..3].fill(value),
            }
        }
        color
    }

    pub fn type_range(&self) -> [f64; 2] {
        match self.layout.kind {
            Type::F32 => [f64::MIN, f64::MAX],
            Type::I8 | Type::I16 | Type::I32 => [-1.0, 1.0],
            _ => [0.0, 1.0],
        }
    }
}
