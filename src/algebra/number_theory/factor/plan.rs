//! The levels of effort for p − 1 and elliptic curves, and the primes that the two stages cover at each.

use std::sync::OnceLock;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::word;
use crate::algebra::number_theory::for_each_word_prime;
use crate::algebra::{Result, ring};

pub(super) struct Level {
    /// The bound of the first stage.
    bound: u64,
    pub curves: u32,
    /// Below this size the quadratic sieve is the better bet.
    pub worthwhile_bits: u64,
}

const fn level(bound: u64, curves: u32, worthwhile_bits: u64) -> Level {
    Level { bound, curves, worthwhile_bits }
}

/// They aim at primes of about 8, 10, 13, 15, 18, 20, 25, 30, 35 and 40 digits.
pub(super) const LEVELS: [Level; 10] = [
    level(100, 6, 0),
    level(250, 12, 115),
    level(800, 14, 150),
    level(2000, 24, 175),
    level(6000, 40, 200),
    level(15_000, 60, 220),
    level(50_000, 250, 250),
    level(250_000, 600, 290),
    level(1_000_000, 1500, u64::MAX),
    level(3_000_000, 5000, u64::MAX),
];

/// The bound of the second stage over that of the first.
const STAGE_RATIO: u64 = 64;
/// The bound from which the longer giant step pays.
const LONG_STRIDE_BOUND: u64 = 3000;

/// The second stage writes each of its primes as g·stride ± b for a baby step b, and covers both signs at once.
pub(super) struct Plan {
    /// The product of the prime powers up to the bound.
    pub exponent: Integer,
    /// Twice an odd number.
    pub stride: u64,
    /// The numbers below stride/2 that are coprime to it.
    pub babies: Vec<u64>,
    /// For g = 1, 2, …, the indices of the baby steps that give a prime.
    pub giants: Vec<Vec<u8>>,
}

impl Plan {
    pub fn of_level(index: usize) -> Result<&'static Self> {
        static PLANS: [OnceLock<Plan>; LEVELS.len()] = [const { OnceLock::new() }; LEVELS.len()];
        if let Some(plan) = PLANS[index].get() {
            return Ok(plan);
        }
        let plan = Self::new(LEVELS[index].bound)?;
        Ok(PLANS[index].get_or_init(|| plan))
    }

    fn new(bound: u64) -> Result<Self> {
        let mut powers = Vec::new();
        for_each_word_prime(2, bound + 1, |p| powers.push(Integer::from(p.pow(bound.ilog(p)))))?;
        let exponent = ring::fold_balanced(powers, |a, b| a.mul(&b))?.unwrap_or(Integer::ONE);
        let stride = if bound < LONG_STRIDE_BOUND { 210 } else { 2310 };
        let babies: Vec<u64> = (1..stride / 2).filter(|&b| word::gcd(b, stride) == 1).collect();
        let mut giants = vec![Vec::new(); (bound * STAGE_RATIO / stride + 1) as usize];
        for_each_word_prime(bound.max(stride / 2) + 1, bound * STAGE_RATIO, |p| {
            let giant = (p + stride / 2) / stride;
            let baby = babies.partition_point(|&b| b < p.abs_diff(giant * stride));
            giants[giant as usize - 1].push(baby as u8);
        })?;
        for indices in &mut giants {
            indices.sort_unstable();
            indices.dedup();
        }
        Ok(Self { exponent, stride, babies, giants })
    }

    /// The multiples of `point` at the baby steps, and at the stride, in a group known only up to sign.
    /// `add` takes two points and their difference.
    pub fn baby_steps<P: Clone>(
        &self,
        point: &P,
        double: impl Fn(&P) -> P,
        add: impl Fn(&P, &P, &P) -> Result<P>,
    ) -> Result<(Vec<P>, P)> {
        let (twice, mut previous, mut current) = (double(point), point.clone(), point.clone());
        let mut multiples = Vec::with_capacity(self.babies.len());
        for odd in (1..self.stride / 2).step_by(2) {
            if self.babies.get(multiples.len()) == Some(&odd) {
                multiples.push(current.clone());
            }
            (current, previous) = (add(&current, &twice, &previous)?, current);
        }
        Ok((multiples, double(&current)))
    }
}
