//! A window that the compositor paints in.

use std::collections::{HashMap, HashSet};

use x11rb::connection::Connection;
use x11rb::protocol::xproto::ConnectionExt as _;

use super::blend::{Layer, Scratch, compose};
use super::mirror::Mirror;
use super::pane;
use super::plan::{Piece, Source, TargetPlan};
use super::survey::{Node, Tree};
use crate::area::Area;
use crate::format::PixelFormat;
use crate::image::{Destination, Image};
use crate::region::Region;
use crate::rewrite::{CELLS, Palette};
use crate::server::Unchecked;
use crate::{Picture, Plane, Result, Server};

const BAND_PIXELS: usize = 96 << 10;

/// All that pixels come from, by the ids of windows and colormaps.
pub(super) struct Sources<'a> {
    pub sheets: HashMap<u32, &'a Picture>,
    pub mirrors: &'a HashMap<u32, Mirror>,
    pub palettes: &'a HashMap<u32, Palette>,
}

impl Sources<'_> {
    fn layer(&self, source: &Source, area: Area) -> Layer<'_> {
        let Source { window, origin: origin @ [left, top], plane, .. } = *source;
        let mirror = self.mirrors.get(&window).filter(|_| source.has_mirror);
        let marks = mirror.and_then(|mirror| mirror.marks_in(area.relative_to(origin)));
        Layer {
            plane,
            palette: self.palettes.get(&source.colormap).unwrap_or(&[0; CELLS]),
            sheet: self.sheets.get(&window).filter(|_| source.has_sheet).map(|&sheet| (sheet, origin)),
            marks: marks.map(|(marks, [x, y])| (marks, [left + x, top + y])),
        }
    }
}

pub(super) struct Target {
    destination: Destination,
    is_pane: bool,
    size: [u32; 2],
    pub pieces: Vec<Piece>,
    image: Option<Image>,
    dirty: Region,
    /// What is in the image and not yet in the window.
    painted: Vec<Area>,
    /// An overlay that cannot be hidden has holes cut in it, wherever it is clear and we lack what lies beneath.
    outline: Option<Outline>,
}

#[derive(Default)]
struct Outline {
    wanted: Vec<Area>,
    actual: Option<Vec<Area>>,
}

impl Target {
    pub fn new(server: &Server, tree: &Tree, plan: &TargetPlan, plane: Plane) -> Result<Self> {
        let (node, screen) = (&tree.nodes[plan.place], server.screen_of(tree.root)?.1);
        let (depth, visual) =
            if plan.is_pane { (screen.root_depth, screen.root_visual) } else { (node.depth, node.visual) };
        let format = PixelFormat::of(server.setup(), screen, depth, Some(visual))?;
        let drawable = if plan.is_pane { pane::create(server, tree, plan.place)? } else { node.id };
        Ok(Self {
            destination: Destination { drawable, gc: server.new_gc(drawable)?, format },
            is_pane: plan.is_pane,
            size: [0; 2],
            pieces: Vec::new(),
            image: None,
            dirty: Region::default(),
            painted: Vec::new(),
            outline: (!plan.is_pane && plane.is_overlay()).then(Outline::default),
        })
    }

    pub fn window(&self) -> u32 {
        self.destination.drawable
    }

    pub fn follow(&mut self, server: &Server, tree: &Tree, plan: TargetPlan) -> Result {
        let known: HashSet<_> = self.pieces.iter().collect();
        plan.pieces.iter().filter(|piece| !known.contains(piece)).for_each(|piece| self.dirty.grow(piece.area));
        if self.is_pane {
            if self.pieces.iter().map(|piece| piece.area).ne(plan.pieces.iter().map(|piece| piece.area)) {
                pane::set_shape(server, self.window(), plan.pieces.iter().map(|piece| piece.area))?;
            }
            pane::lay(server, self.window(), tree, plan.place, plan.area)?;
        }
        (self.size, self.pieces) = (plan.area.size(), plan.pieces);
        Ok(())
    }

    pub fn expose(&mut self, area: Area) {
        self.dirty.grow(area);
    }

    /// Marks what is made from `area` of each source that passes the test.
    pub fn note_change(&mut self, area: Area, test: impl Fn(&Source) -> bool) {
        for piece in &self.pieces {
            for source in piece.sources.iter().filter(|source| test(source)) {
                self.dirty.grow(area.moved(source.origin).intersect(&piece.area));
            }
        }
    }

    /// Gets memory ready, which takes a round trip and so is done before the sheets are locked.
    pub fn prepare(&mut self, server: &Server) -> Result {
        if self.image.as_ref().is_none_or(|image| !image.holds(self.size)) {
            self.image.take().into_iter().for_each(|old| old.release(server));
            self.image = Some(Image::new(server, self.size)?);
        }
        Ok(())
    }

    /// Returns whether there was anything to paint.
    pub fn paint(&mut self, server: &Server, sources: &Sources, scratch: &mut Scratch) -> Result<bool> {
        let mut dirty = std::mem::take(&mut self.dirty);
        if let Some(outline) = self.outline.as_mut().filter(|_| !dirty.is_empty()) {
            (dirty, outline.wanted) = (Area::of_size(self.size).into(), Vec::new());
        }
        // The server copies one band while the next is blended. Only a shared image's put is sure not to block.
        let sends_early = self.outline.is_none() && self.image.as_ref().is_some_and(Image::is_shared);
        for index in 0..self.pieces.len() {
            for band in dirty.within(self.pieces[index].area).areas().flat_map(|area| area.bands(BAND_PIXELS)) {
                let layers: Vec<_> = self.pieces[index].sources.iter().map(|it| sources.layer(it, band)).collect();
                self.paint_band(&layers, band, scratch);
                if sends_early && self.painted.iter().map(Area::pixels).sum::<usize>() > BAND_PIXELS / 2 {
                    self.send(server)?;
                    server.flush()?;
                }
            }
        }
        Ok(!dirty.is_empty())
    }

    fn paint_band(&mut self, layers: &[Layer], band: Area, scratch: &mut Scratch) {
        let (Some(image), format) = (&mut self.image, &self.destination.format) else { return };
        let mut converted = vec![0; if format.is_native() { 0 } else { band.size()[0] as usize }];
        for y in band.rows() {
            let span = band.span(y, image.stride());
            let row = if format.is_native() { &mut image.words_mut()[span.clone()] } else { &mut converted[..] };
            compose(layers, [band.left, y], row, scratch);
            if let Some(outline) = &mut self.outline {
                outline.add_row([band.left, y], row, layers[0].is_unknown());
            }
            if !format.is_native() {
                image.encode(format, span.start, &converted);
            }
        }
        self.painted.push(band);
    }

    pub fn send(&mut self, server: &Server) -> Result {
        let Some(image) = self.image.as_ref().filter(|_| !self.painted.is_empty()) else { return Ok(()) };
        // A new shape exposes windows, whose owners then redraw, so one that has not changed must not be set again.
        if let Some(outline) = self.outline.as_mut().filter(|outline| outline.actual.as_ref() != Some(&outline.wanted))
        {
            _ = pane::set_shape(server, self.destination.drawable, outline.wanted.iter().copied());
            outline.actual = Some(outline.wanted.clone());
        }
        self.painted.drain(..).try_for_each(|area| image.put(server, &self.destination, area, area.corner()))
    }

    pub fn release(self, server: &Server) -> Result {
        self.image.into_iter().for_each(|image| image.release(server));
        server.free_gc(self.destination.gc).unchecked()?;
        if self.is_pane { server.destroy_window(self.destination.drawable).unchecked() } else { Ok(()) }
    }
}

/// Puts a picture in a window as it is.
pub(super) fn restore(server: &Server, tree: &Tree, node: &Node, picture: &Picture) -> Result {
    let format = PixelFormat::of(server.setup(), server.screen_of(tree.root)?.1, node.depth, Some(node.visual))?;
    let (area, mut image) = (Area::of_size(picture.size), Image::private(picture.size)?);
    for (y, row) in picture.pixels.chunks(picture.size[0].max(1) as usize).enumerate() {
        image.encode(&format, y * image.stride(), row);
    }
    let gc = server.new_gc(node.id)?;
    image.put(server, &Destination { drawable: node.id, gc, format }, area, [0, 0])?;
    server.free_gc(gc).unchecked()
}

impl Outline {
    fn add_row(&mut self, [mut x, y]: [i32; 2], row: &[u32], has_holes: bool) {
        let is_hole = |pixel: &u32| has_holes && pixel >> 24 == 0;
        for run in row.chunk_by(|a, b| is_hole(a) == is_hole(b)) {
            let area = Area::new([x, y], [run.len() as u32, 1]);
            match self.wanted.last_mut() {
                _ if is_hole(&run[0]) => {}
                Some(above) if (above.left, above.right, above.bottom) == (x, area.right, y) => above.bottom += 1,
                _ => self.wanted.push(area),
            }
            x = area.right;
        }
    }
}
