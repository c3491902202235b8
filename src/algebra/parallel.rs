//! The thread pool. It starts on first use, so small work never pays for it.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::context::Context;

/// Workers run user functions and deep recursions; untouched stack pages cost nothing.
const WORKER_STACK_BYTES: usize = 256 << 20;

static THREADS: OnceLock<usize> = OnceLock::new();
static POOL: OnceLock<Option<rayon::ThreadPool>> = OnceLock::new();

/// Sets the number of threads. It has effect only before the first parallel operation.
pub fn set_threads(count: usize) {
    THREADS.get_or_init(|| count.max(1));
}

/// The number of threads that large operations use: all cores by default.
pub fn threads() -> usize {
    *THREADS.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
}

/// The pool, if the work is worth sharing and threads can be had.
fn pool(worth_it: bool) -> Option<&'static rayon::ThreadPool> {
    if !worth_it || threads() == 1 {
        return None;
    }
    let build = || rayon::ThreadPoolBuilder::new().num_threads(threads()).stack_size(WORKER_STACK_BYTES).build().ok();
    POOL.get_or_init(build).as_ref()
}

/// Runs both closures, side by side if `worth_it`.
pub(crate) fn join<A: Send, B: Send>(
    worth_it: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    match pool(worth_it) {
        Some(pool) => {
            let context = Context::current();
            pool.join(|| context.enter(first), || context.enter(second))
        }
        None => (first(), second()),
    }
}

/// Maps `items` in order, on all threads if `worth_it`. Items may be disjoint `&mut` chunks.
pub(crate) fn map<T: Send, U: Send>(
    worth_it: bool,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> U + Sync,
) -> Vec<U> {
    let Some(pool) = pool(worth_it) else { return items.into_iter().map(work).collect() };
    let mut slots: Vec<(Option<T>, Option<U>)> = items.into_iter().map(|item| (Some(item), None)).collect();
    let cells: Vec<_> = slots.iter_mut().map(std::sync::Mutex::new).collect();
    for_each_index(pool, cells.len(), &|index| {
        if let Ok(mut cell) = cells[index].lock() {
            cell.1 = cell.0.take().map(&work);
        }
    });
    drop(cells);
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Not generic, so that rayon's machinery is compiled once.
fn for_each_index(pool: &rayon::ThreadPool, count: usize, work: &(dyn Fn(usize) + Sync)) {
    let context = Context::current();
    pool.install(|| (0..count).into_par_iter().for_each(|index| context.enter(|| work(index))));
}
