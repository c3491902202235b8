//! Cyclotomic factors, which have many modular factors but are known in advance.

use super::{Poly, integer_polys};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::poly::cyclotomic;
use crate::algebra::{Result, Ring, limits, number_theory, product};

/// Below this degree, the general method is as quick.
const MIN_DEGREE: usize = 8;
/// The least size of the primes that test a root of unity. A false alarm has one chance in this many.
const TEST_PRIME: u64 = 1 << 31;

/// Takes the cyclotomic factors out of a square-free `f`, if it is its own reverse up to sign as their products are.
pub(super) fn extract(f: &mut Poly) -> Result<Vec<Poly>> {
    let degree = f.len() - 1;
    if degree < MIN_DEGREE || f.iter().zip(f.iter().rev()).any(|(a, b)| a.cmp_abs(b).is_ne()) {
        return Ok(Vec::new());
    }
    let terms: Vec<_> = f.iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
    let (polys, mut factors, mut left) = (integer_polys(), Vec::new(), degree as u64);
    // m/φ(m) stays below 7 for every m that can fit in memory. Only divisors of n matter to x^n ± 1.
    for m in (1..).take_while(|&m| m <= 7 * degree as u64) {
        limits::poll()?;
        if left == 0 || (terms.len() == 2 && !(2 * degree as u64).is_multiple_of(m)) {
            continue;
        }
        let primes: Vec<u64> = number_theory::factor(&m.into())?.iter().filter_map(|(p, _)| p.to_u64()).collect();
        let totient = primes.iter().fold(m, |totient, p| totient - totient / p);
        if totient <= left && vanishes_at_root_of_unity(&terms, m, &primes) {
            factors.push(cyclotomic(&polys, &m.into())?);
            left -= totient;
        }
    }
    let Some(rest) = polys.try_div(f, &product(&polys, factors.iter().cloned())?)? else { return Ok(Vec::new()) };
    *f = rest;
    Ok(factors)
}

/// Whether the terms add up to zero at an element of order m modulo a large prime.
fn vanishes_at_root_of_unity(terms: &[(usize, &Integer)], m: u64, primes: &[u64]) -> bool {
    let candidates = (TEST_PRIME / m..).map(|multiple| multiple * m + 1);
    let Some(p) = candidates.filter(|&n| word::is_prime(n)).map(Modulus::new).next() else { return false };
    let mut roots = (2..).map(|base| p.pow(base, (p.value() - 1) / m));
    let Some(root) = roots.find(|&root| primes.iter().all(|prime| p.pow(root, m / prime) != 1)) else { return false };
    let (mut value, mut above) = (0, terms[terms.len() - 1].0);
    for &(exponent, c) in terms.iter().rev() {
        let step = if above - exponent == 1 { root } else { p.pow(root, (above - exponent) as u64) };
        (value, above) = (p.add(p.mul(value, step), c.rem_word(&p)), exponent);
    }
    value == 0
}
