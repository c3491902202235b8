//! Repeatable pseudo-random numbers. Scripts store them in golden files, so the stream never changes.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng as _, SeedableRng};

use super::integer::Integer;
use super::{Error, Result, limits};

/// A xoshiro256++ generator.
#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

impl Rng {
    /// The stream for `seed`.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// An independent stream, for one item of parallel work.
    pub fn split(&mut self) -> Self {
        Self::new(self.word())
    }

    /// 64 random bits.
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform in 0..bound; 0 if that is empty.
    pub fn below(&mut self, bound: u64) -> u64 {
        if bound <= 1 {
            return 0;
        }
        let mask = u64::MAX >> (bound - 1).leading_zeros();
        loop {
            let candidate = self.word() & mask;
            if candidate < bound {
                return candidate;
            }
        }
    }

    /// Uniform in 0..2^bits.
    pub fn integer_bits(&mut self, bits: u64) -> Result<Integer> {
        limits::reserve(bits as f64 / 4.0)?;
        let mut limbs = Vec::with_capacity(bits.div_ceil(64) as usize);
        for _ in 0..bits.div_ceil(64) {
            limits::poll()?;
            limbs.push(self.word());
        }
        if let Some(top) = limbs.last_mut() {
            *top &= u64::MAX >> (bits.wrapping_neg() % 64);
        }
        Ok(Integer::from_limbs(false, &limbs))
    }

    /// Uniform in 0..bound.
    pub fn integer_below(&mut self, bound: &Integer) -> Result<Integer> {
        if bound.is_negative() || bound.is_zero() {
            return Err(Error::invalid("cannot pick a random number from an empty range"));
        }
        if let Some(word) = bound.to_u64() {
            return Ok(self.below(word).into());
        }
        loop {
            let candidate = self.integer_bits(bound.bits())?;
            if candidate < *bound {
                return Ok(candidate);
            }
        }
    }
}
