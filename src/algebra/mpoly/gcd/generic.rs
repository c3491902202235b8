//! The gcd over any gcd domain: in another ring where that has a better method, and else by subresultants in one variable.

use super::Split;
use super::field::over_infinite_field;
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::mpoly::nested::Nested;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing};
use crate::algebra::poly::Univariate;
use crate::algebra::{Category, Domain, GcdDomain, Result, Ring, limits};

pub(in crate::algebra::mpoly) fn over_any_domain(
    ring: &SparseRing<AnyRing>,
    a: &Poly<AnyRing>,
    b: &Poly<AnyRing>,
) -> Result<Split<AnyElem>> {
    let base = &ring.base;
    if !base.is_exact() || base.is_counted() {
        return by_subresultants(ring, a, b);
    }
    let has_variables = |ring: &AnyRing| matches!(ring.shape(), Shape::Polynomials { .. } | Shape::Sparse { .. });
    let method: Method = match base.shape() {
        _ if has_variables(base) => with_inner_variables,
        Shape::Fractions { of } if has_variables(of) => without_denominators,
        _ if !base.characteristic().is_zero() => in_best_variable,
        _ if base.category() < Category::Field => through_fractions,
        _ => match over_infinite_field(ring, a, b)? {
            Some(split) => return Ok(split),
            None => in_best_variable,
        },
    };
    split_by(ring, a, b, method)
}

pub(in crate::algebra::mpoly) fn by_subresultants<R: Scalars>(
    ring: &SparseRing<R>,
    a: &Poly<R>,
    b: &Poly<R>,
) -> Result<Split<R::Elem>> {
    split_by(ring, a, b, in_best_variable)
}

/// Finds the gcd of two sparse polynomials, up to a constant by which both can be divided.
type Method = fn(&AnyRing, &AnyElem, &AnyElem) -> Result<AnyElem>;

fn split_by<R: Scalars>(ring: &SparseRing<R>, a: &Poly<R>, b: &Poly<R>, method: Method) -> Result<Split<R::Elem>> {
    let g: Poly<R> = method(&ring.erased()?, &AnyElem::new(a.clone()), &AnyElem::new(b.clone()))?.take()?;
    if g.is_constant() {
        return Ok(None);
    }
    let (left, right) = (ring.div(a, &g)?, ring.div(b, &g)?);
    Ok(Some([g, left, right]))
}

/// Where the coefficients are polynomials, their variables join the others.
fn with_inner_variables(ring: &AnyRing, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
    let (inner, own) = (ring.below()?, ring.shape().names());
    let flat = AnyRing::sparse_polynomials(&inner.below()?, &[own, inner.shape().names()].concat())?;
    let flatten = |f: &AnyElem| {
        let mut terms = Vec::new();
        for (coefficient, outer) in ring.terms_of(f)? {
            terms.extend(
                inner.terms_of(&coefficient)?.into_iter().map(|(c, exponents)| (c, [&outer[..], &exponents].concat())),
            );
        }
        flat.sum_terms(terms)
    };
    let (g, mut terms) = (flat.terms_of(&flat.gcd(&flatten(a)?, &flatten(b)?)?)?, Vec::new());
    for run in g.chunk_by(|left, right| left.1[..own.len()] == right.1[..own.len()]) {
        let coefficient = run.iter().map(|(c, exponents)| (c.clone(), exponents[own.len()..].to_vec())).collect();
        terms.push((inner.sum_terms(coefficient)?, run[0].1[..own.len()].to_vec()));
    }
    ring.sum_terms(terms)
}

/// By Gauss's lemma, the gcd over the domain serves for its fractions.
fn without_denominators(ring: &AnyRing, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
    let field = ring.below()?;
    let domain = field.below()?;
    let whole = AnyRing::sparse_polynomials(&domain, ring.shape().names())?;
    let cleared = |f: &AnyElem| {
        let mut terms = ring.terms_of(f)?;
        domain.clear_denominators(&field, terms.iter_mut().map(|(c, _)| c))?;
        whole.sum_terms(terms)
    };
    let g = whole.terms_of(&whole.gcd(&cleared(a)?, &cleared(b)?)?)?;
    ring.sum_terms(g.into_iter().map(|(c, exponents)| Ok((field.embed(c)?, exponents))).collect::<Result<_>>()?)
}

/// The same lemma the other way: a monic polynomial over its least common denominator is primitive.
fn through_fractions(ring: &AnyRing, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
    let domain = ring.below()?;
    let field = AnyRing::fractions(&domain)?;
    let rational = AnyRing::sparse_polynomials(&field, ring.shape().names())?;
    let embedded = |f: &AnyElem| {
        let terms =
            ring.terms_of(f)?.into_iter().map(|(c, exponents)| Ok((domain.to_fraction(&field, &c)?, exponents)));
        rational.sum_terms(terms.collect::<Result<_>>()?)
    };
    let mut terms = rational.terms_of(&rational.gcd(&embedded(a)?, &embedded(b)?)?)?;
    domain.clear_denominators(&field, terms.iter_mut().map(|(c, _)| c))?;
    ring.sum_terms(terms)
}

fn in_best_variable(ring: &AnyRing, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
    let operations = ring.multivariate()?;
    let (left, right) = (operations.degrees(a)?, operations.degrees(b)?);
    // A variable of one operand alone is the best: the gcd is then that of coefficients.
    let cost = |&var: &usize| (left[var] > 0 && right[var] > 0, left[var].max(right[var]));
    let Some(var) = (0..left.len()).filter(|&var| left[var] > 0 || right[var] > 0).min_by_key(cost) else {
        return Ok(ring.one());
    };
    let (low, high) = if left[var] <= right[var] { (a, b) } else { (b, a) };
    if left[var].min(right[var]) == 0 {
        return operations.coefficients(high, var)?.iter().try_fold(low.clone(), |g, (_, c)| ring.gcd(&g, c));
    }
    let nested = Nested::new(ring.clone(), var)?;
    nested.leave(&last_subresultant(&nested, &nested.enter(high)?, &nested.enter(low)?)?)
}

/// Collins's remainder sequence on the primitive parts; a's degree is at least b's. The dense ring's own gcd would
/// hand the problem back to the sparse one.
fn last_subresultant(nested: &Nested, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
    let Nested { sparse, dense, .. } = nested;
    let content = sparse.gcd(&dense.content(a)?, &dense.content(b)?)?;
    let (mut a, mut b) = (dense.primitive_part(a)?, dense.primitive_part(b)?);
    let (mut lead, mut principal) = (sparse.one(), sparse.one());
    while !dense.is_zero(&b) {
        limits::poll()?;
        if dense.length(&b) == 1 {
            return dense.constant(content);
        }
        let gap = dense.length(&a) - dense.length(&b);
        let mut remainder = dense.coeffs(&dense.pseudo_divrem(&a, &b)?.1)?;
        while remainder.pop_if(|top| sparse.may_be_zero(top)).is_some() {}
        let divisor = sparse.mul(&lead, &sparse.pow(&principal, &gap.into())?)?;
        let next = remainder.iter().map(|c| sparse.divexact(c, &divisor)).collect::<Result<_>>()?;
        lead = dense.lead(&b)?;
        if gap > 0 {
            principal =
                sparse.divexact(&sparse.pow(&lead, &gap.into())?, &sparse.pow(&principal, &(gap - 1).into())?)?;
        }
        (a, b) = (b, dense.from_coeffs(next)?);
    }
    dense.scale(&dense.primitive_part(&a)?, &content)
}
