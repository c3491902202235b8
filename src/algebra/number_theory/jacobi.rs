//! The Jacobi symbol.

use crate::algebra::integer::{Integer, half_gcd};
use crate::algebra::kernel::limbs::Steps;
use crate::algebra::{Error, Result};

/// The Jacobi symbol (a/n) for an odd positive n: −1, 0 or 1.
pub fn jacobi(a: &Integer, n: &Integer) -> Result<i32> {
    if !n.is_positive() || n.is_even() {
        return Err(Error::invalid("the Jacobi symbol needs an odd positive modulus"));
    }
    let a = a.modulo(n)?;
    if let (Some(a), Some(n)) = (a.to_u64(), n.to_u64()) {
        return Ok(jacobi_word(a, n));
    }
    if a.is_zero() {
        return Ok(0);
    }
    let mut symbol = Symbol { low: [a.limbs()[0], n.limbs()[0]], denominator: 1, flips: 0 };
    let mut pair = [a, n.clone()];
    half_gcd::reduce(&mut pair, 0, &mut [], &mut symbol)?;
    Ok(if pair[0].is_one() { 1 - (symbol.flips & 2) as i32 } else { 0 })
}

/// Follows the symbol through the steps of Euclid's algorithm, which needs only the numbers modulo 4 (Schönhage).
struct Symbol {
    /// The lowest word of each number.
    low: [u64; 2],
    /// Which number is below the line. It is odd.
    denominator: usize,
    /// The sign so far, in bit 1.
    flips: u64,
}

impl Steps for Symbol {
    #[inline(always)]
    fn record(&mut self, side: usize, quotient: &[u64]) {
        let (q, own, other) = (quotient[0], self.low[side], self.low[1 - side]);
        if side == self.denominator {
            if other & 1 == 1 {
                self.flips ^= own & other;
                self.denominator = 1 - side;
            } else if other & 2 == 2 {
                // Each subtraction of twice an odd number flips the sign, or does not, in turn.
                self.flips ^= q ^ (q << 1 & own);
            }
        }
        self.low[side] = own.wrapping_sub(q.wrapping_mul(other));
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
