//! Crout's elimination modulo a prime of a few limbs. Each entry is one sum of products, reduced once.

use super::Matrix;
use crate::algebra::integer::Integer;
use crate::algebra::modular::BigResidues;
use crate::algebra::montgomery::sums::{ProductSums, Residue, residue};
use crate::algebra::{Result, Ring, limits, parallel};

/// From this many products, a row or a column is shared among threads,
const PARALLEL_PRODUCTS: usize = 4000;
/// in tasks of this many entries.
const TASK_ENTRIES: usize = 16;

/// The outcome of Gaussian elimination. Rows without a pivot are zero.
pub(super) struct Reduced {
    pub upper: Matrix<Integer>,
    /// Where each column that could hold a pivot came from.
    pub origins: Vec<usize>,
    pub odd: bool,
    pub rank: usize,
}

/// A row of −L in Montgomery's form, or a column of U, as far as it is known.
struct Line {
    origin: usize,
    limbs: Vec<u64>,
    /// The limbs before this are zero, which keeps a banded matrix cheap.
    start: usize,
}

impl Line {
    fn push(&mut self, residue: &[u64]) {
        if self.start == self.limbs.len() && residue.iter().all(|&limb| limb == 0) {
            self.start += residue.len();
        }
        self.limbs.extend_from_slice(residue);
    }

    fn truncate(&mut self, len: usize) {
        self.limbs.truncate(len);
        self.start = self.start.min(len);
    }
}

/// Takes pivots from the first `width` columns.
pub(super) fn eliminate(field: &BigResidues, ring: &ProductSums, a: &Matrix<Integer>, width: usize) -> Result<Reduced> {
    let (w, flat) = (ring.width, ring.flatten(a.entries.iter()));
    let lines = |count| (0..count).map(|origin| Line { origin, limbs: Vec::new(), start: 0 }).collect::<Vec<_>>();
    let (mut rows, mut columns) = (lines(a.rows), lines(a.columns));
    // What elimination has made of an entry so far.
    let entry = |row: &Line, column: &Line| {
        let (own, start) = (&flat[(row.origin * a.columns + column.origin) * w..][..w], row.start.max(column.start));
        if start < row.limbs.len() {
            return ring.dot([own, &ring.radix], &row.limbs[start..], &column.limbs[start..]);
        }
        std::array::from_fn(|k| own.get(k).copied().unwrap_or(0))
    };
    let extend_each = |lines: &mut [Line], terms: usize, next: &(dyn Fn(&Line) -> Residue + Sync)| {
        let large = lines.len() * terms >= PARALLEL_PRODUCTS;
        let task = |lines: &mut [Line]| {
            lines.iter_mut().for_each(|line| line.push(&next(line)[..w]));
            limits::poll()
        };
        parallel::map(large, lines.chunks_mut(TASK_ENTRIES), task).into_iter().collect::<Result<()>>()
    };
    // The columns from `alive` on have shown that they hold no pivot.
    let (mut rank, mut alive, mut odd) = (0, width, false);
    while rank < alive.min(a.rows) {
        extend_each(&mut rows[rank..], rank, &|row| entry(row, &columns[rank]))?;
        let last = |row: &Line| Integer::from_limbs(false, &row.limbs[rank * w..]);
        let Some(place) = (rank..a.rows).find(|&place| !last(&rows[place]).is_zero()) else {
            rows[rank..].iter_mut().for_each(|row| row.truncate(rank * w));
            alive -= 1;
            columns.swap(rank, alive);
            odd ^= rank != alive;
            continue;
        };
        rows.swap(rank, place);
        odd ^= rank != place;
        let inverse = field.inv(&last(&rows[rank]))?;
        let factor = ring.times_radix(&ring.times_radix(&residue(&field.neg(&inverse)?)));
        rows[rank].truncate(rank * w);
        rows[rank + 1..].iter_mut().for_each(|row| ring.scale(&mut row.limbs[row.start.max(rank * w)..], &factor));
        extend_each(&mut columns[rank..], rank, &|column| entry(&rows[rank], column))?;
        rank += 1;
    }
    let known = |i: usize, j: usize| columns[j].limbs.get(i * w..(i + 1) * w).unwrap_or_default();
    let upper = Matrix::from_fn(a.rows, a.columns, |i, j| Ok(Integer::from_limbs(false, known(i, j))))?;
    Ok(Reduced { upper, origins: columns[..width].iter().map(|column| column.origin).collect(), odd, rank })
}
