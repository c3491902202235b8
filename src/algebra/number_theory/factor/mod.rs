//! Integer factoring.
//!
//! After trial division, each composite goes through Brent's rho, Pollard's p − 1 and elliptic curves, for an effort
//! that is small beside that of the quadratic sieve, which comes last.

mod ecm;
mod p_minus_one;
mod plan;
mod quadratic_sieve;
mod rho;
#[cfg(test)]
mod tests;
mod trial;

use super::is_prime;
use super::power::perfect_power;
use crate::algebra::integer::Integer;
use crate::algebra::montgomery::{Limbs, Montgomery};
use crate::algebra::random::Rng;
use crate::algebra::{Error, Result, limits};
use plan::{LEVELS, Plan};

/// Up to this size rho alone is the quickest.
const RHO_ALONE_BITS: u64 = 44;
/// The steps of rho before the first curve.
const RHO_STEPS: u64 = 1 << 9;
/// The sizes that go to the quadratic sieve.
const SIEVE_BITS: std::ops::RangeInclusive<u64> = 80..=300;
/// The first level of effort at which p − 1 is tried.
const P_MINUS_ONE_LEVEL: usize = 2;

/// The primes that divide `n`, in order, with their exponents. Primes above 2^64 are so by [`is_prime`].
pub fn factor(n: &Integer) -> Result<Vec<(Integer, u64)>> {
    if n.is_zero() {
        return Err(Error::invalid("cannot factor zero"));
    }
    let mut found = Vec::new();
    let (rest, sifted_bits) = trial::divide(n.abs(), &mut found)?;
    if rest.is_one() {
        return Ok(found);
    }
    let mut rng = Rng::new(0);
    // Each entry is a factor, its exponent, and the level of effort that its ancestors have survived.
    let mut pending = vec![(rest, 1, 0)];
    while let Some((n, exponent, mut level)) = pending.pop() {
        let (n, power) = perfect_power(&n, sifted_bits)?;
        let exponent = exponent * power;
        if n.bits() <= 2 * sifted_bits || is_prime(&n)? {
            found.push((n, exponent));
            continue;
        }
        if n.bits() < *SIEVE_BITS.start() {
            level = 0;
        }
        let divisor = split(&n, &mut level, &mut rng)?;
        let (count, cofactor) = n.remove_factor(&divisor)?;
        pending.extend((!cofactor.is_one()).then_some((cofactor, exponent, level)));
        pending.push((divisor, exponent * count, 0));
    }
    Ok(collect_powers(found))
}

/// The factors of b^k − 1, found from those of the cyclotomic values that it is the product of.
pub(crate) fn factor_power_minus_one(base: &Integer, k: u64) -> Result<Vec<(Integer, u64)>> {
    let (mut values, mut found): (Vec<(u64, Integer)>, _) = (Vec::new(), Vec::new());
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        let mut lower = values.iter().filter(|(e, _)| d.is_multiple_of(*e));
        let value = lower.try_fold(base.pow(d)? - Integer::ONE, |rest, (_, value)| rest.divexact(value))?;
        found.extend(factor(&value)?);
        values.push((d, value));
    }
    Ok(collect_powers(found))
}

/// Sorts powers by their bases, and joins those of one base.
pub(crate) fn collect_powers(mut powers: Vec<(Integer, u64)>) -> Vec<(Integer, u64)> {
    powers.sort();
    powers.dedup_by(|later, kept| {
        let same = later.0 == kept.0;
        kept.1 += if same { later.1 } else { 0 };
        same
    });
    powers
}

/// A proper divisor of an odd composite that is not a perfect power.
fn split(n: &Integer, level: &mut usize, rng: &mut Rng) -> Result<Integer> {
    match n.limb_count() {
        1 => split_with(&Montgomery::new(n, [0; 1]), level, rng),
        2 => split_with(&Montgomery::new(n, [0; 2]), level, rng),
        3 => split_with(&Montgomery::new(n, [0; 3]), level, rng),
        4 => split_with(&Montgomery::new(n, [0; 4]), level, rng),
        5 | 6 => split_with(&Montgomery::new(n, [0; 6]), level, rng),
        count => split_with(&Montgomery::new(n, vec![0; count]), level, rng),
    }
}

fn split_with<L: Limbs>(ring: &Montgomery<L>, level: &mut usize, rng: &mut Rng) -> Result<Integer> {
    let (n, bits) = (ring.modulus(), ring.modulus().bits());
    loop {
        limits::poll()?;
        // Curves find all of several small primes at once, so rho keeps pace with them.
        let steps = if bits <= RHO_ALONE_BITS { u64::MAX } else { RHO_STEPS << (*level).min(16) };
        if let Some(divisor) = rho::brent(ring, steps, rng)? {
            return Ok(divisor);
        }
        let index = (*level).min(LEVELS.len() - 1);
        if SIEVE_BITS.contains(&bits) && bits < LEVELS[index].worthwhile_bits {
            return quadratic_sieve::split(n, rng);
        }
        if (P_MINUS_ONE_LEVEL..LEVELS.len() - 1).contains(level)
            && let Some(divisor) = p_minus_one::pollard(ring, Plan::of_level(index + 1)?)?
        {
            return Ok(divisor);
        }
        for _ in 0..LEVELS[index].curves {
            if let Some(divisor) = ecm::try_curve(ring, Plan::of_level(index)?, rng)? {
                return Ok(divisor);
            }
        }
        *level += 1;
    }
}
