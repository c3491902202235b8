//! p-adic numbers and integers. A value carries its precision, and never has more significant digits than its ring.

mod euclid;
mod lift;
mod powers;
mod ring;
#[cfg(test)]
mod tests;
mod transcendental;

use std::sync::Arc;

use powers::Powers;

use super::dynamic::{AnyRing, Shape};
use super::integer::Integer;
use super::{Error, Result, limits, notation, number_theory};

/// Valuations stay below this in size, so that sums of two never overflow.
const VALUATION_LIMIT: i64 = 1 << 61;
/// The valuation of the exact zero.
const INFINITE: i64 = i64::MAX;
/// How many numbers of full length an operation may hold at once.
const WORKING_COPIES: f64 = 16.0;

/// The field `Qp(p, n)` or the ring `Zp(p, n)`.
#[derive(Clone, Debug)]
pub struct Padics {
    powers: Arc<Powers>,
    digits: u64,
    field: bool,
}

/// unit·p^valuation + O(p^(valuation + known)).
#[derive(Clone, Debug)]
pub struct Padic {
    /// In `0..p^known`, and prime to p unless no digit is known.
    unit: Integer,
    valuation: i64,
    known: u64,
}

impl AnyRing {
    /// `Qp(p, digits)`.
    pub fn padic_field(p: &Integer, digits: u64) -> Result<AnyRing> {
        Ok(Padics::new(p, digits, true)?.into_any())
    }

    /// `Zp(p, digits)`.
    pub fn padic_integers(p: &Integer, digits: u64) -> Result<AnyRing> {
        Ok(Padics::new(p, digits, false)?.into_any())
    }
}

impl Padic {
    const ZERO: Self = Self { unit: Integer::ZERO, valuation: INFINITE, known: 0 };

    /// O(p^precision).
    fn unknown(precision: i64) -> Self {
        Self { unit: Integer::ZERO, valuation: precision, known: 0 }
    }

    /// The exponent of the first non-zero digit, or the precision if there is none. `None` for the exact zero.
    pub fn valuation(&self) -> Option<i64> {
        (self.valuation != INFINITE).then_some(self.valuation)
    }

    /// The exponent of the first unknown digit. `None` for the exact zero.
    pub fn precision(&self) -> Option<i64> {
        self.valuation().map(|_| self.end())
    }

    fn end(&self) -> i64 {
        self.valuation + self.known as i64
    }
}

fn checked_valuation(valuation: i128) -> Result<i64> {
    if valuation.abs() < VALUATION_LIMIT.into() {
        return Ok(valuation as i64);
    }
    Err(Error::too_large("the p-adic valuation is too large: the limit is 2^61"))
}

impl Padics {
    fn new(p: &Integer, digits: u64, field: bool) -> Result<Self> {
        if !p.is_positive() || !number_theory::is_prime(p)? {
            let p = notation::abbreviate(&p.to_decimal()?, 80);
            return Err(Error::invalid(format!("p-adic numbers need a prime p, and {p} is not prime")));
        }
        if digits == 0 {
            return Err(Error::invalid("p-adic numbers need a precision of at least 1 digit"));
        }
        limits::reserve(digits as f64 * p.log2() / 8.0 * WORKING_COPIES)?;
        Ok(Self { powers: Arc::new(Powers::new(p, digits)?), digits, field })
    }

    fn into_any(self) -> AnyRing {
        let shape = Shape::Padic { p: self.prime().clone(), digits: self.digits, field: self.field };
        AnyRing::build(shape, self).euclidean().finish()
    }

    /// The field of fractions, whose elements are written alike.
    pub(crate) fn to_field(&self) -> AnyRing {
        Self { field: true, ..self.clone() }.into_any()
    }

    /// p.
    pub fn prime(&self) -> &Integer {
        &self.powers.p
    }

    /// n·p^shift + O(p^precision), for any integer n.
    fn rounded(&self, n: Integer, shift: i64, precision: i64) -> Result<Padic> {
        if n.is_zero() || shift >= precision {
            return Ok(if precision == INFINITE { Padic::ZERO } else { Padic::unknown(precision) });
        }
        let (unit, zeros) = self.powers.strip(n)?;
        let valuation = checked_valuation(i128::from(shift) + i128::from(zeros))?;
        if valuation >= precision {
            return Ok(Padic::unknown(precision));
        }
        let known = precision.abs_diff(valuation).min(self.digits);
        Ok(Padic { unit: self.powers.reduce(unit, known)?, valuation, known })
    }

    /// a + O(p^precision).
    pub fn with_precision(&self, a: &Padic, precision: i64) -> Result<Padic> {
        if precision >= a.end() {
            return Ok(a.clone());
        }
        if precision < 0 && !self.field {
            return Err(Error::invalid(format!("a p-adic integer cannot have the negative precision {precision}")));
        }
        self.rounded(a.unit.clone(), a.valuation, checked_valuation(precision.into())?)
    }

    /// The known digits, from the first that is not zero.
    pub fn digits(&self, a: &Padic) -> Result<Vec<Integer>> {
        limits::reserve(a.known as f64 * size_of::<Integer>() as f64)?;
        let mut digits = a.unit.digits(self.prime())?;
        digits.resize(a.known as usize, Integer::ZERO);
        Ok(digits)
    }
}
