//! Polynomials modulo a large integer.

mod classical;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(crate) use classical::powmod as powmod_in_limbs;

use super::div::{self, Division};
use super::gcd::half_gcd::{self, Matrix, Trace};
use super::gcd::{self};
use super::{Coefficients, Crossovers, lifted, linear};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::BigResidues;
use crate::algebra::{Category, Result, Ring};

/// With Montgomery's arithmetic, the classical methods serve below these lengths.
const CLASSICAL_PRODUCT: usize = 24;
const CLASSICAL_DIVISION: usize = 96;
const CLASSICAL_HALF_GCD: usize = 64;
const CLASSICAL_GCD: usize = 512;

impl BigResidues {
    fn inverse_of_lead(&self, lead: &Integer) -> Result<Integer> {
        if lead.is_one() { Ok(Integer::ONE) } else { self.inv(lead) }
    }

    fn reduce_all(&self, a: &[Integer]) -> Result<Vec<Integer>> {
        linear::try_map(a, |c| self.integer(c))
    }
}

impl Coefficients for BigResidues {
    fn crossovers(&self) -> Crossovers {
        match self.montgomery() {
            Some(_) => Crossovers { half_gcd: CLASSICAL_HALF_GCD, ..Crossovers::BOUNDED },
            None => Crossovers::BOUNDED,
        }
    }

    fn are_canonical(&self, coeffs: &[Integer]) -> bool {
        coeffs.iter().all(|c| self.is_reduced(c))
    }

    fn canonical(&self, c: Integer) -> Result<Integer> {
        c.modulo(self.modulus())
    }

    fn nilpotency_bound(&self) -> u64 {
        if self.category() > Category::Ring { 1 } else { self.modulus().bits() }
    }

    fn poly_try_div(&self, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
        lifted::try_div(self, a, b)
    }

    fn poly_divides(&self, d: &[Integer], a: &[Integer]) -> Result<bool> {
        lifted::divides(self, d, a)
    }

    fn poly_resultant(&self, a: &[Integer], b: &[Integer]) -> Result<Integer> {
        lifted::resultant(self, a, b)
    }

    fn poly_discriminant(&self, a: &[Integer]) -> Result<Integer> {
        lifted::discriminant(self, a)
    }

    fn poly_matrix_mul(
        &self,
        matrix: &Matrix<Integer>,
        columns: &[[&[Integer]; 2]],
        bound: usize,
    ) -> Result<Vec<[Vec<Integer>; 2]>> {
        let reduced = |entry: &[Integer]| self.reduce_all(entry).map(|entry| linear::trimmed(self, entry));
        let sums = half_gcd::matrix_mul_by_entries(&Integers, matrix, columns, bound)?;
        linear::try_map(&sums, |[upper, lower]| Ok([reduced(upper)?, reduced(lower)?]))
    }

    fn poly_mul_range(&self, a: &[Integer], b: &[Integer], range: Range<usize>) -> Result<Vec<Integer>> {
        match self.montgomery() {
            Some(ring) if a.len().min(b.len()).min(range.len()) < CLASSICAL_PRODUCT => {
                classical::mul(ring, a, b, range)
            }
            _ => self.reduce_all(&Integers.poly_mul_range(a, b, range)?),
        }
    }

    fn poly_div_rem(&self, a: &[Integer], b: &[Integer]) -> Result<Division<Integer>> {
        match (self.montgomery(), &b[b.len() - 1]) {
            (Some(ring), lead) if b.len().min(a.len() - b.len()) < CLASSICAL_DIVISION => {
                classical::div_rem(ring, a, b, &self.inverse_of_lead(lead)?, true)
            }
            _ => div::generic(self, a, b),
        }
    }

    fn poly_quo(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        let (a, b) = div::deciding_terms(a, b);
        match self.montgomery() {
            Some(ring) if b.len() < CLASSICAL_DIVISION => {
                Ok(classical::div_rem(ring, a, b, &self.inverse_of_lead(&b[b.len() - 1])?, false)?.0)
            }
            _ => div::generic_quo(self, a, b),
        }
    }

    fn poly_euclid_steps(
        &self,
        a: &[Integer],
        b: &[Integer],
        k: usize,
        trace: Option<&mut Trace<Integer>>,
    ) -> Result<Matrix<Integer>> {
        let (Some(ring), None) = (self.montgomery(), &trace) else {
            return half_gcd::steps_classical(self, a, b, k, trace);
        };
        let rows = classical::euclid(ring, [&[a, &[Integer::ONE], &[]], &[b, &[], &[Integer::ONE]]], a.len() - k)?;
        Ok(rows.map(|mut row| [std::mem::take(&mut row[1]), std::mem::take(&mut row[2])]))
    }

    fn poly_gcd(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        gcd::extended::require_field(self)?;
        let Some(ring) = self.montgomery() else { return gcd::generic(self, a, b) };
        let mut pair = if a.len() >= b.len() { [a.to_vec(), b.to_vec()] } else { [b.to_vec(), a.to_vec()] };
        // Without inverses, a long quotient would cost a pass over the dividend for every two terms.
        while pair[1].len() >= CLASSICAL_GCD || !pair[1].is_empty() && pair[0].len() > 2 * pair[1].len() {
            let (b, rest) = (&pair[1], self.poly_div_rem(&pair[0], &pair[1])?.1);
            pair = if rest.len() < CLASSICAL_GCD {
                [b.clone(), rest]
            } else {
                half_gcd::leap(self, b, &rest, b.len() / 2, None)?.1
            };
        }
        match &classical::euclid(ring, [&[&pair[0]], &[&pair[1]]], 1)?[0][0] {
            constant if constant.len() == 1 => Ok(vec![Integer::ONE]),
            last => gcd::normalize(self, last),
        }
    }
}
