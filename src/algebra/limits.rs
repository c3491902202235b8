//! The stop flags and memory budgets that long operations consult: the process's, and those of single pieces of work.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::context::Context;
use super::{Error, ErrorKind, Result};

/// A block of this size is a mapping of its own, whose pages the system clears only as they are used. The kernels and the
/// command's allocator must agree on it.
#[doc(hidden)]
pub const MAPPED_BYTES: usize = 32 << 20;

/// The budget until [`set_memory_budget`] is called. What it admits must have a size that fits a `usize`.
const DEFAULT_MEMORY_BUDGET: u64 = if usize::BITS < 64 { 512 << 20 } else { 16 << 30 };

static STOP: Flag = Flag(AtomicU8::new(0));
static MEMORY_BUDGET: AtomicU64 = AtomicU64::new(DEFAULT_MEMORY_BUDGET);
/// How many flags are raised. While none is, a poll need not ask whose work it is in.
pub(crate) static RAISED: AtomicUsize = AtomicUsize::new(0);

/// Why work must stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The user pressed Ctrl-C.
    Interrupt = 1,
    /// The time limit has passed.
    Timeout,
    /// Memory in use has passed the budget.
    Memory,
}

#[derive(Debug, Default)]
struct Flag(AtomicU8);

impl Flag {
    fn set(&self, reason: Option<Stop>) {
        match (self.0.swap(reason.map_or(0, |reason| reason as u8), Relaxed), reason) {
            (0, Some(_)) => _ = RAISED.fetch_add(1, Relaxed),
            (1.., None) => _ = RAISED.fetch_sub(1, Relaxed),
            _ => {}
        }
    }

    fn get(&self) -> Option<Stop> {
        match self.0.load(Relaxed) {
            0 => None,
            1 => Some(Stop::Interrupt),
            2 => Some(Stop::Timeout),
            _ => Some(Stop::Memory),
        }
    }
}

impl Drop for Flag {
    fn drop(&mut self) {
        self.set(None);
    }
}

/// A stop flag and a memory budget for one piece of work, on whichever threads it runs. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    flag: Arc<Flag>,
    budget: Option<u64>,
}

impl Limits {
    /// These limits, with this budget in place of the process's.
    #[must_use]
    pub fn with_memory_budget(self, bytes: u64) -> Self {
        Self { budget: Some(bytes), ..self }
    }

    /// Runs `work` under these limits. The process's [`stop`] reaches it too.
    pub fn apply<T>(&self, work: impl FnOnce() -> T) -> T {
        let mut context = Context::with(self.flag.clone());
        context.budget = self.budget;
        context.enter(work)
    }

    /// Makes the work under these limits fail with [`ErrorKind::Stopped`] until [`Limits::resume`].
    pub fn stop(&self, reason: Stop) {
        self.flag.set(Some(reason));
    }

    /// Lets that work run again.
    pub fn resume(&self) {
        self.flag.set(None);
    }

    /// The pending request to stop that work, if any.
    pub fn stopped(&self) -> Option<Stop> {
        self.flag.get()
    }
}

/// Makes every running operation fail with [`ErrorKind::Stopped`] until [`resume`]. Safe in a signal handler.
pub fn stop(reason: Stop) {
    STOP.set(Some(reason));
}

/// Lets operations run again.
pub fn resume() {
    STOP.set(None);
}

/// The pending request to stop the process or the calling work, if any.
#[inline]
pub fn stopped() -> Option<Stop> {
    #[cold]
    fn find() -> Option<Stop> {
        STOP.get().or_else(|| Context::read(|flag: Option<&Arc<Flag>>| flag?.get()))
    }
    if RAISED.load(Relaxed) == 0 { None } else { find() }
}

/// Fails if a stop is pending. One load, so any loop that can run long calls it.
#[inline]
pub fn poll() -> Result<()> {
    match stopped() {
        None => Ok(()),
        Some(reason) => Err(stop_error(reason)),
    }
}

#[cold]
fn stop_error(reason: Stop) -> Error {
    let message = match reason {
        Stop::Interrupt => "interrupted".into(),
        Stop::Timeout => "the time limit has passed (--timeout)".into(),
        Stop::Memory => format!("the memory limit of {} is used up (--max-memory)", size_text(memory_budget() as f64)),
    };
    Error::new(ErrorKind::Stopped, message)
}

/// Sets the size in bytes above which a result is refused before it is computed.
pub fn set_memory_budget(bytes: u64) {
    MEMORY_BUDGET.store(bytes, Relaxed);
}

/// The size in bytes above which a result is refused.
#[inline]
pub fn memory_budget() -> u64 {
    Context::budget().unwrap_or_else(|| MEMORY_BUDGET.load(Relaxed))
}

/// Fails if about `bytes` cannot fit. A float, so that an estimate never overflows.
#[inline]
pub fn reserve(bytes: f64) -> Result<()> {
    if bytes <= memory_budget() as f64 { Ok(()) } else { Err(size_error(bytes)) }
}

/// A count or an index as a `usize`. Where that has 32 bits, a larger one stays beyond any list, and does not wrap.
#[inline]
pub(crate) fn saturated(count: impl TryInto<isize>) -> usize {
    count.try_into().unwrap_or(isize::MAX) as usize
}

#[cold]
fn size_error(bytes: f64) -> Error {
    let (needed, limit) = (size_text(bytes), size_text(memory_budget() as f64));
    Error::too_large(format!("the result is too large: it needs {needed} of memory, and the limit is {limit}"))
}

fn size_text(bytes: f64) -> String {
    const UNITS: [&str; 7] = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    let step = (bytes.max(1.0).log2() / 10.0) as usize;
    match UNITS.get(step) {
        Some(unit) => format!("{:.1} {unit}", bytes / 1024f64.powi(step as i32)).replace(".0 ", " "),
        None => "more than 1000 EiB".into(),
    }
}

/// The images of the items, with a look at the stop flag before each.
#[inline]
pub(crate) fn try_map<T, U>(items: &[T], mut convert: impl FnMut(&T) -> Result<U>) -> Result<Vec<U>> {
    let mut mapped = Vec::with_capacity(items.len());
    for item in items {
        poll()?;
        mapped.push(convert(item)?);
    }
    Ok(mapped)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::parallel;

    #[test]
    fn limits_follow_their_work_to_other_threads_and_reach_no_other() {
        let (stopped, small) = (Limits::default(), Limits::default().with_memory_budget(100));
        stopped.stop(Stop::Timeout);
        let everywhere =
            |limits: &Limits| limits.apply(|| parallel::map(true, 0..64, |_| (poll().is_ok(), reserve(101.0).is_ok())));
        assert_eq!(everywhere(&stopped), [(false, true); 64]);
        assert_eq!(everywhere(&small), [(true, false); 64]);
        assert_eq!((poll(), reserve(101.0)), (Ok(()), Ok(())));
        stopped.resume();
        assert_eq!(everywhere(&stopped), [(true, true); 64]);
    }
}
