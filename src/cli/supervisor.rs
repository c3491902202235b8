//! Runs a command on a large stack, while the main thread keeps the time limit and ends work that will not stop.

use std::io::Write;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::arguments::Limits;
use super::{Status, machine, output};
use crate::algebra::limits::{self, Stop};

/// The checker and compiler recurse on nesting. Untouched stack costs only address space.
const STACK_BYTES: u64 = 1 << 30;
/// Where address space is limited: the least that the VM's guard on its stack assumes.
const MODEST_STACK_BYTES: u64 = 256 << 20;
const MIN_STACK_BYTES: u64 = 8 << 20;
/// How often the clock and the stop flag are looked at.
const TICK: Duration = Duration::from_millis(25);
/// How long stopped work has to report its place, before the process ends without one.
const GRACE: Duration = Duration::from_millis(750);
/// The same where to end the process would lose the user's definitions.
const INTERACTIVE_GRACE: Duration = Duration::from_secs(10);

struct Watch {
    /// When the current task started, unless the command is waiting for its user.
    started: Option<Instant>,
    grace: Duration,
}

static WATCH: Mutex<Watch> = Mutex::new(Watch { started: None, grace: GRACE });

fn watch() -> MutexGuard<'static, Watch> {
    WATCH.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives the next script of a series the whole time limit. A pending Ctrl-C stays.
pub(super) fn restart_clock() {
    watch().started = Some(Instant::now());
    if !interrupted() {
        limits::resume();
    }
}

/// Runs one request of a user who is waited for before and after, and whose process should outlive a stop.
pub(super) fn interactive_task<T>(task: impl FnOnce() -> T) -> T {
    *watch() = Watch { started: Some(Instant::now()), grace: INTERACTIVE_GRACE };
    let result = task();
    wait_for_user();
    result
}

/// Stops the clock, and forgets any request to stop.
pub(super) fn wait_for_user() {
    *watch() = Watch { started: None, grace: GRACE };
    limits::resume();
}

pub(super) fn interrupted() -> bool {
    limits::stopped() == Some(Stop::Interrupt)
}

/// Runs `command` under the limits.
pub(super) fn supervise(settings: Limits, command: impl FnOnce() -> Status + Send + 'static) -> Status {
    let stack_bytes = machine::address_space_limit().map_or(STACK_BYTES, |_| MODEST_STACK_BYTES);
    if let Some(bytes) = settings.max_memory.or_else(|| machine::default_memory_budget(stack_bytes)) {
        limits::set_memory_budget(bytes);
    }
    machine::catch_interrupts();
    machine::survive_file_size_limit();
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
        let watch = watch();
        let overdue = watch.started.zip(settings.timeout).is_some_and(|(started, limit)| started.elapsed() >= limit);
        if overdue && limits::stopped().is_none() {
            limits::stop(Stop::Timeout);
        }
        let Err(error) = limits::poll() else {
            stopped_since = None;
            continue;
        };
        // A stop belongs to one task, even if the next was stopped too before this thread looked.
        let since = stopped_since.filter(|&since| Some(since) > watch.started).unwrap_or_else(Instant::now);
        stopped_since = Some(since);
        if since.elapsed() >= watch.grace {
            // By now the flusher has written all the output that a reader will take.
            let _ = writeln!(std::io::stderr(), "Error: {error}");
            return if interrupted() { Status::Interrupted } else { Status::Failure };
        }
    }
}

/// Tries ever smaller stacks, and says whether one was granted.
fn spawn_on_large_stack(largest: u64, work: impl FnOnce() + Send + 'static) -> bool {
    // A failed attempt drops its closure, so the work waits in a shared slot.
    let slot = std::sync::Arc::new(Mutex::new(Some(work)));
    std::iter::successors(Some(largest), |bytes| Some(bytes / 4)).take_while(|&bytes| bytes >= MIN_STACK_BYTES).any(
        |bytes| {
            let slot = slot.clone();
            let run = move || slot.lock().ok().and_then(|mut slot| slot.take()).map(|work| work());
            std::thread::Builder::new().stack_size(bytes as usize).spawn(run).is_ok()
        },
    )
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
