//! Greatest common divisors over any field or gcd domain.

pub(super) mod extended;
pub(super) mod half_gcd;

use super::Coefficients;
use super::div::{self, exact};
use super::linear::{self, trimmed_to_precision};
use super::resultant::Subresultants;
use crate::algebra::{Category, GcdDomain, Result, limits};

/// The normalized gcd of `start` and all coefficients.
pub(super) fn content_with<R: GcdDomain>(ring: &R, start: &R::Elem, a: &[R::Elem]) -> Result<R::Elem> {
    let mut content = ring.normalize(start)?;
    // The ends tend to be the simplest coefficients.
    for c in a.last().into_iter().chain(&a[..a.len().saturating_sub(1)]) {
        if ring.is_one(&content) {
            break;
        }
        limits::poll()?;
        content = ring.gcd(&content, c)?;
    }
    Ok(content)
}

/// The content and the primitive part.
pub(super) fn split_content<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<(R::Elem, Vec<R::Elem>)> {
    let content = content_with(ring, &ring.zero(), a)?;
    let primitive =
        if ring.may_be_zero(&content) { a.to_vec() } else { exact::divexact(ring, a, std::slice::from_ref(&content))? };
    Ok((content, primitive))
}

/// The unit that normalizes the leading coefficient.
pub(super) fn normalizing_unit<R: GcdDomain>(ring: &R, a: &[R::Elem]) -> Result<R::Elem> {
    a.iter().rfind(|c| !ring.may_be_zero(c)).map_or_else(|| Ok(ring.one()), |lead| ring.normalizing_unit(lead))
}

pub(super) fn normalize<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>> {
    linear::scale(ring, a, &normalizing_unit(ring, a)?)
}

pub(super) fn with_cofactors<R: Coefficients>(
    ring: &R,
    g: Vec<R::Elem>,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Result<[Vec<R::Elem>; 3]> {
    let (left, right) = (exact::divexact(ring, a, &g)?, exact::divexact(ring, b, &g)?);
    Ok([g, left, right])
}

pub(super) fn generic<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    match b {
        [c] => Ok(vec![content_with(ring, c, a)?]),
        _ if ring.category() >= Category::Field => euclid(ring, a, b),
        _ => subresultant(ring, a, b),
    }
}

/// Euclid's algorithm over a field, with half-gcd leaps where they pay.
pub(super) fn euclid<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    // Monic remainders are quotients of subresultants, so their coefficients stay small.
    let keep_monic = ring.category() != Category::FiniteField && ring.is_exact() && !ring.is_counted();
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while !b.is_empty() {
        limits::poll()?;
        if keep_monic {
            b = normalize(ring, &b)?;
        }
        let remainder = trimmed_to_precision(ring, div::div_rem(ring, &a, &b)?.1);
        (a, b) = (b, remainder);
        if b.len() / 2 >= ring.crossovers().half_gcd {
            [a, b] = half_gcd::leap(ring, &a, &b, a.len() / 2, None)?.1;
        }
    }
    normalize(ring, &a)
}

/// Collins and Brown's remainder sequence on the primitive parts. `a` is no shorter than `b`.
pub(super) fn subresultant<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let ((a_content, a), (b_content, b)) = (split_content(ring, a)?, split_content(ring, b)?);
    let content = ring.gcd(&a_content, &b_content)?;
    let mut sequence = Subresultants::new(ring, a, b);
    while sequence.later.len() > 1 {
        sequence.advance()?;
    }
    if !sequence.later.is_empty() {
        return Ok(vec![content]);
    }
    normalize(ring, &linear::scale(ring, &split_content(ring, &sequence.earlier)?.1, &content)?)
}
