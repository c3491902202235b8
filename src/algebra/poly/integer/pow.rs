//! Powers over Z.

use crate::algebra::integer::{Integer, Integers};
use crate::algebra::poly::{mul, pow};
use crate::algebra::{Result, limits};

/// The recurrence needs at least this exponent for each limb of the base.
const EXPONENT_PER_LIMB: usize = 2;

/// `a` has a constant term.
pub(super) fn pow(a: &[Integer], n: usize) -> Result<Vec<Integer>> {
    let norm = a.iter().fold(Integer::ZERO, |sum, c| sum + c.abs());
    let (length, terms) = ((a.len() - 1) as f64 * n as f64, mul::term_count(&Integers, a));
    // A sparse base has at most (n + 1)^(terms − 1) terms in its power, and they average half the largest size.
    limits::reserve(length.min((n as f64 + 1.0).powf(terms as f64 - 1.0)) * n as f64 * norm.log2() / 16.0)?;
    if n >= EXPONENT_PER_LIMB * a.iter().map(Integer::limb_count).sum::<usize>() {
        return by_recurrence(a, n);
    }
    pow::binary(&Integers, a, &n.into())
}

/// Miller's recurrence, from a·f′ = n·a′·f for f = a^n: each coefficient costs one short product for each term of a.
pub(super) fn by_recurrence(a: &[Integer], n: usize) -> Result<Vec<Integer>> {
    let terms: Vec<_> = a.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero()).collect();
    let mut power = vec![a[0].pow(n as u64)?];
    for k in 1..=(a.len() - 1) * n {
        limits::poll()?;
        let mut sum = Integer::ZERO;
        for &(i, c) in terms.iter().take_while(|(i, _)| *i <= k) {
            sum.addmul(&power[k - i], &c.mul(&Integer::from((i * (n + 1)) as i128 - k as i128))?)?;
        }
        power.push(sum.divexact(&a[0].mul(&k.into())?)?);
    }
    Ok(power)
}
