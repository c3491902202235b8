//! Elimination over GF(2) on packed bits, by the method of the Four Russians in Bard's form.
//!
//! Eight pivots are found and reduced among themselves. A table then holds all 256 sums of their rows, so that one look-up
//! and one pass clear all eight columns in each other row.

use super::Reduced;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::matrix::{Matrix, complement};
use crate::algebra::{Result, limits};

/// The pivots in one table.
const GROUP: usize = 8;

fn bit(row: &[u64], j: usize) -> u64 {
    row[j / 64] >> (j % 64) & 1
}

fn add(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target ^= source);
}

/// The echelon form, of the columns in the opposite order if `mirrored`.
pub(super) fn reduce(matrix: &Matrix<AnyElem>, mirrored: bool) -> Result<Reduced<u64>> {
    let push = |word: u64, entry: &AnyElem| word << 1 | entry.word().unwrap_or(0) & 1;
    let pack = |row: &[AnyElem]| match mirrored {
        true => row.rchunks(64).map(|entries| entries.iter().fold(0, push)).collect(),
        false => row.chunks(64).map(|entries| entries.iter().rfold(0, push)).collect(),
    };
    let mut rows: Vec<Vec<u64>> = matrix.iter_rows().map(pack).collect();
    let (mut pivots, mut next, mut table) = (Vec::new(), 0, Vec::new());
    while next < matrix.columns && pivots.len() < rows.len() {
        limits::poll()?;
        // The rows without a pivot are zero before this word.
        let (rank, start) = (pivots.len(), next / 64);
        let group = find_pivots(&mut rows[rank..], &mut next, matrix.columns);
        let width = rows[0].len() - start;
        table.clear();
        table.resize(width, 0);
        for row in &rows[rank..rank + group.len()] {
            let half = table.len();
            table.extend_from_within(..);
            table[half..].chunks_mut(width).for_each(|sum| add(sum, &row[start..]));
        }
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
