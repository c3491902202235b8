//! Factoring over Z: factor modulo a prime, lift, and recombine by lattice reduction.

mod cyclotomic;
mod hensel;
pub(super) mod lattice;
pub(super) mod recombine;
mod roots;

pub(super) use roots::{lift_root, rational_roots};

use super::finite::{Dense, DistinctDegrees};
use crate::algebra::finite_field::word_polys;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{GcdDomain, Result, limits, number_theory};

/// Coefficients, lowest first, with no high zero.
pub(super) type Poly = Vec<Integer>;

/// Another prime is tried for every this many modular factors, in the hope of fewer.
const FACTORS_PER_PRIME: usize = 16;
const MAX_PRIMES: usize = 3;
/// No longer number is factored in search of an Eisenstein prime.
const EISENSTEIN_BITS: u64 = 32;

fn integer_polys() -> PolyRing<Integers> {
    PolyRing::new(Integers, "x")
}

/// The irreducible factors of a primitive square-free polynomial. All have positive leading coefficients.
pub(super) fn split(f: &Poly) -> Result<Vec<Poly>> {
    let (mut factors, mut rest) = (Vec::new(), f.clone());
    if rest[0].is_zero() {
        factors.push(vec![rest.remove(0), Integer::ONE]);
    }
    factors.extend(cyclotomic::extract(&mut rest)?);
    if rest.len() == 1 || is_eisenstein(&rest)? {
        factors.extend((rest.len() > 1).then_some(rest));
        return Ok(factors);
    }
    // The factors of g(x^k) are found from those of g, one prime of k at a time.
    let exponents = rest.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let stride = exponents.fold(0, |stride, (k, _)| word::gcd(stride, k as u64)) as usize;
    let mut parts = split_by_lifting(rest.into_iter().step_by(stride).collect())?;
    for (prime, exponent) in number_theory::factor(&stride.into())? {
        for _ in 0..exponent {
            let inflated = parts.iter().map(|part| split_by_lifting(inflate(part, prime.to_usize().unwrap_or(1))));
            parts = inflated.collect::<Result<Vec<_>>>()?.concat();
        }
    }
    factors.extend(parts);
    Ok(factors)
}

/// Whether a small prime divides all coefficients of a primitive f but the first, and the constant only once.
fn is_eisenstein(f: &Poly) -> Result<bool> {
    let common = f[..f.len() - 1].iter().try_fold(Integer::ZERO, |common, c| common.gcd(c))?;
    if common.bits() > EISENSTEIN_BITS {
        return Ok(false);
    }
    number_theory::factor(&common)?.iter().try_fold(false, |found, (p, _)| Ok(found || f[0].valuation(p)? == 1))
}

/// f(x^k).
fn inflate(f: &Poly, k: usize) -> Poly {
    let mut inflated = vec![Integer::ZERO; (f.len() - 1) * k + 1];
    inflated.iter_mut().step_by(k).zip(f).for_each(|(slot, c)| *slot = c.clone());
    inflated
}

fn split_by_lifting(f: Poly) -> Result<Vec<Poly>> {
    if f.len() == 2 {
        return Ok(vec![f]);
    }
    let distinct_degrees = |after: u64| {
        let (p, image) = good_image(&f, after)?;
        let polys = Dense::new(word_polys(p))?;
        let degrees = DistinctDegrees::new(&polys, &image)?;
        Ok((degrees.count(&polys), p, polys, degrees))
    };
    let mut best = distinct_degrees(0)?;
    let mut last = best.1;
    for tried in 1..MAX_PRIMES {
        if best.0 >= tried * FACTORS_PER_PRIME {
            let next = distinct_degrees(last.value())?;
            last = next.1;
            best = std::cmp::min_by_key(best, next, |choice| choice.0);
        }
    }
    let (count, p, polys, degrees) = best;
    if count == 1 { Ok(vec![f]) } else { recombine::van_hoeij(f, p, degrees.split(&polys)?) }
}

/// A prime above `after` that keeps f square-free and divides neither end of it, with the monic image of f.
fn good_image(f: &Poly, after: u64) -> Result<(Modulus, Vec<u64>)> {
    // A prime below the degree leaves little room for distinct factors.
    let (mut start, mut failures) = (after.max(2 * f.len() as u64), 0);
    loop {
        limits::poll()?;
        let p = Modulus::new((start + 1..).find(|&n| word::is_prime(n)).unwrap_or(2));
        let (polys, image): (_, Vec<u64>) = (word_polys(p), f.iter().map(|c| c.rem_word(&p)).collect());
        if image[0] != 0 && image[f.len() - 1] != 0 && polys.gcd(&image, &polys.deriv(&image)?)?.len() == 1 {
            return Ok((p, polys.monic(&image)?));
        }
        failures += 1;
        start = p.value() + (p.value() * failures.min(8) / 8).min(1 << 32);
    }
}
