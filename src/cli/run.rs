//! The commands that load a script once: `run`, `-e`, `check` and `disasm`.

use std::ffi::OsString;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::CommandFactory;

use super::arguments::Arguments;
use super::output::{complain, report, say};
use super::system::System;
use super::{Outcome, Status, files, help, supervisor};
use crate::session::{Diagnostic, Mode, Script, Session, Shown, Source};
use crate::text;

/// A session that prints to standard output.
pub(super) fn session(args: &[OsString]) -> Session {
    let decoded = |arg: &OsString| match arg.to_str() {
        Some(arg) => arg.into(),
        None => text::decode(arg.as_encoded_bytes()).unwrap_or_else(|_| arg.to_string_lossy().into()),
    };
    Session::new(Arc::new(System::new(args.iter().map(decoded).collect())))
}

/// Checks, or reports the errors.
pub(super) fn load(session: &mut Session, source: Source, mode: Mode) -> Result<Script<'_>, Status> {
    let script = session.load(source, mode).map_err(|errors| {
        report(&errors);
        Status::NothingRan
    })?;
    report(&script.warnings());
    Ok(script)
}

/// Loads and runs, or reports the errors.
pub(super) fn execute(session: &mut Session, source: Source, mode: Mode) -> Result<Option<Shown>, Status> {
    load(session, source, mode)?.run().map_err(failed)
}

fn failed(error: Diagnostic) -> Status {
    report(&[error]);
    Status::Failure
}

/// Runs the file that is the first of `words`, with the others as its arguments.
pub(super) fn script(words: &[OsString]) -> Outcome {
    let path = Path::new(&words[0]);
    let source = Source(files::read(path).inspect_err(|_| suggest_command(path))?);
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
    if let Some(shown) = execute(&mut ManuallyDrop::new(session(args)), code.into(), Mode::Text)? {
        say(shown.text);
    }
    Ok(Status::Success)
}

pub(super) fn check(paths: &[PathBuf]) -> Outcome {
    let mut worst = Status::Success;
    for path in files::scripts(paths)?.iter().take_while(|_| !supervisor::interrupted()) {
        supervisor::restart_clock();
        if let Err(status) =
            files::read(path).and_then(|source| load(&mut session(&[]), Source(source), Mode::Script).map(drop))
        {
            worst = worst.max(status);
        }
    }
    Ok(worst)
}

pub(super) fn disassemble(path: &Path) -> Outcome {
    say(load(&mut session(&[]), Source(files::read(path)?), Mode::Script)?.disassemble().map_err(failed)?.trim_end());
    Ok(Status::Success)
}
