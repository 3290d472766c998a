//! Sets of pixels, as rectangles that do not overlap. Ours have few rectangles, so they are kept in no order.

use crate::area::Area;

/// Beyond this, a region that may be too large gives way to its bounds.
const MOST_LOOSE_AREAS: usize = 48;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Region(Vec<Area>);

impl From<Area> for Region {
    fn from(area: Area) -> Self {
        Self::of_disjoint([area])
    }
}

impl Region {
    pub fn of_disjoint(areas: impl IntoIterator<Item = Area>) -> Self {
        Self(areas.into_iter().filter(|area| !area.is_empty()).collect())
    }

    pub fn areas(&self) -> impl Iterator<Item = Area> + Clone {
        self.0.iter().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn bounds(&self) -> Area {
        self.areas().reduce(|a, b| a.enclose(&b)).unwrap_or_default()
    }

    pub fn within(&self, area: Area) -> Self {
        Self::of_disjoint(self.areas().map(|own| own.intersect(&area)))
    }

    pub fn intersect(&self, other: &Self) -> Self {
        Self::of_disjoint(other.areas().flat_map(|theirs| self.areas().map(move |own| own.intersect(&theirs))))
    }

    pub fn subtract(&mut self, other: &Self) {
        for cut in other.areas() {
            *self = Self::of_disjoint(self.areas().flat_map(|area| around(area, cut)));
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.subtract(other);
        self.0.extend(other.areas());
    }

    /// Adds `area`, and perhaps more: for damage, where too much is only slower.
    pub fn grow(&mut self, area: Area) {
        self.add(&area.into());
        if self.0.len() > MOST_LOOSE_AREAS {
            *self = self.bounds().into();
        }
    }
}

/// What is left of `area` above, below, left of and right of `cut`.
fn around(area: Area, cut: Area) -> [Area; 4] {
    let hole = area.intersect(&cut);
    if hole.is_empty() {
        return [area, hole, hole, hole];
    }
    [
        Area { bottom: hole.top, ..area },
        Area { top: hole.bottom, ..area },
        Area { left: area.left, right: hole.left, ..hole },
        Area { left: hole.right, right: area.right, ..hole },
    ]
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    fn points(region: &Region) -> BTreeSet<(i32, i32)> {
        let points: BTreeSet<_> = region
            .areas()
            .flat_map(|it| it.rows().flat_map(move |y| (it.left..it.right).map(move |x| (x, y))))
            .collect();
        assert_eq!(points.len(), region.areas().map(|area| area.pixels()).sum(), "areas overlap");
        points
    }

    fn regions() -> impl Strategy<Value = Region> {
        prop::collection::vec(([-4..8, -4..8], [0..8u32, 0..8u32]), 0..5).prop_map(|areas| {
            let mut region = Region::default();
            areas.into_iter().for_each(|(corner, size)| region.add(&Area::new(corner, size).into()));
            region
        })
    }

    proptest! {
        #[test]
        fn operations_agree_with_sets_of_points(a in regions(), b in regions()) {
            let (mut sum, mut difference) = (a.clone(), a.clone());
            sum.add(&b);
            difference.subtract(&b);
            prop_assert_eq!(points(&sum), &points(&a) | &points(&b));
            prop_assert_eq!(points(&difference), &points(&a) - &points(&b));
            prop_assert_eq!(points(&a.intersect(&b)), &points(&a) & &points(&b));
        }
    }
}
