//! How much memory the system offers, and how much of it the command takes.

#![allow(unsafe_code, reason = "the standard library does not tell the system's limits")]

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::algebra::limits;
use crate::stack;

/// Past the budget, work goes on until it polls the stop flag, but it gets no more than this on top of a quarter more.
const OVERDRAFT_BYTES: u64 = 256 << 20;
/// Where address space is limited, the stack takes one part in this many.
const STACK_SHARE: u64 = 4;

static BUDGET: AtomicU64 = AtomicU64::new(u64::MAX);
static CEILING: AtomicU64 = AtomicU64::new(u64::MAX);

/// For the command's allocator: the bytes in use past which work is asked to stop, and those past which it is halted.
pub fn memory_limits() -> (u64, u64) {
    (BUDGET.load(Relaxed), CEILING.load(Relaxed))
}

/// The stack to ask for.
pub(super) fn stack_bytes() -> usize {
    let share = address_space_limit().and_then(|bytes| usize::try_from(bytes / STACK_SHARE).ok());
    share.map_or(stack::LARGE_BYTES, |share| share.clamp(stack::LEAST_BYTES, stack::LARGE_BYTES))
}

/// Sets the budget that the user has asked for, or else one that suits the system.
pub(super) fn set_budget(asked: Option<u64>, stack_bytes: usize) {
    let default = || {
        // The allocator's reserves take address space too.
        let addressable = address_space_limit().map(|bytes| bytes.saturating_sub(stack_bytes as u64) / 2);
        machine_memory().map(|bytes| bytes / 4 * 3).into_iter().chain(addressable).min()
    };
    let budget = asked.or_else(default).unwrap_or_else(limits::memory_budget);
    limits::set_memory_budget(budget);
    BUDGET.store(budget, Relaxed);
    CEILING.store(budget.saturating_add(budget / 4 + OVERDRAFT_BYTES), Relaxed);
}

/// Lets work that has passed the budget go on to its next poll for as long as the machine can bear it.
/// To halt it would end the process, with the user's definitions.
pub(super) fn raise_ceiling() {
    CEILING.fetch_max(machine_memory().unwrap_or(u64::MAX) / 16 * 15, Relaxed);
}

fn machine_memory() -> Option<u64> {
    physical_memory().into_iter().chain(control_group_limit()).min()
}

#[cfg(unix)]
fn physical_memory() -> Option<u64> {
    // SAFETY: `sysconf` takes any name, and touches no memory of ours.
    let [pages, page_size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    u64::try_from(pages).ok()?.checked_mul(u64::try_from(page_size).ok()?)
}

/// The tighter of `ulimit -v` and `ulimit -d`.
#[cfg(unix)]
fn address_space_limit() -> Option<u64> {
    let limit_of = |resource| {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the pointer is to a live `rlimit`.
        let known = unsafe { libc::getrlimit(resource, &mut limit) } == 0;
        (known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur)
    };
    [libc::RLIMIT_AS, libc::RLIMIT_DATA].into_iter().filter_map(limit_of).min()
}

#[cfg(not(unix))]
fn physical_memory() -> Option<u64> {
    None
}

#[cfg(not(unix))]
fn address_space_limit() -> Option<u64> {
    None
}

/// The tightest limit on this process's control group or those above it, as containers and Slurm set.
fn control_group_limit() -> Option<u64> {
    let groups = std::fs::read_to_string("/proc/self/cgroup").ok()?;
    let limit_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group| std::fs::read_to_string(Path::new(root).join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group).ancestors().filter_map(read).min()
    };
    groups.lines().filter_map(limit_of).min()
}
