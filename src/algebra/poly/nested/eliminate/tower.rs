//! Polynomials and algebraic extensions over Z, Q or residues, as polynomials in all their generators.
//!
//! A determinant or a resultant is a polynomial in its entries, so it may be taken before the generators are reduced.

use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape, Term, Tower as _};
use crate::algebra::poly::nested::flat::{collect_terms, from_terms};
use crate::algebra::{Result, Ring};

pub(super) struct Tower<'a> {
    pub ring: &'a AnyRing,
    pub scalars: AnyRing,
    pub layers: usize,
    /// For each generator, outermost first, its degree if it is algebraic.
    pub degrees: Vec<Option<usize>>,
    /// The number of generators that are not.
    pub free: usize,
}

impl<'a> Tower<'a> {
    /// `None` for any other ring, and for a finite one, where nothing grows in an elimination.
    pub fn of(ring: &'a AnyRing) -> Option<Self> {
        let (mut scalars, mut layers, mut degrees) = (ring.clone(), 0, Vec::new());
        loop {
            match scalars.shape() {
                Shape::Integers | Shape::Rationals | Shape::Residues { .. } | Shape::PrimeField { .. } => break,
                Shape::Polynomials { .. } | Shape::Sparse { .. } => {
                    degrees.extend(scalars.shape().names().iter().map(|_| None));
                }
                Shape::Quotient { modulus, .. } => degrees.push(Some(modulus.coeffs.len() - 1)),
                Shape::Gaussians => degrees.push(Some(2)),
                _ => return None,
            }
            (scalars, layers) = (scalars.base()?, layers + 1);
        }
        let free = degrees.iter().filter(|degree| degree.is_none()).count();
        (layers > 0 && !ring.is_finite()).then_some(Self { ring, scalars, layers, degrees, free })
    }

    /// Highest first.
    pub fn terms(&self, a: &AnyElem) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        collect_terms(self.ring, self.layers, a, &mut Vec::new(), &mut terms).map(|()| terms)
    }

    /// The inverse of [`Self::terms`].
    pub fn element(&self, terms: &[Term]) -> Result<AnyElem> {
        if terms.is_empty() { Ok(self.ring.zero()) } else { from_terms(self.ring, self.layers, terms, 0) }
    }

    /// The number of scalars that `a` is held as.
    pub fn size(&self, a: &AnyElem) -> Result<usize> {
        size(self.ring, self.layers, a)
    }
}

fn size(ring: &AnyRing, layers: usize, a: &AnyElem) -> Result<usize> {
    let base = ring.below()?;
    let below = |c: &AnyElem| if layers == 1 { Ok(1) } else { size(&base, layers - 1, c).map(|size| size.max(1)) };
    match ring.parts(a)? {
        Parts::Dense(coeffs) => coeffs.iter().map(below).sum(),
        Parts::Sparse(terms) => terms.iter().map(|(c, _)| below(c)).sum(),
        other => Err(other.misfit()),
    }
}
