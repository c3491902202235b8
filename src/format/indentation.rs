//! How far each line is indented: one level inside the line that opened its bracket, and one more if it continues an expression.

use crate::syntax::token::Token;

/// The file, or the inside of a bracket.
#[derive(Clone, Copy, Default)]
struct Frame {
    /// The level of its closing bracket.
    outer: usize,
    /// The level of its lines.
    inner: usize,
    /// The level of the line where its current statement or item starts.
    item: usize,
    holds_statements: bool,
}

pub(super) struct Indentation {
    frame: Frame,
    enclosing: Vec<Frame>,
    level: usize,
    previous: Token,
}

impl Default for Indentation {
    fn default() -> Self {
        let frame = Frame { holds_statements: true, ..Frame::default() };
        Self { frame, enclosing: Vec::new(), level: 0, previous: Token::Newline }
    }
}

impl Indentation {
    /// The level of a line that starts with `first`.
    pub fn start_line(&mut self, first: Token) -> usize {
        let unfinished = self.previous.continues_line() && self.previous != Token::Comma;
        self.level = if first.closes_bracket() {
            self.frame.outer
        } else if unfinished && self.frame.holds_statements {
            self.frame.inner + 1
        } else {
            self.frame.item = self.frame.inner;
            self.frame.inner
        };
        self.level
    }

    /// Moves past a token of the current line.
    pub fn pass(&mut self, token: Token) {
        if token.opens() {
            // A body belongs to the line that starts its statement, however many lines the heading takes.
            let is_body = token == Token::OpenBrace && self.previous.ends_value();
            let outer = if is_body { self.frame.item } else { self.level };
            self.enclosing.push(self.frame);
            self.frame =
                Frame { outer, inner: outer + 1, item: self.level, holds_statements: token == Token::OpenBrace };
        } else if token.closes_bracket() {
            self.frame = self.enclosing.pop().unwrap_or(self.frame);
        } else if matches!(token, Token::If | Token::While | Token::For | Token::Match) && self.previous != Token::Else
        {
            self.frame.item = self.level;
        }
        self.previous = token;
    }
}
