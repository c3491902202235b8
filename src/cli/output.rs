//! Standard output and standard error. Output is buffered, yet never more than a moment late.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::{LazyLock, Mutex};
use std::time::Duration;

use super::Status;
use crate::session::Diagnostic;
use crate::sync::lock;
use crate::text;

const BUFFER_BYTES: usize = 64 << 10;
/// The longest that output waits in the buffer.
const FLUSH_INTERVAL: Duration = Duration::from_millis(20);
const FLUSHER_STACK_BYTES: usize = 128 << 10;
/// Errors beyond this many in one file are only counted.
pub(super) const MAX_SHOWN_ERRORS: usize = 100;

static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Standard output. Writing never fails: where the system refuses, the process ends.
pub(super) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut buffer = lock(&BUFFER);
        if buffer.len() + bytes.len() <= BUFFER_BYTES && may_buffer() {
            buffer.extend_from_slice(bytes);
        } else {
            send(&buffer);
            buffer.clear();
            send(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        flush();
        Ok(())
    }
}

/// A terminal gets output at once, so that it stays in order with progress bars.
fn may_buffer() -> bool {
    static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
    !*IS_TERMINAL
}

/// Starts a thread that keeps output prompt, and says whether it could. Only that thread waits on a slow reader.
pub(super) fn start_flusher() -> bool {
    let flusher = || {
        loop {
            flush();
            std::thread::sleep(FLUSH_INTERVAL);
        }
    };
    std::thread::Builder::new().stack_size(FLUSHER_STACK_BYTES).spawn(flusher).is_ok()
}

pub(super) fn flush() {
    let mut buffer = lock(&BUFFER);
    if !buffer.is_empty() {
        send(&buffer);
        buffer.clear();
    }
}

fn send(bytes: &[u8]) {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(Status::Success as i32),
        Err(error) => {
            let _ = writeln!(io::stderr(), "Error: cannot write the output: {}", text::reason(&error));
            std::process::exit(Status::Failure as i32)
        }
    }
}

/// Writes a line to standard output.
pub(super) fn say(line: impl Display) {
    let _ = writeln!(Stdout, "{line}");
}

/// Writes to standard error, after all output so far.
pub(super) fn complain(text: &str) {
    flush();
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Reports an error that has no place in a script.
pub(super) fn fail(message: impl Display) -> Status {
    complain(&format!("Error: {message}\n"));
    Status::NothingRan
}

/// The errors as text.
pub(super) fn rendered(errors: &[Diagnostic], colour: bool) -> String {
    let mut text: String = errors.iter().take(MAX_SHOWN_ERRORS).map(|error| error.render(colour)).collect();
    if errors.len() > MAX_SHOWN_ERRORS {
        text += &format!("… and {} more errors\n", errors.len() - MAX_SHOWN_ERRORS);
    }
    text
}

/// Writes the errors to standard error.
pub(super) fn report(errors: &[Diagnostic]) {
    complain(&rendered(errors, takes_colour(&io::stderr())));
}

/// Whether text written to `stream` may have colours.
pub(super) fn takes_colour(stream: &impl IsTerminal) -> bool {
    let variable = std::env::var_os;
    stream.is_terminal()
        && variable("NO_COLOR").is_none_or(|value| value.is_empty())
        && variable("TERM").is_none_or(|value| value != "dumb")
}
