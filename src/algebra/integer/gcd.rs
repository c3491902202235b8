//! Greatest common divisors and modular inverses.

use super::{Integer, Small};
use crate::algebra::kernel::word;
use crate::algebra::{Result, limits};

impl Integer {
    /// The greatest common divisor, which is never negative.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Ok(word::gcd(a.unsigned_abs(), b.unsigned_abs()).into()),
            _ => Ok(num_integer::Integer::gcd(&*self.big(), &*other.big()).into()),
        }
    }

    /// The gcd, and both operands over it. They must not both be zero.
    #[inline]
    pub(crate) fn gcd_cofactors(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let common = self.gcd(other)?;
        if common.is_one() {
            return Ok((common, self.clone(), other.clone()));
        }
        let (left, right) = (self.divexact(&common)?, other.divexact(&common)?);
        Ok((common, left, right))
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::ZERO);
        }
        Ok(self.mul(&other.divexact(&self.gcd(other)?)?)?.abs())
    }

    /// `(g, s, t)` with `g = s * self + t * other` the gcd, and the smallest cofactors: those of Euclid's algorithm.
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        if other.is_zero() {
            return Ok((self.abs(), self.signum().into(), Self::ZERO));
        }
        let (mut a, mut b, mut s, mut next) = (self.abs(), other.abs(), Self::ONE, Self::ZERO);
        while !b.is_zero() {
            limits::poll()?;
            let (q, r) = a.quot_rem(&b)?;
            s.submul(&q, &next)?;
            (a, b, s, next) = (b, r, next, s);
        }
        let s = s.negate_if(self.is_negative());
        let t = (&a - s.mul(self)?).divexact(other)?;
        Ok((a, s, t))
    }

    /// The inverse in `0..|modulus|`, if there is one.
    pub fn inv_mod(&self, modulus: &Self) -> Result<Option<Self>> {
        let (g, s, _) = self.modulo(modulus)?.xgcd(modulus)?;
        g.is_one().then(|| s.modulo(modulus)).transpose()
    }
}
