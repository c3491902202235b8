//! Products of 2 × 2 polynomial matrices, with each entry transformed once.

use crate::algebra::kernel::ntt::{self, Plan, Spectrum};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::gcd::half_gcd::{self, Matrix, Pair};
use crate::algebra::poly::linear::{trimmed, window};
use crate::algebra::{Result, parallel};

/// A column this many times longer than the matrix is multiplied in pieces instead.
const LOPSIDED_RATIO: usize = 32;
/// From this length, the two rows go to different threads.
const PARALLEL_LENGTH: usize = 1 << 10;

pub(super) fn mul(
    ring: &WordResidues,
    matrix: &Matrix<u64>,
    columns: &[[&[u64]; 2]],
    bound: usize,
) -> Result<Vec<Pair<u64>>> {
    let m = ring.modulus();
    let left = matrix.iter().flatten().map(Vec::len).max().unwrap_or(0);
    let right = columns.iter().flatten().map(|entry| entry.len().min(bound)).max().unwrap_or(0);
    let short = left.min(right);
    if short < ntt::crossover(m) / 2 || short * LOPSIDED_RATIO < bound {
        return half_gcd::matrix_mul_by_entries(ring, matrix, columns, bound);
    }
    // The sums are short, so terms that wrap around cancel.
    let (plain, cyclic) = (left.min(bound) + right - 1, bound.next_power_of_two());
    let plan = if cyclic < plain { Plan::cyclic(m, cyclic, 2 * left)? } else { Plan::new(m, plain, 2 * short)? };
    let shared = bound >= PARALLEL_LENGTH;
    // A thread transforms one row and its share of the columns, and then finds that row of the product.
    let forward = |side: usize| {
        let entries = matrix[side].iter().map(Vec::as_slice).chain(columns.iter().map(|column| column[side]));
        let transform = |entry| plan.forward(if cyclic < plain { entry } else { window(entry, 0, bound) });
        entries.map(transform).collect::<Result<Vec<_>>>()
    };
    let (upper, lower) = parallel::join(shared, || forward(0), || forward(1));
    let (upper, lower) = (upper?, lower?);
    let row = |own: &[Spectrum]| {
        let entry = |column| {
            let mut sum = plan.mul(&own[0], &upper[column]);
            plan.addmul(&mut sum, &own[1], &lower[column]);
            plan.inverse(sum, 0..bound).map(|terms| trimmed(ring, terms))
        };
        (2..own.len()).map(entry).collect::<Result<Vec<_>>>()
    };
    let (first, second) = parallel::join(shared, || row(&upper), || row(&lower));
    Ok(first?.into_iter().zip(second?).map(Into::into).collect())
}
