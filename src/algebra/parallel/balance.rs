//! Whether sharing work pays at present.
//!
//! On a busy machine a thread may lose its core while it holds a job, and the job's owner then waits for longer than
//! the job would have taken. Even an idle thread that queues for a core takes from the process's share. So the time that
//! threads save each other is set against the time that they lose so, and idle workers sleep off any debt. Jobs are
//! still offered meanwhile, and their owners run them.

#![allow(unsafe_code, reason = "calls of the operating system")]

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Savings count up to this much, so that an odd delay stops nothing, and a lasting one soon does.
const MAX_CREDIT: Duration = Duration::from_millis(2);
/// A thread that is away for this long has given way to a program that needs the core.
const TIME_SLICE: Duration = Duration::from_micros(500);
/// A rest is this many times the debt, which bounds the loss to a few percent,
const REST_FACTOR: u32 = 30;
/// but ends soon enough to notice a machine that has become quiet.
const MAX_REST: Duration = Duration::from_millis(150);

pub(super) static BALANCE: Balance = Balance::new();

/// In nanoseconds.
pub(super) struct Balance(AtomicI64);

/// How a job ran.
#[derive(Clone, Copy, Default)]
pub(super) struct Timing {
    running: Duration,
    off_core: Duration,
}

impl Timing {
    pub(super) fn of(job: impl FnOnce()) -> Self {
        let (start, used_before) = (Instant::now(), thread_time());
        job();
        let (used, whole) = (thread_time().zip(used_before), start.elapsed());
        let running = used.map_or(whole, |(after, before)| after.saturating_sub(before).min(whole));
        Self { running, off_core: whole - running }
    }
}

impl Balance {
    const fn new() -> Self {
        Self(AtomicI64::new(MAX_CREDIT.as_nanos() as i64))
    }

    /// Counts a job that another thread ran, and for which its owner waited this long.
    pub(super) fn record(&self, job: Timing, waited: Duration) {
        // Half, since the owner might have had the data in its cache.
        self.add(job.running.as_nanos() as i64 / 2 - job.off_core.min(waited).as_nanos() as i64);
    }

    /// Counts an idle thread's offer of its core to other programs, which took this long.
    pub(super) fn record_yield(&self, away: Duration) {
        if away >= TIME_SLICE {
            self.add(-(away.as_nanos() as i64));
        }
    }

    fn add(&self, gain: i64) {
        self.0.update(Relaxed, Relaxed, |balance| balance.saturating_add(gain).min(MAX_CREDIT.as_nanos() as i64));
    }

    /// How long idle workers should sleep, if there is a debt.
    pub(super) fn rest(&self) -> Option<Duration> {
        let balance = self.0.load(Relaxed);
        (balance < 0).then(|| (Duration::from_nanos(balance.unsigned_abs()) * REST_FACTOR).min(MAX_REST))
    }

    /// Ends the debt, after a rest.
    pub(super) fn settle(&self) {
        self.0.fetch_max(0, Relaxed);
    }
}

/// The processor time of this thread, where the system tells it.
fn thread_time() -> Option<Duration> {
    #[cfg(any(target_os = "linux", target_os = "macos"))]
    // SAFETY: zeros are a valid time, and the call writes only that.
    unsafe {
        let mut time: libc::timespec = std::mem::zeroed();
        let is_known = libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) == 0;
        is_known.then(|| Duration::new(time.tv_sec as u64, time.tv_nsec as u32))
    }
    #[cfg(not(any(target_os = "linux", target_os = "macos")))]
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_lack_of_a_core_makes_workers_rest() {
        let (balance, ms) = (Balance::new(), Duration::from_millis);
        let job = |running, off_core| Timing { running: ms(running), off_core: ms(off_core) };
        // An uneven split, a delay that held nobody up, and brief interruptions.
        balance.record(job(900, 0), ms(900));
        balance.record(job(0, 50), ms(0));
        (0..100).for_each(|_| balance.record_yield(TIME_SLICE / 2));
        assert_eq!(balance.rest(), None);
        balance.record(job(2, 4), ms(5));
        assert_eq!(balance.rest(), Some(REST_FACTOR * ms(1)));
        balance.record_yield(ms(900));
        assert_eq!(balance.rest(), Some(MAX_REST));
        balance.settle();
        assert_eq!(balance.rest(), None);
    }
}
