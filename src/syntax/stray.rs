//! Errors for characters that are no part of alg, with the spelling that was probably meant.

use super::lexer::name_length;
use super::token::{Lexeme, Token};
use crate::diagnostic::{Diagnostic, FileId, Span, abbreviate};

const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const CURLY_QUOTES: [char; 9] = ['“', '”', '„', '‟', '‘', '’', '‚', '«', '»'];

/// The error for the text at `at`, which starts no token. Its span covers what is to be skipped.
pub(super) fn character(file: FileId, text: &str, at: usize, previous: Option<Lexeme>) -> Diagnostic {
    let rest = &text[at..];
    let line = rest.lines().next().unwrap_or_default();
    let first = rest.chars().next().unwrap_or_default();
    let error = |length: usize, message: String| {
        Diagnostic::new(Span { file, start: at as u32, end: (at + length) as u32 }, message)
    };
    let operand = previous.filter(|previous| previous.end as usize == at && previous.token.ends_value());
    let operand_text = match operand {
        Some(operand) if matches!(operand.token, Token::Name | Token::Number) => abbreviate(operand.text(text)),
        _ => "(…)".into(),
    };

    for (alphabet, kind, mark) in [(&SUPERSCRIPTS[..], "superscript", '^'), (&SUBSCRIPTS[..], "subscript", '_')] {
        let (length, digits) = plain_digits(rest, alphabet);
        if length > 0 {
            return error(length, format!("alg has no {kind}s")).help(format!("write `{operand_text}{mark}{digits}`"));
        }
    }
    if CURLY_QUOTES.contains(&first) || (first == '\'' && operand.is_none()) {
        let inside = &line[first.len_utf8()..];
        let closing = inside.char_indices().find(|&(_, c)| CURLY_QUOTES.contains(&c) || c == '"' || c == first);
        let (content, closing_length) = closing.map_or(("", 0), |(at, c)| (&inside[..at], c.len_utf8()));
        let kind = if first == '\'' { "single" } else { "curly" };
        return error(first.len_utf8() + content.len() + closing_length, format!("{kind} quotes do not make a string"))
            .help(format!("use straight double quotes: `\"{}\"`", abbreviate(content)));
    }

    let (length, help) = match first {
        '&' if rest.starts_with("&&") => (2, "write `and`".into()),
        '&' if previous.is_some_and(|previous| previous.token.ends_value()) => {
            (1, "for bits write `bit_and(a, b)`, and for sets `intersection(s, t)`".into())
        }
        '&' => (1, "alg has no references: pass the value, which is copied only if it is changed".into()),
        '!' if operand.is_some() && rest[1..].starts_with(['(', '[']) => {
            (1, "alg has no macros: write `print(…)`, `[a, b]` or `\"{value}\"`".into())
        }
        '!' if operand.is_some() => (1, format!("write `factorial({operand_text})`")),
        '!' | '¬' => (first.len_utf8(), "write `not`".into()),
        '\\' if rest.starts_with("\\\\") => (line.len(), "a comment starts with `#`".into()),
        _ => (first.len_utf8(), spelling(first, rest).into()),
    };
    let shown = if first.is_control() || matches!(first, '\u{ad}' | '\u{200b}'..='\u{206f}' if !is_visible(first)) {
        format!("the invisible character U+{:04X}", first as u32)
    } else {
        format!("`{}`", if first == '&' { &rest[..length] } else { &rest[..first.len_utf8()] })
    };
    let help: String = help;
    Diagnostic { help: (!help.is_empty()).then_some(help), ..error(length, format!("{shown} has no meaning in alg")) }
}

/// The dashes, quotes and marks of Unicode's general punctuation, as against its format characters.
fn is_visible(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2027}' | '\u{2030}'..='\u{205e}')
}

fn spelling(first: char, rest: &str) -> &'static str {
    match first {
        '\\' if rest.starts_with("\\\"") => "inside a string's `{ }`, quotes need no backslash",
        '\\' => "the Euclidean quotient is `a // b`; to continue a line, end it with an operator",
        '\'' | '′' => "the derivative is `deriv(f)`",
        '~' => "`not` negates a condition, `!=` compares, and `transpose(m)` transposes",
        '‐' | '‑' | '‒' | '–' | '—' => "for a minus sign, write `-`",
        '≤' | '⩽' => "write `<=`",
        '≥' | '⩾' => "write `>=`",
        '≠' => "write `!=`",
        '÷' | '∕' | '⁄' => "write `/`",
        '√' => "write `sqrt(…)`",
        '→' => "write `->`",
        '…' => "a range is `a..b`, or `a..=b` with b",
        '∈' => "write `in`",
        '∉' => "write `not in`",
        '∧' => "write `and`",
        '∨' => "write `or`",
        _ => "",
    }
}

/// The length of the run of `alphabet` that starts `text`, and the same in ASCII.
fn plain_digits(text: &str, alphabet: &[char]) -> (usize, String) {
    let positions = text.chars().map_while(|c| alphabet.iter().position(|&digit| digit == c));
    let digits: String = positions.map(|digit| char::from_digit(digit as u32, 10).unwrap_or('-')).collect();
    (text.chars().take(digits.len()).map(char::len_utf8).sum(), abbreviate(&digits))
}

/// The error for a letter directly after a number. `rest` is the text from that letter on.
pub(super) fn after_number(span: Span, number: &str, rest: &str) -> Diagnostic {
    let (name, after) = rest.split_at(name_length(rest));
    let (number, shown) = (abbreviate(number), abbreviate(name));
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let exponent = match name.strip_prefix(['e', 'E']) {
        Some("") if after.starts_with(['-', '+']) && digits(&after[1..]) > 0 => &after[..=digits(&after[1..])],
        Some(exponent) if digits(exponent) == exponent.len() => exponent,
        _ => "",
    };
    if !exponent.is_empty() {
        let exponent = abbreviate(exponent.trim_start_matches('+'));
        return Diagnostic::new(span, "numbers have no exponent part").help(format!("write `{number}*10^{exponent}`"));
    }
    if number.starts_with("0x") || (number == "0" && name.starts_with(['x', 'o', 'b'])) {
        return Diagnostic::new(span, format!("`{number}{shown}` is not a number"))
            .help("`0x` takes the digits 0 to f, `0o` 0 to 7, and `0b` 0 and 1; a product needs `*`");
    }
    Diagnostic::new(span, "a product needs `*`").help(format!("write `{number}*{shown}`"))
}

/// The length of a format such as Python's `:.3f`, up to its closing brace.
pub(super) fn foreign_format(rest: &str) -> Option<usize> {
    let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && !":.<>".contains(c))?;
    (rest[length..].starts_with('}') && rest[..length].contains(|c: char| c.is_ascii_digit())).then_some(length)
}

pub(super) fn format_error(span: Span) -> Diagnostic {
    Diagnostic::new(span, "this is no format").help(super::advice::FORMATS)
}
