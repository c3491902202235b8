//! Printed forms: where signs, stars and brackets go. Every ring prints through this.

use std::fmt;

use super::Ring;
use crate::algebra::error::BRIEF_LENGTH;
pub(crate) use crate::algebra::error::abbreviate;
use crate::algebra::{Result, limits};

/// The outermost operator of a printed element, a leading minus aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// `3`, `x`
    Atom,
    /// `x^2`
    Power,
    /// `3*x`, and rational numbers: `1/2`
    Product,
    /// A rational function: `1/x`, `(x + 1)/2`
    Ratio,
    /// `x + 1`
    Sum,
}

/// A printed element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    /// What `print` shows.
    pub string: String,
    /// What decides its brackets inside a larger form.
    pub form: Form,
}

impl Text {
    /// Text of the given form.
    pub fn new(string: impl Into<String>, form: Form) -> Self {
        Self { string: string.into(), form }
    }

    /// The text, in brackets if its form is looser than `loosest`.
    pub(crate) fn within(&self, loosest: Form) -> String {
        if self.form > loosest { format!("({})", self.string) } else { self.string.clone() }
    }

    /// `1`, `x`, `x^2`, `x^-1`.
    pub(crate) fn power(name: &str, exponent: impl fmt::Display) -> Self {
        match exponent.to_string().as_str() {
            "0" => Self::new("1", Form::Atom),
            "1" => Self::new(name, Form::Atom),
            exponent => Self::new(format!("{name}^{exponent}"), Form::Power),
        }
    }

    /// `numer/denom`, or the numerator alone over 1.
    pub(crate) fn ratio(numer: Text, denom: &Text) -> Self {
        if denom.string == "1" {
            return numer;
        }
        let is_number = |text: &Text| text.string.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        let form = if is_number(&numer) && is_number(denom) { Form::Product } else { Form::Ratio };
        Self::new(format!("{}/{}", numer.within(Form::Product), denom.within(Form::Power)), form)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.string)
    }
}

/// Builds a sum term by term.
#[derive(Default)]
pub(crate) struct SumWriter(Option<Text>);

impl SumWriter {
    /// Appends `coefficient*monomial`; a monomial of `1` makes a constant term.
    pub fn term(&mut self, coefficient: &Text, monomial: &Text) {
        match (coefficient.string.as_str(), monomial.string.as_str()) {
            (_, "1") => self.push(coefficient),
            ("1", _) => self.push(monomial),
            ("-1", _) => self.push(&Text::new(format!("-{monomial}"), monomial.form)),
            _ => self.push(&Text::new(format!("{}*{monomial}", coefficient.within(Form::Product)), Form::Product)),
        }
    }

    /// Appends a finished term, or several.
    pub fn push(&mut self, term: &Text) {
        let Some(sum) = &mut self.0 else {
            self.0 = Some(term.clone());
            return;
        };
        let (sign, rest) = term.string.strip_prefix('-').map_or((" + ", term.string.as_str()), |rest| (" - ", rest));
        sum.string.push_str(sign);
        sum.string.push_str(rest);
        sum.form = Form::Sum;
    }

    /// The sum; `0` if it has no terms.
    pub fn finish(self) -> Text {
        self.0.unwrap_or_else(|| Text::new("0", Form::Atom))
    }
}

/// A dense polynomial, highest term first, from its coefficients, lowest first.
pub(crate) fn polynomial<R: Ring>(ring: &R, coeffs: &[R::Elem], name: &str) -> Result<Text> {
    let mut sum = SumWriter::default();
    for (exponent, coefficient) in coeffs.iter().enumerate().rev().filter(|(_, c)| !ring.is_zero(c)) {
        limits::poll()?;
        sum.term(&ring.text(coefficient)?, &Text::power(name, exponent));
    }
    Ok(sum.finish())
}

/// An element for an error message: a long one loses its middle.
pub(crate) fn brief<R: Ring>(ring: &R, a: &R::Elem) -> String {
    ring.text(a).map_or_else(|_| "a value".into(), |text| abbreviate(&text.string, BRIEF_LENGTH))
}
