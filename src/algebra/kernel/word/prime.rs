//! Primes that fit in a word.

use super::Modulus;

const SMALL_PRIMES: [u64; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
/// No composite below 2^32 is a strong probable prime to all of these (Jaeschke).
const HALF_WORD_BASES: [u64; 3] = [2, 7, 61];
/// No composite below 2^64 is a strong probable prime to all of these (Sinclair).
const WORD_BASES: [u64; 7] = [2, 325, 9375, 28178, 450775, 9780504, 1795265022];

/// Whether `n` is prime. The answer is proven.
pub(crate) fn is_prime(n: u64) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n < 53 * 53 {
        return n > 1;
    }
    let modulus = Modulus::new(n);
    let bases: &[u64] = if n >> 32 == 0 { &HALF_WORD_BASES } else { &WORD_BASES };
    bases.iter().all(|&base| is_strong_probable_prime(&modulus, base))
}

fn is_strong_probable_prime(modulus: &Modulus, base: u64) -> bool {
    let minus_one = modulus.value() - 1;
    let twos = minus_one.trailing_zeros();
    let first = modulus.pow(base, minus_one >> twos);
    let squares = std::iter::successors(Some(first), |&x| Some(modulus.mul(x, x)));
    first == 1 || squares.take(twos as usize).any(|x| x == minus_one)
}

/// The odd primes below `bound`, largest first.
pub(crate) fn primes_below(bound: u64) -> impl Iterator<Item = Modulus> + Clone + Send {
    (1..bound / 2).rev().map(|half| 2 * half + 1).filter(|&n| is_prime(n)).map(Modulus::new)
}

/// The primes below 2^62, largest first.
#[cfg(test)]
pub(crate) fn large_primes() -> impl Iterator<Item = Modulus> {
    primes_below(1 << 62)
}
