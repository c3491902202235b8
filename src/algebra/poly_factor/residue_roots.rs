//! Roots modulo any integer.
//!
//! Modulo a power of p the roots form whole residue classes. A simple root modulo p lifts in one way, by Newton's method.
//! At a multiple root r, the polynomial f(r + p·y) is divisible by p, and after that division the search goes on with a
//! smaller power. Chinese remainders then join every choice of a root for each prime.

use super::integer::lift_root;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{Error, Result, Ring, limits, number_theory};

/// A residue and its modulus.
type Class = (Integer, Integer);

/// The least representatives, rising.
pub(super) fn roots(f: &[Integer], modulus: &Integer) -> Result<Vec<Integer>> {
    let (mut parts, mut count) = (Vec::new(), 1.0);
    for (p, exponent) in number_theory::factor(modulus)? {
        let (classes, power) = (classes(f, &p, exponent)?, p.pow(exponent)?);
        if classes.is_empty() {
            return Ok(Vec::new());
        }
        count *= classes.iter().map(|(_, step)| (power.log2() - step.log2()).exp2()).sum::<f64>();
        parts.push((classes, power));
    }
    limits::reserve(count * (64 + modulus.bits() / 2) as f64)?;
    let mut found = vec![Integer::ZERO];
    for (classes, power) in parts {
        let others = modulus.divexact(&power)?;
        let idempotent = others.mul(&others.inv_mod(&power)?.ok_or_else(Error::division_by_zero)?)?;
        let mut joined = Vec::new();
        for (mut root, step) in classes {
            while root < power {
                let part = root.mul(&idempotent)?;
                joined.extend(limits::try_map(&found, |earlier| (earlier + &part).modulo(modulus))?);
                root += &step;
            }
        }
        found = joined;
    }
    found.sort();
    Ok(found)
}

/// The disjoint classes that make up the roots modulo p^exponent.
fn classes(f: &[Integer], p: &Integer, exponent: u64) -> Result<Vec<Class>> {
    let (polys, field) = (PolyRing::new(Integers, "x"), AnyRing::trusted_prime_field(p));
    let residues = AnyRing::polynomials(&field, "x")?;
    // Each g(y) is f(start + step·y) over a power of p, and must vanish modulo p^digits.
    let (mut pending, mut found) = (vec![(f.to_vec(), exponent, Integer::ZERO, Integer::ONE)], Vec::new());
    while let Some((g, digits, start, step)) = pending.pop() {
        let power = p.pow(digits)?;
        let content = g.iter().try_fold(power.clone(), |content, c| content.gcd(c))?;
        let digits = digits - content.valuation(p)?;
        if digits == 0 {
            found.push((start, step));
            continue;
        }
        let g = polys.from_coeffs(limits::try_map(&g, |c| c.modulo(&power)?.divexact(&content))?)?;
        let image = residues.from_coeffs(limits::try_map(&g, |c| field.integer(c))?)?;
        let slope = residues.deriv(&image)?;
        for root in super::roots(&residues, &image)? {
            let digit = field.representative(&root)?;
            if field.is_zero(&residues.evaluate(&slope, &root)?) {
                let inner = polys.compose(&g, &vec![digit.clone(), p.clone()])?;
                pending.push((inner, digits, &start + digit.mul(&step)?, step.mul(p)?));
            } else {
                found.push((&start + lift_root(&g, digit, p, digits)?.mul(&step)?, step.mul(&p.pow(digits)?)?));
            }
        }
    }
    Ok(found)
}
