//! An open file, its address, and the protocol's positions: lines from 0, and columns in UTF-16 units.

use std::path::{Path, PathBuf};

use gen_lsp_types::{Position, Range, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::diagnostic::Source;
use crate::session::Analysis;

const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub(super) struct Document {
    pub uri: Uri,
    pub version: i32,
    /// Accents stay as the editor has them, so that columns agree.
    pub source: Source,
    pub analysis: Option<Analysis>,
    /// Whether the editor has the errors of that analysis.
    pub is_published: bool,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: &str) -> Self {
        let source =
            Source { name: uri.0.clone(), path: path_of(&uri.0), text: crate::text::unify_line_ends(text).into() };
        Self { uri, version, source, analysis: None, is_published: false }
    }

    pub fn forget_analysis(&mut self) {
        (self.analysis, self.is_published) = (None, false);
    }

    /// The byte at a position. One past the end of its line stands for that end.
    pub fn offset(&self, position: Position) -> usize {
        let text = &self.source.text;
        let start: usize = text.split_inclusive('\n').take(position.line as usize).map(str::len).sum();
        let mut units = 0;
        let within = |c: &char| {
            units += c.len_utf16();
            *c != '\n' && units <= position.character as usize
        };
        start + text[start..].chars().take_while(within).map(char::len_utf8).sum::<usize>()
    }
}

/// The range between two bytes of `text`.
pub(super) fn range(text: &str, start: u32, end: u32) -> Range {
    let position = |offset: u32| {
        let before = &text[..text.floor_char_boundary(offset as usize)];
        let line = before.rsplit('\n').next().unwrap_or_default();
        Position { line: before.matches('\n').count() as u32, character: line.encode_utf16().count() as u32 }
    };
    Range { start: position(start), end: position(end) }
}

/// The local file of an address, in any of the forms of RFC 8089.
fn path_of(uri: &str) -> Option<PathBuf> {
    let (_, rest) = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let rest = rest.split(['?', '#']).next()?;
    let (host, path) =
        rest.strip_prefix("//").map_or(("", rest), |rest| rest.split_at(rest.find('/').unwrap_or(rest.len())));
    let path = percent_decode_str(path).decode_utf8().ok()?;
    match host.is_empty() || host.eq_ignore_ascii_case("localhost") {
        // On Windows, `/C:/a` is the path `C:/a`, and another host's file has a path too.
        true if cfg!(windows) => Some(path.trim_start_matches('/').into()),
        true => Some((*path).into()),
        false => cfg!(windows).then(|| format!("//{host}{path}").into()),
    }
}

pub(super) fn uri_of(path: &Path) -> Option<Uri> {
    let path = std::path::absolute(path).ok()?.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    Some(format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_PATHS)).into())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_local_file_is_understood() {
        for uri in ["file:///a/b%20c", "file:/a/b%20c", "file://localhost/a/b%20c", "FILE://LocalHost/a/b%20c#L1"] {
            assert_eq!(path_of(uri), Some("/a/b c".into()), "{uri}");
        }
        assert_eq!(["untitled:a", "file://elsewhere/a", "git:/a"].map(path_of), [None, None, None]);
    }
}
