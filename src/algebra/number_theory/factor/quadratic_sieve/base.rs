//! The multiplier, the factor base and the leading coefficients.

use rustc_hash::FxHashSet;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::number_theory::{jacobi_word, sqrt_mod_word};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// By the bits of n: the size of the base, and the length of the interval in KiB. Sizes in between are interpolated.
const PARAMETERS: [(u64, usize, usize); 12] = [
    (64, 60, 8),
    (80, 90, 8),
    (100, 160, 16),
    (120, 330, 32),
    (140, 700, 32),
    (166, 1700, 64),
    (183, 2900, 64),
    (200, 5000, 96),
    (216, 8000, 128),
    (233, 13_000, 192),
    (266, 30_000, 384),
    (301, 50_000, 512),
];
const MULTIPLIERS: [u64; 24] =
    [1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47, 51, 53, 55, 59];
/// The preferred size of the primes of a leading coefficient.
const LEAD_PRIME: f64 = 2000.0;
/// The largest prime outside the base that a relation may have, over the largest inside.
const LARGE_PRIME_RATIO: u64 = 64;

pub(super) struct Base {
    /// n times the multiplier.
    pub target: Integer,
    /// 1, which stands for the sign; then 2; then the odd primes modulo which the target is a square.
    pub primes: Vec<u32>,
    pub moduli: Vec<Modulus>,
    /// A square root of the target modulo each prime.
    pub roots: Vec<u32>,
    /// The rounded binary logarithm of each prime.
    pub logs: Vec<u8>,
    /// 1/p modulo 2^32 and the largest quotient by p, so that a multiple test is one product.
    pub inverses: Vec<u32>,
    pub quotients: Vec<u32>,
    pub interval: usize,
    pub large_bound: u64,
}

impl Base {
    /// The base for n, or a small prime that divides n.
    pub fn new(n: &Integer) -> Result<std::result::Result<Self, u64>> {
        let bits = n.bits();
        let row = PARAMETERS.partition_point(|row| row.0 <= bits).clamp(1, PARAMETERS.len() - 1);
        let (low, high) = (PARAMETERS[row - 1], PARAMETERS[row]);
        let size = low.1 + (high.1 - low.1) * bits.saturating_sub(low.0) as usize / (high.0 - low.0) as usize;
        let multiplier = best_multiplier(n);
        let target = n.mul_word(multiplier);
        let (mut primes, mut roots) = (vec![1, 2], vec![0, 1]);
        for p in (3..).step_by(2).filter(|&p| word::is_prime(p)).map(Modulus::new) {
            limits::poll()?;
            if n.rem_word(&p) == 0 {
                return Ok(Err(p.value()));
            }
            let residue = target.rem_word(&p);
            if jacobi_word(residue, p.value()) >= 0 {
                primes.push(p.value() as u32);
                roots.push(sqrt_mod_word(residue, &p).unwrap_or(0) as u32);
            }
            if primes.len() == size {
                break;
            }
        }
        Ok(Ok(Self {
            target,
            roots,
            moduli: primes.iter().map(|&p| Modulus::new(p.into())).collect(),
            logs: primes.iter().map(|&p| f64::from(p).log2().round() as u8).collect(),
            inverses: primes.iter().map(|&p| word::inverse_mod_radix(p.into()) as u32).collect(),
            quotients: primes.iter().map(|&p| u32::MAX / p).collect(),
            interval: low.2 << 10,
            large_bound: u64::from(primes[size - 1]) * LARGE_PRIME_RATIO,
            primes,
        }))
    }

    /// The indices of the primes of a new leading coefficient near √(2·target)/(interval/2).
    pub fn choose_lead(&self, used: &mut FxHashSet<Vec<usize>>, rng: &mut Rng) -> Result<Vec<usize>> {
        let ideal = (self.target.log2() + 3.0) / 2.0 - (self.interval as f64).log2();
        let preferred = LEAD_PRIME.min(f64::from(self.primes[self.primes.len() / 2]));
        let count = (ideal / preferred.log2()).ceil() as usize;
        let index_near = |log: f64| self.primes.partition_point(|&p| f64::from(p) < log.exp2());
        let centre = index_near(ideal / count as f64);
        // The choice widens with each failure, so that it never runs out.
        let mut spread = count + centre / 4;
        loop {
            limits::poll()?;
            let (low, high) = (centre.saturating_sub(spread), centre + spread);
            let mut lead: Vec<usize> = (1..count).map(|_| low + rng.below((high - low) as u64) as usize).collect();
            let log = |&index: &usize| self.primes.get(index).map_or(0.0, |&p| f64::from(p).log2());
            lead.push(index_near(ideal - lead.iter().map(log).sum::<f64>()));
            lead.sort_unstable();
            let usable = |&index: &usize| index > 1 && self.roots.get(index).is_some_and(|&root| root != 0);
            if lead.iter().all(usable) && lead.is_sorted_by(|a, b| a < b) && used.insert(lead.clone()) {
                return Ok(lead);
            }
            spread += usize::from(rng.below(8) == 0);
        }
    }
}

/// Knuth and Schroeppel's choice: the multiplier that makes small primes divide the values most.
fn best_multiplier(n: &Integer) -> u64 {
    let primes = (3..400).filter(|&p| word::is_prime(p));
    let residues: Vec<_> = primes.map(|p| (p, n.rem_word(&Modulus::new(p)), (p as f64).log2())).collect();
    let score = |k: u64| {
        let twos = [2.0, 0.5, 1.0, 0.5][(k * n.rem_word(&Modulus::new(8)) % 8 / 2) as usize];
        let odd = residues.iter().map(|&(p, residue, log)| match jacobi_word(k * residue % p, p) {
            1 => 2.0 * log / (p - 1) as f64,
            0 => log / p as f64,
            _ => 0.0,
        });
        (twos + odd.sum::<f64>() - (k as f64).log2() / 2.0, k)
    };
    MULTIPLIERS.into_iter().map(score).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, k)| k)
}
