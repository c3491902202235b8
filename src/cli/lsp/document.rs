//! An open file, and the protocol's positions: lines from 0, and columns in UTF-16 units.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

use crate::cli::supervisor;
use crate::diagnostic::{Source, Span};
use crate::session::{self, Analysis};

const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub(super) struct Document {
    pub uri: String,
    /// Accents stay as the editor has them, so that columns agree.
    pub source: Source,
    analysis: OnceCell<Analysis>,
}

impl Document {
    pub fn new(uri: &str, text: &str) -> Self {
        let text = crate::text::unify_line_ends(text).into();
        Self {
            uri: uri.into(),
            source: Source { name: uri.into(), path: path_of(uri), text },
            analysis: OnceCell::new(),
        }
    }

    pub fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| supervisor::interactive_task(|| session::analyze(self.source.clone())))
    }

    pub fn is_analyzed(&self) -> bool {
        self.analysis.get().is_some()
    }

    pub fn forget_analysis(&mut self) {
        self.analysis.take();
    }

    /// Whether `span` is in this file, and not in one that it uses.
    pub fn holds(&self, span: Span) -> bool {
        self.analysis().sources.get(span.file).name == self.source.name
    }

    /// The byte at a position. One past the end of its line stands for that end.
    pub fn offset(&self, position: &Value) -> usize {
        let text = &self.source.text;
        let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap_or(0) as usize);
        let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
        let mut units = 0;
        let within = |c: &char| {
            units += c.len_utf16();
            *c != '\n' && units <= column
        };
        start + text[start..].chars().take_while(within).map(char::len_utf8).sum::<usize>()
    }
}

/// The range between two bytes of `text`.
pub(super) fn range(text: &str, start: u32, end: u32) -> Value {
    let position = |offset: u32| {
        let before = &text[..text.floor_char_boundary(offset as usize)];
        let line = before.rsplit('\n').next().unwrap_or_default();
        json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
    };
    json!({ "start": position(start), "end": position(end) })
}

fn path_of(uri: &str) -> Option<PathBuf> {
    let path = percent_decode_str(uri.strip_prefix("file://")?).decode_utf8().ok()?;
    // On Windows, `/C:/a` is the path `C:/a`.
    Some(if cfg!(windows) { path.trim_start_matches('/') } else { &path }.into())
}

pub(super) fn uri_of(path: &Path) -> Option<String> {
    let path = std::path::absolute(path).ok()?.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    Some(format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_PATHS)))
}
