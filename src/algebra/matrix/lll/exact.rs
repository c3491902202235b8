//! The conditions of a reduced basis, checked and mended in integers alone, after de Weger.
//!
//! Let d(k) be the Gram determinant of the first k rows. The squared length of the orthogonal part of row k is
//! d(k + 1)/d(k), and the coordinate of row i along it is an integer over d(k + 1). Both kinds of integers are minors of
//! the Gram matrix, so every division that updates them is exact.

use crate::algebra::integer::Integer;
use crate::algebra::matrix::{Matrix, integer};
use crate::algebra::{Result, limits};

/// δ and η, in hundredths.
const LOVASZ: u64 = 99;
const SIZE_BOUND: u64 = 51;

pub(super) struct Basis {
    columns: usize,
    rows: Vec<Vec<Integer>>,
    /// d(0) to d(n).
    dets: Vec<Integer>,
    /// For each row, the numerators of its coordinates along the earlier ones.
    numerators: Vec<Vec<Integer>>,
}

impl Basis {
    /// `None` if the rows are dependent.
    pub fn new(matrix: &Matrix<Integer>) -> Result<Option<Self>> {
        if matrix.rows > matrix.columns {
            return Ok(None);
        }
        let gram = integer::mul(matrix, &matrix.transpose())?;
        let (mut dets, mut numerators) = (vec![Integer::ONE], Vec::<Vec<Integer>>::new());
        for i in 0..matrix.rows {
            let mut own = Vec::with_capacity(i + 1);
            for j in 0..=i {
                limits::poll()?;
                let (mut minor, other) = (gram[(i, j)].clone(), numerators.get(j).unwrap_or(&own));
                for k in 0..j {
                    minor.mul_assign(&dets[k + 1])?;
                    minor.submul(&own[k], &other[k])?;
                    minor = minor.divexact(&dets[k])?;
                }
                own.push(minor);
            }
            let Some(det) = own.pop().filter(|det| !det.is_zero()) else { return Ok(None) };
            dets.push(det);
            numerators.push(own);
        }
        Ok(Some(Self { columns: matrix.columns, rows: matrix.to_rows(), dets, numerators }))
    }

    pub fn matrix(&self) -> Matrix<Integer> {
        Matrix::with_rows(self.columns, self.rows.clone())
    }

    /// The binary logarithms of the lengths of the orthogonal parts.
    pub fn log_lengths(&self) -> Vec<f64> {
        self.dets.windows(2).map(|pair| (pair[1].log2() - pair[0].log2()) / 2.0).collect()
    }

    /// What each exchange lowers.
    pub fn log_potential(&self) -> f64 {
        self.dets.iter().map(Integer::log2).sum()
    }

    /// The coordinate of row i along the orthogonal part of row j.
    pub fn coordinate(&self, i: usize, j: usize) -> f64 {
        match self.numerators[i].get(j) {
            Some(n) if !n.is_zero() => f64::from(n.signum()) * (n.log2() - self.dets[j + 1].log2()).exp2(),
            _ => f64::from(u8::from(i == j)),
        }
    }

    /// Makes all coordinates small, and says whether the basis is then reduced.
    pub fn reduce_sizes(&mut self) -> Result<bool> {
        let mut is_reduced = true;
        for k in 1..self.rows.len() {
            (0..k).rev().try_for_each(|j| self.reduce_size(k, j))?;
            is_reduced &= self.lowered_det(k)?.is_none();
        }
        Ok(is_reduced)
    }

    pub fn reduce(&mut self) -> Result<()> {
        let mut k = 1;
        while k < self.rows.len() {
            self.reduce_size(k, k - 1)?;
            if let Some(det) = self.lowered_det(k)? {
                self.exchange(k, det)?;
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().try_for_each(|j| self.reduce_size(k, j))?;
                k += 1;
            }
        }
        Ok(())
    }

    fn reduce_size(&mut self, k: usize, j: usize) -> Result<()> {
        limits::poll()?;
        let (numerator, det) = (&self.numerators[k][j], &self.dets[j + 1]);
        if numerator.abs().mul_word(100) <= det.mul_word(SIZE_BOUND) {
            return Ok(());
        }
        let multiple = (numerator + det.shr(1)).div_floor(det)?;
        self.numerators[k][j].submul(&multiple, det)?;
        for table in [&mut self.rows, &mut self.numerators] {
            let (earlier, later) = table.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).try_for_each(|(entry, other)| entry.submul(&multiple, other))?;
        }
        Ok(())
    }

    /// What d(k) would be with rows k − 1 and k exchanged, if Lovász's condition demands that.
    fn lowered_det(&self, k: usize) -> Result<Option<Integer>> {
        let det =
            (self.dets[k + 1].mul(&self.dets[k - 1])? + self.numerators[k][k - 1].square()?).divexact(&self.dets[k])?;
        Ok((det.mul_word(100) < self.dets[k].mul_word(LOVASZ)).then_some(det))
    }

    fn exchange(&mut self, k: usize, det: Integer) -> Result<()> {
        let shared = self.numerators[k].remove(k - 1);
        self.rows.swap(k - 1, k);
        self.numerators.swap(k - 1, k);
        for row in &mut self.numerators[k + 1..] {
            let last = row[k].clone();
            row[k] = (self.dets[k + 1].mul(&row[k - 1])? - shared.mul(&last)?).divexact(&self.dets[k])?;
            row[k - 1] = (det.mul(&last)? + shared.mul(&row[k])?).divexact(&self.dets[k + 1])?;
        }
        self.numerators[k].push(shared);
        self.dets[k] = det;
        Ok(())
    }
}
