//! Gcds in towers, by way of rings that have modular methods.

use super::{cleared, dense, number_field};
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::poly::{self, Coefficients, linear};
use crate::algebra::{Category, GcdDomain, Result, Ring, limits};

/// The gcd, and the cofactors if they were asked for.
type Triple = [Vec<AnyElem>; 3];
/// Coefficients with their exponents, highest first.
type Terms = Vec<(AnyElem, Vec<u64>)>;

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

/// The ring under all layers of polynomials, and the number of their variables.
fn ground(mut ring: &AnyRing) -> (&AnyRing, usize) {
    let mut variables = 0;
    while let Shape::Polynomials { base, .. } | Shape::Sparse { base, .. } = ring.shape() {
        (ring, variables) = (base, variables + ring.shape().names().len());
    }
    (ring, variables)
}

/// A tower of polynomial rings is one ring in several variables. The outermost comes first, so the leading
/// coefficients agree, and with them what is normalized.
fn flattened(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem]) -> Result<Option<Triple>> {
    let (scalars, variables) = ground(ring);
    if !matches!(scalars.shape(), Shape::Integers | Shape::Rationals) && scalars.category() != Category::FiniteField {
        return Ok(None);
    }
    let names: Vec<_> = (0..=variables).map(|index| format!("x{index}")).collect();
    let (sparse, outer) = (scalars.sparse_ring(&names)?, AnyRing::polynomials(ring, "x")?);
    let flatten = |f: &[AnyElem]| {
        let mut terms = Vec::new();
        collect_terms(&outer, &outer.assemble(Parts::Dense(f.to_vec()))?, &mut Vec::new(), &mut terms)?;
        sparse.assemble(Parts::Sparse(terms))
    };
    let nest = |f: &AnyElem| match sparse.parts(f)? {
        Parts::Sparse(terms) => dense(&outer, &from_terms(&outer, &terms, 0)?),
        other => Err(other.misfit()),
    };
    let [g, left, right] = sparse.gcd_cofactors(&flatten(a)?, &flatten(b)?)?;
    if sparse.is_one(&g) {
        return Ok(Some([vec![ring.one()], a.to_vec(), b.to_vec()]));
    }
    Ok(Some([nest(&g)?, nest(&left)?, nest(&right)?]))
}

/// Appends the terms of `a`, with exponents that start with `outer`.
fn collect_terms(ring: &AnyRing, a: &AnyElem, outer: &mut Vec<u64>, terms: &mut Terms) -> Result<()> {
    let (Shape::Polynomials { base, .. } | Shape::Sparse { base, .. }) = ring.shape() else {
        terms.push((a.clone(), outer.clone()));
        return limits::poll();
    };
    let mut visit = |c: &AnyElem, exponents: &[u64]| {
        outer.extend(exponents);
        collect_terms(base, c, outer, terms).map(|()| outer.truncate(outer.len() - exponents.len()))
    };
    match ring.parts(a)? {
        Parts::Sparse(own) => own.iter().try_for_each(|(c, exponents)| visit(c, exponents)),
        Parts::Dense(own) => {
            own.iter().enumerate().rev().filter(|(_, c)| !base.is_zero(c)).try_for_each(|(k, c)| visit(c, &[k as u64]))
        }
        other => Err(other.misfit()),
    }
}

/// The element with these terms, of which there is at least one. Its exponents start at `first`.
fn from_terms(ring: &AnyRing, terms: &[(AnyElem, Vec<u64>)], first: usize) -> Result<AnyElem> {
    let (Shape::Polynomials { base, .. } | Shape::Sparse { base, .. }) = ring.shape() else {
        return Ok(terms[0].0.clone());
    };
    let own = first..first + ring.shape().names().len();
    let groups = terms.chunk_by(|left, right| left.1[own.clone()] == right.1[own.clone()]);
    let layer = groups.map(|group| Ok((from_terms(base, group, own.end)?, group[0].1[own.clone()].to_vec())));
    let layer: Terms = layer.collect::<Result<_>>()?;
    if let Shape::Sparse { .. } = ring.shape() {
        return ring.assemble(Parts::Sparse(layer));
    }
    let mut coeffs = linear::zeros(base, layer[0].1[0] as usize + 1)?;
    layer.into_iter().for_each(|(c, exponents)| coeffs[exponents[0] as usize] = c);
    ring.assemble(Parts::Dense(coeffs))
}
