//! Bringing redirections, sheets and targets into line with the window tree.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use parking_lot::Mutex;
use x11rb::connection::Connection;

use super::Compositor;
use super::mirror::Mirror;
use super::pane::parent_of;
use super::plan::{Plan, Role, plan};
use super::survey::{Node, Tree};
use super::target::{Target, restore};
use crate::area::Area;
use crate::desktop::Sheet;
use crate::format::PixelFormat;
use crate::rewrite::{Tracked, XDrawing};
use crate::{Plane, Result};

/// We hear of a window before the server does, so one that is missing is looked for this many times.
const MOST_SEARCHES: u32 = 500;

type Windows = HashMap<u32, Tracked>;

impl Compositor<'_> {
    pub(super) fn arrange(&mut self) -> Result {
        let windows = self.desktop.records.lock().windows.clone();
        let own = self.targets.iter().filter(|(key, _)| key.1.is_some()).map(|(_, pane)| pane.window()).collect();
        let mut trees = self.surveyor.survey(self.server, &windows.keys().copied().collect(), &own)?;
        self.forget_missing(&windows, &trees);
        let (mut mirrors, mut targets) = (std::mem::take(&mut self.mirrors), std::mem::take(&mut self.targets));
        for tree in &mut trees {
            let roles = self.assign_roles(tree, &windows)?;
            let plan = plan(tree, &roles);
            // Pixels must be kept aside before a pane covers them, and until it has gone.
            self.redirect(tree, &roles, &plan, &windows, &mut mirrors)?;
            for wanted in plan.targets {
                let key = (tree.nodes[wanted.place].id, wanted.is_pane.then(|| parent_of(tree, wanted.place).0));
                let new = || Target::new(self.server, tree, &wanted, roles[wanted.place].plane());
                let Ok(mut target) = targets.remove(&key).map_or_else(new, Ok) else { continue };
                target.follow(self.server, tree, wanted)?;
                self.targets.insert(key, target);
            }
        }
        targets.into_values().try_for_each(|target| target.release(self.server))?;
        mirrors.into_values().try_for_each(|mirror| mirror.release(self.server))
    }

    fn forget_missing(&mut self, windows: &Windows, trees: &[Tree]) {
        let found: HashSet<u32> = trees.iter().flat_map(|tree| &tree.nodes).map(|node| node.id).collect();
        let mut searches = HashMap::new();
        for &window in windows.keys().filter(|window| !found.contains(window)) {
            let count = self.searches.get(&window).map_or(1, |count| count + 1);
            if self.found.contains(&window) || count > MOST_SEARCHES || windows[&window].plane == Plane::NORMAL {
                self.desktop.forget(window);
            } else {
                searches.insert(window, count);
            }
        }
        (self.found, self.searches) = (found, searches);
    }

    fn assign_roles(&self, tree: &mut Tree, windows: &Windows) -> Result<Vec<Role>> {
        let is_overlay = |id: &u32| windows.get(id).is_some_and(|window| window.plane.is_overlay());
        if !self.can_redirect {
            // The shape of such an overlay is one that we gave it.
            for place in (0..tree.nodes.len()).filter(|&place| is_overlay(&tree.nodes[place].id)).collect::<Vec<_>>() {
                let (node, parent) = (&tree.nodes[place], tree.nodes[place].parent.map(|parent| &tree.nodes[parent]));
                let area = if node.is_viewable { node.area } else { Area::default() };
                tree.nodes[place].region = parent.map_or(area, |parent| area.intersect(&parent.area)).into();
            }
        }
        let mut roles: Vec<Role> = Vec::new();
        for (place, node) in tree.nodes.iter().enumerate() {
            let window = windows.get(&node.id);
            let Tracked { plane, is_top_level, x_drawing, .. } = *window.unwrap_or(&Tracked::ORDINARY);
            let is_inside_hidden = tree.lineage(place).skip(1).any(|ancestor| roles[ancestor].is_hidden());
            let is_for_opengl = !is_inside_hidden && x_drawing == XDrawing::Never;
            let (hidden, sheet) = (Role::Hidden { plane, is_top_level }, self.desktop.sheet_of(node.id));
            roles.push(if plane != Plane::NORMAL {
                let needs_no_hiding = is_for_opengl && !plane.is_overlay() && sheet.is_some();
                if needs_no_hiding || !self.can_redirect { Role::InPlace(plane) } else { hidden }
            } else if !is_for_opengl {
                _ = sheet.map(|sheet| self.release_underlay(tree, node, &sheet));
                // Its parent's mirror has indices or keys, where this has plain colours.
                let parent = node.parent.map(|parent| roles[parent]);
                if parent.is_some_and(|it| it.is_hidden() && it.plane() != Plane::NORMAL) {
                    hidden
                } else {
                    Role::Plain
                }
            } else {
                let mut above = tree.nodes[place..].iter().filter(|other| window.is_some() && is_overlay(&other.id));
                let is_covered = sheet.is_some() || above.any(|it| !it.region.intersect(&node.region).is_empty());
                if is_covered && self.adopt_underlay(node.id)? { Role::InPlace(plane) } else { Role::Plain }
            });
        }
        Ok(roles)
    }

    /// Has an ordinary OpenGL window's frames sent to us from now on. Returns whether we have one.
    fn adopt_underlay(&self, window: u32) -> Result<bool> {
        let mut gl_windows = self.desktop.gl_windows.lock();
        let Some(entry) = gl_windows.get_mut(&window) else { return Ok(false) };
        let (sheet, source) = (Arc::clone(entry.sheet.get_or_insert_default()), entry.source.clone());
        drop(gl_windows);
        if sheet.lock().is_blank() {
            let Some(frame) = source.upgrade().and_then(|source| source.last_frame()) else { return Ok(false) };
            sheet.lock().start_with(frame);
            // That frame is on its way to the window, and ours must come after it.
            self.server.sync()?;
        }
        Ok(true)
    }

    /// Xlib is about to draw in an underlay, so the server must have its true pixels, with nothing blended in.
    fn release_underlay(&self, tree: &Tree, node: &Node, sheet: &Mutex<Sheet>) -> Result {
        self.desktop.gl_windows.lock().entry(node.id).and_modify(|entry| entry.sheet = None);
        let picture = sheet.lock().picture.clone();
        restore(self.server, tree, node, &picture)
    }

    fn redirect(
        &mut self,
        tree: &Tree,
        roles: &[Role],
        plan: &Plan,
        windows: &Windows,
        old: &mut HashMap<u32, Mirror>,
    ) -> Result {
        if !self.can_redirect {
            return Ok(());
        }
        let (server, screen) = (self.server, self.server.screen_of(tree.root)?.1);
        let format = |depth, visual| PixelFormat::of(server.setup(), screen, depth, Some(visual));
        let wanted = (0..roles.len()).filter(|place| roles[*place].is_hidden() || plan.kept.contains(place));
        for (node, role) in wanted.map(|place| (&tree.nodes[place], roles[place])) {
            let mut known = old.remove(&node.id);
            known.take_if(|it| it.is_hidden != role.is_hidden()).map_or(Ok(()), |mirror| mirror.release(server))?;
            let Ok(format) = format(node.depth, node.visual) else { continue };
            let (is_new, plane) = (known.is_none(), if role.is_hidden() { role.plane() } else { Plane::NORMAL });
            let mut mirror = known.map_or_else(|| Mirror::new(server, node.id, plane, format, role.is_hidden()), Ok)?;
            mirror.follow(server, node)?;
            if is_new && plane != Plane::NORMAL {
                mirror.start_clear(server, windows[&node.id].has_background, self.desktop.has_frame(node.id))?;
            }
            self.mirrors.insert(node.id, mirror);
        }
        let mut pieces = plan.targets.iter().flat_map(|target| &target.pieces);
        if pieces.any(|piece| piece.sources[0].window == tree.root) {
            let new = || Mirror::of_background(server, screen, format(screen.root_depth, screen.root_visual)?);
            self.mirrors.insert(tree.root, old.remove(&tree.root).map_or_else(new, Ok)?);
        }
        Ok(())
    }
}
