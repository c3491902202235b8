//! Division of power series, from the low end. Ordinary division is this on reversed coefficients.
//!
//! Short quotients come by substitution, each term from those before it. Long ones come by halves, or from the divisor's
//! inverse, whose correct terms Newton's iteration doubles at each step.

use crate::algebra::poly::linear::{self, padded, significant, top_reversed, window};
use crate::algebra::poly::{Coefficients, mul};
use crate::algebra::{Error, Result, limits};

/// Divides a coefficient by the divisor's constant term, if it can.
pub(in crate::algebra::poly) type Step<'a, E> = &'a dyn Fn(&E) -> Result<Option<E>>;

/// Exactly n coefficients of a/b, where the constant term of b must be a unit.
pub(in crate::algebra::poly) fn divide<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    n: usize,
) -> Result<Vec<R::Elem>> {
    let first = b.first().ok_or_else(Error::division_by_zero)?;
    let unit = if ring.is_one(first) { None } else { Some(ring.inv(first)?) };
    let b = significant(ring, window(b, 0, n));
    if !ring.crossovers().newton_pays(n, b.len()) {
        return by_substitution(ring, a, b, n, unit.as_ref());
    }
    if matches!(a, [c] if ring.is_one(c)) && n <= 2 * b.len() {
        return inverse_newton(ring, b, n, unit.as_ref());
    }
    by_blocks(ring, a, b, n, &inverse_newton(ring, b, n.div_ceil(2).min(b.len()), unit.as_ref())?)
}

/// `unit` is the inverse of the constant term, unless that is 1.
fn by_substitution<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    n: usize,
    unit: Option<&R::Elem>,
) -> Result<Vec<R::Elem>> {
    let mut terms = padded(ring, a, n)?;
    substitute(ring, &mut terms, b, &|c| unit.map_or_else(|| Ok(c.clone()), |unit| ring.mul(c, unit)).map(Some))?;
    Ok(terms)
}

/// Replaces `terms` by those of their quotient by b, one at a time or by halves. False if `step` fails.
pub(in crate::algebra::poly) fn substitute<R: Coefficients>(
    ring: &R,
    terms: &mut [R::Elem],
    b: &[R::Elem],
    step: Step<R::Elem>,
) -> Result<bool> {
    let b = window(b, 0, terms.len());
    if b.len() < ring.crossovers().split_division {
        return substitute_classical(ring, terms, b, step);
    }
    let (low, high) = terms.split_at_mut(terms.len() / 2);
    if !substitute(ring, low, b, step)? {
        return Ok(false);
    }
    let carried = mul::range(ring, low, b, low.len()..low.len() + high.len().min(b.len() - 1))?;
    linear::sub_from(ring, high, &carried)?;
    substitute(ring, high, b, step)
}

pub(in crate::algebra::poly) fn substitute_classical<R: Coefficients>(
    ring: &R,
    terms: &mut [R::Elem],
    b: &[R::Elem],
    step: Step<R::Elem>,
) -> Result<bool> {
    let tail = top_reversed(window(b, 1, b.len()), b.len());
    for k in 0..terms.len() {
        limits::poll()?;
        let (known, rest) = terms.split_at_mut(k);
        let count = k.min(tail.len());
        if count > 0 {
            ring.sub_assign(&mut rest[0], &ring.dot(&known[k - count..], &tail[tail.len() - count..])?)?;
        }
        let Some(term) = step(&rest[0])? else { return Ok(false) };
        rest[0] = term;
    }
    Ok(true)
}

/// Newton's iteration g ← g − g·(b·g − 1), which doubles the correct terms.
fn inverse_newton<R: Coefficients>(ring: &R, b: &[R::Elem], n: usize, unit: Option<&R::Elem>) -> Result<Vec<R::Elem>> {
    if n < ring.crossovers().newton {
        return by_substitution(ring, &[ring.one()], b, n, unit);
    }
    limits::reserve(n as f64 * size_of::<R::Elem>() as f64)?;
    let mut inverse = inverse_newton(ring, b, n.div_ceil(2), unit)?;
    let error = mul::range(ring, b, &inverse, inverse.len()..n)?;
    let correction = mul::range(ring, &error, &inverse, 0..error.len())?;
    inverse.extend(linear::neg(ring, &correction)?);
    Ok(inverse)
}

/// Finds as many terms at once as `inverse` has.
pub(in crate::algebra::poly) fn by_blocks<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    n: usize,
    inverse: &[R::Elem],
) -> Result<Vec<R::Elem>> {
    let mut terms = padded(ring, a, n)?;
    for start in (0..n).step_by(inverse.len()) {
        limits::poll()?;
        let (known, block) = terms[..n.min(start + inverse.len())].split_at_mut(start);
        if start > 0 {
            linear::sub_from(ring, block, &mul::range(ring, known, b, start..start + block.len())?)?;
        }
        block.swap_with_slice(&mut mul::range(ring, block, inverse, 0..block.len())?);
    }
    Ok(terms)
}
