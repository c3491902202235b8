//! Henrici's sum and product: the gcds are taken of the operands' parts, which are smaller than the result's.

use std::ops::Neg;

use super::Rational;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word;
use crate::algebra::{Error, Result};

impl Rational {
    /// The sum.
    #[inline]
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.sum(other, false)
    }

    /// The difference.
    #[inline]
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.sum(other, true)
    }

    fn sum(&self, other: &Self, subtract: bool) -> Result<Self> {
        if let (Some((a, b)), Some((c, d))) = (self.words(), other.words()) {
            return Ok(word_sum(a.into(), b as u64, if subtract { -i128::from(c) } else { c.into() }, d as u64));
        }
        let (common, left, right) = self.denom.gcd_cofactors(&other.denom)?;
        let (first, second) = (self.numer.mul(&right)?, other.numer.mul(&left)?);
        let numer = match (subtract, right.is_one()) {
            (false, true) => second + first,
            (false, false) => first + second,
            (true, true) => -(second - first),
            (true, false) => first - second,
        };
        if numer.is_zero() {
            return Ok(Self::ZERO);
        }
        let cancelled = numer.gcd(&common)?;
        if cancelled.is_one() {
            let denom = if left.is_one() { other.denom.clone() } else { self.denom.mul(&right)? };
            return Ok(Self { numer, denom });
        }
        Ok(Self { numer: numer.divexact(&cancelled)?, denom: left.mul(&other.denom.divexact(&cancelled)?)? })
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        if std::ptr::eq(self, other) {
            return Ok(Self { numer: self.numer.square()?, denom: self.denom.square()? });
        }
        self.product(&other.numer, &other.denom)
    }

    /// The quotient.
    pub fn div(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return Err(Error::division_by_zero());
        }
        self.product(&other.denom, &other.numer)
    }

    /// The product with `numer / denom`, whose parts are coprime.
    #[inline]
    fn product(&self, numer: &Integer, denom: &Integer) -> Result<Self> {
        let (_, a, d) = self.numer.gcd_cofactors(denom)?;
        let (_, c, b) = numer.gcd_cofactors(&self.denom)?;
        Ok(Self::from_coprime(a.mul(&c)?, b.mul(&d)?))
    }

    /// The reciprocal.
    pub fn inv(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(Error::division_by_zero());
        }
        Ok(Self::from_coprime(self.denom.clone(), self.numer.clone()))
    }

    /// The power; 0^0 is 1.
    pub fn pow(&self, exponent: &Integer) -> Result<Self> {
        let base = if exponent.is_negative() { self.inv()? } else { self.clone() };
        // The larger part goes first, so that a power that cannot fit is refused at once.
        if base.numer.cmp_abs(&base.denom).is_lt() {
            return Ok(Self { denom: base.denom.pow_abs(exponent)?, numer: base.numer.pow_abs(exponent)? });
        }
        Ok(Self { numer: base.numer.pow_abs(exponent)?, denom: base.denom.pow_abs(exponent)? })
    }
}

/// a/b + c/d, where each part is at most 2^63 in size, so that nothing overflows.
#[inline]
fn word_sum(a: i128, b: u64, c: i128, d: u64) -> Rational {
    let common = word::gcd(b, d);
    if common == 1 {
        return Rational { numer: (a * i128::from(d) + c * i128::from(b)).into(), denom: word::wide_mul(b, d).into() };
    }
    let numer = a * i128::from(d / common) + c * i128::from(b / common);
    let cancelled = word::gcd((numer.unsigned_abs() % u128::from(common)) as u64, common);
    let numer = if cancelled == 1 { numer } else { numer / i128::from(cancelled) };
    Rational { numer: numer.into(), denom: word::wide_mul(b / common, d / cancelled).into() }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numer: -&self.numer, denom: self.denom.clone() }
    }
}

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numer: -self.numer, denom: self.denom }
    }
}
