//! Matrices of residues modulo a word. All rests on one loop: a linear combination of rows, reduced once.

#[cfg(target_arch = "x86_64")]
mod ifma;
mod lu;
mod narrow;
mod panels;
mod pencil;
mod winograd;

pub(super) use lu::Lu;
pub(super) use panels::Panels;
pub(crate) use pencil::pencil_det;

use super::{Matrix, small};
use crate::algebra::kernel::word::{Modulus, wide_mul};
use crate::algebra::{Result, limits, parallel};

/// The vector loop takes numbers of up to this many bits.
pub(super) const VECTOR_BITS: u32 = 52;
/// From this many products, a combination or a product of matrices is shared among threads.
const PARALLEL_PRODUCTS: usize = 1 << 17;
/// How many columns are summed at a time.
const STRIP: usize = 256;
/// Short rows clear less room for their sums.
const SHORT_STRIP: usize = 32;
/// If fewer products than this fit in two words, sums are kept in three.
const LEAST_BATCH: usize = 32;

/// Rows that start `stride` apart.
#[derive(Clone, Copy)]
struct Rows<'a> {
    data: &'a [u64],
    stride: usize,
}

impl<'a> Rows<'a> {
    /// The part of `matrix` from row i and column j on.
    fn of(matrix: &'a Matrix<u64>, i: usize, j: usize) -> Self {
        Self { data: &matrix.entries, stride: matrix.columns }.skip(i, j)
    }

    fn skip(self, i: usize, j: usize) -> Self {
        Self { data: self.data.get(i * self.stride + j..).unwrap_or_default(), ..self }
    }
}

/// Adds the sum of `coeffs[i]·rows[i][j]` to `sums[j]`, where it must fit. No operand has more than `bits` bits.
fn accumulate(bits: u32, coeffs: &[u64], rows: Rows, sums: &mut [u128]) {
    #[cfg(target_arch = "x86_64")]
    if bits <= VECTOR_BITS && ifma::accumulate(coeffs, rows, sums) {
        return;
    }
    debug_assert!(coeffs.iter().all(|c| c.checked_shr(bits).unwrap_or(0) == 0));
    let width = sums.len();
    let row = |i: usize| &rows.data[i * rows.stride..][..width];
    let (fours, rest) = coeffs.as_chunks::<4>();
    for (group, &[a, b, c, d]) in fours.iter().enumerate() {
        let (w, x, y, z) = (row(4 * group), row(4 * group + 1), row(4 * group + 2), row(4 * group + 3));
        for j in 0..width {
            sums[j] += wide_mul(a, w[j]) + wide_mul(b, x[j]) + wide_mul(c, y[j]) + wide_mul(d, z[j]);
        }
    }
    for (i, &c) in rest.iter().enumerate() {
        for (sum, &entry) in sums.iter_mut().zip(row(4 * fours.len() + i)) {
            *sum += wide_mul(c, entry);
        }
    }
}

/// Whether the processor multiplies 52-bit lanes, which beats a product of halves.
fn has_wide_lanes() -> bool {
    crate::algebra::images::is_vectorised()
}

/// Subtracts the sum of `coeffs[i]·rows[i]` from `target`.
fn subtract_combination(modulus: &Modulus, target: &mut [u64], coeffs: &[u64], rows: Rows) {
    if target.len() <= SHORT_STRIP {
        return subtract_strip::<SHORT_STRIP>(modulus, target, coeffs, rows);
    }
    let strip = |(index, target)| subtract_strip::<STRIP>(modulus, target, coeffs, rows.skip(0, index * STRIP));
    parallel::map(coeffs.len() * target.len() >= PARALLEL_PRODUCTS, target.chunks_mut(STRIP).enumerate(), strip);
}

/// The same for at most N columns.
fn subtract_strip<const N: usize>(modulus: &Modulus, target: &mut [u64], coeffs: &[u64], rows: Rows) {
    if modulus.bits() <= narrow::MOST_BITS && !has_wide_lanes() && coeffs.len() >= narrow::LEAST_ROWS {
        return narrow::subtract::<N>(modulus, target, coeffs, rows);
    }
    let batch = 1 << (128 - 2 * modulus.bits()).min(usize::BITS / 2);
    if batch < LEAST_BATCH && batch < coeffs.len() {
        return subtract_wide(modulus, target, coeffs, rows);
    }
    let sums = &mut [0; N][..target.len()];
    for (group, coeffs) in coeffs.chunks(batch).enumerate() {
        accumulate(modulus.bits(), coeffs, rows.skip(group * batch, 0), sums);
        for (entry, sum) in target.iter_mut().zip(&mut *sums) {
            *entry = modulus.sub(*entry, modulus.reduce_u128(std::mem::take(sum)));
        }
    }
}

/// The same with sums of three words, for two columns at a time.
fn subtract_wide(modulus: &Modulus, target: &mut [u64], coeffs: &[u64], rows: Rows) {
    for (index, pair) in target.chunks_mut(2).enumerate() {
        let (mut sums, last) = ([(0u64, 0u128); 2], pair.len() - 1);
        for (&c, row) in coeffs.iter().zip(rows.skip(0, 2 * index).data.chunks(rows.stride)) {
            for ((high, low), entry) in sums.iter_mut().zip([row[0], row[last]]) {
                let (sum, carry) = low.overflowing_add(wide_mul(c, entry));
                (*high, *low) = (*high + u64::from(carry), sum);
            }
        }
        for (entry, (high, low)) in pair.iter_mut().zip(sums) {
            *entry = modulus.sub(*entry, modulus.reduce_triple(high, low));
        }
    }
}

/// The determinant of a square matrix. `None` if elimination finds no unit for a pivot, which a prime modulus rules out.
pub(crate) fn det(modulus: Modulus, a: &Matrix<u64>) -> Result<Option<u64>> {
    match small::word_det(&modulus, a) {
        None => Ok(Lu::new(modulus, a)?.map(|lu| lu.det())),
        det => Ok(det),
    }
}

pub(crate) fn mul(modulus: &Modulus, a: &Matrix<u64>, b: &Matrix<u64>) -> Result<Matrix<u64>> {
    let in_parallel = a.entries.len().saturating_mul(b.columns) >= 8 * PARALLEL_PRODUCTS;
    let lane_bits = if has_wide_lanes() { VECTOR_BITS } else { narrow::MOST_BITS };
    let is_large = a.rows.min(a.columns).min(b.columns) >= winograd::LEAST_ORDER;
    if is_large && (lane_bits + 1..=winograd::MOST_BITS).contains(&modulus.bits()) {
        return winograd::mul(modulus, a, b, in_parallel);
    }
    let mut product = Matrix::from_fn(a.rows, b.columns, |_, _| Ok(0))?;
    let rows = product.entries.chunks_mut(b.columns.max(1)).zip(a.iter_rows());
    let fill = |(target, row): (&mut [u64], &[u64])| {
        limits::poll()?;
        subtract_combination(modulus, target, row, Rows::of(b, 0, 0));
        target.iter_mut().for_each(|entry| *entry = modulus.neg(*entry));
        Ok(())
    };
    parallel::map(in_parallel, rows, fill).into_iter().collect::<Result<()>>()?;
    Ok(product)
}
