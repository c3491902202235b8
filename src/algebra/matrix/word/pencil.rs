//! The determinant of a matrix of polynomials of low degree, as one characteristic polynomial.
//!
//! If the leading coefficient of A₀ + A₁·x + … + A_d·x^d is invertible, dividing by it leaves a monic matrix polynomial.
//! Its determinant is the characteristic polynomial of its block companion matrix, whose order is d times as large.

use super::Lu;
use crate::algebra::Result;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::charpoly::hessenberg;
use crate::algebra::modular::WordResidues;

/// The coefficients modulo a prime, lowest first and with high zeros; `None` if both end coefficients are singular.
pub(crate) fn pencil_det(p: Modulus, coefficients: &[Matrix<u64>]) -> Result<Option<Vec<u64>>> {
    if let Some(det) = with_regular_lead(p, &Vec::from_iter(coefficients))? {
        return Ok(Some(det));
    }
    let reversed = with_regular_lead(p, &Vec::from_iter(coefficients.iter().rev()))?;
    Ok(reversed.map(|det| det.into_iter().rev().collect()))
}

fn with_regular_lead(p: Modulus, coefficients: &[&Matrix<u64>]) -> Result<Option<Vec<u64>>> {
    let Some((lead, lower)) = coefficients.split_last() else { return Ok(None) };
    let (n, order) = (lead.rows, lead.rows * lower.len());
    let (mut last_rows, mut scale) = (Matrix::from_fn(n, order, |i, j| Ok(p.neg(lower[j / n][(i, j % n)])))?, 1);
    if **lead != Matrix::identity(&WordResidues::prime(p), n)? {
        let Some(lu) = Lu::regular(p, lead)? else { return Ok(None) };
        (last_rows, scale) = (lu.solve(&last_rows)?, lu.det());
    }
    let entry = |i: usize, j| Ok((i + n).checked_sub(order).map_or(u64::from(j == i + n), |i| last_rows[(i, j)]));
    let monic = hessenberg::charpoly(&WordResidues::prime(p), &Matrix::from_fn(order, order, entry)?)?;
    Ok(Some(monic.into_iter().map(|c| p.mul(c, scale)).collect()))
}
