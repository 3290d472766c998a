//! One renderer's queued work, and the order in which threads take it.
//!
//! A chunk is binned by one thread, in any order. Binned chunks are then drawn, in order, by a pass that shares out
//! the tiles. One pass runs at a time, while later chunks are being binned. A long pass is the cheapest, since it
//! loads each tile once and never shades what it later hides, so one starts only when a caller waits for it, when
//! too much memory is held, or when a worker has been idle.

mod chunk;
mod record;

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::{Duration, Instant};

use afterglow_pixel::OutOfMemory;
pub use chunk::*;
use fearless_simd::{Level, dispatch};
use parking_lot::{Condvar, Mutex, MutexGuard};
pub use record::{Recorder, State};

use crate::geometry::{self, Workspace};
use crate::pool::{self, Work, spin_until, thread_count};
use crate::surface::TileGrid;
use crate::target::Attachments;
use crate::tile::{self, Painter};

/// A pass starts once binned chunks hold this much, while they are still in the cache.
const PASS_BYTES: usize = 8 << 20;
/// The caller works instead of recording while chunks hold this much.
const BUDGET_BYTES: usize = 24 << 20;
/// An idle worker starts a pass on chunks that have waited this long.
const PATIENCE: Duration = Duration::from_micros(400);

/// Why queued work was not all drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    OutOfMemory,
    Panic,
}

/// What the caller waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Room,
    Binned,
    Drawn,
}

struct Pass {
    chunks: Vec<Chunk>,
    tiles: usize,
    next_tile: AtomicUsize,
}

#[derive(Default)]
struct Schedule {
    recorded: VecDeque<Chunk>,
    /// In order; `None` while a thread is binning it.
    binned: VecDeque<Option<Chunk>>,
    /// How many chunks have left `binned`.
    drawn: usize,
    binning: usize,
    binned_bytes: usize,
    held_bytes: usize,
    waiting_since: Option<Instant>,
    pass: Option<Arc<Pass>>,
    finishing: bool,
    spare_chunks: Vec<Chunk>,
    spare_bytes: usize,
    workspaces: Vec<Workspace>,
    painters: Vec<Painter>,
    fault: Option<Fault>,
}

pub struct Queue {
    level: Level,
    schedule: Mutex<Schedule>,
    /// Counts changes to the schedule, for threads that wait awake.
    changes: AtomicUsize,
    changed: Condvar,
    has_fault: AtomicBool,
    nothing: Arc<Attachments>,
}

type Locked<'a> = MutexGuard<'a, Schedule>;

/// Keeps a panic from leaving the schedule half changed, or a thread waiting for ever.
fn guarded(work: impl FnOnce() -> Result<(), OutOfMemory>) -> Result<(), Fault> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|_| Fault::Panic)?.map_err(|_| Fault::OutOfMemory)
}

impl Queue {
    pub fn new(level: Level) -> Arc<Self> {
        Arc::new(Self {
            level,
            schedule: Mutex::default(),
            changes: AtomicUsize::new(0),
            changed: Condvar::new(),
            has_fault: AtomicBool::new(false),
            nothing: Arc::default(),
        })
    }

    /// Queues a chunk and leaves an empty one in its place. Workers are worth waking unless the caller is about to
    /// bin it.
    pub fn submit(self: &Arc<Self>, chunk: &mut Chunk, wake_workers: bool) {
        let mut schedule = self.schedule.lock();
        let empty = schedule.spare_chunks.pop().inspect(|spare| schedule.spare_bytes -= spare.footprint());
        schedule.held_bytes += chunk.footprint();
        schedule.recorded.push_back(std::mem::replace(chunk, empty.unwrap_or_default()));
        let (backlog, has_room) = (schedule.recorded.len(), Self::has_room(&schedule));
        drop(schedule);
        self.announce();
        if wake_workers {
            pool::offer(self.clone(), backlog);
        }
        if !has_room {
            self.work_until(Goal::Room);
        }
    }

    fn has_room(schedule: &Schedule) -> bool {
        schedule.held_bytes <= BUDGET_BYTES && schedule.recorded.len() <= 8 * thread_count()
    }

    pub fn work_until(self: &Arc<Self>, goal: Goal) {
        let mut schedule = self.schedule.lock();
        schedule.finishing = goal == Goal::Drawn;
        loop {
            let all_binned = schedule.recorded.is_empty() && schedule.binning == 0;
            let reached = match goal {
                Goal::Room => Self::has_room(&schedule),
                Goal::Binned => all_binned,
                Goal::Drawn => all_binned && schedule.binned.is_empty() && schedule.pass.is_none(),
            };
            if reached {
                break;
            }
            let worked = match goal {
                Goal::Binned if schedule.held_bytes <= BUDGET_BYTES => self.bin(&mut schedule),
                _ => self.step(&mut schedule, goal != Goal::Drawn),
            };
            if !worked {
                self.wait(&mut schedule, None);
            }
        }
        schedule.finishing = false;
    }

    pub fn report(&self, fault: Fault) {
        self.note(&mut self.schedule.lock(), Err(fault));
    }

    pub fn take_fault(&self) -> Option<Fault> {
        if !self.has_fault.load(Relaxed) {
            return None;
        }
        let mut schedule = self.schedule.lock();
        self.has_fault.store(false, Relaxed);
        schedule.fault.take()
    }

    fn note(&self, schedule: &mut Schedule, outcome: Result<(), Fault>) {
        if let Err(fault) = outcome {
            schedule.fault.get_or_insert(fault);
            self.has_fault.store(true, Relaxed);
        }
    }

    fn announce(&self) {
        self.changes.fetch_add(1, Relaxed);
        self.changed.notify_all();
    }

    fn wait(&self, schedule: &mut Locked, deadline: Option<Instant>) {
        let seen = self.changes.load(Relaxed);
        let has_changed = || self.changes.load(Relaxed) != seen;
        MutexGuard::unlocked(schedule, || spin_until(has_changed));
        match deadline {
            _ if has_changed() => {}
            Some(deadline) => drop(self.changed.wait_until(schedule, deadline)),
            None => self.changed.wait(schedule),
        }
    }

    /// Does one piece of work, if there is any. `impatient` starts a pass rather than do nothing.
    fn step(self: &Arc<Self>, schedule: &mut Locked, impatient: bool) -> bool {
        if schedule.binned_bytes >= PASS_BYTES || schedule.held_bytes > BUDGET_BYTES {
            self.start_pass(schedule);
        }
        if self.draw(schedule) || self.bin(schedule) {
            return true;
        }
        (impatient || schedule.finishing && schedule.binning == 0) && self.start_pass(schedule)
    }

    fn bin(&self, schedule: &mut Locked) -> bool {
        let Some(mut chunk) = schedule.recorded.pop_front() else { return false };
        let number = schedule.drawn + schedule.binned.len();
        schedule.binned.push_back(None);
        schedule.binning += 1;
        let mut workspace = schedule.workspaces.pop().unwrap_or_default();
        let before = chunk.footprint();
        let outcome = MutexGuard::unlocked(schedule, || {
            guarded(|| {
                log::trace!("binning chunk {number}");
                dispatch!(self.level, simd => geometry::bin_chunk(simd, &mut chunk, &mut workspace))
            })
        });
        if outcome.is_err() {
            chunk.binned.keep_only_resolves(&chunk.recording);
        }
        self.note(schedule, outcome);
        schedule.workspaces.push(workspace);
        schedule.binning -= 1;
        schedule.held_bytes += chunk.footprint() - before;
        schedule.binned_bytes += chunk.footprint();
        schedule.waiting_since.get_or_insert_with(Instant::now);
        let place = number - schedule.drawn;
        schedule.binned[place] = Some(chunk);
        self.announce();
        true
    }

    /// Takes the binned chunks at the head of the queue that have one target.
    fn start_pass(self: &Arc<Self>, schedule: &mut Schedule) -> bool {
        let (None, Some(Some(first))) = (&schedule.pass, schedule.binned.front()) else { return false };
        let attachments = &first.recording.attachments;
        let belongs = |chunk: &Chunk| Arc::ptr_eq(&chunk.recording.attachments, attachments);
        let count = schedule.binned.iter().take_while(|chunk| chunk.as_ref().is_some_and(belongs)).count();
        let tiles = TileGrid::covering(attachments.size).count().max(1);
        let chunks: Vec<Chunk> = schedule.binned.drain(..count).flatten().collect();
        schedule.drawn += count;
        schedule.binned_bytes -= chunks.iter().map(Chunk::footprint).sum::<usize>();
        schedule.waiting_since = (schedule.binned_bytes > 0).then(Instant::now);
        // A worker takes longer to wake than a few tiles take to draw.
        let helpers = chunks.iter().map(|chunk| chunk.binned.tile_visits()).sum::<usize>() / 8;
        schedule.pass = Some(Arc::new(Pass { chunks, tiles, next_tile: AtomicUsize::new(0) }));
        self.announce();
        pool::offer(self.clone(), helpers.min(tiles - 1));
        true
    }

    fn draw(&self, schedule: &mut Locked) -> bool {
        let Some(pass) = schedule.pass.as_ref().filter(|pass| pass.next_tile.load(Relaxed) < pass.tiles).cloned()
        else {
            return false;
        };
        let mut painter = schedule.painters.pop();
        let outcome = MutexGuard::unlocked(schedule, || {
            let mut outcome = Ok(());
            let mut tiles =
                std::iter::repeat_with(|| pass.next_tile.fetch_add(1, Relaxed)).take_while(|&tile| tile < pass.tiles);
            while let Some(first) = tiles.next() {
                let mut tiles = std::iter::once(first).chain(&mut tiles);
                outcome = outcome.and(guarded(|| {
                    log::trace!("drawing from tile {first} of {}", pass.tiles);
                    let painter = match &mut painter {
                        Some(painter) => painter,
                        empty => empty.insert(Painter::new()?),
                    };
                    dispatch!(self.level, simd => tile::draw_tiles(simd, &pass.chunks, &mut tiles, painter))
                }));
            }
            outcome
        });
        self.note(schedule, outcome);
        schedule.painters.extend(painter);
        drop(pass);
        // References are only made and dropped under the lock, so the last thread out sees a count of one.
        if let Some(pass) = schedule.pass.take_if(|pass| Arc::strong_count(pass) == 1).and_then(Arc::into_inner) {
            pass.chunks.into_iter().for_each(|chunk| self.recycle(schedule, chunk));
            self.announce();
        }
        true
    }

    fn recycle(&self, schedule: &mut Schedule, mut chunk: Chunk) {
        let bytes = chunk.footprint();
        schedule.held_bytes -= bytes;
        if schedule.spare_bytes + schedule.held_bytes + bytes <= BUDGET_BYTES + PASS_BYTES && bytes <= PASS_BYTES {
            chunk.clear(&self.nothing);
            schedule.spare_bytes += bytes;
            schedule.spare_chunks.push(chunk);
        }
    }
}

impl Work for Queue {
    fn help(self: Arc<Self>) {
        let mut schedule = self.schedule.lock();
        loop {
            let deadline = schedule.waiting_since.map(|since| since + PATIENCE);
            let impatient = deadline.is_some_and(|deadline| deadline <= Instant::now());
            if self.step(&mut schedule, impatient) {
                continue;
            }
            // Whoever is still binning or drawing will start the next pass, and call for help with it.
            if deadline.is_none() || impatient || schedule.pass.is_some() {
                return;
            }
            self.wait(&mut schedule, deadline);
        }
    }
}
