//! Greatest common divisors and modular inverses.

use super::half_gcd::{IDENTITY, reduce};
use super::{Integer, Small};
use crate::algebra::Result;
use crate::algebra::kernel::word::{self, Modulus};

impl Integer {
    /// The greatest common divisor, which is never negative.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Ok(word::gcd(a.unsigned_abs(), b.unsigned_abs()).into()),
            _ => self.gcd_big(other),
        }
    }

    fn gcd_big(&self, other: &Self) -> Result<Self> {
        let (long, short) = if self.limb_count() >= other.limb_count() { (self, other) } else { (other, self) };
        match short.limb_count() {
            0 => Ok(long.abs()),
            1 if short.is_unit() => Ok(Self::ONE),
            1 => {
                let word = short.limbs()[0];
                Ok(word::gcd(long.rem_word(&Modulus::new(word)), word).into())
            }
            2 if let Some(long) = long.double_word_size() => {
                Ok(word::double_gcd(long, short.double_word_size().unwrap_or(0)).into())
            }
            len if len + 1 < long.limb_count() => short.gcd(&long.quot_rem(short)?.1),
            _ => {
                let mut pair = [long.abs(), short.abs()];
                reduce(&mut pair, 0, &mut [], &mut ())?;
                let [gcd, _] = pair;
                Ok(gcd)
            }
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
        let (long, short) = if self.limb_count() >= other.limb_count() { (self, other) } else { (other, self) };
        Ok(long.mul(&short.divexact(&long.gcd(short)?)?)?.abs())
    }

    /// `(g, s, t)` with `g = s * self + t * other` the gcd, and the smallest cofactors: those of Euclid's algorithm.
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        if other.is_zero() {
            return Ok((self.abs(), self.signum().into(), Self::ZERO));
        }
        let (gcd, s) = self.gcd_and_cofactor(other)?;
        let t = (&gcd - s.mul(self)?).divexact(other)?;
        Ok((gcd, s, t))
    }

    /// The first two results of `xgcd`, for `other` not zero.
    fn gcd_and_cofactor(&self, other: &Self) -> Result<(Self, Self)> {
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            let (mut r, mut next_r, mut s, mut next_s) = (a.unsigned_abs(), b.unsigned_abs(), a.signum(), 0i64);
            while next_r != 0 {
                // Only the last cofactor, which goes unused, can wrap.
                (r, next_r, s, next_s) =
                    (next_r, r % next_r, next_s, s.wrapping_sub(next_s.wrapping_mul((r / next_r) as i64)));
            }
            return Ok((r.into(), Self::new(s)));
        }
        if self.is_zero() {
            return Ok((other.abs(), Self::ZERO));
        }
        let (mut pair, mut columns) = ([self.abs(), other.abs()], IDENTITY);
        reduce(&mut pair, 0, &mut columns[..1], &mut ())?;
        // Both numbers end as the gcd, so each row has a cofactor: the positive and the negative one nearest to zero.
        let ([gcd, _], [[positive, negative], _]) = (pair, columns);
        let s = if positive.cmp_abs(&negative).is_le() { positive } else { negative };
        Ok((gcd, s.negate_if(self.is_negative())))
    }

    /// The inverse in `0..|modulus|`, if there is one.
    pub fn inv_mod(&self, modulus: &Self) -> Result<Option<Self>> {
        let (gcd, s) = self.modulo(modulus)?.gcd_and_cofactor(modulus)?;
        Ok(gcd.is_one().then(|| if s.is_negative() { s + modulus.abs() } else { s }))
    }
}
