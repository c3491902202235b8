//! Gcds in towers, by way of rings that have modular methods.

use super::flat::{Flat, ground};
use super::{cleared, number_field};
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::poly::{self, Coefficients, linear};
use crate::algebra::{Category, GcdDomain, Result, Ring};

/// The gcd, and the cofactors if they were asked for.
type Triple = [Vec<AnyElem>; 3];

pub(in crate::algebra::poly) fn gcd(
    ring: &AnyRing,
    a: &[AnyElem],
    b: &[AnyElem],
    with_cofactors: bool,
) -> Result<Option<Triple>> {
    if a.len().min(b.len()) <= 1 || !ring.allows_short_cuts() {
        return Ok(None);
    }
    if let Some(found) = number_field::gcd(ring, a, b)? {
        return Ok(Some(found));
    }
    let g = match ring.shape() {
        Shape::Fractions { of } => return over_fractions(ring, of, a, b, with_cofactors).map(Some),
        Shape::Polynomials { .. } | Shape::Sparse { .. } => return flattened(ring, a, b),
        Shape::Gaussians => through_fractions(ring, a, b)?,
        _ => return Ok(None),
    };
    Ok(Some(if with_cofactors { poly::gcd::with_cofactors(ring, g, a, b)? } else { [g, Vec::new(), Vec::new()] }))
}

/// By Gauss's lemma, the gcd over the domain serves.
fn over_fractions(field: &AnyRing, of: &AnyRing, a: &[AnyElem], b: &[AnyElem], with_cofactors: bool) -> Result<Triple> {
    let ((a, a_denom), (b, b_denom)) = (cleared(field, of, a)?, cleared(field, of, b)?);
    let [g, left, right] =
        if with_cofactors { of.poly_gcd_cofactors(&a, &b)? } else { [of.poly_gcd(&a, &b)?, Vec::new(), Vec::new()] };
    let lead = &g[g.len() - 1];
    let over = |f: &[AnyElem], factor: &AnyElem, denom: &AnyElem| {
        let factor = field.assemble(Parts::Fraction(factor.clone(), denom.clone()))?;
        linear::scale(field, &linear::try_map(f, |c| field.embed(c.clone()))?, &factor)
    };
    Ok([over(&g, &of.one(), lead)?, over(&left, lead, &a_denom)?, over(&right, lead, &b_denom)?])
}

/// The same lemma the other way: a monic polynomial over its least common denominator is primitive.
fn through_fractions(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem]) -> Result<Vec<AnyElem>> {
    let field = ring.fraction_field()?;
    let embedded = |f| linear::try_map(f, |c: &AnyElem| field.embed(c.clone()));
    let primitive = cleared(&field, ring, &field.poly_gcd(&embedded(a)?, &embedded(b)?)?)?.0;
    let content = poly::gcd::content_with(ring, &poly::gcd::content_with(ring, &ring.zero(), a)?, b)?;
    poly::gcd::normalize(ring, &linear::scale(ring, &primitive, &content)?)
}

/// A tower of polynomial rings is one ring in several variables. The outermost comes first, so the leading
/// coefficients agree, and with them what is normalized.
fn flattened(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem]) -> Result<Option<Triple>> {
    let (scalars, _) = ground(ring);
    if !scalars.is_integers() && !scalars.is_rationals() && scalars.category() != Category::FiniteField {
        return Ok(None);
    }
    let flat = Flat::new(ring)?;
    let [g, left, right] = flat.sparse.gcd_cofactors(&flat.enter(a)?, &flat.enter(b)?)?;
    if flat.sparse.is_one(&g) {
        return Ok(Some([vec![ring.one()], a.to_vec(), b.to_vec()]));
    }
    Ok(Some([flat.leave(&g)?, flat.leave(&left)?, flat.leave(&right)?]))
}
