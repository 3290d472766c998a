//! Which arrays can show in the picture. The others are not read: programs leave stale pointers in them.

use afterglow_render::{Attribute, PolygonMode};

use crate::enable::{Caps, UnitCaps};
use crate::fragment::fog::FogSource;
use crate::prelude::*;
use crate::render_mode::RenderMode;

pub(super) fn is_used(ctx: &Context, attribute: Attribute) -> bool {
    let generates_coords =
        |unit: &UnitCaps| [UnitCaps::GEN_S, UnitCaps::GEN_T, UnitCaps::GEN_R].iter().any(|&cap| unit.contains(cap));
    match attribute {
        Attribute::POSITION => true,
        Attribute::NORMAL => ctx.is_on(Caps::LIGHTING) || ctx.enables.units.iter().any(generates_coords),
        Attribute::COLOR => !ctx.config.is_color_index(),
        Attribute::COLOR_INDEX => ctx.config.is_color_index(),
        Attribute::SECONDARY_COLOR => ctx.is_on(Caps::COLOR_SUM),
        Attribute::FOG_COORD => ctx.is_on(Caps::FOG) && ctx.fog.source == FogSource::Coordinate,
        Attribute::EDGE_FLAG => ctx.polygon.mode != [PolygonMode::Fill; 2],
        tex_coord => {
            let unit = tex_coord.index() - Attribute::tex_coord(0).index();
            ctx.enables.units[unit] != UnitCaps::default() || ctx.render_mode == RenderMode::Feedback
        }
    }
}
