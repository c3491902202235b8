//! What the lower layers ask of the higher ones.

use super::dynamic::{AnyElem, AnyRing, Ties};
use super::{Result, poly_factor};

impl Ties for AnyRing {
    fn fraction_field(&self) -> Result<AnyRing> {
        Self::fractions(self)
    }

    fn make_integral(&self, field: &AnyRing, values: &mut [AnyElem]) -> Result<AnyElem> {
        self.clear_denominators(field, values)
    }

    fn sparse_ring(&self, names: &[String]) -> Result<AnyRing> {
        Self::sparse_polynomials(self, names)
    }

    fn modulo(&self, f: &AnyElem, name: &str) -> Result<AnyRing> {
        Self::quotient(self, f, name)
    }

    fn admits_factoring(&self) -> bool {
        poly_factor::is_algebraic(self)
    }

    fn irreducible_factors(&self, f: &AnyElem) -> Result<Vec<(AnyElem, u64)>> {
        Ok(poly_factor::factor(self, f)?.1)
    }

    fn is_irreducible(&self, f: &AnyElem) -> Result<bool> {
        poly_factor::is_irreducible(self, f)
    }

    fn roots(&self, f: &AnyElem) -> Result<Vec<AnyElem>> {
        poly_factor::roots(self, f)
    }
}
