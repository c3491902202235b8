//! Quotients and remainders.

use super::{Integer, Small};
use crate::algebra::kernel::limbs::{self, Limbs};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Error, Result};

/// A quotient comes from the leading limbs alone if that drops this many from the divisor.
const MIN_DROPPED_LIMBS: usize = 8;

/// Which way a quotient is rounded.
#[derive(Clone, Copy)]
enum Rounding {
    Zero,
    Floor,
    Euclid,
}

impl Rounding {
    /// Whether an inexact quotient goes away from zero.
    #[inline]
    fn is_outward(self, negative: bool, divisor_negative: bool) -> bool {
        match self {
            Self::Zero => false,
            Self::Floor => negative != divisor_negative,
            Self::Euclid => negative,
        }
    }
}

/// The sizes of a quotient and a remainder, before they are rounded and given signs.
struct Division<'a> {
    a: &'a Integer,
    divisor: &'a Integer,
    quotient: Limbs,
    rest: Limbs,
}

impl<'a> Division<'a> {
    #[inline]
    fn new(a: &'a Integer, divisor: &'a Integer) -> Result<Self> {
        let (quotient, rest) = match divisor.limbs()[..] {
            [] => return Err(Error::division_by_zero()),
            [word] => {
                let mut quotient = a.limbs();
                let rest = limbs::div_rem_word(&mut quotient, word);
                (quotient, Limbs::from_slice(&[rest]))
            }
            ref long => limbs::div_rem(&a.limbs(), long)?,
        };
        Ok(Self { a, divisor, quotient, rest })
    }

    /// Like `new`, but of the remainder only whether it is zero is right. If `exact`, it is known to be.
    #[inline]
    fn quotient_only(a: &'a Integer, divisor: &'a Integer, exact: bool) -> Result<Self> {
        let kept = a.limb_count().saturating_sub(divisor.limb_count()) + 4;
        let dropped = divisor.limb_count().saturating_sub(kept);
        if dropped >= MIN_DROPPED_LIMBS {
            // One limb after the point, which is right to within 1.
            let (mut estimate, _) = limbs::div_rem(&a.high_limbs(dropped - 1), &divisor.high_limbs(dropped))?;
            if exact {
                estimate.push(0);
                limbs::add_assign(&mut estimate, &[2]);
            }
            if let [fraction, quotient @ ..] = &estimate[..]
                && (exact || (2..u64::MAX - 1).contains(fraction))
            {
                return Ok(Self { a, divisor, quotient: quotient.into(), rest: Limbs::from_slice(&[1]) });
            }
        }
        Self::new(a, divisor)
    }

    #[inline]
    fn is_exact(&self) -> bool {
        self.rest.iter().all(|&limb| limb == 0)
    }

    #[inline]
    fn quotient(&mut self, rounding: Rounding) -> Integer {
        if rounding.is_outward(self.a.is_negative(), self.divisor.is_negative()) && !self.is_exact() {
            self.quotient.push(0);
            limbs::add_assign(&mut self.quotient, &[1]);
        }
        Integer::from_limbs(self.a.is_negative() != self.divisor.is_negative(), &self.quotient)
    }

    /// The Euclidean remainder.
    #[inline]
    fn residue(&self) -> Integer {
        if !self.a.is_negative() || self.is_exact() {
            return Integer::from_limbs(false, &self.rest);
        }
        let mut rest = self.divisor.limbs();
        limbs::sub_assign(&mut rest, limbs::trimmed(&self.rest));
        Integer::from_limbs(false, &rest)
    }
}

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
        let mut division = Division::new(self, divisor)?;
        Ok((division.quotient(Rounding::Zero), Self::from_limbs(self.is_negative(), &division.rest)))
    }

    /// The Euclidean quotient and remainder: `0 <= r < |divisor|`.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if let Some(q) = a.checked_div_euclid(*b) => {
                Ok((Self::new(q), Self::new(a.rem_euclid(*b))))
            }
            _ => self.div_rem_big(divisor),
        }
    }

    fn div_rem_big(&self, divisor: &Self) -> Result<(Self, Self)> {
        let mut division = Division::new(self, divisor)?;
        Ok((division.quotient(Rounding::Euclid), division.residue()))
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
        if divisor.is_one() {
            return Ok(self.clone());
        }
        Ok(Division::quotient_only(self, divisor, exact)?.quotient(rounding))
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
        match divisor.0 {
            Small(1 | -1) => Ok(Self::ZERO),
            Small(2) => Ok(i32::from(self.bit(0)).into()),
            Small(word) if word != 0 => Ok(self.rem_word(&Modulus::new(word.unsigned_abs())).into()),
            _ if !self.is_negative() && self.cmp_abs(divisor).is_lt() => Ok(self.clone()),
            _ => Ok(Division::new(self, divisor)?.residue()),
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
        let mut division = Division::quotient_only(self, divisor, false)?;
        Ok(division.is_exact().then(|| division.quotient(Rounding::Zero)))
    }

    /// The Euclidean quotient and remainder by a word that is not zero.
    pub(crate) fn div_rem_word(&self, divisor: u64) -> (Self, u64) {
        let mut quotient = self.limbs();
        let rest = limbs::div_rem_word(&mut quotient, divisor);
        let quotient = Self::from_limbs(self.is_negative(), &quotient);
        if self.is_negative() && rest != 0 { (quotient - Self::ONE, divisor - rest) } else { (quotient, rest) }
    }

    /// The residue in `0..modulus`.
    #[inline]
    pub(crate) fn rem_word(&self, modulus: &Modulus) -> u64 {
        if let Small(a) = self.0 {
            return modulus.reduce_i64(a);
        }
        let residue = limbs::rem_word(&self.limbs(), modulus);
        if self.is_negative() { modulus.neg(residue) } else { residue }
    }

    /// The limbs from `start` up.
    fn high_limbs(&self, start: usize) -> Limbs {
        self.big().iter_u64_digits().skip(start).collect()
    }
}

/// A divisor with what repeated Euclidean division by it can reuse: for a long one, its transformed reciprocal.
pub(crate) struct Divisor {
    value: Integer,
    prepared: limbs::Divisor,
}

impl Divisor {
    /// Prepares for many divisions.
    pub(crate) fn new(value: &Integer) -> Result<Self> {
        Self::for_uses(value, usize::MAX)
    }

    /// Prepares for about `uses` dividends twice as long.
    pub(crate) fn for_uses(value: &Integer, uses: usize) -> Result<Self> {
        if value.is_zero() {
            return Err(Error::division_by_zero());
        }
        Ok(Self { value: value.clone(), prepared: limbs::Divisor::new(&value.limbs(), uses)? })
    }

    fn divide<'a>(&'a self, a: &'a Integer) -> Result<Division<'a>> {
        let (quotient, rest) = self.prepared.div_rem(&a.limbs())?;
        Ok(Division { a, divisor: &self.value, quotient, rest })
    }

    pub(crate) fn div_rem(&self, a: &Integer) -> Result<(Integer, Integer)> {
        let mut division = self.divide(a)?;
        Ok((division.quotient(Rounding::Euclid), division.residue()))
    }

    pub(crate) fn modulo(&self, a: &Integer) -> Result<Integer> {
        Ok(self.divide(a)?.residue())
    }
}
