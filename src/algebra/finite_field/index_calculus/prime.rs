//! Relations in a prime field, among the small prime numbers.

use super::{Exponents, Walk};
use crate::algebra::Result;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::inverse_mod_radix;
use crate::algebra::number_theory::for_each_word_prime;

/// In a field of n bits, the factor base ends at 2^(6.2 + 0.075·n).
const BASE_BITS: [f64; 2] = [6.2, 0.075];
/// A number that keeps more than this share of the bits of a half after an eighth of the base is given up.
const HOPELESS_SHARE: f64 = 0.72;

pub(super) struct Residues {
    p: Integer,
    current: Integer,
    step: Integer,
    /// The inverse of each odd prime modulo 2^64, and the largest quotient by it: a product tests divisibility.
    odd_primes: Vec<(u64, u64)>,
    hopeless: u64,
}

impl Residues {
    pub fn new(p: &Integer, start: Integer, step: Integer) -> Result<Self> {
        let (bound, mut odd_primes) = ((BASE_BITS[0] + BASE_BITS[1] * p.log2()).exp2() as u64, Vec::new());
        for_each_word_prime(3, bound, |prime| odd_primes.push((inverse_mod_radix(prime), u64::MAX / prime)))?;
        let hopeless = (HOPELESS_SHARE * p.log2() / 2.0).exp2() as u64;
        Ok(Self { p: p.clone(), current: start, step, odd_primes, hopeless })
    }

    /// Appends the factors of n, which is not 0, and says whether they are all.
    fn split(&self, mut n: u64, sign: i64, exponents: &mut Exponents) -> bool {
        exponents.push((0, sign * i64::from(n.trailing_zeros())));
        n >>= n.trailing_zeros();
        for (index, &(inverse, largest)) in self.odd_primes.iter().enumerate() {
            while n.wrapping_mul(inverse) <= largest {
                n = n.wrapping_mul(inverse);
                exponents.push((index + 1, sign));
            }
            if index == self.odd_primes.len() / 8 && n > self.hopeless {
                return false;
            }
        }
        n == 1
    }
}

impl Walk for Residues {
    fn prime_count(&self) -> usize {
        self.odd_primes.len() + 1
    }

    fn next_relation(&mut self) -> Result<Option<Exponents>> {
        // Each remainder is ± its cofactor times the element, and the two have a product below p.
        let [mut earlier, mut numer] = [&self.p, &self.current].map(|n| n.double_word().unwrap_or(1));
        let (mut before, mut denom) = (0, 1);
        self.current = self.current.mul(&self.step)?.modulo(&self.p)?;
        while numer / 2 > denom {
            let quotient = earlier / numer;
            (earlier, numer, before, denom) = (numer, earlier - quotient * numer, denom, before + quotient * denom);
        }
        let (Ok(numer @ 1..), Ok(denom)) = (u64::try_from(numer), u64::try_from(denom)) else { return Ok(None) };
        let mut exponents = Vec::new();
        Ok((self.split(denom, -1, &mut exponents) && self.split(numer, 1, &mut exponents)).then_some(exponents))
    }
}
