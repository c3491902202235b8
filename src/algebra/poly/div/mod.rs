//! Division with remainder.

pub(super) mod exact;
pub(super) mod series;

use std::fmt::Debug;
use std::sync::Arc;

use super::linear::{self, top_reversed, trimmed, window};
use super::{Coefficients, mul};
use crate::algebra::{Category, Error, Result, Ring, limits, notation};

/// A shorter divisor gains nothing from its inverse.
const LEAST_PREPARED: usize = 24;

/// A ring's own method for remainders by one divisor.
pub trait Reduction<E>: Debug + Send + Sync {
    /// The remainder of a polynomial that is no shorter than the divisor, if this method suits it.
    fn reduce(&self, a: &[E]) -> Result<Option<Vec<E>>>;
}

pub type Prepared<E> = Arc<dyn Reduction<E>>;

/// A polynomial with a unit leading coefficient, prepared for many divisions.
#[derive(Clone, Debug)]
pub struct Divisor<E> {
    /// Its monic associate, which leaves the same remainders.
    monic: Vec<E>,
    reversed: Vec<E>,
    /// The inverse series of `reversed`; empty where Newton's method does not pay.
    inverse: Vec<E>,
    prepared: Option<Prepared<E>>,
}

impl<E: Clone> Divisor<E> {
    pub(super) fn new<R: Coefficients<Elem = E>>(ring: &R, b: &[E]) -> Result<Self> {
        let lead = unit_lead(ring, b)?;
        let monic = if ring.is_one(lead) { b.to_vec() } else { linear::scale(ring, b, &ring.inv(lead)?)? };
        let reversed = top_reversed(&monic, b.len());
        // The inverse is paid for once, so it serves shorter divisors than in a single division.
        if b.len() < (ring.crossovers().newton / 4).max(LEAST_PREPARED) {
            return Ok(Self { monic, reversed, inverse: Vec::new(), prepared: None });
        }
        let inverse = series::divide(ring, &[ring.one()], &reversed, b.len())?;
        Ok(Self { prepared: ring.poly_prepare(&monic, &inverse)?, monic, reversed, inverse })
    }

    pub(super) fn reduce<R: Coefficients<Elem = E>>(&self, ring: &R, a: Vec<E>) -> Result<Vec<E>> {
        if a.len() < self.monic.len() {
            return Ok(a);
        }
        if self.inverse.is_empty() {
            return Ok(ring.poly_div_rem(&a, &self.monic)?.1);
        }
        if let Some(prepared) = &self.prepared
            && let Some(remainder) = prepared.reduce(&a)?
        {
            return Ok(remainder);
        }
        let count = a.len() - self.monic.len() + 1;
        let mut quotient = series::by_blocks(ring, &top_reversed(&a, count), &self.reversed, count, &self.inverse)?;
        quotient.reverse();
        ring.poly_remainder(&a, &quotient, &self.monic)
    }
}

/// Over a Euclidean ring, a constant that is no unit divides coefficient by coefficient.
#[inline]
fn by_constant<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Option<Division<R::Elem>>> {
    match b {
        [c] if ring.category() == Category::Euclidean && !ring.may_be_zero(c) && !ring.is_unit(c)? => {
            let (quotient, remainder) = linear::try_map(a, |term| ring.div_rem(term, c))?.into_iter().unzip();
            Ok(Some((trimmed(ring, quotient), trimmed(ring, remainder))))
        }
        _ => Ok(None),
    }
}

/// The leading coefficient of a divisor, which must be a unit.
fn unit_lead<'a, R: Ring>(ring: &R, b: &'a [R::Elem]) -> Result<&'a R::Elem> {
    let lead = b.last().ok_or_else(Error::division_by_zero)?;
    if ring.is_unit(lead)? {
        return Ok(lead);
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
    if let Some((quotient, _)) = by_constant(ring, a, b)? {
        return Ok(quotient);
    }
    unit_lead(ring, b)?;
    if a.len() < b.len() { Ok(Vec::new()) } else { ring.poly_quo(a, b) }
}

pub(super) fn generic_quo<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    Ok(trimmed(ring, quotient_of_tops(ring, a, b, a.len() - b.len() + 1)?))
}

/// Operands with the same quotient, whose divisor is no longer than that.
#[inline]
pub(super) fn deciding_terms<'a, T>(a: &'a [T], b: &'a [T]) -> (&'a [T], &'a [T]) {
    let idle = b.len().saturating_sub(a.len() - b.len() + 1);
    (&a[idle..], &b[idle..])
}

/// A quotient with `count` terms depends only on that many of the highest terms of a and b.
pub(super) fn quotient_of_tops<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    count: usize,
) -> Result<Vec<R::Elem>> {
    let mut quotient = series::divide(ring, &top_reversed(a, count), &top_reversed(b, count), count)?;
    quotient.reverse();
    Ok(quotient)
}

/// A quotient and a remainder.
pub type Division<E> = (Vec<E>, Vec<E>);

pub(super) fn div_rem<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    if let Some(division) = by_constant(ring, a, b)? {
        return Ok(division);
    }
    unit_lead(ring, b)?;
    if a.len() < b.len() { Ok((Vec::new(), a.to_vec())) } else { ring.poly_div_rem(a, b) }
}

pub(super) fn generic<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let quotient = quo(ring, a, b)?;
    let remainder = ring.poly_remainder(a, &quotient, b)?;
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

/// (q, r) with lead(b)^(deg a − deg b + 1)·a = q·b + r.
pub(super) fn pseudo_divrem<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Division<R::Elem>> {
    let lead = b.last().ok_or_else(Error::division_by_zero)?;
    if a.len() < b.len() {
        return Ok((Vec::new(), a.to_vec()));
    }
    if ring.is_one(lead) {
        return ring.poly_div_rem(a, b);
    }
    let count = a.len() - b.len() + 1;
    if count.min(b.len()) < ring.crossovers().split_division || ring.try_div(lead, lead)?.is_none() {
        return pseudo_divrem_classical(ring, a, &b[..b.len() - 1], lead);
    }
    let scaled = linear::scale(ring, a, &ring.pow(lead, &count.into())?)?;
    let quotient = exact::from_the_top(ring, &scaled, b)?.ok_or_else(exact::not_exact)?;
    let remainder = ring.poly_remainder(&scaled, &quotient, b)?;
    Ok((quotient, remainder))
}

/// By ring operations alone. The divisor is given as its `lower` terms and its `lead`.
pub(super) fn pseudo_divrem_classical<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    lower: &[R::Elem],
    lead: &R::Elem,
) -> Result<Division<R::Elem>> {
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
