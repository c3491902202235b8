//! Dense matrices over any ring.

mod arithmetic;
mod big;
mod charpoly;
mod det;
mod echelon;
mod elimination;
mod four_russians;
mod hermite;
mod integer;
pub(crate) mod lll;
mod minors;
mod small;
mod smith;
mod solve;
#[cfg(test)]
mod tests;
mod view;
pub(crate) mod word;

use std::ops::{Index, IndexMut};

use super::{Error, Result, Ring, limits};
pub(crate) use integer::log_norm;
pub(crate) use minors::Expansion;

/// A matrix, stored row by row. Its entries mean something only together with their ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<E> {
    rows: usize,
    columns: usize,
    entries: Vec<E>,
}

impl<E> Matrix<E> {
    /// The matrix with these rows, which must be equally long.
    pub fn from_rows(rows: Vec<Vec<E>>) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        if let Some(index) = rows.iter().position(|row| row.len() != columns) {
            let length = rows[index].len();
            let lengths = format!("row 0 has length {columns} and row {index} has length {length}");
            return Err(Error::invalid(format!("the rows of a matrix must be equally long, but {lengths}")));
        }
        Ok(Self { rows: rows.len(), columns, entries: rows.into_iter().flatten().collect() })
    }

    /// The matrix whose entry (i, j) is `entry(i, j)`.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Result<E>) -> Result<Self> {
        limits::reserve(rows as f64 * columns as f64 * size_of::<E>() as f64)?;
        let mut entries = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            limits::poll()?;
            for j in 0..columns {
                entries.push(entry(i, j)?);
            }
        }
        Ok(Self { rows, columns, entries })
    }

    /// The n by n identity.
    pub fn identity(ring: &impl Ring<Elem = E>, n: usize) -> Result<Self>
    where
        E: Clone,
    {
        let (zero, one) = (ring.zero(), ring.one());
        Self::from_fn(n, n, |i, j| Ok(if i == j { one.clone() } else { zero.clone() }))
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// All entries, row by row.
    pub fn entries(&self) -> &[E] {
        &self.entries
    }

    /// Each row in turn.
    pub fn iter_rows(&self) -> impl Iterator<Item = &[E]> {
        (0..self.rows).map(|i| self.row(i))
    }

    /// The entry in row i and column j, counted from 0.
    pub fn get(&self, i: usize, j: usize) -> Option<&E> {
        (i < self.rows && j < self.columns).then(|| &self[(i, j)])
    }

    /// The same entry, to be changed.
    pub fn get_mut(&mut self, i: usize, j: usize) -> Option<&mut E> {
        (i < self.rows && j < self.columns).then(|| &mut self[(i, j)])
    }

    /// Replaces an entry.
    pub fn set(&mut self, i: usize, j: usize, value: E) -> Result<()> {
        let shape = (self.rows, self.columns);
        let outside = || Error::invalid(format!("a {} by {} matrix has no entry [{i}, {j}]", shape.0, shape.1));
        *self.get_mut(i, j).ok_or_else(outside)? = value;
        Ok(())
    }

    /// The matrix of the images of the entries.
    pub fn map<T, X>(&self, image: impl FnMut(&E) -> std::result::Result<T, X>) -> std::result::Result<Matrix<T>, X> {
        let entries = self.entries.iter().map(image).collect::<std::result::Result<_, _>>()?;
        Ok(Matrix { rows: self.rows, columns: self.columns, entries })
    }

    /// Rows and columns exchanged.
    pub fn transpose(&self) -> Self
    where
        E: Clone,
    {
        let mut entries = Vec::with_capacity(self.entries.len());
        for j in 0..self.columns {
            entries.extend((0..self.rows).map(|i| self[(i, j)].clone()));
        }
        Self { rows: self.columns, columns: self.rows, entries }
    }

    /// The entries in these rows and columns.
    pub(crate) fn select(&self, rows: &[usize], columns: &[usize]) -> Result<Self>
    where
        E: Clone,
    {
        Self::from_fn(rows.len(), columns.len(), |i, j| Ok(self[(rows[i], columns[j])].clone()))
    }

    /// Like [`Matrix::from_rows`], but there may be no row to tell the width.
    fn with_rows(columns: usize, rows: Vec<Vec<E>>) -> Self {
        Self { rows: rows.len(), columns, entries: rows.into_iter().flatten().collect() }
    }

    fn to_rows(&self) -> Vec<Vec<E>>
    where
        E: Clone,
    {
        self.iter_rows().map(<[E]>::to_vec).collect()
    }

    fn row(&self, i: usize) -> &[E] {
        &self.entries[i * self.columns..][..self.columns]
    }

    fn row_mut(&mut self, i: usize) -> &mut [E] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    /// The columns of `right` put after those of `self`.
    fn beside(&self, right: &Self) -> Result<Self>
    where
        E: Clone,
    {
        let entry = |i, j: usize| j.checked_sub(self.columns).map_or_else(|| &self[(i, j)], |j| &right[(i, j)]);
        Self::from_fn(self.rows, self.columns + right.columns, |i, j| Ok(entry(i, j).clone()))
    }

    fn shape(&self) -> String {
        format!("{} by {}", self.rows, self.columns)
    }

    pub(crate) fn require_square(&self, purpose: &str) -> Result<()> {
        if self.rows == self.columns {
            return Ok(());
        }
        Err(Error::invalid(format!("{purpose} needs a square matrix, and this one is {}", self.shape())))
    }
}

/// The numbers below n.
pub(crate) fn indices(n: usize) -> Vec<usize> {
    (0..n).collect()
}

/// The numbers below n that are not among `taken`.
pub(crate) fn complement(n: usize, taken: &[usize]) -> Vec<usize> {
    let mut is_free = vec![true; n];
    taken.iter().for_each(|&index| is_free[index] = false);
    (0..n).filter(|&index| is_free[index]).collect()
}

impl<E> Index<(usize, usize)> for Matrix<E> {
    type Output = E;

    fn index(&self, (i, j): (usize, usize)) -> &E {
        &self.row(i)[j]
    }
}

impl<E> IndexMut<(usize, usize)> for Matrix<E> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut E {
        &mut self.row_mut(i)[j]
    }
}
