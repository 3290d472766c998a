//! A PseudoColor colormap, which the server knows only as a TrueColor one.

pub(crate) const CELLS: usize = 256;

/// `0xRRGGBB` for each index.
pub(crate) type Palette = [u32; CELLS];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cell {
    Free,
    /// The transparent pixel of an overlay, which is never handed out.
    Reserved,
    Writable,
    /// With the number of times that it has been allocated.
    Shared(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Colormap {
    /// The place of its visual among the aliases.
    pub(super) alias: usize,
    pub palette: Palette,
    cells: [Cell; CELLS],
}

/// Pixels and planes from AllocColorCells: each pixel with any of the lowest `planes` bits set is a cell.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Block {
    pub pixels: Vec<u8>,
    pub planes: u32,
}

impl Block {
    pub fn cells(&self) -> Vec<u8> {
        let group = |&pixel: &u8| (0..1 << self.planes).map(move |bits: u32| pixel | bits as u8);
        self.pixels.iter().flat_map(group).collect()
    }
}

impl Colormap {
    pub(super) fn new(alias: usize, is_overlay: bool, is_all_writable: bool) -> Self {
        let mut cells = [if is_all_writable { Cell::Writable } else { Cell::Free }; CELLS];
        if is_overlay && !is_all_writable {
            cells[0] = Cell::Reserved;
        }
        Self { alias, palette: [0; CELLS], cells }
    }

    /// A read-only cell that has the colour or is free to take it. Nothing changes until [`Self::share`].
    pub(super) fn cell_for(&self, color: u32) -> Option<u8> {
        let has_it = |&index: &usize| matches!(self.cells[index], Cell::Shared(_)) && self.palette[index] == color;
        let index = (0..CELLS).find(has_it).or_else(|| self.cells.iter().position(|&cell| cell == Cell::Free));
        index.map(|index| index as u8)
    }

    pub(super) fn share(&mut self, index: u8, color: u32) {
        let cell = &mut self.cells[usize::from(index)];
        *cell = Cell::Shared(if let Cell::Shared(count) = *cell { count.saturating_add(1) } else { 1 });
        self.palette[usize::from(index)] = color;
    }

    /// Free cells, in one run if there is one, since ramps need that. Nothing changes until [`Self::claim`].
    pub(super) fn block_for(&self, count: usize, planes: u32) -> Option<Block> {
        let step = 1usize.checked_shl(planes).filter(|&step| step <= CELLS && count > 0)?;
        let is_free = |&first: &usize| self.cells[first..first + step].iter().all(|&cell| cell == Cell::Free);
        let mut free: Vec<usize> = (0..CELLS).step_by(step).filter(is_free).collect();
        // The server cannot be made to list pixel 0 among several.
        if count > 1 && free.len() > count && free[0] == 0 {
            free.remove(0);
        }
        let run = free.windows(count).find(|run| run[count - 1] - run[0] == (count - 1) * step);
        Some(Block { pixels: run.or(free.get(..count))?.iter().map(|&pixel| pixel as u8).collect(), planes })
    }

    pub(super) fn claim(&mut self, block: &Block) {
        block.cells().into_iter().for_each(|index| self.cells[usize::from(index)] = Cell::Writable);
    }

    /// Replaces the components in `mask`. Returns whether the cell may be written.
    pub(super) fn store(&mut self, index: u8, color: u32, mask: u32) -> bool {
        let (entry, is_writable) =
            (&mut self.palette[usize::from(index)], self.cells[usize::from(index)] == Cell::Writable);
        if is_writable {
            *entry = *entry & !mask | color & mask;
        }
        is_writable
    }

    /// Frees `pixel` with each choice of `planes`.
    pub(super) fn free(&mut self, pixel: u8, planes: u8) {
        let chosen = self.cells.iter_mut().enumerate().filter(|&(index, _)| index as u8 & !planes == pixel & !planes);
        for (_, cell) in chosen {
            *cell = match *cell {
                Cell::Shared(count @ 2..) => Cell::Shared(count - 1),
                Cell::Reserved => Cell::Reserved,
                _ => Cell::Free,
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_cell_is_free_once_every_user_has_freed_it() {
        let mut map = Colormap::new(0, true, false);
        for _ in 0..2 {
            assert_eq!(map.cell_for(0x123456), Some(1));
            map.share(1, 0x123456);
        }
        assert!(!map.store(1, 0, !0));
        map.free(1, 0);
        assert_eq!(map.cell_for(0xffffff), Some(2));
        map.free(1, 0);
        assert_eq!(map.cell_for(0xffffff), Some(1));
    }

    #[test]
    fn blocks_are_aligned_runs() {
        let mut map = Colormap::new(0, true, false);
        map.share(3, 0);
        assert_eq!(map.block_for(3, 0).unwrap().pixels, [4, 5, 6]);
        assert_eq!(map.block_for(2, 2).unwrap().cells(), [4, 5, 6, 7, 8, 9, 10, 11]);
        assert_eq!(map.block_for(254, 0).unwrap().pixels[..3], [1, 2, 4]);
        assert_eq!((map.block_for(255, 0), map.block_for(1, 8), map.block_for(1, 40)), (None, None, None));
    }
}
