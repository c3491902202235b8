//! Evaluation and composition.

use super::Univariate;
use crate::algebra::{Result, Ring, limits};

/// Where values grow, this many coefficients are evaluated in halves.
const SPLIT_EVALUATION: usize = 64;

pub(super) fn evaluate<R: Ring>(ring: &R, a: &[R::Elem], point: &R::Elem) -> Result<R::Elem> {
    if a.len() < SPLIT_EVALUATION || !ring.is_exact() || ring.is_counted() || !ring.characteristic().is_zero() {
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

pub(super) fn compose<P: Univariate>(ring: &P, a: &P::Elem, b: &P::Elem) -> Result<P::Elem> {
    let base = ring.coefficient_ring();
    let (Some(degree @ 1..), Some(stride @ 1..)) = (ring.degree(a), ring.degree(b)) else {
        return ring.constant(ring.evaluate(a, &ring.coeff(b, 0)?)?);
    };
    limits::reserve(degree as f64 * stride as f64 * size_of::<u64>() as f64)?;
    let coeffs = ring.coeffs(a)?;
    if ring.low_degree(b) != Some(stride) {
        let constants = coeffs.into_iter().map(|c| ring.constant(c)).collect::<Result<_>>()?;
        return by_halves(ring, constants, b.clone());
    }
    let (lead, mut power) = (ring.lead(b)?, base.one());
    let mut spread = super::linear::zeros(base, degree * stride + 1)?;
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
