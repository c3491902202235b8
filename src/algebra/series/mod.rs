//! Truncated power series, and Laurent series over a field.
//!
//! [`SeriesRing`] keeps the books on valuation and precision. The coefficients are worked out in `truncated`,
//! on plain polynomials modulo a power of x.

mod calculus;
mod compose;
pub(crate) mod constants;
mod divide;
mod functions;
mod power;
mod ring;
mod runs;
#[cfg(test)]
mod tests;
mod truncated;

use std::sync::Arc;

pub(crate) use truncated::{Truncation, divide_by_exponent};

use super::dynamic::{AnyElem, AnyRing, Shape};
use super::poly::Univariate;
use super::{Category, Error, Result, Ring, limits};
use runs::Run;

/// Exponents stay below this in size, so that sums of a few never overflow.
const EXPONENT_LIMIT: i64 = 1 << 60;
/// The precision of an exact series, and the valuation of zero.
const EXACT: i64 = i64::MAX;

/// The ring `Series(R, x, n)`.
#[derive(Clone, Debug)]
pub struct SeriesRing {
    inner: Arc<Truncation>,
    /// How many terms an infinite result of exact operands gets.
    terms: i64,
}

/// Finitely many terms, and an O-term unless it is exact.
#[derive(Clone, Debug)]
pub struct Series {
    /// By rising exponent, far apart, and all below the precision.
    runs: Vec<Run>,
    end: i64,
}

impl AnyRing {
    /// `Series(base, name, terms)`.
    pub fn series(base: &AnyRing, name: &str, terms: u64) -> Result<AnyRing> {
        if terms == 0 {
            return Err(Error::invalid("series need a precision of at least 1 term"));
        }
        limits::reserve(terms as f64 * size_of::<AnyElem>() as f64)?;
        let ring = SeriesRing { inner: Truncation::new(base, name)?.into(), terms: checked_exponent(terms.into())? };
        let builder = AnyRing::build(Shape::Series { base: base.clone(), name: name.into(), terms }, ring);
        Ok(if base.category() >= Category::Field { builder.euclidean() } else { builder }.finish())
    }
}

fn checked_exponent(exponent: i128) -> Result<i64> {
    if exponent.abs() < EXPONENT_LIMIT.into() {
        return Ok(exponent as i64);
    }
    Err(Error::too_large("an exponent of the series is too large: the limit is 2^60"))
}

/// A sum of exponents, either of which may be infinite.
fn offset(a: i64, b: i64) -> Result<i64> {
    if a == EXACT || b == EXACT { Ok(EXACT) } else { checked_exponent((a + b).into()) }
}

impl Series {
    const ZERO: Self = Self::unknown(EXACT);

    /// O(x^end).
    const fn unknown(end: i64) -> Self {
        Self { runs: Vec::new(), end }
    }

    /// The exponent of the O-term. `None` for an exact series.
    pub fn precision(&self) -> Option<i64> {
        (self.end != EXACT).then_some(self.end)
    }

    /// The exponent of the first term, or the precision if there is none. `None` for the exact zero.
    pub fn valuation(&self) -> Option<i64> {
        (self.start() != EXACT).then_some(self.start())
    }

    fn start(&self) -> i64 {
        self.runs.first().map_or(self.end, |run| run.start)
    }

    /// How many terms are known, from the first. `None` for an exact series.
    fn known(&self) -> Option<i64> {
        self.precision().map(|end| end - self.start())
    }
}

impl SeriesRing {
    fn base(&self) -> &AnyRing {
        &self.inner.base
    }

    fn polys(&self) -> &AnyRing {
        &self.inner.polys
    }

    fn constant(&self, c: AnyElem) -> Result<Series> {
        self.series(0, self.polys().constant(c)?, EXACT)
    }

    /// The coefficient of x^k, which must lie below the precision.
    pub fn coeff(&self, f: &Series, k: i64) -> Result<AnyElem> {
        if k >= f.end && f.end != EXACT {
            let (x, order) = (&self.inner.name, self.order_text(f.end));
            return Err(Error::precision(format!("the coefficient of {x}^{k} lies beyond the precision, {order}")));
        }
        match f.runs[..f.runs.partition_point(|run| run.start <= k)].last() {
            Some(run) => self.polys().coeff(&run.poly, limits::saturated(k.abs_diff(run.start))),
            None => Ok(self.base().zero()),
        }
    }

    /// O(x^k), given x^k or any series that starts there.
    pub fn big_o(&self, f: &Series) -> Result<Series> {
        f.valuation().map(Series::unknown).ok_or_else(|| Error::invalid("O(0) has no meaning: write O(x^k)"))
    }

    /// The terms below x^n, all of which must be known, as an element of `base[x]`.
    pub fn truncate(&self, f: &Series, n: i64) -> Result<AnyElem> {
        if n > f.end {
            let order = self.order_text(f.end);
            return Err(Error::precision(format!("{n} terms are needed, and the precision of the series is {order}")));
        }
        if f.start() < 0 && !f.runs.is_empty() {
            return Err(Error::invalid(format!("the series has a pole at {} = 0", self.inner.name)));
        }
        self.window(f, 0, n)
    }
}

pub(crate) fn not_revertible() -> Error {
    Error::invalid("only a series that starts with a unit times its variable can be reverted")
}

impl SeriesRing {
    /// The ring of truncated series that `ring` is.
    pub(crate) fn inside(ring: &AnyRing) -> Result<&Self> {
        ring.downcast().ok_or_else(|| Error::unsupported(format!("{ring} is not a ring of series")))
    }
}
