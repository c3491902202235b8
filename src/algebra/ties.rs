//! What the lower layers ask of the higher ones.

use super::dynamic::{AnyElem, AnyRing, Ties};
use super::matrix::Matrix;
use super::{Result, poly, poly_factor};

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

    fn polynomial_determinant(&self, n: usize, entries: &[AnyElem]) -> Result<Option<AnyElem>> {
        poly::determinant(self, &Matrix::from_fn(n, n, |i, j| Ok(entries[i * n + j].clone()))?)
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
