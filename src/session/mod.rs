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
pub use crate::host::Host;
use crate::ir::typed::Test;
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
    /// The same, and the result comes in LaTeX too.
    Notebook,
}

/// The value of a source's last expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shown {
    /// What `print` would show.
    pub text: String,
    /// A form that is easier to read, if there is one: a matrix in aligned rows, or a factorisation as a product.
    /// Only for a text of at most 10,000 bytes.
    pub layout: Option<String>,
    /// Its ring or type.
    pub ty: String,
    /// For math mode. Only [`Mode::Notebook`] gives it, and only for a text of at most 10,000 bytes.
    pub latex: Option<String>,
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

    /// Runs a `test` block of the script that has run last.
    pub(crate) fn run_test(&mut self, test: &Test) -> Result<(), Diagnostic> {
        self.change(|pipeline| pipeline.run_test(test))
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

    pub(crate) fn tests(&self) -> Vec<Test> {
        self.session.read(Pipeline::tests)
    }

    /// The bytecode of its functions, but for the standard library's.
    pub(crate) fn disassemble(self) -> Result<String, Diagnostic> {
        self.session.read(Pipeline::disassemble)
    }
}
