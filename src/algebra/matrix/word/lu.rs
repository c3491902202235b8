//! Crout's decomposition into a lower and an upper triangle.
//!
//! After k steps, k columns of L and k rows of U are final and nothing else has been touched. The next column and row are
//! each the input's less one combination of the earlier ones, so every entry is reduced only once.

use super::{Rows, subtract_combination};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::matrix::Matrix;
use crate::algebra::{Result, limits};

/// A matrix, with its rows in `order`, as L·U. L has ones on its diagonal, and U is in echelon form.
pub(in crate::algebra::matrix) struct Lu {
    modulus: Modulus,
    /// L, transposed.
    lower: Matrix<u64>,
    upper: Matrix<u64>,
    order: Vec<usize>,
    odd: bool,
    pivot_inverses: Vec<u64>,
}

impl Lu {
    /// `None` if a column offers only zero divisors for a pivot, which a prime modulus rules out.
    pub fn new(modulus: Modulus, a: &Matrix<u64>) -> Result<Option<Self>> {
        let rows = a.rows.min(a.columns);
        let blank = |columns| Matrix { rows, columns, entries: vec![0; rows * columns] };
        let (lower, upper, order) = (blank(a.rows), blank(a.columns), (0..a.rows).collect());
        let mut lu = Self { modulus, lower, upper, order, odd: false, pivot_inverses: Vec::new() };
        for j in 0..a.columns {
            limits::poll()?;
            let k = lu.rank();
            let mut column: Vec<_> = lu.order[k..].iter().map(|&i| a[(i, j)]).collect();
            subtract_combination(&modulus, &mut column, &head_of_column(&lu.upper, k, j), Rows::of(&lu.lower, 0, k));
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
            subtract_combination(&modulus, &mut row, &head_of_column(&lu.lower, k, k), Rows::of(&lu.upper, 0, j));
            lu.upper.row_mut(k)[j..].copy_from_slice(&row);
            lu.pivot_inverses.push(inverse);
        }
        Ok(Some(lu))
    }

    /// The decomposition of a square matrix modulo a prime, if it is invertible.
    pub fn regular(p: Modulus, a: &Matrix<u64>) -> Result<Option<Self>> {
        Ok(Self::new(p, a)?.filter(|lu| lu.rank() == a.rows))
    }

    pub fn rank(&self) -> usize {
        self.pivot_inverses.len()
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
                (&mut rest[..if is_lower { k } else { width }], head_of_column(&self.lower, k, k));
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

fn head_of_column(matrix: &Matrix<u64>, length: usize, j: usize) -> Vec<u64> {
    (0..length).map(|i| matrix.entries[i * matrix.columns + j]).collect()
}
