//! Gauss–Jordan elimination over any field, and Bareiss's fraction-free form of it over any other domain.
//!
//! Each pivot clears its column above and below. Without fractions, a row is first multiplied by the pivot, and then
//! divided by the previous one. Every entry is then a minor of the input, so that division is exact, and all pivots are
//! the same minor.

use super::Reduced;
use crate::algebra::dynamic::{AnyElem, AnyRing, Tower};
use crate::algebra::matrix::{Matrix, complement, indices};
use crate::algebra::{Category, Domain, Result, Ring, limits, parallel};

/// From this many entries, the rows are shared among threads.
const PARALLEL_ENTRIES: usize = 400;

/// Over a domain that is no field, the scale is a largest minor that is not zero, up to sign.
pub(super) fn reduce(ring: &AnyRing, matrix: &Matrix<AnyElem>) -> Result<Reduced<AnyElem>> {
    let (mut rows, mut pivots, mut scale) = (matrix.to_rows(), Vec::new(), ring.one());
    let is_field = ring.category() >= Category::Field;
    for j in 0..matrix.columns {
        let rank = pivots.len();
        let candidates = (rank..rows.len()).filter(|&i| !ring.may_be_zero(&rows[i][j]));
        let Some(best) = candidates.min_by_key(|&i| ring.pivot_valuation(&rows[i][j])) else {
            rows[rank..].iter_mut().for_each(|row| row[j] = ring.zero());
            continue;
        };
        rows.swap(rank, best);
        let mut leading = rows.remove(rank);
        let pivot = leading[j].clone();
        pivots.push(j);
        if is_field {
            let inverse = ring.inv(&pivot)?;
            leading[j + 1..].iter_mut().try_for_each(|entry| ring.mul_assign(entry, &inverse))?;
        }
        let changing: Vec<usize> =
            if is_field { (j + 1..matrix.columns).collect() } else { complement(matrix.columns, &pivots) };
        let update = |row: &mut Vec<AnyElem>| {
            let factor = row[j].clone();
            for &k in changing.iter().filter(|_| !is_field || !ring.is_zero(&factor)) {
                limits::poll()?;
                if !is_field {
                    ring.mul_assign(&mut row[k], &pivot)?;
                }
                ring.submul(&mut row[k], &factor, &leading[k])?;
                if !is_field && rank > 0 {
                    row[k] = ring.divexact(&row[k], &scale)?;
                }
            }
            Ok(())
        };
        let worth_it = rows.len() * changing.len() >= PARALLEL_ENTRIES;
        parallel::map(worth_it, &mut rows, update).into_iter().collect::<Result<()>>()?;
        rows.insert(rank, leading);
        scale = if is_field { scale } else { pivot };
    }
    let free = complement(matrix.columns, &pivots);
    Ok(Reduced { rest: Matrix::with_rows(matrix.columns, rows).select(&indices(pivots.len()), &free)?, pivots, scale })
}
