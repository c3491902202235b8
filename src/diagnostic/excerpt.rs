//! The part of a source that an error shows. It stays short however long the lines are.

use std::ops::Range;

/// A line of more bytes than this is cut down to the surroundings of its marks.
const WHOLE_LINE_BYTES: usize = 160;
/// The bytes kept on each side of both ends of a mark in such a line.
const CONTEXT_BYTES: usize = 30;
/// The characters kept at each end of a long text that a message quotes.
const QUOTED_END_CHARS: usize = 20;

/// `text`, or its two ends if it is too long to quote in a message.
pub fn abbreviate(text: &str) -> String {
    crate::text::ends(text, QUOTED_END_CHARS).map_or_else(|| text.into(), |(head, tail)| format!("{head}…{tail}"))
}

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |at| at + 1)
}

fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |at| offset + at)
}

/// Both count from 1, the column in characters.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let offset = text.floor_char_boundary(offset);
    let start = line_start(text, offset);
    (1 + text[..start].bytes().filter(|&byte| byte == b'\n').count(), 1 + text[start..offset].chars().count())
}

/// The marked lines of a text, with the others left empty so that line numbers hold.
pub(super) struct Excerpt {
    pub text: String,
    /// The marks, as ranges of its characters.
    pub marks: Vec<Range<usize>>,
}

impl Excerpt {
    /// `marks` are ranges of bytes. One that runs over several lines is shown on its first.
    pub fn new(source: &str, marks: &[Range<usize>]) -> Self {
        let clip = |mark: &Range<usize>| {
            let start = source.floor_char_boundary(mark.start);
            start..source.floor_char_boundary(mark.end).clamp(start, line_end(source, start))
        };
        let marks: Vec<_> = marks.iter().map(clip).collect();
        let pieces = pieces(source, &marks);

        let mut text = String::new();
        let mut starts = Vec::new();
        let mut copied = 0;
        for piece in &pieces {
            let skipped = &source[copied..piece.start];
            text.extend(skipped.matches('\n'));
            if !skipped.is_empty() && !skipped.ends_with('\n') && !text.ends_with('…') {
                text.push('…');
            }
            starts.push(text.chars().count());
            text.extend(source[piece.clone()].chars().map(printable));
            text.push(if piece.end < line_end(source, piece.end) { '…' } else { ' ' });
            copied = piece.end;
        }
        let moved = |offset: usize| {
            let index = pieces.partition_point(|piece| piece.end < offset);
            starts[index] + source[pieces[index].start..offset].chars().count()
        };
        let marks = marks.iter().map(|mark| moved(mark.start)..moved(mark.end).max(moved(mark.start) + 1)).collect();
        Self { text, marks }
    }
}

/// The ranges to show, in order and apart, each within one line.
fn pieces(source: &str, marks: &[Range<usize>]) -> Vec<Range<usize>> {
    let around = |offset: usize| {
        let line = line_start(source, offset)..line_end(source, offset);
        if line.len() <= WHOLE_LINE_BYTES {
            return line;
        }
        let start = source.floor_char_boundary(offset.saturating_sub(CONTEXT_BYTES));
        start.max(line.start)..source.ceil_char_boundary(offset + CONTEXT_BYTES).min(line.end)
    };
    let mut pieces: Vec<_> = marks.iter().flat_map(|mark| [around(mark.start), around(mark.end)]).collect();
    pieces.sort_by_key(|piece| piece.start);
    pieces.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    pieces
}

/// Control characters would move the terminal's cursor, or break the line.
fn printable(c: char) -> char {
    if (c.is_control() && c != '\t') || matches!(c, '\u{2028}' | '\u{2029}') { char::REPLACEMENT_CHARACTER } else { c }
}
