//! The array method: the last few variables index a dense array of sums that fits in the cache.
//!
//! Terms that agree in the other variables form a block. The heap then orders whole blocks, and the product of two
//! blocks is scattered into the array with no comparison at all.

use smallvec::SmallVec;

use super::accumulate::Accumulator;
use super::heap::Pair;
use super::pieces::in_pieces;
use crate::algebra::mpoly::Terms;
use crate::algebra::mpoly::layout::Layout;
use crate::algebra::{Result, limits};

/// The most cells of an array.
const MOST_CELLS: u64 = 1 << 16;
/// Nanoseconds to take one pair from the heap, to set up one cell, and to skip one.
const HEAP_COST: f64 = 22.0;
const CELL_COST: f64 = 3.0;
const SCAN_COST: f64 = 0.03;
/// Nanoseconds to set up any array.
const SETUP_COST: f64 = 400.0;
/// With this many products for each cell in reach, reading every cell beats marking the ones in use.
const CROWDED: usize = 4;
/// Marks are skipped in runs of this length.
const MARK_RUN: usize = 16;

/// The variables that index the array. With none, this is the plain heap method.
pub(in crate::algebra::mpoly) struct Window {
    layout: Layout,
    /// The number of exponents of each variable, the last variable first.
    radices: SmallVec<[u64; 8]>,
    /// The bits of the last word that those variables fill.
    mask: u64,
    /// The monomial of each cell, as a last word.
    pub monomials: Vec<u64>,
}

/// For each k up to the variables of a word, the number of blocks if the last k variables index the array.
pub(in crate::algebra::mpoly) fn block_counts(layout: Layout, monomials: &[u64]) -> SmallVec<[f64; 17]> {
    let (words, mut by_bit) = (layout.words(), [0u32; 65]);
    for (a, b) in monomials.chunks_exact(words).zip(monomials.chunks_exact(words).skip(1)) {
        let same_above = words == 1 || a[..words - 1] == b[..words - 1];
        by_bit[if same_above { ((a[words - 1] ^ b[words - 1]) | 1).ilog2() as usize } else { 64 }] += 1;
    }
    let count = |k: usize| 1.0 + f64::from(by_bit[k * layout.bits() as usize..].iter().sum::<u32>());
    (0..=layout.per_word()).map(count).collect()
}

impl Window {
    /// The number of variables that is cheapest for a product of these `degrees`, and the nanoseconds spent on
    /// ordering. `pairs` gives the number of pairs of blocks for each number of variables.
    pub fn choose(layout: Layout, degrees: &[u64], pairs: &dyn Fn(usize) -> f64) -> (usize, f64) {
        let (mut best, mut cells) = ((0, pairs(0) * HEAP_COST), 1u64);
        let all_cells: f64 = degrees.iter().map(|&degree| degree as f64 + 1.0).product();
        for (k, &degree) in (1..=layout.per_word()).zip(degrees.iter().rev()) {
            cells = cells.saturating_mul(degree.saturating_add(1));
            if cells > MOST_CELLS {
                break;
            }
            let scanned = all_cells.min(pairs(k) * cells as f64);
            let cost = SETUP_COST + pairs(k) * HEAP_COST + cells as f64 * CELL_COST + scanned * SCAN_COST;
            if cost < best.1 {
                best = (k, cost);
            }
        }
        best
    }

    /// The window on the last `count` variables of a product of these `degrees`.
    pub fn new(layout: Layout, degrees: &[u64], count: usize) -> Self {
        let radices: SmallVec<[u64; 8]> = degrees.iter().rev().take(count).map(|degree| degree + 1).collect();
        let mut monomials = Vec::with_capacity(radices.iter().product::<u64>() as usize);
        monomials.push(0);
        for (field, &radix) in radices.iter().enumerate() {
            let below = monomials.len();
            for exponent in 1..radix {
                let (start, step) = (monomials.len(), exponent << (field as u32 * layout.bits()));
                monomials.extend_from_within(..below);
                monomials[start..].iter_mut().for_each(|monomial| *monomial += step);
            }
        }
        let mask = u64::MAX.checked_shr(64 - count as u32 * layout.bits()).unwrap_or(0);
        Self { layout, radices, mask, monomials }
    }

    #[inline]
    pub fn cell(&self, mut last_word: u64) -> u32 {
        let (mut cell, mut stride) = (0, 1);
        for radix in &self.radices {
            cell += (last_word & self.layout.largest()) * stride;
            (stride, last_word) = (stride * radix, last_word.wrapping_shr(self.layout.bits()));
        }
        cell as u32
    }

    /// Cuts a falling list of terms into blocks.
    pub fn blocks<F>(&self, monomials: &[u64], factors: impl Iterator<Item = F>) -> Blocks<F> {
        let mut blocks = Blocks::new(monomials.len() / self.layout.words());
        for (monomial, factor) in monomials.chunks_exact(self.layout.words()).zip(factors) {
            blocks.push(self, monomial, factor);
        }
        blocks
    }
}

/// Terms in blocks, each term with its cell.
pub(in crate::algebra::mpoly) struct Blocks<F> {
    /// Each block's monomial in the variables outside the window.
    pub keys: Vec<u64>,
    /// Where each block starts, and where the last one ends.
    bounds: Vec<u32>,
    terms: Vec<(u32, F)>,
}

impl<F> Blocks<F> {
    pub fn new(capacity: usize) -> Self {
        let mut bounds = Vec::with_capacity(capacity + 1);
        bounds.push(0);
        Self { keys: Vec::with_capacity(capacity), bounds, terms: Vec::with_capacity(capacity) }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub fn block(&self, index: usize) -> &[(u32, F)] {
        &self.terms[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// Appends a term below the others, and says whether it starts a block.
    #[inline]
    pub fn push(&mut self, window: &Window, monomial: &[u64], factor: F) -> bool {
        let (above, last) = (&monomial[..monomial.len() - 1], monomial[monomial.len() - 1]);
        let continues = self.keys.split_last().is_some_and(|(&key, earlier)| {
            key == last & !window.mask && above.iter().rev().zip(earlier.iter().rev()).all(|(a, b)| a == b)
        });
        if continues {
            self.bounds.pop();
        } else {
            self.keys.extend(above.iter().copied().chain([last & !window.mask]));
        }
        self.terms.push((window.cell(last), factor));
        self.bounds.push(self.terms.len() as u32);
        !continues
    }
}

/// The array of sums. It is filled for one block of the result, and emptied from the highest cell down.
pub(in crate::algebra::mpoly) struct Array<'a, A: Accumulator> {
    accumulator: &'a A,
    sums: Vec<A::Sum>,
    /// Non-zero where a sum may be in use.
    marks: Vec<u8>,
    /// All marks lie in `low..high`.
    low: usize,
    high: usize,
}

impl<'a, A: Accumulator> Array<'a, A> {
    pub fn new(accumulator: &'a A, window: &Window) -> Self {
        let cells = window.monomials.len();
        Self { accumulator, sums: vec![A::Sum::default(); cells], marks: vec![0; cells], low: usize::MAX, high: 0 }
    }

    #[inline]
    fn reach(&mut self, low: u32, high: u32) {
        (self.low, self.high) = (self.low.min(low as usize), self.high.max(high as usize + 1));
    }

    /// Starts an empty cell at `c`.
    #[inline]
    pub fn load(&mut self, cell: u32, c: &A::Elem) {
        self.reach(cell, cell);
        self.marks[cell as usize] = 1;
        self.accumulator.load(&mut self.sums[cell as usize], c);
    }

    /// Adds the products of the given pairs of blocks.
    pub fn add_products(
        &mut self,
        rows: &Blocks<A::Factor>,
        columns: &Blocks<A::Factor>,
        pairs: &[Pair],
    ) -> Result<()> {
        let blocks = |&(row, column): &Pair| (rows.block(row as usize), columns.block(column as usize));
        let mut products = 0;
        for (a, b) in pairs.iter().map(blocks) {
            self.reach(a[a.len() - 1].0 + b[b.len() - 1].0, a[0].0 + b[0].0);
            products = a.len().saturating_mul(b.len()).saturating_add(products);
        }
        if pairs.is_empty() || products < CROWDED * (self.high - self.low) {
            return pairs.iter().map(blocks).try_for_each(|(a, b)| self.scatter::<true>(a, b));
        }
        self.marks[self.low..self.high].fill(1);
        pairs.iter().map(blocks).try_for_each(|(a, b)| self.scatter::<false>(a, b))
    }

    /// Adds the product of one term and a falling list of terms.
    #[inline]
    pub fn add_multiple(&mut self, term: &(u32, A::Factor), others: &[(u32, A::Factor)]) -> Result<()> {
        let (Some(first), Some(last)) = (others.first(), others.last()) else { return Ok(()) };
        self.reach(term.0 + last.0, term.0 + first.0);
        self.scatter::<true>(std::slice::from_ref(term), others)
    }

    #[inline]
    fn scatter<const MARK: bool>(&mut self, a: &[(u32, A::Factor)], b: &[(u32, A::Factor)]) -> Result<()> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let accumulator = self.accumulator;
        for (offset, left) in short {
            limits::poll()?;
            let sums = &mut self.sums[*offset as usize..];
            let marks = &mut self.marks[*offset as usize..][..sums.len()];
            for (cell, right) in long {
                accumulator.addmul(&mut sums[*cell as usize], left, right)?;
                if MARK {
                    marks[*cell as usize] = 1;
                }
            }
        }
        Ok(())
    }

    /// Takes out the highest sum that is not zero, with its cell.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(usize, A::Elem)> {
        while self.high > self.low {
            if let Some(run) = self.marks[..self.high].last_chunk::<MARK_RUN>() {
                let unmarked = u128::from_le_bytes(*run).leading_zeros() as usize / 8;
                self.high -= unmarked;
                if unmarked == MARK_RUN {
                    continue;
                }
            }
            self.high -= 1;
            self.marks[self.high] = 0;
            if let Some(value) = self.accumulator.take(&mut self.sums[self.high]) {
                return Some((self.high, value));
            }
        }
        (self.low, self.high) = (usize::MAX, 0);
        None
    }
}

/// The product of two polynomials. `cost` is its expected time in nanoseconds.
pub(in crate::algebra::mpoly) fn mul<A: Accumulator>(
    accumulator: &A,
    a: &Terms<A::Elem>,
    b: &Terms<A::Elem>,
    window: &Window,
    cost: f64,
) -> Result<Terms<A::Elem>> {
    let [left, right] = [a, b].map(|f| window.blocks(&f.monomials, f.coeffs.iter().map(|c| accumulator.factor(c))));
    in_pieces(a.layout, &left.keys, &right.keys, cost, &|products, floor, mut piece| {
        piece.reserve(a.len() + b.len());
        let (mut monomial, mut pairs, mut array) = (a.layout.unit(), Vec::new(), Array::new(accumulator, window));
        let (monomial, last) = (&mut monomial[..], a.layout.words() - 1);
        while products.pop(floor, monomial, &mut pairs) {
            array.add_products(&left, &right, &pairs)?;
            let key = monomial[last];
            while let Some((cell, coeff)) = array.pop() {
                monomial[last] = key + window.monomials[cell];
                piece.push(coeff, monomial);
            }
        }
        Ok(piece)
    })
}
