//! The rational numbers.

mod arithmetic;
mod euclid;
mod ring;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::fmt;

pub use ring::Rationals;

use super::integer::{Integer, Integers};
use super::{Error, Result};

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numer: Integer,
    denom: Integer,
}

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self { numer: Integer::ZERO, denom: Integer::ONE };
    /// The number 1.
    pub const ONE: Self = Self { numer: Integer::ONE, denom: Integer::ONE };

    /// `numer / denom`, cancelled.
    pub fn new(numer: Integer, denom: Integer) -> Result<Self> {
        if denom.is_zero() {
            return Err(Error::division_by_zero());
        }
        let common = numer.gcd(&denom)?.negate_if(denom.is_negative());
        if common.is_one() {
            return Ok(Self { numer, denom });
        }
        Ok(Self { numer: numer.divexact(&common)?, denom: denom.divexact(&common)? })
    }

    /// The caller knows that the parts are coprime and that `denom` is not zero.
    #[inline]
    pub(crate) fn from_coprime(numer: Integer, denom: Integer) -> Self {
        let flip = denom.is_negative();
        Self { numer: numer.negate_if(flip), denom: denom.negate_if(flip) }
    }

    /// The numerator.
    #[inline]
    pub fn numer(&self) -> &Integer {
        &self.numer
    }

    /// The denominator, which is positive.
    #[inline]
    pub fn denom(&self) -> &Integer {
        &self.denom
    }

    /// The numerator and the denominator.
    #[inline]
    pub fn into_parts(self) -> (Integer, Integer) {
        (self.numer, self.denom)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.numer.is_one() && self.denom.is_one()
    }

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denom.is_one()
    }

    /// The sign: -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        self.numer.signum()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { numer: self.numer.abs(), denom: self.denom.clone() }
    }

    /// The greatest integer not above this.
    pub fn floor(&self) -> Result<Integer> {
        self.numer.div_floor(&self.denom)
    }

    /// The least integer not below this.
    pub fn ceil(&self) -> Result<Integer> {
        Ok(self.floor()? + Integer::from(i32::from(!self.is_integer())))
    }

    /// How this compares with `other`. It may need two products, so it can be stopped.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        if self.signum() != other.signum() || self.denom == other.denom {
            return Ok(self.numer.cmp(&other.numer));
        }
        if let (Some((a, b)), Some((c, d))) = (self.words(), other.words()) {
            return Ok((i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b))));
        }
        let (left, right) = (self.numer.bits() + other.denom.bits(), other.numer.bits() + self.denom.bits());
        if left.abs_diff(right) > 1 {
            return Ok(if self.signum() > 0 { left.cmp(&right) } else { right.cmp(&left) });
        }
        Ok(self.numer.mul(&other.denom)?.cmp(&other.numer.mul(&self.denom)?))
    }

    /// The nearest float, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        /// Enough of each part to round rightly in all but contrived cases.
        const KEPT_BITS: u64 = 1024;
        let cut = |n: &Integer| n.bits().saturating_sub(KEPT_BITS);
        let (numer, denom) = (self.numer.abs().shr(cut(&self.numer)), self.denom.shr(cut(&self.denom)));
        // A quotient of at least 64 bits, whose last bit records that something was dropped.
        let scale = (65 + denom.bits()).saturating_sub(numer.bits());
        let Ok((quotient, rest)) = numer.shl(scale).and_then(|n| n.div_rem(&denom)) else { return f64::NAN };
        let excess = quotient.bits().saturating_sub(64);
        let inexact = !rest.is_zero() || quotient.trailing_zeros() < excess;
        let top = quotient.shr(excess).to_u64().unwrap_or(0) | u64::from(inexact);
        let exponent = (cut(&self.numer) + excess) as i64 - (cut(&self.denom) + scale) as i64;
        let exponent = exponent.clamp(-2000, 2000) as i32;
        f64::from(self.signum()) * top as f64 * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
    }

    /// The value with this many digits after the point. A half goes to the even digit, and a negative value keeps its sign.
    pub(crate) fn decimal(&self, decimals: usize) -> Result<String> {
        let scaled = self.numer.abs().mul(&Integer::new(10).pow(decimals as u64)?)?;
        let (floor, rest) = scaled.div_rem(&self.denom)?;
        let rounds_up = (rest.shl(1)?, !floor.is_even()) > (self.denom.clone(), false);
        let digits = crate::algebra::Ring::text(&Integers, &(floor + Integer::from(u64::from(rounds_up))))?.string;
        let mut text = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
        if decimals > 0 {
            text.insert(text.len() - decimals, '.');
        }
        Ok(if self.signum() < 0 { format!("-{text}") } else { text })
    }

    /// Both parts, if they are machine-size.
    #[inline]
    fn words(&self) -> Option<(i64, i64)> {
        self.numer.to_i64().zip(self.denom.to_i64())
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(n: T) -> Self {
        Self { numer: n.into(), denom: Integer::ONE }
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() { self.numer.fmt(f) } else { write!(f, "{}/{}", self.numer, self.denom) }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
