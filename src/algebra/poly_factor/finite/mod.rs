//! Factoring over finite fields: Kaltofen and Shoup's distinct-degree method, then Cantor and Zassenhaus's splitting.

mod binary;
mod distinct;
mod equal;
mod frobenius;
mod irreducible;
mod polys;
mod subfield;

pub(super) use distinct::DistinctDegrees;
pub(super) use equal::linear_factors_in;
pub(super) use polys::Dense;

use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::finite_field::WordPolys;
use crate::algebra::kernel::word;
use crate::algebra::poly::Univariate;
use crate::algebra::{Euclidean, FiniteField, GcdDomain, Result, Ring};
use binary::BinaryPolys;
use polys::FieldPolys;

/// Evaluates `$body` with the fastest [`FieldPolys`] for `$ring`.
macro_rules! with_polys {
    ($ring:ident, $polys:ident => $body:expr) => {
        match $ring.downcast::<WordPolys>() {
            Some(words) if crate::algebra::Ring::characteristic(words).is_even() => {
                let $polys = &BinaryPolys;
                $body
            }
            Some(words) => {
                let $polys = &Dense::new(words.clone())?;
                $body
            }
            None => {
                let $polys = &Dense::new($ring.clone())?;
                $body
            }
        }
    };
}

/// The polynomials over the prime field, and f among them, if it has no other coefficients.
fn over_prime_field(ring: &AnyRing, f: &AnyElem) -> Result<Option<(AnyRing, AnyElem)>> {
    if polys::is_simple_extension(ring.coefficient_ring()) { super::restrict_scalars(ring, f) } else { Ok(None) }
}

fn split_from_prime_field(ring: &AnyRing, lower: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    Ok(split(lower, f)?.iter().map(|piece| subfield::split(ring, lower, piece)).collect::<Result<Vec<_>>>()?.concat())
}

/// The monic irreducible factors of a monic square-free polynomial.
pub(super) fn split(ring: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    if let Some((lower, f)) = over_prime_field(ring, f)? {
        return split_from_prime_field(ring, &lower, &f);
    }
    with_polys!(ring, polys => {
        let factors = DistinctDegrees::new(polys, &polys.import(f)?)?.split(polys)?;
        Ok(factors.into_iter().map(|p| polys.export(p)).collect())
    })
}

/// The distinct monic linear factors of a monic polynomial.
pub(super) fn linear_factors(ring: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    if let Some((lower, f)) = over_prime_field(ring, f)?.filter(|_| ring.length(f) > 2) {
        let x = lower.variable()?;
        let splitting = lower.gcd(&f, &lower.sub(&lower.powmod(&x, &ring.coefficient_ring().order()?, &f)?, &x)?)?;
        return if lower.is_one(&splitting) {
            Ok(Vec::new())
        } else {
            split_from_prime_field(ring, &lower, &splitting)
        };
    }
    with_polys!(ring, polys => {
        Ok(linear_factors_in(polys, &polys.import(f)?)?.into_iter().map(|p| polys.export(p)).collect())
    })
}

/// Whether a monic polynomial of positive degree is irreducible.
pub(super) fn is_irreducible(ring: &AnyRing, f: &AnyElem) -> Result<bool> {
    if let Some((lower, f)) = over_prime_field(ring, f)? {
        let degrees = [lower.length(&f) - 1, ring.coefficient_ring().extension_degree()];
        return Ok(word::gcd(degrees[0] as u64, degrees[1] as u64) == 1 && is_irreducible(&lower, &f)?);
    }
    with_polys!(ring, polys => irreducible::rabin(polys, &polys.import(f)?))
}
