//! Trial division.

use std::sync::LazyLock;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::number_theory::for_each_word_prime;
use crate::algebra::{Result, limits};

/// A word is divided by the primes below 2^this.
const WORD_TRIAL_BITS: u64 = 11;
/// No integer is divided by a prime above 2^this.
const MAX_TRIAL_BITS: u64 = 24;

/// Each odd trial prime p with 1/p modulo 2^64 and the largest quotient by p: a multiple test is one product.
static WORD_PRIMES: LazyLock<Vec<[u64; 3]>> = LazyLock::new(|| {
    let primes = (3..1 << WORD_TRIAL_BITS).filter(|&p| word::is_prime(p));
    primes.map(|p| [p, word::inverse_mod_radix(p), u64::MAX / p]).collect()
});

/// Moves the small primes of n > 0 to `found`, in order. Returns the rest, and a b such that it has no prime below 2^b.
pub(super) fn divide(n: Integer, found: &mut Vec<(Integer, u64)>) -> Result<(Integer, u64)> {
    let twos = n.trailing_zeros();
    found.extend((twos > 0).then_some((Integer::new(2), twos)));
    let mut n = n.shr(twos);
    if let Some(word) = n.to_u64() {
        return Ok((divide_word(word, found).into(), WORD_TRIAL_BITS));
    }
    divide_by_all(&mut n, &WORD_PRIMES.iter().map(|[p, ..]| *p).collect::<Vec<_>>(), found)?;
    // The longer n stays, the more each later step costs, and the further trial division pays.
    let mut bits = WORD_TRIAL_BITS;
    while bits < MAX_TRIAL_BITS && 1 << bits < 32 * n.bits() {
        let mut primes = Vec::new();
        for_each_word_prime(1 << bits, 2 << bits, |p| primes.push(p))?;
        divide_by_all(&mut n, &primes, found)?;
        bits += 1;
    }
    Ok((n, bits))
}

fn divide_word(mut n: u64, found: &mut Vec<(Integer, u64)>) -> u64 {
    for &[p, inverse, largest] in WORD_PRIMES.iter() {
        if p * p > n {
            found.extend((n > 1).then(|| (n.into(), 1)));
            return 1;
        }
        let mut exponent = 0;
        while n.wrapping_mul(inverse) <= largest {
            (n, exponent) = (n.wrapping_mul(inverse), exponent + 1);
        }
        if exponent > 0 {
            found.push((p.into(), exponent));
        }
    }
    n
}

/// One pass over n serves as many primes as fit in a word.
fn divide_by_all(n: &mut Integer, primes: &[u64], found: &mut Vec<(Integer, u64)>) -> Result<()> {
    let prime_bits = primes.last().map_or(1, |p| p.ilog2() + 1);
    for group in primes.chunks((64 / prime_bits) as usize) {
        limits::poll()?;
        let residue = n.rem_word(&Modulus::new(group.iter().product()));
        for &p in group.iter().filter(|&&p| residue.is_multiple_of(p)) {
            let (exponent, rest) = n.remove_factor(&p.into())?;
            *n = rest;
            found.push((p.into(), exponent));
        }
    }
    Ok(())
}
