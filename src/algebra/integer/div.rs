//! Quotients and remainders.

use super::{Integer, Small};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Error, Result, limits};

impl Integer {
    /// The quotient rounded toward zero, and the remainder, which has the sign of `self`.
    #[inline]
    pub fn quot_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if let Some(q) = a.checked_div(*b) => Ok((Self::new(q), Self::new(a % b))),
            _ => self.quot_rem_big(divisor),
        }
    }

    fn quot_rem_big(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.is_zero() {
            return Err(Error::division_by_zero());
        }
        limits::poll()?;
        let (q, r) = num_integer::Integer::div_rem(&*self.big(), &*divisor.big());
        Ok((q.into(), r.into()))
    }

    /// The Euclidean quotient and remainder: `0 <= r < |divisor|`.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let (q, r) = self.quot_rem(divisor)?;
        Ok(match (r.is_negative(), divisor.is_negative()) {
            (false, _) => (q, r),
            (true, false) => (q - Self::ONE, r + divisor),
            (true, true) => (q + Self::ONE, r - divisor),
        })
    }

    /// The Euclidean quotient.
    #[inline]
    pub fn div_euclid(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.0)
    }

    /// The quotient rounded down.
    #[inline]
    pub fn div_floor(&self, divisor: &Self) -> Result<Self> {
        let (q, r) = self.quot_rem(divisor)?;
        Ok(if r.signum() * divisor.signum() < 0 { q - Self::ONE } else { q })
    }

    /// The Euclidean remainder: `0 <= r < |divisor|`.
    #[inline]
    pub fn modulo(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.1)
    }

    /// The quotient, when the caller knows that the division is exact. Otherwise the value means nothing.
    #[inline]
    pub fn divexact(&self, divisor: &Self) -> Result<Self> {
        Ok(self.quot_rem(divisor)?.0)
    }

    /// The quotient if the division is exact. A zero divisor is an error.
    #[inline]
    pub fn try_div(&self, divisor: &Self) -> Result<Option<Self>> {
        let (q, r) = self.quot_rem(divisor)?;
        Ok(r.is_zero().then_some(q))
    }

    /// The Euclidean quotient and remainder by a word that is not zero.
    pub(crate) fn div_rem_word(&self, divisor: u64) -> (Self, u64) {
        let (q, r) = num_integer::Integer::div_mod_floor(&*self.big(), &divisor.into());
        (q.into(), r.iter_u64_digits().next().unwrap_or(0))
    }

    /// The residue in `0..modulus`.
    #[inline]
    pub(crate) fn rem_word(&self, modulus: &Modulus) -> u64 {
        if let Small(a) = self.0 {
            return modulus.reduce_i64(a);
        }
        let residue = self.iter_limbs().rev().fold(0, |high, limb| modulus.reduce_pair(high, limb));
        if self.is_negative() { modulus.neg(residue) } else { residue }
    }
}
