//! Learning the part of the window tree that bears on our windows.

use std::collections::{HashMap, HashSet};

use x11rb::connection::Connection;
use x11rb::protocol::shape::{self, ConnectionExt as _, SK};
use x11rb::protocol::xproto::{ChangeWindowAttributesAux, ConnectionExt as _, EventMask, MapState, WindowClass};

use crate::area::Area;
use crate::region::Region;
use crate::server::{Unchecked, size_of};
use crate::{Result, Server};

/// A window. Positions are those of its screen.
#[derive(Clone, Debug, Default)]
pub(super) struct Node {
    pub id: u32,
    /// Its parent's place in the list, unless that is the root.
    pub parent: Option<usize>,
    /// Without the border.
    pub area: Area,
    pub border: i32,
    /// Its shape, border included, cut by its ancestors. It is empty unless the window is viewable.
    pub region: Region,
    pub is_viewable: bool,
    pub depth: u8,
    pub visual: u32,
    pub colormap: u32,
}

/// One screen's windows, from the bottom up, each followed by its children.
#[derive(Debug, Default)]
pub(super) struct Tree {
    pub root: u32,
    pub nodes: Vec<Node>,
}

impl Tree {
    /// The places of a window and of its ancestors, innermost first.
    pub fn lineage(&self, place: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(place), |&place| self.nodes[place].parent)
    }

    /// The child of the root that holds a window.
    pub fn top_of(&self, place: usize) -> usize {
        self.lineage(place).last().unwrap_or(place)
    }
}

#[derive(Default)]
pub(super) struct Surveyor {
    /// The windows whose events are selected.
    watched: HashSet<u32>,
}

/// The children of each window, bottom first.
type Families = HashMap<u32, Vec<u32>>;

impl Surveyor {
    /// Finds `windows`, their children, their ancestors and those windows' children, but for `ignored`.
    /// From then on, a change to any of them sends an event.
    pub fn survey(&mut self, server: &Server, windows: &HashSet<u32>, ignored: &HashSet<u32>) -> Result<Vec<Tree>> {
        let families = self.find_families(server, windows)?;
        let children = families.values().flatten().copied().filter(|id| !ignored.contains(id));
        let mut described = describe(server, children)?;
        let screens = server.setup().roots.iter().filter(|screen| families.contains_key(&screen.root));
        let tree_of = |screen: &x11rb::protocol::xproto::Screen| {
            let mut tree = Tree { root: screen.root, nodes: Vec::new() };
            // What lies off the screen is kept, so that a window which is dragged back has no gaps.
            let everywhere = Region::from(Area::default().with_border(1 << 16));
            add_children(
                &mut tree,
                (None, &everywhere),
                &Node { id: screen.root, ..Node::default() },
                &families,
                &mut described,
            );
            tree
        };
        Ok(screens.map(tree_of).collect())
    }

    fn find_families(&mut self, server: &Server, windows: &HashSet<u32>) -> Result<Families> {
        let (mut families, mut generation) = (Families::new(), windows.clone());
        while !generation.is_empty() {
            let mut asked = Vec::new();
            for window in generation.drain() {
                // Ours are selected every time, since one may have been only an ancestor before.
                if windows.contains(&window) || !self.watched.contains(&window) {
                    watch(server, window, windows.contains(&window))?;
                }
                asked.push((window, server.query_tree(window)?));
            }
            for (window, answer) in asked {
                if let Ok(answer) = answer.reply() {
                    generation.insert(answer.parent);
                    families.insert(window, answer.children);
                }
            }
            generation.retain(|parent| *parent != x11rb::NONE && !families.contains_key(parent));
        }
        self.watched = families.keys().copied().collect();
        Ok(families)
    }
}

fn watch(server: &Server, window: u32, is_ours: bool) -> Result {
    let more = if is_ours { EventMask::EXPOSURE | EventMask::COLOR_MAP_CHANGE } else { EventMask::NO_EVENT };
    let events = ChangeWindowAttributesAux::new().event_mask(EventMask::SUBSTRUCTURE_NOTIFY | more);
    if server.extension(shape::X11_EXTENSION_NAME).is_some() {
        server.shape_select_input(window, true).unchecked()?;
    }
    server.change_window_attributes(window, &events).unchecked()
}

/// Each node's position is within its parent. Windows that have gone, or show nothing, are left out.
fn describe(server: &Server, windows: impl Iterator<Item = u32>) -> Result<HashMap<u32, Node>> {
    let ask = |id| {
        let shape = server.shape_get_rectangles(id, SK::BOUNDING).ok();
        Ok((id, server.get_window_attributes(id)?, server.get_geometry(id)?, shape))
    };
    let mut nodes = HashMap::new();
    for (id, attributes, geometry, shape) in windows.map(ask).collect::<Result<Vec<_>>>()? {
        let shape = shape.and_then(|shape| shape.reply().ok());
        let (Ok(attributes), Ok(geometry)) = (attributes.reply(), geometry.reply()) else { continue };
        let border = i32::from(geometry.border_width);
        let area = Area::new([geometry.x, geometry.y].map(|at| i32::from(at) + border), size_of(&geometry));
        let mut region = Region::from(area.with_border(border));
        // For a window with no shape, servers give one rectangle that leaves out part of the border.
        let plain = Area { left: -border, top: -border, ..Area::of_size(area.size()) };
        let parts = shape.map(|shape| shape.rectangles.into_iter().map(Area::from).collect::<Vec<_>>());
        if let Some(parts) = parts.filter(|parts| parts[..] != [plain]) {
            region = region.intersect(&Region::of_disjoint(parts.iter().map(|part| part.moved(area.corner()))));
        }
        let is_viewable = attributes.map_state == MapState::VIEWABLE;
        if !is_viewable {
            region = Region::default();
        }
        if attributes.class != WindowClass::INPUT_ONLY {
            let (depth, visual, colormap) = (geometry.depth, attributes.visual, attributes.colormap);
            nodes.insert(id, Node { id, parent: None, area, border, region, is_viewable, depth, visual, colormap });
        }
    }
    Ok(nodes)
}

fn add_children(
    tree: &mut Tree,
    (place, clip): (Option<usize>, &Region),
    parent: &Node,
    families: &Families,
    described: &mut HashMap<u32, Node>,
) {
    for child in families.get(&parent.id).into_iter().flatten() {
        let Some(node) = described.remove(child) else { continue };
        let corner = parent.area.corner();
        let region = Region::of_disjoint(node.region.areas().map(|area| area.moved(corner))).intersect(clip);
        let node = Node { parent: place, area: node.area.moved(corner), region, ..node };
        tree.nodes.push(node.clone());
        add_children(tree, (Some(tree.nodes.len() - 1), &node.region.within(node.area)), &node, families, described);
    }
}
