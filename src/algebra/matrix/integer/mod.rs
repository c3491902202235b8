//! Integer matrices, by way of their images modulo primes. Every result rests on Hadamard's bound, so none is a guess.

mod dixon;
mod early;
mod multimodular;

pub(super) use multimodular::{charpoly, rank};

use super::Matrix;
use super::arithmetic::mul_classical;
use super::elimination::Method;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Result, limits, parallel};

/// Below this order, elimination over Z is fastest.
const MODULAR_ORDER: usize = 9;
/// From this order, with entries of one word, lifting beats many primes.
const LIFTING_ORDER: usize = 40;
/// From this size of each side, a product is taken modulo primes.
const MODULAR_PRODUCT_ORDER: usize = 32;
/// From this many entries, the lengths of rows and of columns are found side by side.
const PARALLEL_NORMS: usize = 10_000;

/// A fraction of matrices: (d, X) stands for X/d.
type Scaled = (Integer, Matrix<Integer>);

/// The binary logarithm of the length of a vector, and at least 0.
pub(crate) fn log_norm<'a>(vector: impl Iterator<Item = &'a Integer> + Clone) -> f64 {
    let plain: f64 = vector.clone().map(|n| n.to_f64().powi(2)).sum();
    if plain.is_finite() {
        return plain.max(1.0).log2() / 2.0;
    }
    let logs = vector.filter(|n| !n.is_zero()).map(Integer::log2);
    let largest = logs.clone().fold(0.0, f64::max);
    largest + logs.map(|log| (2.0 * (log - largest)).exp2()).sum::<f64>().log2() / 2.0
}

impl Matrix<Integer> {
    pub(super) fn bits(&self) -> u64 {
        self.entries.iter().map(Integer::bits).max().unwrap_or(0)
    }

    /// No minor of at most this order reaches 2 to this power. One spare bit covers rounding.
    fn minor_bits(&self, order: usize) -> f64 {
        let total = |mut norms: Vec<f64>| {
            norms.sort_by(|a, b| b.total_cmp(a));
            norms.iter().take(order).sum::<f64>()
        };
        let columns = (0..self.columns).map(|j| log_norm(self.entries.iter().skip(j).step_by(self.columns)));
        let rows = || total(self.iter_rows().map(|row| log_norm(row.iter())).collect());
        let (by_rows, by_columns) =
            parallel::join(self.entries.len() >= PARALLEL_NORMS, rows, || total(columns.collect()));
        by_rows.min(by_columns) + 1.0
    }

    pub(super) fn modulo(&self, p: &Modulus) -> Matrix<u64> {
        Matrix { rows: self.rows, columns: self.columns, entries: self.entries.iter().map(|n| n.rem_word(p)).collect() }
    }

    /// Whether to eliminate over Z. With very long entries, its few fast products beat many primes.
    fn suits_bareiss(&self) -> bool {
        self.rows < MODULAR_ORDER || self.bits() / 64 > (self.rows as u64).pow(3) / 8
    }
}

pub(super) fn det(a: &Matrix<Integer>) -> Result<Integer> {
    if a.suits_bareiss() {
        return Matrix::pack(a.clone()).det_by(&AnyRing::integers(), Method::Bareiss)?.take();
    }
    let bits = a.minor_bits(a.rows);
    let lifts = a.rows >= LIFTING_ORDER + 4 * (a.bits() / 64) as usize;
    let divisor = if lifts { dixon::det_divisor(a, bits)? } else { None };
    multimodular::det(a, bits, &divisor.unwrap_or(Integer::ONE))
}

/// (d, X) with a·X = d·b, where d is the determinant up to sign. `None` if that is 0.
pub(super) fn cramer(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Result<Option<Scaled>> {
    if !a.suits_bareiss() {
        return multimodular::cramer(a, b);
    }
    let solution =
        Matrix::pack(a.clone()).cramer_by(&AnyRing::integers(), Method::Bareiss, &Matrix::pack(b.clone()))?;
    solution.map(|(d, x): (AnyElem, _)| Ok((d.take()?, x.unpack()?))).transpose()
}

/// (d, X) with a·X = d·b and d ≠ 0. `None` if `a` is singular.
pub(super) fn solve(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Result<Option<Scaled>> {
    let solution = match b.columns {
        1 if a.rows >= LIFTING_ORDER + 4 * (a.bits() / 64) as usize => dixon::solve(a, b)?,
        2.. if !a.suits_bareiss() => early::solve(a, b)?,
        _ => None,
    };
    if solution.is_some() {
        return Ok(solution);
    }
    cramer(a, b)
}

pub(super) fn mul(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Result<Matrix<Integer>> {
    let (order, bits) = (a.rows.min(a.columns).min(b.columns), a.bits() + b.bits());
    if order < MODULAR_PRODUCT_ORDER || bits / 64 > order as u64 {
        return mul_classical(&Integers, a, b);
    }
    multimodular::mul(a, b, (bits + u64::from(a.columns.ilog2()) + 1) as f64)
}

/// Refuses a power that cannot fit. If a^k has trace t, some eigenvalue of `a` is at least (|t|/order)^(1/k) in size.
pub(super) fn reserve_power(a: &Matrix<Integer>, n: &Integer) -> Result<()> {
    const SMALL_EXPONENT_BITS: u64 = 20;
    const PROBE_SQUARINGS: i32 = 6;
    if n.bits() < SMALL_EXPONENT_BITS {
        return Ok(());
    }
    let probe = (0..PROBE_SQUARINGS).try_fold(a.clone(), |power, _| mul(&power, &power))?;
    let trace = (0..a.rows).fold(Integer::ZERO, |sum, k| sum + &probe[(k, k)]);
    let growth = (trace.log2() - (a.rows as f64).log2()) / 2f64.powi(PROBE_SQUARINGS);
    if growth > 0.01 { limits::reserve(growth * n.to_f64() / 8.0 * a.rows as f64) } else { Ok(()) }
}
