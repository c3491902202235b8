//! The knapsack lattice, fed a few bits at a time so that machine numbers suffice.
//!
//! A row holds a multiplier for each modular factor, scaled by 2^guard, and then the combinations of the leading bits of
//! each column, as fractions of the modulus. The basis is exact. A last row
//! whose orthogonal part is longer than any true
//! factor's vector cannot occur in one, and is dropped.

use rustc_hash::FxHashMap;

use crate::algebra::integer::Integer;
use crate::algebra::matrix::lll::words::{self, Quality};
use crate::algebra::{Error, Result, limits};

/// The bits of a column that enter in one round.
const STEP_BITS: u64 = 24;
/// A weak reduction is enough to show which rows are long.
const QUALITY: Quality = Quality { lovasz: [0.9, 0.8], size_bound: 0.55, most_steps: usize::MAX };
/// The allowance for rounding in a squared length.
const MARGIN: f64 = 1.05;
/// Larger entries would overflow in the next round.
const MAX_ENTRY_BITS: u64 = 60 - STEP_BITS;

pub(in super::super) struct Knapsack {
    factors: usize,
    /// 2^guard is at least four times the number of factors, which bounds the error from cutting off bits.
    guard: u64,
    /// Empty until the first column, when it stands for the identity.
    rows: Vec<Vec<i64>>,
}

/// A column on its way into the lattice.
pub(in super::super) struct Feed {
    /// Each value over the modulus, to as many binary places as are of use.
    fractions: Vec<Integer>,
    places_left: u64,
    has_begun: bool,
}

impl Knapsack {
    pub fn new(factors: usize) -> Self {
        Self { factors, guard: u64::from(factors.next_power_of_two().ilog2()) + 2, rows: Vec::new() }
    }

    pub fn dimension(&self) -> usize {
        if self.rows.is_empty() { self.factors } else { self.rows.len() }
    }

    /// The sets of factors that every row treats alike.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let (mut classes, mut numbers): (Vec<Vec<usize>>, _) = (Vec::new(), FxHashMap::default());
        for factor in 0..self.factors {
            let key: Vec<i64> = self.rows.iter().map(|row| row[factor]).collect();
            let number = if key.is_empty() { factor } else { *numbers.entry(key).or_insert(classes.len()) };
            classes.resize(classes.len().max(number + 1), Vec::new());
            classes[number].push(factor);
        }
        classes
    }

    /// Prepares residues whose sum over a true factor is below 2^`bound_bits`. In the lattice that sum is at most
    /// 2^guard/4, and the bits that are cut off add as much again.
    pub fn feed(&self, values: &[Integer], modulus: &Integer, bound_bits: f64) -> Result<Feed> {
        let places = (modulus.log2() - bound_bits) as u64 + self.guard - 2;
        let fractions: Vec<_> =
            values.iter().map(|value| value.shl(places)?.div_floor(modulus)).collect::<Result<_>>()?;
        let is_useful = self.rows.is_empty() || !self.satisfies(&fractions, places);
        Ok(Feed { fractions, places_left: if is_useful { places } else { 0 }, has_begun: false })
    }

    /// Whether the leading bits of the column vanish on every row already, so that it has nothing to tell.
    fn satisfies(&self, fractions: &[Integer], places: u64) -> bool {
        let kept = places.min(63);
        let leading: Vec<i64> =
            fractions.iter().map(|f| f.shr(places - kept).to_i64().unwrap_or(0) << (64 - kept)).collect();
        self.rows.iter().all(|row| (self.combination(row, &leading) >> (64 - kept)).unsigned_abs() <= 1 << self.guard)
    }

    /// The sum of `values` with the multipliers of `row`, modulo 2^64.
    fn combination(&self, row: &[i64], values: &[i64]) -> i64 {
        row.iter()
            .zip(values)
            .fold(0, |sum: i64, (entry, value)| sum.wrapping_add((entry >> self.guard).wrapping_mul(*value)))
    }

    /// Takes in the next bits of a column, if there are any, and shrinks the lattice.
    pub fn advance(&mut self, feed: &mut Feed) -> Result<bool> {
        if feed.places_left == 0 {
            return Ok(false);
        }
        if self.rows.is_empty() {
            limits::reserve(32.0 * (self.factors as f64).powi(2))?;
            let unit = |row| (0..self.factors).map(|factor| i64::from(factor == row) << self.guard).collect();
            self.rows = (0..self.factors).map(unit).collect();
        }
        let bits = feed.places_left.min(STEP_BITS + if feed.has_begun { 0 } else { self.guard });
        feed.places_left -= bits;
        let digit = |fraction: &Integer| fraction.shr(feed.places_left).low_bits(bits).to_i64().unwrap_or(0);
        let digits: Vec<i64> = feed.fractions.iter().map(digit).collect();
        let width = self.rows[0].len();
        let sums: Vec<i64> = self.rows.iter().map(|row| self.combination(row, &digits)).collect();
        for (row, sum) in self.rows.iter_mut().zip(sums) {
            if feed.has_begun {
                row[width - 1] = (row[width - 1] << bits) + sum;
            } else {
                row.push(sum << (64 - bits) >> (64 - bits));
            }
        }
        if !std::mem::replace(&mut feed.has_begun, true) {
            self.rows.insert(0, std::iter::repeat_n(0, width).chain([1 << bits]).collect());
        } else if self.rows.iter().all(|row| row[width - 1].unsigned_abs() <= 1 << self.guard) {
            return Ok(true);
        }
        let columns = self.rows[0].len() - self.factors;
        let bound = (self.factors as f64 + columns as f64 / 4.0) * (2.0 * self.guard as f64).exp2() * MARGIN;
        words::reduce(&mut self.rows, QUALITY, bound)?;
        if self.rows.is_empty() || self.rows.iter().flatten().any(|entry| entry.unsigned_abs() >> MAX_ENTRY_BITS != 0) {
            return Err(Error::too_large("this polynomial has too many modular factors for the lattice reduction"));
        }
        Ok(true)
    }
}
