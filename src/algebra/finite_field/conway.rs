//! Conway polynomials.
//!
//! The one of degree k modulo p is the first x^k − a₁x^(k−1) + a₂x^(k−2) − …, in the lexicographic order of
//! (a₁, a₂, …), whose root r is primitive, and for which r^((p^k − 1)/(p^d − 1)) is a root of the one of degree d,
//! for each proper divisor d of k.

use super::galois::{Basis, word_polys};
use super::words::WordBasis;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::ring::window_power;
use crate::algebra::{Error, Result, limits, number_theory};

/// The coefficients, lowest first. The search is short only for small fields.
pub(super) fn conway(p: Modulus, degree: u32) -> Result<Vec<u64>> {
    let (q, polys) = (p.value(), word_polys(p));
    let period = q.pow(degree) - 1;
    let divisors = (1..degree).filter(|&d| degree.is_multiple_of(d));
    let subfields: Vec<_> = divisors.map(|d| Ok((period / (q.pow(d) - 1), conway(p, d)?))).collect::<Result<_>>()?;
    let primes = number_theory::factor(&period.into())?;
    // The last a is the norm of the root, which the prime field fixes.
    let (first, step) = subfields.first().map_or((1, 1), |(_, linear)| (p.neg(linear[0]), q as usize));
    'search: for number in (first..=period).step_by(step) {
        limits::poll()?;
        let signed = |k: u32, a: u64| if (degree - k) % 2 == 1 { p.neg(a) } else { a };
        let candidate: Vec<u64> = (0..degree).map(|k| signed(k, number / q.pow(k) % q)).chain([1]).collect();
        let ring = WordBasis::new(&polys, p, &candidate)?;
        let root = if degree == 1 { ring.pack(&[number]) } else { ring.pack(&[0, 1]) };
        let (zero, one) = (ring.pack(&[]), ring.pack(&[1]));
        let power = |n: u64| Ok(window_power(&root, &n.into(), |a, b| ring.mul(a, b))?.unwrap_or_else(|| one.clone()));
        for (exponent, polynomial) in subfields.iter().rev() {
            let norm = power(*exponent)?;
            let horner = |value, &c: &u64| Ok::<_, Error>(ring.add(&ring.mul(&value, &norm)?, &ring.pack(&[c])));
            if polynomial.iter().rev().try_fold(zero.clone(), horner)? != zero {
                continue 'search;
            }
        }
        for prime in primes.iter().filter_map(|(prime, _)| prime.to_u64()) {
            if power(period / prime)? == one {
                continue 'search;
            }
        }
        if power(period)? == one {
            return Ok(candidate);
        }
    }
    Err(Error::invalid("a Conway polynomial needs a prime modulus"))
}
