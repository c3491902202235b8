//! The `#=>` comments of a script, each of which is a line that it prints.

use super::same_lines;
use crate::cli::files;
use crate::diagnostic::{FileId, Source, Span};
use crate::syntax::lexer;
use crate::syntax::token::Lexeme;

const MARK: &str = "#=>";

pub(super) struct Marks(Vec<Lexeme>);

/// The line that a mark stands for.
fn expected_line(mark: Lexeme, text: &str) -> &str {
    let line = &mark.text(text)[MARK.len()..];
    line.strip_prefix(' ').unwrap_or(line)
}

impl Marks {
    pub fn find(text: &str) -> Self {
        let mut comments = lexer::scan(FileId::default(), text).comments;
        comments.retain(|comment| comment.text(text).starts_with(MARK));
        Self(comments)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Removes and returns the marks inside `span`.
    pub fn take_within(&mut self, span: Span) -> Self {
        let [first, last] = [span.start, span.end].map(|offset| self.0.partition_point(|mark| mark.start < offset));
        Self(self.0.drain(first..last).collect())
    }

    /// How the output differs from the marks, if there are any and it does.
    pub fn compare(&self, source: &Source, printed: &str) -> Option<String> {
        let expected: String = self.0.iter().flat_map(|&mark| [expected_line(mark, &source.text), "\n"]).collect();
        let agreeing = expected.lines().zip(printed.lines()).take_while(|(a, b)| same_lines(a, b)).count();
        let first_wrong = self.0.get(agreeing).or(self.0.last()).filter(|_| !same_lines(&expected, printed))?;
        let line = source.text[..first_wrong.end as usize].lines().count();
        Some(files::difference((&format!("{MARK} at {}:{line}", source.name), &expected), ("printed", printed)))
    }

    /// The script with its marks made true, if there is one for each line printed.
    pub fn rewrite(&self, text: &str, printed: &str) -> Option<String> {
        if printed.lines().count() != self.0.len() {
            return None;
        }
        let mut rewritten = String::new();
        let mut copied = 0;
        for (mark, line) in self.0.iter().zip(printed.lines()) {
            rewritten += &text[copied..mark.start as usize];
            rewritten += format!("{MARK} {line}").trim_end();
            copied = mark.end as usize;
        }
        Some(rewritten + &text[copied..])
    }
}
