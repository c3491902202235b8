//! A matrix laid out for many products with a vector: each strip of columns is one aligned stream in memory.

use super::{Rows, VECTOR_BITS, accumulate};
use crate::algebra::matrix::Matrix;

/// As many columns as the vector loop keeps in registers.
const PANEL_COLUMNS: usize = 64;
const CACHE_LINE_WORDS: usize = 8;

pub(in crate::algebra::matrix) struct Panels {
    data: Vec<u64>,
    start: usize,
}

impl Panels {
    /// The entries have at most [`VECTOR_BITS`] bits.
    pub fn new(matrix: Matrix<u64>) -> Self {
        let mut data = Vec::with_capacity(matrix.entries.len() + CACHE_LINE_WORDS);
        let start = (data.as_ptr() as usize / size_of::<u64>()).wrapping_neg() % CACHE_LINE_WORDS;
        data.resize(start, 0);
        for first in (0..matrix.columns).step_by(PANEL_COLUMNS) {
            let last = matrix.columns.min(first + PANEL_COLUMNS);
            matrix.iter_rows().for_each(|row| data.extend_from_slice(&row[first..last]));
        }
        Self { data, start }
    }

    /// Adds the product of a row vector and the matrix to `sums`.
    pub fn accumulate(&self, vector: &[u64], sums: &mut [u128]) {
        let panels = self.data[self.start..].chunks(vector.len() * PANEL_COLUMNS);
        for (data, sums) in panels.zip(sums.chunks_mut(PANEL_COLUMNS)) {
            accumulate(VECTOR_BITS, vector, Rows { data, stride: sums.len() }, sums);
        }
    }
}
