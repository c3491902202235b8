//! The rules that depend on a token's surroundings: which newlines end a statement, which words are keywords,
//! and whether `??` is an operator.

use super::token::{Lexeme, Token};

/// Rewrites the lexer's tokens into the parser's.
pub fn apply(lexemes: &mut Vec<Lexeme>, text: &str) {
    let mut keywords = vec![("match", Token::Match), ("try", Token::Try)];
    keywords.retain(|&(word, token)| reads_as_keyword(word, token, lexemes, text));
    // A text that parses with these words as names keeps that meaning.
    if !keywords.is_empty() && super::is_file(&laid_out(lexemes, text, &[]), text) {
        keywords.clear();
    }
    *lexemes = laid_out(lexemes, text, &keywords);
}

/// Whether `word` occurs, and nowhere as a name that the text binds. A field's name binds nothing.
fn reads_as_keyword(word: &str, keyword: Token, lexemes: &[Lexeme], text: &str) -> bool {
    let (mut open, mut occurs) = (Vec::new(), false);
    let mut between_bars = false;
    for (index, lexeme) in lexemes.iter().enumerate() {
        let (previous, next) = (lexemes[..index].last().map(|it| it.token), lexemes.get(index + 1).map(|it| it.token));
        match lexeme.token {
            token if token.opens() => open.push(token),
            token if token.closes() => drop(open.pop()),
            Token::Bar => between_bars = !between_bars,
            Token::Newline | Token::FatArrow => between_bars = false,
            Token::Name if lexeme.text(text) == word && previous != Some(Token::Dot) => {
                let is_field = next == Some(Token::Colon) && open.last() == Some(&Token::OpenBrace) && !between_bars;
                let can_follow = |next: Token| match keyword {
                    Token::Try => next == Token::OpenBrace,
                    _ => next.starts_value() || next == Token::Not,
                };
                let is_declared = matches!(previous, Some(Token::Let | Token::Var | Token::Fn));
                if is_declared || !(is_field || next.is_some_and(can_follow)) {
                    return false;
                }
                occurs |= !is_field;
            }
            _ => {}
        }
    }
    occurs
}

fn laid_out(lexemes: &[Lexeme], text: &str, keywords: &[(&str, Token)]) -> Vec<Lexeme> {
    let mut laid: Vec<Lexeme> = Vec::with_capacity(lexemes.len());
    let mut open = Vec::new();
    // The depth of the `->` whose result type is being read.
    let mut arrow_depth = None;
    for (index, &(mut lexeme)) in lexemes.iter().enumerate() {
        let after = &lexemes[index + 1..];
        let next = after.first().map(|next| next.token);
        let previous = laid.last().map(|last| last.token);
        match lexeme.token {
            Token::Newline if !ends_statement(open.last().copied(), previous, next) => continue,
            Token::Name => lexeme.token = word_as_token(lexeme.text(text), [previous, next], keywords),
            Token::Return if previous == Some(Token::Fallback) && next.is_none_or(ends_expression) => {
                lexeme.token = Token::BareReturn;
            }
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
    laid
}

/// Of a run of newlines only the last can count, since only it knows what follows.
fn ends_statement(inside: Option<Token>, previous: Option<Token>, next: Option<Token>) -> bool {
    matches!(inside, None | Some(Token::OpenBrace))
        && previous.is_some_and(|previous| !previous.continues_line() && previous != Token::OpenBrace)
        && !matches!(next, None | Some(Token::Newline | Token::Else | Token::CloseBrace))
}

fn ends_expression(token: Token) -> bool {
    token.closes() || matches!(token, Token::Newline | Token::Semicolon | Token::Comma)
}

fn word_as_token(word: &str, [previous, next]: [Option<Token>; 2], keywords: &[(&str, Token)]) -> Token {
    let starts_statement = matches!(previous, None | Some(Token::Newline | Token::Semicolon | Token::OpenBrace));
    match (word, next) {
        ("enum", Some(Token::Name)) if starts_statement => Token::Enum,
        ("type", Some(Token::Name)) if starts_statement => Token::Type,
        _ if previous != Some(Token::Dot)
            && next != Some(Token::Colon)
            && let Some(&(_, keyword)) = keywords.iter().find(|(spelling, _)| *spelling == word) =>
        {
            keyword
        }
        _ => contextual_keyword(word, next).unwrap_or(Token::Name),
    }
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
    let starts = |token: Token| token.starts_value() || matches!(token, Token::Return | Token::Break | Token::Continue);
    tokens.next().is_some_and(starts) && tokens.next() != Some(Token::Colon)
}
