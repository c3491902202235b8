//! Square roots.

use super::layout::Exponents;
use super::{Poly, Scalars, SparseRing};
use crate::algebra::{Category, Error, Result, Ring, limits};

impl<R: Scalars> SparseRing<R> {
    /// The square root whose leading coefficient is the preferred root.
    pub(super) fn square_root(&self, f: &Poly<R>) -> Result<Option<Poly<R>>> {
        let base = &self.base;
        if f.is_empty() {
            return Ok(Some(self.zero()));
        }
        if base.category() < Category::Domain {
            let root = if f.is_constant() { base.sqrt(&f.coeffs[0])? } else { None };
            let refusal = || Error::unsupported("the square root of a polynomial needs coefficients in a domain");
            return root.map(|root| Some(self.constant(root))).ok_or_else(refusal);
        }
        if f.len() == 1 || base.is_zero(&base.small(2)?) {
            return self.square_root_by_terms(f);
        }
        let degrees = f.degrees();
        let Some(var) = degrees.iter().position(|&degree| degree > 0) else { return Ok(None) };
        if base.is_exact() && degrees.iter().chain(&f.exponents(f.len() - 1)).any(|exponent| exponent % 2 == 1) {
            return Ok(None);
        }
        // As in one variable, with coefficients in the others: each step cancels the leading coefficient of f − root².
        let (degree, lead) = self.leading_coefficient(f, var);
        let Some(top) = self.square_root(&lead)?.filter(|_| degree % 2 == 0) else { return Ok(None) };
        let (twice, mut root) = (self.add(&top, &top)?, self.times_power(top, var, degree / 2)?);
        let mut rest = self.sub(f, &self.mul(&root, &root)?)?;
        let mut cancelled = degree;
        loop {
            limits::poll()?;
            // Over an inexact ring, what was cancelled leaves zeros of some precision behind.
            let spent = rest.exponents_of(var).take_while(|&exponent| exponent >= cancelled).count();
            rest.coeffs.drain(..spent);
            rest.monomials.drain(..spent * rest.layout.words());
            let (exponent, lead) = self.leading_coefficient(&rest, var);
            if rest.is_empty() || exponent < degree / 2 {
                return Ok(self.may_be_zero(&rest).then_some(root));
            }
            let Some(next) = self.try_div(&lead, &twice)? else { return Ok(None) };
            let next = self.times_power(next, var, exponent - degree / 2)?;
            let longer = self.add(&root, &next)?;
            self.submul(&mut rest, &self.add(&root, &longer)?, &next)?;
            (root, cancelled) = (longer, exponent);
        }
    }

    /// For one term, and in characteristic 2.
    fn square_root_by_terms(&self, f: &Poly<R>) -> Result<Option<Poly<R>>> {
        let mut root = super::Terms::with_capacity(f.layout, f.len());
        for (index, coeff) in f.coeffs.iter().enumerate() {
            let exponents = f.exponents(index);
            if exponents.iter().any(|exponent| exponent % 2 == 1) {
                return Ok(None);
            }
            let Some(coeff) = self.base.sqrt(coeff)? else { return Ok(None) };
            root.push_unpacked(coeff, &exponents.iter().map(|exponent| exponent / 2).collect::<Exponents>());
        }
        Ok(Some(root))
    }
}
