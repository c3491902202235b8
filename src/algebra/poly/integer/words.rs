//! The classical product and quotient for coefficients that are machine words.

use std::ops::Range;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::poly::mul::sliding;
use crate::algebra::{Result, limits};

/// A dividend of up to this many terms is divided on the stack.
const INLINE_WORDS: usize = 16;
/// A product with a thin factor is over in a moment if the other has at most this many terms.
const SLIDING_LENGTH: usize = 1 << 20;

/// The most bits in a coefficient, if all are words.
#[inline]
pub(super) fn bits(a: &[Integer]) -> Option<u32> {
    a.iter().try_fold(0, |all, c| Some(all | c.to_i64()?.unsigned_abs())).map(bit_length)
}

#[inline(always)]
fn bit_length(word: u64) -> u32 {
    u64::BITS - word.leading_zeros()
}

/// A coefficient that is known to be a word.
#[inline(always)]
pub(super) fn word(c: &Integer) -> i64 {
    c.to_i64().unwrap_or(0)
}

/// A sum of products of words, in three words of two's complement.
#[derive(Clone, Copy, Default)]
struct Wide {
    low: u128,
    high: i64,
}

impl Wide {
    /// `-c`, if it leaves room for any sum of products.
    #[inline(always)]
    fn minus(c: &Integer) -> Option<Self> {
        if let Some(small) = c.to_i64() {
            return Some(Self { low: -i128::from(small) as u128, high: -i64::from(small > 0) });
        }
        let size = match *c.limbs() {
            [low, middle, high] if high >> 62 == 0 => {
                Self { low: u128::from(middle) << 64 | u128::from(low), high: high as i64 }
            }
            _ => Self { low: c.double_word_size()?, high: 0 },
        };
        Some(if c.is_negative() {
            size
        } else {
            Self { low: size.low.wrapping_neg(), high: -size.high - i64::from(size.low != 0) }
        })
    }

    #[inline(always)]
    fn add(self, term: i128) -> Self {
        let (low, carry) = self.low.overflowing_add(term as u128);
        Self { low, high: self.high + (term >> 127) as i64 + i64::from(carry) }
    }

    /// Adds products whose sum, without their signs, has at most `bits` bits.
    #[inline(always)]
    fn add_products(mut self, pairs: impl Iterator<Item = (i64, i64)>, bits: u32) -> Self {
        let mut sum = 0;
        match bits {
            ..64 => sum = pairs.map(|(x, y)| x * y).sum::<i64>().into(),
            64..128 => pairs.for_each(|(x, y)| sum += i128::from(x) * i128::from(y)),
            _ => pairs.for_each(|(x, y)| self = self.add(i128::from(x) * i128::from(y))),
        }
        self.add(sum)
    }

    #[inline(always)]
    fn narrow(self) -> Option<i128> {
        (self.high == (self.low as i128 >> 127) as i64).then_some(self.low as i128)
    }

    #[inline]
    fn integer(self) -> Integer {
        if let Some(value) = self.narrow() {
            return value.into();
        }
        let mut size = [self.low as u64, (self.low >> 64) as u64, self.high as u64];
        if self.high < 0 {
            limbs::negate(&mut size);
        }
        Integer::from_limbs(self.high < 0, &size)
    }
}

/// The whole product, if all coefficients are words and a factor is so short that nothing is worth preparing.
#[inline]
pub(super) fn short_product(a: &[Integer], b: &[Integer]) -> Option<Vec<Integer>> {
    let operands = sliding::operands(a, b, SLIDING_LENGTH)?;
    Some(match bits(a)? + bits(b)? + operands[1].len().next_power_of_two().ilog2() {
        ..64 => sliding::mul(operands, word, |sum, x, y| sum + x * y, Integer::new),
        64..128 => sliding::mul(operands, word, |sum: i128, x, y| sum + i128::from(x) * i128::from(y), Integer::from),
        _ => return None,
    })
}

/// For a product whose coefficients have at most `bits` bits.
pub(super) fn mul(a: &[Integer], b: &[Integer], wanted: Range<usize>, bits: u32) -> Result<Vec<Integer>> {
    let words: Vec<_> = a.iter().chain(b.iter().rev()).map(word).collect();
    let (left, reversed) = words.split_at(a.len());
    let mut result = Vec::with_capacity(wanted.len());
    for k in wanted {
        limits::poll()?;
        let first = (k + 1).saturating_sub(b.len());
        let pairs = left[first..].iter().copied().zip(reversed[first + b.len() - (k + 1)..].iter().copied());
        result.push(Wide::default().add_products(pairs, bits).integer());
    }
    Ok(result)
}

/// What a division within words has found.
pub(super) enum Quotient {
    Found(Vec<Integer>),
    Inexact,
    /// A term of the quotient is no word.
    Outgrown,
}

/// The quotient by a b of words that is no longer than a. If `exact`, the remainder must be zero.
pub(super) fn quotient(a: &[Integer], b: &[Integer], exact: bool) -> Result<Quotient> {
    let (degree, lead) = (b.len() - 1, word(&b[b.len() - 1]));
    let (mut inline, mut spilled) = ([0; INLINE_WORDS], Vec::new());
    if a.len() > INLINE_WORDS {
        spilled = vec![0; a.len()];
    }
    let (reversed, terms) = inline.get_mut(..a.len()).unwrap_or(&mut spilled).split_at_mut(degree);
    let mut divisor_mask = 0;
    for (slot, c) in reversed.iter_mut().zip(b[..degree].iter().rev()) {
        (*slot, divisor_mask) = (word(c), divisor_mask | word(c).unsigned_abs());
    }
    let other_bits = bit_length(divisor_mask) + bit_length(degree.min(terms.len()) as u64);
    let mut quotient_mask = 0;
    for k in (if exact { 0 } else { degree }..a.len()).rev() {
        limits::poll()?;
        let Some(start) = Wide::minus(&a[k]) else { return Ok(Quotient::Outgrown) };
        let first = (k + 1).saturating_sub(degree);
        let pairs = terms[first..].iter().copied().zip(reversed[first + degree - (k + 1)..].iter().copied());
        let excess = start.add_products(pairs, other_bits + bit_length(quotient_mask)).narrow();
        let Some(place) = k.checked_sub(degree) else {
            if excess != Some(0) {
                return Ok(Quotient::Inexact);
            }
            continue;
        };
        let Some(rest) = excess.and_then(i128::checked_neg) else { return Ok(Quotient::Outgrown) };
        let term = match i64::try_from(rest) {
            _ if lead == 1 => rest,
            Ok(small) if let Some(term) = small.checked_div(lead) => term.into(),
            _ => rest / i128::from(lead),
        };
        let Ok(term) = i64::try_from(term) else { return Ok(Quotient::Outgrown) };
        if i128::from(term) * i128::from(lead) != rest {
            return Ok(Quotient::Inexact);
        }
        (terms[place], quotient_mask) = (term, quotient_mask | term.unsigned_abs());
    }
    Ok(Quotient::Found(terms.iter().map(|&term| Integer::new(term)).collect()))
}
