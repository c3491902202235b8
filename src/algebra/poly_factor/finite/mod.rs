//! Factoring over finite fields: Kaltofen and Shoup's distinct-degree method, then Cantor and Zassenhaus's splitting.

mod binary;
mod distinct;
mod equal;
mod frobenius;
mod irreducible;
mod polys;

pub(super) use distinct::DistinctDegrees;
pub(super) use equal::linear_factors_in;
pub(super) use polys::Dense;

use crate::algebra::Result;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::finite_field::WordPolys;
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

/// The monic irreducible factors of a monic square-free polynomial.
pub(super) fn split(ring: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    with_polys!(ring, polys => {
        let factors = DistinctDegrees::new(polys, &polys.import(f)?)?.split(polys)?;
        Ok(factors.into_iter().map(|p| polys.export(p)).collect())
    })
}

/// The distinct monic linear factors of a monic polynomial.
pub(super) fn linear_factors(ring: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    with_polys!(ring, polys => {
        Ok(linear_factors_in(polys, &polys.import(f)?)?.into_iter().map(|p| polys.export(p)).collect())
    })
}

/// Whether a monic polynomial of positive degree is irreducible.
pub(super) fn is_irreducible(ring: &AnyRing, f: &AnyElem) -> Result<bool> {
    with_polys!(ring, polys => irreducible::rabin(polys, &polys.import(f)?))
}
