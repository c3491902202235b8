//! The `alg` command.

mod arguments;
mod disk;
mod files;
mod fmt;
mod help;
#[cfg(feature = "kernel")]
mod kernel;
mod lsp;
mod memory;
mod notebook;
mod output;
mod repl;
mod run;
mod signals;
mod supervisor;
mod system;
mod test;

use std::process::ExitCode;

use clap::CommandFactory;

use crate::algebra::parallel;
use arguments::{Arguments, Command};
#[doc(hidden)]
pub use memory::memory_limits;
use output::{Stdout, fail};

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    /// A run-time error, or a failed test or check.
    Failure = 1,
    /// Bad usage, an unreadable file, or an error of syntax or types.
    NothingRan = 2,
    /// A bug in alg.
    InternalError = 70,
    Interrupted = 130,
}

/// The status of a command that ran to its end, or of one that gave up after saying why.
type Outcome = Result<Status, Status>;

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let arguments = Arguments::read(std::env::args_os().collect());
    if let Some(threads) = arguments.limits.threads {
        parallel::set_threads(threads.into());
    }
    let status = supervisor::supervise(arguments.limits, move || {
        parallel::enlist();
        let status = dispatch(&arguments).unwrap_or_else(|status| status);
        output::flush();
        status
    });
    if status == Status::Interrupted {
        signals::die_of_interrupt();
    }
    ExitCode::from(status as u8)
}

fn dispatch(arguments: &Arguments) -> Outcome {
    match (&arguments.command, &arguments.evaluate) {
        (None, Some(code)) => run::evaluate(code, &arguments.script),
        (None, None) if arguments.script.is_empty() => repl::start(),
        (None, None) => run::script(&arguments.script),
        (Some(_), Some(_)) => Err(fail("`-e` takes no command; put `--` before the code's own arguments")),
        (Some(Command::Run { script }), _) => run::script(script),
        (Some(Command::Check { files }), _) => run::check(files),
        (Some(Command::Disasm { file }), _) => run::disassemble(file),
        (Some(Command::Test { bless, paths }), _) => test::run(paths, *bless),
        (Some(Command::Fmt { check, files }), _) => fmt::run(files, *check),
        (Some(Command::Doc { reference: Some(folder), .. }), _) => help::write_reference(folder),
        (Some(Command::Doc { name, source, .. }), _) => help::show(name.as_deref(), *source),
        (Some(Command::Lsp { .. }), _) => lsp::serve(),
        #[cfg(feature = "kernel")]
        (Some(Command::Kernel(kernel)), _) => kernel::run(kernel, arguments.limits),
        (Some(Command::Completions { shell }), _) => {
            clap_complete::generate(*shell, &mut Arguments::command(), "alg", &mut Stdout);
            Ok(Status::Success)
        }
    }
}
