//! Products of 2 × 2 polynomial matrices, with each entry transformed once.

use crate::algebra::Result;
use crate::algebra::kernel::ntt::{self, Plan};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::gcd::half_gcd::{self, Matrix, Pair};
use crate::algebra::poly::linear::{trimmed, window};

/// A column this many times longer than the matrix is multiplied in pieces instead.
const LOPSIDED_RATIO: usize = 32;
/// From this length, the work is shared among threads.
const PARALLEL_LENGTH: usize = 1 << 11;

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
    let entries = matrix.iter().flatten().map(Vec::as_slice).chain(columns.iter().flatten().copied());
    let operands: Vec<_> = entries.map(|entry| if cyclic < plain { entry } else { window(entry, 0, bound) }).collect();
    // The matrix is operands 0 to 3, by rows, and each column is the next two.
    let column = |upper: usize| [[[0, upper], [1, upper + 1]], [[2, upper], [3, upper + 1]]];
    let sums: Vec<_> = (4..operands.len()).step_by(2).flat_map(column).collect();
    let mut entries = plan.sums(&operands, &sums, bound, bound >= PARALLEL_LENGTH)?;
    let column = |pair: &mut Pair<u64>| pair.each_mut().map(|terms| trimmed(ring, std::mem::take(terms)));
    Ok(entries.as_chunks_mut().0.iter_mut().map(column).collect())
}
