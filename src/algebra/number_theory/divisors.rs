//! Functions of an integer that follow from its factors.

use super::factor;
use crate::algebra::integer::Integer;
use crate::algebra::{Error, Result, limits};

/// The positive divisors of `n`, in order.
pub fn divisors(n: &Integer) -> Result<Vec<Integer>> {
    if n.is_zero() {
        return Err(Error::invalid("zero has infinitely many divisors"));
    }
    let factors = factor(n)?;
    let count: f64 = factors.iter().map(|(_, exponent)| *exponent as f64 + 1.0).product();
    limits::reserve(count * (32 + n.bits() / 8) as f64)?;
    let mut all = vec![Integer::ONE];
    for (p, exponent) in &factors {
        for index in 0..all.len() * *exponent as usize {
            limits::poll()?;
            all.push(all[index].mul(p)?);
        }
        // The stable sort merges the runs that are already in order.
        all.sort();
    }
    Ok(all)
}

/// The number of units modulo `n` ≥ 1.
pub fn euler_phi(n: &Integer) -> Result<Integer> {
    if !n.is_positive() {
        return Err(Error::invalid("Euler's function needs a positive integer, not zero or a negative one"));
    }
    factor(n)?.iter().try_fold(n.clone(), |phi, (p, _)| Ok(&phi - phi.divexact(p)?))
}

/// (−1)^k for a product of k distinct primes, and 0 for any other positive integer.
pub fn moebius(n: &Integer) -> Result<i32> {
    let powers = factor(positive(n, "Moebius's function")?)?;
    Ok(powers.iter().map(|(_, exponent)| if *exponent == 1 { -1 } else { 0 }).product())
}

/// The sum of the k-th powers of the divisors of a positive integer.
pub fn sigma(n: &Integer, k: u64) -> Result<Integer> {
    factor(positive(n, "a sum of divisors")?)?.iter().try_fold(Integer::ONE, |product, (p, exponent)| {
        let ratio = p.pow(k)?;
        let sum = if k == 0 {
            (exponent + 1).into()
        } else {
            (ratio.pow(exponent + 1)? - Integer::ONE).divexact(&(ratio - Integer::ONE))?
        };
        product.mul(&sum)
    })
}

fn positive<'a>(n: &'a Integer, function: &str) -> Result<&'a Integer> {
    if n.is_positive() { Ok(n) } else { Err(Error::invalid(format!("{function} needs a positive integer"))) }
}
