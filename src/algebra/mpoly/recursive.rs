//! The recursive representation: a polynomial as a dense one in one variable, over polynomials in the others. The univariate
//! algorithms then serve.

use super::{Poly, Scalars, SparseRing};
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::poly::{Univariate, is_nilpotent};
use crate::algebra::{Category, Error, Result, Ring, limits, notation, sum};

/// A ring of sparse polynomials, seen in one of its variables.
pub(super) struct Nested {
    pub sparse: AnyRing,
    /// The dense polynomials over `sparse`.
    pub dense: AnyRing,
    var: usize,
}

impl Nested {
    pub fn new(sparse: AnyRing, var: usize) -> Result<Self> {
        Ok(Self { dense: AnyRing::polynomials(&sparse, &sparse.shape().names()[var])?, sparse, var })
    }

    pub fn enter(&self, f: &AnyElem) -> Result<AnyElem> {
        let coefficients = self.sparse.multivariate()?.coefficients(f, self.var)?;
        limits::reserve(
            4.0 * coefficients.first().map_or(0.0, |(degree, _)| *degree as f64) * size_of::<AnyElem>() as f64,
        )?;
        self.dense.sum_terms(coefficients.into_iter().map(|(exponent, c)| (c, vec![exponent])).collect())
    }

    pub fn leave(&self, f: &AnyElem) -> Result<AnyElem> {
        let (sparse, x) = (&self.sparse, self.sparse.generators()?.swap_remove(self.var));
        let term = |(c, exponents): (AnyElem, Vec<u64>)| sparse.mul(&c, &sparse.pow(&x, &exponents[0].into())?);
        sum(sparse, self.dense.terms_of(f)?.into_iter().map(term).collect::<Result<Vec<_>>>()?)
    }
}

impl<R: Scalars> SparseRing<R> {
    /// The same ring, for algorithms whose steps are whole polynomial operations.
    pub(super) fn erased(&self) -> Result<AnyRing> {
        let shape = Shape::Sparse { base: self.base.erased()?, names: self.names[..self.layout.vars()].to_vec() };
        Ok(AnyRing::build(shape, self.clone()).euclidean().finish())
    }

    pub(super) fn resultant_in(&self, a: &Poly<R>, b: &Poly<R>, var: usize) -> Result<Poly<R>> {
        let nested = Nested::new(self.erased()?, var)?;
        nested
            .dense
            .resultant(&nested.enter(&AnyElem::new(a.clone()))?, &nested.enter(&AnyElem::new(b.clone()))?)?
            .take()
    }

    pub(super) fn discriminant_in(&self, f: &Poly<R>, var: usize) -> Result<Poly<R>> {
        let nested = Nested::new(self.erased()?, var)?;
        nested.dense.discriminant(&nested.enter(&AnyElem::new(f.clone()))?)?.take()
    }

    /// The quotient where there are zero divisors, and b's leading coefficient is no unit.
    pub(super) fn quotient_nested(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Option<Poly<R>>> {
        if let Some(modulus) = self.base.erased()?.residue_modulus() {
            return self.quotient_of_residues([a, b], modulus, true);
        }
        if let Some(var) = b.degrees().iter().position(|&degree| degree > 0) {
            let nested = Nested::new(self.erased()?, var)?;
            let (a, b) = (nested.enter(&AnyElem::new(a.clone()))?, nested.enter(&AnyElem::new(b.clone()))?);
            return nested.dense.try_div(&a, &b)?.map(|quotient| nested.leave(&quotient)?.take()).transpose();
        }
        let mut unique = self.base.try_div(&self.base.zero(), &b.coeffs[0])?.is_some();
        let quotient = a.map(&self.base, |c| {
            let part = self.base.try_div(c, &b.coeffs[0])?;
            unique &= part.is_some();
            Ok(part.unwrap_or_else(|| self.base.zero()))
        })?;
        Ok(unique.then_some(quotient))
    }

    /// Whether a = q·d for some q, unique or not.
    pub(super) fn is_multiple(&self, a: &Poly<R>, d: &Poly<R>) -> Result<bool> {
        let Some(lead) = d.coeffs.first().filter(|_| !a.is_empty()) else { return Ok(a.is_empty()) };
        if self.base.category() >= Category::Domain || self.base.is_unit(lead)? {
            return Ok(self.quotient(a, d)?.is_some());
        }
        if let Some(modulus) = self.base.erased()?.residue_modulus() {
            return Ok(self.quotient_of_residues([a, d], modulus, false)?.is_some());
        }
        if d.len() == 1 {
            let fits = a.low_degrees().iter().zip(d.exponents(0)).all(|(&low, exponent)| low >= exponent);
            return a.coeffs.iter().try_fold(fits, |all, c| Ok(all && self.base.divides(lead, c)?));
        }
        let nested = Nested::new(self.erased()?, d.degrees().iter().position(|&degree| degree > 0).unwrap_or(0))?;
        let enter = |f: &Poly<R>| nested.enter(&AnyElem::new(f.clone()));
        Ok(self.equal(a, d)? || nested.dense.divides(&enter(d)?, &enter(a)?)?)
    }

    /// Whether the constant term is a unit and the other coefficients are nilpotent.
    pub(super) fn is_invertible(&self, f: &Poly<R>) -> Result<bool> {
        let Some((constant, others)) = f.coeffs.split_last() else { return self.base.is_unit(&self.base.zero()) };
        if f.monomial(others.len()).iter().any(|&word| word != 0) || !self.base.is_unit(constant)? {
            return Ok(false);
        }
        if self.base.category() >= Category::Domain {
            return Ok(others.iter().all(|c| self.base.may_be_zero(c)));
        }
        others.iter().try_fold(true, |all, c| Ok(all && is_nilpotent(&self.base, c)?))
    }

    /// Why b does not divide a.
    #[cold]
    pub(super) fn no_quotient(&self, a: &Poly<R>, b: &Poly<R>) -> Error {
        let Some(lead) = b.coeffs.first() else { return Error::division_by_zero() };
        // The coefficients' ring shows a factor of its modulus.
        if let Some(error) = a.coeffs.iter().filter(|_| b.is_constant()).find_map(|c| self.base.div(c, lead).err()) {
            return error;
        }
        let unique = if self.category() == Category::Ring { " in exactly one way" } else { "" };
        Error::not_invertible(format!(
            "{} does not divide {}{unique}",
            notation::brief(self, b),
            notation::brief(self, a)
        ))
    }
}
