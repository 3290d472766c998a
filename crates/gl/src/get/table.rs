//! The state tables of section 6.2, but for textures, framebuffers, pixels and arrays, which answer for themselves.

use afterglow_render::{
    Attribute, BlendFunction, MAX_CLIP_PLANES, MAX_LIGHTS, MAX_SIZE, MAX_WIDTH, Rect, SUBPIXEL_BITS,
};
use glam::Mat4;

use crate::attrib::MAX_ATTRIB_STACK_DEPTH;
use crate::evaluator::bezier::MAX_ORDER;
use crate::prelude::*;
use crate::raster::polygon::UNITS_PER_DEPTH;
use crate::render_mode::select::MAX_NAME_STACK_DEPTH;
use crate::transform::matrix::{MAX_DEPTH, MAX_MODELVIEW_DEPTH};

/// Smooth points and lines may have any width; this is the step that is promised.
const SMOOTH_GRANULARITY: f32 = 0.125;

fn token(value: impl Token) -> Values {
    Values::token(value.token())
}

fn count(value: usize) -> Values {
    Values::int(value as i32)
}

fn rect(Rect { x, y, width, height }: Rect) -> Values {
    Values::ints([x, y, width, height])
}

fn matrix(matrix: Mat4) -> Values {
    Values::floats(matrix.to_cols_array())
}

fn blend_equation(ctx: &Context, function: BlendFunction) -> Values {
    Values::token(if ctx.color_buffer.equation_is_logic_op { gl::LOGIC_OP } else { function.equation.token() })
}

pub(super) fn state_value(ctx: &Context, pname: GLenum) -> Option<Values> {
    let unit = ctx.textures.active;
    let is_index = ctx.config.is_color_index();
    let (raster, matrices, color) = (&ctx.raster_position.vertex, &ctx.matrices, &ctx.color_buffer);
    let stencil = || ctx.stencil_buffer.active();
    Some(match pname {
        // Table 6.5: current values.
        gl::CURRENT_COLOR => Values::normalized(ctx.current[Attribute::COLOR]),
        gl::CURRENT_SECONDARY_COLOR => Values::normalized(ctx.current[Attribute::SECONDARY_COLOR]),
        gl::CURRENT_INDEX => Values::float(ctx.current[Attribute::COLOR_INDEX][0]),
        gl::CURRENT_TEXTURE_COORDS => Values::floats(ctx.current[Attribute::tex_coord(unit)]),
        gl::CURRENT_NORMAL => Values::normalized(ctx.current[Attribute::NORMAL].into_iter().take(3)),
        gl::CURRENT_FOG_COORD => Values::float(ctx.current[Attribute::FOG_COORD][0]),
        gl::EDGE_FLAG => Values::boolean(ctx.current[Attribute::EDGE_FLAG][0] != 0.0),
        gl::CURRENT_RASTER_POSITION => Values::floats(raster.window),
        gl::CURRENT_RASTER_POSITION_VALID => Values::boolean(ctx.raster_position.valid),
        gl::CURRENT_RASTER_DISTANCE => Values::float(raster.fog),
        gl::CURRENT_RASTER_COLOR => Values::normalized(if is_index { [1.0; 4] } else { raster.color }),
        gl::CURRENT_RASTER_INDEX => Values::float(if is_index { raster.color[0] } else { 1.0 }),
        gl::CURRENT_RASTER_TEXTURE_COORDS => Values::floats(raster.tex_coords[unit]),

        // Table 6.9: transformation.
        gl::MODELVIEW_MATRIX => matrix(matrices.modelview.top),
        gl::PROJECTION_MATRIX => matrix(matrices.projection.top),
        gl::TEXTURE_MATRIX => matrix(matrices.texture[unit].top),
        gl::COLOR_MATRIX => matrix(matrices.color()),
        gl::TRANSPOSE_MODELVIEW_MATRIX => matrix(matrices.modelview.top.transpose()),
        gl::TRANSPOSE_PROJECTION_MATRIX => matrix(matrices.projection.top.transpose()),
        gl::TRANSPOSE_TEXTURE_MATRIX => matrix(matrices.texture[unit].top.transpose()),
        gl::TRANSPOSE_COLOR_MATRIX => matrix(matrices.color().transpose()),
        gl::MODELVIEW_STACK_DEPTH => count(matrices.modelview.depth()),
        gl::PROJECTION_STACK_DEPTH => count(matrices.projection.depth()),
        gl::TEXTURE_STACK_DEPTH => count(matrices.texture[unit].depth()),
        gl::COLOR_MATRIX_STACK_DEPTH => count(matrices.color.depth()),
        gl::MATRIX_MODE => token(ctx.transform.matrix_mode),
        gl::VIEWPORT => rect(ctx.viewport.area),
        gl::DEPTH_RANGE => Values::normalized(ctx.viewport.depth_range),

        // Tables 6.10 and 6.11: colouring and lighting.
        gl::FOG_COLOR => Values::normalized(ctx.fog.color),
        gl::FOG_INDEX => Values::float(ctx.fog.index),
        gl::FOG_DENSITY => Values::float(ctx.fog.density),
        gl::FOG_START => Values::float(ctx.fog.start),
        gl::FOG_END => Values::float(ctx.fog.end),
        gl::FOG_MODE => token(ctx.fog.function),
        gl::FOG_COORD_SRC => token(ctx.fog.source),
        gl::SHADE_MODEL => token(ctx.lighting.shade_model),
        gl::COLOR_MATERIAL_PARAMETER => token(ctx.lighting.color_material.tracked),
        gl::COLOR_MATERIAL_FACE => token(ctx.lighting.color_material.faces),
        gl::LIGHT_MODEL_AMBIENT => Values::normalized(ctx.lighting.ambient),
        gl::LIGHT_MODEL_LOCAL_VIEWER => Values::boolean(ctx.lighting.local_viewer),
        gl::LIGHT_MODEL_TWO_SIDE => Values::boolean(ctx.lighting.two_sided),
        gl::LIGHT_MODEL_COLOR_CONTROL => token(ctx.lighting.color_control),

        // Tables 6.13 and 6.14: rasterization and multisampling.
        gl::POINT_SIZE => Values::float(ctx.point.size),
        gl::POINT_SIZE_MIN => Values::float(ctx.point.min_size),
        gl::POINT_SIZE_MAX => Values::float(ctx.point.max_size),
        gl::POINT_FADE_THRESHOLD_SIZE => Values::float(ctx.point.fade_threshold),
        gl::POINT_DISTANCE_ATTENUATION => Values::floats(ctx.point.attenuation),
        gl::POINT_SPRITE_COORD_ORIGIN => token(ctx.point.sprite_origin),
        gl::LINE_WIDTH => Values::float(ctx.line.width),
        gl::LINE_STIPPLE_PATTERN => Values::int(ctx.line.stipple.pattern.into()),
        gl::LINE_STIPPLE_REPEAT => Values::int(ctx.line.stipple.factor.into()),
        gl::CULL_FACE_MODE => token(ctx.polygon.culled),
        gl::FRONT_FACE => token(ctx.polygon.front),
        gl::POLYGON_MODE => Values::tokens(ctx.polygon.mode.map(Token::token)),
        gl::POLYGON_OFFSET_FACTOR => Values::float(ctx.polygon.offset_factor),
        gl::POLYGON_OFFSET_UNITS => Values::float(ctx.polygon.offset_units),
        gl::POLYGON_OFFSET_BIAS_EXT => Values::float(ctx.polygon.offset_units / UNITS_PER_DEPTH),
        gl::SAMPLE_COVERAGE_VALUE => Values::float(ctx.multisample.coverage.value),
        gl::SAMPLE_COVERAGE_INVERT => Values::boolean(ctx.multisample.coverage.invert),
        gl::SAMPLE_PATTERN_SGIS => token(ctx.multisample.pattern),

        // Table 6.19: pixel operations.
        gl::SCISSOR_BOX => rect(ctx.scissor),
        gl::ALPHA_TEST_FUNC => token(color.alpha_test.compare),
        gl::ALPHA_TEST_REF => Values::normalized([color.alpha_test.reference]),
        gl::STENCIL_FUNC => token(stencil().compare),
        gl::STENCIL_VALUE_MASK => Values::token(stencil().value_mask),
        gl::STENCIL_REF => Values::int(stencil().reference.into()),
        gl::STENCIL_FAIL => token(stencil().fail),
        gl::STENCIL_PASS_DEPTH_FAIL => token(stencil().depth_fail),
        gl::STENCIL_PASS_DEPTH_PASS => token(stencil().pass),
        gl::ACTIVE_STENCIL_FACE_EXT => token(ctx.stencil_buffer.active_side),
        gl::DEPTH_FUNC => token(ctx.depth_buffer.compare),
        gl::BLEND_SRC | gl::BLEND_SRC_RGB => token(color.blend.rgb.source),
        gl::BLEND_DST | gl::BLEND_DST_RGB => token(color.blend.rgb.destination),
        gl::BLEND_SRC_ALPHA => token(color.blend.alpha.source),
        gl::BLEND_DST_ALPHA => token(color.blend.alpha.destination),
        gl::BLEND_EQUATION => blend_equation(ctx, color.blend.rgb),
        gl::BLEND_EQUATION_ALPHA => blend_equation(ctx, color.blend.alpha),
        gl::BLEND_COLOR => Values::normalized(color.blend.constant),
        gl::LOGIC_OP_MODE => token(color.logic_op),

        // Table 6.20: framebuffer control.
        gl::INDEX_WRITEMASK => Values::token(color.index_write_mask),
        gl::COLOR_WRITEMASK => Values::booleans(color.write_mask),
        gl::DEPTH_WRITEMASK => Values::boolean(ctx.depth_buffer.write_mask),
        gl::STENCIL_WRITEMASK => Values::token(stencil().write_mask),
        gl::COLOR_CLEAR_VALUE => Values::normalized(color.clear_color),
        gl::INDEX_CLEAR_VALUE => Values::float(color.clear_index),
        gl::DEPTH_CLEAR_VALUE => Values::normalized([ctx.depth_buffer.clear_value]),
        gl::STENCIL_CLEAR_VALUE => Values::int(ctx.stencil_buffer.clear_value),
        gl::ACCUM_CLEAR_VALUE => Values::normalized(ctx.accum_clear_value),

        // Table 6.26: evaluators.
        gl::MAP1_GRID_DOMAIN => Values::floats(ctx.grids.curve.domain),
        gl::MAP1_GRID_SEGMENTS => Values::int(ctx.grids.curve.segments),
        gl::MAP2_GRID_DOMAIN => Values::floats(ctx.grids.surface.iter().flat_map(|axis| axis.domain)),
        gl::MAP2_GRID_SEGMENTS => Values::ints(ctx.grids.surface.map(|axis| axis.segments)),

        // Tables 6.28 and 6.29: implementation dependent values.
        gl::MAX_LIGHTS => count(MAX_LIGHTS),
        gl::MAX_CLIP_PLANES => count(MAX_CLIP_PLANES),
        gl::MAX_MODELVIEW_STACK_DEPTH => count(MAX_MODELVIEW_DEPTH),
        gl::MAX_PROJECTION_STACK_DEPTH | gl::MAX_TEXTURE_STACK_DEPTH | gl::MAX_COLOR_MATRIX_STACK_DEPTH => {
            count(MAX_DEPTH)
        }
        gl::MAX_ATTRIB_STACK_DEPTH | gl::MAX_CLIENT_ATTRIB_STACK_DEPTH => count(MAX_ATTRIB_STACK_DEPTH),
        gl::MAX_NAME_STACK_DEPTH => count(MAX_NAME_STACK_DEPTH),
        gl::MAX_EVAL_ORDER => count(MAX_ORDER),
        gl::MAX_VIEWPORT_DIMS => Values::ints([MAX_SIZE as i32; 2]),
        gl::SUBPIXEL_BITS => Values::int(SUBPIXEL_BITS as i32),
        gl::RGBA_MODE => Values::boolean(!is_index),
        gl::INDEX_MODE => Values::boolean(is_index),
        gl::ALIASED_POINT_SIZE_RANGE | gl::ALIASED_LINE_WIDTH_RANGE => Values::floats([1.0, MAX_WIDTH]),
        gl::SMOOTH_POINT_SIZE_RANGE | gl::SMOOTH_LINE_WIDTH_RANGE => Values::floats([1.0, MAX_WIDTH]),
        gl::SMOOTH_POINT_SIZE_GRANULARITY | gl::SMOOTH_LINE_WIDTH_GRANULARITY => Values::float(SMOOTH_GRANULARITY),

        // SGIS_color_range. Its bounds are plain numbers in an integer query, since they may exceed 1.
        gl::EXTENDED_RANGE_SGIS => Values::boolean(!ctx.config.range().is_unit()),
        gl::MIN_RED_SGIS | gl::MIN_GREEN_SGIS | gl::MIN_BLUE_SGIS | gl::MIN_ALPHA_SGIS => {
            Values::float(ctx.config.range().min)
        }
        gl::MAX_RED_SGIS | gl::MAX_GREEN_SGIS | gl::MAX_BLUE_SGIS | gl::MAX_ALPHA_SGIS => {
            Values::float(ctx.config.range().max)
        }

        // Table 6.32: miscellaneous.
        gl::ATTRIB_STACK_DEPTH => count(ctx.attrib_stacks.server.len()),
        gl::CLIENT_ATTRIB_STACK_DEPTH => count(ctx.attrib_stacks.client.len()),
        gl::NAME_STACK_DEPTH => count(ctx.selection.names.len()),
        gl::RENDER_MODE => token(ctx.render_mode),
        gl::SELECTION_BUFFER_SIZE => count(ctx.selection.output.capacity()),
        gl::FEEDBACK_BUFFER_SIZE => count(ctx.feedback.output.capacity()),
        gl::FEEDBACK_BUFFER_TYPE => token(ctx.feedback.kind),
        _ => return None,
    })
}
