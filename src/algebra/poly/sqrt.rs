//! Square roots.

use super::div::series;
use super::linear::{self, top_reversed, trimmed_to_precision, window};
use super::{Coefficients, compose, mul};
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::{Category, Error, Result};

/// A polynomial this long is first evaluated at a few points.
const SCREENED_LENGTH: usize = 128;

/// The root whose leading coefficient is the preferred root of that of `a`.
pub(super) fn sqrt<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<Option<Vec<R::Elem>>> {
    if a.len() <= 1 {
        let Some(c) = a.first() else { return Ok(Some(Vec::new())) };
        return Ok(ring.sqrt(c)?.map(|root| vec![root]));
    }
    let a = trimmed_to_precision(ring, a.to_vec());
    if a.is_empty() {
        return Err(Error::precision("no coefficient is known to this precision, so neither is a square root"));
    }
    // Where coefficients grow, the series for the root of a non-square is huge. Its values show it sooner.
    if a.len() >= SCREENED_LENGTH && ring.is_exact() && has_characteristic_zero(ring) {
        for point in [0, 1, -1, 2, -2, 3] {
            if !ring.is_square(&compose::evaluate(ring, &a, &ring.small(point)?)?)? {
                return Ok(None);
            }
        }
    }
    let in_characteristic_two = ring.is_zero(&ring.small(2)?);
    let candidate = if in_characteristic_two { term_by_term(ring, &a)? } else { from_the_top(ring, &a)? };
    if let Some(root) = candidate
        && linear::equal(ring, &mul::product(ring, &root, &root)?, &a)?
    {
        return Ok(Some(root));
    }
    // Modulo a prime ideal, a unit lead keeps an odd degree odd.
    let odd = a.len().is_multiple_of(2) && ring.is_unit(&a[a.len() - 1])?;
    if ring.category() == Category::Ring && !in_characteristic_two && !odd && ring.is_square(&a[0])? {
        return Err(Error::unsupported(
            "cannot tell whether this is a square: the coefficients may have zero divisors",
        ));
    }
    Ok(None)
}

/// In characteristic 2, squaring is additive.
fn term_by_term<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<Option<Vec<R::Elem>>> {
    a.iter().step_by(2).map(|c| ring.sqrt(c)).collect()
}

/// Newton's iteration on the reversed polynomial. Its divisions are exact if there is a root.
fn from_the_top<R: Coefficients>(ring: &R, a: &[R::Elem]) -> Result<Option<Vec<R::Elem>>> {
    if a.len().is_multiple_of(2) {
        return Ok(None);
    }
    let length = a.len().div_ceil(2);
    let top = top_reversed(a, length);
    let Some(lead) = ring.sqrt(&top[0])? else { return Ok(None) };
    let mut root = vec![lead];
    while root.len() < length {
        let (known, next) = (root.len(), length.min(2 * root.len()));
        let mut terms = top[known..next].to_vec();
        linear::sub_from(ring, &mut terms, &mul::range(ring, &root, &root, known..next)?)?;
        let twice = linear::try_map(window(&root, 0, terms.len()), |c| ring.add(c, c))?;
        if !series::substitute(ring, &mut terms, &twice, &|c| ring.try_div(c, &twice[0]))? {
            return Ok(None);
        }
        root.extend(terms);
    }
    root.reverse();
    Ok(Some(root))
}
