//! Polynomials modulo a large integer.

use std::ops::Range;

use super::{Coefficients, Crossovers, linear};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::BigResidues;
use crate::algebra::{Result, Ring};

impl Coefficients for BigResidues {
    fn crossovers(&self) -> Crossovers {
        Crossovers::BOUNDED
    }

    fn nilpotency_bound(&self) -> u64 {
        self.modulus().bits()
    }

    fn poly_mul_range(&self, a: &[Integer], b: &[Integer], range: Range<usize>) -> Result<Vec<Integer>> {
        linear::try_map(&Integers.poly_mul_range(a, b, range)?, |c| self.integer(c))
    }
}
