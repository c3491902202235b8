//! Polynomials modulo a large integer.

use std::ops::Range;

use super::half_gcd::{self, Matrix};
use super::{Coefficients, Crossovers, lifted, linear};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::BigResidues;
use crate::algebra::{Result, Ring};

impl BigResidues {
    fn reduce_all(&self, a: &[Integer]) -> Result<Vec<Integer>> {
        linear::try_map(a, |c| self.integer(c))
    }
}

impl Coefficients for BigResidues {
    fn crossovers(&self) -> Crossovers {
        Crossovers::BOUNDED
    }

    fn nilpotency_bound(&self) -> u64 {
        self.modulus().bits()
    }

    fn poly_try_div(&self, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
        lifted::try_div(self, a, b)
    }

    fn poly_divides(&self, d: &[Integer], a: &[Integer]) -> Result<bool> {
        lifted::divides(self, d, a)
    }

    fn poly_resultant(&self, a: &[Integer], b: &[Integer]) -> Result<Integer> {
        lifted::resultant(self, a, b)
    }

    fn poly_discriminant(&self, a: &[Integer]) -> Result<Integer> {
        lifted::discriminant(self, a)
    }

    fn poly_matrix_mul(
        &self,
        matrix: &Matrix<Integer>,
        columns: &[[&[Integer]; 2]],
        bound: usize,
    ) -> Result<Vec<[Vec<Integer>; 2]>> {
        let reduced = |entry: &[Integer]| self.reduce_all(entry).map(|entry| linear::trimmed(self, entry));
        let sums = half_gcd::matrix_mul_by_entries(&Integers, matrix, columns, bound)?;
        linear::try_map(&sums, |[upper, lower]| Ok([reduced(upper)?, reduced(lower)?]))
    }

    fn poly_mul_range(&self, a: &[Integer], b: &[Integer], range: Range<usize>) -> Result<Vec<Integer>> {
        self.reduce_all(&Integers.poly_mul_range(a, b, range)?)
    }
}
