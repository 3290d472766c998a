//! The matrix stacks and the commands that work on the current one (section 2.11.2).

use afterglow_render::MAX_TEXTURE_UNITS;
use glam::{DMat4, DVec3, DVec4, Mat4};

use crate::prelude::*;

pub(crate) const MAX_MODELVIEW_DEPTH: usize = 64;
/// Of the projection, texture and colour stacks.
pub(crate) const MAX_DEPTH: usize = 32;

tokens! {
    #[derive(Default)]
    pub(crate) enum MatrixMode {
        #[default]
        MODELVIEW => Modelview,
        PROJECTION => Projection,
        TEXTURE => Texture,
        COLOR => Color,
    }
}

#[derive(Debug, Default)]
pub(crate) struct Stack {
    pub top: Mat4,
    below: Vec<Mat4>,
}

impl Stack {
    pub(crate) fn depth(&self) -> usize {
        self.below.len() + 1
    }
}

#[derive(Debug, Default)]
pub(crate) struct MatrixStacks {
    pub modelview: Stack,
    pub projection: Stack,
    pub texture: [Stack; MAX_TEXTURE_UNITS],
    pub color: Stack,
}

impl MatrixStacks {
    pub(crate) fn color(&self) -> Mat4 {
        self.color.top
    }

    /// Takes a plane's equation from object to eye coordinates. A singular model-view matrix leaves it as it is.
    pub(crate) fn plane_in_eye_coordinates(&self, plane: [f64; 4]) -> [f64; 4] {
        let inverse = self.modelview.top.as_dmat4().inverse();
        if inverse.is_finite() { (inverse.transpose() * DVec4::from(plane)).to_array() } else { plane }
    }
}

#[inline]
fn current_stack(ctx: &mut Context) -> (&mut Stack, Dirty) {
    match ctx.transform.matrix_mode {
        MatrixMode::Modelview => (&mut ctx.matrices.modelview, Dirty::MATRICES),
        MatrixMode::Projection => (&mut ctx.matrices.projection, Dirty::MATRICES),
        MatrixMode::Texture => (&mut ctx.matrices.texture[ctx.textures.active], Dirty::TEX_COORDS),
        MatrixMode::Color => (&mut ctx.matrices.color, Dirty::empty()),
    }
}

#[inline]
fn update(ctx: &mut Context, change: impl FnOnce(&Mat4) -> Mat4) -> Result {
    let (stack, dirty) = current_stack(ctx);
    let matrix = change(&stack.top);
    if matrix != stack.top {
        ctx.flush_vertices();
        current_stack(ctx).0.top = matrix;
        ctx.dirty |= dirty;
    }
    Ok(())
}

fn multiply(ctx: &mut Context, matrix: Mat4) -> Result {
    update(ctx, |top| *top * matrix)
}

pub(crate) fn matrix_mode(ctx: &mut Context, mode: GLenum) -> Result {
    ctx.transform.matrix_mode = MatrixMode::parse(mode)?;
    Ok(())
}

pub(crate) fn push_matrix(ctx: &mut Context) -> Result {
    let limit = if ctx.transform.matrix_mode == MatrixMode::Modelview { MAX_MODELVIEW_DEPTH } else { MAX_DEPTH };
    let stack = current_stack(ctx).0;
    ensure!(stack.depth() < limit, StackOverflow);
    stack.below.try_reserve(1)?;
    stack.below.push(stack.top);
    Ok(())
}

pub(crate) fn pop_matrix(ctx: &mut Context) -> Result {
    let matrix = current_stack(ctx).0.below.pop().ok_or(Error::StackUnderflow)?;
    update(ctx, |_| matrix)
}

pub(crate) fn load_identity(ctx: &mut Context) -> Result {
    update(ctx, |_| Mat4::IDENTITY)
}

pub(crate) fn load_matrix(ctx: &mut Context, columns: [f32; 16]) -> Result {
    update(ctx, |_| Mat4::from_cols_array(&columns))
}

pub(crate) fn load_transpose_matrix(ctx: &mut Context, rows: [f32; 16]) -> Result {
    update(ctx, |_| Mat4::from_cols_array(&rows).transpose())
}

pub(crate) fn mult_matrix(ctx: &mut Context, columns: [f32; 16]) -> Result {
    multiply(ctx, Mat4::from_cols_array(&columns))
}

pub(crate) fn mult_transpose_matrix(ctx: &mut Context, rows: [f32; 16]) -> Result {
    multiply(ctx, Mat4::from_cols_array(&rows).transpose())
}

pub(crate) fn translate(ctx: &mut Context, x: f32, y: f32, z: f32) -> Result {
    update(ctx, |top| Mat4 { w_axis: top.x_axis * x + top.y_axis * y + top.z_axis * z + top.w_axis, ..*top })
}

pub(crate) fn scale(ctx: &mut Context, x: f32, y: f32, z: f32) -> Result {
    update(ctx, |top| Mat4::from_cols(top.x_axis * x, top.y_axis * y, top.z_axis * z, top.w_axis))
}

/// An axis of no length has no direction, so it rotates nothing.
pub(crate) fn rotate(ctx: &mut Context, degrees: f64, x: f64, y: f64, z: f64) -> Result {
    // Other GLs keep the angle in single precision. Programs that turn by the time of day show the difference.
    let radians = f64::from(degrees as f32).to_radians() as f32;
    match DVec3::new(x, y, z).try_normalize() {
        Some(axis) => multiply(ctx, DMat4::from_axis_angle(axis, radians.into()).as_mat4()),
        None => Ok(()),
    }
}

/// The size of a viewing volume along each axis, and the sum of its bounds divided by that.
fn extent_and_offset(low: DVec3, high: DVec3) -> Result<(DVec3, DVec3)> {
    ensure!(low.cmpne(high).all(), InvalidValue("the viewing volume is empty"));
    Ok((high - low, (high + low) / (high - low)))
}

pub(crate) fn frustum(ctx: &mut Context, left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64) -> Result {
    ensure!(near > 0.0 && far > 0.0, InvalidValue("near and far must be positive"));
    let (extent, offset) = extent_and_offset(DVec3::new(left, bottom, near), DVec3::new(right, top, far))?;
    let matrix = DMat4::from_cols(
        DVec4::new(2.0 * near / extent.x, 0.0, 0.0, 0.0),
        DVec4::new(0.0, 2.0 * near / extent.y, 0.0, 0.0),
        DVec4::new(offset.x, offset.y, -offset.z, -1.0),
        DVec4::new(0.0, 0.0, -2.0 * far * near / extent.z, 0.0),
    );
    multiply(ctx, matrix.as_mat4())
}

pub(crate) fn ortho(ctx: &mut Context, left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64) -> Result {
    let (extent, offset) = extent_and_offset(DVec3::new(left, bottom, near), DVec3::new(right, top, far))?;
    let matrix = DMat4 { w_axis: (-offset).extend(1.0), ..DMat4::from_scale(DVec3::new(2.0, 2.0, -2.0) / extent) };
    multiply(ctx, matrix.as_mat4())
}
