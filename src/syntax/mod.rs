//! Text to syntax tree: [`lexer`] cuts tokens, [`layout`] applies the rules for newlines, and `grammar.lalrpop` builds the tree.

mod advice;
pub mod ast;
mod build;
mod errors;
pub mod layout;
pub mod lexer;
mod stray;
#[cfg(test)]
mod tests;
pub mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::unwrap_used, reason = "generated code")]
    grammar,
    "/syntax/grammar.rs"
);

use crate::diagnostic::{Diagnostic, FileId, Span};
use ast::{Block, Expr, Signature};
pub use build::documentation;
use build::{Builder, Tree};
use token::{Lexeme, Token};

/// The greatest height of a syntax tree. Later passes recurse on it.
pub const MAX_NESTING: u32 = 10_000;

/// Past this many syntax errors, the file is probably not alg at all.
const MAX_ERRORS: usize = 20;

/// Parses a script or a module.
pub fn parse(file: FileId, text: &str) -> Result<Block, Vec<Diagnostic>> {
    match parse_as(Token::StartFile, file, text)? {
        Tree::File(statements) => Ok(Block { statements, span: Span { file, start: 0, end: text.len() as u32 } }),
        _ => unreachable!("the start token decides the kind of tree"),
    }
}

/// Parses what follows a function's name: `<R: Ring>(f: R[x], ring P) -> R[x]`.
pub fn parse_signature(text: &str) -> Result<Signature, Vec<Diagnostic>> {
    match parse_as(Token::StartSignature, FileId::default(), text)? {
        Tree::Signature(signature) => Ok(signature),
        _ => unreachable!("the start token decides the kind of tree"),
    }
}

/// Parses one expression or type.
pub fn parse_expression(file: FileId, text: &str) -> Result<Expr, Vec<Diagnostic>> {
    match parse_as(Token::StartExpression, file, text)? {
        Tree::Expression(expression) => Ok(expression),
        _ => unreachable!("the start token decides the kind of tree"),
    }
}

/// Whether the text stops in the middle of a statement, so that a prompt should ask for another line.
pub fn is_unfinished(text: &str) -> bool {
    let scan = lexer::scan(FileId::default(), text);
    let last = scan.lexemes.iter().rfind(|lexeme| lexeme.token != Token::Newline);
    scan.errors.is_empty() && (scan.unclosed.is_some() || last.is_some_and(|last| last.token.continues_line()))
}

/// One parser serves all three entry points, told apart by a token put in front.
fn parse_as(start: Token, file: FileId, text: &str) -> Result<Tree, Vec<Diagnostic>> {
    if u32::try_from(text.len()).is_err() {
        return Err(vec![Diagnostic::new(Span { file, start: 0, end: 0 }, "a script must be smaller than 4 GiB")]);
    }
    let lexer::Scan { mut lexemes, mut errors, unclosed, .. } = lexer::scan(file, text);
    if errors.is_empty() {
        errors.extend(unclosed);
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    layout::apply(&mut lexemes, text);

    let mut builder = Builder::new(file, text);
    let mut rest = &lexemes[..];
    loop {
        match run_parser(&mut builder, start, &mut rest.iter().copied()) {
            Ok(tree) if builder.errors.is_empty() => return Ok(tree),
            Ok(_) => break,
            Err(error) => {
                let (diagnostic, index) = errors::describe(error, start, file, text, rest);
                builder.errors.push(diagnostic);
                rest = next_statement(rest, index);
            }
        }
        if rest.is_empty() || start != Token::StartFile || builder.errors.len() >= MAX_ERRORS {
            break;
        }
    }
    builder.errors.truncate(MAX_ERRORS);
    Err(builder.errors)
}

type Failure = lalrpop_util::ParseError<u32, Token, std::convert::Infallible>;

fn run_parser(builder: &mut Builder, start: Token, lexemes: &mut dyn Iterator<Item = Lexeme>) -> Result<Tree, Failure> {
    let tokens = lexemes.map(|lexeme| (lexeme.start, lexeme.token, lexeme.end));
    grammar::TreeParser::new().parse(builder, std::iter::once((0, start, 0)).chain(tokens))
}

fn is_file(lexemes: &[Lexeme], text: &str) -> bool {
    run_parser(&mut Builder::new(FileId::default(), text), Token::StartFile, &mut lexemes.iter().copied()).is_ok()
}

/// The tokens after the top-level statement that holds `index`.
fn next_statement(lexemes: &[Lexeme], index: usize) -> &[Lexeme] {
    let mut depth = 0;
    for (at, lexeme) in lexemes.iter().enumerate() {
        depth += i64::from(lexeme.token.opens()) - i64::from(lexeme.token.closes());
        if at >= index && depth == 0 && lexeme.token == Token::Newline {
            return &lexemes[at + 1..];
        }
    }
    &[]
}
