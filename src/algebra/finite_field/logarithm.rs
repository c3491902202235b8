//! Discrete logarithms, by Pohlig and Hellman's reduction to groups of prime order.
//!
//! There, Shanks's baby steps and giant steps serve while their table is small, and then Pollard's rho, or index
//! calculus where the field has it and it is faster.

use std::hash::Hasher;

use rustc_hash::{FxHashMap, FxHasher};

use super::group::{expand, factored_order};
use super::index_calculus;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::random::Rng;
use crate::algebra::{Error, Result, Ring, limits, notation, number_theory};

/// The largest prime order for baby steps and giant steps.
const MAX_TABLE_ORDER: u64 = 1 << 32;
/// The multipliers of the random walk.
const WALK_STEPS: usize = 32;

/// The least n ≥ 0 with base^n = a, in a finite field or in `Zmod(m)`.
pub fn discrete_log(ring: &AnyRing, a: &AnyElem, base: &AnyElem) -> Result<Integer> {
    let found = if ring.is_unit(base)? { of_unit(ring, a, base) } else { of_zero_divisor(ring, a, base) }?;
    found.ok_or_else(|| {
        let [a, base] = [a, base].map(|value| notation::brief(ring, value));
        Error::invalid(format!("{a} is not a power of {base}, so it has no logarithm"))
    })
}

/// After a few steps the powers are 0 modulo the primes of `base`. Modulo the rest of m, it is a unit.
fn of_zero_divisor(ring: &AnyRing, a: &AnyElem, base: &AnyElem) -> Result<Option<Integer>> {
    let Some(modulus) = ring.residue_modulus() else {
        return Ok(if ring.is_one(a) { Some(Integer::ZERO) } else { ring.is_zero(a).then_some(Integer::ONE) });
    };
    let (mut power, mut steps, mut rest) = (ring.one(), Integer::ZERO, modulus.clone());
    loop {
        limits::poll()?;
        if ring.equal(&power, a)? {
            return Ok(Some(steps));
        }
        let shared = residue(base)?.gcd(&rest)?;
        if shared.is_one() {
            break;
        }
        (power, steps, rest) = (ring.mul(&power, base)?, steps + Integer::ONE, rest.divexact(&shared)?);
    }
    let units = AnyRing::residues(&rest)?;
    let reduced = |value: &AnyElem| units.integer(&residue(value)?);
    let Some(more) = of_unit(&units, &units.div(&reduced(a)?, &reduced(&power)?)?, &reduced(base)?)? else {
        return Ok(None);
    };
    let logarithm = steps + more;
    Ok(ring.equal(&ring.pow(base, &logarithm)?, a)?.then_some(logarithm))
}

fn residue(a: &AnyElem) -> Result<Integer> {
    a.word().map_or_else(|| a.get().cloned(), |word| Ok(word.into()))
}

fn of_unit(ring: &AnyRing, a: &AnyElem, base: &AnyElem) -> Result<Option<Integer>> {
    let powers = factored_order(ring, base)?;
    let order = expand(&powers)?;
    if !ring.is_one(&ring.pow(a, &order)?) {
        return Ok(None);
    }
    let mut logarithm = Integer::ZERO;
    for (p, exponent) in &powers {
        let modulus = p.pow(*exponent)?;
        let cofactor = order.divexact(&modulus)?;
        let part = in_prime_power(ring, &ring.pow(a, &cofactor)?, &ring.pow(base, &cofactor)?, p, *exponent)?;
        let Some((part, inverse)) = part.zip(cofactor.inv_mod(&modulus)?) else { return Ok(None) };
        logarithm.addmul(&part.mul(&inverse)?, &cofactor)?;
    }
    let logarithm = logarithm.modulo(&order)?;
    Ok(ring.equal(&ring.pow(base, &logarithm)?, a)?.then_some(logarithm))
}

/// The logarithm if there is one, and otherwise anything, where `base` has order p^exponent.
fn in_prime_power(ring: &AnyRing, a: &AnyElem, base: &AnyElem, p: &Integer, exponent: u64) -> Result<Option<Integer>> {
    if exponent == 1 {
        return match p.to_u64() {
            _ if ring.is_one(a) => Ok(Some(Integer::ZERO)),
            Some(order) if order <= MAX_TABLE_ORDER => shanks(ring, a, base, order),
            _ => in_large_group(ring, a, base, p),
        };
    }
    let (low_digits, high_digits) = (exponent / 2, exponent - exponent / 2);
    let (place, scale) = (p.pow(low_digits)?, p.pow(high_digits)?);
    let Some(low) = in_prime_power(ring, &ring.pow(a, &scale)?, &ring.pow(base, &scale)?, p, low_digits)? else {
        return Ok(None);
    };
    let rest = ring.mul(a, &ring.pow(base, &-&low)?)?;
    in_prime_power(ring, &rest, &ring.pow(base, &place)?, p, high_digits)?
        .map(|high| Ok(high.mul(&place)? + low))
        .transpose()
}

/// A hash whose high bits are good.
fn fingerprint(ring: &AnyRing, a: &AnyElem) -> u64 {
    let mut state = FxHasher::default();
    ring.hash(a, &mut state);
    let hash = state.finish();
    (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn shanks(ring: &AnyRing, a: &AnyElem, base: &AnyElem, order: u64) -> Result<Option<Integer>> {
    let stride = order.isqrt() + 1;
    let mut babies = FxHashMap::<u64, smallvec::SmallVec<[u32; 2]>>::default();
    babies.reserve(stride as usize);
    let mut power = ring.one();
    for baby in 0..stride {
        limits::poll()?;
        babies.entry(fingerprint(ring, &power)).or_default().push(baby as u32);
        ring.mul_assign(&mut power, base)?;
    }
    let (step, mut rest) = (ring.inv(&power)?, a.clone());
    for giant in 0..stride {
        limits::poll()?;
        for &baby in babies.get(&fingerprint(ring, &rest)).into_iter().flatten() {
            if ring.equal(&ring.pow(base, &baby.into())?, &rest)? {
                return Ok(Some((giant * stride + u64::from(baby)).into()));
            }
        }
        ring.mul_assign(&mut rest, &step)?;
    }
    Ok(None)
}

/// The walk needs a cyclic group, so in `Zmod(m)` it runs modulo one prime power at which `base` is not 1.
fn in_large_group(ring: &AnyRing, a: &AnyElem, base: &AnyElem, order: &Integer) -> Result<Option<Integer>> {
    if !ring.is_one(&ring.pow(a, order)?) {
        return Ok(None);
    }
    let Some(modulus) = ring.residue_modulus() else { return in_cyclic_group(ring, a, base, order) };
    let (a, base) = (residue(a)?, residue(base)?);
    for (p, exponent) in number_theory::factor(modulus)? {
        let local = AnyRing::residues(&p.pow(exponent)?)?;
        if local.is_one(&local.integer(&base)?) {
            continue;
        }
        if p != *order {
            // Reduction modulo p loses nothing of a group whose order is prime to p.
            let field = AnyRing::trusted_prime_field(&p);
            return in_cyclic_group(&field, &field.integer(&a)?, &field.integer(&base)?, order);
        }
        // The elements of order p are 1 + t·p^(exponent − 1), and their t add.
        let place = p.pow(exponent - 1)?;
        let inverse = base.div_floor(&place)?.inv_mod(&p)?;
        return inverse.map(|inverse| a.div_floor(&place)?.mul(&inverse)?.modulo(&p)).transpose();
    }
    Ok(None)
}

fn in_cyclic_group(field: &AnyRing, a: &AnyElem, base: &AnyElem, order: &Integer) -> Result<Option<Integer>> {
    if !field.is_one(&field.pow(a, order)?) {
        return Ok(None);
    }
    index_calculus::logarithm(field, a, base, order)?.map_or_else(|| rho(field, a, base, order), Ok).map(Some)
}

/// Pollard's rho with Teske's walk and Brent's cycle finding, where `a` is a power of `base`, of prime order.
fn rho(ring: &AnyRing, a: &AnyElem, base: &AnyElem, order: &Integer) -> Result<Integer> {
    let mut rng = Rng::new(0);
    loop {
        let mut steps = Vec::new();
        for _ in 0..WALK_STEPS {
            let (u, v) = (rng.integer_below(order)?, rng.integer_below(order)?);
            steps.push((ring.mul(&ring.pow(base, &u)?, &ring.pow(a, &v)?)?, u, v));
        }
        // The steps round a cycle multiply to 1, so it is enough to count each kind.
        let (mut hare, mut counts) = (ring.one(), [0u64; WALK_STEPS]);
        let (mut tortoise, mut print, mut mark) = (hare.clone(), fingerprint(ring, &hare), 0);
        for time in 1u64.. {
            limits::poll()?;
            let kind = (print >> (64 - WALK_STEPS.ilog2())) as usize;
            ring.mul_assign(&mut hare, &steps[kind].0)?;
            counts[kind] += 1;
            print = fingerprint(ring, &hare);
            if print == mark && ring.equal(&hare, &tortoise)? {
                break;
            }
            if time.is_power_of_two() {
                (tortoise, mark, counts) = (hare.clone(), print, [0; WALK_STEPS]);
            }
        }
        let (mut u, mut v) = (Integer::ZERO, Integer::ZERO);
        for (step, count) in steps.iter().zip(counts) {
            (u, v) = (u + step.1.mul_word(count), v - step.2.mul_word(count));
        }
        if let Some(inverse) = v.inv_mod(order)? {
            return u.mul(&inverse)?.modulo(order);
        }
    }
}
