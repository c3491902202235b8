//! Bernoulli numbers, from Euler's formula |B(n)| = 2·n!·ζ(n)/(2π)^n.
//!
//! By von Staudt and Clausen, the denominator is the product of the primes p for which p − 1 divides n. So the numerator
//! is an integer, and it is enough to know the formula to within a half. π comes from the Chudnovskys' series and ζ(n)
//! from Euler's product, both as integers over a power of two, with guard bits beyond all their rounding errors.

use super::{divisors, for_each_word_prime, is_prime};
use crate::algebra::integer::Integer;
use crate::algebra::rational::Rational;
use crate::algebra::ring::{fold_balanced, square_and_multiply};
use crate::algebra::{Result, limits};

/// The rounding errors add up to a small multiple of n units, so this many bits beyond those of n cover them.
const GUARD_BITS: u64 = 32;
/// Each term of the series for π gives more than this many bits.
const BITS_PER_TERM: u64 = 47;

/// B(n), with B(1) = −1/2.
pub fn bernoulli(n: u64) -> Result<Rational> {
    match n {
        0 => return Ok(1.into()),
        1 => return Rational::new((-1).into(), 2.into()),
        2 => return Rational::new(1.into(), 6.into()),
        _ if n % 2 == 1 => return Ok(0.into()),
        _ => limits::reserve(2.0 * n as f64 * (n as f64).log2())?,
    }
    let mut denom = Integer::ONE;
    for divisor in divisors(&n.into())? {
        let p = divisor + Integer::ONE;
        if is_prime(&p)? {
            denom.mul_assign(&p)?;
        }
    }
    let scale = Integer::from(n).factorial()?.mul(&denom)?.shl(1)?;
    let size = (scale.log2() - n as f64 * std::f64::consts::TAU.log2()).max(0.0) as u64;
    let bits = size + u64::from(n.ilog2()) + GUARD_BITS;
    // A value with its binary exponent, cut to `bits` bits after each product.
    let product = |a: &(Integer, i64), b: &(Integer, i64)| {
        let whole = a.0.mul(&b.0)?;
        let cut = whole.bits().saturating_sub(bits);
        Ok((whole.shr(cut), a.1 + b.1 + cut as i64))
    };
    let (power, exponent) =
        square_and_multiply(&(pi(bits)?, 1 - bits as i64), &n.into(), || Ok((Integer::ONE, 0)), product)?;
    let (below, exponent) = (power.mul(&inverse_zeta(n, bits)?)?, exponent - bits as i64);
    let (above, below) = (scale.shl((-exponent).max(0) as u64)?, below.shl(exponent.max(0) as u64)?);
    let numer = (above + below.shr(1)).div_floor(&below)?;
    Rational::new(numer.negate_if(n.is_multiple_of(4)), denom)
}

/// 2^bits/ζ(n), for n ≥ 4. The numbers above m add less than m^(1 − n) to ζ(n).
fn inverse_zeta(n: u64, bits: u64) -> Result<Integer> {
    let mut primes = Vec::new();
    for_each_word_prime(2, (bits as f64 / (n - 1) as f64).exp2() as u64 + 2, |p| primes.push(p))?;
    let step = |product: Integer, &p: &u64| Ok(&product - product.div_floor(&Integer::from(p).pow(n)?)?);
    primes.iter().try_fold(Integer::ONE.shl(bits)?, step)
}

/// π·2^bits, to within two units, by binary splitting.
fn pi(bits: u64) -> Result<Integer> {
    // A run of terms: the numerator and denominator of its last term over the term before it, and its sum times the latter.
    let term = |k: u64| {
        let numer = -Integer::from(6 * k - 5).mul_word(2 * k - 1).mul_word(6 * k - 1);
        let sum = numer.mul_word(13_591_409) + numer.mul_word(545_140_134).mul_word(k);
        [numer, Integer::from(k).mul_word(k).mul_word(k).mul_word(10_939_058_860_032_000), sum]
    };
    let join = |a: [Integer; 3], b: [Integer; 3]| {
        Ok([a[0].mul(&b[0])?, a[1].mul(&b[1])?, a[2].mul(&b[1])? + a[0].mul(&b[2])?])
    };
    let [_, denom, sum] = fold_balanced((1..bits / BITS_PER_TERM + 3).map(term), join)?.unwrap_or_else(|| term(1));
    let root = Integer::new(10_005).shl(2 * bits)?.isqrt()?;
    root.mul_word(426_880).mul(&denom)?.div_floor(&(denom.mul_word(13_591_409) + sum))
}
