//! A polynomial as a dense one in one variable, over polynomials in the others. The univariate algorithms then serve.

use super::{Poly, Scalars, SparseRing};
use crate::algebra::poly::{Coefficients, Crossovers, PolyRing, Univariate};
use crate::algebra::{Category, Error, Result, Ring, limits, notation, sum};

impl<R: Scalars> Coefficients for SparseRing<R> {
    /// Sums of sparse polynomials are longer than their parts, so Karatsuba's trick does not pay.
    fn crossovers(&self) -> Crossovers {
        Crossovers::NEVER
    }

    fn nilpotency_bound(&self) -> u64 {
        self.base.nilpotency_bound()
    }
}

impl<R: Scalars> SparseRing<R> {
    pub(super) fn nested(&self, var: usize) -> PolyRing<Self> {
        PolyRing::new(self.clone(), &self.names[var])
    }

    /// The coefficients of the powers of `var`, lowest first.
    pub(super) fn nest(&self, f: &Poly<R>, var: usize) -> Result<Vec<Poly<R>>> {
        let degree = f.degree(var);
        limits::reserve(4.0 * degree as f64 * size_of::<Poly<R>>() as f64)?;
        let mut dense = vec![self.zero(); degree as usize + usize::from(!f.is_empty())];
        for (exponent, coefficient) in self.coefficients_in(f, var) {
            dense[exponent as usize] = coefficient;
        }
        Ok(dense)
    }

    /// The inverse of [`Self::nest`].
    pub(super) fn unnest(&self, dense: Vec<Poly<R>>, var: usize) -> Result<Poly<R>> {
        let parts = dense.into_iter().zip(0..).filter(|(coefficient, _)| !coefficient.is_empty());
        sum(self, parts.map(|(coefficient, k)| self.times_power(coefficient, var, k)).collect::<Result<Vec<_>>>()?)
    }

    pub(super) fn resultant_in(&self, a: &Poly<R>, b: &Poly<R>, var: usize) -> Result<Poly<R>> {
        self.nested(var).resultant(&self.nest(a, var)?, &self.nest(b, var)?)
    }

    pub(super) fn discriminant_in(&self, f: &Poly<R>, var: usize) -> Result<Poly<R>> {
        self.nested(var).discriminant(&self.nest(f, var)?)
    }

    /// The quotient where there are zero divisors, and b's leading coefficient is no unit.
    pub(super) fn quotient_nested(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Option<Poly<R>>> {
        if let Some(var) = b.degrees().iter().position(|&degree| degree > 0) {
            let quotient = self.nested(var).try_div(&self.nest(a, var)?, &self.nest(b, var)?)?;
            return quotient.map(|quotient| self.unnest(quotient, var)).transpose();
        }
        let mut unique = self.base.try_div(&self.base.zero(), &b.coeffs[0])?.is_some();
        let quotient = a.map(&self.base, |c| {
            let part = self.base.try_div(c, &b.coeffs[0])?;
            unique &= part.is_some();
            Ok(part.unwrap_or_else(|| self.base.zero()))
        })?;
        Ok(unique.then_some(quotient))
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
        let bound = self.base.nilpotency_bound().into();
        others.iter().try_fold(true, |all, c| Ok(all && self.base.may_be_zero(&self.base.pow(c, &bound)?)))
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
