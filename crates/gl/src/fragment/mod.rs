//! Fog, the per-fragment operations and clearing (sections 3.10, 4.1 and 4.2).

pub(crate) mod blend;
pub(crate) mod clear;
pub(crate) mod color;
pub(crate) mod depth;
pub(crate) mod fog;
pub(crate) mod multisample;
pub(crate) mod occlusion;
pub(crate) mod scissor;
pub(crate) mod stencil;

use afterglow_render::{Compare, Fragment, WriteMasks};

use crate::enable::Caps;
use crate::prelude::*;

tokens! {
    Compare {
        NEVER => Never,
        LESS => Less,
        EQUAL => Equal,
        LEQUAL => LessOrEqual,
        GREATER => Greater,
        NOTEQUAL => NotEqual,
        GEQUAL => GreaterOrEqual,
        ALWAYS => Always,
    }
}

pub(crate) fn validate(ctx: &mut Context, dirty: Dirty) {
    if dirty.intersects(Dirty::FRAGMENT | Dirty::TARGET) {
        let mut fragment = renderer_state(ctx);
        ctx.framebuffers.adapt(&mut fragment);
        ctx.renderer.set_fragment(fragment);
    }
}

fn renderer_state(ctx: &Context) -> Fragment {
    let color = &ctx.color_buffer;
    let is_rgba = !ctx.config.is_color_index();
    let on_in_rgba = |capability| is_rgba && ctx.is_on(capability);
    let blends = on_in_rgba(Caps::BLEND);
    let uses_logic_op = match is_rgba {
        true => ctx.is_on(Caps::COLOR_LOGIC_OP) || blends && color.equation_is_logic_op,
        false => ctx.is_on(Caps::INDEX_LOGIC_OP),
    };
    let multisamples = ctx.is_on(Caps::MULTISAMPLE);
    let stencil_faces = stencil::faces_in_use(ctx);
    Fragment {
        color_sum: on_in_rgba(Caps::COLOR_SUM),
        fog: ctx.is_on(Caps::FOG).then(|| ctx.fog.renderer_state(is_rgba)),
        scissor: ctx.is_on(Caps::SCISSOR_TEST).then_some(ctx.scissor),
        alpha_to_coverage: multisamples && on_in_rgba(Caps::SAMPLE_ALPHA_TO_COVERAGE),
        alpha_to_one: multisamples && on_in_rgba(Caps::SAMPLE_ALPHA_TO_ONE),
        sample_coverage: (multisamples && ctx.is_on(Caps::SAMPLE_COVERAGE)).then_some(ctx.multisample.coverage),
        alpha_test: on_in_rgba(Caps::ALPHA_TEST).then_some(color.alpha_test),
        stencil_test: ctx.is_on(Caps::STENCIL_TEST).then(|| stencil_faces.map(stencil::Face::test)),
        depth_test: ctx.is_on(Caps::DEPTH_TEST).then_some(ctx.depth_buffer.compare),
        sample_counter: ctx.queries.active_counter(),
        blend: (blends && !uses_logic_op).then_some(color.blend),
        logic_op: uses_logic_op.then_some(color.logic_op),
        masks: WriteMasks {
            color: color.write_mask,
            index: color.index_write_mask,
            depth: ctx.depth_buffer.write_mask,
            stencil: stencil_faces.map(|face| face.write_mask as u8),
        },
    }
}
