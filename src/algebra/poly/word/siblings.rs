//! The nodes of a product tree modulo a word keep their children's transforms, which all three passes use.

use crate::algebra::kernel::ntt::{self, Plan, Spectrum};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::gcd::half_gcd::Pair;
use crate::algebra::poly::multipoint::{self, Siblings};
use crate::algebra::{Result, limits};

/// The transforms of a whole tree take about this many bytes for each point and level,
const BYTES_PER_POINT: f64 = 48.0;
/// and are kept if that is at most this share of the memory budget.
const BUDGET_SHARE: f64 = 0.125;

struct Transformed {
    modulus: Modulus,
    plan: Plan,
    spectra: [Spectrum; 2],
    degrees: [usize; 2],
}

pub(super) fn new(ring: &WordResidues, products: Pair<u64>, total: usize) -> Result<Box<dyn Siblings<u64>>> {
    let (modulus, degrees) = (*ring.modulus(), [products[0].len() - 1, products[1].len() - 1]);
    let fits = BYTES_PER_POINT * total as f64 * (total as f64).log2() <= BUDGET_SHARE * limits::memory_budget() as f64;
    if !fits || degrees[1] < ntt::crossover(&modulus) * 2 / 3 || modulus.value() == 1 {
        return Ok(multipoint::plain_siblings(ring, products));
    }
    let plan = Plan::cyclic(&modulus, degrees[0] + degrees[1], degrees[0] + degrees[1])?;
    let spectra = [plan.forward(&products[0])?, plan.forward(&products[1])?];
    Ok(Box::new(Transformed { modulus, plan, spectra, degrees }))
}

impl Transformed {
    fn degree(&self) -> usize {
        self.degrees[0] + self.degrees[1]
    }
}

impl Siblings<u64> for Transformed {
    fn product(&self) -> Result<Vec<u64>> {
        let mut terms = self.plan.inverse(self.plan.mul(&self.spectra[0], &self.spectra[1]), 0..self.degree() + 1)?;
        // The highest term may wrap onto the constant one, which is 1.
        if self.plan.points() == self.degree() {
            (terms[0], terms[self.degree()]) = (1, self.modulus.sub(terms[0], 1));
        }
        Ok(terms)
    }

    fn split(&self, terms: &[u64]) -> Result<Pair<u64>> {
        let terms = self.plan.forward(terms)?;
        let middle =
            |i: usize| self.plan.inverse(self.plan.mul(&terms, &self.spectra[i]), self.degrees[i]..self.degree());
        Ok([middle(1)?, middle(0)?])
    }

    fn join(&self, [left, right]: &Pair<u64>) -> Result<Vec<u64>> {
        let mut sum = self.plan.mul(&self.plan.forward(left)?, &self.spectra[1]);
        self.plan.addmul(&mut sum, &self.plan.forward(right)?, &self.spectra[0]);
        self.plan.inverse(sum, 0..self.degree())
    }
}
