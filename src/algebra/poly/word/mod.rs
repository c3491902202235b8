//! Polynomials modulo a machine word.

use super::{Coefficients, Crossovers};
use crate::algebra::modular::WordResidues;

impl Coefficients for WordResidues {
    fn crossovers(&self) -> Crossovers {
        Crossovers::BOUNDED
    }

    fn nilpotency_bound(&self) -> u64 {
        self.modulus().bits().into()
    }
}
