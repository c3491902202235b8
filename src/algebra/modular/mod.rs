//! The integers modulo m: `Zmod(m)` and `GF(p)`.

mod big;
#[cfg(test)]
mod tests;
mod word;

pub use big::BigResidues;
pub use word::WordResidues;

use super::integer::Integer;
use super::{Category, Error, notation};

/// How many digits of a number an error message shows.
const SHOWN_DIGITS: usize = 80;

pub(crate) fn shown(n: &Integer) -> String {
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
