//! Division.

use super::runs::Run;
use super::{EXACT, Series, SeriesRing, constants, offset};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::poly::Univariate;
use crate::algebra::{Category, Error, GcdDomain, Result, Ring, limits, notation};

/// An exact series with gaps is written out, to see whether a result is finite, only up to this span.
const DENSE_SPAN_LIMIT: i64 = 1 << 20;

impl SeriesRing {
    /// An exact series over exact coefficients, without its power of x, as a polynomial of manageable length.
    pub(super) fn as_polynomial(&self, f: &Series) -> Result<Option<AnyElem>> {
        let manageable = f.runs.len() == 1 || self.span(f) <= DENSE_SPAN_LIMIT;
        (f.end == EXACT && self.base().is_exact() && manageable)
            .then(|| self.window(f, f.start(), self.span(f)))
            .transpose()
    }

    /// The first coefficient of a series that is not exactly zero, unless that cannot be told from zero.
    pub(super) fn leading(&self, f: &Series, action: &str) -> Result<AnyElem> {
        match self.coeff(f, f.start()) {
            Ok(c) if !self.base().may_be_zero(&c) => Ok(c),
            _ => {
                let f = notation::brief(self, f);
                Err(Error::precision(format!("cannot {action} {f}: at this precision its first term is unknown")))
            }
        }
    }

    pub(super) fn quotient(&self, a: &Series, b: &Series) -> Result<Option<Series>> {
        if self.is_zero(b) {
            return Ok(self.is_zero(&self.one()).then_some(Series::ZERO));
        }
        let (base, lead) = (self.base(), self.leading(b, "divide by")?);
        let is_unit = base.is_unit(&lead)?;
        constants::require_regular(base, &lead)?;
        let start = offset(a.start(), -b.start())?;
        if start < 0 && !self.is_laurent() {
            return self.leading(a, "divide").map(|_| None);
        }
        if a.runs.is_empty() {
            return Ok(Some(Series::unknown(start)));
        }
        if self.is_monomial(b) {
            let divided = |run: &Run| {
                let poly = self.polys().try_div(&run.poly, &b.runs[0].poly)?;
                Ok(poly.map(|poly| Run { start: run.start, poly }))
            };
            let runs = a.runs.iter().map(divided).collect::<Result<Option<_>>>()?;
            return runs.map(|runs| self.shift(&Series { runs, end: a.end }, -b.start())).transpose();
        }
        let count = a.known().into_iter().chain(b.known()).min().unwrap_or(self.terms);
        let mut operands = [self.window(a, a.start(), count)?, self.window(b, b.start(), count)?];
        if base.category() >= Category::Domain
            && let (Some(above), Some(below)) = (self.as_polynomial(a)?, self.as_polynomial(b)?)
        {
            if let Some(finite) = self.polys().try_div(&above, &below)? {
                return self.series(start, finite, EXACT).map(Some);
            }
            // By Fatou's lemma, a fraction in lowest terms expands only if its denominator starts with a unit.
            if !is_unit && base.category() >= Category::GcdDomain {
                let [_, above, below] = self.polys().gcd_cofactors(&above, &below)?;
                if !base.is_unit(&self.polys().coeff(&below, 0)?)? {
                    return Ok(None);
                }
                operands = [above, below];
            }
        }
        let poly = self.inner.divide(&operands[0], &operands[1], limits::saturated(count))?;
        poly.map(|poly| self.series(start, poly, offset(start, count)?)).transpose()
    }
}
