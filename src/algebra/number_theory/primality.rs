//! The Baillie–PSW test: a strong test to base 2, then an extra strong Lucas test.

use super::jacobi;
use super::lucas::lucas_pair;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::{Result, limits};

/// The product of the odd primes up to 53.
const SMALL_PRIMORIAL: Modulus = Modulus::new(16_294_579_238_595_022_365);

/// Whether `n` is a positive prime. The answer is proven below 2^64; above, no composite is known to pass.
pub fn is_prime(n: &Integer) -> Result<bool> {
    if n.is_negative() {
        return Ok(false);
    }
    if let Some(word) = n.to_u64() {
        return Ok(word::is_prime(word));
    }
    if n.is_even() || word::gcd(n.rem_word(&SMALL_PRIMORIAL), SMALL_PRIMORIAL.value()) != 1 {
        return Ok(false);
    }
    Ok(passes_strong_test(n)? && passes_lucas_test(n)?)
}

pub(super) fn passes_strong_test(n: &Integer) -> Result<bool> {
    let minus_one = n - Integer::ONE;
    let twos = minus_one.trailing_zeros();
    let mut power = Integer::new(2).powmod(&minus_one.shr(twos), n)?;
    if power.is_one() {
        return Ok(true);
    }
    for _ in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        power = power.square()?.modulo(n)?;
    }
    Ok(false)
}

pub(super) fn passes_lucas_test(n: &Integer) -> Result<bool> {
    // A square has no discriminant with symbol −1.
    if n.isqrt()?.square()? == *n {
        return Ok(false);
    }
    let mut first = 3;
    while jacobi(&Integer::new(first * first - 4), n)? != -1 {
        limits::poll()?;
        first += 1;
    }
    let (first, two, plus_one) = (Integer::new(first), Integer::new(2), n + Integer::ONE);
    let twos = plus_one.trailing_zeros();
    let (mut v, next) = lucas_pair(&first, &plus_one.shr(twos), n)?;
    let u_is_zero = (next.mul(&two)? - first.mul(&v)?).modulo(n)?.is_zero();
    if u_is_zero && (v == two || v == n - &two) {
        return Ok(true);
    }
    for _ in 1..twos {
        if v.is_zero() {
            return Ok(true);
        }
        v = (v.square()? - &two).modulo(n)?;
    }
    Ok(false)
}
