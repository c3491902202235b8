//! Pollard's p − 1 method.
//!
//! If p − 1 divides the exponent, then p divides x^exponent − 1. The first stage takes all small prime powers as the
//! exponent, and the second allows one larger prime. It works on x + 1/x, which is the same for opposite exponents.

use super::plan::Plan;
use crate::algebra::integer::Integer;
use crate::algebra::montgomery::{Limbs, Montgomery};
use crate::algebra::{Result, limits};

/// A proper divisor of the modulus, if one of its primes p, but not all, has a p − 1 that the plan covers.
pub(super) fn pollard<L: Limbs>(ring: &Montgomery<L>, plan: &Plan) -> Result<Option<Integer>> {
    let n = ring.modulus();
    // Not a small base: n often divides b^k ± 1, and then b has one order modulo all of its primes.
    let power = Integer::new(1009).powmod(&plan.exponent, n)?;
    let mut product = ring.residue(&(&power - Integer::ONE))?;
    let (true, Some(inverse)) = (ring.gcd(&product)?.is_one(), power.inv_mod(n)?) else {
        return ring.proper_divisor(&product);
    };
    let two = ring.residue(&Integer::new(2))?;
    let double = |a: &L| ring.sub(&ring.mul(a, a), &two);
    let add = |a: &L, b: &L, difference: &L| limits::poll().map(|()| ring.sub(&ring.mul(a, b), difference));
    let (babies, stride) = plan.baby_steps(&ring.residue(&(power + inverse))?, double, add)?;
    let (mut giant, mut previous) = (stride.clone(), two.clone());
    for indices in &plan.giants {
        for &index in indices {
            limits::poll()?;
            product = ring.mul(&product, &ring.sub(&giant, &babies[usize::from(index)]));
        }
        (giant, previous) = (add(&giant, &stride, &previous)?, giant);
    }
    ring.proper_divisor(&product)
}
