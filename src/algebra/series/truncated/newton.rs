//! Newton's iteration, which doubles the number of correct terms at each step.

use super::Truncation;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::rational::Rational;
use crate::algebra::ring::square_and_multiply;
use crate::algebra::{Result, Ring};

/// The steps (from, to) by which `start` correct terms become n.
pub(super) fn steps(start: usize, n: usize) -> impl Iterator<Item = (usize, usize)> {
    let halves = std::iter::successors(Some(n), |to| Some(to.div_ceil(2))).take_while(|&to| to > start);
    halves.map(|to| (to.div_ceil(2).max(start), to)).collect::<Vec<_>>().into_iter().rev()
}

impl Truncation {
    /// y − x^from·(factor·error) modulo x^to.
    pub(super) fn corrected(
        &self,
        y: &AnyElem,
        factor: &AnyElem,
        error: &AnyElem,
        from: usize,
        to: usize,
    ) -> Result<AnyElem> {
        let polys = &self.polys;
        polys.sub(y, &polys.shift_up(&polys.mul_low(factor, error, to - from)?, from)?)
    }

    /// The terms of a·b from x^from to below x^to, moved down.
    fn product_slice(&self, a: &AnyElem, b: &AnyElem, from: usize, to: usize) -> Result<AnyElem> {
        self.polys.shift_down(&self.polys.mul_low(a, b, to)?, from)
    }

    /// y ← y·(1 − (log y − f)). The derivative of log y − f is (y′ − f′·y)/y, whose numerator starts
    /// half-way, so 1/y is needed only to half the precision, and is carried along.
    pub(crate) fn exp_newton(&self, f: &AnyElem, n: usize) -> Result<AnyElem> {
        let (polys, slope) = (&self.polys, self.polys.deriv(f)?);
        let (mut y, mut inverse) = (polys.one(), polys.one());
        for (from, to) in steps(1, n) {
            let excess = self.product_slice(&slope, &y, from - 1, to - 1)?;
            let shortfall =
                polys.integral(&polys.shift_up(&polys.mul_low(&excess, &inverse, to - from)?, from - 1)?)?;
            y = self.corrected(&y, &y, &polys.neg(&polys.shift_down(&shortfall, from)?)?, from, to)?;
            if to < n {
                inverse = self.corrected(&inverse, &inverse, &self.product_slice(&y, &inverse, from, to)?, from, to)?;
            }
        }
        Ok(y)
    }

    /// From t = tan(f/2), which solves arctan t = f/2: the sine is 2t/(1 + t²), and the cosine 1 − t times that.
    pub(crate) fn sin_cos_newton(&self, f: &AnyElem, n: usize) -> Result<[AnyElem; 2]> {
        let (polys, two) = (&self.polys, self.base.small(2)?);
        let half = polys.scale(f, &self.base.inv(&two)?)?;
        let secant_squared = |t: &AnyElem, n| polys.add(&polys.mul_low(t, t, n)?, &polys.one());
        let mut t = polys.zero();
        for (from, to) in steps(1, n) {
            let factor = secant_squared(&t, to)?;
            let angle = polys.integral(&polys.div_series(&polys.deriv(&t)?, &factor, to - 1)?)?;
            t = self.corrected(&t, &factor, &polys.slice(&polys.sub(&angle, &half)?, from, to)?, from, to)?;
        }
        let sin = polys.div_series(&polys.scale(&t, &two)?, &secant_squared(&t, n)?, n)?;
        let cos = polys.sub(&polys.one(), &polys.mul_low(&t, &sin, n)?)?;
        Ok([sin, cos])
    }

    fn power_low(&self, f: &AnyElem, exponent: &Integer, n: usize) -> Result<AnyElem> {
        square_and_multiply(f, exponent, || Ok(self.polys.one()), |a, b| self.polys.mul_low(a, b, n))
    }

    /// From y = f^(−1/s), by y ← y − y·(f·y^s − 1)/s, which divides by no exponent.
    pub(crate) fn power_newton(&self, f: &AnyElem, root: &AnyElem, q: &Rational, n: usize) -> Result<AnyElem> {
        let (base, polys, r, s) = (&self.base, &self.polys, q.numer(), q.denom());
        let (mut y, share) = (polys.constant(base.inv(root)?)?, base.inv(&base.integer(s)?)?);
        for (from, to) in steps(1, n) {
            let error = self.product_slice(f, &self.power_low(&y, s, to)?, from, to)?;
            y = self.corrected(&y, &y, &polys.scale(&error, &share)?, from, to)?;
        }
        if r.is_negative() {
            return self.power_low(&y, &r.abs(), n);
        }
        // r/s = k − m/s, with k the ceiling.
        let k = q.ceil()?;
        polys.mul_low(&self.power_low(f, &k, n)?, &self.power_low(&y, &(k.mul(s)? - r), n)?, n)
    }
}
