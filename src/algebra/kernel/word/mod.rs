//! Arithmetic on single machine words.

mod modulus;
mod prime;

pub(crate) use modulus::{Factor, Modulus};
pub(crate) use prime::{is_prime, large_primes, primes_below};

/// The full product.
#[inline(always)]
pub(crate) const fn wide_mul(a: u64, b: u64) -> u128 {
    a as u128 * b as u128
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
