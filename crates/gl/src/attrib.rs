//! The attribute stacks (section 6.1.14), which `glXCopyContext` borrows its groups from.

use afterglow_render::Attribute;

use crate::immediate::FIRST_MATERIAL;
use crate::prelude::*;

pub(crate) const MAX_ATTRIB_STACK_DEPTH: usize = 32;

/// Puts some saved state back, into the context that it came from or into another.
type Restore = Box<dyn FnOnce(&mut Context)>;

/// The bit of an attribute group, and what saves some of its state.
type Part = (u32, fn(&Context) -> Restore);

/// A part that is a field of the context, and what a change to it makes dirty.
macro_rules! field {
    ($field:ident $(, $($dirty:ident)|+)?) => {
        |ctx| {
            let saved = ctx.$field;
            Box::new(move |ctx| change!(ctx.$field = saved $(, $($dirty)|+)?))
        }
    };
}

/// A part that is a type with `save(&Context) -> Self` and `restore(&self, &mut Context)`.
macro_rules! snapshot {
    ($type:ty) => {
        |ctx| {
            let saved = <$type>::save(ctx);
            Box::new(move |ctx| saved.restore(ctx))
        }
    };
}

/// Capabilities are not here: their own table says which group each is in.
const SERVER_PARTS: &[Part] = &[
    (gl::ACCUM_BUFFER_BIT, field!(accum_clear_value)),
    (gl::COLOR_BUFFER_BIT, field!(color_buffer, FRAGMENT)),
    (gl::COLOR_BUFFER_BIT, snapshot!(crate::framebuffer::SavedDrawBuffer)),
    (gl::CURRENT_BIT, |ctx| vertex_attributes(ctx, 0..FIRST_MATERIAL)),
    (gl::CURRENT_BIT, field!(raster_position)),
    (gl::DEPTH_BUFFER_BIT, field!(depth_buffer, FRAGMENT)),
    (gl::EVAL_BIT, field!(grids)),
    (gl::FOG_BIT, field!(fog, FRAGMENT)),
    (gl::HINT_BIT, field!(hints)),
    (gl::LIGHTING_BIT, field!(lighting, LIGHTING | RASTER)),
    (gl::LIGHTING_BIT, |ctx| vertex_attributes(ctx, FIRST_MATERIAL..Attribute::COUNT)),
    (gl::LINE_BIT, field!(line, RASTER)),
    (gl::LIST_BIT, field!(list_base)),
    (gl::MULTISAMPLE_BIT, field!(multisample, RASTER | FRAGMENT)),
    (gl::PIXEL_MODE_BIT, snapshot!(crate::framebuffer::SavedReadBuffer)),
    (gl::PIXEL_MODE_BIT, snapshot!(crate::pixel::modes::Modes)),
    (gl::POINT_BIT, field!(point, RASTER)),
    (gl::POLYGON_BIT, field!(polygon, RASTER)),
    (gl::POLYGON_STIPPLE_BIT, field!(polygon_stipple, RASTER)),
    (gl::SCISSOR_BIT, field!(scissor, FRAGMENT)),
    (gl::STENCIL_BUFFER_BIT, field!(stencil_buffer, FRAGMENT)),
    (gl::TEXTURE_BIT, field!(tex_gen, TEX_COORDS)),
    (gl::TEXTURE_BIT, snapshot!(crate::texture::SavedTextures)),
    (gl::TEXTURE_BIT, snapshot!(crate::pixel::imaging::table::SavedTextureTables)),
    (gl::TRANSFORM_BIT, field!(transform, RASTER)),
    (gl::VIEWPORT_BIT, field!(viewport, RASTER)),
];

const CLIENT_PARTS: &[Part] = &[
    (gl::CLIENT_PIXEL_STORE_BIT, snapshot!(crate::pixel::store::SavedStore)),
    (gl::CLIENT_VERTEX_ARRAY_BIT, |ctx| {
        let saved = ctx.arrays.clone();
        Box::new(move |ctx| ctx.arrays = saved)
    }),
];

fn vertex_attributes(ctx: &Context, range: std::ops::Range<usize>) -> Restore {
    let saved = ctx.current;
    Box::new(move |ctx| ctx.current.0[range.clone()].copy_from_slice(&saved.0[range]))
}

/// Some attribute groups, as they were.
pub(crate) struct SavedGroups(Vec<Restore>);

impl SavedGroups {
    fn of(ctx: &Context, parts: &[Part], mask: u32) -> Self {
        Self(parts.iter().filter(|(bit, _)| mask & bit != 0).map(|(_, save)| save(ctx)).collect())
    }

    /// Pending vertices must have been flushed, here and in `restore`.
    pub(crate) fn of_server(ctx: &mut Context, mask: u32) -> Self {
        ctx.settle_color_material();
        let mut saved = Self::of(ctx, SERVER_PARTS, mask);
        let enables = ctx.enables;
        saved.0.push(Box::new(move |ctx| ctx.restore_enables(&enables, mask)));
        saved
    }

    pub(crate) fn restore(self, ctx: &mut Context) {
        ctx.settle_color_material();
        self.0.into_iter().for_each(|restore| restore(ctx));
    }
}

#[derive(Default)]
pub(crate) struct AttribStacks {
    pub server: Vec<SavedGroups>,
    pub client: Vec<SavedGroups>,
}

fn push(stack: &mut Vec<SavedGroups>, saved: SavedGroups) -> Result {
    ensure!(stack.len() < MAX_ATTRIB_STACK_DEPTH, StackOverflow);
    stack.push(saved);
    Ok(())
}

pub(crate) fn push_attrib(ctx: &mut Context, mask: u32) -> Result {
    let saved = SavedGroups::of_server(ctx, mask);
    push(&mut ctx.attrib_stacks.server, saved)
}

pub(crate) fn pop_attrib(ctx: &mut Context) -> Result {
    ctx.attrib_stacks.server.pop().ok_or(Error::StackUnderflow)?.restore(ctx);
    Ok(())
}

pub(crate) fn push_client_attrib(ctx: &mut Context, mask: u32) -> Result {
    let saved = SavedGroups::of(ctx, CLIENT_PARTS, mask);
    push(&mut ctx.attrib_stacks.client, saved)
}

pub(crate) fn pop_client_attrib(ctx: &mut Context) -> Result {
    ctx.attrib_stacks.client.pop().ok_or(Error::StackUnderflow)?.restore(ctx);
    Ok(())
}
