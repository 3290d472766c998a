//! Reading vertex arrays into lanes.

use super::VertexList;
use crate::lanes::*;
use crate::*;

const MISSING: Quad = [0.0, 0.0, 0.0, 1.0];

impl Array<'_> {
    /// One vertex's value.
    #[inline(always)]
    pub fn element(&self, vertex: u32) -> Quad {
        let ArrayFormat { scalar, components, normalized, stride } = self.format;
        let start = (vertex as usize).saturating_mul(stride);
        let bytes = self.data.as_slice().get(start..start.saturating_add(self.format.element_bytes()));
        let bytes = bytes.unwrap_or(&[0; 32][..self.format.element_bytes()]);
        let mut value = MISSING;
        macro_rules! read {
            ($type:ty, $convert:expr) => {
                for (value, bytes) in value.iter_mut().zip(bytes.as_chunks().0).take(components.into()) {
                    *value = $convert(<$type>::from_ne_bytes(*bytes));
                }
            };
        }
        let unsigned = |value: f64, max: f64| (if normalized { value / max } else { value }) as f32;
        let signed = |value: f64, max: f64| (if normalized { (2.0 * value + 1.0) / max } else { value }) as f32;
        match scalar {
            Scalar::I8 => read!(i8, |v: i8| signed(v.into(), u8::MAX.into())),
            Scalar::U8 => read!(u8, |v: u8| unsigned(v.into(), u8::MAX.into())),
            Scalar::I16 => read!(i16, |v: i16| signed(v.into(), u16::MAX.into())),
            Scalar::U16 => read!(u16, |v: u16| unsigned(v.into(), u16::MAX.into())),
            Scalar::I32 => read!(i32, |v: i32| signed(v.into(), u32::MAX.into())),
            Scalar::U32 => read!(u32, |v: u32| unsigned(v.into(), u32::MAX.into())),
            Scalar::F32 => read!(f32, |v| v),
            Scalar::F64 => read!(f64, |v| v as f32),
        }
        value
    }

    #[inline(never)]
    fn elements(&self, vertices: &[u32; LANES]) -> [Quad; LANES] {
        vertices.map(|vertex| self.element(vertex))
    }
}

/// Sixteen vertices of a list. Lanes past its end repeat the last.
pub struct Group {
    vertices: Lanes,
    highest: u32,
}

impl Group {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, list: VertexList, start: usize) -> Self {
        let last = (list.len() - start).min(LANES) - 1;
        match list {
            VertexList::Range { first, .. } => {
                let first = first + start as u32;
                let vertices = Lanes::NUMBER.ints(simd).min(last as i32) + first as i32;
                Self { vertices: Lanes::of(vertices), highest: first + last as u32 }
            }
            VertexList::Scattered(vertices) => {
                let vertices = Lanes(std::array::from_fn(|lane| vertices[start + lane.min(last)] as i32));
                Self { vertices, highest: vertices.ints(simd).cast_unsigned().reduce_max() }
            }
        }
    }

    #[inline(always)]
    pub fn fetch<S: Simd>(&self, simd: S, array: &Array) -> [F<S>; 4] {
        let (bytes, format) = (array.data.as_slice(), array.format);
        let reach = (self.highest as usize).saturating_mul(format.stride);
        let can_load = |size: usize| reach.saturating_add(size) <= bytes.len().min(u32::MAX as usize);
        let offsets = self.vertices.ints(simd) * format.stride as i32;
        let value = match format.scalar {
            Scalar::F32 if can_load(16) => gather_quads::<S, 1>(bytes, offsets),
            Scalar::U8 if format.normalized && can_load(4) => {
                let bytes = unpack_bytes(gather_words::<S, 1>(bytes, offsets));
                each!(c in 4 => bytes[c] / 255.0)
            }
            _ => return from_quads(simd, &array.elements(bytemuck::cast_ref(&self.vertices))),
        };
        each!(c in 4 => if c < format.components.into() { value[c] } else { splat(simd, MISSING[c]) })
    }
}
