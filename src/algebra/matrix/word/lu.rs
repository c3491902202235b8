//! Crout's decomposition into a lower and an upper triangle.
//!
//! After k steps, k columns of L and k rows of U are final. The next column and row are each the input's less one
//! combination of the earlier ones, which is reduced only once. In a large matrix those would not stay in the cache, so
//! each block of pivots is subtracted from all later rows together, and the combinations start afresh.

use std::borrow::Cow;
use std::ops::Range;

use super::{Rows, subtract_combination};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::matrix::{Matrix, complement, indices};
use crate::algebra::{Result, limits, parallel};

/// This many rows of U stay in the cache while they are subtracted from all that is left.
const BLOCK_PIVOTS: usize = 96;

/// A matrix, with its rows in `order`, as L·U. L has ones on its diagonal, and U is in echelon form.
pub(in crate::algebra::matrix) struct Lu {
    modulus: Modulus,
    /// L, transposed.
    lower: Matrix<u64>,
    upper: Matrix<u64>,
    order: Vec<usize>,
    odd: bool,
    pivots: Vec<usize>,
    pivot_inverses: Vec<u64>,
}

impl Lu {
    /// `None` if a column offers only zero divisors for a pivot, which a prime modulus rules out.
    pub fn new(modulus: Modulus, a: &Matrix<u64>) -> Result<Option<Self>> {
        let rows = a.rows.min(a.columns);
        let blank = |columns| Matrix { rows, columns, entries: vec![0; rows * columns] };
        let (lower, upper, order) = (blank(a.rows), blank(a.columns), (0..a.rows).collect());
        let mut lu = Self { modulus, lower, upper, order, odd: false, pivots: Vec::new(), pivot_inverses: Vec::new() };
        // The first `applied` pivots are already subtracted from what is left of `a`.
        let (mut a, mut applied) = (Cow::Borrowed(a), 0);
        for j in 0..a.columns {
            limits::poll()?;
            let k = lu.rank();
            if k - applied >= BLOCK_PIVOTS && rows - k >= BLOCK_PIVOTS {
                lu.subtract_block(a.to_mut(), applied, j)?;
                applied = k;
            }
            let mut column: Vec<_> = lu.order[k..].iter().map(|&i| a[(i, j)]).collect();
            subtract_combination(
                &modulus,
                &mut column,
                &column_part(&lu.upper, applied..k, j),
                Rows::of(&lu.lower, applied, k),
            );
            if column.iter().all(|&entry| entry == 0) {
                continue;
            }
            let unit = column.iter().enumerate().find_map(|(place, &entry)| Some((place, modulus.inv(entry)?)));
            let Some((place, inverse)) = unit else { return Ok(None) };
            if place != 0 {
                column.swap(0, place);
                lu.order.swap(k, k + place);
                (0..k).for_each(|i| lu.lower.row_mut(i).swap(k, k + place));
                lu.odd = !lu.odd;
            }
            let factor = modulus.factor(inverse);
            lu.lower.row_mut(k)[k..].iter_mut().zip(column).for_each(|(l, entry)| *l = modulus.mul_by(entry, factor));
            let mut row = a.row(lu.order[k])[j..].to_vec();
            subtract_combination(
                &modulus,
                &mut row,
                &column_part(&lu.lower, applied..k, k),
                Rows::of(&lu.upper, applied, j),
            );
            lu.upper.row_mut(k)[j..].copy_from_slice(&row);
            lu.pivots.push(j);
            lu.pivot_inverses.push(inverse);
        }
        Ok(Some(lu))
    }

    /// Subtracts the pivots from number `first` on from the rows of `a` that have none, from column j on.
    fn subtract_block(&self, a: &mut Matrix<u64>, first: usize, j: usize) -> Result<()> {
        let mut places = vec![0; a.rows];
        self.order.iter().enumerate().for_each(|(place, &i)| places[i] = place);
        let rows = a.entries.chunks_mut(a.columns).zip(places).filter(|&(_, place)| place >= self.rank());
        let update = |(row, place): (&mut [u64], usize)| {
            let multipliers = column_part(&self.lower, first..self.rank(), place);
            subtract_combination(&self.modulus, &mut row[j..], &multipliers, Rows::of(&self.upper, first, j));
            limits::poll()
        };
        parallel::map(true, rows.collect::<Vec<_>>(), update).into_iter().collect()
    }

    /// The decomposition of a square matrix modulo a prime, if it is invertible.
    pub fn regular(p: Modulus, a: &Matrix<u64>) -> Result<Option<Self>> {
        Ok(Self::new(p, a)?.filter(|lu| lu.rank() == a.rows))
    }

    pub fn rank(&self) -> usize {
        self.pivot_inverses.len()
    }

    /// The columns of the pivots, rising.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The rows of the input that gave them.
    pub fn pivot_rows(&self) -> &[usize] {
        &self.order[..self.rank()]
    }

    /// The columns without a pivot in the reduced echelon form.
    pub fn reduced_columns(&self) -> Result<Matrix<u64>> {
        let mut x = self.upper.select(&indices(self.rank()), &complement(self.upper.columns, &self.pivots))?;
        let (width, modulus) = (x.columns, &self.modulus);
        for k in (0..self.rank()).rev().filter(|_| width > 0) {
            limits::poll()?;
            let multipliers: Vec<_> = self.pivots[k + 1..].iter().map(|&j| self.upper[(k, j)]).collect();
            let (row, data) = x.entries[k * width..].split_at_mut(width);
            subtract_combination(modulus, row, &multipliers, Rows { data, stride: width });
            let factor = modulus.factor(self.pivot_inverses[k]);
            row.iter_mut().for_each(|entry| *entry = modulus.mul_by(*entry, factor));
        }
        Ok(x)
    }

    /// The determinant of a square matrix.
    pub fn det(&self) -> u64 {
        let product = (0..self.order.len()).fold(1, |product, k| self.modulus.mul(product, self.upper[(k, k)]));
        if self.odd { self.modulus.neg(product) } else { product }
    }

    /// The inverse of a square matrix of full rank.
    pub fn inverse(&self) -> Result<Matrix<u64>> {
        let n = self.order.len();
        let mut identity = Matrix { rows: n, columns: n, entries: vec![0; n * n] };
        identity.entries.iter_mut().step_by(n + 1).for_each(|entry| *entry = 1);
        // The inverse of L is triangular, so the rows are put in order last, as columns.
        let mut x = self.substitute(identity, true)?;
        let mut unordered = vec![0; n];
        for row in x.entries.chunks_mut(n.max(1)) {
            unordered.copy_from_slice(row);
            self.order.iter().zip(&unordered).for_each(|(&column, &entry)| row[column] = entry);
        }
        Ok(x)
    }

    /// The X with A·X = `right`, for a square A of full rank.
    pub fn solve(&self, right: &Matrix<u64>) -> Result<Matrix<u64>> {
        let entries = self.order.iter().map(|&i| right.row(i)).collect::<Vec<_>>().concat();
        self.substitute(Matrix { entries, ..*right }, false)
    }

    /// Divides by L and then by U. If `is_lower`, x has only zeros above its diagonal.
    fn substitute(&self, mut x: Matrix<u64>, is_lower: bool) -> Result<Matrix<u64>> {
        let (n, width, modulus) = (x.rows, x.columns, &self.modulus);
        for k in 0..n {
            limits::poll()?;
            let (data, rest) = x.entries.split_at_mut(k * width);
            let (target, multipliers) =
                (&mut rest[..if is_lower { k } else { width }], column_part(&self.lower, 0..k, k));
            subtract_combination(modulus, target, &multipliers, Rows { data, stride: width });
        }
        for k in (0..n).rev() {
            limits::poll()?;
            let (row, data) = x.entries[k * width..].split_at_mut(width);
            subtract_combination(modulus, row, &self.upper.row(k)[k + 1..], Rows { data, stride: width });
            let factor = modulus.factor(self.pivot_inverses[k]);
            row.iter_mut().for_each(|entry| *entry = modulus.mul_by(*entry, factor));
        }
        Ok(x)
    }
}

fn column_part(matrix: &Matrix<u64>, rows: Range<usize>, j: usize) -> Vec<u64> {
    rows.map(|i| matrix.entries[i * matrix.columns + j]).collect()
}
