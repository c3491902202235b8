//! Strings, with any character found in constant time.

use std::ops::Range;
use std::sync::OnceLock;

/// Beyond ASCII, the byte at which every so many characters start is kept.
const CHARS_PER_MARK: usize = 32;

#[derive(Clone, Debug)]
pub struct Text {
    string: String,
    char_count: usize,
    /// Made at the first look-up.
    marks: OnceLock<Vec<usize>>,
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        Self { char_count: string.chars().count(), string, marks: OnceLock::new() }
    }
}

impl std::ops::Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.string
    }
}

impl Text {
    pub fn char_count(&self) -> usize {
        self.char_count
    }

    pub fn push(&mut self, tail: &Text) {
        if let Some(marks) = self.marks.get_mut() {
            let starts = tail.char_indices().map(|(at, _)| self.string.len() + at);
            marks.extend(starts.skip(marks.len() * CHARS_PER_MARK - self.char_count).step_by(CHARS_PER_MARK));
        }
        self.string.push_str(tail);
        self.char_count += tail.char_count;
    }

    /// The characters in a range that ends at or before their count.
    pub fn slice(&self, chars: Range<usize>) -> &str {
        &self.string[self.start_of(chars.start)..self.start_of(chars.end)]
    }

    fn start_of(&self, index: usize) -> usize {
        if self.char_count == self.string.len() {
            return index;
        }
        let marks = self.marks.get_or_init(|| self.char_indices().map(|(at, _)| at).step_by(CHARS_PER_MARK).collect());
        let mark = marks.get(index / CHARS_PER_MARK).copied().unwrap_or(self.string.len());
        self.string[mark..].char_indices().nth(index % CHARS_PER_MARK).map_or(self.string.len(), |(at, _)| mark + at)
    }
}
