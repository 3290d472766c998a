//! The stages that texture functions, and the colour sum, are made of.

use super::*;
use crate::TextureUnit;

#[simd]
pub fn adjust_texel<S: Simd, P: Precision<S>>(simd: S, precision: P, unit: &TextureUnit, texels: &mut [Lanes4]) {
    let (sampler, present) = (&unit.texture.sampler, unit.texture.format.covers());
    for stored in texels {
        let texel = precision.floats(precision.load(stored));
        let scaled = each!(c in 4 => if present[c] { texel[c] * sampler.scale[c] + sampler.bias[c] } else { texel[c] });
        let mut texel = precision.of_floats(scaled);
        if let Some(table) = unit.color_table.as_deref().filter(|table| !table.entries.is_empty()) {
            let (bytes, last, covered) =
                (bytemuck::cast_slice(&table.entries), table.entries.len() - 1, table.format.covers());
            let color = precision.floats(texel);
            texel = precision.of_floats(each!(c in 4 => if covered[c] {
                as_floats(gather_words::<S, 4>(bytes, (truncate(clamp(color[c], 0.0, 1.0) * last as f32 + 0.5) << 2) + c as i32))
            } else {
                color[c]
            }));
        }
        precision.store(texel, stored);
    }
}

#[simd]
pub fn constant<S: Simd, P: Precision<S>>(simd: S, precision: P, color: Color, to: &mut [Lanes4]) {
    let color = precision.constant(color);
    for to in to {
        precision.store(color, to);
    }
}

/// Any operand but the plain colour.
#[simd]
pub fn operand<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    operand: CombineOperand,
    from: &Values,
    to: &mut [Lanes4],
) {
    for (from, to) in from.iter().zip(to) {
        let color = precision.load(from);
        let color = if operand == CombineOperand::OneMinusColor { color } else { precision.alpha(color) };
        precision.store(if operand == CombineOperand::Alpha { color } else { precision.one_minus(color) }, to);
    }
}

#[simd]
#[expect(clippy::too_many_arguments, reason = "the fields of the stage")]
pub fn combine<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    function: CombineFunction,
    arguments: [Register; 3],
    doublings: u8,
    to: Register,
    registers: &mut Registers,
    count: usize,
) {
    if function == CombineFunction::Modulate && doublings == 0 {
        for block in 0..count.min(BATCH) {
            let [a, b] = each!(k in 2 => precision.load(&registers[arguments[k]][block]));
            let product = precision.multiply(a, b);
            precision.store(if P::IS_NARROW { product } else { precision.clamp(product) }, &mut registers[to][block]);
        }
        return;
    }
    for block in 0..count.min(BATCH) {
        let [a, b] = each!(k in 2 => precision.load(&registers[arguments[k]][block]));
        let mut color = match function {
            CombineFunction::Replace => a,
            CombineFunction::Modulate => precision.multiply(a, b),
            CombineFunction::Add => precision.add(a, b),
            CombineFunction::AddSigned => precision.add(precision.subtract(a, precision.constant([0.5; 4])), b),
            CombineFunction::Subtract => precision.subtract(a, b),
            CombineFunction::Interpolate => {
                let share = precision.load(&registers[arguments[2]][block]);
                precision.add(precision.multiply(a, share), precision.multiply(b, precision.one_minus(share)))
            }
            CombineFunction::Dot3Rgb | CombineFunction::Dot3Rgba => {
                let (a, b) = (precision.floats(a), precision.floats(b));
                precision.of_floats([dot(each!(c in 3 => a[c] - 0.5), each!(c in 3 => b[c] - 0.5)) * 4.0; 4])
            }
        };
        each!(k in 2 => if k < doublings.into() { color = precision.add(color, color) });
        precision.store(precision.clamp(color), &mut registers[to][block]);
    }
}

#[simd]
pub fn merge<S: Simd, P: Precision<S>>(
    simd: S,
    precision: P,
    parts: [Register; 2],
    to: Register,
    registers: &mut Registers,
    count: usize,
) {
    for block in 0..count.min(BATCH) {
        let [rgb, alpha] = each!(k in 2 => precision.load(&registers[parts[k]][block]));
        precision.store(precision.with_alpha(rgb, alpha), &mut registers[to][block]);
    }
}

#[simd]
pub fn color_sum<S: Simd, P: Precision<S>>(simd: S, precision: P, secondary: &Values, colors: &mut [Lanes4]) {
    for (secondary, stored) in secondary.iter().zip(colors) {
        let color = precision.load(stored);
        precision.store(
            precision.with_alpha(precision.clamp(precision.add(color, precision.load(secondary))), color),
            stored,
        );
    }
}
