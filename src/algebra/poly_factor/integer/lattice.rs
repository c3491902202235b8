//! The knapsack lattice, fed a few bits at a time so that machine numbers suffice.
//!
//! A row holds a multiplier for each modular factor, scaled by 2^guard, and then the combinations of the leading bits of
//! each column, as fractions of the modulus. The basis is exact. LLL reduction steers by a triangular factor in floats,
//! which it updates by rotations and recomputes after each pass. A last row whose orthogonal part is longer than any true
//! factor's vector cannot occur in one, and is dropped.

use rustc_hash::FxHashMap;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::{Error, Result, limits};

/// The bits of a column that enter in one round.
const STEP_BITS: u64 = 24;
/// Lovász's constant, and the weaker one that a recomputed factor is held to, so that rounding cannot undo a pass.
const LOVASZ: [f64; 2] = [0.9, 0.8];
/// A row is reduced by another when its coordinate along it is above this.
const SIZE_BOUND: f64 = 0.55;
/// The allowance for rounding in a squared length.
const MARGIN: f64 = 1.05;
/// Larger entries would overflow in the next round.
const MAX_ENTRY_BITS: u64 = 60 - STEP_BITS;

pub(super) struct Knapsack {
    factors: usize,
    /// 2^guard is at least four times the number of factors, which bounds the error from cutting off bits.
    guard: u64,
    /// Empty until the first column, when it stands for the identity.
    rows: Vec<Vec<i64>>,
}

/// A column on its way into the lattice.
pub(super) struct Feed {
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
        dispatch(Reduction { rows: &mut self.rows, bound })?;
        if self.rows.is_empty() || self.rows.iter().flatten().any(|entry| entry.unsigned_abs() >> MAX_ENTRY_BITS != 0) {
            return Err(Error::too_large("this polynomial has too many modular factors for the lattice reduction"));
        }
        Ok(true)
    }
}

/// Reduces `rows`, and drops those that no vector of squared length up to `bound` needs.
struct Reduction<'a> {
    rows: &'a mut Vec<Vec<i64>>,
    bound: f64,
}

impl Kernel for Reduction<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run(self, _: impl Carryless) -> Result<()> {
        let Self { rows, bound } = self;
        let mut lovasz = LOVASZ[0];
        loop {
            let mut lower = triangular_factor(rows)?;
            let needed = (0..rows.len()).rfind(|&k| lower[k][k].powi(2) <= bound).map_or(0, |last| last + 1);
            rows.truncate(needed);
            lower.truncate(needed);
            if !lll_pass(rows, &mut lower, lovasz)? {
                return Ok(());
            }
            lovasz = LOVASZ[1];
        }
    }
}

/// The coordinates of the rows in the orthonormal basis that the modified Gram–Schmidt process makes of them.
#[inline(always)]
fn triangular_factor(rows: &[Vec<i64>]) -> Result<Vec<Vec<f64>>> {
    let (mut lower, mut units): (_, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
    for row in rows {
        limits::poll()?;
        let mut rest = vec![0.0; row.len().next_multiple_of(DOT_LANES)];
        rest.iter_mut().zip(row).for_each(|(float, &entry)| *float = entry as f64);
        let mut coordinates = vec![0.0; rows.len()];
        for (coordinate, unit) in coordinates.iter_mut().zip(&units) {
            *coordinate = dot(&rest, unit);
            subtract_multiple(&mut rest, *coordinate, unit);
        }
        let length = dot(&rest, &rest).sqrt();
        rest.iter_mut().for_each(|entry| *entry *= length.recip());
        coordinates[units.len()] = length;
        lower.push(coordinates);
        units.push(rest);
    }
    Ok(lower)
}

const DOT_LANES: usize = 8;

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; DOT_LANES];
    for (a, b) in a.as_chunks::<DOT_LANES>().0.iter().zip(b.as_chunks::<DOT_LANES>().0) {
        for lane in 0..DOT_LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum()
}

#[inline(always)]
fn subtract_multiple(target: &mut [f64], multiple: f64, row: &[f64]) {
    for (target, entry) in target.iter_mut().zip(row) {
        *target -= multiple * entry;
    }
}

/// Runs LLL, and says whether it exchanged any rows.
#[inline(always)]
fn lll_pass(rows: &mut [Vec<i64>], lower: &mut [Vec<f64>], lovasz: f64) -> Result<bool> {
    let (mut k, mut exchanged) = (1, false);
    while k < rows.len() {
        limits::poll()?;
        size_reduce(rows, lower, k, k - 1);
        let (along, across) = (lower[k][k - 1], lower[k][k]);
        let squared = along * along + across * across;
        if lovasz * lower[k - 1][k - 1].powi(2) > squared {
            rows.swap(k - 1, k);
            lower.swap(k - 1, k);
            let scale = squared.sqrt().recip();
            let (cos, sin) = (along * scale, across * scale);
            for row in &mut lower[k - 1..] {
                (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], sin * row[k - 1] - cos * row[k]);
            }
            lower[k - 1][k] = 0.0;
            (k, exchanged) = ((k - 1).max(1), true);
        } else {
            for j in (0..k - 1).rev() {
                size_reduce(rows, lower, k, j);
            }
            k += 1;
        }
    }
    Ok(exchanged)
}

/// Subtracts from row k the nearest multiple of the earlier row j.
#[inline(always)]
fn size_reduce(rows: &mut [Vec<i64>], lower: &mut [Vec<f64>], k: usize, j: usize) {
    if lower[k][j].abs() <= SIZE_BOUND * lower[j][j].abs() {
        return;
    }
    let multiple = (lower[k][j] / lower[j][j]).round_ties_even();
    let (earlier, later) = lower.split_at_mut(k);
    subtract_multiple(&mut later[0], multiple, &earlier[j][..=j]);
    let (earlier, later) = rows.split_at_mut(k);
    // Entries may wrap on the way, as long as they end up small.
    for (target, entry) in later[0].iter_mut().zip(&earlier[j]) {
        *target = target.wrapping_sub(entry.wrapping_mul(multiple as i64));
    }
}
