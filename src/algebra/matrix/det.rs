//! The determinant: the choice of method.

use super::elimination::{Echelon, Method};
use super::view::Family;
use super::{Matrix, four_russians, integer, small, word};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Ties, Tower};
use crate::algebra::{Result, Ring, product};

/// Up to this order, expansion by minors is fastest in every ring.
const ALWAYS_MINORS: usize = 3;
/// Up to this order, it is fastest in several variables over any ring.
const SPARSE_MINORS: usize = 12;

impl Matrix<AnyElem> {
    /// The determinant, over any ring. That of integral p-adics keeps their absolute precision.
    pub fn det(&self, ring: &AnyRing) -> Result<AnyElem> {
        self.require_square("a determinant")?;
        let by_integers = || ring.integer(&integer::det(&self.lift(ring)?)?);
        let below = |other: &AnyRing, n, entries| Matrix { rows: n, columns: n, entries }.det(other);
        match self.family(ring)? {
            Family::Words(modulus) if modulus.value() == 2 && self.rows >= four_russians::LEAST_ORDER => {
                ring.small((four_russians::reduce(self, false)?.pivots.len() == self.rows).into())
            }
            Family::Words(modulus) => match word::det(modulus, &self.unpack()?)? {
                Some(det) => Ok(AnyElem::new(det)),
                None => by_integers(),
            },
            Family::Integers
                if let Some(det) = small::integer_det(self.rows, self.entries.iter().map(AnyElem::small)) =>
            {
                Ok(AnyElem::new(det))
            }
            Family::Integers | Family::Residues if self.rows > ALWAYS_MINORS => by_integers(),
            Family::Fractions(of) => {
                let (cleared, denominators) = self.clear_row_denominators(ring, &of)?;
                ring.assemble(Parts::Fraction(cleared.det(&of)?, product(&of, denominators)?))
            }
            Family::Padics(field) => self.det_by(&field, Method::Gauss),
            _ if self.rows > ALWAYS_MINORS
                && let Some(det) = ring.polynomial_determinant(self.rows, &self.entries)? =>
            {
                Ok(det)
            }
            Family::Field if let Some(det) = ring.own_determinant(self.rows, &self.entries, &below)? => Ok(det),
            Family::Field => self.det_by(ring, Method::Gauss),
            Family::Domain if ring.is_counted() => self.det_by(ring, Method::Bareiss),
            _ if self.rows <= ALWAYS_MINORS => self.det_minors(ring),
            _ if self.rows <= SPARSE_MINORS && has_several_variables(ring) => self.det_minors(ring),
            Family::Domain => self.det_by(ring, Method::Bareiss),
            _ => self.det_berkowitz(ring),
        }
    }

    pub(super) fn det_by(&self, ring: &AnyRing, method: Method) -> Result<AnyElem> {
        Echelon::new(ring, method, self.clone(), self.columns)?.det()
    }
}

fn has_several_variables(ring: &AnyRing) -> bool {
    ring.polynomial_base().is_some_and(|base| !ring.is_univariate() || base.polynomial_base().is_some())
}
