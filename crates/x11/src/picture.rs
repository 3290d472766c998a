use crate::area::Area;

/// Rows of `0xAARRGGBB`, or of colour indices, top row first.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub size: [u32; 2],
    pub pixels: Vec<u32>,
}

impl Picture {
    /// `None` if there is no memory for it.
    pub(crate) fn copy_of(source: &[u32], stride: usize, size: [u32; 2]) -> Option<Self> {
        let (area, mut pixels) = (Area::of_size(size), Vec::new());
        pixels.try_reserve_exact(area.pixels()).ok()?;
        area.rows().for_each(|y| pixels.extend_from_slice(&source[area.span(y, stride)]));
        Some(Self { size, pixels })
    }

    /// `None` unless all of the run is in the picture.
    pub(crate) fn run(&self, [x, y]: [i32; 2], len: usize) -> Option<&[u32]> {
        let (x, y, width) = (usize::try_from(x).ok()?, usize::try_from(y).ok()?, self.size[0] as usize);
        self.pixels.get(y * width..(y + 1) * width)?.get(x..x + len)
    }

    /// Copies a run that may lie partly outside, where it is zero.
    pub(crate) fn copy_run(&self, corner: [i32; 2], run: &mut [u32]) {
        run.fill(0);
        let inside = Area::new(corner, [run.len() as u32, 1]).intersect(&Area::of_size(self.size));
        if let Some(pixels) = self.run(inside.corner(), inside.pixels()).filter(|_| !inside.is_empty()) {
            run[(inside.left - corner[0]) as usize..][..pixels.len()].copy_from_slice(pixels);
        }
    }
}
