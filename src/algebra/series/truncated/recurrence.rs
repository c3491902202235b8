//! Each coefficient from those before it. Zero terms of the argument cost nothing.

use super::{Truncation, divide_by_exponent};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::poly::Univariate;
use crate::algebra::rational::Rational;
use crate::algebra::{Error, Result, Ring, limits};

/// The non-zero terms of a polynomial above its constant one.
struct Terms {
    exponents: Vec<usize>,
    coeffs: Vec<AnyElem>,
}

impl Terms {
    /// Each coefficient times its exponent: x times the derivative.
    fn weighted(&self, base: &AnyRing) -> Result<Self> {
        let weigh = |(&k, c): (&usize, &AnyElem)| base.mul(c, &base.integer(&k.into())?);
        let coeffs = self.exponents.iter().zip(&self.coeffs).map(weigh).collect::<Result<_>>()?;
        Ok(Self { exponents: self.exponents.clone(), coeffs })
    }

    /// The next coefficient of the product with the series that starts with `known`.
    fn convolve(&self, base: &AnyRing, known: &[AnyElem]) -> Result<AnyElem> {
        limits::poll()?;
        let partners = self.exponents.iter().map_while(|&j| known.len().checked_sub(j));
        base.dot(&self.coeffs, &partners.map(|i| known[i].clone()).collect::<Vec<_>>())
    }
}

impl Truncation {
    fn terms(&self, f: &AnyElem) -> Result<Terms> {
        let all = self.polys.coeffs(f)?.into_iter().enumerate().skip(1);
        let (exponents, coeffs) = all.filter(|(_, c)| !self.base.is_zero(c)).unzip();
        Ok(Terms { exponents, coeffs })
    }

    pub(crate) fn divide_by_recurrence(&self, a: &AnyElem, b: &AnyElem, n: usize) -> Result<Option<AnyElem>> {
        let (base, tail, lead) = (&self.base, self.terms(b)?, self.polys.coeff(b, 0)?);
        let inverse = if self.has_fast_products { base.try_div(&base.one(), &lead)? } else { None };
        let mut quotient = Vec::new();
        for k in 0..n {
            let (term, carried) = (self.polys.coeff(a, k)?, tail.convolve(base, &quotient)?);
            let rest = if base.is_zero(&term) { base.neg(&carried)? } else { base.sub(&term, &carried)? };
            let next = match &inverse {
                _ if base.is_one(&lead) => Some(rest),
                Some(inverse) => Some(base.mul(&rest, inverse)?),
                None => base.try_div(&rest, &lead)?,
            };
            let Some(next) = next else { return Ok(None) };
            quotient.push(next);
        }
        self.polys.from_coeffs(quotient).map(Some)
    }

    /// From y′ = f′·y.
    pub(crate) fn exp_by_recurrence(&self, f: &AnyElem, n: usize) -> Result<AnyElem> {
        let (base, slope) = (&self.base, self.terms(f)?.weighted(&self.base)?);
        let mut y = vec![base.one()];
        for k in 1..n as i64 {
            y.push(divide_by_exponent(base, &slope.convolve(base, &y)?, k, "exp")?);
        }
        self.polys.from_coeffs(y)
    }

    pub(crate) fn sin_cos_by_recurrence(&self, f: &AnyElem, n: usize) -> Result<[AnyElem; 2]> {
        let (base, slope) = (&self.base, self.terms(f)?.weighted(&self.base)?);
        let (mut sin, mut cos) = (vec![base.zero()], vec![base.one()]);
        for k in 1..n as i64 {
            let next = |other: &[AnyElem]| divide_by_exponent(base, &slope.convolve(base, other)?, k, "sin or cos");
            let (next_sin, next_cos) = (next(&cos)?, base.neg(&next(&sin)?)?);
            sin.push(next_sin);
            cos.push(next_cos);
        }
        Ok([self.polys.from_coeffs(sin)?, self.polys.from_coeffs(cos)?])
    }

    /// Miller's recurrence, from s·f·y′ = r·f′·y.
    pub(crate) fn power_by_recurrence(&self, f: &AnyElem, first: &AnyElem, q: &Rational, n: usize) -> Result<AnyElem> {
        let (base, tail, lead) = (&self.base, self.terms(f)?, self.polys.coeff(f, 0)?);
        let (slope, total) = (tail.weighted(base)?, base.integer(&(q.numer() + q.denom()))?);
        let mut y = vec![first.clone()];
        for k in 1..n {
            let scale = base.integer(&q.denom().mul(&k.into())?)?;
            let mut sum = base.mul(&slope.convolve(base, &y)?, &total)?;
            base.submul(&mut sum, &tail.convolve(base, &y)?, &scale)?;
            let missing = || Error::not_invertible(format!("the power has a term of degree {k} that is not in {base}"));
            y.push(base.try_div(&sum, &base.mul(&scale, &lead)?)?.ok_or_else(missing)?);
        }
        self.polys.from_coeffs(y)
    }
}
