//! Perfect powers.

use super::is_prime;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::{Result, limits};

/// How many primes must see a k-th power before the root is extracted.
const RESIDUE_TESTS: usize = 4;
/// [`prime_power`] looks for a prime below 2^this by division.
const TRIAL_BITS: u64 = 8;

/// (p, k) if `n` is p^k for a prime p and k ≥ 1.
pub fn prime_power(n: &Integer) -> Result<Option<(Integer, u64)>> {
    if *n <= Integer::ONE {
        return Ok(None);
    }
    for p in (2..1 << TRIAL_BITS).filter(|&p| word::is_prime(p)) {
        if n.rem_word(&Modulus::new(p)) == 0 {
            let (k, p) = ((n.log2() / (p as f64).log2()).round() as u64, Integer::from(p));
            return Ok((p.pow(k)? == *n).then_some((p, k)));
        }
    }
    let (root, exponent) = perfect_power(n, TRIAL_BITS)?;
    Ok(is_prime(&root)?.then_some((root, exponent)))
}

/// (r, k) with n = r^k and k greatest, where n > 1 has no prime factor below 2^`factor_bits`.
pub(super) fn perfect_power(n: &Integer, factor_bits: u64) -> Result<(Integer, u64)> {
    let (mut root, mut exponent, mut k) = (n.clone(), 1, 2);
    while k * factor_bits <= root.bits() {
        limits::poll()?;
        if word::is_prime(k) && may_be_power(&root, k) {
            let candidate = root.iroot(k)?;
            if candidate.pow(k)? == root {
                (root, exponent) = (candidate, exponent * k);
                continue;
            }
        }
        k += 1;
    }
    Ok((root, exponent))
}

fn may_be_power(n: &Integer, k: u64) -> bool {
    let moduli = (1..).map(|multiple| 2 * multiple * k + 1).filter(|&p| word::is_prime(p)).map(Modulus::new);
    moduli.take(RESIDUE_TESTS).all(|p| p.pow(n.rem_word(&p), (p.value() - 1) / k) <= 1)
}
