//! Polynomials in any number of variables as lists of terms.

use super::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::{Result, Ring, limits};

/// A coefficient with one exponent for each variable.
pub(crate) type Term = (AnyElem, Vec<u64>);

impl AnyRing {
    /// The terms of a polynomial in one or more variables, highest first.
    pub(crate) fn terms_of(&self, f: &AnyElem) -> Result<Vec<Term>> {
        let base = self.below()?;
        match self.parts(f)? {
            Parts::Sparse(terms) => Ok(terms),
            Parts::Dense(coeffs) => Ok(coeffs
                .into_iter()
                .enumerate()
                .rev()
                .filter(|(_, c)| !base.is_zero(c))
                .map(|(k, c)| (c, vec![k as u64]))
                .collect()),
            parts => Err(parts.misfit()),
        }
    }

    /// The polynomial with these terms, in any order, in near-linear time.
    pub(crate) fn sum_terms(&self, terms: Vec<Term>) -> Result<AnyElem> {
        let Shape::Polynomials { base, .. } = self.shape() else { return self.assemble(Parts::Sparse(terms)) };
        let exponent = |(_, exponents): &Term| exponents.first().copied().unwrap_or_default();
        let degree = terms.iter().map(exponent).max().unwrap_or_default();
        limits::reserve(2.0 * degree as f64 * size_of::<AnyElem>() as f64)?;
        let mut coeffs = vec![base.zero(); degree as usize + 1];
        for term in terms {
            limits::poll()?;
            let sum = &mut coeffs[exponent(&term) as usize];
            if base.is_zero(sum) { *sum = term.0 } else { base.add_assign(sum, &term.0)? }
        }
        self.assemble(Parts::Dense(coeffs))
    }
}
