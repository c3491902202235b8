//! What the operating system tells and offers: memory and Ctrl-C.

#![allow(unsafe_code, reason = "calls of the operating system")]

use std::path::Path;

use crate::algebra::limits::{self, Stop};

/// Makes Ctrl-C set the stop flag.
pub(super) fn catch_interrupts() {
    extern "C" fn on_interrupt(_signal: libc::c_int) {
        // Some systems forget a handler once it has run.
        catch_interrupts();
        limits::stop(Stop::Interrupt);
    }
    // SAFETY: the handler only calls `signal` and stores to an atomic, both of which are safe in a signal handler.
    unsafe { libc::signal(libc::SIGINT, on_interrupt as extern "C" fn(libc::c_int) as libc::sighandler_t) };
}

/// Makes a write past `ulimit -f` an error, like one to a full disk.
pub(super) fn survive_file_size_limit() {
    #[cfg(unix)]
    // SAFETY: ignoring a signal installs no code.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

/// The memory that a script may use by default, if the system tells.
pub(super) fn default_memory_budget(stack_bytes: u64) -> Option<u64> {
    let memory = [physical_memory(), control_group_limit()].into_iter().flatten().map(|bytes| bytes / 4 * 3);
    // Stacks and the allocator's reserves take address space too.
    memory.chain(address_space_limit().map(|bytes| bytes.saturating_sub(stack_bytes).max(bytes / 8) / 2)).min()
}

#[cfg(unix)]
fn physical_memory() -> Option<u64> {
    // SAFETY: `sysconf` takes any name, and touches no memory of ours.
    let [pages, page_size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    u64::try_from(pages).ok()?.checked_mul(u64::try_from(page_size).ok()?)
}

/// The tighter of `ulimit -v` and `ulimit -d`.
#[cfg(unix)]
pub(super) fn address_space_limit() -> Option<u64> {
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
pub(super) fn address_space_limit() -> Option<u64> {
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
