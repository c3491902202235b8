//! Factoring by way of another ring, which Gauss's lemma allows: parameters in the coefficients become variables, and G
//! becomes its field of fractions. Factors without a variable of this ring belong to the scalar.

use super::Factorization;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::mpoly::flatten::Flattened;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing};
use crate::algebra::ring::sorted_by;
use crate::algebra::{GcdDomain, Result, Ring};

impl<R: Scalars> SparseRing<R> {
    /// `None` if this ring is the place to factor in.
    pub(super) fn factors_elsewhere(&self, f: &Poly<R>) -> Result<Option<Factorization<R::Elem>>> {
        let (ring, whole) = (self.erased()?, AnyElem::new(f.clone()));
        let base = ring.below()?;
        let found = if let Some(flattened) = Flattened::of(&ring)? {
            let powers = flattened.flat.multivariate()?.factor(&flattened.enter(&whole)?)?.1;
            powers.into_iter().map(|(p, exponent)| Ok((flattened.leave(&p)?, exponent))).collect::<Result<_>>()?
        } else if base.is_gaussians() {
            through_fractions(&ring, &base, &whole)?
        } else {
            return Ok(None);
        };
        let (mut scalar, mut powers) = (f.coeffs[0].clone(), Vec::new());
        for (p, exponent) in found {
            let p = self.normalize(p.get()?)?;
            if !p.is_constant() {
                scalar = self.base.divexact(&scalar, &self.base.pow(&p.coeffs[0], &exponent.into())?)?;
                powers.push((p, exponent));
            }
        }
        Ok(Some((scalar, sorted_by(powers, &|a, b| self.listing_order(&a.0, &b.0)))))
    }
}

/// A monic polynomial over its least common denominator is primitive.
fn through_fractions(ring: &AnyRing, domain: &AnyRing, f: &AnyElem) -> Result<Vec<(AnyElem, u64)>> {
    let field = AnyRing::fractions(domain)?;
    let rational = AnyRing::sparse_polynomials(&field, ring.shape().names())?;
    let terms = ring.terms_of(f)?.into_iter().map(|(c, exponents)| Ok((field.embed(c)?, exponents)));
    let powers = rational.multivariate()?.factor(&rational.sum_terms(terms.collect::<Result<_>>()?)?)?.1;
    let cleared = |(p, exponent): (AnyElem, u64)| {
        let mut terms = rational.terms_of(&p)?;
        domain.clear_denominators(&field, terms.iter_mut().map(|(c, _)| c))?;
        Ok((ring.sum_terms(terms)?, exponent))
    };
    powers.into_iter().map(cleared).collect()
}
