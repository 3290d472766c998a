//! Evaluators (section 5.1): vertices from polynomials.

pub(crate) mod bezier;
pub(crate) mod grid;
pub(crate) mod map;

use afterglow_render::Attribute;
use smallvec::SmallVec;

use self::map::{Dimensions, OUTPUTS};
use crate::enable::Caps;
use crate::prelude::*;

/// The enabled map with the most components for an attribute, as an index into [`OUTPUTS`].
fn enabled_map(ctx: &Context, dimensions: Dimensions, attribute: Attribute) -> Option<usize> {
    let first = if dimensions == Dimensions::One { Caps::MAP1_COLOR_4 } else { Caps::MAP2_COLOR_4 };
    (0..OUTPUTS.len()).rfind(|&index| OUTPUTS[index].0 == attribute && ctx.is_on(first.nth(index)))
}

/// Keeps the components that a map has, and gives the rest their defaults.
fn completed(value: glam::Vec4, components: usize) -> [f32; 4] {
    std::array::from_fn(|index| if index < components { value[index] } else { glam::Vec4::W[index] })
}

fn evaluate(ctx: &mut Context, dimensions: Dimensions, coordinates: [f32; 2]) {
    let sample = |attribute| {
        let index = enabled_map(ctx, dimensions, attribute)?;
        Some((ctx.maps.0[dimensions as usize][index].sample(coordinates), OUTPUTS[index].1))
    };
    let evaluated =
        |attribute| sample(attribute).map(|(sample, components)| (attribute, completed(sample.value, components)));
    let Some((position, components)) = sample(Attribute::POSITION) else { return };
    let normal = match dimensions == Dimensions::Two && ctx.is_on(Caps::AUTO_NORMAL) {
        true => Some((Attribute::NORMAL, position.normal(components == 4))),
        false => evaluated(Attribute::NORMAL),
    };
    let others = [Attribute::COLOR, Attribute::COLOR_INDEX, Attribute::tex_coord(0)];
    let attributes: SmallVec<[_; 4]> = others.into_iter().filter_map(evaluated).chain(normal).collect();
    ctx.evaluated_vertex(completed(position.value, components), &attributes);
}

pub(crate) fn eval_coord_1(ctx: &mut Context, [u, ..]: [f32; 4]) -> Result {
    evaluate(ctx, Dimensions::One, [u, 0.0]);
    Ok(())
}

pub(crate) fn eval_coord_2(ctx: &mut Context, [u, v, ..]: [f32; 4]) -> Result {
    evaluate(ctx, Dimensions::Two, [u, v]);
    Ok(())
}
