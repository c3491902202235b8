//! The integers modulo m: `Zmod(m)` and `GF(p)`.

mod big;
#[cfg(test)]
mod tests;
mod word;

pub use big::BigResidues;
pub use word::WordResidues;

use super::dynamic::{AnyRing, Shape};
use super::integer::Integer;
use super::kernel::word::Modulus;
use super::{Category, Error, Result, notation, number_theory};

/// How many digits of a number an error message shows.
const SHOWN_DIGITS: usize = 80;

impl AnyRing {
    /// `Zmod(m)` for m ≥ 1. It is only a Ring, even for prime m.
    pub fn residues(modulus: &Integer) -> Result<AnyRing> {
        let shape = Shape::Residues { modulus: modulus.clone() };
        Ok(match modulus.to_u64() {
            Some(word) => AnyRing::build(shape, WordResidues::new(word)?).finish(),
            None => AnyRing::build(shape, BigResidues::new(modulus)?).finish(),
        })
    }

    /// `GF(p)`. Fails unless p is prime.
    pub fn prime_field(p: &Integer) -> Result<AnyRing> {
        if !p.is_positive() || !number_theory::is_prime(p)? {
            return Err(Error::invalid(format!("GF(p) needs a prime p, and {} is not prime", shown(p))));
        }
        Ok(Self::trusted_prime_field(p))
    }

    /// `GF(p)` for a p that is known to be prime.
    pub(crate) fn trusted_prime_field(p: &Integer) -> AnyRing {
        let shape = Shape::PrimeField { p: p.clone() };
        match p.to_u64() {
            Some(word) => AnyRing::build(shape, WordResidues::prime(Modulus::new(word))).finite_field().finish(),
            None => AnyRing::build(shape, BigResidues::prime(p)).finite_field().finish(),
        }
    }
}

fn shown(n: &Integer) -> String {
    notation::abbreviate(&n.to_string(), SHOWN_DIGITS)
}

fn category(prime: bool) -> Category {
    if prime { Category::FiniteField } else { Category::Ring }
}

fn bad_modulus(modulus: &Integer) -> Error {
    Error::invalid(format!("a modulus must be at least 1, and this one is {}", shown(modulus)))
}

/// Why the residue `a` has no inverse.
#[cold]
fn no_inverse(a: &Integer, modulus: &Integer) -> Error {
    if a.is_zero() {
        return Error::division_by_zero();
    }
    match a.gcd(modulus) {
        Ok(common) => {
            let [a, modulus, common] = [a, modulus, &common].map(shown);
            Error::not_invertible(format!("{a} has no inverse modulo {modulus}: they share the factor {common}"))
        }
        Err(error) => error,
    }
}
