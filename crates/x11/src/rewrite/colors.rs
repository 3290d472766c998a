//! The requests about colormaps. Offsets are those of the core protocol.
//!
//! The server has a TrueColor colormap in place of each of ours. A request that should fail is mostly left alone,
//! since such a colormap refuses it with the right error.

use x11rb::protocol::xproto::*;

use super::{Alias, Colormap, Errands, Pass, Request};
use crate::PixelKind;

impl Pass<'_> {
    pub(super) fn create_colormap(&mut self, request: &mut Request) -> Option<()> {
        // The id may have been that of a colormap whose connection has closed.
        let id = request.word(4)?;
        self.records.colormaps.remove(&id);
        let alias = self.records.alias_named(request.word(12)?)?;
        let Alias { real, plane, .. } = self.records.aliases[alias];
        request.set_word(12, real);
        if plane.pixels == PixelKind::Index {
            let is_all_writable = std::mem::take(&mut request.bytes[1]) == u8::from(ColormapAlloc::ALL);
            self.records.colormaps.insert(id, Colormap::new(alias, plane.is_overlay(), is_all_writable));
        }
        Some(())
    }

    pub(super) fn copy_colormap(&mut self, request: &Request) -> Option<()> {
        request.complete()?;
        self.records.colormaps.remove(&request.word(4)?);
        let source = self.records.colormaps.get_mut(&request.word(8)?)?;
        let copy = source.clone();
        source.free(0, u8::MAX);
        self.records.colormaps.insert(request.word(4)?, copy);
        self.news.palette = true;
        Some(())
    }

    pub(super) fn use_colormap(&mut self, request: &mut Request) -> Option<()> {
        let (id, opcode) = (request.word(4)?, request.bytes[0]);
        let map = self.records.colormaps.get_mut(&id)?;
        let mut edit = Edit { alias: &self.records.aliases[map.alias], map, errands: self.errands, request };
        self.news.palette |= !matches!(opcode, QUERY_COLORS_REQUEST | FREE_COLORS_REQUEST);
        match opcode {
            FREE_COLORMAP_REQUEST => self.records.colormaps.remove(&id).map(drop),
            ALLOC_COLOR_REQUEST => edit.alloc_color(),
            ALLOC_NAMED_COLOR_REQUEST => edit.alloc_named_color(),
            ALLOC_COLOR_CELLS_REQUEST => edit.alloc_color_cells(),
            FREE_COLORS_REQUEST => edit.free_colors(),
            STORE_COLORS_REQUEST => edit.store_colors(),
            STORE_NAMED_COLOR_REQUEST => edit.store_named_color(),
            QUERY_COLORS_REQUEST => edit.query_colors(),
            _ => None,
        }
    }
}

struct Edit<'a, 'b> {
    alias: &'a Alias,
    map: &'a mut Colormap,
    errands: &'a mut dyn Errands,
    request: &'a mut Request<'b>,
}

/// The bits of `0xRRGGBB` that the flags of a store select.
fn components(flags: u8) -> u32 {
    (0..3).filter(|bit| flags >> bit & 1 != 0).map(|bit| 0xff_0000 >> (8 * bit)).sum()
}

/// The shift and greatest value of a mask's field.
fn field(mask: u32) -> (u32, u64) {
    let shift = mask.trailing_zeros() % 32;
    (shift, u64::from(mask >> shift).max(1))
}

impl Edit<'_, '_> {
    fn color_at(&self, offset: usize) -> Option<u32> {
        (0..3).try_fold(0, |color, index| Some(color << 8 | u32::from(self.request.half(offset + 2 * index)? >> 8)))
    }

    fn cancel(&mut self) -> Option<()> {
        self.request.set(0, &[NO_OPERATION_REQUEST])
    }

    /// Sends the request to a colormap that has only these cells to give.
    fn retarget(&mut self, cells: &[u8]) -> Option<()> {
        let colormap = self.errands.colormap_offering(self.alias.root, cells)?;
        self.request.set_word(4, colormap)
    }

    fn alloc_color(&mut self) -> Option<()> {
        self.request.complete()?;
        self.request.word(12)?;
        let color = self.color_at(8)?;
        let Some(index) = self.map.cell_for(color) else {
            // One colour with no planes, which a TrueColor colormap answers with BadAlloc.
            self.request.set(0, &[ALLOC_COLOR_PLANES_REQUEST, 0]);
            return self.request.set(8, bytemuck::cast_slice(&[1u16, 0, 0, 0]));
        };
        self.map.share(index, color);
        self.retarget(&[index]).or_else(|| {
            // The reply has the right pixel, though not the right colour.
            let component = |(shift, max): (u32, u64)| ((u64::from(index) >> shift & max) * 0xffff / max) as u16;
            self.request.set(8, bytemuck::cast_slice(&self.alias.masks.map(field).map(component)))
        })
    }

    fn alloc_named_color(&mut self) -> Option<()> {
        self.request.complete()?;
        let color = self.errands.look_up(self.alias.root, self.request.name(12)?)?;
        let index = self.map.cell_for(color);
        self.retarget(index.as_slice())?;
        index.map(|index| self.map.share(index, color))
    }

    fn alloc_color_cells(&mut self) -> Option<()> {
        self.request.complete()?;
        let block = self.map.block_for(self.request.half(8)?.into(), self.request.half(10)?.into())?;
        let is_plain_list = block.planes == 0 && block.pixels[0] != 0 && self.request.half(2) == Some(3);
        match is_plain_list.then(|| self.errands.window_listing(self.alias.root, &block.pixels)).flatten() {
            // The reply to ListProperties has the same layout, and in its long form the request has the same size.
            Some(window) => {
                self.request.set(0, &[LIST_PROPERTIES_REQUEST, 0, 0, 0]);
                self.request.set(4, bytemuck::cast_slice(&[3, window]))
            }
            None => self.retarget(&block.cells()),
        }?;
        self.map.claim(&block);
        Some(())
    }

    fn free_colors(&mut self) -> Option<()> {
        self.cancel();
        self.request.complete()?;
        let planes = self.request.word(8)?;
        for offset in (12..self.request.bytes.len()).step_by(4) {
            self.map.free(self.request.word(offset)? as u8, planes as u8);
        }
        Some(())
    }

    fn store_colors(&mut self) -> Option<()> {
        const ITEM_BYTES: usize = 12;
        let mut is_allowed = true;
        if self.request.is_complete {
            for item in (8..self.request.bytes.len()).step_by(ITEM_BYTES) {
                let mask = components(*self.request.bytes.get(item + 10)?);
                is_allowed &= self.map.store(self.request.word(item)? as u8, self.color_at(item + 4)?, mask);
            }
        }
        is_allowed.then(|| self.cancel())?
    }

    fn store_named_color(&mut self) -> Option<()> {
        self.request.complete()?;
        let color = self.errands.look_up(self.alias.root, self.request.name(16)?)?;
        self.map.store(self.request.word(8)? as u8, color, components(self.request.bytes[1])).then(|| self.cancel())?
    }

    /// Each index becomes the TrueColor pixel that has its colour.
    fn query_colors(&mut self) -> Option<()> {
        for offset in (8..self.request.bytes.len()).step_by(4) {
            let [_, rgb @ ..] = self.map.palette[usize::from(self.request.word(offset)? as u8)].to_be_bytes();
            let scaled =
                |(value, (shift, max)): (u8, (u32, u64))| (((u64::from(value) * max + 127) / 255) as u32) << shift;
            self.request.set_word(offset, rgb.into_iter().zip(self.alias.masks.map(field)).map(scaled).sum());
        }
        Some(())
    }
}
