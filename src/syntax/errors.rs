//! Puts the parser's errors into words.

use lalrpop_util::ParseError;

use super::advice::Place;
use super::build::Builder;
use super::token::{Lexeme, Token};
use super::{Failure, run_parser};
use crate::diagnostic::{Diagnostic, FileId, Span, abbreviate};

/// The error, and the index in `lexemes` of the token at fault.
pub(super) fn describe(
    error: Failure,
    start: Token,
    file: FileId,
    text: &str,
    lexemes: &[Lexeme],
) -> (Diagnostic, usize) {
    let (offset, expected) = match error {
        ParseError::UnrecognizedToken { token: (start, ..), expected } => (start, expected),
        ParseError::UnrecognizedEof { expected, .. } => (u32::MAX, expected),
        ParseError::ExtraToken { token: (start, ..) } | ParseError::InvalidToken { location: start } => (start, vec![]),
    };
    let index = lexemes.partition_point(|lexeme| lexeme.start < offset);
    let (before, after) = lexemes.split_at(index);
    let mut expected: Vec<&str> = expected.iter().map(|terminal| terminal.trim_matches('"')).collect();
    // An LALR parser may finish an expression before it sees the fault, and forget that an operator could follow.
    let star = Lexeme { token: Token::Star, start: offset, end: offset };
    let probe = run_parser(&mut Builder::new(file, text), start, &mut before.iter().copied().chain([star]));
    if matches!(probe, Err(ParseError::UnrecognizedEof { .. })) {
        expected.push("*");
    }

    // The end of a line is shown at the last thing on it.
    let found = after.first().copied();
    let shown = found.filter(|found| found.token != Token::Newline).or(before.last().copied());
    let span = shown.map_or(Span { file, start: 0, end: 0 }, |at| Span { file, start: at.start, end: at.end });
    let message = match wanted(&expected) {
        Some(wanted) => format!("expected {wanted}, found {}", found_in_words(found, text)),
        None => format!("{} cannot stand here", found_in_words(found, text)),
    };
    let help = Place { text, before, after, expected: &expected }.advice();
    (Diagnostic { help, ..Diagnostic::new(span, message) }, index)
}

fn found_in_words(found: Option<Lexeme>, text: &str) -> String {
    let Some(found) = found else { return "the end of the input".into() };
    let spelling = abbreviate(found.text(text));
    match found.token {
        Token::Newline => "the end of the line".into(),
        Token::OpenQuote => "a string".into(),
        Token::Name => format!("the name `{spelling}`"),
        Token::Number => format!("the number {spelling}"),
        token if token.is_keyword() => format!("the keyword `{spelling}`"),
        _ => format!("`{spelling}`"),
    }
}

/// Sums up the terminals that could have come next.
fn wanted(expected: &[&str]) -> Option<String> {
    let has = |terminal| expected.contains(&terminal);
    if has("NUMBER") && !has("if") {
        return Some("a name or another pattern".into());
    }
    if has("NUMBER") {
        return Some(if has("while") { "a statement" } else { "a value or a type" }.into());
    }
    let after_value = has("*");
    let mut choices = Vec::new();
    if after_value {
        choices.push("an operator".to_owned());
    }
    for &terminal in expected {
        choices.push(match terminal {
            "NAME" => "a name".into(),
            "OPEN_QUOTE" => "a string".into(),
            "CLOSE_VALUE" => "`}`".into(),
            "NEWLINE" => "the end of the line".into(),
            ";" | "}" | "=" if has("NEWLINE") => continue,
            "," | ")" | "]" | "{" | "}" | "|" | "=" | "=>" => format!("`{terminal}`"),
            _ if after_value => continue,
            _ => format!("`{terminal}`"),
        });
    }
    let last = choices.pop()?;
    Some(if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) })
}
