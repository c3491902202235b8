//! Evaluation and composition.

use super::{Coefficients, PolyRing, Univariate, linear, mul, pow};
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::{Category, Result, Ring, limits};

/// Where values grow, this many coefficients are evaluated in halves.
const SPLIT_EVALUATION: usize = 64;
/// Longer polynomials are shifted in blocks of this length.
const SPLIT_SHIFT: usize = 64;

pub(super) fn evaluate<R: Ring>(ring: &R, a: &[R::Elem], point: &R::Elem) -> Result<R::Elem> {
    if a.len() < SPLIT_EVALUATION || !ring.is_exact() || ring.is_counted() || !has_characteristic_zero(ring) {
        return horner(ring, a, point);
    }
    let block = SPLIT_EVALUATION / 4;
    let values = a.chunks(block).map(|chunk| horner(ring, chunk, point)).collect::<Result<_>>()?;
    by_halves(ring, values, ring.pow(point, &block.into())?)
}

pub(super) fn horner<R: Ring>(ring: &R, a: &[R::Elem], point: &R::Elem) -> Result<R::Elem> {
    let Some((lead, lower)) = a.split_last() else { return Ok(ring.zero()) };
    let mut value = lead.clone();
    for c in lower.iter().rev() {
        limits::poll()?;
        ring.mul_assign(&mut value, point)?;
        ring.add_assign(&mut value, c)?;
    }
    Ok(value)
}

/// The sum of `values[k]`·point^k. Each round joins neighbours and squares the point, so products stay balanced.
pub(super) fn by_halves<R: Ring>(ring: &R, mut values: Vec<R::Elem>, mut point: R::Elem) -> Result<R::Elem> {
    while values.len() > 1 {
        let mut joined = Vec::with_capacity(values.len().div_ceil(2));
        let mut pending = values.into_iter();
        while let Some(mut low) = pending.next() {
            limits::poll()?;
            if let Some(high) = pending.next() {
                ring.addmul(&mut low, &high, &point)?;
            }
            joined.push(low);
        }
        values = joined;
        if values.len() > 1 {
            point = ring.mul(&point, &point)?;
        }
    }
    Ok(values.pop().unwrap_or_else(|| ring.zero()))
}

/// a(x + c).
pub(super) fn taylor_shift<R: Coefficients>(ring: &PolyRing<R>, a: &[R::Elem], c: &R::Elem) -> Result<Vec<R::Elem>> {
    let base = ring.coefficient_ring();
    if a.len() <= SPLIT_SHIFT || base.crossovers().karatsuba == usize::MAX || base.is_zero(c) {
        return shift_classical(base, a, c);
    }
    if base.category() == Category::FiniteField && base.characteristic() >= a.len().into() {
        return shift_by_convolution(base, a, c);
    }
    pow::reserve_binomials(base, a.len())?;
    let blocks = a.chunks(SPLIT_SHIFT).map(|block| shift_classical(base, block, c)).collect::<Result<_>>()?;
    by_halves(ring, blocks, ring.pow(&vec![c.clone(), base.one()], &SPLIT_SHIFT.into())?)
}

/// Repeated synthetic division by x − c.
pub(super) fn shift_classical<R: Ring>(ring: &R, a: &[R::Elem], c: &R::Elem) -> Result<Vec<R::Elem>> {
    let (mut terms, by_one) = (a.to_vec(), ring.is_one(c));
    for start in (0..if ring.is_zero(c) { 0 } else { a.len().saturating_sub(1) }).rev() {
        limits::poll()?;
        for k in start..a.len() - 1 {
            let (low, high) = terms.split_at_mut(k + 1);
            if by_one { ring.add_assign(&mut low[k], &high[0])? } else { ring.addmul(&mut low[k], &high[0], c)? }
        }
    }
    Ok(linear::trimmed(ring, terms))
}

/// k!·b_k is the sum of (k + j)!·a_(k+j) · c^j/j!, which is one product where the factorials are units.
fn shift_by_convolution<R: Coefficients>(ring: &R, a: &[R::Elem], c: &R::Elem) -> Result<Vec<R::Elem>> {
    let (mut factorial, mut weighted) = (ring.one(), a.to_vec());
    for (k, term) in weighted.iter_mut().enumerate().skip(1) {
        ring.mul_assign(&mut factorial, &ring.small(k as i64)?)?;
        ring.mul_assign(term, &factorial)?;
    }
    let mut inverses = vec![ring.inv(&factorial)?; a.len()];
    for k in (1..a.len()).rev() {
        inverses[k - 1] = ring.mul(&inverses[k], &ring.small(k as i64)?)?;
    }
    let mut power = ring.one();
    let mut exponential = linear::try_map(&inverses, |inverse| {
        let term = ring.mul(&power, inverse)?;
        ring.mul_assign(&mut power, c).map(|()| term)
    })?;
    exponential.reverse();
    let sums = mul::range(ring, &weighted, &exponential, a.len() - 1..2 * a.len() - 1)?;
    sums.iter().zip(&inverses).map(|(sum, inverse)| ring.mul(sum, inverse)).collect()
}

pub(super) fn compose<P: Univariate>(ring: &P, a: &P::Elem, b: &P::Elem) -> Result<P::Elem> {
    let base = ring.coefficient_ring();
    let (Some(degree @ 1..), Some(stride @ 1..)) = (ring.degree(a), ring.degree(b)) else {
        return ring.constant(ring.evaluate(a, &ring.coeff(b, 0)?)?);
    };
    limits::reserve(degree as f64 * stride as f64 * size_of::<u64>() as f64)?;
    let constant = ring.coeff(b, 0)?;
    let coeffs = if ring.low_degree(b) == Some(stride) {
        ring.coeffs(a)?
    } else if base.is_exact() && ring.low_degree(&ring.shift_down(b, 1)?) == Some(stride - 1) {
        ring.coeffs(&ring.taylor_shift(a, &constant)?)?
    } else {
        pow::reserve_binomials(base, degree)?;
        let constants = ring.coeffs(a)?.into_iter().map(|c| ring.constant(c)).collect::<Result<_>>()?;
        return by_halves(ring, constants, b.clone());
    };
    // What is left to substitute is a monomial.
    let (lead, mut power) = (ring.lead(b)?, base.one());
    let mut spread = linear::zeros(base, degree * stride + 1)?;
    for (k, c) in coeffs.into_iter().enumerate() {
        limits::poll()?;
        spread[k * stride] = if k == 0 || base.is_one(&lead) {
            c
        } else {
            base.mul_assign(&mut power, &lead)?;
            base.mul(&c, &power)?
        };
    }
    ring.from_coeffs(spread)
}
