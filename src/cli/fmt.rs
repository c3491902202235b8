//! `alg fmt`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::output::{Stdout, report, say};
use super::{Outcome, Status, files};
use crate::diagnostic::Sources;
use crate::format::format;
use crate::session::Diagnostic;

pub(super) fn run(paths: &[PathBuf], check_only: bool) -> Outcome {
    let statuses =
        files::scripts(paths)?.into_iter().map(|path| one(&path, check_only).unwrap_or_else(|status| status));
    Ok(statuses.fold(Status::Success, Status::max))
}

fn one(path: &Path, check_only: bool) -> Outcome {
    let mut sources = Sources::default();
    let file = sources.add(files::read(path)?);
    let source = sources.get(file);
    let formatted = format(file, &source.text).map_err(|errors| {
        report(&Diagnostic::all(errors, &sources));
        Status::NothingRan
    })?;
    let changed = formatted != *source.text;
    if check_only && changed {
        say(files::difference((&source.name, &source.text), ("formatted", &formatted)));
        return Ok(Status::Failure);
    }
    if files::is_stdin(path) && !check_only {
        let _ = Stdout.write_all(formatted.as_bytes());
    } else if changed {
        files::write(path, &formatted)?;
    }
    Ok(Status::Success)
}
