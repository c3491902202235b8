//! Errors as plain data, and the sources that they point into.

mod excerpt;
mod render;

pub use excerpt::{abbreviate, line_and_column};
pub use render::render;

/// A file's index in [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A range of bytes in one file's decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { end: last.end, ..self }
    }
}

/// One call on the way to a run-time error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ChainEntry {
    /// `function` was called at `site`.
    Call { function: String, site: Span },
    /// This many calls are left out.
    Omitted(usize),
}

/// An error and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub message: String,
    /// Where the error is reported.
    pub span: Span,
    /// Remarks on parts of the source. If there is none, `span` is underlined.
    pub labels: Vec<(Span, String)>,
    /// What to do about it.
    pub help: Option<String>,
    /// The active calls, innermost first.
    pub chain: Vec<ChainEntry>,
    /// The code is valid, but almost surely not what was meant.
    pub is_warning: bool,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), span, labels: Vec::new(), help: None, chain: Vec::new(), is_warning: false }
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }
}

/// A script or module, decoded, with `\n` line ends.
#[derive(Clone, Debug)]
pub struct Source {
    /// The name shown in errors.
    pub name: String,
    /// Where it is on disk, if it is; `use "…"` is relative to it.
    pub path: Option<std::path::PathBuf>,
    pub text: std::sync::Arc<str>,
}

/// Every source of one run.
#[derive(Clone, Debug, Default)]
pub struct Sources(Vec<Source>);

impl Sources {
    pub fn add(&mut self, source: Source) -> FileId {
        self.0.push(source);
        FileId(self.0.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets all but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count);
    }

    pub fn get(&self, file: FileId) -> &Source {
        &self.0[file.0 as usize]
    }

    /// Where `span` starts: `name:line:column`, both from 1, the column in characters.
    pub fn place(&self, span: Span) -> String {
        let source = self.get(span.file);
        let (line, column) = excerpt::line_and_column(&source.text, span.start as usize);
        format!("{}:{line}:{column}", source.name)
    }

    /// The text under `span`.
    pub fn slice(&self, span: Span) -> &str {
        self.get(span.file).text.get(span.start as usize..span.end as usize).unwrap_or_default()
    }
}
