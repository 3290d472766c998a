//! Hands each unit's texture, if it is complete, to the renderer.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use afterglow_pixel::{ColorRange, ColorTable, Texels};
use afterglow_render::{self as render, MAX_TEXTURE_UNITS, Renderer, TextureKind};

use super::ALL_UNITS;
use super::layer::Layer;
use super::object::Texture;
use crate::enable::UnitCaps;
use crate::prelude::*;

/// What a texture looked like to the renderer after its last change.
pub(super) struct Snapshot {
    /// `None` for an incomplete texture.
    texture: Option<Arc<render::Texture>>,
    /// The shared palette that was in force.
    shared_palette: Option<Arc<ColorTable>>,
}

/// The state, kept outside this module, that the renderer's units were last set from.
#[derive(Default)]
pub(super) struct Applied {
    kinds: [Option<TextureKind>; MAX_TEXTURE_UNITS],
    color_tables: [Option<Arc<ColorTable>>; MAX_TEXTURE_UNITS],
    shared_palette: Option<Arc<ColorTable>>,
    pub(super) changes: u64,
}

fn is_same_table(a: Option<&Arc<ColorTable>>, b: Option<&Arc<ColorTable>>) -> bool {
    a.map(Arc::as_ptr) == b.map(Arc::as_ptr)
}

/// The enabled target of highest precedence.
fn enabled_kind(caps: UnitCaps) -> Option<TextureKind> {
    [
        (UnitCaps::CUBE_MAP, TextureKind::Cube),
        (UnitCaps::TEXTURE_3D, TextureKind::ThreeD),
        (UnitCaps::RECTANGLE, TextureKind::Rectangle),
        (UnitCaps::TEXTURE_2D, TextureKind::TwoD),
        (UnitCaps::TEXTURE_1D, TextureKind::OneD),
    ]
    .into_iter()
    .find_map(|(cap, kind)| caps.contains(cap).then_some(kind))
}

pub(crate) fn validate(ctx: &mut Context) {
    if ctx.config.is_color_index() {
        return;
    }
    let changes = ctx.shared.textures.changes.load(Ordering::Acquire);
    let mut stale = std::mem::take(&mut ctx.textures.stale_units);
    let (applied, shared_palette) = (&mut ctx.textures.applied, ctx.pixel.shared_palette(&ctx.enables));
    if applied.changes != changes || !is_same_table(applied.shared_palette.as_ref(), shared_palette) {
        (applied.changes, applied.shared_palette) = (changes, shared_palette.cloned());
        stale = ALL_UNITS;
    }
    for unit in 0..MAX_TEXTURE_UNITS {
        let (caps, applied) = (ctx.enables.units[unit], &mut ctx.textures.applied);
        if caps == UnitCaps::default() && applied.kinds[unit].is_none() {
            continue;
        }
        let (kind, color_table) = (enabled_kind(caps), ctx.pixel.texture_color_table(unit, &ctx.enables));
        let same = kind == applied.kinds[unit] && is_same_table(color_table, applied.color_tables[unit].as_ref());
        if !same || stale & 1 << unit != 0 {
            (applied.kinds[unit], applied.color_tables[unit]) = (kind, color_table.cloned());
            apply(ctx, unit);
        }
    }
}

fn apply(ctx: &mut Context, unit: usize) {
    let (applied, state) = (&ctx.textures.applied, &ctx.textures.units[unit]);
    let Some(kind) = applied.kinds[unit] else { return ctx.renderer.set_texture_unit(unit, None) };
    let mut texture = state.bound[kind as usize].lock();
    let snapshot = texture.snapshot(applied.shared_palette.as_ref(), ctx.config.range(), &mut ctx.renderer);
    ctx.textures.stale_units |= u8::from(snapshot.is_err()) << unit;
    ctx.textures.unsettled_units &= !(1 << unit);
    ctx.textures.unsettled_units |= u8::from(texture.snapshot.is_none()) << unit;
    drop(texture);
    let (environment, color_table) = (&state.environment, applied.color_tables[unit].clone());
    let (snapshot, error) = snapshot.map_or_else(|error| (None, Some(error)), |snapshot| (snapshot, None));
    ctx.renderer.set_texture_unit(unit, snapshot.map(|snapshot| environment.unit(snapshot, color_table)));
    if let Some(error) = error {
        ctx.report(error);
    }
}

impl Texture {
    fn snapshot(
        &mut self,
        shared_palette: Option<&Arc<ColorTable>>,
        range: ColorRange,
        renderer: &mut Renderer,
    ) -> Result<Option<Arc<render::Texture>>> {
        match &self.snapshot {
            Some(cached) if is_same_table(cached.shared_palette.as_ref(), shared_palette) => Ok(cached.texture.clone()),
            _ => self.take_snapshot(shared_palette, range, renderer),
        }
    }

    #[cold]
    fn take_snapshot(
        &mut self,
        shared_palette: Option<&Arc<ColorTable>>,
        range: ColorRange,
        renderer: &mut Renderer,
    ) -> Result<Option<Arc<render::Texture>>> {
        self.snapshot = Some(Snapshot { texture: None, shared_palette: shared_palette.cloned() });
        let (parameters, Some(base)) = (self.parameters, self.base_description(0)) else { return Ok(None) };
        let last = parameters
            .sampler
            .mipmap
            .map_or(parameters.base_level, |_| self.last_mipmap_level(&base, parameters.max_level));
        if last < parameters.base_level || !self.is_consistent(&base, last) {
            return Ok(None);
        }
        let palette = (base.format.texels == Texels::Index).then(|| self.palette_in_force(shared_palette));
        let format =
            palette.as_ref().map(|palette| palette.format).or(base.format.base()).unwrap_or(parameters.depth_mode);

        self.snapshot = None;
        let (mut images, mut being_drawn) = (Vec::new(), false);
        for place in self.places(last) {
            let level = self.level_mut(place)?;
            level.collect_drawing(renderer)?;
            being_drawn |= level.layers.iter().any(Layer::is_claimed);
            images.push(match &palette {
                Some(palette) => level.expand(palette, range)?,
                None if base.format.is_srgb => level.linear_image(range)?,
                None => level.image.clone(),
            });
        }
        if !range.is_unit() && !being_drawn && palette.is_none() && !base.format.is_srgb {
            let bytes = self.places(last).map(|place| self.level_mut(place).ok()?.as_bytes()).collect::<Option<_>>();
            images = bytes.unwrap_or(images);
        }
        // A cube map needs r for its direction, and has none to compare.
        let sampler = parameters.sampler(base.format.has_depth() && self.kind != TextureKind::Cube);
        let bordered = base.border[0] > 0;
        let texture = Some(Arc::new(render::Texture { kind: self.kind, format, images, bordered, sampler }));
        if !being_drawn {
            self.snapshot = Some(Snapshot { texture: texture.clone(), shared_palette: shared_palette.cloned() });
        }
        Ok(texture)
    }
}
