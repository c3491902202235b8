//! Keeps the workers off the core of the thread that gives them work.
//!
//! Linux may start or wake a thread on its waker's core, and move it only after tens of milliseconds. By then most
//! operations are over, having run on one core. Nothing is tied to a core: workers only lose one of their choices.

#![allow(unsafe_code, reason = "calls of the operating system")]

use std::thread::JoinHandle;

#[cfg(target_os = "linux")]
mod linux {
    use std::cell::{Cell, RefCell};
    use std::os::unix::thread::JoinHandleExt;

    thread_local! {
        /// The workers that this thread has started. Their handles keep their identities valid.
        pub static WORKERS: RefCell<Vec<super::JoinHandle<()>>> = const { RefCell::new(Vec::new()) };
        static AVOIDED: Cell<Option<usize>> = const { Cell::new(None) };
    }

    pub fn avoid_this_core(workers: &[super::JoinHandle<()>]) {
        const BYTES: usize = size_of::<libc::cpu_set_t>();
        // SAFETY: zeros are a valid set, the core is within it, and the threads are neither joined nor detached.
        unsafe {
            let Ok(core) = usize::try_from(libc::sched_getcpu()) else { return };
            if AVOIDED.replace(Some(core)) == Some(core) || core >= 8 * BYTES {
                return;
            }
            let mut cores = std::mem::zeroed();
            if libc::sched_getaffinity(0, BYTES, &mut cores) != 0 || libc::CPU_COUNT(&cores) as usize <= workers.len() {
                return;
            }
            libc::CPU_CLR(core, &mut cores);
            for worker in workers {
                libc::pthread_setaffinity_np(worker.as_pthread_t() as _, BYTES, &cores);
            }
        }
    }
}

/// Notes a worker that this thread has started.
pub(super) fn adopt(worker: JoinHandle<()>) {
    #[cfg(target_os = "linux")]
    linux::WORKERS.with_borrow_mut(|workers| workers.push(worker));
    #[cfg(not(target_os = "linux"))]
    drop(worker);
}

/// Moves this thread's workers away, unless it is where it was at the last call, or they need every core.
pub(super) fn spread() {
    #[cfg(target_os = "linux")]
    linux::WORKERS.with_borrow(|workers| {
        if !workers.is_empty() {
            linux::avoid_this_core(workers);
        }
    });
}
