//! A change of monomials that lowers the degrees: a homogeneous polynomial loses a variable, and so does one in x·y.
//!
//! An invertible integer matrix on the exponents is an automorphism of the Laurent polynomials, so it keeps the factors.
//! Its rows should be directions in which the exponents vary little, and lattice reduction finds those.

use crate::algebra::dynamic::AnyRing;
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::lll::words::{self, Quality};
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::{Result, Ring};

/// Above this degree, or this size of an entry of a matrix, words might not do.
const LARGEST_ENTRY: u64 = 1 << 24;
/// The directions are chosen from about so many terms, whose exponents count this much more than the matrix's entries.
const SAMPLES: usize = 64;
const WEIGHT: i64 = 64;
const QUALITY: Quality = Quality { lovasz: [0.99, 0.98], size_bound: 0.55, most_steps: 100_000 };
/// The box around the exponents must shrink by so many bits.
const LEAST_GAIN: f64 = 1.0;

/// For each new variable, the weights of the old ones.
type Change = Vec<Vec<i64>>;
type Powers<R> = Vec<(Poly<R>, u64)>;

impl<R: Scalars> SparseRing<R> {
    /// The irreducible factors of f, which no variable divides, up to scalars; `None` if no change pays.
    pub(super) fn compressed_factors(&self, f: &Poly<R>) -> Result<Option<Powers<R>>> {
        let Some(change) = short_directions(f)? else { return Ok(None) };
        let smaller = self.changed(f, &change)?;
        if super::sparseness(&smaller) > super::sparseness(f) - LEAST_GAIN {
            return Ok(None);
        }
        let Some(back) = inverse(&change)? else { return Ok(None) };
        let factors = self.irreducible_factors(&smaller)?.1;
        factors
            .iter()
            .map(|(factor, exponent)| Ok((self.changed(factor, &back)?, *exponent)))
            .collect::<Result<_>>()
            .map(Some)
    }

    /// The image, times the monomial that makes it a polynomial which no variable divides.
    fn changed(&self, f: &Poly<R>, change: &Change) -> Result<Poly<R>> {
        let mut terms: Vec<_> = f.coeffs.iter().map(|c| (c.clone(), Vec::new())).collect();
        for weights in change {
            let mut column = vec![0; f.len()];
            for (var, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0) {
                column
                    .iter_mut()
                    .zip(f.exponents_of(var))
                    .for_each(|(sum, e)| *sum += i128::from(weight) * i128::from(e));
            }
            let least = column.iter().copied().min().unwrap_or(0);
            terms.iter_mut().zip(column).for_each(|(term, exponent)| term.1.push((exponent - least) as u64));
        }
        self.sum_of_terms(terms)
    }
}

/// `None` if they are the variables themselves.
fn short_directions<E: Clone>(f: &Terms<E>) -> Result<Option<Change>> {
    let (vars, first) = (f.layout.vars(), f.exponents(0));
    if f.degrees().iter().any(|&degree| degree > LARGEST_ENTRY) {
        return Ok(None);
    }
    let samples: Vec<_> =
        (1..f.len()).rev().step_by(f.len().div_ceil(SAMPLES)).map(|index| f.exponents(index)).collect();
    let row = |var: usize| {
        let offsets = samples.iter().map(|exponents| WEIGHT * (exponents[var] as i64 - first[var] as i64));
        (0..vars).map(|other| i64::from(other == var)).chain(offsets).collect()
    };
    let mut rows: Change = (0..vars).map(row).collect();
    words::reduce(&mut rows, QUALITY, f64::INFINITY)?;
    rows.iter_mut().for_each(|row| row.truncate(vars));
    let mixes = rows.iter().flatten().filter(|&&weight| weight != 0).count() > vars;
    let is_small = rows.iter().flatten().all(|weight| weight.unsigned_abs() <= LARGEST_ENTRY);
    Ok((rows.len() == vars && mixes && is_small).then_some(rows))
}

/// `None` unless it is a matrix of words.
fn inverse(change: &Change) -> Result<Option<Change>> {
    let integers = AnyRing::integers();
    let matrix = Matrix::from_rows(change.clone())?.map(|&weight| integers.small(weight))?;
    if !integers.is_unit(&matrix.det(&integers)?)? {
        return Ok(None);
    }
    Ok(matrix.inverse(&integers)?.iter_rows().map(|row| row.iter().map(|weight| weight.small()).collect()).collect())
}
