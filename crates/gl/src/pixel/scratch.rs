//! Working memory that outlasts a command, because a fresh large block costs a page fault for every few rows.

use afterglow_pixel::{OutOfMemory, zeroed_vec};
use parking_lot::Mutex;

/// The most that is kept between commands.
const BUDGET: usize = 64 << 20;

#[derive(Default)]
pub(super) struct Scratch(Mutex<Vec<Vec<u8>>>);

impl Scratch {
    /// At least `length` bytes, which hold whatever they last did.
    pub(super) fn take(&self, length: usize) -> Result<Vec<u8>, OutOfMemory> {
        let mut blocks = self.0.lock();
        // The smallest that will do. If none will, the largest makes way for a new one.
        let best = (0..blocks.len()).min_by_key(|&at| (blocks[at].len() < length, blocks[at].len().abs_diff(length)));
        let block = best.map(|at| blocks.swap_remove(at));
        drop(blocks);
        block.filter(|block| block.len() >= length).map_or_else(|| zeroed_vec(length), Ok)
    }

    pub(super) fn give_back(&self, block: Vec<u8>) {
        let mut blocks = self.0.lock();
        if blocks.iter().map(Vec::len).sum::<usize>() + block.len() <= BUDGET && blocks.try_reserve(1).is_ok() {
            blocks.push(block);
        }
    }
}
