//! The polynomial operations of `Q[x]`, by way of `Z[x]`.

use super::{RationalPoly, RationalPolys};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::poly::gcd::extended;
use crate::algebra::poly::{EuclidRow, Univariate, linear};
use crate::algebra::rational::{Rational, Rationals};
use crate::algebra::{Error, Euclidean, Result, Ring, limits};

/// The sum of `a[k]`·p^k·q^(n − k) for the degree n, by halves.
fn homogeneous(a: &[Integer], p: &Integer, q: &Integer) -> Result<Integer> {
    /// Shorter pieces are evaluated term by term.
    const SPLIT_LENGTH: usize = 32;
    if a.len() >= SPLIT_LENGTH {
        let (low, high) = a.split_at(a.len() / 2);
        let mut value = homogeneous(low, p, q)?.mul(&q.pow(high.len() as u64)?)?;
        value.addmul(&homogeneous(high, p, q)?, &p.pow(low.len() as u64)?)?;
        return Ok(value);
    }
    let (mut value, mut power) = (Integer::ZERO, Integer::ONE);
    for c in a.iter().rev() {
        value.mul_assign(p)?;
        value.addmul(c, &power)?;
        power.mul_assign(q)?;
    }
    Ok(value)
}

impl Univariate for RationalPolys {
    type Base = Rationals;
    type Reducer = RationalPoly;

    fn coefficient_ring(&self) -> &Rationals {
        &Rationals
    }

    fn length(&self, a: &RationalPoly) -> usize {
        a.numer.len()
    }

    fn low_degree(&self, a: &RationalPoly) -> Option<usize> {
        self.integral.low_degree(&a.numer)
    }

    fn coeff(&self, a: &RationalPoly, k: usize) -> Result<Rational> {
        Rational::new(self.integral.coeff(&a.numer, k)?, a.denom.clone())
    }

    fn coeffs(&self, a: &RationalPoly) -> Result<Vec<Rational>> {
        linear::try_map(&a.numer, |c| Rational::new(c.clone(), a.denom.clone()))
    }

    fn from_coeffs(&self, coeffs: Vec<Rational>) -> Result<RationalPoly> {
        let mut denom = Integer::ONE;
        // The highest coefficients of a series tend to have the common denominator already.
        for c in coeffs.iter().rev() {
            limits::poll()?;
            denom = denom.lcm(c.denom())?;
        }
        limits::reserve(denom.bits() as f64 / 8.0 * coeffs.iter().filter(|c| !c.numer().is_zero()).count() as f64)?;
        let numer = linear::try_map(&coeffs, |c| {
            if c.numer().is_zero() { Ok(Integer::ZERO) } else { c.numer().mul(&denom.divexact(c.denom())?) }
        })?;
        Ok(RationalPoly { numer: linear::trimmed(&Integers, numer), denom })
    }

    fn scale(&self, a: &RationalPoly, c: &Rational) -> Result<RationalPoly> {
        self.mul(a, &RationalPoly { numer: self.integral.integer(c.numer())?, denom: c.denom().clone() })
    }

    fn shift_up(&self, a: &RationalPoly, k: usize) -> Result<RationalPoly> {
        Ok(RationalPoly { numer: self.integral.shift_up(&a.numer, k)?, denom: a.denom.clone() })
    }

    fn slice(&self, a: &RationalPoly, start: usize, end: usize) -> Result<RationalPoly> {
        if start == 0 && end >= a.numer.len() {
            return Ok(a.clone());
        }
        a.with_numer(self.integral.slice(&a.numer, start, end)?)
    }

    fn reverse(&self, a: &RationalPoly, length: usize) -> Result<RationalPoly> {
        a.with_numer(self.integral.reverse(&a.numer, length)?)
    }

    fn mul_low(&self, a: &RationalPoly, b: &RationalPoly, n: usize) -> Result<RationalPoly> {
        if a.numer.len() + b.numer.len() <= n {
            return self.mul(a, b);
        }
        let (a, b) = (self.truncate(a, n)?, self.truncate(b, n)?);
        RationalPoly::new(self.integral.mul_low(&a.numer, &b.numer, n)?, a.denom.mul(&b.denom)?)
    }

    fn div_series(&self, a: &RationalPoly, b: &RationalPoly, n: usize) -> Result<RationalPoly> {
        let first = b.numer.first().filter(|c| !c.is_zero()).ok_or_else(Error::division_by_zero)?;
        if first.is_unit() {
            return RationalPoly::scaled(self.integral.div_series(&a.numer, &b.numer, n)?, &b.denom, &a.denom);
        }
        if n <= 1 || b.numer.len() == 1 {
            return self.scale(&self.truncate(a, n)?, &Rational::new(b.denom.clone(), first.clone())?);
        }
        // One Newton step on the quotient, after Karp and Markstein.
        limits::reserve(n as f64 * size_of::<Integer>() as f64)?;
        let half = n.div_ceil(2);
        let inverse = self.inv_series(b, half)?;
        let low = self.mul_low(a, &inverse, half)?;
        let error = self.shift_down(&self.sub(&self.truncate(a, n)?, &self.mul_low(b, &low, n)?)?, half)?;
        self.add(&low, &self.shift_up(&self.mul_low(&error, &inverse, n - half)?, half)?)
    }

    fn deriv(&self, a: &RationalPoly) -> Result<RationalPoly> {
        a.with_numer(self.integral.deriv(&a.numer)?)
    }

    fn integral(&self, a: &RationalPoly) -> Result<RationalPoly> {
        let mut exponent = 0usize;
        let terms = linear::try_map(&a.numer, |c| {
            exponent += 1;
            Rational::new(c.clone(), exponent.into())
        })?;
        let RationalPoly { numer, denom } = self.shift_up(&self.from_coeffs(terms)?, 1)?;
        Ok(RationalPoly { numer, denom: denom.mul(&a.denom)? })
    }

    fn evaluate(&self, a: &RationalPoly, point: &Rational) -> Result<Rational> {
        let (p, q) = (point.numer(), point.denom());
        if q.is_one() {
            return Rational::new(self.integral.evaluate(&a.numer, p)?, a.denom.clone());
        }
        limits::reserve(a.numer.len() as f64 * (p.bits() + q.bits()) as f64 / 8.0)?;
        Rational::new(homogeneous(&a.numer, p, q)?, a.denom.mul(&q.pow(a.numer.len().saturating_sub(1) as u64)?)?)
    }

    fn evaluate_many(&self, a: &RationalPoly, points: &[Rational]) -> Result<Vec<Rational>> {
        linear::try_map(points, |point| self.evaluate(a, point))
    }

    fn taylor_shift(&self, a: &RationalPoly, c: &Rational) -> Result<RationalPoly> {
        self.compose(a, &self.from_coeffs(vec![c.clone(), Rationals.one()])?)
    }

    fn compose(&self, a: &RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        // a(B/d) is the sum of a_k·d^(n − k)·B^k over d^n.
        let (mut numer, mut power) = (a.numer.clone(), Integer::ONE);
        if !b.denom.is_one() {
            limits::reserve((numer.len() as f64).powi(2) * b.denom.log2() / 16.0)?;
            for c in numer.iter_mut().rev().skip(1) {
                limits::poll()?;
                power.mul_assign(&b.denom)?;
                c.mul_assign(&power)?;
            }
        }
        RationalPoly::new(self.integral.compose(&numer, &b.numer)?, a.denom.mul(&power)?)
    }

    fn content(&self, a: &RationalPoly) -> Result<Rational> {
        Rationals.small(i64::from(!a.numer.is_empty()))
    }

    fn primitive_part(&self, a: &RationalPoly) -> Result<RationalPoly> {
        Ok(a.clone())
    }

    fn pseudo_divrem(&self, a: &RationalPoly, b: &RationalPoly) -> Result<(RationalPoly, RationalPoly)> {
        let exponent = (a.numer.len() + 1).saturating_sub(b.numer.len());
        self.div_rem(&self.scale(a, &Rationals.pow(&self.lead(b)?, &exponent.into())?)?, b)
    }

    fn resultant(&self, a: &RationalPoly, b: &RationalPoly) -> Result<Rational> {
        let [m, n] = [a, b].map(|operand| self.degree(operand).unwrap_or(0) as u64);
        Rational::new(self.integral.resultant(&a.numer, &b.numer)?, a.denom.pow(n)?.mul(&b.denom.pow(m)?)?)
    }

    fn discriminant(&self, a: &RationalPoly) -> Result<Rational> {
        let exponent = 2 * a.numer.len().saturating_sub(2) as u64;
        Rational::new(self.integral.discriminant(&a.numer)?, a.denom.pow(exponent)?)
    }

    fn reducer(&self, modulus: &RationalPoly) -> Result<RationalPoly> {
        if modulus.numer.is_empty() { Err(Error::division_by_zero()) } else { self.monic(modulus) }
    }

    fn reduce(&self, a: RationalPoly, modulus: &RationalPoly) -> Result<RationalPoly> {
        if a.numer.len() < modulus.numer.len() { Ok(a) } else { self.rem(&a, modulus) }
    }

    fn partial_euclid(&self, a: &RationalPoly, b: &RationalPoly, bound: usize) -> Result<[EuclidRow<RationalPoly>; 2]> {
        extended::classical(self, a, b, bound)
    }
}
