//! The exponential modulo a word: the recurrence of y′ = f′·y, with the sums of each half found by one product.

use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::Coefficients;
use crate::algebra::{Error, Result, limits};

/// Blocks of up to this many terms are solved one term at a time.
const BLOCK_LENGTH: usize = 32;

/// k! and its inverse for each k below some n.
pub(super) struct Factorials {
    pub values: Vec<u64>,
    pub inverses: Vec<u64>,
}

impl Factorials {
    /// For n ≥ 1, where all of 1, …, n − 1 are units.
    pub fn new(p: &Modulus, n: usize) -> Result<Self> {
        let mut values = vec![1; n];
        (1..n).for_each(|k| values[k] = p.mul(values[k - 1], k as u64));
        let mut inverses = vec![p.inv(values[n - 1]).ok_or_else(Error::division_by_zero)?; n];
        (1..n).rev().for_each(|k| inverses[k - 1] = p.mul(inverses[k], k as u64));
        Ok(Self { values, inverses })
    }
}

struct Equation<'a> {
    ring: &'a WordResidues,
    /// The coefficients of x·f′.
    weights: &'a [u64],
    reciprocals: Vec<u64>,
}

impl Equation<'_> {
    /// Finds the terms from x^start on. On entry, `y` holds what the lower terms give to each k·y_k.
    fn solve(&self, y: &mut [u64], start: usize) -> Result<()> {
        let (p, n) = (self.ring.modulus(), y.len());
        if n <= BLOCK_LENGTH {
            for k in 0..n {
                let sum = p.add(y[k], p.dot_reversed(&y[..k], &self.weights[1..=k]));
                y[k] = p.mul(sum, self.reciprocals[start + k]);
            }
            return limits::poll();
        }
        let (low, high) = y.split_at_mut(n.next_power_of_two() / 2);
        self.solve(low, start)?;
        let carried = self.ring.poly_mul_range(low, &self.weights[..n], low.len()..n)?;
        high.iter_mut().zip(carried).for_each(|(sum, term)| *sum = p.add(*sum, term));
        self.solve(high, start + low.len())
    }
}

/// As many terms of exp f as there are `weights`, which are the coefficients of x·f′.
pub(super) fn exp(ring: &WordResidues, weights: &[u64], factorials: &Factorials) -> Result<Vec<u64>> {
    let (p, n) = (ring.modulus(), weights.len());
    let reciprocal = |k: usize| p.mul(factorials.inverses[k], factorials.values[k.saturating_sub(1)]);
    let mut y = vec![0; n];
    y[0] = 1;
    Equation { ring, weights, reciprocals: (0..n).map(reciprocal).collect() }.solve(&mut y, 0)?;
    Ok(y)
}
