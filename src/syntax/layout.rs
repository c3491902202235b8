//! The rules that depend on a token's surroundings: which newlines end a statement, which words are keywords,
//! and whether `??` is an operator.

use super::token::{Lexeme, Token};

/// Rewrites the lexer's tokens into the parser's.
pub fn apply(lexemes: &mut Vec<Lexeme>, text: &str) {
    let mut laid: Vec<Lexeme> = Vec::with_capacity(lexemes.len());
    let mut open = Vec::new();
    // The depth of the `->` whose result type is being read.
    let mut arrow_depth = None;
    for (index, &(mut lexeme)) in lexemes.iter().enumerate() {
        let after = &lexemes[index + 1..];
        let next = after.first().map(|next| next.token);
        match lexeme.token {
            Token::Newline if !ends_statement(open.last().copied(), laid.last().map(|last| last.token), next) => {
                continue;
            }
            Token::Name => lexeme.token = contextual_keyword(lexeme.text(text), next).unwrap_or(Token::Name),
            Token::Arrow => arrow_depth = arrow_depth.or(Some(open.len())),
            Token::Fallback if arrow_depth.is_some() || !operand_follows(after) => {
                laid.push(Lexeme { token: Token::Question, start: lexeme.start, end: lexeme.start + 1 });
                lexeme = Lexeme { token: Token::Question, start: lexeme.start + 1, end: lexeme.end };
            }
            _ => {}
        }
        let token = lexeme.token;
        let ends_type = matches!(token, Token::OpenBrace | Token::Equal | Token::Bar | Token::Comma | Token::Newline);
        if arrow_depth == Some(open.len()) && (ends_type || token.closes()) {
            arrow_depth = None;
        }
        if token.opens() {
            open.push(token);
        } else if token.closes() {
            open.pop();
        }
        laid.push(lexeme);
    }
    *lexemes = laid;
}

/// Of a run of newlines only the last can count, since only it knows what follows.
fn ends_statement(inside: Option<Token>, previous: Option<Token>, next: Option<Token>) -> bool {
    matches!(inside, None | Some(Token::OpenBrace))
        && previous.is_some_and(|previous| !previous.continues_line() && previous != Token::OpenBrace)
        && !matches!(next, None | Some(Token::Newline | Token::Else | Token::CloseBrace))
}

/// The keyword that `word` is when `next` follows it, if any.
pub fn contextual_keyword(word: &str, next: Option<Token>) -> Option<Token> {
    match (next?, word) {
        (Token::Name, "ring") => Some(Token::Ring),
        (Token::Name, "struct") => Some(Token::Struct),
        (Token::Name | Token::OpenQuote, "use") => Some(Token::Use),
        (Token::OpenQuote, "test") => Some(Token::Test),
        _ => None,
    }
}

/// Tells `a ?? b` from the type `T??`, which may end a line before a struct's next `field:`.
fn operand_follows(after: &[Lexeme]) -> bool {
    let mut tokens = after.iter().map(|lexeme| lexeme.token).skip_while(|&token| token == Token::Newline);
    tokens.next().is_some_and(Token::starts_value) && tokens.next() != Some(Token::Colon)
}
