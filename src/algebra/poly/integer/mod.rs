//! Polynomials over the integers.

mod classical;
mod content;
mod div;
mod gcd;
mod kronecker;
mod mul;
mod pow;
mod resultant;
#[cfg(test)]
mod tests;
mod words;

use std::ops::Range;

use super::div::exact;
use super::{Coefficients, compose, linear};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::{Result, limits};
pub(super) use content::remove_common;
pub(super) use div::likely_quotient;

/// A sum in place cannot stop half way, so one that cannot fit is refused first: its terms share no limbs, as
/// those of its operands may.
#[inline]
fn reserve_sum(a: &[Integer], b: &[Integer]) -> Result<()> {
    const HARMLESS_TERMS: usize = 16;
    if a.len().max(b.len()) <= HARMLESS_TERMS {
        return Ok(());
    }
    let limbs = |f: &[Integer]| f.iter().map(Integer::limb_count).sum::<usize>();
    limits::reserve(8.0 * limbs(a).max(limbs(b)) as f64)
}

impl Coefficients for Integers {
    #[inline]
    fn poly_set_sum(&self, out: &mut Vec<Integer>, [a, b]: [&[Integer]; 2], subtract: bool) -> Result<()> {
        reserve_sum(a, b)?;
        linear::overwrite_with_sum(self, out, [a, b], subtract)
    }

    #[inline]
    fn poly_accumulate(&self, a: &mut Vec<Integer>, b: &[Integer], subtract: bool) -> Result<()> {
        reserve_sum(linear::window(a, 0, b.len()), b)?;
        if subtract { linear::sub_assign(self, a, b) } else { linear::add_assign(self, a, b) }
    }

    #[inline]
    fn poly_mul(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        words::short_product(a, b).map_or_else(|| super::mul::whole(self, a, b), Ok)
    }

    fn poly_mul_range(&self, a: &[Integer], b: &[Integer], range: Range<usize>) -> Result<Vec<Integer>> {
        mul::range(a, b, range)
    }

    fn poly_evaluate(&self, a: &[Integer], point: &Integer) -> Result<Integer> {
        limits::reserve(a.len() as f64 * point.bits().saturating_sub(1) as f64 / 8.0)?;
        compose::evaluate(self, a, point)
    }

    fn poly_quo(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        div::quo(a, b)
    }

    fn poly_try_div(&self, a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
        div::try_div(a, b)
    }

    fn poly_divexact(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        div::try_div(a, b)?.ok_or_else(exact::not_exact)
    }

    fn poly_gcd(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        gcd::gcd(a, b)
    }

    fn poly_gcd_cofactors(&self, a: &[Integer], b: &[Integer]) -> Result<[Vec<Integer>; 3]> {
        gcd::gcd_cofactors(a, b)
    }

    fn poly_resultant(&self, a: &[Integer], b: &[Integer]) -> Result<Integer> {
        resultant::resultant(a, b)
    }

    fn poly_pow(&self, a: &[Integer], n: usize) -> Result<Vec<Integer>> {
        pow::pow(a, n)
    }
}
