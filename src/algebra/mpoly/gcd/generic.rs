//! The gcd over any gcd domain: in another ring where that has a better method, and else by subresultants in one variable.

use super::Split;
use super::field::over_infinite_field;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::mpoly::flatten::Flattened;
use crate::algebra::mpoly::recursive::Nested;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing};
use crate::algebra::poly::Univariate;
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::{Category, Domain, GcdDomain, Result, Ring, limits};

pub(in crate::algebra::mpoly) fn over_any_domain(
    ring: &SparseRing<AnyRing>,
    a: &Poly<AnyRing>,
    b: &Poly<AnyRing>,
) -> Result<Split<AnyElem>> {
    let base = &ring.base;
    if !base.allows_short_cuts() {
        return by_subresultants(ring, a, b);
    }
    if let Some(flattened) = Flattened::of(&ring.erased()?)? {
        return split_by(ring, a, b, &|_, a, b| {
            flattened.leave(&flattened.flat.gcd(&flattened.enter(a)?, &flattened.enter(b)?)?)
        });
    }
    if !has_characteristic_zero(base) {
        return by_subresultants(ring, a, b);
    }
    if base.category() < Category::Field {
        return split_by(ring, a, b, &through_fractions);
    }
    over_infinite_field(ring, a, b)?.map_or_else(|| by_subresultants(ring, a, b), Ok)
}

pub(in crate::algebra::mpoly) fn by_subresultants<R: Scalars>(
    ring: &SparseRing<R>,
    a: &Poly<R>,
    b: &Poly<R>,
) -> Result<Split<R::Elem>> {
    split_by(ring, a, b, &in_best_variable)
}

/// Finds the gcd of two sparse polynomials, up to a constant by which both can be divided.
type Method<'a> = &'a dyn Fn(&AnyRing, &AnyElem, &AnyElem) -> Result<AnyElem>;

fn split_by<R: Scalars>(ring: &SparseRing<R>, a: &Poly<R>, b: &Poly<R>, method: Method) -> Result<Split<R::Elem>> {
    let g: Poly<R> = method(&ring.erased()?, &AnyElem::new(a.clone()), &AnyElem::new(b.clone()))?.take()?;
    if g.is_constant() {
        return Ok(None);
    }
    let (left, right) = (ring.div(a, &g)?, ring.div(b, &g)?);
    Ok(Some([g, left, right]))
}

/// By Gauss's lemma, a monic polynomial over its least common denominator is primitive.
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
