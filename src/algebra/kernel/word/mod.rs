//! Arithmetic on single machine words.

mod modulus;
mod prime;

pub(crate) use modulus::{Factor, Modulus};
#[cfg(test)]
pub(crate) use prime::large_primes;
pub(crate) use prime::{is_prime, primes_below};

/// The full product.
#[inline(always)]
pub(crate) const fn wide_mul(a: u64, b: u64) -> u128 {
    a as u128 * b as u128
}

/// The quotient and remainder of `high * 2^64 + low`, where `high` is less than the divisor.
#[inline(always)]
pub(crate) fn div_wide(high: u64, low: u64, divisor: u64) -> (u64, u64) {
    assert!(high < divisor);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the instruction faults only where the quotient is no word, which the assertion rules out.
    unsafe {
        let (quotient, rest);
        std::arch::asm!("div {}", in(reg) divisor, inout("rax") low => quotient, inout("rdx") high => rest, options(nomem, nostack));
        (quotient, rest)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let quotient = ((u128::from(high) << 64 | u128::from(low)) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}

/// The greatest common divisor, by Stein's binary method.
#[inline]
pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    /// A division pays once one operand is this many bits longer than the other.
    const LOPSIDED_BITS: u32 = 6;
    let (mut a, mut b) = (a.max(b), a.min(b));
    if b != 0 && a >> LOPSIDED_BITS > b {
        (a, b) = (b, a % b);
    }
    if b <= 1 {
        return if b == 0 { a } else { 1 };
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    b >>= b.trailing_zeros();
    while a != b {
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b) >> zeros);
    }
    a << twos
}

/// The same for double words that are not zero. Once one is a single word, a division ends the long steps.
pub(crate) fn double_gcd(mut a: u128, mut b: u128) -> u128 {
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a >> 64 != 0 && b >> 64 != 0 {
        let zeros = (a as u64).wrapping_sub(b as u64).trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
        if zeros < u64::BITS {
            b >>= zeros % u64::BITS;
        } else if b == 0 {
            return a << twos;
        } else {
            b >>= b.trailing_zeros();
        }
    }
    let (long, short) = (a.max(b), a.min(b));
    u128::from(gcd((long % short) as u64, short as u64)) << twos
}

/// The inverse of an odd word modulo 2^64.
#[inline]
pub(crate) const fn inverse_mod_radix(odd: u64) -> u64 {
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut correct_bits = 5;
    while correct_bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        correct_bits *= 2;
    }
    inverse
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::kernel::test_words;

    #[test]
    fn residues_match_the_remainder_operator() {
        let edges = [1, 31, 32, 50, 62, 63].into_iter().flat_map(|bits| (1 << bits) - 1..=(1 << bits) + 1);
        for m in edges.chain([u64::MAX]) {
            let (modulus, words) = (Modulus::new(m), test_words(40, 2));
            let reduced = |n: u128| (n % u128::from(m)) as u64;
            let residues: Vec<u64> = words.iter().map(|word| word % m).chain([m - 1; 5]).collect();
            for (&word, (&a, &b)) in words.iter().zip(residues.iter().zip(residues.iter().rev())) {
                assert_eq!(modulus.add(a, b), reduced(u128::from(a) + u128::from(b)));
                assert_eq!(modulus.add(modulus.sub(a, b), b), a);
                assert_eq!(modulus.mul(a, b), reduced(wide_mul(a, b)));
                assert_eq!(modulus.mul_by(word, modulus.factor(b)), reduced(wide_mul(word, b)));
                assert_eq!(modulus.reduce_u128(wide_mul(word, !a)), reduced(wide_mul(word, !a)));
                assert_eq!(gcd(word, m), num_integer::gcd(word, m));
                assert_eq!(modulus.inv(a).map(|inverse| modulus.mul(a, inverse)), (gcd(a, m) == 1).then_some(1 % m));
            }
            let squares = residues.iter().map(|&a| u128::from(reduced(wide_mul(a, a))));
            assert_eq!(modulus.dot(&residues, &residues), reduced(squares.sum()));
        }
    }

    #[test]
    fn primality_matches_trial_division_and_is_not_fooled() {
        assert!((0..5000).all(|n| is_prime(n) == (n > 1 && (2..=n.isqrt()).all(|d| n % d != 0))));
        assert!([(1 << 61) - 1, u64::MAX - 58].into_iter().all(is_prime));
        // Strong pseudoprimes to the first four and the first nine primes.
        assert!(![151 * 751 * 28351, 149_491 * 747_451 * 34_233_211].into_iter().any(is_prime));
    }
}
