//! Expansion by minors, each computed once. It multiplies only by single entries and never divides,
//! which in several variables outweighs its 2^n minors (Gentleman and Johnson). A sparse matrix needs far fewer.

use std::cmp::Reverse;

use super::Matrix;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::{Result, Ring, limits, parallel};

/// From this order, the minors of one size are shared among threads.
const PARALLEL_ORDER: usize = 7;

/// A set of columns, as bits.
type Columns = u128;

fn members(set: Columns) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The minors to compute.
pub(crate) struct Expansion {
    /// The rows in the order of their use, each with the columns that take part.
    rows: Vec<(usize, Columns)>,
    /// For each k, the columns of the minors on the first k rows, sorted.
    layers: Vec<Vec<Columns>>,
}

/// Is given the minors so far, the next row, and the number of products that are left. It may call the expansion off.
pub(crate) type Watch<'a> = &'a mut dyn FnMut(&[AnyElem], &[AnyElem], usize) -> Result<bool>;

impl Expansion {
    fn of_all(n: usize) -> Self {
        let mut layers = vec![Vec::new(); n + 1];
        (0..1 << n).for_each(|set: Columns| layers[set.count_ones() as usize].push(set));
        Self { rows: (0..n).map(|i| (i, (1 << n) - 1)).collect(), layers }
    }

    /// Only the minors that the zeros of a square matrix leave any part in its determinant; `None` for more than `most`.
    pub fn sparse(ring: &AnyRing, matrix: &Matrix<AnyElem>, most: usize) -> Result<Option<Self>> {
        if matrix.rows > Columns::BITS as usize {
            return Ok(None);
        }
        let support =
            |row: &[AnyElem]| row.iter().rfold(0, |set, entry| set << 1 | Columns::from(!ring.is_zero(entry)));
        let rows = narrow_order(matrix.iter_rows().map(support).enumerate().collect());
        let (mut layers, mut count) = (vec![vec![0]], 0);
        for (k, &(_, own)) in rows.iter().enumerate() {
            limits::poll()?;
            // A column that no later row reaches must be taken by now.
            let open = rows[k + 1..].iter().fold(0, |open, row| open | row.1);
            let closed = Columns::MAX >> (Columns::BITS as usize - matrix.rows) & !open;
            let larger = layers[k].iter().flat_map(|&set| members(own & !set).map(move |j| set | 1 << j));
            let mut layer: Vec<Columns> = larger.filter(|set| set & closed == closed).collect();
            layer.sort_unstable();
            layer.dedup();
            count += layer.len();
            if count > most {
                return Ok(None);
            }
            layers.push(layer);
        }
        for (k, &(_, own)) in rows.iter().enumerate().rev() {
            let (smaller, larger) = layers.split_at_mut(k + 1);
            smaller[k].retain(|&set| members(own & !set).any(|j| larger[0].binary_search(&(set | 1 << j)).is_ok()));
        }
        Ok(Some(Self { rows, layers }))
    }

    /// The determinant, unless `watch` says to stop.
    pub fn run(&self, ring: &AnyRing, matrix: &Matrix<AnyElem>, watch: Watch) -> Result<Option<AnyElem>> {
        let products =
            |k: usize| self.layers[k + 1].iter().map(move |set| (set & self.rows[k].1).count_ones() as usize);
        let mut left: usize = (0..self.rows.len()).flat_map(products).sum();
        let mut minors = vec![ring.one(); self.layers[0].len()];
        for (k, &(i, own)) in self.rows.iter().enumerate() {
            let row = matrix.row(i);
            if !watch(&minors, row, left)? {
                return Ok(None);
            }
            left -= products(k).sum::<usize>();
            let expand = |&set: &Columns| {
                let mut sum = ring.zero();
                for (place, j) in members(set).enumerate().filter(|(_, j)| own >> j & 1 == 1) {
                    limits::poll()?;
                    let Ok(smaller) = self.layers[k].binary_search(&(set ^ 1 << j)) else { continue };
                    let accumulate = if (k + place) % 2 == 0 { AnyRing::addmul } else { AnyRing::submul };
                    accumulate(ring, &mut sum, &row[j], &minors[smaller])?;
                }
                Ok(sum)
            };
            let larger = parallel::map(matrix.rows >= PARALLEL_ORDER, &self.layers[k + 1], expand);
            minors = larger.into_iter().collect::<Result<_>>()?;
        }
        let earlier_above = |k: usize| self.rows[..k].iter().filter(move |row| row.0 > self.rows[k].0);
        let is_odd = (0..self.rows.len()).flat_map(earlier_above).count() % 2 == 1;
        let det = minors.pop().unwrap_or_else(|| ring.zero());
        if is_odd { ring.neg(&det) } else { Ok(det) }.map(Some)
    }
}

/// Each row brings in as few new columns as possible, which keeps the number of minors low.
fn narrow_order(mut rows: Vec<(usize, Columns)>) -> Vec<(usize, Columns)> {
    let mut seen = 0;
    for k in 0..rows.len() {
        let key = |&place: &usize| ((rows[place].1 & !seen).count_ones(), Reverse(rows[place].1.count_ones()));
        let best = (k..rows.len()).min_by_key(key).unwrap_or(k);
        rows[k..=best].rotate_right(1);
        seen |= rows[k].1;
    }
    rows
}

impl Matrix<AnyElem> {
    /// With all minors, which suits any ring and a small order.
    pub(super) fn det_minors(&self, ring: &AnyRing) -> Result<AnyElem> {
        Ok(Expansion::of_all(self.rows).run(ring, self, &mut |_, _, _| Ok(true))?.unwrap_or_else(|| ring.zero()))
    }
}
