//! `alg test`: runs scripts, their `test` blocks, notebooks and the examples of Markdown files, and checks their output.

mod golden;
mod marks;
mod notebook;

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;

use super::notebook::file::{Notebook, is_notebook};
use super::output::{rendered, say};
use super::system::System;
use super::{Outcome, Status, files, supervisor};
use crate::diagnostic::Source;
use crate::session::{self, Mode, Session, manual};
use golden::Golden;
use marks::Marks;

/// The lines of a failed test's own output that are shown, from its end.
const SHOWN_OUTPUT_LINES: usize = 20;

pub(super) fn run(paths: &[PathBuf], bless: bool) -> Outcome {
    let mut runner = Runner { bless, passed: 0, failed: 0 };
    let paths =
        files::scripts_and(paths, |path| is_notebook(path) && Notebook::read(path).is_ok_and(|read| read.is_in_alg()))?;
    // A misspelt path is a usage error, found before anything runs.
    if let Some(missing) = paths.iter().find(|path| !path.exists() && !files::is_stdin(path)) {
        files::read(missing)?;
    }
    for path in paths.iter().take_while(|_| !supervisor::interrupted()) {
        if is_notebook(path) {
            runner.notebook(path)?;
            continue;
        }
        match files::read(path) {
            Ok(source) if path.extension().is_some_and(|extension| extension == "md") => runner.markdown(&source)?,
            Ok(source) => runner.script(&source.name, &source, source.path.as_deref())?,
            Err(_) => runner.record(&path.display().to_string(), &["it cannot be read".into()]),
        }
    }
    say(format_args!("{} passed, {} failed", runner.passed, runner.failed));
    Ok(if runner.failed == 0 { Status::Success } else { Status::Failure })
}

struct Runner {
    bless: bool,
    passed: usize,
    failed: usize,
}

impl Runner {
    fn record(&mut self, name: &str, faults: &[String]) {
        if faults.is_empty() {
            self.passed += 1;
            return say(format_args!("ok    {name}"));
        }
        self.failed += 1;
        say(format_args!("FAIL  {name}"));
        faults.iter().for_each(|fault| say(format_args!("{}\n", fault.trim_end())));
    }

    fn markdown(&mut self, page: &Source) -> Result<(), Status> {
        for (line, code) in manual::code_blocks(&page.text).into_iter().take_while(|_| !supervisor::interrupted()) {
            // Padded, so that errors give the page's line numbers.
            let text = ("\n".repeat(line) + &code).into();
            self.script(&format!("{}:{line}", page.name), &Source { text, ..page.clone() }, None)?;
        }
        Ok(())
    }

    /// Runs a script, then its tests. `file` is where it stands alone, with its golden files beside it.
    fn script(&mut self, name: &str, source: &Source, file: Option<&Path>) -> Result<(), Status> {
        let host = Arc::new(System::capturing());
        let mut session = Session::new(host.clone());
        supervisor::restart_clock();
        let (tests, errors) = match session.load(session::Source(source.clone()), Mode::Script) {
            Ok(script) => (script.tests(), script.run().err().map(|error| vec![error])),
            Err(errors) => (Vec::new(), Some(errors)),
        };
        let error = errors.map(|errors| rendered(&errors, false));
        let printed = host.take_printed();
        if supervisor::interrupted() {
            return Ok(());
        }

        let mut marks = Marks::find(&source.text);
        let test_marks: Vec<Marks> = tests.iter().map(|&test| marks.take_within(test)).collect();
        let golden = file.map(Golden::beside).transpose()?;
        let mut faults = Vec::new();
        if let Some((golden, file)) = golden.as_ref().zip(file) {
            let error = error.as_deref().map(|error| without_folder(error, file));
            if self.bless {
                golden.bless(&printed, error.as_deref(), marks.is_empty())?;
            } else {
                faults = golden.compare(&printed, error.as_deref());
            }
        } else {
            faults.extend(error.clone());
        }
        // After an unexpected error, missing output is no news.
        if let Some(fault) = marks.compare(source, &printed).filter(|_| error.is_none() || faults.is_empty()) {
            match file.filter(|_| self.bless).zip(marks.rewrite(&source.text, &printed)) {
                Some((file, text)) => files::write(file, &text)?,
                None => faults.push(fault),
            }
        }
        // A script that only sets its tests up is no test itself.
        let expects_something = !marks.is_empty() || golden.is_some_and(|golden| golden.exists());
        if tests.is_empty() || expects_something || error.is_some() {
            self.record(name, &faults);
        }

        if error.is_some() {
            return Ok(());
        }
        supervisor::restart_clock();
        for (test, marks) in session.run_tests().zip(test_marks) {
            let printed = host.take_printed();
            if supervisor::interrupted() {
                break;
            }
            let fault = match test.error {
                None => marks.compare(source, &printed),
                Some(error) => Some(last_lines(&printed) + &error.render(false)),
            };
            self.record(&format!("{name}: {}", test.name), fault.as_slice());
            supervisor::restart_clock();
        }
        Ok(())
    }
}

/// A recorded error must not depend on the folder that the tests are run from.
fn without_folder(error: &str, script: &Path) -> String {
    let Some(folder) = script.parent().filter(|folder| !folder.as_os_str().is_empty()) else { return error.into() };
    error.replace(&format!(" {}{MAIN_SEPARATOR}", folder.display()), " ")
}

fn last_lines(text: &str) -> String {
    text.split_inclusive('\n').skip(text.lines().count().saturating_sub(SHOWN_OUTPUT_LINES)).collect()
}

/// Whether two outputs agree, but for spaces at the ends of lines and the last newline, which editors change.
fn same_lines(expected: &str, printed: &str) -> bool {
    expected.lines().map(str::trim_end).eq(printed.lines().map(str::trim_end))
}
