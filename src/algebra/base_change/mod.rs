//! Representations of rational functions, after von zur Gathen.
//!
//! Given pairwise coprime polynomials b_i and precisions n_i, a function is represented by its first n_i digits
//! in each base b_i. Values, Taylor coefficients, residues and partial fractions are all such digits, so one
//! [`Base`], which converts to them and back in softly linear time, serves every function of this module.

mod applications;
mod digits;
mod laurent;
mod modular;
mod moduli;
mod points;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use applications::minpoly_in_field;
pub use applications::{
    cauchy_interpolate, crt, hermite_interpolate, interpolate, pade, rational_hermite_interpolate, symmetric_functions,
    taylor,
};
pub use laurent::{Expansion, PartialFraction, partial_fractions};

use super::dynamic::{AnyElem, AnyRing};
use super::poly::Univariate;
use super::{Error, Result, Ring, notation};
use moduli::Moduli;

/// A rational function: two coprime polynomials.
#[derive(Clone, Debug)]
pub struct Ratio {
    /// The numerator.
    pub numer: AnyElem,
    /// The denominator, which is not zero.
    pub denom: AnyElem,
}

/// Pairwise coprime polynomials over a field, each with a number of digits.
#[derive(Debug)]
pub struct Base(Moduli);

impl Base {
    /// The base with `precisions[i]` digits in `bases[i]`, an element of `polys`.
    pub fn new(polys: &AnyRing, bases: &[AnyElem], precisions: &[usize]) -> Result<Self> {
        same_length("base polynomials", bases.len(), "precisions", precisions.len())?;
        if precisions.contains(&0) {
            return Err(Error::invalid("each precision must be at least 1"));
        }
        let moduli = Moduli::new(polys, bases.to_vec(), precisions.to_vec())?;
        moduli.require_coprime()?;
        Ok(Self(moduli))
    }

    /// The digits of f in each base polynomial, lowest first. f must have no pole there.
    pub fn to_base(&self, f: &Ratio) -> Result<Vec<Vec<AnyElem>>> {
        let Moduli { polys, bases, precisions, tree } = &self.0;
        let (above, below) = (tree.remainders(&f.numer)?, tree.remainders(&f.denom)?);
        tree.map_leaves(|i| digits::expand(polys, &above[i], &below[i], &bases[i], precisions[i]))
    }

    /// The function with these digits whose degrees are below n − d over at most d, for the total precision n.
    /// Its denominator is monic. `None` if there is no such function.
    pub fn from_base(&self, digits: &[Vec<AnyElem>], d: usize) -> Result<Option<Ratio>> {
        self.0.reconstruct(&self.residues(&digits.iter().map(Vec::as_slice).collect::<Vec<_>>())?, d)
    }

    /// The digits in `target` of the function that [`Base::from_base`] gives.
    pub fn convert(&self, digits: &[Vec<AnyElem>], d: usize, target: &Base) -> Result<Option<Vec<Vec<AnyElem>>>> {
        self.from_base(digits, d)?.map(|f| target.to_base(&f)).transpose()
    }

    fn residues(&self, digits: &[&[AnyElem]]) -> Result<Vec<AnyElem>> {
        let Moduli { polys, bases, precisions, tree } = &self.0;
        same_length("base polynomials", bases.len(), "lists of digits", digits.len())?;
        tree.map_leaves(|i| {
            let (b, digits) = (&bases[i], digits[i]);
            if digits.len() != precisions[i] || digits.iter().any(|digit| polys.length(digit) >= polys.length(b)) {
                let (b, n) = (notation::brief(polys, b), precisions[i]);
                return Err(Error::invalid(format!("the base {b} needs {n} digits, each of a lower degree")));
            }
            digits::collect(polys, digits, b)
        })
    }
}

impl Ratio {
    /// A polynomial, over 1.
    pub fn polynomial(polys: &AnyRing, numer: AnyElem) -> Self {
        Self { numer, denom: polys.one() }
    }
}

fn same_length(first: &str, first_count: usize, second: &str, second_count: usize) -> Result<()> {
    if first_count == second_count {
        return Ok(());
    }
    Err(Error::invalid(format!("there must be as many {second} as {first}, not {second_count} and {first_count}")))
}
