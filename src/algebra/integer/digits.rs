//! Digits in any base, by splitting in halves.

use super::{Divisor, Integer, scaled_tree};
use crate::algebra::kernel::limbs;
use crate::algebra::{Error, Result, limits, parallel};

/// Pieces of up to this many word-size digits are converted one digit at a time.
const LEAF_DIGITS: usize = 24;
/// From this many limbs, word-size digits come from products instead of divisions.
pub(super) const SCALED_LIMBS: usize = 1500;
/// Numbers with this many limbs are converted on all threads.
const PARALLEL_LIMBS: usize = 4000;

/// The largest power of `base` >= 2 that fits in a word, and its exponent.
pub(super) fn word_power(base: u64) -> (u64, usize) {
    let exponent = u64::MAX.ilog(base);
    (base.pow(exponent), exponent as usize)
}

impl Integer {
    /// The digits, lowest first, each with the sign of `self`. 0 has none.
    pub fn digits(&self, base: &Self) -> Result<Vec<Self>> {
        if *base < Self::new(2) {
            return Err(Error::invalid("the base of digits must be at least 2"));
        }
        limits::reserve(16.0 * self.bits() as f64 / base.log2())?;
        let mut digits = Vec::new();
        if let Some(base) = base.to_u64() {
            let (power, count) = word_power(base);
            for mut group in self.word_digits(power)? {
                limits::poll()?;
                for _ in 0..count {
                    digits.push(Self::from(group % base));
                    group /= base;
                }
            }
        } else {
            digits = self.split(base, 1)?.0;
        }
        digits.truncate(digits.iter().rposition(|digit| !digit.is_zero()).map_or(0, |top| top + 1));
        Ok(digits.into_iter().map(|digit| digit.negate_if(self.is_negative())).collect())
    }

    /// The digits of the absolute value in a base of more than 32 bits, lowest first. High zeros may follow.
    pub(super) fn word_digits(&self, base: u64) -> Result<Vec<u64>> {
        if base.is_power_of_two() {
            let (value, width) = (self.limbs(), base.ilog2() as usize);
            return Ok((0..self.bits()).step_by(width).map(|at| limbs::bits_at(&value, at) & (base - 1)).collect());
        }
        if self.limb_count() >= SCALED_LIMBS {
            return scaled_tree::digits(&self.abs(), base);
        }
        let (pieces, piece_digits) = self.split(&base.into(), LEAF_DIGITS)?;
        let mut digits = vec![0; pieces.len() * piece_digits];
        for (piece, digits) in pieces.iter().zip(digits.chunks_mut(piece_digits)) {
            let mut value = piece.to_limbs();
            for digit in digits {
                let len = limbs::trimmed(&value).len();
                *digit = limbs::div_rem_word(&mut value[..len], base);
            }
        }
        Ok(digits)
    }

    /// Cuts the absolute value into pieces, lowest first, of an equal number of digits, which is at most `most`.
    fn split(&self, base: &Self, most: usize) -> Result<(Vec<Self>, usize)> {
        let count = (self.bits() as f64 / base.log2() * (1.0 + 1e-12)) as usize + 1;
        let levels = count.div_ceil(most).next_power_of_two().ilog2();
        let piece_digits = count.div_ceil(1 << levels);
        let mut powers: Vec<Self> = Vec::new();
        for _ in 0..levels {
            powers.push(powers.last().map_or_else(|| base.pow(piece_digits as u64), Self::square)?);
        }
        let mut pieces = vec![self.abs()];
        while let Some(power) = powers.pop() {
            let divisor = Divisor::for_uses(&power, 2 * pieces.len())?;
            let share = self.limb_count() >= PARALLEL_LIMBS;
            for halves in parallel::map(share, std::mem::take(&mut pieces), |piece| divisor.div_rem(&piece)) {
                let (high, low) = halves?;
                pieces.extend([low, high]);
            }
        }
        Ok((pieces, piece_digits))
    }

    /// The sum of `digits[i] * base^i`. The digits may be any integers.
    pub fn from_digits(mut digits: Vec<Self>, base: &Self) -> Result<Self> {
        let (mut power, share) = (base.clone(), digits.len() * base.limb_count() >= PARALLEL_LIMBS);
        limits::reserve(digits.len() as f64 * base.bits() as f64 / 8.0)?;
        while digits.len() > 1 {
            let joined = parallel::map(share && power.to_i64().is_none(), digits.chunks(2), |pair| match pair {
                [low, high] => limits::poll().and_then(|()| Ok(high.mul(&power)? + low)),
                _ => Ok(pair[0].clone()),
            });
            digits = joined.into_iter().collect::<Result<_>>()?;
            if digits.len() > 1 {
                power = power.square()?;
            }
        }
        Ok(digits.pop().unwrap_or_default())
    }

    /// Like `from_digits`, for digits below a base that is a word.
    pub(super) fn from_word_digits(digits: &[u64], base: u64) -> Result<Self> {
        let leaf = |digits: &[u64]| {
            let mut value = limbs::zeros(digits.len());
            for (len, &digit) in digits.iter().rev().enumerate() {
                value[len] = limbs::mul_word(&mut value[..len], base, digit);
            }
            limits::poll().map(|()| Self::from_limbs(false, &value))
        };
        if digits.len() <= LEAF_DIGITS {
            return leaf(digits);
        }
        let piece_digits = digits.len().div_ceil(digits.len().div_ceil(LEAF_DIGITS).next_power_of_two());
        let pieces = digits.chunks(piece_digits).map(leaf).collect::<Result<_>>()?;
        Self::from_digits(pieces, &Self::from(base).pow(piece_digits as u64)?)
    }
}
