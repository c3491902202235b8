//! Products of 2 × 2 polynomial matrices, with each entry transformed once.

use crate::algebra::kernel::ntt::{self, Plan};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::gcd::half_gcd::{self, Matrix, Pair};
use crate::algebra::poly::linear::{trimmed, window};
use crate::algebra::{Result, parallel};

/// A column this many times longer than the matrix is multiplied in pieces instead.
const LOPSIDED_RATIO: usize = 32;
/// From this length, the two rows go to different threads.
const PARALLEL_LENGTH: usize = 1 << 12;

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
    let forward = |[first, second]: [&[u64]; 2]| {
        let transform = |entry| plan.forward(if cyclic < plain { entry } else { window(entry, 0, bound) });
        let (first, second) = parallel::join(shared, || transform(first), || transform(second));
        Result::Ok([first?, second?])
    };
    let rows = [forward([&matrix[0][0], &matrix[0][1]])?, forward([&matrix[1][0], &matrix[1][1]])?];
    let mut products = Vec::with_capacity(columns.len());
    for column in columns {
        let [upper, lower] = forward(*column)?;
        let entry = |row: usize| {
            let mut sum = plan.mul(&rows[row][0], &upper);
            plan.addmul(&mut sum, &rows[row][1], &lower);
            plan.inverse(sum, 0..bound).map(|terms| trimmed(ring, terms))
        };
        let (first, second) = parallel::join(shared, || entry(0), || entry(1));
        products.push([first?, second?]);
    }
    Ok(products)
}
