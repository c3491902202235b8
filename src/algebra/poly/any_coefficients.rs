//! Coefficients from a ring chosen at run time.

use std::ops::Range;

use super::{Coefficients, mul};
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape, pack_all, unpack_all};
use crate::algebra::modular::BigResidues;
use crate::algebra::{Category, Result, Ring};

impl Coefficients for AnyRing {
    fn nilpotency_bound(&self) -> u64 {
        let below = || self.base().map_or(1, |base| base.nilpotency_bound());
        match self.shape() {
            _ if self.category() > Category::Ring => 1,
            Shape::Residues { modulus } => modulus.bits(),
            Shape::Quotient { modulus, .. } => below().saturating_mul(modulus.coeffs.len() as u64),
            _ => below(),
        }
    }

    fn poly_mul_range(&self, a: &[AnyElem], b: &[AnyElem], range: Range<usize>) -> Result<Vec<AnyElem>> {
        if let Some(ring) = self.downcast::<BigResidues>() {
            return ring.poly_mul_range(&unpack_all(a)?, &unpack_all(b)?, range).map(pack_all);
        }
        mul::generic(self, a, b, range)
    }
}
