//! Runs a command on a large stack, while the main thread keeps the time limit and ends work that will not stop.

use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::arguments::Limits;
use super::{Status, memory, output, signals};
use crate::algebra::limits::{self, Stop};
use crate::stack;
use crate::sync::lock;

/// How often the clock and the stop flag are looked at.
const TICK: Duration = Duration::from_millis(25);
/// How long stopped work has to report its place, before the process ends without one.
const GRACE: Duration = Duration::from_millis(750);
/// The same where to end the process would lose the user's definitions.
const INTERACTIVE_GRACE: Duration = Duration::from_secs(10);

#[derive(Clone, Copy)]
enum Phase {
    Working {
        started: Instant,
        grace: Duration,
    },
    /// For a program to send input. Ctrl-C ends the process.
    Waiting,
    /// For a notebook to send a cell. An interrupt has nothing to stop.
    #[cfg(feature = "kernel")]
    BetweenCells,
    /// For a person to type. Ctrl-C only shows the prompt anew.
    AtPrompt {
        prompt: &'static str,
        interrupted: bool,
    },
}

static PHASE: Mutex<Phase> = Mutex::new(Phase::Waiting);

/// Gives the next script of a series the whole time limit. A pending Ctrl-C stays.
pub(super) fn restart_clock() {
    enter(Phase::Working { started: Instant::now(), grace: GRACE });
}

/// The same for a request of a user whose process should outlive a stop.
pub(super) fn begin_interactive_task() {
    enter(Phase::Working { started: Instant::now(), grace: INTERACTIVE_GRACE });
}

/// The same for a notebook's cell, which may take any time to stop: its user can restart the kernel.
#[cfg(feature = "kernel")]
pub(super) fn begin_cell() {
    let mut phase = lock(&PHASE);
    *phase = Phase::Working { started: Instant::now(), grace: Duration::MAX };
    limits::resume();
}

/// Stops the clock, and lets the process outlive any interrupt.
#[cfg(feature = "kernel")]
pub(super) fn wait_for_cell() {
    *lock(&PHASE) = Phase::BetweenCells;
}

/// Stops the clock.
pub(super) fn wait_for_input() {
    enter(Phase::Waiting);
}

fn enter(next: Phase) {
    *lock(&PHASE) = next;
    if !interrupted() {
        limits::resume();
    }
}

/// Stops the clock, and forgets any request to stop.
pub(super) fn wait_at_prompt(prompt: &'static str) {
    let mut phase = lock(&PHASE);
    *phase = Phase::AtPrompt { prompt, interrupted: false };
    limits::resume();
}

/// Whether Ctrl-C was pressed at the prompt since the last call.
pub(super) fn take_interrupt_at_prompt() -> bool {
    let mut phase = lock(&PHASE);
    let is_pending = interrupted();
    limits::resume();
    let Phase::AtPrompt { interrupted, .. } = &mut *phase else { return is_pending };
    std::mem::take(interrupted) || is_pending
}

pub(super) fn interrupted() -> bool {
    limits::stopped() == Some(Stop::Interrupt)
}

/// Runs `command` under the limits.
pub(super) fn supervise(settings: Limits, command: impl FnOnce() -> Status + Send + 'static) -> Status {
    let stack_bytes = memory::stack_bytes();
    memory::set_budget(settings.max_memory, stack_bytes);
    signals::catch_interrupts();
    signals::survive_file_size_limit();
    std::panic::set_hook(Box::new(report_panic));
    restart_clock();

    let (sender, receiver) = mpsc::sync_channel(1);
    if !spawn_on_large_stack(stack_bytes, move || _ = sender.send(command())) {
        return output::fail("cannot start a thread: the system's limits are too low");
    }
    let (mut stopped_since, mut has_flusher) = (None, false);
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(_) if interrupted() => return Status::Interrupted,
            Ok(status) => return status,
            Err(RecvTimeoutError::Disconnected) => return Status::InternalError,
            Err(RecvTimeoutError::Timeout) => {}
        }
        // Not before the first tick, so that a short run does not pay for the thread.
        has_flusher = has_flusher || output::start_flusher();
        let mut phase = lock(&PHASE);
        let (started, grace) = match *phase {
            Phase::Working { started, grace } => (Some(started), grace),
            Phase::Waiting => (None, GRACE),
            #[cfg(feature = "kernel")]
            Phase::BetweenCells => continue,
            Phase::AtPrompt { prompt, .. } => {
                if interrupted() {
                    *phase = Phase::AtPrompt { prompt, interrupted: true };
                    limits::resume();
                    let _ = write!(output::Stdout, "\n{prompt}");
                }
                continue;
            }
        };
        let overdue = started.zip(settings.timeout).is_some_and(|(started, limit)| started.elapsed() >= limit);
        if overdue && limits::stopped().is_none() {
            limits::stop(Stop::Timeout);
        }
        let Err(error) = limits::poll() else {
            stopped_since = None;
            continue;
        };
        // A stop belongs to one task, even if the next was stopped too before this thread looked.
        let since = stopped_since.filter(|&since| Some(since) > started).unwrap_or_else(Instant::now);
        stopped_since = Some(since);
        if since.elapsed() >= grace {
            // By now the flusher has written all the output that a reader will take.
            let _ = writeln!(std::io::stderr(), "Error: {error}");
            return if interrupted() { Status::Interrupted } else { Status::Failure };
        }
    }
}

/// Tries ever smaller stacks, and says whether one was granted.
fn spawn_on_large_stack(largest: usize, work: impl FnOnce() + Send + 'static) -> bool {
    // A failed attempt drops its closure, so the work waits in a shared slot.
    let slot = Arc::new(Mutex::new(Some(work)));
    stack::sizes(largest).any(|bytes| {
        let slot = slot.clone();
        let run = move || {
            stack::declare(bytes);
            slot.lock().ok().and_then(|mut slot| slot.take()).map(|work| work())
        };
        std::thread::Builder::new().stack_size(bytes).spawn(run).is_ok()
    })
}

fn report_panic(panic: &std::panic::PanicHookInfo) {
    let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
    let cause = panic.payload_as_str().unwrap_or("no message");
    output::complain(&format!(
        "Error: internal error{place}: {cause}\nThis is a bug in alg {}. Please report it, with the script.\n",
        env!("CARGO_PKG_VERSION")
    ));
    let trace = std::backtrace::Backtrace::capture();
    if trace.status() == std::backtrace::BacktraceStatus::Captured {
        output::complain(&trace.to_string());
    }
    std::process::exit(Status::InternalError as i32);
}
