//! The parser's actions: they make nodes, read literals, and keep the tree's height below [`MAX_NESTING`].

use unicode_normalization::UnicodeNormalization;

use super::ast::*;
use super::{MAX_NESTING, lexer};
use crate::diagnostic::{Diagnostic, FileId, Span, abbreviate};

/// What later passes may need. On a small stack, less nesting is admitted.
const STACK_BYTES_PER_LEVEL: usize = 16 << 10;
const LEAST_NESTING: usize = 16;

/// What the parser returns.
pub enum Tree {
    File(Vec<Statement>),
    Signature(Signature),
    Expression(Expr),
}

pub struct Builder<'a> {
    file: FileId,
    text: &'a str,
    /// The start and height of each node that has no parent yet. Nodes are made children first and from
    /// left to right, so a new node's children are the entries that start within it.
    orphans: Vec<(u32, u32)>,
    too_deep: bool,
    pub errors: Vec<Diagnostic>,
}

impl<'a> Builder<'a> {
    pub fn new(file: FileId, text: &'a str) -> Self {
        Self { file, text, orphans: Vec::new(), too_deep: false, errors: Vec::new() }
    }

    pub fn span(&self, start: u32, end: u32) -> Span {
        Span { file: self.file, start, end }
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    /// Records a node. If it is too high, the caller drops it for a leaf, so no tall tree ever exists.
    fn admits(&mut self, span: Span) -> bool {
        let mut height = 1;
        while let Some((_, child)) = self.orphans.pop_if(|(start, _)| *start >= span.start) {
            height = height.max(child + 1);
        }
        let limit = (crate::stack::room() / STACK_BYTES_PER_LEVEL).clamp(LEAST_NESTING, MAX_NESTING as usize) as u32;
        let admitted = height <= limit;
        self.orphans.push((span.start, if admitted { height } else { 1 }));
        if !admitted && !std::mem::replace(&mut self.too_deep, true) {
            let message = format!("this is nested too deeply: the limit is {limit} levels");
            self.errors.push(Diagnostic::new(span, message).help("name some of its parts with `let`"));
        }
        admitted
    }

    pub fn expr(&mut self, start: u32, kind: ExprKind, end: u32) -> Expr {
        let span = self.span(start, end);
        Expr { kind: if self.admits(span) { kind } else { ExprKind::Tuple(Vec::new()) }, span }
    }

    pub fn block(&mut self, start: u32, statements: Vec<Statement>, end: u32) -> Block {
        let span = self.span(start, end);
        Block { statements: if self.admits(span) { statements } else { Vec::new() }, span }
    }

    pub fn pattern(&mut self, pattern: Pattern) -> Pattern {
        if self.admits(pattern.span()) { pattern } else { Pattern::Wildcard(pattern.span()) }
    }

    pub fn tuple_pattern(&mut self, start: u32, items: Vec<Pattern>, end: u32) -> Pattern {
        match <[Pattern; 1]>::try_from(items) {
            Ok([only]) => only,
            Err(items) => self.pattern(Pattern::Tuple(items, self.span(start, end))),
        }
    }

    /// A statement where an expression must stand, as a block of its own.
    pub fn alone(&mut self, start: u32, kind: StatementKind, end: u32) -> Expr {
        let span = self.span(start, end);
        self.expr(start, ExprKind::Block(Block { statements: vec![Statement { kind, doc: None, span }], span }), end)
    }

    /// The index `..end`, which is `0..end`.
    pub fn range_from_zero(&mut self, start: u32, inclusive: bool, last: Expr, end: u32) -> Expr {
        let kind = ExprKind::Number { digits: "0".into(), radix: 10, decimals: 0 };
        let zero = Box::new(Expr { kind, span: self.span(start, start) });
        self.expr(start, ExprKind::Range { start: zero, end: Box::new(last), inclusive }, end)
    }

    pub fn membership(&mut self, start: u32, [value, collection]: [Expr; 2], negated: bool, end: u32) -> Expr {
        let test = self.expr(start, ExprKind::In(Box::new(value), Box::new(collection)), end);
        if negated { self.expr(start, ExprKind::Not(Box::new(test)), end) } else { test }
    }

    pub fn format(&self, start: u32) -> Option<Format> {
        Format::read(&self.text[start as usize..]).map(|(format, _)| format)
    }

    pub fn statement(&self, start: u32, kind: StatementKind, end: u32) -> Statement {
        Statement { kind, doc: documentation(&self.text[..start as usize]), span: self.span(start, end) }
    }

    pub fn ident(&self, start: u32, end: u32) -> Ident {
        let span = self.span(start, end);
        let word = self.slice(span);
        Ident { name: if word.is_ascii() { word.into() } else { word.nfc().collect() }, span }
    }

    pub fn number(&self, start: u32, end: u32) -> ExprKind {
        let literal = self.slice(self.span(start, end));
        let (radix, body) = match literal.as_bytes() {
            [b'0', b'x', ..] => (16, &literal[2..]),
            [b'0', b'o', ..] => (8, &literal[2..]),
            [b'0', b'b', ..] => (2, &literal[2..]),
            _ => (10, literal),
        };
        let mut digits = body.to_owned();
        digits.retain(|c| c != '_' && c != '.');
        let decimals =
            body.split_once('.').map_or(0, |(_, fraction)| fraction.bytes().filter(u8::is_ascii_digit).count());
        ExprKind::Number { digits, radix, decimals: decimals as u32 }
    }

    /// A run of a string's characters, whose escapes the lexer has checked.
    pub fn text(&self, start: u32, end: u32) -> String {
        let mut chars = self.slice(self.span(start, end)).chars();
        let mut text = String::with_capacity((end - start) as usize);
        while let Some(c) = chars.next() {
            text.extend(match c {
                '\\' => chars.next().and_then(lexer::escaped),
                '{' | '}' => chars.next(),
                _ => Some(c),
            });
        }
        text
    }

    /// A string that must be known before the run.
    pub fn constant_text(&mut self, parts: Vec<StrPart>) -> String {
        let mut whole = String::new();
        for part in parts {
            match part {
                StrPart::Text(text) => whole += &text,
                StrPart::Value(value, _) => self.errors.push(
                    Diagnostic::new(value.span, "the name of a test or a file cannot hold a value")
                        .help("`{{` and `}}` are plain braces"),
                ),
            }
        }
        whole
    }

    pub fn chain(&mut self, start: u32, first: Expr, mut links: Vec<Link>, end: u32) -> Expr {
        // A pasted polynomial has a short chain in each term.
        links.shrink_to_fit();
        self.expr(start, ExprKind::Chain(Box::new(first), links), end)
    }

    pub fn call(&mut self, callee: Expr, arguments: Vec<Expr>) -> ExprKind {
        if let ExprKind::Number { .. } = callee.kind {
            let help = format!("write `{}*(…)`", abbreviate(self.slice(callee.span)));
            self.errors.push(Diagnostic::new(callee.span, "a product needs `*`").help(help));
        }
        ExprKind::Call(Box::new(callee), arguments)
    }

    /// Refuses `comparison op last`, as in `a < b < c`.
    pub fn refuse_chained(&mut self, comparison: &Expr, op: Span, last: &Expr) {
        let whole = comparison.span.to(last.span);
        if let ExprKind::Compare(_, _, middle) = &comparison.kind
            && self.errors.last().is_none_or(|error| error.span.start != whole.start)
        {
            let [first, middle, op, last] =
                [comparison.span, middle.span, op, last.span].map(|s| abbreviate(self.slice(s)));
            let help = format!("write `{first} and {middle} {op} {last}`");
            self.errors.push(Diagnostic::new(whole, "comparisons cannot be chained").help(help));
        }
    }
}

/// What the body of a ring holds.
pub enum Member {
    Field((Ident, Expr)),
    Statement(Statement),
}

pub fn own_ring(name: Ident, signature: Signature, bounds: Vec<Ident>, body: Vec<Member>) -> StatementKind {
    let mut ring = OwnRing { name, signature, bounds, fields: Vec::new(), members: Vec::new() };
    for member in body {
        match member {
            Member::Field(field) => ring.fields.push(field),
            Member::Statement(statement) => ring.members.push(statement),
        }
    }
    StatementKind::OwnRing(Box::new(ring))
}

pub fn name_pattern(ident: Ident) -> Pattern {
    if ident.name == "_" { Pattern::Wildcard(ident.span) } else { Pattern::Name(ident) }
}

/// `(a)` and `(a,)` only group.
pub fn parenthesised(items: Vec<Expr>) -> ExprKind {
    match <[Expr; 1]>::try_from(items) {
        Ok([only]) => ExprKind::Paren(Box::new(only)),
        Err(items) => ExprKind::Tuple(items),
    }
}

pub fn pushed<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.push(item);
    items
}

/// The `##` lines at the end of `before`, the text up to a statement. No string spans lines, so they are comments.
pub fn documentation(before: &str) -> Option<String> {
    let above = before.trim_end_matches([' ', '\t']).strip_suffix('\n')?;
    let marked = above.rsplit('\n').map_while(|line| line.trim().strip_prefix("##"));
    let mut lines: Vec<&str> = marked.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect();
    lines.reverse();
    (!lines.is_empty()).then(|| lines.join("\n"))
}
