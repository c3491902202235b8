//! Cells of a notebook: running them, and their outputs in Jupyter's format. The kernel and `alg test` share this.

pub(super) mod file;
mod output;
mod page;

use std::path::PathBuf;
use std::sync::Arc;

pub(super) use output::{Failure, Output};

use crate::session::{Diagnostic, Host, Mode, Session, Shown, Source, manual};
use page::Page;

/// The language's name in a kernel's registration, and so in a notebook's metadata.
pub(super) const LANGUAGE: &str = "alg";

/// The definitions that a notebook's cells share.
pub(super) struct Cells {
    pub session: Session,
    page: Arc<Page>,
}

impl Cells {
    /// Files are relative to `folder`. `sink` takes each output as it comes.
    pub fn new(folder: PathBuf, sink: impl Fn(Output) + Send + Sync + 'static) -> Self {
        let page = Arc::new(Page::new(folder, Box::new(sink)));
        Self { session: Session::new(page.clone()), page }
    }

    /// Runs a cell, and then its `test` blocks. A failure is not given to the sink.
    pub fn run(&mut self, code: &str, number: usize, mode: Mode) -> Result<(), Failure> {
        if let Some(name) = code.trim().strip_prefix('?') {
            return self.explain(name.trim());
        }
        let result = self.evaluate(Source::new(format!("<cell {number}>"), code), mode);
        self.page.finish();
        if let Some(shown) = result.map_err(|errors| Failure::of(&errors))? {
            Output::of_value(&shown, Some(number)).for_each(|output| self.page.emit(output));
        }
        Ok(())
    }

    fn evaluate(&mut self, source: Source, mode: Mode) -> Result<Option<Shown>, Vec<Diagnostic>> {
        let script = self.session.load(source, mode)?;
        let warnings = script.warnings();
        if !warnings.is_empty() {
            self.page.emit(Output::Stderr(super::output::rendered(&warnings, false)));
        }
        let shown = script.run().map_err(|error| vec![error])?;
        for test in self.session.run_tests() {
            let verdict = if test.error.is_none() { "ok  " } else { "FAIL" };
            // A page takes all that is printed.
            let _ = self.page.print(&format!("{verdict}  {}\n", test.name));
            test.error.map_or(Ok(()), |error| Err(vec![error]))?;
        }
        Ok(shown)
    }

    fn explain(&self, name: &str) -> Result<(), Failure> {
        let help = self.help(name).ok_or_else(|| Failure::plain(format!("nothing is called `{name}`")))?;
        self.page.emit(Output::Display(vec![("text/plain", help)]));
        Ok(())
    }

    /// What is known of a name, as plain text: Jupyter would obey the HTML in a comment's Markdown.
    pub fn help(&self, name: &str) -> Option<String> {
        let entries = manual::lookup(name);
        let own = self.session.names().into_iter().find(|own| own.name == name);
        let page = manual::pages().iter().find(|page| page.name == name);
        if let Some(own) = own.filter(|own| own.doc.is_some() || (entries.is_empty() && page.is_none())) {
            let heading = super::help::heading(&own);
            return Some(own.doc.map_or(heading.clone(), |doc| format!("{heading}\n\n{doc}")));
        }
        let parts: Vec<String> =
            entries.iter().map(|entry| entry.plain()).chain(page.map(manual::Page::plain)).collect();
        (!parts.is_empty()).then(|| parts.join("\n\n"))
    }
}
