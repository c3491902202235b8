//! Composition and reversion.

use super::runs::Run;
use super::{EXACT, Series, SeriesRing, checked_exponent, not_revertible};
use crate::algebra::poly::Univariate;
use crate::algebra::{Error, Result, Ring, limits, notation, sum};

/// An inner series that spans up to this many exponents is substituted by halves.
const SHORT_SPAN: i64 = 4;

impl SeriesRing {
    /// f(g). Unless f is exact, g must have no constant term.
    pub fn compose(&self, f: &Series, g: &Series) -> Result<Series> {
        if self.is_zero(g) && f.start() >= 0 {
            return self.constant(self.coeff(f, 0)?);
        }
        if f.end != EXACT && g.start() <= 0 {
            let g = notation::brief(self, g);
            return Err(Error::invalid(format!("f(g) needs an exact f, or a g that starts above degree 0, not {g}")));
        }
        if f.start() < 0 {
            let above = self.compose(&self.shift(f, -f.start())?, g)?;
            // An exact g is known to any precision, so only f may limit the result.
            let known = above.known().unwrap_or(EXACT).max(1);
            let g = if self.is_zero(g) { g.clone() } else { self.cut(g, g.start().saturating_add(known))? };
            return self.div(&above, &self.pow(&g, &(-f.start()).into())?);
        }
        let end = self.composed_precision(f, g)?;
        if end == EXACT || self.span(g) <= SHORT_SPAN || self.span(f) <= SHORT_SPAN {
            let terms = f.runs.iter().map(|run| self.substitute(run, g, end)).chain([Ok(Series::unknown(end))]);
            return sum(self, terms.collect::<Result<Vec<_>>>()?);
        }
        // f(g) is g^v times a series of which only the terms below x^known count.
        let known = end.saturating_sub(f.start().saturating_mul(g.start()));
        if known <= 0 {
            return Ok(Series::unknown(end));
        }
        let outer = self.window(f, f.start(), (known - 1) / g.start() + 1)?;
        let rest =
            self.series(0, self.inner.compose(&outer, &self.window(g, 0, known)?, limits::saturated(known))?, known)?;
        self.times_power(rest, g, f.start(), end)
    }

    /// a·g^k below x^end, from no more terms of g than that needs.
    fn times_power(&self, a: Series, g: &Series, k: i64, end: i64) -> Result<Series> {
        if k == 0 {
            return self.cut(&a, end);
        }
        let needed = if end == EXACT { EXACT } else { end - (k - 1) * g.start() };
        self.mul_below(&a, &self.pow(&self.cut(g, needed)?, &k.into())?, end)
    }

    /// A bound on the precision of f(g), for f without negative powers. It is sharp if g starts above degree 0.
    fn composed_precision(&self, f: &Series, g: &Series) -> Result<i64> {
        if g.start() <= 0 {
            return Ok(EXACT);
        }
        let step = i128::from(g.start());
        let varying = if f.start() == 0 { self.second_exponent(f)? } else { f.runs.first().map(|run| run.start) };
        let from_inner = varying.zip(g.precision()).map(|(k, end)| i128::from(k - 1) * step + i128::from(end));
        let from_outer = f.precision().map(|end| i128::from(end) * step);
        from_inner.into_iter().chain(from_outer).min().map_or(Ok(EXACT), checked_exponent)
    }

    /// The exponent of the second term of a series that starts at degree 0.
    fn second_exponent(&self, f: &Series) -> Result<Option<i64>> {
        let Some(first) = f.runs.first() else { return Ok(None) };
        let within = self.polys().low_degree(&self.polys().shift_down(&first.poly, 1)?);
        Ok(within.map(|low| low as i64 + 1).or(f.runs.get(1).map(|run| run.start)))
    }

    /// The value of a run at g, below x^end, by Estrin's scheme: neighbours are paired, and g is squared.
    fn substitute(&self, run: &Run, g: &Series, end: i64) -> Result<Series> {
        if end != EXACT && run.start.saturating_mul(g.start()) >= end {
            return Ok(Series::ZERO);
        }
        let known = if end == EXACT { EXACT } else { end - run.start * g.start() };
        let mut coeffs = self.polys().coeffs(&run.poly)?;
        if end != EXACT {
            coeffs.truncate(limits::saturated((known - 1) / g.start() + 1));
        }
        let mut values = coeffs.into_iter().map(|c| self.constant(c)).collect::<Result<Vec<_>>>()?;
        let mut power = g.clone();
        while values.len() > 1 {
            let pair = |pair: &[Series]| {
                limits::poll()?;
                pair.get(1)
                    .map_or(Ok(pair[0].clone()), |high| self.add(&pair[0], &self.mul_below(high, &power, known)?))
            };
            values = values.chunks(2).map(pair).collect::<Result<_>>()?;
            if values.len() > 1 {
                power = self.mul_below(&power, &power, known)?;
            }
        }
        self.times_power(values.swap_remove(0), g, run.start, end)
    }

    /// The series h with f(h) = x. f must start with a unit times x.
    pub fn revert(&self, f: &Series) -> Result<Series> {
        let slope = self.coeff(f, 1)?;
        if f.start() != 1 || !self.base().is_unit(&slope)? {
            return Err(not_revertible());
        }
        if self.is_monomial(f) {
            return self.shift(&self.constant(self.base().inv(&slope)?)?, 1);
        }
        let end = f.precision().unwrap_or(self.terms);
        self.series(0, self.inner.revert(&self.window(f, 0, end.max(2))?, limits::saturated(end))?, end)
    }
}
