//! Division with remainder.

use super::linear::{self, top_reversed, trimmed, window};
use super::{Coefficients, mul, series};
use crate::algebra::{Category, Error, Result, Ring, limits, notation};

/// A polynomial with a unit leading coefficient, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Divisor<E> {
    coeffs: Vec<E>,
    reversed: Vec<E>,
    /// The inverse series of `reversed`; empty where Newton's method does not pay.
    inverse: Vec<E>,
}

impl<E: Clone> Divisor<E> {
    pub(super) fn new<R: Coefficients<Elem = E>>(ring: &R, b: &[E]) -> Result<Self> {
        check_divisor(ring, b)?;
        let reversed = top_reversed(b, b.len());
        let pays = b.len() >= ring.crossovers().newton / 2;
        let inverse = if pays { series::divide(ring, &[ring.one()], &reversed, b.len())? } else { Vec::new() };
        Ok(Self { coeffs: b.to_vec(), reversed, inverse })
    }

    pub(super) fn reduce<R: Coefficients<Elem = E>>(&self, ring: &R, a: Vec<E>) -> Result<Vec<E>> {
        if a.len() < self.coeffs.len() {
            return Ok(a);
        }
        let count = a.len() - self.coeffs.len() + 1;
        let top = top_reversed(&a, count);
        let mut quotient = if self.inverse.is_empty() {
            series::divide(ring, &top, &self.reversed, count)?
        } else {
            series::by_blocks(ring, &top, &self.reversed, count, &self.inverse)?
        };
        quotient.reverse();
        ring.poly_remainder(&a, &quotient, &self.coeffs)
    }
}

/// Fails unless `b` has a leading coefficient that is a unit.
pub(super) fn check_divisor<R: Ring>(ring: &R, b: &[R::Elem]) -> Result<()> {
    let lead = b.last().ok_or_else(Error::division_by_zero)?;
    if ring.is_unit(lead)? {
        return Ok(());
    }
    // These rings know best why: lost precision, or a factor of the modulus.
    let cause = match ring.inv(lead) {
        Err(error) if ring.may_be_zero(lead) => return Err(error),
        Err(error) if ring.category() == Category::Ring => error.to_string(),
        _ => format!("{} is not one; see pseudo_divrem", notation::brief(ring, lead)),
    };
    Err(Error::not_invertible(format!("the divisor's leading coefficient must be a unit, and {cause}")))
}

pub(super) fn quo<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    check_divisor(ring, b)?;
    if a.len() < b.len() {
        return Ok(Vec::new());
    }
    let count = a.len() - b.len() + 1;
    let mut quotient = series::divide(ring, &top_reversed(a, count), &top_reversed(b, count), count)?;
    quotient.reverse();
    Ok(trimmed(ring, quotient))
}

/// A quotient and a remainder.
pub(super) type Division<E> = (Vec<E>, Vec<E>);

pub(super) fn div_rem<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let quotient = quo(ring, a, b)?;
    let remainder = if quotient.is_empty() { a.to_vec() } else { ring.poly_remainder(a, &quotient, b)? };
    Ok((quotient, remainder))
}

pub(super) fn remainder_by_low_product<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    q: &[R::Elem],
    b: &[R::Elem],
) -> Result<Vec<R::Elem>> {
    let length = b.len() - 1;
    linear::sub(ring, window(a, 0, length), &mul::range(ring, q, b, 0..length)?)
}

/// (q, r) with lead(b)^(deg a − deg b + 1)·a = q·b + r, by ring operations alone.
pub(super) fn pseudo_divrem<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let (lead, lower) = b.split_last().ok_or_else(Error::division_by_zero)?;
    if a.len() < b.len() || ring.is_one(lead) {
        return if a.len() < b.len() { Ok((Vec::new(), a.to_vec())) } else { div_rem(ring, a, b) };
    }
    let count = a.len() - lower.len();
    let (mut rest, mut quotient) = (a.to_vec(), Vec::with_capacity(count));
    // A coefficient catches up with the powers of the lead only when the divisor reaches it.
    let mut powers = vec![ring.one()];
    for shift in (0..count).rev() {
        if let Some(power) = powers.last().cloned() {
            if powers.len() > 1 {
                ring.mul_assign(&mut rest[shift], &power)?;
            }
            powers.push(ring.mul(&power, lead)?);
        }
        let Some(top) = rest.pop() else { break };
        for (term, c) in rest[shift..].iter_mut().zip(lower) {
            limits::poll()?;
            ring.mul_assign(term, lead)?;
            ring.submul(term, &top, c)?;
        }
        quotient.push(top);
    }
    quotient.reverse();
    for (term, power) in quotient.iter_mut().zip(&powers).skip(1) {
        limits::poll()?;
        ring.mul_assign(term, power)?;
    }
    Ok((trimmed(ring, quotient), trimmed(ring, rest)))
}
