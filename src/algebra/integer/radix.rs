//! Text.

use std::fmt;

use super::Integer;
use super::digits::word_power;
use crate::algebra::{Error, Result, limits};

/// `Display` finishes a number up to this long even while a stop is pending.
const UNSTOPPABLE_BITS: u64 = 1 << 16;

/// All twenty decimal digits of a word.
fn decimal_digits(word: u64) -> [u8; 20] {
    let mut digits = [0; 20];
    let fours = [word / 10u64.pow(16), word / 10u64.pow(12), word / 10u64.pow(8), word / 10u64.pow(4), word];
    for (out, four) in digits.as_chunks_mut().0.iter_mut().zip(fours) {
        let (high, low) = ((four % 10_000 / 100) as u8, (four % 100) as u8);
        *out = [b'0' + high / 10, b'0' + high % 10, b'0' + low / 10, b'0' + low % 10];
    }
    digits
}

impl Integer {
    /// Reads digits in a radix from 2 to 36, after an optional sign. Underscores between them are skipped.
    pub fn parse(text: &str, radix: u32) -> Result<Self> {
        let malformed = || Error::invalid(format!("the text is not an integer in base {radix}"));
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if !(2..=36).contains(&radix) || digits.is_empty() || digits.starts_with('_') {
            return Err(malformed());
        }
        let base = word_power(radix.into()).0;
        let (mut groups, mut group, mut place) = (smallvec::SmallVec::<[u64; 4]>::new(), 0, 1);
        for byte in digits.bytes().rev().filter(|&byte| byte != b'_') {
            group += place * u64::from(char::from(byte).to_digit(radix).ok_or_else(malformed)?);
            place *= u64::from(radix);
            if place == base {
                groups.push(group);
                (group, place) = (0, 1);
            }
        }
        groups.push(group);
        Ok(Self::from_word_digits(&groups, base)?.negate_if(text.starts_with('-')))
    }

    /// The decimal text. Unlike `to_string`, it fails when it is stopped.
    pub fn to_decimal(&self) -> Result<String> {
        if let Some(small) = self.to_i128() {
            return Ok(small.to_string());
        }
        limits::reserve(self.bits() as f64 / 2.0)?;
        let (base, width) = word_power(10);
        let groups = self.word_digits(base)?;
        let mut text = Vec::with_capacity(width * groups.len() + 1);
        text.extend(self.is_negative().then_some(b'-'));
        let mut groups = groups.iter().rev().skip_while(|&&group| group == 0);
        text.extend(groups.next().into_iter().flat_map(|&top| decimal_digits(top)).skip_while(|&digit| digit == b'0'));
        for &group in groups {
            limits::poll()?;
            text.extend_from_slice(&decimal_digits(group)[20 - width..]);
        }
        Ok(String::from_utf8(text).unwrap_or_default())
    }
}

/// A huge number that cannot be written out, because of a limit, is described by its size.
impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(small) = self.to_i64() {
            return fmt::Display::fmt(&small, f);
        }
        match self.to_decimal() {
            Ok(text) => f.pad_integral(!self.is_negative(), "", text.trim_start_matches('-')),
            Err(_) if self.bits() <= UNSTOPPABLE_BITS => fmt::Display::fmt(&num_bigint::BigInt::from(self), f),
            Err(_) => write!(f, "<an integer of {} bits>", self.bits()),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
