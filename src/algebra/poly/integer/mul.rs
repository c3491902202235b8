//! Products over Z: classical, by Kronecker substitution, or modulo primes, whichever is estimated to be cheapest.

use std::ops::Range;

use super::{classical, kronecker, words};
use crate::algebra::images::{self, MAX_PRIMES, PARALLEL_WORDS};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::{limbs, ntt};
use crate::algebra::poly::mul::narrow;
use crate::algebra::{Result, limits, parallel};

/// Up to this many pairs of terms, nothing is worth preparing.
const TINY_PAIRS: usize = 100;
/// With a factor shorter than these, half words and words are multiplied classically without an estimate.
const NARROW_LENGTH: usize = 128;
const WORD_LENGTH: usize = 16;
/// A classical product of this estimated cost is shared among threads.
const PARALLEL_COST: f64 = 5e5;

/// Estimates in nanoseconds. Only their ratios matter.
mod cost {
    /// A product of words added to a sum.
    pub const WORD_PAIR: f64 = 0.8;
    /// The overhead of a product of two coefficients in limbs.
    pub const LIMB_PAIR: f64 = 7.0;
    /// A product of two limbs in a short row, and in a long product.
    pub const ROW_LIMB: f64 = 0.5;
    pub const AREA_LIMB: f64 = 0.16;
    /// A limb of the result of a product by transform.
    pub const TRANSFORM_LIMB: f64 = 20.0;
    /// Packing and unpacking, for each coefficient and each limb of the result.
    pub const PACK_TERM: f64 = 14.0;
    pub const PACK_LIMB: f64 = 2.5;
    /// For each prime: its fixed cost, a coefficient, and a coefficient's share of every other prime.
    pub const PRIME: f64 = 700.0;
    pub const PRIME_TERM: f64 = 7.5;
    pub const PRIME_PAIR: f64 = 0.11;
    /// What scalar remainders add for a coefficient, and take for that share.
    pub const SCALAR_PRIME_TERM: f64 = 12.0;
    pub const SCALAR_PRIME_PAIR: f64 = 1.0;
}

/// The time of a transform, over that with IFMA, which the estimates are for.
fn transform_slowdown() -> f64 {
    match simd::level() {
        Level::Avx512 => 1.0,
        Level::Avx2 => 2.0,
        Level::Neon => 4.0,
        Level::Portable => 6.0,
    }
}

/// What the estimates need to know of a factor.
pub(super) struct Size {
    pub bits: u64,
    pub terms: usize,
    /// The mean over the terms that are not zero.
    pub limbs: f64,
}

impl Size {
    pub fn of(a: &[Integer]) -> Self {
        let (mut bits, mut terms, mut limbs) = (0, 0, 0);
        for own in a.iter().map(Integer::bits) {
            (bits, terms, limbs) = (bits.max(own), terms + usize::from(own > 0), limbs + own.div_ceil(64));
        }
        Self { bits, terms, limbs: limbs as f64 / terms.max(1) as f64 }
    }
}

fn integer_cost(a: f64, b: f64) -> f64 {
    /// From this many limbs a product runs at its full speed.
    const LONG_LIMBS: f64 = 8.0;
    let area = if a.min(b) < LONG_LIMBS || !images::is_vectorised() { cost::ROW_LIMB } else { cost::AREA_LIMB };
    let (classical, by_transform) = (area * a * b, transform_slowdown() * cost::TRANSFORM_LIMB * (a + b));
    if a.min(b) < limbs::ntt_limbs() as f64 / 2.0 { classical } else { classical.min(by_transform) }
}

pub(super) fn range(a: &[Integer], b: &[Integer], wanted: Range<usize>) -> Result<Vec<Integer>> {
    let (short, in_words) = (a.len().min(b.len()), words::bits(a).zip(words::bits(b)));
    if let Some((left, right)) = in_words {
        let sum_bits = left + right + short.next_power_of_two().ilog2();
        if left.max(right) <= narrow::BITS
            && short < NARROW_LENGTH
            && a.len().saturating_mul(b.len()) > TINY_PAIRS
            && narrow::is_vectorised()
        {
            return match sum_bits {
                ..64 => narrow::mul([a, b], wanted, left + right, words::word, |low, _| Integer::new(low)),
                _ => narrow::mul([a, b], wanted, left + right, words::word, |low, high| {
                    (i128::from(low) + (i128::from(high) << 32)).into()
                }),
            };
        }
        if short < WORD_LENGTH {
            return words::mul(a, b, wanted, sum_bits);
        }
    }
    let (left, right) = (Size::of(a), Size::of(b));
    let bits = left.bits + right.bits + u64::from(left.terms.min(right.terms).next_power_of_two().ilog2());
    let (length, width) = ((a.len() + b.len()) as f64, (bits + 1) as f64 / 64.0);
    let pairs = a.len().saturating_mul(b.len()).min(wanted.len().saturating_mul(short)) as f64;
    let by_words = if in_words.is_some() { cost::WORD_PAIR * pairs } else { f64::INFINITY };
    let sparse_pairs = pairs * (left.terms as f64 / a.len() as f64).min(right.terms as f64 / b.len() as f64);
    let by_limbs = sparse_pairs * (cost::LIMB_PAIR + integer_cost(left.limbs, right.limbs)) + cost::PACK_TERM * length;
    let packing = length * (cost::PACK_TERM + cost::PACK_LIMB * width);
    let by_kronecker = packing + integer_cost(a.len() as f64 * width, b.len() as f64 * width);
    let primes = images::primes_for(bits as f64);
    let remainders = match images::is_vectorised() {
        true => cost::PRIME_PAIR * primes as f64,
        false => cost::SCALAR_PRIME_TERM + cost::SCALAR_PRIME_PAIR * primes as f64,
    };
    let each_prime = cost::PRIME + length * (transform_slowdown() * cost::PRIME_TERM + remainders);
    let by_primes = if primes <= MAX_PRIMES { primes as f64 * each_prime } else { f64::INFINITY };
    let least = by_words.min(by_limbs).min(by_kronecker).min(by_primes);
    if least == by_words {
        return words::mul(a, b, wanted, bits as u32);
    }
    if least == by_limbs {
        limits::reserve(8.0 * sparse_pairs.min(wanted.len() as f64) * (left.limbs + right.limbs))?;
        let (sparser, other) =
            if left.terms.saturating_mul(b.len()) <= right.terms.saturating_mul(a.len()) { (a, b) } else { (b, a) };
        return classical::mul(sparser, other, wanted, least >= PARALLEL_COST);
    }
    if least == by_primes { modular(a, b, wanted, bits) } else { kronecker::mul(a, b, wanted, bits) }
}

/// For a product whose coefficients have at most `bits` bits.
pub(super) fn modular(a: &[Integer], b: &[Integer], wanted: Range<usize>, bits: u64) -> Result<Vec<Integer>> {
    let primes = images::primes(0..images::primes_for(bits as f64))?;
    let left = images::reduce(a, &primes)?;
    let mut right = if std::ptr::eq(a, b) { Vec::new() } else { images::reduce(b, &primes)? }.into_iter();
    let large = primes.len() > 1 && primes.len() * (a.len() + b.len()) >= PARALLEL_WORDS;
    let jobs = primes.iter().zip(left).map(|(p, left)| (p, left, right.next()));
    let products = parallel::map(large, jobs, |(p, left, right)| {
        ntt::mul_middle(&left, right.as_ref().unwrap_or(&left), wanted.clone(), p)
    });
    images::combine(&products.into_iter().collect::<Result<Vec<_>>>()?, &primes)
}
