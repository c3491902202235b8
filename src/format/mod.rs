//! The formatter. It keeps the author's line breaks and comments, and sets indentation and spacing.
//!
//! It only moves white space between tokens and respells pasted operators, so it cannot change a meaning.

mod indentation;
mod spacing;
#[cfg(test)]
mod tests;

use crate::diagnostic::{Diagnostic, FileId};
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{self, layout, lexer};
use indentation::Indentation;
use spacing::Spacing;

const INDENT: &str = "    ";
/// Deeper lines stay at this level, so that the output is linear in the input.
const MAX_INDENT_LEVEL: usize = 40;
/// The spaces between code and its comment.
const COMMENT_GAP: usize = 2;
/// Comments on neighbouring lines share a column, unless a line's code is wider than this.
const ALIGNED_CODE_WIDTH: usize = 64;

/// The text in the standard style, or its syntax errors.
pub fn format(file: FileId, text: &str) -> Result<String, Vec<Diagnostic>> {
    syntax::parse(file, text)?;
    let lexer::Scan { mut lexemes, comments, .. } = lexer::scan(file, text);
    layout::apply(&mut lexemes, text);
    let mut pieces = whole_strings(&lexemes);
    pieces.extend(comments);
    pieces.sort_by_key(|piece| piece.start);
    Ok(join(&lines(&pieces, text)))
}

#[derive(Default)]
struct Line<'a> {
    level: usize,
    code: String,
    comment: Option<&'a str>,
}

impl Line<'_> {
    fn width(&self) -> usize {
        self.level * INDENT.len() + self.code.chars().count()
    }
}

/// Makes each string one token, since strings are kept as written.
fn whole_strings(lexemes: &[Lexeme]) -> Vec<Lexeme> {
    let mut pieces: Vec<Lexeme> = Vec::with_capacity(lexemes.len());
    let mut depth = 0;
    for &lexeme in lexemes {
        match pieces.last_mut() {
            Some(string) if depth > 0 => string.end = lexeme.end,
            _ if lexeme.token == Token::OpenQuote => pieces.push(Lexeme { token: Token::CloseQuote, ..lexeme }),
            _ => pieces.push(lexeme),
        }
        depth += i32::from(lexeme.token == Token::OpenQuote) - i32::from(lexeme.token == Token::CloseQuote);
    }
    pieces
}

fn lines<'a>(pieces: &[Lexeme], text: &'a str) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    let mut line = Line::default();
    let (mut indentation, mut spacing) = (Indentation::default(), Spacing::default());
    let mut previous: Option<Lexeme> = None;
    let mut after_opening = false;
    for &piece in pieces {
        if piece.token == Token::Newline {
            spacing.before(piece.token);
            continue;
        }
        let gap = previous.map(|previous| &text[previous.end as usize..piece.start as usize]);
        let breaks = gap.map_or(0, |gap| gap.bytes().filter(|&byte| byte == b'\n').count());
        if breaks > 0 {
            lines.push(std::mem::take(&mut line));
            if breaks > 1 && !after_opening && !piece.token.closes_bracket() {
                lines.push(Line::default());
            }
            line.level = indentation.start_line(piece.token).min(MAX_INDENT_LEVEL);
        }
        previous = Some(piece);
        if piece.token == Token::Comment {
            after_opening &= breaks == 0;
            line.comment = Some(piece.text(text).trim_end());
            continue;
        }
        after_opening = piece.token.opens();
        // Joined, `? ?` could become the operator `??`.
        let kept_apart = piece.token == Token::Question && line.code.ends_with('?') && gap != Some("");
        if (spacing.before(piece.token) || kept_apart) && !line.code.is_empty() {
            line.code.push(' ');
        }
        line.code.push_str(spelling(piece, text));
        indentation.pass(piece.token);
    }
    lines.extend(previous.map(|_| line));
    lines
}

fn spelling(piece: Lexeme, text: &str) -> &str {
    match piece.token {
        Token::Minus => "-",
        Token::Star => "*",
        Token::Caret => "^",
        Token::MinusEqual => "-=",
        Token::StarEqual => "*=",
        _ => piece.text(text),
    }
}

fn join(lines: &[Line]) -> String {
    let annotated = |line: &Line| !line.code.is_empty() && line.comment.is_some();
    let mut text = String::new();
    for run in lines.chunk_by(|a, b| annotated(a) && annotated(b)) {
        let column = run.iter().map(Line::width).filter(|&width| width <= ALIGNED_CODE_WIDTH).max().unwrap_or(0);
        for line in run {
            text += &INDENT.repeat(line.level);
            text += &line.code;
            if annotated(line) {
                text += &" ".repeat(column.saturating_sub(line.width()) + COMMENT_GAP);
            }
            text.extend(line.comment);
            text.push('\n');
        }
    }
    text
}
