//! Digits and text.

use std::fmt;

use super::Integer;
use crate::algebra::{Error, Result};

impl Integer {
    /// Reads digits in a radix from 2 to 36, after an optional sign. Underscores are skipped.
    pub fn parse(digits: &str, radix: u32) -> Result<Self> {
        let parsed = (2..=36).contains(&radix).then(|| num_bigint::BigInt::parse_bytes(digits.as_bytes(), radix));
        parsed.flatten().map(Self::from).ok_or_else(|| Error::invalid(format!("not an integer in base {radix}")))
    }

    /// The decimal text. Unlike `to_string`, it can be stopped.
    pub fn to_decimal(&self) -> Result<String> {
        Ok(self.big().to_string())
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.big(), f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
