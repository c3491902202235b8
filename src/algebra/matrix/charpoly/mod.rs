//! The characteristic polynomial: the choice of method.

mod berkowitz;
pub(super) mod hessenberg;

use super::view::Family;
use super::{Matrix, integer};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, pack_all};
use crate::algebra::modular::WordResidues;
use crate::algebra::{Category, Result, Ring};

/// Below this order, Berkowitz's method beats many primes.
const MODULAR_ORDER: usize = 10;

impl Matrix<AnyElem> {
    /// The coefficients of det(x − self), lowest first, over any ring.
    pub fn charpoly(&self, ring: &AnyRing) -> Result<Vec<AnyElem>> {
        self.require_square("a characteristic polynomial")?;
        self.require_entries_of(ring)?;
        let is_finite_field = ring.category() == Category::FiniteField;
        match Family::of(ring)? {
            _ if is_finite_field && let Some(words) = ring.downcast::<WordResidues>() => {
                hessenberg::charpoly(words, &self.unpack()?).map(pack_all)
            }
            _ if is_finite_field => hessenberg::charpoly(ring, self),
            Family::Integers | Family::Words(_) | Family::Residues if self.rows >= MODULAR_ORDER => {
                integer::charpoly(&self.lift(ring)?)?.iter().map(|c| ring.integer(c)).collect()
            }
            Family::Fractions(of) => {
                // With one denominator d, the coefficient of x^(n − k) is that of the numerators over d^k.
                let line = Self { rows: 1, columns: self.entries.len(), entries: self.entries.clone() };
                let (cleared, denominator) = line.clear_row_denominators(ring, &of)?;
                let (mut coeffs, mut power) = (Self { entries: cleared.entries, ..*self }.charpoly(&of)?, of.one());
                for c in coeffs.iter_mut().rev() {
                    *c = ring.assemble(Parts::Fraction(c.clone(), power.clone()))?;
                    of.mul_assign(&mut power, &denominator[0])?;
                }
                Ok(coeffs)
            }
            _ => Ok(self.charpoly_berkowitz(ring)?.into_iter().rev().chain([ring.one()]).collect()),
        }
    }
}
