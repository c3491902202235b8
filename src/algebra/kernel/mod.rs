//! Words, limbs and transforms.

#![allow(unsafe_code, reason = "SIMD, assembly and uninitialised buffers")]

pub(crate) mod dispatch;
pub(crate) mod holders;
pub(crate) mod limbs;
pub(crate) mod montgomery;
pub(crate) mod ntt;
pub(crate) mod scratch;
pub(crate) mod simd;
pub(crate) mod word;

/// Seeded words for tests, with runs of zeros and ones among them, since those are what carries get wrong.
#[cfg(test)]
pub(crate) fn test_words(len: usize, seed: u64) -> Vec<u64> {
    use rand_xoshiro::rand_core::{Rng, SeedableRng};
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut word = || match (seed % 2, rng.next_u64() % 4) {
        (0, 0) => 0,
        (0, 1 | 2) => u64::MAX,
        _ => rng.next_u64(),
    };
    (0..len).map(|_| word()).collect()
}
