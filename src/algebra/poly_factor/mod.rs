//! Factors and roots of polynomials in one variable.
//!
//! Each function takes the ring of the polynomials, as [`AnyRing::polynomials`] makes it. Random choices affect the
//! running time only.

mod algebraic;
mod finite;
mod integer;
mod number_field;
mod padic;
mod padic_roots;
mod real_roots;
mod residue_roots;
mod squarefree;
#[cfg(test)]
mod tests;

pub use real_roots::real_roots;
pub use squarefree::squarefree;

use super::dynamic::{AnyElem, AnyRing, Defining, QuotientKind, Shape};
use super::integer::Integer;
use super::mpoly::SparseView;
use super::poly::{RationalPoly, Univariate};
use super::rational::Rational;
use super::ring::sorted_by;
use super::{Category, Error, GcdDomain, Result, Ring, quotient};

/// A coefficient, and powers of normalized polynomials.
pub type Factors = (AnyElem, Vec<(AnyElem, u64)>);

/// Which factors must be found. The others may stay together.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Factors,
    Roots,
}

/// Whether [`factor`] is exact with these coefficients: any tower of Z, Q, G, number fields, finite fields, polynomials
/// and their fractions.
pub fn can_factor(coefficients: &AnyRing) -> bool {
    match coefficients.shape() {
        Shape::Polynomials { base: below, .. } | Shape::Sparse { base: below, .. } | Shape::Fractions { of: below } => {
            !below.is_counted() && can_factor(below)
        }
        _ => is_algebraic(coefficients),
    }
}

/// Whether this is such a tower without variables.
pub(crate) fn is_algebraic(coefficients: &AnyRing) -> bool {
    match coefficients.shape() {
        _ if coefficients.category() == Category::FiniteField => true,
        Shape::Integers | Shape::Rationals | Shape::Gaussians => true,
        Shape::Quotient { kind: QuotientKind::Extension, base: below, .. } | Shape::Fractions { of: below } => {
            is_algebraic(below)
        }
        _ => false,
    }
}

/// The irreducible factors of positive degree, by degree and then by coefficients from the highest.
///
/// Over `Qp` and `Zp` they have only the digits that the coefficients fix, and it fails if those are too few to decide.
pub fn factor(ring: &AnyRing, f: &AnyElem) -> Result<Factors> {
    check_coefficients(ring)?;
    let (base, mut powers) = (ring.coefficient_ring(), Vec::new());
    if let Some(p) = base.padic_prime() {
        powers = padic::factor(ring, p, f)?;
    } else if is_algebraic(base) {
        for (part, exponent) in squarefree(ring, f)?.1 {
            powers.extend(split(ring, &part)?.into_iter().map(|p| (p, exponent)));
        }
    } else {
        // The parameters count as further variables.
        let view = SparseView::new(ring)?;
        for (p, exponent) in view.operations()?.factor(&view.enter(f)?)?.1 {
            powers.push((view.leave(p)?, exponent));
        }
    }
    with_unit(ring, f, sorted_by(powers, &|a, b| ring.listing_order(&a.0, &b.0)))
}

/// Whether `f` is irreducible in its ring: over Z, 2x + 2 is not, and the constant 2 is.
pub fn is_irreducible(ring: &AnyRing, f: &AnyElem) -> Result<bool> {
    check_coefficients(ring)?;
    let base = ring.coefficient_ring();
    if ring.length(f) <= 1 {
        return is_irreducible_element(base, &ring.lead(f)?);
    }
    if base.category() == Category::FiniteField {
        return finite::is_irreducible(ring, &ring.monic(f)?);
    }
    if !is_algebraic(base) {
        let (unit, powers) = factor(ring, f)?;
        return Ok(base.is_unit(&unit)? && matches!(powers[..], [(_, 1)]));
    }
    let (unit, parts) = squarefree(ring, f)?;
    Ok(base.is_unit(&unit)? && matches!(&parts[..], [(part, 1)] if split(ring, part)?.len() == 1))
}

/// The same in any ring of such a tower, also one of polynomials in several variables.
pub(crate) fn is_irreducible_element(ring: &AnyRing, a: &AnyElem) -> Result<bool> {
    match ring.shape() {
        _ if ring.is_zero(a) || ring.category() >= Category::Field => Ok(false),
        Shape::Integers => super::number_theory::is_prime(&a.get::<Integer>()?.abs()),
        Shape::Gaussians => super::number_theory::is_gaussian_prime(a.get()?),
        Shape::Padic { p, .. } if !ring.is_unit(a)? => ring.is_unit(&ring.div(a, &ring.integer(p)?)?),
        Shape::Polynomials { .. } => is_irreducible(ring, a),
        Shape::Sparse { base, .. } => match ring.multivariate()?.factor(a)? {
            (constant, powers) if powers.is_empty() => is_irreducible_element(base, &constant),
            (constant, powers) => Ok(base.is_unit(&constant)? && matches!(powers[..], [(_, 1)])),
        },
        _ => Ok(false),
    }
}

/// The distinct roots in the ring of the coefficients, in order. That ring may also be `Qp`, `Zp` or `Zmod(m)`.
pub fn roots(ring: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    if ring.is_zero(f) {
        return Err(Error::invalid("every element is a root of the zero polynomial"));
    }
    let base = ring.coefficient_ring();
    let mut found = Vec::new();
    match base.shape() {
        Shape::Padic { p, field, .. } => found = padic_roots::roots(base, p, *field, &ring.coeffs(f)?)?,
        Shape::Residues { modulus } => {
            let lifts = ring.coeffs(f)?.iter().map(|c| base.representative(c)).collect::<Result<Vec<_>>>()?;
            return residue_roots::roots(&lifts, modulus)?.iter().map(|root| base.integer(root)).collect();
        }
        Shape::Integers => {
            let whole = integer::rational_roots(f.get()?)?.into_iter().filter(Rational::is_integer);
            found.extend(whole.map(|root| AnyElem::new(root.into_parts().0)));
        }
        Shape::Rationals => {
            found.extend(
                integer::rational_roots(&f.get::<RationalPoly>()?.numer().to_vec())?.into_iter().map(AnyElem::new),
            );
        }
        _ => {
            let factors = if base.category() == Category::FiniteField {
                finite::linear_factors(ring, &ring.monic(f)?)?
            } else if is_algebraic(base) && base.defining_polynomial().is_some() {
                let parts = squarefree(ring, f)?.1;
                parts
                    .iter()
                    .map(|(part, _)| algebraic::split(ring, part, Wanted::Roots))
                    .collect::<Result<Vec<_>>>()?
                    .concat()
            } else {
                factor(ring, f)?.1.into_iter().map(|(p, _)| p).collect()
            };
            for p in factors.into_iter().filter(|p| ring.length(p) == 2) {
                found.extend(base.try_div(&base.neg(&ring.coeff(&p, 0)?)?, &ring.lead(&p)?)?);
            }
        }
    }
    Ok(sorted_by(found, &|a, b| base.listing_order(a, b)))
}

fn check_coefficients(ring: &AnyRing) -> Result<()> {
    let base = ring.coefficient_ring();
    if can_factor(base) || base.padic_prime().is_some() {
        return Ok(());
    }
    let covered = "p-adics, and towers of Z, Q, G, number fields, finite fields, polynomials and fractions";
    Err(Error::unsupported(format!("cannot factor polynomials over {base}, only over {covered}")))
}

/// Completes the powers with the coefficient that makes their product `f`.
fn with_unit(ring: &AnyRing, f: &AnyElem, powers: Vec<(AnyElem, u64)>) -> Result<Factors> {
    let (base, mut unit) = (ring.coefficient_ring(), ring.lead(f)?);
    for (p, exponent) in &powers {
        unit = base.div(&unit, &base.pow(&ring.lead(p)?, &(*exponent).into())?)?;
    }
    Ok((unit, powers))
}

/// The normalized irreducible factors of a normalized, primitive, square-free polynomial.
fn split(ring: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    let base = ring.coefficient_ring();
    match base.shape() {
        _ if ring.length(f) == 2 => Ok(vec![f.clone()]),
        _ if base.category() == Category::FiniteField => finite::split(ring, f),
        Shape::Integers => Ok(integer::split(f.get()?)?.into_iter().map(AnyElem::new).collect()),
        Shape::Rationals => {
            let factors = integer::split(&f.get::<RationalPoly>()?.numer().to_vec())?;
            factors.into_iter().map(|p| ring.monic(&AnyElem::new(RationalPoly::new(p, Integer::ONE)?))).collect()
        }
        Shape::Fractions { of } => split_over_fractions(ring, of, f),
        _ => algebraic::split(ring, f, Wanted::Factors),
    }
}

/// By Gauss's lemma, the factors are those over the `domain` of the numerators.
fn split_over_fractions(ring: &AnyRing, domain: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    let (field, integral) = (ring.coefficient_ring(), AnyRing::polynomials(domain, "x")?);
    let mut coeffs = ring.coeffs(f)?;
    domain.clear_denominators(field, &mut coeffs)?;
    let cleared = integral.normalize(&integral.from_coeffs(coeffs)?)?;
    split(&integral, &cleared)?.iter().map(|p| ring.monic(&extend_scalars(&integral, ring, p)?)).collect()
}

/// `f` among the polynomials over the ring that an extension is built on, with those, if its coefficients lie there.
fn restrict_scalars(ring: &AnyRing, f: &AnyElem) -> Result<Option<(AnyRing, AnyElem)>> {
    let upper = ring.coefficient_ring();
    let Some(Defining { base, .. }) = upper.defining_polynomial() else { return Ok(None) };
    let mut coeffs = Vec::new();
    for c in ring.coeffs(f)? {
        match &quotient::coordinates(upper, &c)?[..] {
            [] => coeffs.push(base.zero()),
            [constant] => coeffs.push(constant.clone()),
            _ => return Ok(None),
        }
    }
    let lower = AnyRing::polynomials(base, "x")?;
    let restricted = lower.from_coeffs(coeffs)?;
    Ok(Some((lower, restricted)))
}

/// The image of `f` among the polynomials over the next ring up.
fn extend_scalars(lower: &AnyRing, upper: &AnyRing, f: &AnyElem) -> Result<AnyElem> {
    upper.from_coeffs(lower.coeffs(f)?.into_iter().map(|c| upper.coefficient_ring().embed(c)).collect::<Result<_>>()?)
}
