//! Errors as a host sees them: data that needs no session to be read.

use std::fmt;
use std::sync::Arc;

use crate::diagnostic::{self, ChainEntry, Sources, Span};

/// An error or a warning, with its place. It displays as the command shows it.
#[derive(Clone)]
pub struct Diagnostic {
    inner: Box<diagnostic::Diagnostic>,
    sources: Arc<Sources>,
}

/// A part of a source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The name of the source.
    pub source: String,
    /// The line and the column of its first character. Both count from 1, and columns count characters.
    pub start: (usize, usize),
    /// The same just past its last character.
    pub end: (usize, usize),
}

impl Place {
    pub(super) fn of(span: Span, sources: &Sources) -> Self {
        let source = sources.get(span.file);
        let [start, end] = [span.start, span.end].map(|at| diagnostic::line_and_column(&source.text, at as usize));
        Self { source: source.name.clone(), start, end }
    }
}

impl Diagnostic {
    pub(crate) fn new(inner: diagnostic::Diagnostic, sources: &Sources) -> Self {
        Self { inner: Box::new(inner), sources: Arc::new(sources.clone()) }
    }

    pub(crate) fn all(errors: Vec<diagnostic::Diagnostic>, sources: &Sources) -> Vec<Self> {
        if errors.is_empty() {
            return Vec::new();
        }
        let sources = Arc::new(sources.clone());
        errors.into_iter().map(|inner| Self { inner: Box::new(inner), sources: sources.clone() }).collect()
    }

    /// The cause, as a lower-case clause.
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.inner.help.as_deref()
    }

    /// Where it is.
    pub fn place(&self) -> Place {
        Place::of(self.inner.span, &self.sources)
    }

    /// Remarks on other parts of the source.
    pub fn labels(&self) -> Vec<(Place, &str)> {
        self.inner.labels.iter().map(|(span, text)| (Place::of(*span, &self.sources), text.as_str())).collect()
    }

    /// The functions that were running, innermost first, each with the place of its call. A long chain lacks its middle.
    pub fn calls(&self) -> Vec<(&str, Place)> {
        let calls = self.inner.chain.iter().filter_map(|entry| match entry {
            ChainEntry::Call { function, site } => Some((function.as_str(), Place::of(*site, &self.sources))),
            ChainEntry::Omitted(_) => None,
        });
        calls.collect()
    }

    /// All of the above with an excerpt of the source, ending in a newline. Colours are ANSI escapes.
    pub fn render(&self, colour: bool) -> String {
        diagnostic::render(&self.inner, &self.sources, colour)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.render(false).trim_end())
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.sources.place(self.inner.span), self.inner.message)
    }
}

impl std::error::Error for Diagnostic {}
