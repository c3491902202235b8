//! The dense method, by Kronecker's substitution.
//!
//! Each variable becomes a power of one variable, high enough that no two monomials of the result collide. One univariate
//! product or quotient then does all the work.

use crate::algebra::mpoly::layout::{Exponents, Layout};
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::{Result, limits};

impl<R: Scalars> SparseRing<R> {
    /// The product, whose `degrees` fit the layout of a.
    pub(in crate::algebra::mpoly) fn mul_dense(&self, a: &Poly<R>, b: &Poly<R>, degrees: &[u64]) -> Result<Poly<R>> {
        let left = self.flatten(a, degrees)?;
        let product = if std::ptr::eq(a, b) {
            self.base.poly_mul(&left, &left)?
        } else {
            self.base.poly_mul(&left, &self.flatten(b, degrees)?)?
        };
        Ok(self.unflatten(product, a.layout, degrees))
    }

    /// The coefficients, lowest first, with exponents read as digits that run up to `degrees`.
    pub(in crate::algebra::mpoly) fn flatten(&self, f: &Poly<R>, degrees: &[u64]) -> Result<Vec<R::Elem>> {
        let cells: f64 = degrees.iter().map(|&degree| degree as f64 + 1.0).product();
        limits::reserve(cells * size_of::<R::Elem>() as f64)?;
        let (mut dense, mut exponents) = (Vec::new(), Exponents::from_elem(0, degrees.len()));
        for (coeff, monomial) in f.iter() {
            f.layout.unpack_into(monomial, &mut exponents);
            let index = exponents.iter().zip(degrees).fold(0, |index, (digit, top)| index * (top + 1) + digit) as usize;
            if dense.is_empty() {
                dense.resize(index + 1, self.base.zero());
            }
            dense[index] = coeff.clone();
        }
        Ok(dense)
    }

    /// The inverse of [`Self::flatten`].
    pub(in crate::algebra::mpoly) fn unflatten(&self, dense: Vec<R::Elem>, layout: Layout, degrees: &[u64]) -> Poly<R> {
        let mut exponents = Exponents::from_elem(0, degrees.len());
        let mut rest = dense.len().saturating_sub(1) as u64;
        for (digit, top) in exponents.iter_mut().zip(degrees).rev() {
            (*digit, rest) = (rest % (top + 1), rest / (top + 1));
        }
        let mut f = Terms::empty(layout);
        for coeff in dense.into_iter().rev() {
            if !self.base.is_zero(&coeff) {
                f.push_unpacked(coeff, &exponents);
            }
            for (digit, &top) in exponents.iter_mut().zip(degrees).rev() {
                if *digit > 0 {
                    *digit -= 1;
                    break;
                }
                *digit = top;
            }
        }
        f
    }
}
