//! How vertices make up primitives.

use afterglow_render::{Run, Topology};

use crate::prelude::*;

tokens! {
    Topology {
        POINTS => Points,
        LINES => Lines,
        LINE_LOOP => LineLoop,
        LINE_STRIP => LineStrip,
        TRIANGLES => Triangles,
        TRIANGLE_STRIP => TriangleStrip,
        TRIANGLE_FAN => TriangleFan,
        QUADS => Quads,
        QUAD_STRIP => QuadStrip,
        POLYGON => Polygon,
    }
}

/// How many of `count` vertices belong to whole primitives.
#[inline]
pub(crate) fn whole(topology: Topology, count: u32) -> u32 {
    let (least, kept) = match topology {
        Topology::Points => (1, count),
        Topology::Lines => (2, count & !1),
        Topology::LineLoop | Topology::LineStrip => (2, count),
        Topology::Triangles => (3, count - count % 3),
        Topology::TriangleStrip | Topology::TriangleFan | Topology::Polygon => (3, count),
        Topology::Quads => (4, count & !3),
        Topology::QuadStrip => (4, count & !1),
    };
    if count < least { 0 } else { kept }
}

/// Appends a run of whole primitives, as part of the last run where that draws the same. `runs` must have room.
#[inline]
pub(crate) fn append(runs: &mut Vec<Run>, run: Run) {
    let independent =
        matches!(run.topology, Topology::Points | Topology::Lines | Topology::Triangles | Topology::Quads);
    match runs.last_mut() {
        _ if run.count == 0 => {}
        Some(last) if independent && last.topology == run.topology && last.first + last.count == run.first => {
            last.count += run.count;
        }
        _ => runs.push(run),
    }
}
