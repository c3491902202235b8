//! Respells what GP, Sage and SymPy print, where alg's own grammar would refuse it.

use crate::syntax::lexer::{continues_name, starts_name};

/// The text as one line of alg.
pub(super) fn respelled(text: &str) -> String {
    let line = crate::text::normalize(text).replace("\\\n", "").replace('\n', " ");
    let line = line.trim().trim_end_matches(';');
    // GP numbers its results: `%1 = …`.
    let numbered = line.strip_prefix('%').and_then(|rest| rest.trim_start_matches(is_digit).strip_prefix(" ="));
    let line = numbered.unwrap_or(line).trim_start();
    let line = line.strip_prefix('+').unwrap_or(line);
    with_powers_of_ten(&sympy_poly(line).unwrap_or_else(|| line.into()))
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// The polynomial in `Poly(x**2 + 1, x, domain='ZZ')` or `Poly(x + 1, x, modulus=7)`.
fn sympy_poly(line: &str) -> Option<String> {
    let (polynomial, options) = line.strip_prefix("Poly(")?.strip_suffix(')')?.split_once(',')?;
    match options.split_once("modulus=") {
        Some((_, modulus)) => Some(format!("Mod({polynomial}, {modulus})")),
        None => options.ends_with('\'').then(|| polynomial.into()).filter(|_| options.matches('\'').count() == 2),
    }
}

/// Makes `3x^2` and `3 x^2` into `3*x^2`.
pub(super) fn with_stars(line: &str) -> String {
    let (mut starred, mut in_name, mut after_number) = (String::new(), false, false);
    for letter in line.chars() {
        if after_number && letter != '_' && starts_name(letter) {
            starred.push('*');
        }
        in_name =
            if in_name { continues_name(letter) } else { starts_name(letter) && !(after_number && letter == '_') };
        after_number = !in_name && (is_digit(letter) || (after_number && matches!(letter, ' ' | '_')));
        starred.push(letter);
    }
    starred
}

/// Makes `1.5e-3`, and GP's `1.5 E-3`, into `(1.5*10^-3)`.
fn with_powers_of_ten(line: &str) -> String {
    let mut respelled = String::new();
    let mut copied = 0;
    for (at, _) in line.match_indices(['e', 'E']) {
        let before = line[copied.min(at)..at].strip_suffix(' ').filter(|_| &line[at..=at] == "E");
        let before = before.unwrap_or(&line[copied.min(at)..at]);
        let (earlier, mantissa) = before.split_at(before.trim_end_matches(|c| is_digit(c) || c == '.').len());
        let signed = &line[at + 1..];
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let digits = unsigned.len() - unsigned.trim_start_matches(is_digit).len();
        if mantissa.starts_with(is_digit) && digits > 0 && !earlier.ends_with(continues_name) {
            let exponent = &signed[..signed.len() - unsigned.len() + digits];
            respelled +=
                &format!("{earlier}({}*10^{})", mantissa.trim_end_matches('.'), exponent.trim_start_matches('+'));
            copied = at + 1 + exponent.len();
        }
    }
    respelled + &line[copied..]
}
