//! Fields of fractions.

mod arithmetic;
mod field;
#[cfg(test)]
mod tests;
mod tower;

use super::dynamic::{AnyElem, AnyRing};
use super::poly::Univariate;
use super::{Error, GcdDomain, Result, Ring};

/// The fractions over a gcd domain. [`AnyRing::fractions`] builds it.
#[derive(Clone, Debug)]
pub struct FractionField {
    of: AnyRing,
}

/// A fraction with a normalized denominator, in lowest terms if its ring is exact.
#[derive(Clone, Debug)]
pub struct Fraction {
    numer: AnyElem,
    denom: AnyElem,
}

impl Fraction {
    /// The numerator.
    pub fn numer(&self) -> &AnyElem {
        &self.numer
    }

    /// The denominator.
    pub fn denom(&self) -> &AnyElem {
        &self.denom
    }
}

impl FractionField {
    /// The ring of the numerators and denominators.
    pub fn domain(&self) -> &AnyRing {
        &self.of
    }

    /// numer/denom, cancelled.
    pub fn fraction(&self, numer: &AnyElem, denom: &AnyElem) -> Result<Fraction> {
        self.check_divisor(denom)?;
        if self.of.is_one(denom) {
            return Ok(self.whole(numer.clone()));
        }
        let [_, numer, denom] = self.cancel(numer, denom)?;
        self.coprime(numer, denom)
    }

    fn whole(&self, numer: AnyElem) -> Fraction {
        Fraction { numer, denom: self.of.one() }
    }

    /// numer/denom where nothing but units can cancel.
    pub(crate) fn coprime(&self, numer: AnyElem, denom: AnyElem) -> Result<Fraction> {
        if self.of.is_zero(&numer) {
            return Ok(self.whole(numer));
        }
        if self.of.is_one(&denom) {
            return Ok(Fraction { numer, denom });
        }
        let unit = self.of.normalizing_unit(&denom)?;
        if self.of.is_one(&unit) {
            return Ok(Fraction { numer, denom });
        }
        Ok(Fraction { numer: self.of.mul(&numer, &unit)?, denom: self.of.mul(&denom, &unit)? })
    }

    fn check_divisor(&self, a: &AnyElem) -> Result<()> {
        match (self.of.is_zero(a), self.of.may_be_zero(a)) {
            (true, _) => Err(Error::division_by_zero()),
            (_, true) => Err(Error::precision("the divisor cannot be told from zero at its precision")),
            _ => Ok(()),
        }
    }

    /// a·b, which a factor 1 makes free.
    fn times(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        match (self.of.is_one(a), self.of.is_one(b)) {
            (true, _) => Ok(b.clone()),
            (_, true) => Ok(a.clone()),
            _ => self.of.mul(a, b),
        }
    }

    /// The gcd and cofactors, which an operand 1 makes free.
    fn cancel(&self, a: &AnyElem, b: &AnyElem) -> Result<[AnyElem; 3]> {
        match (self.of.is_one(a), self.of.is_one(b)) {
            (true, _) => Ok([a.clone(), a.clone(), b.clone()]),
            (_, true) => Ok([b.clone(), a.clone(), b.clone()]),
            _ if self.of.is_exact() => self.of.gcd_cofactors(a, b),
            _ => self.cancel_power(a, b),
        }
    }

    /// Inexact polynomials may only seem to share a factor, and cancelling it would claim digits. A power of x is sure.
    fn cancel_power(&self, a: &AnyElem, b: &AnyElem) -> Result<[AnyElem; 3]> {
        let of = &self.of;
        let is_univariate = of.is_univariate();
        match is_univariate.then(|| of.low_degree(a).min(of.low_degree(b))).flatten() {
            None | Some(0) => Ok([of.one(), a.clone(), b.clone()]),
            Some(k) => Ok([of.shift_up(&of.one(), k)?, of.shift_down(a, k)?, of.shift_down(b, k)?]),
        }
    }
}
