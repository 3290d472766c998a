//! Evaluating maps at evenly spaced places.

use afterglow_render::{Attribute, PolygonMode, Topology};

use super::map::Dimensions;
use super::{enabled_map, evaluate};
use crate::prelude::*;

/// A mesh with more grid points is refused: four integers could otherwise ask for years of work.
const MAX_MESH_POINTS: u64 = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct GridAxis {
    pub segments: i32,
    pub domain: [f32; 2],
}

impl Default for GridAxis {
    fn default() -> Self {
        Self { segments: 1, domain: [0.0, 1.0] }
    }
}

impl GridAxis {
    fn new(segments: i32, first: f32, last: f32) -> Result<Self> {
        ensure!(segments > 0, InvalidValue("the number of segments is not positive"));
        Ok(Self { segments, domain: [first, last] })
    }

    fn coordinate(self, step: i32) -> f32 {
        let [first, last] = self.domain;
        if step == self.segments { last } else { step as f32 * ((last - first) / self.segments as f32) + first }
    }
}

/// The attribute group.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Grids {
    pub curve: GridAxis,
    pub surface: [GridAxis; 2],
}

pub(crate) fn map_grid_1(ctx: &mut Context, segments: i32, u1: f32, u2: f32) -> Result {
    ctx.grids.curve = GridAxis::new(segments, u1, u2)?;
    Ok(())
}

pub(crate) fn map_grid_2(ctx: &mut Context, nu: i32, u1: f32, u2: f32, nv: i32, v1: f32, v2: f32) -> Result {
    ctx.grids.surface = [GridAxis::new(nu, u1, u2)?, GridAxis::new(nv, v1, v2)?];
    Ok(())
}

fn evaluate_step(ctx: &mut Context, dimensions: Dimensions, [i, j]: [i32; 2]) {
    let coordinates = match dimensions {
        Dimensions::One => [ctx.grids.curve.coordinate(i), 0.0],
        Dimensions::Two => [ctx.grids.surface[0].coordinate(i), ctx.grids.surface[1].coordinate(j)],
    };
    evaluate(ctx, dimensions, coordinates);
}

pub(crate) fn eval_point_1(ctx: &mut Context, i: i32) -> Result {
    evaluate_step(ctx, Dimensions::One, [i, 0]);
    Ok(())
}

pub(crate) fn eval_point_2(ctx: &mut Context, i: i32, j: i32) -> Result {
    evaluate_step(ctx, Dimensions::Two, [i, j]);
    Ok(())
}

/// Whether a mesh over these steps in u and v has any vertex.
fn has_vertices(ctx: &Context, dimensions: Dimensions, steps: [[i32; 2]; 2]) -> Result<bool> {
    let [columns, rows] = steps.map(|[first, last]| (i64::from(last) - i64::from(first) + 1).max(0) as u64);
    let points = enabled_map(ctx, dimensions, Attribute::POSITION).map_or(0, |_| columns.saturating_mul(rows));
    ensure!(points <= MAX_MESH_POINTS, OutOfMemory);
    Ok(points > 0)
}

fn draw(
    ctx: &mut Context,
    dimensions: Dimensions,
    topology: Topology,
    steps: impl Iterator<Item = [i32; 2]>,
) -> Result {
    ctx.begin(topology)?;
    steps.for_each(|step| evaluate_step(ctx, dimensions, step));
    ctx.end()
}

pub(crate) fn eval_mesh_1(ctx: &mut Context, mode: GLenum, first: i32, last: i32) -> Result {
    let topology = match mode {
        gl::POINT => Topology::Points,
        gl::LINE => Topology::LineStrip,
        _ => return Err(Error::InvalidEnum(mode)),
    };
    if !has_vertices(ctx, Dimensions::One, [[first, last], [0, 0]])? {
        return Ok(());
    }
    draw(ctx, Dimensions::One, topology, (first..=last).map(|i| [i, 0]))
}

pub(crate) fn eval_mesh_2(ctx: &mut Context, mode: GLenum, i1: i32, i2: i32, j1: i32, j2: i32) -> Result {
    const SURFACE: Dimensions = Dimensions::Two;
    let mode = PolygonMode::parse(mode)?;
    if !has_vertices(ctx, SURFACE, [[i1, i2], [j1, j2]])? {
        return Ok(());
    }
    let row = |j| (i1..=i2).map(move |i| [i, j]);
    let column = |i| (j1..=j2).map(move |j| [i, j]);
    match mode {
        PolygonMode::Point => draw(ctx, SURFACE, Topology::Points, (j1..=j2).flat_map(row)),
        PolygonMode::Line => {
            (j1..=j2).try_for_each(|j| draw(ctx, SURFACE, Topology::LineStrip, row(j)))?;
            (i1..=i2).try_for_each(|i| draw(ctx, SURFACE, Topology::LineStrip, column(i)))
        }
        PolygonMode::Fill => (j1..j2)
            .try_for_each(|j| draw(ctx, SURFACE, Topology::QuadStrip, row(j).flat_map(|[i, j]| [[i, j], [i, j + 1]]))),
    }
}
