//! Sparse polynomials in several variables.
//!
//! A polynomial is a sorted list of terms with packed exponents. The algorithms are written once over a ring of
//! scalars, of which there are three: Z, residues modulo a word, and any ring. `Q[x, y, …]` is an integer polynomial
//! over one denominator. Build a ring with [`AnyRing::sparse_polynomials`](super::dynamic::AnyRing::sparse_polynomials).

mod add;
mod calculus;
mod content;
mod div;
mod dynamic;
mod factor;
mod flatten;
mod gcd;
mod layout;
mod lift;
mod mul;
pub(crate) mod order;
mod pow;
mod rational;
mod recursive;
mod ring;
mod scalars;
mod sqrt;
mod terms;
#[cfg(test)]
mod tests;
mod variable;
mod view;

use std::sync::Arc;

pub(crate) use calculus::vanishing_denominator;
pub(crate) use layout::Exponents;
pub(crate) use variable::homogeneous_value;
pub(crate) use view::{SparseView, not_a_variable};

use super::Ring;
use layout::Layout;
use scalars::Scalars;
use terms::Terms;

/// A polynomial over `R`.
type Poly<R> = Terms<<R as Ring>::Elem>;

/// `R[x, y, …]`.
#[derive(Clone, Debug)]
struct SparseRing<R> {
    base: R,
    /// The narrowest layout for this number of variables.
    layout: Layout,
    names: Arc<[String]>,
}

impl<R: Scalars> SparseRing<R> {
    fn new(base: R, names: &[String]) -> Self {
        Self { base, layout: Layout::new(names.len(), 0), names: names.into() }
    }

    /// The ring of the same variables over other scalars.
    fn over<S>(&self, base: S) -> SparseRing<S> {
        SparseRing { base, layout: self.layout, names: self.names.clone() }
    }

    /// The ring of the first `count` variables.
    fn first_variables(&self, count: usize) -> Self {
        Self { layout: Layout::new(count, 0), ..self.clone() }
    }

    fn constant(&self, c: R::Elem) -> Poly<R> {
        if self.base.is_zero(&c) {
            return Terms::empty(self.layout);
        }
        Terms { layout: self.layout, coeffs: vec![c], monomials: vec![0; self.layout.words()] }
    }

    fn term(&self, c: R::Elem, exponents: &[u64]) -> Poly<R> {
        let mut term = Terms::with_capacity(self.layout.holding(exponents), 1);
        if !self.base.is_zero(&c) {
            term.push_unpacked(c, exponents);
        }
        term
    }
}
