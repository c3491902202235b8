//! The thread pool. It starts on first use, so small work never pays for it.
//!
//! The script's own thread is a member of the pool, instead of handing its work over.

mod balance;
mod ordered;
mod placement;
mod waiting;

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};
use std::time::Instant;

use super::context::Context;
use balance::{BALANCE, Timing};
pub(crate) use ordered::in_order;

/// Workers run user functions and deep recursions; untouched stack pages cost nothing.
const WORKER_STACK_BYTES: usize = 256 << 20;

static THREADS: OnceLock<usize> = OnceLock::new();
static POOL: OnceLock<Option<rayon::ThreadPool>> = OnceLock::new();
/// The threads that have been asked to stay awake, and have not left yet.
static LINGERING: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// Whether this thread takes a place in the pool, should it be the one to start it.
    static WILLING: Cell<bool> = const { Cell::new(false) };
    /// How many `join`s this thread is inside.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// Sets the number of threads. It has effect only before the first parallel operation.
pub fn set_threads(count: usize) {
    THREADS.get_or_init(|| count.max(1));
}

/// The number of threads that large operations use: all cores by default.
pub fn threads() -> usize {
    *THREADS.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
}

/// Makes the calling thread one of the pool's. It is for the thread that will start all parallel work.
pub(crate) fn enlist() {
    WILLING.set(true);
}

/// The pool, if the work is worth sharing and threads can be had.
fn pool(worth_it: bool) -> Option<&'static rayon::ThreadPool> {
    if !worth_it || threads() == 1 {
        return None;
    }
    let build = || {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads()).stack_size(WORKER_STACK_BYTES);
        if !WILLING.get() {
            return builder.build().ok();
        }
        let start = |worker: rayon::ThreadBuilder| {
            std::thread::Builder::new().stack_size(WORKER_STACK_BYTES).spawn(|| worker.run()).map(placement::adopt)
        };
        builder.use_current_thread().spawn_handler(start).build().ok()
    };
    POOL.get_or_init(build).as_ref()
}

/// Asks the idle threads to stay awake, unless they have been asked.
fn keep_awake(pool: &rayon::ThreadPool) {
    if LINGERING.compare_exchange(0, pool.current_num_threads(), Relaxed, Relaxed).is_ok() {
        pool.spawn_broadcast(|_| {
            // A thread that is inside a `join` has its own work to go back to.
            if DEPTH.get() == 0 {
                waiting::await_work();
            }
            LINGERING.fetch_sub(1, Relaxed);
        });
    }
}

/// Not generic, so that rayon's machinery is compiled once.
fn join_on(pool: &rayon::ThreadPool, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    let (context, second_is_done) = (Context::current(), AtomicBool::new(false));
    let inside = |work: &mut dyn FnMut()| {
        DEPTH.set(DEPTH.get() + 1);
        context.enter(work);
        DEPTH.set(DEPTH.get() - 1);
    };
    if BALANCE.rest().is_none() {
        placement::spread();
    }
    keep_awake(pool);
    let (mut waiting_since, mut timing) = (None, None);
    let share = || {
        let owner = rayon::current_thread_index();
        let own_part = || {
            waiting::announce();
            inside(&mut || {
                first();
                waiting_since = Some(Instant::now());
                waiting::await_job(&second_is_done);
            });
        };
        let offered_part = || {
            if rayon::current_thread_index() == owner {
                inside(second);
            } else {
                timing = Some(Timing::of(|| inside(second)));
            }
            second_is_done.store(true, Relaxed);
        };
        // The wait at the end of a join is inside it too.
        DEPTH.set(DEPTH.get() + 1);
        rayon::join(own_part, offered_part);
        DEPTH.set(DEPTH.get() - 1);
    };
    pool.install(share);
    if let (Some(timing), Some(since)) = (timing, waiting_since) {
        BALANCE.record(timing, since.elapsed());
    }
}

/// Runs both closures, side by side if `worth_it`.
pub(crate) fn join<A: Send, B: Send>(
    worth_it: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let Some(pool) = pool(worth_it) else { return (first(), second()) };
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    join_on(pool, &mut || a = first.take().map(|work| work()), &mut || b = second.take().map(|work| work()));
    a.zip(b).unwrap_or_else(|| unreachable!("a join runs each closure once"))
}

/// Maps `items` in order, on all threads if `worth_it`. Items may be disjoint `&mut` chunks.
pub(crate) fn map<T: Send, U: Send>(
    worth_it: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let Some(pool) = pool(worth_it) else { return items.into_iter().map(work).collect() };
    let cells: Vec<Mutex<(Option<T>, Option<U>)>> =
        items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    for_each_index(pool, 0..cells.len(), &|index| {
        if let Ok(mut cell) = cells[index].lock() {
            cell.1 = cell.0.take().map(&work);
        }
    });
    cells.into_iter().filter_map(|cell| cell.into_inner().ok()?.1).collect()
}

fn for_each_index(pool: &rayon::ThreadPool, indices: std::ops::Range<usize>, work: &(dyn Fn(usize) + Sync)) {
    if indices.len() <= 1 {
        return indices.for_each(work);
    }
    let middle = indices.start + indices.len() / 2;
    join_on(pool, &mut || for_each_index(pool, indices.start..middle, work), &mut || {
        for_each_index(pool, middle..indices.end, work)
    });
}
