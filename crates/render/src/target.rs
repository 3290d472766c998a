//! The surfaces that draws go to, and the commands that act on whole areas of them.

use std::sync::Arc;

use afterglow_pixel::ColorRange;

use crate::{Color, Rect, Surface};

/// Where draws go. Every surface is at least `size`, and all but `accum` have the same number of samples.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub size: [u32; 2],
    /// Each gets every fragment.
    pub colors: Vec<Arc<Surface>>,
    pub depth: Option<Arc<Surface>>,
    pub stencil: Option<Arc<Surface>>,
    /// A colour surface with a signed range.
    pub accum: Option<Arc<Surface>>,
    /// What lighting, texturing and blending clamp to.
    pub range: ColorRange,
    pub color_index: bool,
}

/// The scissor and the write masks apply; only the scissor does to `accum`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clear {
    pub color: Option<Color>,
    pub depth: Option<f32>,
    pub stencil: Option<u8>,
    pub accum: Option<Color>,
}

#[derive(Clone, Debug)]
pub enum Accumulate {
    Load(Arc<Surface>),
    Accumulate(Arc<Surface>),
    Add,
    Multiply,
    Return,
}

/// A surface's place in [`Attachments::surfaces`].
pub(crate) type Slot = usize;

/// A target as the workers see it.
#[derive(Debug, Default)]
pub(crate) struct Attachments {
    /// Each once, in locking order.
    pub surfaces: Vec<Arc<Surface>>,
    pub colors: Vec<Slot>,
    pub depth: Option<Slot>,
    pub stencil: Option<Slot>,
    pub accum: Option<Slot>,
    pub size: [u32; 2],
    pub multisampled: bool,
    pub range: ColorRange,
    pub color_index: bool,
}

impl Attachments {
    /// `source` is a surface that is only read.
    pub fn new(target: &Target, source: Option<&Arc<Surface>>) -> Self {
        let drawn = || target.colors.iter().chain(&target.depth).chain(&target.stencil);
        let mut surfaces: Vec<_> = drawn().chain(&target.accum).chain(source).cloned().collect();
        surfaces.sort_by_key(|surface| surface.id());
        surfaces.dedup_by_key(|surface| surface.id());
        let size =
            [0, 1].map(|axis| surfaces.iter().map(|surface| surface.size()[axis]).fold(target.size[axis], u32::min));
        let multisampled = drawn().next().is_some_and(|surface| surface.is_multisampled());
        assert!(drawn().all(|surface| surface.is_multisampled() == multisampled), "a target mixes sample counts");
        let slot = |surface: &Arc<Surface>| surfaces.partition_point(|other| other.id() < surface.id());
        Self {
            colors: target.colors.iter().map(slot).collect(),
            depth: target.depth.as_ref().map(slot),
            stencil: target.stencil.as_ref().map(slot),
            accum: target.accum.as_ref().map(slot),
            surfaces,
            size,
            multisampled,
            range: target.range,
            color_index: target.color_index,
        }
    }

    pub fn slot(&self, surface: &Surface) -> Option<Slot> {
        self.surfaces.iter().position(|other| other.id() == surface.id())
    }

    /// The pixels that may be written.
    pub fn area(&self, scissor: Option<Rect>) -> Rect {
        let whole = Rect::of_size(self.size);
        scissor.map_or(whole, |scissor| scissor.intersect(&whole))
    }

    pub fn is_same(&self, other: &Self) -> bool {
        let roles = |a: &Self| (a.depth, a.stencil, a.accum, a.size, a.range, a.color_index);
        let ids = |a: &Self| a.surfaces.iter().map(|surface| surface.id()).collect::<Vec<_>>();
        roles(self) == roles(other) && self.colors == other.colors && ids(self) == ids(other)
    }
}
