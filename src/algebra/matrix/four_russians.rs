//! Products and elimination over GF(2) on packed bits, by the method of the Four Russians in Bard's form.
//!
//! A table holds all 256 sums of eight rows, so that one look-up and one pass add any combination of them. In an
//! elimination, eight pivots are first reduced among themselves, and each pass then clears all their columns in a row.

use super::echelon::Reduced;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::matrix::{Matrix, complement};
use crate::algebra::{Result, limits};

/// The rows in one table.
const GROUP: usize = 8;
/// From this order, a product, a determinant or an inverse repays the tables.
pub(super) const LEAST_ORDER: usize = 24;

fn bit(row: &[u64], j: usize) -> u64 {
    row[j / 64] >> (j % 64) & 1
}

fn add(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target ^= source);
}

fn packed(matrix: &Matrix<AnyElem>, mirrored: bool) -> Vec<Vec<u64>> {
    let push = |word: u64, entry: &AnyElem| word << 1 | entry.word().unwrap_or(0) & 1;
    let pack = |row: &[AnyElem]| match mirrored {
        true => row.rchunks(64).map(|entries| entries.iter().fold(0, push)).collect(),
        false => row.chunks(64).map(|entries| entries.iter().rfold(0, push)).collect(),
    };
    matrix.iter_rows().map(pack).collect()
}

/// All sums of the rows, each as its `width` words from `start` on.
fn tabulate(table: &mut Vec<u64>, rows: &[Vec<u64>], start: usize, width: usize) {
    table.clear();
    table.resize(width, 0);
    for row in rows {
        let half = table.len();
        table.extend_from_within(..);
        table[half..].chunks_mut(width).for_each(|sum| add(sum, &row[start..]));
    }
}

/// The product, which has at least one column.
pub(super) fn mul(a: &Matrix<AnyElem>, b: &Matrix<AnyElem>) -> Result<Matrix<AnyElem>> {
    let (left, width, mut table) = (packed(a, false), b.columns.div_ceil(64), Vec::new());
    let mut product = vec![vec![0; width]; a.rows];
    for (group, j) in packed(b, false).chunks(GROUP).zip((0..).step_by(GROUP)) {
        limits::poll()?;
        tabulate(&mut table, group, 0, width);
        for (sum, row) in product.iter_mut().zip(&left) {
            add(sum, &table[(row[j / 64] >> (j % 64)) as usize % (1 << GROUP) * width..]);
        }
    }
    Matrix::from_fn(a.rows, b.columns, |i, j| Ok(AnyElem::new(bit(&product[i], j))))
}

/// The echelon form, of the columns in the opposite order if `mirrored`.
pub(super) fn reduce(matrix: &Matrix<AnyElem>, mirrored: bool) -> Result<Reduced<u64>> {
    let mut rows = packed(matrix, mirrored);
    let (mut pivots, mut next, mut table) = (Vec::new(), 0, Vec::new());
    while next < matrix.columns && pivots.len() < rows.len() {
        limits::poll()?;
        // The rows without a pivot are zero before this word.
        let (rank, start) = (pivots.len(), next / 64);
        let group = find_pivots(&mut rows[rank..], &mut next, matrix.columns);
        let width = rows[0].len() - start;
        tabulate(&mut table, &rows[rank..rank + group.len()], start, width);
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| !(rank..rank + group.len()).contains(i)) {
            let index = group.iter().rfold(0, |index, &j| index << 1 | bit(row, j)) as usize;
            add(&mut row[start..], &table[index * width..]);
        }
        pivots.extend(group);
    }
    let free = complement(matrix.columns, &pivots);
    Ok(Reduced {
        rest: Matrix::from_fn(pivots.len(), free.len(), |i, j| Ok(bit(&rows[i], free[j])))?,
        pivots,
        scale: 1,
    })
}

/// The next pivots, from column `next` on. Their rows come first, and form an identity in those columns.
fn find_pivots(rows: &mut [Vec<u64>], next: &mut usize, columns: usize) -> Vec<usize> {
    let mut group: Vec<usize> = Vec::new();
    while group.len() < GROUP.min(rows.len()) && *next < columns {
        let j = std::mem::replace(next, *next + 1);
        let (found, others) = rows.split_at_mut(group.len());
        let mut reduced_bit = |row: &mut Vec<u64>| {
            for (&pivot, earlier) in group.iter().zip(&*found) {
                if bit(row, pivot) == 1 {
                    add(row, earlier);
                }
            }
            bit(row, j) == 1
        };
        let Some(place) = others.iter_mut().position(&mut reduced_bit) else { continue };
        others.swap(0, place);
        found.iter_mut().filter(|row| bit(row, j) == 1).for_each(|row| add(row, &others[0]));
        group.push(j);
    }
    group
}
