//! Text to tokens. logos cuts code; this file adds strings, Unicode names and the matching of brackets.

use logos::Logos;

use super::ast::Format;
use super::token::{Lexeme, Token};
use super::{MAX_ERRORS, stray};
use crate::diagnostic::{Diagnostic, FileId, Span};

/// The tokens of a text, with every newline and without spaces.
#[derive(Default)]
pub struct Scan {
    pub lexemes: Vec<Lexeme>,
    pub comments: Vec<Lexeme>,
    pub errors: Vec<Diagnostic>,
    /// The innermost bracket still open at the end. More text could mend it, so it is kept apart.
    pub unclosed: Option<Diagnostic>,
}

/// Cuts `text` into tokens, going on after errors.
pub fn scan(file: FileId, text: &str) -> Scan {
    let mut lexer = Lexer { file, text, at: 0, open: Vec::new(), open_strings: 0, scan: Scan::default() };
    while lexer.at < text.len() && lexer.scan.errors.len() < MAX_ERRORS {
        match lexer.open.last() {
            Some(open) if open.token == Token::OpenQuote => lexer.string_part(),
            _ => lexer.code(),
        }
    }
    lexer.end_line();
    lexer.scan.unclosed = lexer.open.last().map(|&open| {
        Diagnostic::new(lexer.span_of(open), format!("this `{}` is never closed", open.text(text)))
            .help(format!("add the matching `{}`", closer(open.token)))
    });
    lexer.scan
}

pub fn starts_name(c: char) -> bool {
    c == '_' || unicode_ident::is_xid_start(c)
}

pub fn continues_name(c: char) -> bool {
    c != '·' && unicode_ident::is_xid_continue(c)
}

/// The length in bytes of the run of name characters at the start of `text`.
pub fn name_length(text: &str) -> usize {
    text.find(|c| !continues_name(c)).unwrap_or(text.len())
}

/// The character that a backslash and `letter` stand for.
pub(super) fn escaped(letter: char) -> Option<char> {
    match letter {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        '"' | '\\' => Some(letter),
        _ => None,
    }
}

fn closer(open: Token) -> char {
    match open {
        Token::OpenParen => ')',
        Token::OpenBracket => ']',
        _ => '}',
    }
}

const BRACES_HELP: &str = "in a string, `{value}` inserts a value, and `{{` and `}}` are plain braces";

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    /// Brackets and quotes not yet closed.
    open: Vec<Lexeme>,
    /// How many of them are quotes.
    open_strings: usize,
    scan: Scan,
}

impl Lexer<'_> {
    fn span(&self, length: usize) -> Span {
        Span { file: self.file, start: self.at as u32, end: (self.at + length) as u32 }
    }

    fn span_of(&self, lexeme: Lexeme) -> Span {
        Span { file: self.file, start: lexeme.start, end: lexeme.end }
    }

    fn take(&mut self, token: Token, length: usize) -> Lexeme {
        let lexeme = Lexeme { token, start: self.at as u32, end: (self.at + length) as u32 };
        self.at += length;
        lexeme
    }

    fn push(&mut self, token: Token, length: usize) {
        let lexeme = self.take(token, length);
        self.scan.lexemes.push(lexeme);
        if token.opens() {
            self.open.push(lexeme);
        }
    }

    /// Records an error and goes on after its span.
    fn fail(&mut self, error: Diagnostic) {
        self.at = self.at.max(error.span.end as usize);
        self.scan.errors.push(error);
    }

    fn code(&mut self) {
        let rest = &self.text[self.at..];
        let mut cutter = Token::lexer(rest);
        let cut = cutter.next();
        let length = cutter.span().end;
        let Some(Ok(token)) = cut else {
            if rest.starts_with(starts_name) {
                return self.push(Token::Name, name_length(rest));
            }
            return self.fail(stray::character(self.file, self.text, self.at, self.scan.lexemes.last().copied()));
        };
        match token {
            Token::Space => self.at += length,
            Token::Comment => {
                let comment = self.take(token, rest.find('\n').unwrap_or(rest.len()));
                self.scan.comments.push(comment);
            }
            Token::Newline => {
                self.end_line();
                self.push(token, length);
            }
            Token::Number if rest[length..].starts_with(starts_name) => {
                let (number, name) = (&rest[..length], &rest[length..][..name_length(&rest[length..])]);
                self.fail(stray::after_number(self.span(length + name.len()), number, &rest[length..]));
            }
            Token::OpenQuote => {
                self.open_strings += 1;
                self.push(token, length);
            }
            Token::Colon
                if self.open.last().is_some_and(|open| open.token == Token::OpenValue)
                    && let Some((_, length)) = Format::read(rest) =>
            {
                self.push(Token::Format, length);
            }
            Token::Colon
                if self.open.last().is_some_and(|open| open.token == Token::OpenValue)
                    && let Some(length) = stray::foreign_format(rest) =>
            {
                self.fail(stray::format_error(self.span(length)));
            }
            Token::CloseParen | Token::CloseBracket | Token::CloseBrace => self.close(token),
            _ if token == Token::Name || token.is_keyword() => match name_length(&rest[length..]) {
                0 => self.push(token, length),
                more => self.push(Token::Name, length + more),
            },
            _ => self.push(token, length),
        }
    }

    fn close(&mut self, token: Token) {
        let found = char::from(self.text.as_bytes()[self.at]);
        match self.open.pop() {
            Some(open) if closer(open.token) == found => {
                self.push(if open.token == Token::OpenValue { Token::CloseValue } else { token }, 1);
            }
            Some(open) => {
                let wanted = closer(open.token);
                self.fail(
                    Diagnostic::new(self.span(1), format!("expected `{wanted}`, found `{found}`"))
                        .label(self.span_of(open), "this is still open")
                        .label(self.span(1), format!("`{wanted}` must come before this")),
                );
                // Which of the two is at fault is unknown, so later brackets would only repeat this error.
                (self.at, self.open_strings) = (self.text.len(), 0);
                self.open.clear();
            }
            None => self.fail(Diagnostic::new(self.span(1), format!("this `{found}` closes nothing"))),
        }
    }

    /// A string cannot outlast its line.
    fn end_line(&mut self) {
        let mut value = None;
        while self.open_strings > 0
            && let Some(open) = self.open.pop()
        {
            match open.token {
                Token::OpenValue => value = Some(open),
                Token::OpenQuote => self.open_strings -= 1,
                _ => {}
            }
            if self.open_strings == 0 {
                self.scan.errors.push(match value {
                    Some(brace) => Diagnostic::new(self.span_of(brace), "this `{` is never closed").help(BRACES_HELP),
                    None => Diagnostic::new(self.span_of(open), "this string is never closed")
                        .help("end it with `\"` on the same line; `\\n` stands for a line break"),
                });
                // The brackets that the string swallowed are not further errors.
                let line_start = self.text[..open.start as usize].rfind('\n').map_or(0, |at| at + 1);
                self.open.truncate(self.open.partition_point(|open| (open.start as usize) < line_start));
            }
        }
    }

    fn string_part(&mut self) {
        let rest = &self.text[self.at..];
        let bytes = rest.as_bytes();
        let mut length = 0;
        loop {
            length += match bytes[length..] {
                [b'\\', letter, ..] if escaped(char::from(letter)).is_some() => 2,
                [b'{', b'{', ..] | [b'}', b'}', ..] => 2,
                [] | [b'"' | b'\n' | b'\\' | b'{' | b'}', ..] => break,
                _ => 1,
            };
        }
        match bytes[0] {
            _ if length > 0 => self.push(Token::Text, length),
            b'"' => {
                self.open.pop();
                self.open_strings -= 1;
                self.push(Token::CloseQuote, 1);
            }
            b'\n' => self.end_line(),
            b'{' => self.push(Token::OpenValue, 1),
            b'}' => self.fail(Diagnostic::new(self.span(1), "this `}` closes nothing").help(BRACES_HELP)),
            _ => {
                let letter = rest[1..].chars().next().filter(|&c| c != '\n');
                let length = 1 + letter.map_or(0, char::len_utf8);
                let help = match letter {
                    Some('{' | '}') => BRACES_HELP,
                    _ => r#"write `\\` for a backslash; the other escapes are `\n`, `\t`, `\r` and `\"`"#,
                };
                let message = format!("`{}` is not an escape", &rest[..length]);
                self.fail(Diagnostic::new(self.span(length), message).help(help));
            }
        }
    }
}
