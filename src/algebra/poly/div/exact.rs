//! Division that leaves no remainder.

use super::series;
use crate::algebra::integer::Integer;
use crate::algebra::poly::div;
use crate::algebra::poly::linear::{self, low_zeros, padded, top_reversed, trimmed, trimmed_to_precision};
use crate::algebra::poly::{Coefficients, mul};
use crate::algebra::{Category, Error, Result, Ring, limits, notation};

/// The [bound](Coefficients::nilpotency_bound) of a ring that knows none.
pub(in crate::algebra::poly) const UNKNOWN_NILPOTENCY: u64 = u64::MAX;
/// In such a ring, an element is squared this often to see whether it dies out.
const TRIAL_SQUARINGS: usize = 8;

pub(in crate::algebra::poly) fn generic<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<Option<Vec<R::Elem>>> {
    let Some(lead) = b.last() else { return Ok(None) };
    if ring.category() == Category::Ring && !ring.may_be_zero(lead) && !is_regular(ring, lead)? {
        return with_zero_divisors(ring, a, b);
    }
    if a.len() < b.len() {
        return Ok(a.iter().all(|c| ring.may_be_zero(c)).then(Vec::new));
    }
    let Some(quotient) = from_the_top(ring, a, b)? else { return Ok(None) };
    let remainder = ring.poly_remainder(a, &quotient, b)?;
    Ok(trimmed_to_precision(ring, remainder).is_empty().then_some(quotient))
}

pub(in crate::algebra::poly) fn divides<R: Coefficients>(ring: &R, d: &[R::Elem], a: &[R::Elem]) -> Result<bool> {
    let found = ring.poly_try_div(a, d)?.is_some();
    if found || ring.category() > Category::Ring {
        return Ok(found);
    }
    let skipped = low_zeros(ring, d);
    if let [c] = &d[skipped..] {
        return Ok(low_zeros(ring, a) >= skipped && !linear::try_map(a, |term| ring.divides(c, term))?.contains(&false));
    }
    // One regular coefficient makes d regular, so a quotient would have been the only one.
    if linear::try_map(d, |c| is_regular(ring, c))?.contains(&true) {
        return Ok(false);
    }
    Err(Error::unsupported("cannot tell whether a polynomial of zero divisors divides another"))
}

/// The only possible quotient, judged by the high coefficients. `a` is no shorter than `b`, which is not zero.
pub(in crate::algebra::poly) fn from_the_top<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<Option<Vec<R::Elem>>> {
    let lead = &b[b.len() - 1];
    if ring.may_be_zero(lead) || ring.is_unit(lead)? {
        return div::quo(ring, a, b).map(Some);
    }
    let count = a.len() - b.len() + 1;
    let mut terms = top_reversed(a, count);
    let found = series::substitute(ring, &mut terms, &top_reversed(b, count), &|c| ring.try_div(c, lead))?;
    terms.reverse();
    Ok(found.then(|| trimmed(ring, terms)))
}

/// a/b over a domain, where b is known to divide a.
pub(in crate::algebra::poly) fn divexact<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<Vec<R::Elem>> {
    match b {
        [] => Err(Error::division_by_zero()),
        _ if a.len() < b.len() => Ok(Vec::new()),
        [c] if ring.is_one(c) => Ok(a.to_vec()),
        _ => ring.poly_divexact(a, b),
    }
}

pub(in crate::algebra::poly) fn generic_divexact<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<Vec<R::Elem>> {
    match b {
        [c] if ring.category() < Category::Field => linear::try_map(a, |term| ring.divexact(term, c)),
        _ => from_the_top(ring, a, b)?.ok_or_else(not_exact),
    }
}

pub(in crate::algebra::poly) fn not_exact() -> Error {
    Error::not_invertible("the division is not exact")
}

/// Whether `c` is no zero divisor: then c/c has one value.
fn is_regular<R: Ring>(ring: &R, c: &R::Elem) -> Result<bool> {
    Ok(ring.try_div(c, c)?.is_some())
}

pub(crate) fn is_nilpotent<R: Coefficients>(ring: &R, c: &R::Elem) -> Result<bool> {
    let bound = ring.nilpotency_bound();
    if ring.is_zero(c) || bound != UNKNOWN_NILPOTENCY {
        return Ok(ring.is_zero(c) || ring.may_be_zero(&ring.pow(c, &Integer::from(bound))?));
    }
    let mut powers = vec![c.clone()];
    for k in 0..TRIAL_SQUARINGS {
        let square = ring.mul(&powers[k], &powers[k])?;
        if ring.may_be_zero(&square) {
            return Ok(true);
        }
        if powers.iter().try_fold(false, |seen, power| Ok::<_, Error>(seen || ring.equal(power, &square)?))? {
            return Ok(false);
        }
        powers.push(square);
    }
    if is_regular(ring, c)? {
        return Ok(false);
    }
    Err(Error::unsupported(format!("cannot tell whether {} is nilpotent", notation::brief(ring, c))))
}

/// The length of `a` without its high nilpotent coefficients.
pub(in crate::algebra::poly) fn reduced_length<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<usize> {
    let mut length = a.len();
    while length > 0 && is_nilpotent(ring, &a[length - 1])? {
        length -= 1;
    }
    Ok(length)
}

/// A polynomial is a unit when its constant term is one and the others are nilpotent.
pub(in crate::algebra::poly) fn is_unit<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<bool> {
    let Some(first) = a.first() else { return Ok(ring.is_zero(&ring.one())) };
    Ok(ring.is_unit(first)? && reduced_length(ring, &a[1..])? == 0)
}

/// The leading coefficient of b is a zero divisor, so a quotient may be longer than a.
fn with_zero_divisors<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Option<Vec<R::Elem>>> {
    let length = reduced_length(ring, b)?;
    if length == 0 || mul::term_count(ring, b) == 1 {
        return Ok(None);
    }
    if ring.is_unit(&b[length - 1])? {
        let (quotient, remainder) = past_nilpotents(ring, a, b, length)?;
        return Ok(trimmed_to_precision(ring, remainder).is_empty().then_some(quotient));
    }
    let skipped = low_zeros(ring, b);
    if ring.nilpotency_bound() == UNKNOWN_NILPOTENCY {
        return Err(Error::unsupported("in this ring, cannot divide by a polynomial that starts with a zero divisor"));
    }
    if !is_regular(ring, &b[skipped])? {
        return Err(Error::unsupported("cannot divide by a polynomial that starts and ends with zero divisors"));
    }
    // Modulo nilpotents the quotient is no longer than a, and each further power of them adds the degree of b.
    let count = (ring.nilpotency_bound() as usize - 1).saturating_mul(b.len() - 1).saturating_add(a.len());
    let mut terms = padded(ring, linear::window(a, skipped, a.len()), count)?;
    if !series::substitute(ring, &mut terms, &b[skipped..], &|c| ring.try_div(c, &b[skipped]))? {
        return Ok(None);
    }
    let quotient = trimmed(ring, terms);
    Ok(linear::equal(ring, &mul::product(ring, &quotient, b)?, a)?.then_some(quotient))
}

/// Weierstrass division: `b[length − 1]` is a unit and all above it is nilpotent. Each round divides by the lower part
/// of b, and leaves an error in a higher power of the nilpotents.
pub(in crate::algebra::poly) fn past_nilpotents<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    length: usize,
) -> Result<div::Division<R::Elem>> {
    let (mut quotient, mut rest) = (Vec::new(), a.to_vec());
    for _ in 0..ring.nilpotency_bound() {
        limits::poll()?;
        if rest.len() < length {
            break;
        }
        let step = div::quo(ring, &rest, &b[..length])?;
        linear::sub_assign(ring, &mut rest, &mul::product(ring, &step, b)?)?;
        linear::add_assign(ring, &mut quotient, &step)?;
    }
    Ok((quotient, rest))
}
