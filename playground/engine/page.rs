//! The host of a script in the browser. Its files are in memory, and last for one run.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use alg::session::{Host, Quota, Shown};
use serde_json::{Value, json};

use crate::bridge::{emit, seconds};

/// This many writes are sent as they happen, and as many more files at the end.
const MOST_SENT_FILES: usize = 50;
const PROGRESS_INTERVAL_SECONDS: f64 = 0.1;

pub struct Page {
    has_display: bool,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    quota: Quota,
    files: BTreeMap<PathBuf, Vec<u8>>,
    writes: usize,
    /// The files whose content the page does not have yet.
    unsent: BTreeSet<PathBuf>,
    next_progress: f64,
}

impl Page {
    pub fn new<'a>(files: impl Iterator<Item = (&'a str, &'a str)>, has_display: bool) -> Self {
        let page = Self { has_display, state: Mutex::default() };
        page.state().files = files.map(|(path, content)| (page.identify(path.as_ref()), content.into())).collect();
        page
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Sends what was held back.
    pub fn finish(&self) {
        let mut state = self.state();
        state.quota.finish().iter().for_each(|tail| emit_text(tail));
        let unsent = std::mem::take(&mut state.unsent);
        unsent.iter().take(MOST_SENT_FILES).for_each(|path| emit_file(path, &state.files[path]));
        if unsent.len() > MOST_SENT_FILES {
            emit_text(&format!("… and {} more files\n", unsent.len() - MOST_SENT_FILES));
        }
    }
}

fn emit_text(text: &str) {
    if !text.is_empty() {
        emit(&json!({ "kind": "text", "text": text }));
    }
}

fn emit_file(path: &Path, content: &[u8]) {
    emit(&json!({ "kind": "file", "name": path.to_string_lossy(), "text": String::from_utf8_lossy(content) }));
}

pub fn value_event(shown: &Shown) -> Value {
    let table =
        shown.table.as_ref().map(|table| json!({ "head": table.head, "rows": table.rows, "notes": table.notes }));
    json!({ "kind": "value", "text": shown.summary(), "formula": shown.formula(), "table": table, "plot": shown.plot })
}

impl Host for Page {
    fn print(&self, text: &str) -> io::Result<()> {
        emit_text(&self.state().quota.admit(text));
        Ok(())
    }

    fn has_display(&self) -> bool {
        self.has_display
    }

    fn display(&self, shown: &Shown) -> io::Result<()> {
        if !self.state().quota.admit_value(shown) {
            return self.print(&(shown.summary() + "\n"));
        }
        emit(&value_event(shown));
        Ok(())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let missing =
            || io::Error::new(ErrorKind::NotFound, "the playground has only the files that this run has written");
        self.state().files.get(&self.identify(path)).cloned().ok_or_else(missing)
    }

    fn write(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        if path == Path::new("/dev/stderr") {
            return self.print(&String::from_utf8_lossy(content));
        }
        let (path, mut state) = (self.identify(path), self.state());
        if state.writes < MOST_SENT_FILES {
            state.writes += 1;
            emit_file(&path, content);
        } else {
            state.unsent.insert(path.clone());
        }
        state.files.insert(path, content.into());
        Ok(())
    }

    fn clock(&self) -> Option<f64> {
        Some(seconds())
    }

    fn begin_step(&self, message: &str, done: u64, total: u64) {
        let mut state = self.state();
        if seconds() >= state.next_progress {
            state.next_progress = seconds() + PROGRESS_INTERVAL_SECONDS;
            emit(&json!({ "kind": "progress", "text": format!("{message} ({} of {total})", done + 1) }));
        }
    }
}
