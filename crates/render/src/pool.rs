//! The process's worker threads.
//!
//! Work is offered, never assigned: whoever offers it also does it if no worker comes. So nothing hangs when threads
//! cannot be started, or after a fork has left them behind.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, Once, PoisonError, RwLock};
use std::time::{Duration, Instant};

use once_cell::sync::Lazy;

const MAX_THREADS: usize = 256;
/// Waking a thread costs about this much, so a shorter wait is better spent awake.
const SPIN: Duration = Duration::from_micros(60);

/// The threads that draw, the caller's included: `AFTERGLOW_THREADS`, or the cores that this process may use.
pub fn thread_count() -> usize {
    static COUNT: Lazy<usize> = Lazy::new(|| {
        let setting = std::env::var_os("AFTERGLOW_THREADS").filter(|setting| !setting.is_empty());
        let chosen = setting.and_then(|setting| {
            let count = setting.to_str().and_then(|text| text.parse().ok()).filter(|n| (1..=MAX_THREADS).contains(n));
            if count.is_none() {
                let expected = format!("a number from 1 to {MAX_THREADS}");
                afterglow_pixel::warn_bad_setting("AFTERGLOW_THREADS", &setting, &expected);
            }
            count
        });
        chosen.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS)))
    });
    *COUNT
}

pub trait Work: Send + Sync {
    /// Works until there is nothing left to take. Must not unwind.
    fn help(self: Arc<Self>);
}

#[derive(Default)]
struct Offers {
    /// Each with the number of workers that it still wants.
    waiting: VecDeque<(Arc<dyn Work>, usize)>,
    sleepers: usize,
    threads: usize,
}

/// These are the standard library's locks because they have no global table for a fork to catch half changed.
#[derive(Default)]
struct Pool {
    offers: Mutex<Offers>,
    has_offers: AtomicBool,
    wake: Condvar,
    busy: AtomicUsize,
    forking: AtomicBool,
}

static POOL: AtomicPtr<Pool> = AtomicPtr::new(std::ptr::null_mut());

fn pool() -> &'static Pool {
    static START: Once = Once::new();
    START.call_once(|| {
        replace_pool();
        // SAFETY: the handlers are plain functions in a library that is never unloaded.
        unsafe { libc::pthread_atfork(Some(before_fork), Some(after_fork_in_parent), Some(replace_pool)) };
    });
    // SAFETY: the pointer is from a leaked box.
    unsafe { &*POOL.load(Acquire) }
}

extern "C" fn replace_pool() {
    POOL.store(Box::into_raw(Box::default()), Release);
}

/// The child must not inherit work that a vanished thread had half done.
extern "C" fn before_fork() {
    pool().forking.store(true, SeqCst);
    while pool().busy.load(SeqCst) > 0 {
        std::thread::yield_now();
    }
}

extern "C" fn after_fork_in_parent() {
    pool().forking.store(false, SeqCst);
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits a short while, awake. Tells whether the condition came true.
pub fn spin_until(condition: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while start.elapsed() < SPIN {
        for _ in 0..32 {
            if condition() {
                return true;
            }
            std::hint::spin_loop();
        }
    }
    false
}

/// Invites up to `workers` threads to help.
pub fn offer(work: Arc<dyn Work>, workers: usize) {
    let workers = workers.min(thread_count() - 1);
    if workers == 0 {
        return;
    }
    let pool = pool();
    let mut offers = lock(&pool.offers);
    match offers.waiting.iter_mut().find(|(waiting, _)| Arc::ptr_eq(waiting, &work)) {
        Some((_, wanted)) => *wanted = (*wanted + workers).min(thread_count() - 1),
        None => offers.waiting.push_back((work, workers)),
    }
    pool.has_offers.store(true, Relaxed);
    let missing = workers.saturating_sub(offers.sleepers).min(thread_count() - 1 - offers.threads);
    offers.threads += (0..missing).take_while(|_| crate::thread::spawn("afterglow", || pool.serve())).count();
    if offers.threads == 0 {
        offers.waiting.clear();
    }
    let sleepers = offers.sleepers.min(workers);
    drop(offers);
    (0..sleepers).for_each(|_| pool.wake.notify_one());
}

impl Pool {
    fn serve(&self) {
        loop {
            let work = self.next_offer();
            self.busy.fetch_add(1, SeqCst);
            if !self.forking.load(SeqCst) {
                work.help();
            }
            self.busy.fetch_sub(1, SeqCst);
        }
    }

    fn next_offer(&self) -> Arc<dyn Work> {
        spin_until(|| self.has_offers.load(Relaxed));
        let mut offers = lock(&self.offers);
        loop {
            if let Some((work, wanted)) = offers.waiting.pop_front() {
                if wanted > 1 {
                    offers.waiting.push_back((work.clone(), wanted - 1));
                }
                self.has_offers.store(!offers.waiting.is_empty(), Relaxed);
                return work;
            }
            offers.sleepers += 1;
            offers = self.wake.wait(offers).unwrap_or_else(PoisonError::into_inner);
            offers.sleepers -= 1;
        }
    }
}

/// A borrowed function that workers may run until its owner takes it back.
struct Loan(RwLock<Option<&'static (dyn Fn() + Sync)>>);

impl Work for Loan {
    fn help(self: Arc<Self>) {
        if let Ok(Some(task)) = self.0.try_read().as_deref() {
            task();
        }
    }
}

/// Calls `work` with every item, on all cores, and returns when all are done. A panic is passed on to the caller.
pub fn parallel_for_each<T: Send>(items: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    let helpers = items.size_hint().1.unwrap_or(usize::MAX).saturating_sub(1).min(thread_count() - 1);
    if helpers == 0 {
        return items.for_each(work);
    }
    let (items, panic) = (Mutex::new(items.fuse()), Mutex::new(None));
    let task = || {
        let drain = || std::iter::from_fn(|| lock(&items).next()).for_each(&work);
        if let Err(payload) = catch_unwind(AssertUnwindSafe(drain)) {
            *lock(&panic) = Some(payload);
        }
    };
    // SAFETY: the reference is taken back below, which waits for every reader, and `task` does not unwind.
    let lent = unsafe { std::mem::transmute::<&(dyn Fn() + Sync), &'static (dyn Fn() + Sync)>(&task) };
    let loan = Arc::new(Loan(RwLock::new(Some(lent))));
    offer(loan.clone(), helpers);
    task();
    spin_until(|| loan.0.try_write().is_ok());
    *loan.0.write().unwrap_or_else(PoisonError::into_inner) = None;
    if let Some(payload) = lock(&panic).take() {
        resume_unwind(payload);
    }
}
