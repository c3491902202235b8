//! Running scripts from Rust. `docs/embedding.md` has examples.
//!
//! A [`Session`] reaches the world only through its [`Host`], and gives results and errors as data.

mod assist;
pub(crate) mod manual;
mod pipeline;
mod report;

use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use assist::Analysis;
pub use assist::{Completion, Hover};
pub use report::{Diagnostic, Place};

use crate::algebra::limits::Limits;
use crate::check::Declared;
use crate::diagnostic::Span;
pub use crate::host::Host;
pub use crate::shown::{Quota, Shown, Table};
use crate::{diagnostic, stack, text};
use pipeline::Pipeline;

/// Code to load. A plain `&str` is code named `<code>`.
#[derive(Clone, Debug)]
pub struct Source(pub(crate) diagnostic::Source);

impl Source {
    /// Code that errors call `name`. Its imports are relative to no folder.
    pub fn new(name: impl Into<String>, code: &str) -> Self {
        Self(diagnostic::Source { name: name.into(), path: None, text: text::normalize(code).into() })
    }

    /// The code of a file. Its imports are relative to that file's folder.
    pub fn file(path: impl Into<PathBuf>, code: &str) -> Self {
        let path = path.into();
        let named = Self::new(path.display().to_string(), code);
        Self(diagnostic::Source { path: Some(path), ..named.0 })
    }
}

impl From<&str> for Source {
    fn from(code: &str) -> Self {
        Self::new("<code>", code)
    }
}

/// What becomes of a source's last expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Nothing, as in a script.
    Script,
    /// It is the result.
    Evaluate,
    /// It is the result, and is named `ans`.
    Interactive,
    /// The same, and the result comes typeset too: in LaTeX, or as a table and a plot.
    Notebook,
    /// It is the result, with no form but its text.
    Text,
}

/// How a `test` block has ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestRun {
    /// The name that the script gives it.
    pub name: String,
    /// Where it stands.
    pub place: Place,
    /// What ended it, if it has failed.
    pub error: Option<Diagnostic>,
}

/// Definitions and their values. Each source that is run sees what the earlier ones defined.
///
/// It may be used on any thread, however small its stack: the work is done on a thread of its own.
pub struct Session {
    /// Absent only while it is dropped.
    pipeline: Option<Box<Pipeline>>,
    limits: Limits,
}

/// A source that has passed the checker. To drop it defines nothing.
#[must_use = "nothing is defined until it is run"]
pub struct Script<'s> {
    session: &'s mut Session,
    ty: String,
}

impl Session {
    /// A session under the process's limits.
    pub fn new(host: Arc<dyn Host>) -> Self {
        Self::with_limits(host, Limits::default())
    }

    /// A session with a budget and a stop flag of its own. A clone of `limits` stops it from any thread.
    pub fn with_limits(host: Arc<dyn Host>, limits: Limits) -> Self {
        Self { pipeline: Some(Box::new(Pipeline::new(host))), limits }
    }

    /// Checks a source and its imports, and runs nothing.
    pub fn load(&mut self, source: impl Into<Source>, mode: Mode) -> Result<Script<'_>, Vec<Diagnostic>> {
        let Source(source) = source.into();
        let ty = self.change(|pipeline| pipeline.check(source, mode))?;
        Ok(Script { session: self, ty })
    }

    /// Loads a source and runs it.
    pub fn run(&mut self, source: impl Into<Source>, mode: Mode) -> Result<Option<Shown>, Vec<Diagnostic>> {
        self.load(source, mode)?.run().map_err(|error| vec![error])
    }

    /// Runs the `test` blocks of the source that has run last, one for each step of the iterator. There are none if
    /// that run has failed.
    pub fn run_tests(&mut self) -> impl Iterator<Item = TestRun> {
        let tests = self.change(Pipeline::take_tests);
        tests.into_iter().map(|test| self.change(|pipeline| pipeline.run_test(&test)))
    }

    /// The names that the one ending at byte `cursor` of `code` could become, in alphabetical order.
    pub fn complete(&self, code: &str, cursor: usize) -> Vec<Completion> {
        self.read(|pipeline| assist::complete(code, cursor, pipeline.names().iter().map(|own| own.name.as_str())))
    }

    /// The type and documentation of what is at byte `cursor` of `code`. Nothing runs, and nothing is defined.
    pub fn hover(&self, code: &str, cursor: usize) -> Option<Hover> {
        let offset = text::normalize(&code[..code.floor_char_boundary(cursor)]).len();
        self.read(|pipeline| pipeline.analyze(Source::from(code).0).hover(offset))
    }

    pub(crate) fn analyze(&self, source: diagnostic::Source) -> Analysis {
        self.read(|pipeline| pipeline.analyze(source))
    }

    /// The names in scope.
    pub(crate) fn names(&self) -> Vec<Declared> {
        self.read(Pipeline::names)
    }

    fn read<T: Send>(&self, work: impl FnOnce(&Pipeline) -> T + Send) -> T {
        let Some(pipeline) = &self.pipeline else { unreachable!("the session is alive") };
        stack::on_known(|| self.limits.apply(|| work(pipeline)))
    }

    fn change<T: Send>(&mut self, work: impl FnOnce(&mut Pipeline) -> T + Send) -> T {
        let Self { pipeline: Some(pipeline), limits } = self else { unreachable!("the session is alive") };
        stack::on_known(|| limits.apply(|| work(pipeline)))
    }
}

impl Drop for Session {
    /// Nested values and syntax are freed by recursion.
    fn drop(&mut self) {
        stack::on_known(|| drop(self.pipeline.take()));
    }
}

impl Script<'_> {
    /// The ring or type of the result.
    pub fn ty(&self) -> &str {
        &self.ty
    }

    /// What is valid in it, but almost surely not meant.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.session.read(Pipeline::warnings)
    }

    /// Runs it, and gives its result if it has one. After a failure, what it had defined by then stays defined.
    pub fn run(self) -> Result<Option<Shown>, Diagnostic> {
        self.session.change(Pipeline::run)
    }

    /// Where its `test` blocks stand.
    pub(crate) fn tests(&self) -> Vec<Span> {
        self.session.read(Pipeline::test_spans)
    }

    /// The bytecode of its functions, but for the standard library's.
    pub(crate) fn disassemble(self) -> Result<String, Diagnostic> {
        self.session.read(Pipeline::disassemble)
    }
}
