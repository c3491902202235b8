//! The least square root modulo any integer.
//!
//! Modulo each prime power the roots are the classes of ±r modulo a smaller power. The least root overall is the least
//! of the sums ±r₁ ± r₂ ± … of their Chinese lifts, which is found by meeting in the middle.

use super::{factor, jacobi, sqrt_mod};
use crate::algebra::integer::Integer;
use crate::algebra::{Error, Result, limits};

/// The least x ≥ 0 with x² ≡ `a` modulo `m` ≥ 1, if there is one. It factors `m`.
pub fn sqrt_mod_any(a: &Integer, m: &Integer) -> Result<Option<Integer>> {
    let Some(classes) = root_classes(a, m)? else { return Ok(None) };
    let period = classes.iter().try_fold(Integer::ONE, |product, (_, modulus)| product.mul(modulus))?;
    limits::reserve((classes.len() as f64 / 2.0 + 1.0).exp2() * (32 + period.bits() / 8) as f64)?;
    let mut halves = [vec![Integer::ZERO], vec![Integer::ZERO]];
    for (index, (root, modulus)) in classes.iter().enumerate() {
        let others = period.divexact(modulus)?;
        let lift = root.mul(&inverse(&others, modulus)?)?.modulo(modulus)?.mul(&others)?;
        let mut sums = Vec::new();
        for sum in &halves[index % 2] {
            limits::poll()?;
            sums.extend([(sum + &lift).modulo(&period)?, (sum - &lift).modulo(&period)?]);
        }
        sums.sort();
        sums.dedup();
        halves[index % 2] = sums;
    }
    let [left, right] = &halves;
    let least_with = |sum: &Integer| {
        let gap = &period - sum;
        right.get(right.partition_point(|other| *other < gap)).map_or_else(|| sum + &right[0], |other| other - gap)
    };
    Ok(left.iter().map(least_with).min())
}

/// Whether `a` is a square modulo `m` ≥ 1. It may factor `m`.
pub fn is_square_mod(a: &Integer, m: &Integer) -> Result<bool> {
    Ok(root_classes(a, m)?.is_some())
}

/// Pairs (r, n) with coprime n, such that the roots are the x that are ±r modulo each n.
fn root_classes(a: &Integer, m: &Integer) -> Result<Option<Vec<(Integer, Integer)>>> {
    if !m.is_positive() {
        return Err(Error::invalid("the modulus of a square root must be positive"));
    }
    let a = a.modulo(m)?;
    if jacobi(&a, &m.shr(m.trailing_zeros()))? == -1 {
        return Ok(None);
    }
    factor(m)?.iter().map(|(p, exponent)| root_class(&a, p, *exponent)).collect()
}

fn root_class(a: &Integer, p: &Integer, exponent: u64) -> Result<Option<(Integer, Integer)>> {
    let a = a.modulo(&p.pow(exponent)?)?;
    if a.is_zero() {
        return Ok(Some((a, p.pow(exponent.div_ceil(2))?)));
    }
    let (valuation, unit) = a.remove_factor(p)?;
    if valuation % 2 == 1 {
        return Ok(None);
    }
    let Some((root, modulus)) = unit_root(&unit, p, exponent - valuation)? else { return Ok(None) };
    let scale = p.pow(valuation / 2)?;
    Ok(Some((root.mul(&scale)?, modulus.mul(&scale)?)))
}

/// The class of the roots of a unit modulo p^`digits`, by Newton's iteration.
fn unit_root(unit: &Integer, p: &Integer, digits: u64) -> Result<Option<(Integer, Integer)>> {
    if p.is_even() {
        if !unit.low_bits(digits.min(3)).is_one() {
            return Ok(None);
        }
        let (mut root, mut known) = (Integer::ONE, 3);
        while known < digits {
            known = 2 * known - 2;
            let step = (unit - root.square()?).shr(1).mul(&inverse(&root, &Integer::ONE.shl(known)?)?)?;
            root = (root + step).low_bits(known);
        }
        return Ok(Some((root, Integer::ONE.shl((digits - 1).max(1))?)));
    }
    let Some(mut root) = sqrt_mod(unit, p)? else { return Ok(None) };
    let (mut known, mut modulus) = (1, p.clone());
    while known < digits {
        known = (2 * known).min(digits);
        modulus = p.pow(known)?;
        let step = (unit - root.square()?).mul(&inverse(&(&root + &root), &modulus)?)?;
        root = (root + step).modulo(&modulus)?;
    }
    Ok(Some((root, modulus)))
}

fn inverse(a: &Integer, m: &Integer) -> Result<Integer> {
    a.inv_mod(m)?.ok_or_else(|| Error::not_invertible("a factor of the modulus is not prime"))
}
