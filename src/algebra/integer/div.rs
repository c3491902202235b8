//! Quotients and remainders.

use super::division::{Rounding, divide, divide_for_quotient};
use super::{Integer, Small};
use crate::algebra::Result;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::word::Modulus;

/// Division from the low end beats the recursive one up to this many limbs of the quotient or of the divisor.
const LOW_END_LIMBS: usize = 32;

impl Integer {
    /// The quotient rounded toward zero, and the remainder, which has the sign of `self`.
    #[inline]
    pub fn quot_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if let Some(q) = a.checked_div(*b) => Ok((Self::new(q), Self::new(a % b))),
            _ => self.both_big(divisor, Rounding::Zero),
        }
    }

    /// The Euclidean quotient and remainder: `0 <= r < |divisor|`.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if let Some(q) = a.checked_div_euclid(*b) => {
                Ok((Self::new(q), Self::new(a.rem_euclid(*b))))
            }
            _ => self.both_big(divisor, Rounding::Euclid),
        }
    }

    fn both_big(&self, divisor: &Self, rounding: Rounding) -> Result<(Self, Self)> {
        divide(self, divisor, |division| (division.quotient(rounding), division.remainder(rounding)))
    }

    /// The Euclidean quotient.
    #[inline]
    pub fn div_euclid(&self, divisor: &Self) -> Result<Self> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if let Some(q) = a.checked_div_euclid(*b) => Ok(Self::new(q)),
            _ => self.quotient_big(divisor, Rounding::Euclid, false),
        }
    }

    /// The quotient rounded down.
    #[inline]
    pub fn div_floor(&self, divisor: &Self) -> Result<Self> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b @ 1..)) => Ok(Self::new(a.div_euclid(*b))),
            _ => self.quotient_big(divisor, Rounding::Floor, false),
        }
    }

    /// The quotient, when the caller knows that the division is exact. Otherwise the value means nothing.
    #[inline]
    pub fn divexact(&self, divisor: &Self) -> Result<Self> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if let Some(q) = a.checked_div(*b) => Ok(Self::new(q)),
            _ => self.quotient_big(divisor, Rounding::Zero, true),
        }
    }

    fn quotient_big(&self, divisor: &Self, rounding: Rounding, exact: bool) -> Result<Self> {
        match divisor.0 {
            Small(1) => Ok(self.clone()),
            Small(word @ 1..) if let Some(wide) = self.double_word() => Ok((wide / word as u128).into()),
            Small(word @ 1..) if word & (word - 1) == 0 && (exact || rounding != Rounding::Zero) => {
                Ok(self.shr(word.ilog2().into()))
            }
            Small(word @ 1..) if exact || !self.is_negative() => Ok(self.div_rem_word(word as u64).0),
            _ if exact && self.suits_low_end(divisor) => Ok(self.div_from_low_end(divisor, false)?.unwrap_or_default()),
            _ => divide_for_quotient(self, divisor, exact, |division| division.quotient(rounding)),
        }
    }

    /// The Euclidean remainder: `0 <= r < |divisor|`.
    #[inline]
    pub fn modulo(&self, divisor: &Self) -> Result<Self> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if let Some(r) = a.checked_rem_euclid(*b) => Ok(Self::new(r)),
            _ => self.modulo_big(divisor),
        }
    }

    fn modulo_big(&self, divisor: &Self) -> Result<Self> {
        /// From this many limbs, the reciprocal of a word pays for itself.
        const RECIPROCAL_LIMBS: usize = 8;
        match divisor.0 {
            Small(word @ 1..) if let Some(wide) = self.double_word() => Ok(Self::new((wide % word as u128) as i64)),
            Small(word @ 1..) if word & (word - 1) == 0 => Ok(self.low_bits(word.ilog2().into())),
            Small(word) if word != 0 && self.limb_count() >= RECIPROCAL_LIMBS => {
                Ok(self.rem_word(&Modulus::new(word.unsigned_abs())).into())
            }
            _ if !self.is_negative() && self.cmp_abs(divisor).is_lt() => Ok(self.clone()),
            _ => divide(self, divisor, |division| division.remainder(Rounding::Euclid)),
        }
    }

    /// The quotient if the division is exact. A zero divisor is an error.
    pub fn try_div(&self, divisor: &Self) -> Result<Option<Self>> {
        if let (Small(_), Small(_)) = (&self.0, &divisor.0) {
            return self.quot_rem(divisor).map(|(q, r)| r.is_zero().then_some(q));
        }
        if !self.is_zero() && self.trailing_zeros() < divisor.trailing_zeros() {
            return Ok(None);
        }
        // A long divisor is first tried on the leading limbs, which nearly always shows a failure.
        if divisor.limb_count() <= LOW_END_LIMBS && self.suits_low_end(divisor) {
            return self.div_from_low_end(divisor, true);
        }
        divide_for_quotient(self, divisor, false, |division| {
            division.is_exact().then(|| division.quotient(Rounding::Zero))
        })
    }

    fn suits_low_end(&self, divisor: &Self) -> bool {
        let (len, divisor_len) = (self.limb_count(), divisor.limb_count());
        (2..=len).contains(&divisor_len) && divisor_len.min(len - divisor_len) <= LOW_END_LIMBS
    }

    fn div_from_low_end(&self, divisor: &Self, check: bool) -> Result<Option<Self>> {
        let quotient = limbs::div_exact(&self.limbs(), &divisor.limbs(), check)?;
        Ok(quotient.map(|size| Self::take_limbs(self.is_negative() != divisor.is_negative(), size)))
    }

    /// The Euclidean quotient and remainder by a word that is not zero.
    pub(crate) fn div_rem_word(&self, divisor: u64) -> (Self, u64) {
        let mut quotient = self.to_limbs();
        let rest = limbs::div_rem_word(&mut quotient, divisor);
        let quotient = Self::take_limbs(self.is_negative(), quotient);
        if self.is_negative() && rest != 0 { (quotient - Self::ONE, divisor - rest) } else { (quotient, rest) }
    }

    /// The residue in `0..modulus`.
    #[inline]
    pub(crate) fn rem_word(&self, modulus: &Modulus) -> u64 {
        match self.0 {
            Small(a) => modulus.reduce_i64(a),
            _ => self.rem_word_big(modulus),
        }
    }

    fn rem_word_big(&self, modulus: &Modulus) -> u64 {
        let residue = if self.limb_count() < limbs::BLOCK_REMAINDER_LIMBS {
            self.limbs().iter().rev().fold(0, |high, &limb| modulus.reduce_pair(high, limb))
        } else {
            limbs::rem_word(&self.limbs(), modulus)
        };
        if self.is_negative() { modulus.neg(residue) } else { residue }
    }
}
