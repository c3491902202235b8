//! The process-wide stop flag and memory budget that long operations consult.

use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};

use super::{Error, ErrorKind, Result};

/// The budget until [`set_memory_budget`] is called.
const DEFAULT_MEMORY_BUDGET: u64 = 16 << 30;

static STOP: AtomicU8 = AtomicU8::new(0);
static MEMORY_BUDGET: AtomicU64 = AtomicU64::new(DEFAULT_MEMORY_BUDGET);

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

/// Makes every running operation fail with [`ErrorKind::Stopped`] until [`resume`]. Safe in a signal handler.
pub fn stop(reason: Stop) {
    STOP.store(reason as u8, Relaxed);
}

/// Lets operations run again.
pub fn resume() {
    STOP.store(0, Relaxed);
}

/// The pending request to stop, if any.
#[inline]
pub fn stopped() -> Option<Stop> {
    match STOP.load(Relaxed) {
        0 => None,
        1 => Some(Stop::Interrupt),
        2 => Some(Stop::Timeout),
        _ => Some(Stop::Memory),
    }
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
    MEMORY_BUDGET.load(Relaxed)
}

/// Fails if about `bytes` cannot fit. A float, so that an estimate never overflows.
#[inline]
pub fn reserve(bytes: f64) -> Result<()> {
    if bytes <= memory_budget() as f64 { Ok(()) } else { Err(size_error(bytes)) }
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
