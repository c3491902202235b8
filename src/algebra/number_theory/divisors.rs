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
