//! This module's share of `GL_TEXTURE_BIT`.

use super::parameter::Parameters;
use super::target::KINDS;
use super::{ALL_UNITS, Unit};
use crate::prelude::*;

#[derive(Clone)]
pub(crate) struct SavedTextures {
    active: usize,
    /// Each unit, with the parameters of the objects bound in it.
    units: Vec<(Unit, [Parameters; KINDS.len()])>,
}

impl SavedTextures {
    pub(crate) fn save(ctx: &Context) -> Self {
        let save = |unit: &Unit| (unit.clone(), unit.bound.each_ref().map(|object| object.lock().parameters));
        Self { active: ctx.textures.active, units: ctx.textures.units.iter().map(save).collect() }
    }

    pub(crate) fn restore(&self, ctx: &mut Context) {
        ctx.textures.active = self.active;
        for (index, (unit, parameters)) in self.units.iter().enumerate() {
            ctx.textures.units[index].environment = unit.environment;
            for (saved, &parameters) in unit.bound.iter().zip(parameters) {
                // Going by name serves `glXCopyContext` too, whose destination may have other objects.
                let default = ctx.textures.defaults[saved.kind as usize].clone();
                let object = if saved.name == 0 { Some(default.clone()) } else { ctx.shared.textures.get(saved.name) };
                let object = object.filter(|object| object.kind == saved.kind && !saved.is_deleted());
                if let Some(object) = &object {
                    ctx.set_texture_parameters(object, parameters);
                }
                ctx.textures.units[index].bound[saved.kind as usize] = object.unwrap_or(default);
            }
        }
        ctx.mark_units_stale(ALL_UNITS);
    }
}
