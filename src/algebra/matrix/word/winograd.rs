//! The product of matrices with half the multiplications, by Winograd's inner product.
//!
//! (a₀ + b₁)·(a₁ + b₀) is a₀·b₀ + a₁·b₁, and two products that each depend on one matrix alone.

use crate::algebra::kernel::word::{Modulus, wide_mul};
use crate::algebra::matrix::Matrix;
use crate::algebra::{Result, limits, parallel};

/// A sum of two residues must fit in a word.
pub(super) const MOST_BITS: u32 = 63;
/// From this size of each side, the products that are saved outweigh the preparation.
pub(super) const LEAST_ORDER: usize = 24;
/// So many rows share each column while it is in the cache.
const BLOCK_ROWS: usize = 8;

/// A row or column in pairs of entries, and the sum of the products of those pairs.
type Line = (Vec<[u64; 2]>, u64);

fn paired(m: &Modulus, matrix: &Matrix<u64>) -> Vec<Line> {
    let line = |row: &[u64]| {
        let pairs: Vec<_> = row.chunks(2).map(|pair| [pair[0], pair.get(1).copied().unwrap_or(0)]).collect();
        let own = m.dot_pairs(pairs.len(), pairs.iter().map(|&pair| pair.into()));
        (pairs, own)
    };
    matrix.iter_rows().map(line).collect()
}

/// Two independent sums keep the multiplier busy.
#[inline]
fn mixed_sums(m: &Modulus, rows: [&[[u64; 2]]; 2], column: &[[u64; 2]]) -> [u64; 2] {
    let mut sums = [(0u64, 0u128); 2];
    for ((&first, &second), b) in rows[0].iter().zip(rows[1]).zip(column) {
        for ((high, low), a) in sums.iter_mut().zip([first, second]) {
            let (sum, carry) = low.overflowing_add(wide_mul(a[0] + b[1], a[1] + b[0]));
            (*high, *low) = (*high + u64::from(carry), sum);
        }
    }
    sums.map(|(high, low)| m.reduce_triple(high, low))
}

pub(super) fn mul(m: &Modulus, a: &Matrix<u64>, b: &Matrix<u64>, in_parallel: bool) -> Result<Matrix<u64>> {
    let (rows, columns) = (paired(m, a), paired(m, &b.transpose()));
    let mut product = Matrix::from_fn(a.rows, b.columns, |_, _| Ok(0))?;
    let blocks = product.entries.chunks_mut(BLOCK_ROWS * b.columns).zip(rows.chunks(BLOCK_ROWS));
    let fill = |(target, rows): (&mut [u64], &[Line])| {
        for (j, (column, own)) in columns.iter().enumerate() {
            limits::poll()?;
            for (index, two) in rows.chunks(2).enumerate() {
                let sums = mixed_sums(m, [&two[0].0, &two[two.len() - 1].0], column);
                for (i, (row, sum)) in (2 * index..).zip(two.iter().zip(sums)) {
                    target[i * b.columns + j] = m.sub(sum, m.add(row.1, *own));
                }
            }
        }
        Ok(())
    };
    parallel::map(in_parallel, blocks, fill).into_iter().collect::<Result<()>>()?;
    Ok(product)
}
