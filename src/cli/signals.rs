//! Ctrl-C, and the signal for a file that grows too large.

#![allow(unsafe_code, reason = "the standard library has no signals")]

use crate::algebra::limits::{self, Stop};

extern "C" fn on_interrupt(_signal: libc::c_int) {
    // Some systems forget a handler once it has run.
    handle_interrupts(stop_handler());
    limits::stop(Stop::Interrupt);
}

fn stop_handler() -> libc::sighandler_t {
    on_interrupt as extern "C" fn(libc::c_int) as libc::sighandler_t
}

/// Gives the handler that this one replaces.
fn handle_interrupts(handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: the only code that is ever installed calls `signal` and changes atomics, which a handler may do.
    unsafe { libc::signal(libc::SIGINT, handler) }
}

/// Makes Ctrl-C set the stop flag, unless the parent has chosen to ignore it, as a shell does for a background job.
pub(super) fn catch_interrupts() {
    if handle_interrupts(libc::SIG_IGN) != libc::SIG_IGN {
        handle_interrupts(stop_handler());
    }
}

/// Ends the process by Ctrl-C's own signal. After a mere exit, a shell would go on with its loop or script.
pub(super) fn die_of_interrupt() {
    #[cfg(unix)]
    {
        handle_interrupts(libc::SIG_DFL);
        // SAFETY: `raise` touches no memory.
        unsafe { libc::raise(libc::SIGINT) };
    }
}

/// Makes a write past `ulimit -f` an error, like one to a full disk.
pub(super) fn survive_file_size_limit() {
    #[cfg(unix)]
    // SAFETY: ignoring a signal installs no code.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}
