//! What a thread of the pool does while it has no work.
//!
//! A product of a few milliseconds has several parallel phases, and waking a sleeping core can take as long as one
//! of them, above all in a virtual machine. So a thread that runs out of work stays awake for a moment.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::balance::BALANCE;

/// How long a thread without work stays awake.
const LINGER: Duration = Duration::from_millis(4);
/// For this long, the owner of a job keeps its core. On a busy machine, to yield it would cost a whole time slice.
const HOLD: Duration = Duration::from_millis(1);
/// The pauses between two searches for work, unless some is offered. They leave a shared core to its other thread.
const PAUSES: usize = 64;

/// Grows whenever a job is offered.
static OFFERS: AtomicU64 = AtomicU64::new(0);

/// Tells waiting threads that there is a job to take.
pub(super) fn announce() {
    OFFERS.fetch_add(1, Relaxed);
}

/// Takes on other work until a job is done, or until nothing has happened for a while.
pub(super) fn await_job(is_done: &AtomicBool) {
    linger(HOLD, || is_done.load(Relaxed));
}

/// Takes on work until there has been none for a while. It must not be called inside a job.
pub(super) fn await_work() {
    loop {
        linger(Duration::ZERO, || BALANCE.rest().is_some());
        // The first thread never rests, since callers from outside the pool need one to run their work.
        let Some(rest) = BALANCE.rest().filter(|_| rayon::current_thread_index() != Some(0)) else { return };
        std::thread::sleep(rest);
        BALANCE.settle();
    }
}

fn linger(hold: Duration, is_over: impl Fn() -> bool) {
    let mut idle_since = None;
    while !is_over() {
        let seen = OFFERS.load(Relaxed);
        let has_news = || is_over() || OFFERS.load(Relaxed) != seen;
        let pause = |_| {
            std::hint::spin_loop();
            has_news()
        };
        if rayon::yield_now() == Some(rayon::Yield::Executed) || (0..PAUSES).any(pause) {
            idle_since = None;
            continue;
        }
        let now = Instant::now();
        match now - *idle_since.get_or_insert(now) {
            idle if idle >= LINGER => return,
            idle if idle >= hold => {
                std::thread::yield_now();
                BALANCE.record_yield(now.elapsed());
            }
            _ => {}
        }
    }
}
