//! Deciding what each part of the screen is made of, and which window it is painted in. There is no I/O here.

use std::collections::{BTreeMap, BTreeSet};

use super::survey::Tree;
use crate::Plane;
use crate::area::Area;
use crate::region::Region;

/// How a window gets to the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The server shows it.
    Plain,
    /// Only OpenGL draws in it, so we paint it from its sheet, with any overlays that lie above.
    InPlace(Plane),
    /// The server keeps it off the screen, where it hides nothing but still takes input.
    Hidden { plane: Plane, is_top_level: bool },
}

impl Role {
    pub fn plane(self) -> Plane {
        match self {
            Self::Plain => Plane::NORMAL,
            Self::InPlace(plane) | Self::Hidden { plane, .. } => plane,
        }
    }

    pub fn is_hidden(self) -> bool {
        matches!(self, Self::Hidden { .. })
    }
}

/// One layer of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Source {
    pub window: u32,
    /// The window's corner, in the target.
    pub origin: [i32; 2],
    pub plane: Plane,
    pub colormap: u32,
    /// Whether OpenGL's picture of it counts, and whether the server's does.
    pub has_sheet: bool,
    pub has_mirror: bool,
}

/// A part of a target that has the same layers throughout.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Piece {
    pub area: Area,
    /// From the bottom up. The first is opaque.
    pub sources: Vec<Source>,
}

#[derive(Debug)]
pub(super) struct TargetPlan {
    /// The place of the window that is painted in, or of the one that the pane lies on.
    pub place: usize,
    pub is_pane: bool,
    /// On the screen. The pieces count from its corner.
    pub area: Area,
    pub pieces: Vec<Piece>,
}

#[derive(Debug, Default)]
pub(super) struct Plan {
    pub targets: Vec<TargetPlan>,
    /// The places of windows that a pane may cover, whose pixels the server must keep aside.
    pub kept: BTreeSet<usize>,
}

/// A part of the screen, with the places of its level-0 window and of its overlays.
struct Stack {
    region: Region,
    base: Option<usize>,
    overlays: Vec<usize>,
}

struct Planner<'a> {
    tree: &'a Tree,
    roles: &'a [Role],
    regions: Vec<Region>,
    /// The hidden windows that each pane shows, by the place of the window that it lies on.
    anchors: BTreeMap<usize, Vec<usize>>,
}

pub(super) fn plan(tree: &Tree, roles: &[Role]) -> Plan {
    let regions = tree.nodes.iter().map(|node| node.region.clone()).collect();
    let mut planner = Planner { tree, roles, regions, anchors: BTreeMap::new() };
    let viewable = || (0..roles.len()).filter(|&place| !tree.nodes[place].region.is_empty());
    viewable().filter(|&place| roles[place].is_hidden()).for_each(|place| planner.anchor(place));

    let mut plan = Plan::default();
    for place in viewable().filter(|&place| matches!(roles[place], Role::InPlace(_))) {
        let area = tree.nodes[place].area;
        let stacks = planner.stacks(place, planner.regions[place].within(area), &[place]);
        plan.targets.push(planner.target(place, false, area, &stacks));
    }
    for (&place, shown) in &planner.anchors {
        let mut region = Region::default();
        shown.iter().for_each(|&hidden| region.add(&planner.regions[hidden]));
        let mut stacks = planner.stacks(place, region, shown);
        let paints_itself = |base| matches!(roles[base], Role::InPlace(_)) && tree.top_of(base) == tree.top_of(place);
        stacks.retain(|stack| !stack.base.is_some_and(paints_itself));
        let bases = stacks.iter().filter_map(|stack| stack.base).map(|base| planner.holder(base));
        plan.kept.extend(bases.chain(planner.rivals(place)).filter(|&holder| !roles[holder].is_hidden()));
        if let Some(area) = stacks.iter().map(|stack| stack.region.bounds()).reduce(|a, b| a.enclose(&b)) {
            plan.targets.push(planner.target(place, true, area, &stacks));
        }
    }
    plan
}

impl Planner<'_> {
    /// Finds the window that a hidden one's pane lies on. A pane wipes out the part of its parent that it covers, so
    /// an overlay's must be outside the window that shows through it.
    fn anchor(&mut self, place: usize) {
        let outermost = self.tree.lineage(place).filter(|&place| self.roles[place].is_hidden()).last().unwrap_or(place);
        let anchor = match (self.roles[outermost], self.tree.nodes[outermost].parent) {
            (Role::Hidden { plane, is_top_level: false }, Some(parent)) if plane.is_overlay() => parent,
            _ => outermost,
        };
        // What shows through a top-level window is the desktop, not the window manager's frame.
        if anchor == place {
            let frame = &mut self.regions[self.tree.top_of(place)..place];
            frame.iter_mut().for_each(|region| region.subtract(&self.tree.nodes[place].region));
        }
        self.anchors.entry(anchor).or_default().push(place);
    }

    /// Splits `region` by what it is made of, and keeps the parts that have one of `wanted`. Top-level windows above
    /// the one that holds `place` are left to the server.
    fn stacks(&self, place: usize, region: Region, wanted: &[usize]) -> Vec<Stack> {
        let end = (place + 1..self.roles.len()).find(|&next| self.tree.nodes[next].parent.is_none());
        let level = |place: usize| self.roles[place].plane().level;
        let mut stacks = vec![Stack { region, base: None, overlays: Vec::new() }];
        for place in (0..end.unwrap_or(self.roles.len())).rev() {
            let mut covered = Vec::new();
            // Each level has one pixel, which belongs to its topmost window.
            let is_open =
                |stack: &&mut Stack| stack.base.is_none() && stack.overlays.iter().all(|&it| level(it) != level(place));
            for stack in stacks.iter_mut().filter(is_open) {
                let region = stack.region.intersect(&self.regions[place]);
                if !region.is_empty() {
                    stack.region.subtract(&region);
                    let (base, overlay) = if level(place) == 0 { (Some(place), None) } else { (None, Some(place)) };
                    covered.push(Stack {
                        region,
                        base,
                        overlays: stack.overlays.iter().copied().chain(overlay).collect(),
                    });
                }
            }
            stacks.retain(|stack| !stack.region.is_empty());
            stacks.append(&mut covered);
        }
        stacks.retain(|stack| stack.base.iter().chain(&stack.overlays).any(|place| wanted.contains(place)));
        stacks.iter_mut().for_each(|stack| stack.overlays.sort_by_key(|&place| level(place)));
        stacks
    }

    /// The windows that lie over an overlay which is a child of the root. The program may raise it before we lay its
    /// pane, which then covers them.
    fn rivals(&self, place: usize) -> impl Iterator<Item = usize> {
        let is_top = |place: usize| self.tree.nodes[place].parent.is_none();
        let has_rivals = is_top(place) && self.roles[place].plane().is_overlay();
        let overlaps = move |other: usize| !self.regions[other].intersect(&self.regions[place]).is_empty();
        (place + 1..self.roles.len()).filter(move |&other| has_rivals && is_top(other) && overlaps(other))
    }

    /// The window in whose pixmap this one's pixels are, once it is redirected.
    fn holder(&self, place: usize) -> usize {
        let has_pixmap = |place: &usize| self.roles[*place].is_hidden() || self.anchors.contains_key(place);
        self.tree.lineage(place).find(has_pixmap).unwrap_or_else(|| self.tree.top_of(place))
    }

    fn source(&self, place: Option<usize>, corner: [i32; 2]) -> Source {
        let role = place.map_or(Role::Plain, |place| self.roles[place]);
        let node = place.map(|place| &self.tree.nodes[if role == Role::Plain { self.holder(place) } else { place }]);
        Source {
            window: node.map_or(self.tree.root, |node| node.id),
            origin: node.map_or(Area::default(), |node| node.area).relative_to(corner).corner(),
            plane: role.plane(),
            colormap: node.map_or(0, |node| node.colormap),
            has_sheet: role.plane() != Plane::NORMAL || matches!(role, Role::InPlace(_)),
            has_mirror: !matches!(role, Role::InPlace(_)),
        }
    }

    fn target(&self, place: usize, is_pane: bool, area: Area, stacks: &[Stack]) -> TargetPlan {
        let mut pieces = Vec::new();
        for stack in stacks {
            let layers = [stack.base].into_iter().chain(stack.overlays.iter().copied().map(Some));
            let sources: Vec<_> = layers.map(|layer| self.source(layer, area.corner())).collect();
            let piece = |part: Area| Piece { area: part.relative_to(area.corner()), sources: sources.clone() };
            pieces.extend(stack.region.areas().map(piece));
        }
        TargetPlan { place, is_pane, area, pieces }
    }
}

#[cfg(test)]
mod tests {
    use super::super::survey::Node;
    use super::*;
    use crate::PixelKind;

    const GL: Role = Role::InPlace(Plane::NORMAL);

    fn overlay(level: u8, is_top_level: bool) -> Role {
        Role::Hidden { plane: Plane { level, pixels: PixelKind::Blended }, is_top_level }
    }

    /// Each window is a strip from one x to another. Its id is its place plus 1, and the root's is 0.
    fn plan_of(windows: &[(Option<usize>, [i32; 2], Role)]) -> Plan {
        let node = |(&(parent, [left, right], _), id): (&(_, [i32; 2], _), _)| {
            let area = Area { left, top: 0, right, bottom: 1 };
            Node { id, parent, area, region: area.into(), ..Node::default() }
        };
        let roles: Vec<_> = windows.iter().map(|window| window.2).collect();
        plan(&Tree { root: 0, nodes: windows.iter().zip(1..).map(node).collect() }, &roles)
    }

    /// The ids of the layers at `x`.
    fn layers(target: &TargetPlan, x: i32) -> Vec<u32> {
        let pieces = target.pieces.iter().filter(|it| (it.area.left..it.area.right).contains(&(x - target.area.left)));
        pieces.flat_map(|piece| &piece.sources).map(|source| source.window).collect()
    }

    #[test]
    fn an_overlay_on_an_opengl_window_needs_no_pane() {
        let plan = plan_of(&[(None, [0, 9], GL), (Some(0), [2, 5], overlay(1, false))]);
        assert_eq!((plan.targets.len(), plan.targets[0].is_pane, plan.kept.len()), (1, false, 0));
        assert_eq!([1, 3].map(|x| layers(&plan.targets[0], x)), [vec![1], vec![1, 2]]);
    }

    #[test]
    fn levels_sort_and_each_has_one_pixel() {
        let [upper, lower] = [2, 1].map(|level| overlay(level, false));
        let plan = plan_of(&[
            (None, [0, 9], Role::Plain),
            (Some(0), [0, 9], upper),
            (Some(0), [0, 6], lower),
            (Some(0), [3, 6], lower),
            (Some(0), [8, 9], Role::Plain),
        ]);
        let expected = [vec![1, 3, 2], vec![1, 4, 2], vec![1, 2], vec![]];
        assert_eq!([0, 4, 7, 8].map(|x| layers(&plan.targets[0], x)), expected);
        assert_eq!(plan.kept, [0].into());
    }

    #[test]
    fn windows_over_a_lowered_overlay_are_kept() {
        let plan =
            plan_of(&[(None, [2, 5], overlay(1, true)), (None, [0, 4], Role::Plain), (None, [6, 9], Role::Plain)]);
        assert_eq!((layers(&plan.targets[0], 3), plan.kept), (vec![0, 1], [1].into()));
    }

    #[test]
    fn a_framed_overlay_shows_the_desktop() {
        let plan =
            plan_of(&[(None, [0, 4], Role::Plain), (None, [1, 9], Role::Plain), (Some(1), [2, 8], overlay(1, true))]);
        assert_eq!([3, 6].map(|x| layers(&plan.targets[0], x)), [vec![1, 3], vec![0, 3]]);
        assert_eq!((plan.targets[0].place, plan.kept), (2, [0].into()));
    }
}
