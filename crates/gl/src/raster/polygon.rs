//! Facing, culling, polygon modes and depth offset (section 3.5).

use afterglow_render::{DEPTH_BITS, DEPTH_RESOLUTION, PolygonMode, PolygonState};

use crate::enable::Caps;
use crate::prelude::*;

/// `EXT_polygon_offset` gives its bias as a depth, where OpenGL 1.1 counts resolvable steps.
pub(crate) const UNITS_PER_DEPTH: f32 = (1 << DEPTH_BITS) as f32 / DEPTH_RESOLUTION;

tokens! { pub(crate) enum Faces { FRONT => Front, BACK => Back, FRONT_AND_BACK => Both } }
tokens! { pub(crate) enum Winding { CW => Clockwise, CCW => Counterclockwise } }
tokens! { PolygonMode { POINT => Point, LINE => Line, FILL => Fill } }

impl Faces {
    /// Whether it includes the front, and the back.
    pub(crate) fn sides(self) -> [bool; 2] {
        [self != Self::Back, self != Self::Front]
    }
}

/// The attribute group.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Polygon {
    pub culled: Faces,
    pub front: Winding,
    /// Front, then back.
    pub mode: [PolygonMode; 2],
    pub offset_factor: f32,
    pub offset_units: f32,
}

impl Default for Polygon {
    fn default() -> Self {
        Self {
            culled: Faces::Back,
            front: Winding::Counterclockwise,
            mode: [PolygonMode::Fill; 2],
            offset_factor: 0.0,
            offset_units: 0.0,
        }
    }
}

pub(super) fn renderer_state(ctx: &Context) -> PolygonState {
    const OFFSETS: [Caps; 3] = [Caps::POLYGON_OFFSET_POINT, Caps::POLYGON_OFFSET_LINE, Caps::POLYGON_OFFSET_FILL];
    let polygon = &ctx.polygon;
    PolygonState {
        front_is_clockwise: polygon.front == Winding::Clockwise,
        cull: if ctx.is_on(Caps::CULL_FACE) { polygon.culled.sides() } else { [false; 2] },
        mode: polygon.mode,
        smooth: ctx.is_on(Caps::POLYGON_SMOOTH),
        stipple: ctx.is_on(Caps::POLYGON_STIPPLE).then_some(ctx.polygon_stipple),
        offset_factor: polygon.offset_factor,
        offset_units: polygon.offset_units,
        offset_enabled: OFFSETS.map(|capability| ctx.is_on(capability)),
    }
}

pub(crate) fn cull_face(ctx: &mut Context, faces: GLenum) -> Result {
    change!(ctx.polygon.culled = Faces::parse(faces)?, RASTER);
    Ok(())
}

pub(crate) fn front_face(ctx: &mut Context, winding: GLenum) -> Result {
    change!(ctx.polygon.front = Winding::parse(winding)?, RASTER);
    Ok(())
}

pub(crate) fn polygon_mode(ctx: &mut Context, faces: GLenum, mode: GLenum) -> Result {
    let (sides, mode) = (Faces::parse(faces)?.sides(), PolygonMode::parse(mode)?);
    change!(ctx.polygon.mode = [0, 1].map(|side| if sides[side] { mode } else { ctx.polygon.mode[side] }), RASTER);
    Ok(())
}

pub(crate) fn polygon_offset(ctx: &mut Context, offset_factor: f32, offset_units: f32) -> Result {
    change!(ctx.polygon = Polygon { offset_factor, offset_units, ..ctx.polygon }, RASTER);
    Ok(())
}

pub(crate) fn polygon_offset_by_depth(ctx: &mut Context, factor: f32, bias: f32) -> Result {
    polygon_offset(ctx, factor, bias * UNITS_PER_DEPTH)
}
