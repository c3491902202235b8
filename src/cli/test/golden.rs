//! The files beside a script that say what it prints, `NAME.out`, and how it fails, `NAME.err`.

use std::path::{Path, PathBuf};

use super::same_lines;
use crate::cli::output::fail;
use crate::cli::{Status, files};

pub(super) struct Golden {
    out: Expectation,
    err: Expectation,
}

struct Expectation {
    path: PathBuf,
    /// The file's content, if it exists.
    text: Option<String>,
}

impl Expectation {
    fn read(path: PathBuf) -> Result<Self, Status> {
        let text = if path.exists() { Some(files::read(&path)?.text.to_string()) } else { None };
        Ok(Self { path, text })
    }

    fn difference(&self, actual_name: &str, actual: &str) -> String {
        let expected = self.text.as_deref().unwrap_or_default();
        files::difference((&self.path.display().to_string(), expected), (actual_name, actual))
    }
}

impl Golden {
    pub fn beside(script: &Path) -> Result<Self, Status> {
        let read = |extension| Expectation::read(script.with_extension(extension));
        Ok(Self { out: read("out")?, err: read("err")? })
    }

    pub fn exists(&self) -> bool {
        self.out.text.is_some() || self.err.text.is_some()
    }

    /// What is wrong with a run.
    pub fn compare(&self, printed: &str, error: Option<&str>) -> Vec<String> {
        self.output_fault(printed).into_iter().chain(self.error_fault(error)).collect()
    }

    fn output_fault(&self, printed: &str) -> Option<String> {
        (!same_lines(self.out.text.as_deref()?, printed)).then(|| self.out.difference("printed", printed))
    }

    /// Each line of `NAME.err` must occur in the error, so that the file can hold all of it or a few words.
    fn error_fault(&self, error: Option<&str>) -> Option<String> {
        let expected = self.err.text.as_deref().filter(|text| !text.trim().is_empty());
        match (expected, error) {
            (None, _) => error.map(String::from),
            (Some(_), None) => {
                Some(format!("the script ran to its end, but {} expects an error", self.err.path.display()))
            }
            (Some(expected), Some(error)) if expected.lines().all(|line| error.contains(line.trim())) => None,
            (Some(_), Some(error)) => Some(self.err.difference("the error", error)),
        }
    }

    /// Makes the files agree with a run. `NAME.out` is only made for output that nothing else records.
    pub fn bless(&self, printed: &str, error: Option<&str>, unrecorded: bool) -> Result<(), Status> {
        if self.output_fault(printed).is_some() || (self.out.text.is_none() && unrecorded && !printed.is_empty()) {
            files::write(&self.out.path, printed)?;
        }
        match (self.error_fault(error), error) {
            (None, _) => Ok(()),
            (Some(_), Some(error)) => files::write(&self.err.path, error),
            (Some(_), None) => std::fs::remove_file(&self.err.path).map_err(|error| {
                fail(format_args!("cannot remove {}: {}", self.err.path.display(), crate::text::reason(&error)))
            }),
        }
    }
}
