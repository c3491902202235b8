//! The commands that load a script once: `run`, `-e`, `check` and `disasm`.

use std::ffi::OsString;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use clap::CommandFactory;

use super::arguments::Arguments;
use super::output::{Stdout, complain, report, say};
use super::{Outcome, Status, files, help, supervisor};
use crate::diagnostic::Source;
use crate::session::{Mode, Session, Settings, Shown, Unit};
use crate::text;

/// A session that prints to standard output.
pub(super) fn session(args: &[OsString]) -> Session {
    let decoded = |arg: &OsString| match arg.to_str() {
        Some(arg) => arg.into(),
        None => text::decode(arg.as_encoded_bytes()).unwrap_or_else(|_| arg.to_string_lossy().into()),
    };
    Session::new(Settings { args: args.iter().map(decoded).collect(), output: Box::new(Stdout) })
}

/// Checks and compiles, or reports the errors.
fn load(session: &mut Session, source: Source, mode: Mode) -> Result<Unit, Status> {
    session.load(source, mode).map_err(|errors| {
        report(&errors, session.sources());
        Status::NothingRan
    })
}

/// Loads and runs, or reports the errors.
pub(super) fn execute(session: &mut Session, source: Source, mode: Mode) -> Result<Option<Shown>, Status> {
    let unit = load(session, source, mode)?;
    session.run(&unit).map_err(|error| {
        report(&[error], session.sources());
        Status::Failure
    })
}

/// Runs the file that is the first of `words`, with the others as its arguments.
pub(super) fn script(words: &[OsString]) -> Outcome {
    let path = Path::new(&words[0]);
    let source = files::read(path).inspect_err(|_| suggest_command(path))?;
    // The process is about to end, which frees a large heap faster than dropping it.
    execute(&mut ManuallyDrop::new(session(&words[1..])), source, Mode::Script).map(|_| Status::Success)
}

fn suggest_command(path: &Path) {
    let command = Arguments::command();
    let word = path.to_string_lossy();
    if let Some(near) = help::near_misses(&word, command.get_subcommands().map(clap::Command::get_name)).first() {
        complain(&format!("Did you mean `alg {near}`?\n"));
    } else if word.contains(['(', '^', '+', '*']) {
        complain("To run code, write `alg -e CODE`.\n");
    }
}

pub(super) fn evaluate(code: &str, args: &[OsString]) -> Outcome {
    let source = Source { name: "<code>".into(), path: None, text: text::normalize(code).into() };
    if let Some(shown) = execute(&mut ManuallyDrop::new(session(args)), source, Mode::Evaluate)? {
        say(shown.text);
    }
    Ok(Status::Success)
}

pub(super) fn check(paths: &[PathBuf]) -> Outcome {
    let mut worst = Status::Success;
    for path in files::scripts(paths)?.iter().take_while(|_| !supervisor::interrupted()) {
        supervisor::restart_clock();
        if let Err(status) = files::read(path).and_then(|source| load(&mut session(&[]), source, Mode::Script)) {
            worst = worst.max(status);
        }
    }
    Ok(worst)
}

pub(super) fn disassemble(path: &Path) -> Outcome {
    let mut session = session(&[]);
    let unit = load(&mut session, files::read(path)?, Mode::Script)?;
    say(session.disassemble(&unit).trim_end());
    Ok(Status::Success)
}
