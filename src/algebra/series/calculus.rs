//! The derivative and the integral.

use super::{Series, SeriesRing, divide_by_exponent};
use crate::algebra::poly::Univariate;
use crate::algebra::{Error, Result, Ring};

impl SeriesRing {
    /// Whether f is best written out from x^0, which spares a gcd for each rational coefficient.
    fn suits_polynomial(&self, f: &Series) -> bool {
        self.base().is_rationals() && f.runs.len() == 1 && (0..self.span(f)).contains(&f.start())
    }

    /// The derivative.
    pub fn deriv(&self, f: &Series) -> Result<Series> {
        let mut result = if self.suits_polynomial(f) {
            self.series(1, self.polys().deriv(&self.window(f, 0, f.end)?)?, f.end)?
        } else {
            self.map_terms(f, |k, c| self.base().mul(c, &self.base().small(k)?))?
        };
        // An unknown constant term has the derivative 0.
        result.end += i64::from(result.end == 0);
        self.shift(&result, -1)
    }

    /// The antiderivative with constant term 0.
    pub fn integral(&self, f: &Series) -> Result<Series> {
        let (raised, x) = (self.shift(f, 1)?, &self.inner.name);
        if !self.base().may_be_zero(&self.coeff(f, -1)?) {
            return Err(Error::invalid(format!("a series with a term in {x}^-1 has no integral")));
        }
        if self.suits_polynomial(f) {
            return self.series(0, self.polys().integral(&self.window(f, 0, f.end)?)?, raised.end);
        }
        let base = self.base();
        self.map_terms(
            &raised,
            |k, c| if k == 0 { Ok(base.zero()) } else { divide_by_exponent(base, c, k, "the integral") },
        )
    }
}
