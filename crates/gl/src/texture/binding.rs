//! Texture names, bindings, priorities and the active unit.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use afterglow_render::{MAX_TEXTURE_UNITS, TextureKind};

use super::object::TextureObject;
use crate::prelude::*;

pub(crate) fn active_texture(ctx: &mut Context, texture: GLenum) -> Result {
    ctx.textures.active = parse_texture_unit(texture)?;
    Ok(())
}

pub(crate) fn gen_textures(ctx: &mut Context, names: &mut [u32]) -> Result {
    ctx.shared.textures.names.lock().generate(names)
}

pub(crate) fn is_texture(ctx: &mut Context, name: u32) -> Result<bool> {
    Ok(ctx.shared.textures.get(name).is_some())
}

pub(crate) fn bind_texture(ctx: &mut Context, target: GLenum, name: u32) -> Result {
    let kind = TextureKind::parse(target)?;
    let bound = ctx.textures.bound(kind);
    // Binding an object again is how a program asks to see what another context has done to it.
    let up_to_date = ctx.shared.textures.changes.load(Ordering::Relaxed) == ctx.textures.applied.changes
        && (ctx.textures.stale_units | ctx.textures.unsettled_units) & 1 << ctx.textures.active == 0;
    if bound.name == name && !bound.is_deleted() && up_to_date {
        return Ok(());
    }
    let object = match name {
        0 => ctx.textures.defaults[kind as usize].clone(),
        _ => ctx.shared.textures.names.lock().get_or_insert_with(name, || TextureObject::new(name, kind))?.clone(),
    };
    ensure!(object.kind == kind, InvalidOperation("the texture has another target"));
    ctx.flush_vertices();
    ctx.textures.units[ctx.textures.active].bound[kind as usize] = object;
    ctx.mark_units_stale(1 << ctx.textures.active);
    Ok(())
}

pub(crate) fn delete_textures(ctx: &mut Context, names: &[u32]) -> Result {
    for &name in names {
        let Some(object) = ctx.shared.textures.names.lock().remove(name) else { continue };
        object.deleted.store(true, Ordering::Relaxed);
        for unit in 0..MAX_TEXTURE_UNITS {
            let bound = &mut ctx.textures.units[unit].bound[object.kind as usize];
            if Arc::ptr_eq(bound, &object) {
                *bound = ctx.textures.defaults[object.kind as usize].clone();
                ctx.mark_units_stale(1 << unit);
            }
        }
        ctx.detach_texture(&object);
    }
    Ok(())
}

/// Every texture is resident, in which case `residences` is not written.
pub(crate) fn are_textures_resident(ctx: &mut Context, names: &[u32], _residences: &mut [u8]) -> Result<bool> {
    ensure!(names.iter().all(|&name| ctx.shared.textures.get(name).is_some()), InvalidValue("not a texture's name"));
    Ok(true)
}

pub(crate) fn prioritize_textures(ctx: &mut Context, names: &[u32], priorities: &[f32]) -> Result {
    for (&name, &priority) in names.iter().zip(priorities) {
        if let Some(object) = ctx.shared.textures.get(name) {
            object.lock().parameters.set_priority(priority);
        }
    }
    Ok(())
}
