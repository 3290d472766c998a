//! Which source pixels a blit's destination pixels take. The arithmetic is exact for any corners.

use std::ops::Range;

use afterglow_pixel::Tap;
use afterglow_render::Filter;

/// The two edges of the source, and those of the destination that they go to.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    pub(super) from: [i32; 2],
    pub(super) to: [i32; 2],
}

/// The destination pixels that are written along one axis.
pub(super) struct Span {
    pub(super) start: i32,
    /// The source pixels that are read.
    pub(super) source: Range<i32>,
    /// Counted from the start of `source`.
    pub(super) taps: Vec<Tap>,
}

fn length([first, second]: [i32; 2]) -> i128 {
    i128::from(second) - i128::from(first)
}

impl Axis {
    pub(super) fn keeps_size(&self) -> bool {
        length(self.from).abs() == length(self.to).abs()
    }

    pub(super) fn only_moves(&self) -> bool {
        length(self.from) == length(self.to)
    }

    /// Where the centre of a destination pixel lies in the source, in 65536ths of a pixel.
    fn source_of(&self, pixel: i32) -> i128 {
        let halves = 2 * length([self.to[0], pixel]) + 1;
        let scaled = (halves * length(self.from) * length(self.to).signum()) << 15;
        (i128::from(self.from[0]) << 16) + scaled.div_euclid(length(self.to).abs())
    }

    /// Leaves out the pixels whose centres fall outside a source of `size` pixels. `None` if that is all of them.
    pub(super) fn span(&self, clip: Range<i32>, size: u32, filter: Filter) -> Option<Span> {
        let [a, b] = self.to;
        let pixels = (a.min(b).max(clip.start)..a.max(b).min(clip.end)).filter(|_| length(self.from) != 0);
        let mut inside = pixels
            .map(|pixel| (pixel, self.source_of(pixel)))
            .filter(|(_, at)| (0..i128::from(size) << 16).contains(at))
            .peekable();
        let start = inside.peek()?.0;
        let tap = |at: i32| match filter {
            Filter::Nearest => Tap { index: (at >> 16) as u32, weight: 0 },
            Filter::Linear => {
                let at = (at - (1 << 15)).clamp(0, (size as i32 - 1) << 16);
                Tap { index: (at >> 16) as u32, weight: at as u16 }
            }
        };
        Span::new(start, inside.map(|(_, at)| tap(at as i32)).collect())
    }
}

impl Span {
    fn new(start: i32, mut taps: Vec<Tap>) -> Option<Self> {
        let first = taps.iter().map(|tap| tap.index).min()?;
        let last = taps.iter().map(|tap| tap.next()).max()?;
        taps.iter_mut().for_each(|tap| tap.index -= first);
        Some(Self { start, source: first as i32..last as i32 + 1, taps })
    }

    pub(super) fn len(&self) -> usize {
        self.taps.len()
    }

    /// Cuts the span into pieces of `length` destination pixels.
    pub(super) fn split(&self, length: usize) -> impl Iterator<Item = Self> {
        self.taps.chunks(length).enumerate().filter_map(move |(piece, taps)| {
            let taps = taps.iter().map(|tap| Tap { index: tap.index + self.source.start as u32, ..*tap });
            Self::new(self.start + (piece * length) as i32, taps.collect())
        })
    }
}
