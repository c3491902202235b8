//! What a ring's elements are made of, as questions. A ring that is none of these answers no to each, so code that asks
//! needs no change when a ring is added.

use super::{AnyRing, Defining, Shape};
use crate::algebra::integer::Integer;

impl AnyRing {
    /// Whether the elements are [`Integer`]s, with their own arithmetic.
    #[inline]
    pub(crate) fn is_integers(&self) -> bool {
        matches!(self.shape(), Shape::Integers)
    }

    #[inline]
    pub(crate) fn is_rationals(&self) -> bool {
        matches!(self.shape(), Shape::Rationals)
    }

    #[inline]
    pub(crate) fn is_gaussians(&self) -> bool {
        matches!(self.shape(), Shape::Gaussians)
    }

    /// Whether the methods of [`Univariate`](crate::algebra::poly::Univariate) have answers.
    #[inline]
    pub(crate) fn is_univariate(&self) -> bool {
        matches!(self.shape(), Shape::Polynomials { .. })
    }

    /// The ring of the coefficients, if the elements are polynomials in any number of variables.
    #[inline]
    pub(crate) fn polynomial_base(&self) -> Option<&AnyRing> {
        if let Shape::Polynomials { base, .. } | Shape::Sparse { base, .. } = self.shape() { Some(base) } else { None }
    }

    /// The ring of numerators and denominators, if the elements are held as such pairs. Those of Q are not.
    #[inline]
    pub(crate) fn numerators(&self) -> Option<&AnyRing> {
        if let Shape::Fractions { of } = self.shape() { Some(of) } else { None }
    }

    /// The m of `Zmod(m)`, whose elements lift to integers and may be zero divisors.
    #[inline]
    pub(crate) fn residue_modulus(&self) -> Option<&Integer> {
        if let Shape::Residues { modulus } = self.shape() { Some(modulus) } else { None }
    }

    /// The p of `Qp` or `Zp`.
    #[inline]
    pub(crate) fn padic_prime(&self) -> Option<&Integer> {
        if let Shape::Padic { p, .. } = self.shape() { Some(p) } else { None }
    }

    /// The modulus, if the elements are polynomials in a generator modulo one.
    #[inline]
    pub(crate) fn defining_polynomial(&self) -> Option<&Defining> {
        if let Shape::Quotient { modulus, .. } = self.shape() { Some(modulus) } else { None }
    }
}
