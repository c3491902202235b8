//! Polynomials modulo a machine word.

mod div;
mod euclid;
mod matrix;
mod mul;
mod siblings;
mod sum;
#[cfg(test)]
mod tests;
mod vector;

use std::ops::Range;

use super::div::{Division, Prepared};
use super::gcd::half_gcd::{Matrix, Trace};
use super::multipoint::Siblings;
use super::{Coefficients, Crossovers, lifted, linear};
use crate::algebra::kernel::ntt;
use crate::algebra::modular::WordResidues;
use crate::algebra::{Category, Result, Ring, limits};

/// A factor is prepared when it multiplies this many words.
const PREPARED_FACTOR: usize = 4;

/// Newton's division starts at this length if vectors sum this many products in a word,
const NARROW_NEWTON: usize = 48;
/// and else at this multiple of the transform's crossover.
const NEWTON_FACTOR: usize = 4;

impl Coefficients for WordResidues {
    fn crossovers(&self) -> Crossovers {
        let product = ntt::crossover(self.modulus());
        let half_gcd = euclid::half_gcd_crossover(self.modulus());
        let narrow = super::mul::narrow::is_vectorised() && 2 * self.modulus().bits() + NARROW_NEWTON.ilog2() < 63;
        let newton = if narrow { NARROW_NEWTON } else { NEWTON_FACTOR * product };
        Crossovers { karatsuba: product, split_division: newton, newton, half_gcd }
    }

    #[inline]
    fn are_canonical(&self, coeffs: &[u64]) -> bool {
        self.are_reduced(coeffs)
    }

    fn canonical(&self, c: u64) -> Result<u64> {
        Ok(self.modulus().reduce(c))
    }

    fn nilpotency_bound(&self) -> u64 {
        if self.category() > Category::Ring { 1 } else { self.modulus().bits().into() }
    }

    fn poly_mul_range(&self, a: &[u64], b: &[u64], range: Range<usize>) -> Result<Vec<u64>> {
        mul::range(a, b, range, self.modulus())
    }

    #[inline]
    fn poly_mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        mul::short(a, b, self.modulus()).unwrap_or_else(|| super::mul::whole(self, a, b))
    }

    #[inline]
    fn poly_set_sum(&self, out: &mut Vec<u64>, operands: [&[u64]; 2], subtract: bool) -> Result<()> {
        sum::set(out, operands, subtract, self.modulus());
        linear::trim(self, out);
        Ok(())
    }

    #[inline]
    fn poly_accumulate(&self, a: &mut Vec<u64>, b: &[u64], subtract: bool) -> Result<()> {
        sum::accumulate(a, b, subtract, self.modulus());
        linear::trim(self, a);
        Ok(())
    }

    fn poly_scale(&self, a: &[u64], c: &u64) -> Result<Vec<u64>> {
        let m = self.modulus();
        if a.len() < PREPARED_FACTOR {
            return Ok(a.iter().map(|&term| m.mul(term, *c)).collect());
        }
        let factor = m.factor(*c);
        Ok(a.iter().map(|&term| m.mul_by(term, factor)).collect())
    }

    fn poly_evaluate(&self, a: &[u64], point: &u64) -> Result<u64> {
        /// Long polynomials are evaluated in this many interleaved parts, whose products overlap in the processor.
        const PARTS: usize = 8;
        let m = self.modulus();
        let horner = |terms: &[u64]| terms.iter().rev().fold(0, |value, &c| m.add(m.mul(value, *point), c));
        if a.len() < 4 * PARTS {
            return Ok(horner(a));
        }
        let ((blocks, top), mut values) = (a.as_chunks::<PARTS>(), [0; PARTS]);
        let step = m.factor(m.pow(*point, PARTS as u64));
        values[..top.len()].copy_from_slice(top);
        for block in blocks.iter().rev() {
            limits::poll()?;
            values.iter_mut().zip(block).for_each(|(value, &c)| *value = m.add(m.mul_by(*value, step), c));
        }
        Ok(horner(&values))
    }

    fn poly_div_rem(&self, a: &[u64], b: &[u64]) -> Result<Division<u64>> {
        div::div_rem(self, a, b)
    }

    #[inline]
    fn poly_quo(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        div::quo(self, a, b)
    }

    fn poly_prepare(&self, b: &[u64], inverse: &[u64]) -> Result<Option<Prepared<u64>>> {
        div::prepare(self, b, inverse).map(Some)
    }

    fn poly_remainder(&self, a: &[u64], q: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        div::remainder(self, a, q, b)
    }

    fn poly_euclid_steps(&self, a: &[u64], b: &[u64], k: usize, trace: Option<&mut Trace<u64>>) -> Result<Matrix<u64>> {
        euclid::steps(self, a, b, k, trace)
    }

    fn poly_matrix_mul(
        &self,
        matrix: &Matrix<u64>,
        columns: &[[&[u64]; 2]],
        bound: usize,
    ) -> Result<Vec<[Vec<u64>; 2]>> {
        matrix::mul(self, matrix, columns, bound)
    }

    fn poly_siblings(&self, products: [Vec<u64>; 2], total: usize) -> Result<Box<dyn Siblings<u64>>> {
        siblings::new(self, products, total)
    }

    fn poly_try_div(&self, a: &[u64], b: &[u64]) -> Result<Option<Vec<u64>>> {
        if !self.is_unit(&b[b.len() - 1])? {
            return lifted::try_div(self, a, b);
        }
        let (quotient, remainder) = super::div::div_rem(self, a, b)?;
        Ok(remainder.is_empty().then_some(quotient))
    }

    fn poly_divides(&self, d: &[u64], a: &[u64]) -> Result<bool> {
        lifted::divides(self, d, a)
    }

    fn poly_gcd(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        super::gcd::extended::require_field(self)?;
        match euclid::last_remainder(self, a, b, None)? {
            constant if constant.len() == 1 => Ok(vec![1]),
            last => super::gcd::normalize(self, &last),
        }
    }

    fn poly_resultant(&self, a: &[u64], b: &[u64]) -> Result<u64> {
        if self.category() == Category::Ring { lifted::resultant(self, a, b) } else { euclid::resultant(self, a, b) }
    }

    fn poly_discriminant(&self, a: &[u64]) -> Result<u64> {
        lifted::discriminant(self, a)
    }
}
