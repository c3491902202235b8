//! Lists the products of two falling lists of monomials by sorting them, a cache-sized batch at a time.
//!
//! Where few products meet, a sort takes about half the time of a heap, whose branches cannot be predicted. It needs
//! all columns in advance, so it serves products and not quotients.

use super::heap::{self, Key, Merge, Pair};

/// With fewer rows, the heap is shallow enough to win.
const LEAST_ROWS: usize = 24;
/// Each batch passes over all rows, so it should hold this many products for each, and this many in all.
const PRODUCTS_PER_ROW: usize = 4;
const LEAST_BATCH: usize = 1024;

/// The products that lie below `ceiling`, or all of them. No product may overflow a field, and the floor must not rise.
pub(in crate::algebra::mpoly) fn products(
    words: usize,
    rows: &[u64],
    columns: &[u64],
    ceiling: Option<&[u64]>,
) -> Box<dyn Merge> {
    match words {
        1 if rows.len() >= LEAST_ROWS => Box::new(Batches::<u64>::new(words, rows, columns, ceiling)),
        2 if rows.len() >= 2 * LEAST_ROWS => Box::new(Batches::<u128>::new(words, rows, columns, ceiling)),
        _ => heap::products(words, rows, columns, ceiling),
    }
}

struct Batches<K> {
    /// Each row, and the number of columns that it has given.
    rows: Vec<(K, usize)>,
    columns: Vec<K>,
    /// The current batch, lowest product first.
    batch: Vec<(K, Pair)>,
    /// The most columns that a row gives to the next batch, less one.
    reach: usize,
}

impl<K: Key + Copy> Batches<K> {
    fn new(words: usize, rows: &[u64], columns: &[u64], ceiling: Option<&[u64]>) -> Self {
        let columns: Vec<K> = columns.chunks_exact(words).map(K::read).collect();
        let taken =
            |row: &K| ceiling.map_or(0, |top| columns.partition_point(|column| row.times(column) >= K::read(top)));
        let rows = rows.chunks_exact(words).map(K::read).map(|row| (row, taken(&row))).collect();
        Self { rows, columns, batch: Vec::new(), reach: 2 * PRODUCTS_PER_ROW }
    }

    /// Takes all products down to the highest one that lies `reach` columns ahead in its row.
    fn refill(&mut self, floor: K) {
        let ahead = |(row, taken): &(K, usize)| self.columns.get(taken + self.reach).map(|column| row.times(column));
        let lowest = self.rows.iter().filter_map(ahead).fold(floor, K::max);
        for ((row, taken), index) in self.rows.iter_mut().zip(0..) {
            while let Some(product) =
                self.columns.get(*taken).map(|column| row.times(column)).filter(|key| *key >= lowest)
            {
                self.batch.push((product, (index, *taken as u32)));
                *taken += 1;
            }
        }
        self.batch.sort_unstable_by_key(|entry| entry.0);
        let wanted = LEAST_BATCH.max(PRODUCTS_PER_ROW * self.rows.len());
        if self.batch.len() < wanted {
            self.reach = (2 * self.reach).min(self.columns.len());
        } else if self.batch.len() > 4 * wanted {
            self.reach = self.reach.div_ceil(2);
        }
    }
}

impl<K: Key + Copy> Merge for Batches<K> {
    fn pop(&mut self, floor: &[u64], product: &mut [u64], pairs: &mut Vec<Pair>) -> bool {
        pairs.clear();
        if self.batch.is_empty() {
            self.refill(K::read(floor));
        }
        let Some(&(top, _)) = self.batch.last() else { return false };
        top.write(product);
        while let Some((_, pair)) = self.batch.pop_if(|entry| entry.0 == top) {
            pairs.push(pair);
        }
        true
    }
}
