//! Flattening: polynomials over polynomials, or over rational functions, as one ring in all the variables.
//!
//! By Gauss's lemma, clearing denominators and merging the layers changes no divisor that has an outer variable. So gcds
//! and factors can be found in the flat ring, which has the modular methods.

use crate::algebra::Result;
use crate::algebra::dynamic::{AnyElem, AnyRing};

/// The coefficients' variables join the others, or their denominators are cleared.
pub(super) struct Flattened<'a> {
    ring: &'a AnyRing,
    base: AnyRing,
    pub flat: AnyRing,
}

impl<'a> Flattened<'a> {
    /// For a sparse ring, if its coefficients are of that kind.
    pub fn of(ring: &'a AnyRing) -> Result<Option<Self>> {
        let has_variables = |ring: &AnyRing| ring.polynomial_base().is_some();
        let (base, own) = (ring.below()?, ring.shape().names());
        let flat = match base.numerators() {
            Some(of) if has_variables(of) => AnyRing::sparse_polynomials(of, own)?,
            _ if has_variables(&base) => {
                AnyRing::sparse_polynomials(&base.below()?, &[own, base.shape().names()].concat())?
            }
            _ => return Ok(None),
        };
        Ok(Some(Self { ring, base, flat }))
    }

    /// f, up to a unit.
    pub fn enter(&self, f: &AnyElem) -> Result<AnyElem> {
        let mut terms = self.ring.terms_of(f)?;
        if let Some(of) = self.base.numerators() {
            of.clear_denominators(&self.base, terms.iter_mut().map(|(c, _)| c))?;
            return self.flat.sum_terms(terms);
        }
        let mut all = Vec::new();
        for (coefficient, outer) in terms {
            all.extend(
                self.base.terms_of(&coefficient)?.into_iter().map(|(c, inner)| (c, [&outer[..], &inner].concat())),
            );
        }
        self.flat.sum_terms(all)
    }

    pub fn leave(&self, f: &AnyElem) -> Result<AnyElem> {
        let (terms, own) = (self.flat.terms_of(f)?, self.ring.shape().names().len());
        let gather = |run: &[(AnyElem, Vec<u64>)]| {
            let coefficient = if self.base.numerators().is_some() {
                self.base.embed(run[0].0.clone())
            } else {
                self.base.sum_terms(run.iter().map(|(c, exponents)| (c.clone(), exponents[own..].to_vec())).collect())
            };
            Ok((coefficient?, run[0].1[..own].to_vec()))
        };
        self.ring.sum_terms(
            terms.chunk_by(|left, right| left.1[..own] == right.1[..own]).map(gather).collect::<Result<_>>()?,
        )
    }
}
