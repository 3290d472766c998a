//! The stages that look at one pixel at a time. None fuses a multiply with an add, so every level rounds alike.

use fearless_simd::{f32x16, prelude::*};

use super::{ColorTable, ScaleBias};
use crate::span::{CAPACITY, LANES, Span, quantize, vectorized};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Stage<'a> {
    ScaleBias {
        component: usize,
        scale: f32,
        bias: f32,
    },
    /// Entry `i` is `values[i * stride]`.
    Lookup {
        component: usize,
        values: &'a [f32],
        stride: usize,
    },
    Matrix([[f32; 4]; 4]),
}

impl<'a> Stage<'a> {
    pub fn scale_bias(ScaleBias { scale, bias }: ScaleBias) -> impl Iterator<Item = Self> {
        (0..4)
            .filter(move |&component| scale[component] != 1.0 || bias[component] != 0.0)
            .map(move |component| Self::ScaleBias { component, scale: scale[component], bias: bias[component] })
    }

    pub fn maps(maps: [&'a [f32]; 4]) -> impl Iterator<Item = Self> {
        maps.into_iter().enumerate().map(|(component, values)| Self::Lookup { component, values, stride: 1 })
    }

    pub fn table(table: &'a ColorTable) -> impl Iterator<Item = Self> {
        (0..4).filter(|&component| table.format.covers()[component]).map(|component| Self::Lookup {
            component,
            values: &table.entries.as_flattened()[component..],
            stride: 4,
        })
    }

    pub fn apply(&self, span: &mut Span) {
        let len = span.len;
        match *self {
            Self::ScaleBias { component, scale, bias } => {
                vectorized!(simd => for vector in span.planes[component].vectors_mut(len) {
                    (f32x16::load_array_ref(simd, vector) * scale + bias).store_array(vector);
                })
            }
            Self::Lookup { component, values, stride } => {
                let last = ((values.len() - 1) / stride) as f32;
                vectorized!(simd => for vector in span.planes[component].vectors_mut(len) {
                    let places = quantize(f32x16::load_array_ref(simd, vector), last) * stride as i32;
                    for (value, place) in vector.iter_mut().zip(places.to_array()) {
                        *value = values[place as usize];
                    }
                })
            }
            Self::Matrix(columns) => vectorized!(simd => for at in 0..len.div_ceil(LANES) {
                let mut color = [f32x16::splat(simd, 0.0); 4];
                for (component, plane) in color.iter_mut().zip(&span.planes) {
                    *component = f32x16::load_array_ref(simd, &plane.vectors(CAPACITY)[at]);
                }
                for (row, plane) in span.planes.iter_mut().enumerate() {
                    let mut sum = color[0] * columns[0][row];
                    for (component, column) in color.iter().zip(&columns).skip(1) {
                        sum += *component * column[row];
                    }
                    sum.store_array(&mut plane.vectors_mut(CAPACITY)[at]);
                }
            }),
        }
    }
}
