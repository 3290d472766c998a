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

    pub fn paint(&mut self, sources: &Sources, scratch: &mut Scratch) {
        let (mut dirty, format) = (std::mem::take(&mut self.dirty), &self.destination.format);
        let Some(image) = self.image.as_mut().filter(|_| !dirty.is_empty()) else { return };
        if let Some(outline) = &mut self.outline {
            (dirty, outline.wanted) = (Area::of_size(self.size).into(), Vec::new());
        }
        let mut converted = Vec::new();
        for (piece, area) in
            self.pieces.iter().flat_map(|it| dirty.areas().map(move |area| (it, area.intersect(&it.area))))
        {
            if area.is_empty() {
                continue;
            }
            let layers: Vec<_> = piece.sources.iter().map(|source| sources.layer(source, area)).collect();
            for y in area.rows() {
                let span = area.span(y, image.stride());
                converted.resize(if format.is_native() { 0 } else { span.len() }, 0);
                let row = if format.is_native() { &mut image.words_mut()[span.clone()] } else { &mut converted[..] };
                compose(&layers, [area.left, y], row, scratch);
                if let Some(outline) = &mut self.outline {
                    outline.add_row([area.left, y], row, layers[0].is_unknown());
                }
                if !format.is_native() {
                    image.encode(format, span.start, &converted);
                }
            }
            self.painted.push(area);
        }
    }

    /// Returns whether there was anything to send.
    pub fn send(&mut self, server: &Server) -> Result<bool> {
        let Some(image) = self.image.as_ref().filter(|_| !self.painted.is_empty()) else { return Ok(false) };
        // A new shape exposes windows, whose owners then redraw, so one that has not changed must not be set again.
        if let Some(outline) = self.outline.as_mut().filter(|outline| outline.actual.as_ref() != Some(&outline.wanted))
        {
            _ = pane::set_shape(server, self.destination.drawable, outline.wanted.iter().copied());
            outline.actual = Some(outline.wanted.clone());
        }
        self.painted.drain(..).try_for_each(|area| image.put(server, &self.destination, area, area.corner()))?;
        Ok(true)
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
