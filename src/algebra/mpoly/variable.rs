//! A polynomial seen in one of its variables: coefficients, derivative, substitution.

use std::collections::BTreeMap;

use super::layout::Exponents;
use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::{Result, Ring, limits};

impl<R: Scalars> SparseRing<R> {
    /// The non-zero coefficients of the powers of `var`, each with its exponent, highest first.
    pub(super) fn coefficients_in(&self, f: &Poly<R>, var: usize) -> Vec<(u64, Poly<R>)> {
        let (slot, mut by_exponent) = (f.layout.slot(var), BTreeMap::new());
        for (coeff, monomial) in f.iter() {
            let part: &mut Poly<R> = by_exponent.entry(slot.get(monomial)).or_insert_with(|| Terms::empty(f.layout));
            let start = part.monomials.len();
            part.push(coeff.clone(), monomial);
            slot.set(&mut part.monomials[start..], 0);
        }
        by_exponent.into_iter().rev().collect()
    }

    /// The coefficient of var^exponent.
    pub(super) fn coefficient_in(&self, f: &Poly<R>, var: usize, exponent: u64) -> Poly<R> {
        let (slot, mut part) = (f.layout.slot(var), Terms::empty(f.layout));
        for (coeff, monomial) in f.iter().filter(|(_, monomial)| slot.get(monomial) == exponent) {
            let start = part.monomials.len();
            part.push(coeff.clone(), monomial);
            slot.set(&mut part.monomials[start..], 0);
        }
        part
    }

    /// The degree in `var`, and the coefficient of that power.
    pub(super) fn leading_coefficient(&self, f: &Poly<R>, var: usize) -> (u64, Poly<R>) {
        let degree = f.degree(var);
        (degree, self.coefficient_in(f, var, degree))
    }

    /// f·var^exponent.
    pub(super) fn times_power(&self, mut f: Poly<R>, var: usize, exponent: u64) -> Result<Poly<R>> {
        let mut exponents = Exponents::from_elem(0, self.layout.vars());
        exponents[var] = exponent;
        f.shift_up(&exponents)?;
        Ok(f)
    }

    pub(super) fn derivative(&self, f: &Poly<R>, var: usize) -> Result<Poly<R>> {
        let (slot, mut derivative) = (f.layout.slot(var), Terms::with_capacity(f.layout, f.len()));
        for (coeff, monomial) in f.iter() {
            limits::poll()?;
            let coeff = match slot.get(monomial) {
                0 => continue,
                1 => coeff.clone(),
                exponent => self.base.mul(coeff, &self.base.integer(&exponent.into())?)?,
            };
            if !self.base.is_zero(&coeff) {
                let start = derivative.monomials.len();
                derivative.push(coeff, monomial);
                derivative.monomials[start + slot.word] -= 1 << slot.shift;
            }
        }
        Ok(derivative)
    }
}

/// Σ c·numer^k·denom^(d − k) over coefficients (k, c), highest first, where d is the first k. Without a denominator
/// this is the value at `numer`.
pub(crate) fn homogeneous_value<P: Ring>(
    ring: &P,
    coefficients: &[(u64, P::Elem)],
    numer: &P::Elem,
    denom: Option<&P::Elem>,
) -> Result<P::Elem> {
    /// Up to this many coefficients go by Horner's rule. More are halved, so that the work is not quadratic.
    const HORNER_LENGTH: usize = 32;
    let times_power = |f: P::Elem, base: Option<&P::Elem>, n: u64| match base {
        Some(base) if n == 1 => ring.mul(&f, base),
        Some(base) if n > 1 => ring.mul(&f, &ring.pow(base, &n.into())?),
        _ => Ok(f),
    };
    let Some(((degree, lead), rest)) = coefficients.split_first() else { return Ok(ring.zero()) };
    if coefficients.len() > HORNER_LENGTH {
        let (high, low) = coefficients.split_at(coefficients.len() / 2);
        let cut = high[high.len() - 1].0;
        let high: Vec<_> = high.iter().map(|(k, c)| (k - cut, c.clone())).collect();
        let upper = times_power(homogeneous_value(ring, &high, numer, denom)?, Some(numer), cut)?;
        return ring.add(&upper, &times_power(homogeneous_value(ring, low, numer, denom)?, denom, degree - low[0].0)?);
    }
    let (mut value, mut scale, mut reached) = (lead.clone(), ring.one(), *degree);
    for (exponent, coefficient) in rest {
        limits::poll()?;
        value = times_power(value, Some(numer), reached - exponent)?;
        scale = times_power(scale, denom, reached - exponent)?;
        if denom.is_some() {
            ring.addmul(&mut value, coefficient, &scale)
        } else {
            ring.add_assign(&mut value, coefficient)
        }?;
        reached = *exponent;
    }
    times_power(value, Some(numer), reached)
}
