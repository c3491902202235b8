//! exp, log, sin and cos. Those of an exact series stop at O(x^n).

use super::{EXACT, Series, SeriesRing, constants, offset};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::poly::Univariate;
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::{Error, Result, Ring, limits, notation};

impl SeriesRing {
    /// The constant term, the terms above it, and the precision of a function of f.
    fn argument(&self, f: &Series, function: &str) -> Result<(AnyElem, AnyElem, i64)> {
        if f.start() < 0 && !f.runs.is_empty() {
            let f = notation::brief(self, f);
            return Err(Error::invalid(format!("{function} needs a series without negative powers, not {f}")));
        }
        let (constant, is_constant) = (self.coeff(f, 0)?, self.is_zero(f) || (self.is_monomial(f) && f.start() == 0));
        let end = f.precision().unwrap_or(if is_constant { EXACT } else { self.terms });
        let whole = self.window(f, 0, end)?;
        if self.base().is_zero(&constant) {
            return Ok((constant, whole, end));
        }
        Ok((constant, self.polys().shift_up(&self.polys().shift_down(&whole, 1)?, 1)?, end))
    }

    fn times(&self, poly: AnyElem, c: &AnyElem) -> Result<AnyElem> {
        if self.base().is_one(c) { Ok(poly) } else { self.polys().scale(&poly, c) }
    }

    /// The exponential.
    pub fn exp(&self, f: &Series) -> Result<Series> {
        let (constant, rest, end) = self.argument(f, "exp")?;
        let factor = constants::exp(self.base(), &constant)?;
        self.series(0, self.times(self.inner.exp(&rest, limits::saturated(end))?, &factor)?, end)
    }

    /// The logarithm.
    pub fn log(&self, f: &Series) -> Result<Series> {
        let (constant, rest, end) = self.argument(f, "log")?;
        let start = self.polys().constant(constants::log(self.base(), &constant)?)?;
        let rest = if self.base().is_one(&constant) { rest } else { self.times(rest, &self.base().inv(&constant)?)? };
        self.series(0, self.polys().add(&start, &self.inner.log_one_plus(&rest, limits::saturated(end))?)?, end)
    }

    /// The sine.
    pub fn sin(&self, f: &Series) -> Result<Series> {
        let (constant, rest, end) = self.argument(f, "sin")?;
        let [sin, cos] = constants::sin_cos(self.base(), &constant)?;
        self.harmonic(&rest, &cos, &sin, end)
    }

    /// The cosine.
    pub fn cos(&self, f: &Series) -> Result<Series> {
        let (constant, rest, mut end) = self.argument(f, "cos")?;
        let [sin, cos] = constants::sin_cos(self.base(), &constant)?;
        // An error in f is multiplied by sin f.
        if f.end != EXACT && has_characteristic_zero(self) {
            end = offset(end, f.start())?;
        }
        self.harmonic(&rest, &self.base().neg(&sin)?, &cos, end)
    }

    /// a·sin(f) + b·cos(f) + O(x^end).
    fn harmonic(&self, f: &AnyElem, a: &AnyElem, b: &AnyElem, end: i64) -> Result<Series> {
        let [sin, cos] = self.inner.sin_cos(f, limits::saturated(end))?;
        self.series(0, self.polys().add(&self.times(sin, a)?, &self.times(cos, b)?)?, end)
    }
}
