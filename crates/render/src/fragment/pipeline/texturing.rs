//! Lowers texture units to stages. The classic functions become combiners, and those become steps on registers.

use afterglow_pixel::Storage;

use super::PipelineKey;
use crate::CombineFunction::{Add, Dot3Rgba, Interpolate, Modulate, Replace};
use crate::CombineSource::{Constant, Previous, Texture};
use crate::fragment::{Register, Stage};
use crate::geometry::Shape;
use crate::queue::Recording;
use crate::*;

fn is_adjusted(unit: &TextureUnit) -> bool {
    let sampler = &unit.texture.sampler;
    sampler.scale != [1.0; 4] || sampler.bias != [0.0; 4] || unit.color_table.is_some()
}

/// Whether narrow colours hold all that the unit's texels do.
pub fn is_narrow(unit: &TextureUnit) -> bool {
    matches!(unit.texture.images[0].storage(), Storage::R8 | Storage::Rgba8) && !is_adjusted(unit)
}

/// The combiners, for colour and for alpha, that do what the unit's function does with its format.
fn combiners(unit: &TextureUnit) -> [Combiner; 2] {
    let (format, table) =
        (unit.texture.format, unit.color_table.as_ref().map_or([false; 4], |table| table.format.covers()));
    let [has_color, has_alpha] = [0, 3].map(|c| format.covers()[c] || table[c]);
    let of = |function, sources| Combiner { function, sources, operands: [CombineOperand::Color; 3], scale: 1.0 };
    let (keep, replace) = (of(Replace, [Previous; 3]), of(Replace, [Texture; 3]));
    let modulate = of(Modulate, [Previous, Texture, Texture]);
    let [rgb, alpha] = match unit.function {
        TextureFunction::Combine { rgb, alpha } => return [rgb, alpha],
        TextureFunction::Replace => [replace; 2],
        // A missing alpha is 1, and one step for all four components is quicker than two.
        TextureFunction::Modulate if has_color => return [modulate; 2],
        TextureFunction::Modulate => [modulate; 2],
        TextureFunction::Decal if has_alpha => {
            let operands = [CombineOperand::Color, CombineOperand::Color, CombineOperand::Alpha];
            [Combiner { operands, ..of(Interpolate, [Texture, Previous, Texture]) }, keep]
        }
        TextureFunction::Decal => [replace, keep],
        TextureFunction::Blend | TextureFunction::Add => {
            let is_blend = unit.function == TextureFunction::Blend;
            let rgb = if is_blend {
                of(Interpolate, [Constant, Previous, Texture])
            } else {
                of(Add, [Previous, Texture, Texture])
            };
            [rgb, if format == BaseFormat::Intensity { rgb } else { modulate }]
        }
    };
    [if has_color { rgb } else { keep }, if has_alpha { alpha } else { keep }]
}

fn argument_count(combiner: &Combiner) -> usize {
    match combiner.function {
        Replace => 1,
        Interpolate => 3,
        _ => 2,
    }
}

/// An alpha combiner need not spread alpha over the other components first.
fn in_place(combiner: Combiner) -> Combiner {
    let operands = combiner.operands.map(|operand| match operand {
        CombineOperand::Color | CombineOperand::Alpha => CombineOperand::Color,
        CombineOperand::OneMinusColor | CombineOperand::OneMinusAlpha => CombineOperand::OneMinusColor,
    });
    Combiner { operands, ..combiner }
}

fn is_same(a: &Combiner, b: &Combiner) -> bool {
    let used = argument_count(a);
    (a.function, a.scale) == (b.function, b.scale)
        && a.sources[..used] == b.sources[..used]
        && a.operands[..used] == b.operands[..used]
}

/// Adds the stages for every unit. Returns the register that they leave the colour in.
pub fn add_stages(key: PipelineKey, recording: &Recording, shape: Shape, stages: &mut Vec<Stage>) -> Register {
    let (units, coords) = (recording.units(key.state), recording.coords(key.state));
    let sprite = recording.raster(key.state).point.sprite.filter(|_| shape == Shape::Sprite);
    for (index, unit) in units.iter().enumerate() {
        let texture = &unit.texture;
        let has_r = matches!(texture.kind, TextureKind::ThreeD | TextureKind::Cube) || texture.sampler.shadow.is_some();
        let sprite = sprite.filter(|sprite| sprite.replaced_units >> coords[index].unit & 1 != 0);
        let is_constant =
            sprite.is_none() && !matches!(shape, Shape::Triangle | Shape::AliasedLine | Shape::RectangularLine);
        stages.push(match sprite {
            Some(sprite) => Stage::SpriteCoords { lower_left: sprite.origin_lower_left },
            None => Stage::TexCoords {
                row: key.layout.tex_coord_row(index) as u8,
                count: 2 + u8::from(has_r),
                projective: key.projective >> index & 1 != 0 && texture.kind != TextureKind::Cube,
            },
        });
        stages.push(Stage::Sample { to: Register::texel(index), unit: index as u8, is_constant });
        stages.extend(
            is_adjusted(unit).then_some(Stage::AdjustTexel { texel: Register::texel(index), unit: index as u8 }),
        );
    }

    let mut color = Register::PRIMARY;
    for (index, unit) in units.iter().enumerate() {
        let [rgb, alpha] = combiners(unit);
        let alpha = if rgb.function == Dot3Rgba { rgb } else { in_place(alpha) };
        let texel_of = |number: u8| coords.iter().position(|coords| coords.unit == number.into()).map(Register::texel);
        let is_off =
            |source: &CombineSource| matches!(*source, CombineSource::Unit(number) if texel_of(number).is_none());
        if [rgb, alpha].iter().any(|combiner| combiner.sources[..argument_count(combiner)].iter().any(is_off)) {
            continue;
        }
        let register_of = |source: CombineSource| match source {
            Texture => Some(Register::texel(index)),
            CombineSource::Unit(number) => texel_of(number),
            Constant => None,
            CombineSource::Primary => Some(Register::PRIMARY),
            Previous => Some(color),
        };
        color = if is_same(&rgb, &alpha) {
            add_combiner(&rgb, unit.constant, register_of, Register::COLOR, stages)
        } else {
            let [rgb, alpha] = [(rgb, 3), (alpha, 4)].map(|(combiner, to)| {
                add_combiner(&combiner, unit.constant, register_of, Register::temporary(to), stages)
            });
            stages.push(Stage::Merge { to: Register::COLOR, rgb, alpha });
            Register::COLOR
        };
    }
    color
}

/// Returns `to`, or a register that holds the result already.
fn add_combiner(
    combiner: &Combiner,
    constant: Color,
    register_of: impl Fn(CombineSource) -> Option<Register>,
    to: Register,
    stages: &mut Vec<Stage>,
) -> Register {
    let mut arguments = [Register::PRIMARY; 3];
    for (k, argument) in arguments.iter_mut().enumerate().take(argument_count(combiner)) {
        let (to, operand) = (Register::temporary(k), combiner.operands[k]);
        *argument = match (register_of(combiner.sources[k]), operand) {
            (Some(register), CombineOperand::Color) => register,
            (None, CombineOperand::Color) => {
                stages.push(Stage::Constant { to, color: constant });
                to
            }
            (register, _) => {
                // The coordinates have been used by now.
                stages.extend(register.is_none().then_some(Stage::Constant { to: Register::COORDS, color: constant }));
                stages.push(Stage::Operand { to, from: register.unwrap_or(Register::COORDS), operand });
                to
            }
        };
    }
    let doublings = (combiner.scale as u8).max(1).ilog2() as u8;
    if combiner.function == Replace && doublings == 0 && arguments[0] != Register::temporary(0) {
        return arguments[0];
    }
    stages.push(Stage::Combine { to, function: combiner.function, arguments, doublings });
    to
}
