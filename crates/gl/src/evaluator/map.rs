//! Defining and querying maps.
#![allow(unsafe_code)]

use std::sync::Arc;

use afterglow_render::Attribute;
use glam::Vec4;

use super::bezier::{MAX_ORDER, Sample};
use crate::api::arguments::array;
use crate::prelude::*;

/// What each map of one dimension makes, and with how many components, in the order of their tokens.
pub(super) const OUTPUTS: [(Attribute, usize); 9] = [
    (Attribute::COLOR, 4),
    (Attribute::COLOR_INDEX, 1),
    (Attribute::NORMAL, 3),
    (Attribute::tex_coord(0), 1),
    (Attribute::tex_coord(0), 2),
    (Attribute::tex_coord(0), 3),
    (Attribute::tex_coord(0), 4),
    (Attribute::POSITION, 3),
    (Attribute::POSITION, 4),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimensions {
    One,
    Two,
}

impl Dimensions {
    fn output_index(self, target: GLenum) -> Result<usize> {
        token_index(target, if self == Self::One { gl::MAP1_COLOR_4 } else { gl::MAP2_COLOR_4 }, OUTPUTS.len())
    }
}

#[derive(Debug)]
pub(super) struct Map {
    orders: [usize; 2],
    domains: [[f32; 2]; 2],
    points: Vec<Vec4>,
}

impl Map {
    pub(super) fn sample(&self, coordinates: [f32; 2]) -> Sample {
        let unit = [0, 1].map(|axis| {
            let [first, last] = self.domains[axis];
            (coordinates[axis] - first) / (last - first)
        });
        Sample::new(&self.points, self.orders, unit)
    }
}

/// Indexed by [`Dimensions`], then as [`OUTPUTS`]. A display list shares its maps with the context.
#[derive(Debug)]
pub(crate) struct Maps(pub(super) [[Arc<Map>; OUTPUTS.len()]; 2]);

impl Default for Maps {
    /// Each map is a constant: the initial value of its attribute.
    fn default() -> Self {
        let initial = afterglow_render::Current::default();
        let constants = OUTPUTS.map(|(attribute, _)| {
            Arc::new(Map { orders: [1; 2], domains: [[0.0, 1.0]; 2], points: vec![initial[attribute].into()] })
        });
        Self([constants.clone(), constants])
    }
}

/// The arguments that describe a map along u or v.
#[derive(Clone, Copy)]
struct Axis {
    domain: [f32; 2],
    stride: i32,
    order: i32,
}

impl Axis {
    /// What a curve has for v.
    const CONSTANT: Self = Self { domain: [0.0, 1.0], stride: 4, order: 1 };

    fn check(self, components: usize) -> Result {
        ensure!(self.domain[0] != self.domain[1], InvalidValue("the domain is empty"));
        ensure!(self.stride >= components as i32, InvalidValue("the stride is shorter than a point"));
        ensure!((1..=MAX_ORDER as i32).contains(&self.order), InvalidValue("the order is out of range"));
        Ok(())
    }
}

/// Copies the control points, and returns the command that installs them.
///
/// # Safety
/// Unless it is null, `start` must point to all the values that the axes describe.
unsafe fn read_map<T: Copy + Into<f64>>(
    dimensions: Dimensions,
    target: GLenum,
    [u, v]: [Axis; 2],
    start: *const T,
) -> Result<Recorded> {
    let index = dimensions.output_index(target)?;
    let components = OUTPUTS[index].1;
    u.check(components)?;
    v.check(components)?;
    let orders = [u.order as usize, v.order as usize];
    let mut points = Vec::new();
    points.try_reserve_exact(orders[0] * orders[1])?;
    for (i, j) in (0..orders[0]).flat_map(|i| (0..orders[1]).map(move |j| (i, j))) {
        let mut point = Vec4::ZERO;
        for component in 0..components {
            let offset = i * u.stride as usize + j * v.stride as usize + component;
            // SAFETY: the caller vouches for the values, and a null pointer fails at the first.
            point[component] = unsafe { array::<T, 1>(start.add(offset)) }?[0].into() as f32;
        }
        points.push(point);
    }
    let map = Arc::new(Map { orders, domains: [u.domain, v.domain], points });
    Ok(recorded(move |ctx| {
        ensure!(ctx.textures.active == 0, InvalidOperation("the active texture unit is not the first"));
        ctx.maps.0[dimensions as usize][index] = map.clone();
        Ok(())
    }))
}

/// Declares a command and its form for display lists, which take the same long list of arguments.
macro_rules! map_command {
    ($execute:ident, $compile:ident, $dimensions:ident, ($($name:ident: $type:ty),+) => $axes:expr) => {
        /// # Safety
        /// Unless it is null, `points` must point to all the values that the strides and orders describe.
        #[allow(clippy::too_many_arguments)]
        pub(crate) unsafe fn $execute<T: Copy + Into<f64>>(
            ctx: &mut Context, target: GLenum, $($name: $type,)+ points: *const T,
        ) -> Result {
            // SAFETY: the caller vouches for the points.
            let install = unsafe { read_map(Dimensions::$dimensions, target, $axes, points) }?;
            install(ctx)
        }

        /// # Safety
        /// As for the command itself.
        #[allow(clippy::too_many_arguments)]
        pub(crate) unsafe fn $compile<T: Copy + Into<f64>>(
            _: &mut Context, target: GLenum, $($name: $type,)+ points: *const T,
        ) -> Result<Option<Recorded>> {
            // SAFETY: the caller vouches for the points.
            unsafe { read_map(Dimensions::$dimensions, target, $axes, points) }.map(Some)
        }
    };
}

map_command! {
    map_1, compile_map_1, One, (u1: f32, u2: f32, stride: i32, order: i32)
        => [Axis { domain: [u1, u2], stride, order }, Axis::CONSTANT]
}

map_command! {
    map_2, compile_map_2, Two,
    (u1: f32, u2: f32, u_stride: i32, u_order: i32, v1: f32, v2: f32, v_stride: i32, v_order: i32) => [
        Axis { domain: [u1, u2], stride: u_stride, order: u_order },
        Axis { domain: [v1, v2], stride: v_stride, order: v_order },
    ]
}

pub(crate) fn get_map(ctx: &mut Context, target: GLenum, query: GLenum) -> Result<Values> {
    let dimensions = if target < gl::MAP2_COLOR_4 { Dimensions::One } else { Dimensions::Two };
    let index = dimensions.output_index(target)?;
    let map = &ctx.maps.0[dimensions as usize][index];
    let axes = dimensions as usize + 1;
    match query {
        gl::ORDER => Ok(Values::ints(map.orders[..axes].iter().map(|&order| order as i32))),
        gl::DOMAIN => Ok(Values::floats(map.domains[..axes].iter().flatten().copied())),
        gl::COEFF => {
            Ok(Values::floats(map.points.iter().flat_map(|point| point.to_array().into_iter().take(OUTPUTS[index].1))))
        }
        _ => Err(Error::InvalidEnum(query)),
    }
}
