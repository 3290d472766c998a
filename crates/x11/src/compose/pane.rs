//! Panes: windows of our own, which show hidden ones and which input goes straight through.

use x11rb::protocol::shape::{ConnectionExt as _, SK, SO};
use x11rb::protocol::xproto::{
    ClipOrdering, ConfigureWindowAux, ConnectionExt as _, CreateWindowAux, EventMask, Rectangle, StackMode,
};

use super::survey::Tree;
use crate::area::Area;
use crate::server::Unchecked;
use crate::{Result, Server};

pub(super) fn let_input_through(server: &Server, window: u32) -> Result {
    server.shape_rectangles(SO::SET, SK::INPUT, ClipOrdering::UNSORTED, window, 0, 0, &[]).unchecked()
}

pub(super) fn set_shape(server: &Server, window: u32, parts: impl Iterator<Item = Area>) -> Result {
    let parts: Vec<Rectangle> = parts.map(Rectangle::from).collect();
    server.shape_rectangles(SO::SET, SK::BOUNDING, ClipOrdering::UNSORTED, window, 0, 0, &parts).unchecked()
}

/// The parent of the window at `place`, which is also that of its pane, and the parent's corner.
pub(super) fn parent_of(tree: &Tree, place: usize) -> (u32, [i32; 2]) {
    let parent = tree.nodes[place].parent.map(|parent| &tree.nodes[parent]);
    parent.map_or((tree.root, [0, 0]), |parent| (parent.id, parent.area.corner()))
}

pub(super) fn create(server: &Server, tree: &Tree, place: usize) -> Result<u32> {
    let (screen, attributes) = (server.screen_of(tree.root)?.1, CreateWindowAux::new().event_mask(EventMask::EXPOSURE));
    let pane = server.new_window(screen, parent_of(tree, place).0, Area::of_size([1, 1]), attributes)?;
    let_input_through(server, pane)?;
    Ok(pane)
}

/// Shows the pane at `area` of the screen, just above the window at `place`.
pub(super) fn lay(server: &Server, pane: u32, tree: &Tree, place: usize, area: Area) -> Result {
    let ([x, y], [width, height]) = (area.relative_to(parent_of(tree, place).1).corner(), area.size());
    let geometry = ConfigureWindowAux::new().x(x).y(y).width(width).height(height);
    server.configure_window(pane, &geometry.sibling(tree.nodes[place].id).stack_mode(StackMode::ABOVE)).unchecked()?;
    server.map_window(pane).unchecked()
}
