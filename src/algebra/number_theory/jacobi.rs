//! The Jacobi symbol.

use crate::algebra::integer::Integer;
use crate::algebra::{Error, Result, limits};

/// The Jacobi symbol (a/n) for an odd positive n: −1, 0 or 1.
pub fn jacobi(a: &Integer, n: &Integer) -> Result<i32> {
    if !n.is_positive() || n.is_even() {
        return Err(Error::invalid("the Jacobi symbol needs an odd positive modulus"));
    }
    let (mut a, mut n, mut sign) = (a.modulo(n)?, n.clone(), 1);
    loop {
        limits::poll()?;
        if let (Some(a), Some(n)) = (a.to_u64(), n.to_u64()) {
            return Ok(sign * jacobi_word(a, n));
        }
        if a.is_zero() {
            return Ok(0);
        }
        let twos = a.trailing_zeros();
        a = a.shr(twos);
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n.modulo(&a)?, a);
    }
}

/// The Jacobi symbol (a/n) for an odd n.
pub(crate) fn jacobi_word(mut a: u64, mut n: u64) -> i32 {
    // The sign is kept in bit 1.
    let mut flips = 0;
    while a != 0 {
        let twos = u64::from(a.trailing_zeros());
        a >>= twos;
        flips ^= (twos << 1) & (n ^ n >> 1);
        if a < n {
            flips ^= a & n;
        }
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if n == 1 { 1 - (flips & 2) as i32 } else { 0 }
}

/// Kronecker's extension of the symbol to every n.
pub fn kronecker(a: &Integer, n: &Integer) -> Result<i32> {
    if n.is_zero() {
        return Ok(a.is_unit().into());
    }
    let twos = n.trailing_zeros();
    let at_two = match a.modulo(&8.into())?.to_u64() {
        _ if twos == 0 => 1,
        Some(1 | 7) => 1,
        Some(3 | 5) => {
            if twos % 2 == 1 {
                -1
            } else {
                1
            }
        }
        _ => 0,
    };
    let at_sign = if n.is_negative() && a.is_negative() { -1 } else { 1 };
    Ok(at_two * at_sign * jacobi(a, &n.abs().shr(twos))?)
}
