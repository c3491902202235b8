//! The heap method of Johnson, with the chaining of Monagan and Pearce.
//!
//! Both factors are sorted, so the products of their terms form a table that falls along each row and column. A heap holds
//! the frontier of that table, and yields the products in falling order: like terms come together, and nothing is stored
//! but the result. A pair enters only after those above it and to its left have left, which keeps the heap small, and
//! pairs with equal products share one entry. Division uses the same heap, with a column for each new quotient term.

use super::accumulate::Accumulator;
use super::pieces::in_pieces;
use crate::algebra::mpoly::Terms;
use crate::algebra::{Result, limits};
use smallvec::SmallVec;

const NONE: u32 = u32::MAX;

/// A row's index and a column's.
pub(in crate::algebra::mpoly) type Pair = (u32, u32);

/// The stream of products, whatever the width of a monomial.
pub(in crate::algebra::mpoly) trait Merge {
    /// Takes the highest product, if it is at least `floor`: writes it, and all pairs that give it.
    fn pop(&mut self, floor: &[u64], product: &mut [u64], pairs: &mut Vec<Pair>) -> bool;
}

/// A stream whose columns are found on the way.
pub(in crate::algebra::mpoly) trait Growing: Merge {
    /// Adds a column below the others. Its products must be below all that were taken.
    fn push_column(&mut self, monomial: &[u64]);
}

/// The products that lie below `ceiling`, or all of them. No product may overflow a field.
pub(in crate::algebra::mpoly) fn products(
    words: usize,
    rows: &[u64],
    columns: &[u64],
    ceiling: Option<&[u64]>,
) -> Box<dyn Growing> {
    match words {
        1 => Box::new(Heap::<u64>::new(words, rows, columns, ceiling)),
        2 => Box::new(Heap::<u128>::new(words, rows, columns, ceiling)),
        3 | 4 => Box::new(Heap::<[u64; 4]>::new(words, rows, columns, ceiling)),
        _ => Box::new(Heap::<Long>::new(words, rows, columns, ceiling)),
    }
}

type Long = SmallVec<[u64; 8]>;

pub(in crate::algebra::mpoly) trait Key: Clone + Ord {
    fn read(words: &[u64]) -> Self;
    fn write(&self, words: &mut [u64]);
    fn times(&self, other: &Self) -> Self;
}

impl Key for u64 {
    fn read(words: &[u64]) -> Self {
        words[0]
    }

    fn write(&self, words: &mut [u64]) {
        words[0] = *self;
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

impl Key for u128 {
    fn read(words: &[u64]) -> Self {
        u128::from(words[0]) << 64 | u128::from(words[1])
    }

    fn write(&self, words: &mut [u64]) {
        (words[0], words[1]) = ((self >> 64) as u64, *self as u64);
    }

    fn times(&self, other: &Self) -> Self {
        self + other
    }
}

impl Key for [u64; 4] {
    fn read(words: &[u64]) -> Self {
        std::array::from_fn(|index| words.get(index).copied().unwrap_or(0))
    }

    fn write(&self, words: &mut [u64]) {
        words.iter_mut().zip(self).for_each(|(word, own)| *word = *own);
    }

    fn times(&self, other: &Self) -> Self {
        std::array::from_fn(|index| self[index] + other[index])
    }
}

impl Key for Long {
    fn read(words: &[u64]) -> Self {
        Self::from_slice(words)
    }

    fn write(&self, words: &mut [u64]) {
        words.copy_from_slice(self);
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }
}

struct Row<K> {
    key: K,
    /// The number of columns that this row has given.
    taken: u32,
    /// The next row under the same heap entry.
    chained: u32,
    queued: bool,
}

struct Heap<K> {
    rows: Vec<Row<K>>,
    columns: Vec<K>,
    /// A binary heap of products, each with the first row of its chain.
    entries: Vec<(K, u32)>,
    /// Where the last pair went. The next one often has the same product.
    recent: usize,
}

impl<K: Key> Heap<K> {
    fn new(words: usize, rows: &[u64], columns: &[u64], ceiling: Option<&[u64]>) -> Self {
        let columns: Vec<K> = columns.chunks_exact(words).map(K::read).collect();
        let ceiling = ceiling.map(K::read);
        let row = |key: K| {
            let taken = ceiling.as_ref().map_or(0, |top| columns.partition_point(|column| key.times(column) >= *top));
            Row { key, taken: taken as u32, chained: NONE, queued: false }
        };
        let rows: Vec<Row<K>> = rows.chunks_exact(words).map(K::read).map(row).collect();
        let mut heap = Self { entries: Vec::with_capacity(rows.len()), rows, columns, recent: 0 };
        (0..heap.rows.len()).for_each(|index| heap.offer(index));
        heap
    }

    /// Queues the row's next pair, if its turn has come.
    #[inline(always)]
    fn offer(&mut self, index: usize) {
        let Some(row) = self.rows.get(index) else { return };
        let available = if index == 0 { self.columns.len() as u32 } else { self.rows[index - 1].taken };
        if row.queued || row.taken >= available {
            return;
        }
        let key = row.key.times(&self.columns[row.taken as usize]);
        let chained = self.insert(key, index as u32);
        let row = &mut self.rows[index];
        (row.chained, row.queued) = (chained, true);
    }

    /// Returns the rest of the chain that `row` now heads.
    #[inline(always)]
    fn insert(&mut self, key: K, row: u32) -> u32 {
        let entries = &mut self.entries;
        if let Some(entry) = entries.get_mut(self.recent).filter(|entry| entry.0 == key) {
            return std::mem::replace(&mut entry.1, row);
        }
        let mut place = entries.len();
        while place > 0 {
            let parent = (place - 1) / 2;
            if entries[parent].0 == key {
                self.recent = parent;
                return std::mem::replace(&mut entries[parent].1, row);
            }
            if entries[parent].0 > key {
                break;
            }
            place = parent;
        }
        let mut hole = entries.len();
        entries.push((key, row));
        while hole > place {
            entries.swap(hole, (hole - 1) / 2);
            hole = (hole - 1) / 2;
        }
        self.recent = place;
        NONE
    }

    /// Moves the hole to a leaf and the last entry up from there: one comparison for each level.
    #[inline(always)]
    fn remove_top(&mut self) {
        let entries = &mut self.entries;
        let Some(last) = entries.pop().filter(|_| !entries.is_empty()) else { return };
        let (mut hole, mut child) = (0, 1);
        while child + 1 < entries.len() {
            child += usize::from(entries[child + 1].0 > entries[child].0);
            entries[hole] = entries[child].clone();
            (hole, child) = (child, 2 * child + 1);
        }
        if child < entries.len() {
            entries[hole] = entries[child].clone();
            hole = child;
        }
        while hole > 0 && entries[(hole - 1) / 2].0 < last.0 {
            entries[hole] = entries[(hole - 1) / 2].clone();
            hole = (hole - 1) / 2;
        }
        entries[hole] = last;
    }
}

impl<K: Key> Merge for Heap<K> {
    fn pop(&mut self, floor: &[u64], product: &mut [u64], pairs: &mut Vec<Pair>) -> bool {
        pairs.clear();
        let Some((top, _)) = self.entries.first().filter(|entry| entry.0 >= K::read(floor)).cloned() else {
            return false;
        };
        top.write(product);
        while let Some(&(_, mut index)) = self.entries.first().filter(|entry| entry.0 == top) {
            self.remove_top();
            while let Some(row) = self.rows.get_mut(index as usize) {
                pairs.push((index, row.taken));
                (row.taken, row.queued, index) = (row.taken + 1, false, row.chained);
            }
        }
        for &(index, _) in pairs.iter() {
            self.offer(index as usize + 1);
            self.offer(index as usize);
        }
        true
    }
}

impl<K: Key> Growing for Heap<K> {
    fn push_column(&mut self, monomial: &[u64]) {
        self.columns.push(K::read(monomial));
        self.offer(0);
    }
}

/// The product of two polynomials, of which `a` is the shorter. `cost` is its expected time in nanoseconds.
pub(in crate::algebra::mpoly) fn mul<A: Accumulator>(
    accumulator: &A,
    a: &Terms<A::Elem>,
    b: &Terms<A::Elem>,
    cost: f64,
) -> Result<Terms<A::Elem>> {
    let [left, right] = [a, b].map(|f| f.coeffs.iter().map(|c| accumulator.factor(c)).collect::<Vec<_>>());
    in_pieces(a.layout, &a.monomials, &b.monomials, cost, &|products, floor, mut piece| {
        piece.reserve(a.len() + b.len());
        let (mut monomial, mut pairs, mut sum) = (a.layout.unit(), Vec::new(), A::Sum::default());
        while products.pop(floor, &mut monomial, &mut pairs) {
            limits::poll()?;
            for &(i, j) in &pairs {
                accumulator.addmul(&mut sum, &left[i as usize], &right[j as usize])?;
            }
            if let Some(coeff) = accumulator.take(&mut sum) {
                piece.push(coeff, &monomial);
            }
        }
        Ok(piece)
    })
}
