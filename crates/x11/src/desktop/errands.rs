//! Requests that the rewriter needs made on a connection of our own, while the program's are held back.

use std::collections::{HashMap, VecDeque};
use std::ffi::CString;
use std::sync::{Arc, mpsc};

use parking_lot::Mutex;
use x11rb::protocol::bigreq;
use x11rb::protocol::xproto::{AtomEnum, ColormapAlloc, ConnectionExt as _, CreateWindowAux, PropMode, VisualClass};
use x11rb::wrapper::ConnectionExt as _;

use super::PATIENCE;
use crate::area::Area;
use crate::rewrite::{Alias, CELLS, Errands, OVERLAY_PROPERTY};
use crate::server::Unchecked;
use crate::{Error, PixelKind, Result, Server, Tier};

/// Each is done with once its request has been answered, but several threads may have one under way.
const LOANS_KEPT: usize = 8;

pub(super) struct Runner {
    display_name: CString,
    agent: Arc<Mutex<Option<Agent>>>,
    /// By root window.
    overlay_properties: HashMap<u32, [u32; 2]>,
    /// While the program has grabbed the server, no errand could finish.
    pub is_blocked: bool,
}

struct Agent {
    server: Server,
    colormaps: VecDeque<u32>,
    windows: VecDeque<u32>,
}

impl Runner {
    pub fn new(display_name: CString) -> Self {
        Self { display_name, agent: Arc::default(), overlay_properties: HashMap::new(), is_blocked: false }
    }

    /// A thread that ends at once does the work, so that a grab we know nothing of cannot hang the program.
    fn run<T: Send + 'static>(&self, errand: impl FnOnce(&mut Agent) -> Result<T> + Send + 'static) -> Option<T> {
        let (agent, name, (sender, receiver)) = (self.agent.clone(), self.display_name.clone(), mpsc::channel());
        let work = move || -> Result<T> {
            match &mut *agent.lock() {
                Some(agent) => errand(agent),
                absent => {
                    let (server, colormaps, windows) = (Server::connect(&name)?, VecDeque::new(), VecDeque::new());
                    errand(absent.insert(Agent { server, colormaps, windows }))
                }
            }
        };
        let has_started = !self.is_blocked && crate::thread::spawn("afterglow-errand", move || _ = sender.send(work()));
        has_started.then(|| receiver.recv_timeout(PATIENCE).ok()?.ok())?
    }
}

/// Adds a resource, and returns one that has been kept long enough.
fn lend(loans: &mut VecDeque<u32>, id: u32) -> Option<u32> {
    loans.push_back(id);
    if loans.len() > LOANS_KEPT { loans.pop_front() } else { None }
}

impl Agent {
    fn new_window(&self, root: u32) -> Result<u32> {
        self.server.new_window(self.server.screen_of(root)?.1, root, Area::of_size([1, 1]), CreateWindowAux::new())
    }

    /// DirectColor allocates a cell in each component. All are taken, and then just enough are given back: the
    /// wanted ones in the low byte, and the first few in the others.
    fn colormap_offering(&mut self, root: u32, cells: &[u8]) -> Result<u32> {
        let server = &self.server;
        let mut visuals = server.screen_of(root)?.1.allowed_depths.iter().flat_map(|depth| &depth.visuals);
        let visual = visuals.find(|visual| {
            let mut masks = [visual.red_mask, visual.green_mask, visual.blue_mask];
            masks.sort_unstable();
            visual.class == VisualClass::DIRECT_COLOR && masks == [0xff, 0xff00, 0xff_0000]
        });
        let (visual, colormap) = (visual.ok_or(Error::Unsupported)?.visual_id, server.new_id()?);
        server.create_colormap(ColormapAlloc::NONE, colormap, root, visual).unchecked()?;
        if let Some(old) = lend(&mut self.colormaps, colormap) {
            server.free_colormap(old).unchecked()?;
        }
        server.alloc_color_cells(false, colormap, CELLS as u16, 0)?.reply()?;
        let pixels: Vec<u32> =
            cells.iter().zip(0..).map(|(&cell, place)| (place * 0x01_0100) | u32::from(cell)).collect();
        server.free_colors(colormap, 0, &pixels)?.check()?;
        Ok(colormap)
    }

    fn window_listing(&mut self, root: u32, atoms: &[u8]) -> Result<u32> {
        let server = &self.server;
        server.extension(bigreq::X11_EXTENSION_NAME).ok_or(Error::Unsupported)?;
        // Atoms are numbered in order, and a server that has just started has fewer than a colormap has cells.
        let highest = atoms.iter().copied().max().map_or(1, u32::from);
        if server.get_atom_name(highest)?.reply().is_err() {
            for count in 0..CELLS {
                if server.intern_atom(false, format!("_AFTERGLOW_{count}").as_bytes())?.reply()?.atom >= highest {
                    break;
                }
            }
        }
        let window = self.new_window(root)?;
        if let Some(old) = lend(&mut self.windows, window) {
            server.destroy_window(old).unchecked()?;
        }
        // The newest property is listed first.
        for &atom in atoms.iter().rev() {
            server.change_property8(PropMode::REPLACE, window, atom, AtomEnum::STRING, &[]).unchecked()?;
        }
        let is_whole = server.list_properties(window)?.reply()?.atoms.len() == atoms.len();
        if is_whole { Ok(window) } else { Err(Error::Refused) }
    }

    fn overlay_property(&self, root: u32, aliases: &[Alias]) -> Result<[u32; 2]> {
        const NO_TRANSPARENCY: u32 = 0;
        const TRANSPARENT_PIXEL: u32 = 1;
        // Toolkits draw menus with Xlib in the visuals that they find here, and without redirection their indices
        // would show as shades of blue.
        let shows_indices = self.server.can_redirect();
        let entry = |&Alias { id, plane, .. }: &Alias| match plane.pixels {
            PixelKind::Index if !shows_indices => None,
            PixelKind::Index | PixelKind::Keyed => Some([id, TRANSPARENT_PIXEL, 0, plane.level.into()]),
            PixelKind::Color | PixelKind::Blended => Some([id, NO_TRANSPARENCY, 0, plane.level.into()]),
        };
        let overlays = aliases
            .iter()
            .filter(|alias| alias.root == root && alias.plane.is_overlay() && alias.tier < Tier::OnRequest);
        let entries: Vec<u32> = overlays.filter_map(entry).flatten().collect();
        let (atom, window) = (self.server.intern_atom(false, OVERLAY_PROPERTY)?.reply()?.atom, self.new_window(root)?);
        self.server.change_property32(PropMode::REPLACE, window, atom, atom, &entries)?.check()?;
        Ok([atom, window])
    }
}

impl Errands for Runner {
    fn look_up(&mut self, root: u32, name: &[u8]) -> Option<u32> {
        let name = name.to_vec();
        self.run(move |Agent { server, .. }| {
            let color = server.lookup_color(server.screen_of(root)?.1.default_colormap, &name)?.reply()?;
            let components = [color.exact_red, color.exact_green, color.exact_blue];
            Ok(components.into_iter().fold(0, |color, component| color << 8 | u32::from(component >> 8)))
        })
    }

    fn colormap_offering(&mut self, root: u32, cells: &[u8]) -> Option<u32> {
        let cells = cells.to_vec();
        self.run(move |agent| agent.colormap_offering(root, &cells))
    }

    fn window_listing(&mut self, root: u32, atoms: &[u8]) -> Option<u32> {
        let atoms = atoms.to_vec();
        self.run(move |agent| agent.window_listing(root, &atoms))
    }

    fn overlay_property(&mut self, root: u32, aliases: &[Alias]) -> Option<[u32; 2]> {
        if !self.overlay_properties.contains_key(&root) {
            let aliases = aliases.to_vec();
            let property = self.run(move |agent| agent.overlay_property(root, &aliases))?;
            self.overlay_properties.insert(root, property);
        }
        self.overlay_properties.get(&root).copied()
    }
}
