//! One interface for polynomials in one variable and in several.

use super::dynamic::Multivariate;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::{Error, Result, Ring, notation};

/// A polynomial ring, dense or sparse, seen as a sparse one.
#[derive(Clone, Debug)]
pub(crate) struct SparseView {
    /// The ring itself, or the sparse ring in its one variable.
    pub sparse: AnyRing,
    dense: Option<AnyRing>,
}

impl SparseView {
    pub fn new(ring: &AnyRing) -> Result<Self> {
        match ring.polynomial_base() {
            Some(base) if ring.is_univariate() => {
                Ok(Self { sparse: AnyRing::sparse_polynomials(base, ring.shape().names())?, dense: Some(ring.clone()) })
            }
            _ => ring.multivariate().map(|_| Self { sparse: ring.clone(), dense: None }),
        }
    }

    pub fn operations(&self) -> Result<&dyn Multivariate> {
        self.sparse.multivariate()
    }

    /// A polynomial of the ring, in the sparse one.
    pub fn enter(&self, f: &AnyElem) -> Result<AnyElem> {
        self.dense.as_ref().map_or_else(|| Ok(f.clone()), |dense| self.sparse.sum_terms(dense.terms_of(f)?))
    }

    /// The inverse of [`Self::enter`].
    pub fn leave(&self, f: AnyElem) -> Result<AnyElem> {
        match &self.dense {
            Some(dense) => dense.sum_terms(self.sparse.terms_of(&f)?),
            None => Ok(f),
        }
    }

    /// The coefficient that the sparse polynomial f is, if it is constant.
    pub fn constant(&self, f: &AnyElem) -> Result<Option<AnyElem>> {
        let operations = self.operations()?;
        operations.degrees(f)?.iter().all(|&degree| degree == 0).then(|| operations.lead(f)).transpose()
    }

    /// The index of the variable that the sparse polynomial x is.
    pub fn variable_index(&self, x: &AnyElem) -> Result<usize> {
        let (operations, base) = (self.operations()?, self.sparse.below()?);
        let is_plain = operations.term_count(x)? == 1 && operations.total_degree(x)? == Some(1);
        let is_variable = is_plain && base.equal(&operations.lead(x)?, &base.one())?;
        let index = operations.degrees(x)?.iter().position(|&degree| degree == 1).filter(|_| is_variable);
        index.ok_or_else(|| not_a_variable(&notation::brief(&self.sparse, x), self.sparse.shape().names()))
    }
}

#[cold]
pub(crate) fn not_a_variable(shown: &str, names: &[String]) -> Error {
    Error::invalid(format!("{shown} is not a variable: expected one of {}", names.join(", ")))
}
