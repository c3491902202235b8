//! Lehmer's gcd for Gaussian integers, applied recursively.
//!
//! Euclid's steps that remove k bits are found from the leading 2k bits, and applied as one matrix. The matrix is
//! always invertible over G, so the gcd is right even where those steps differ from the true ones.

use std::mem::swap;

use super::Gaussian;
use crate::algebra::{Result, limits};

/// The bits that one run of machine-size steps removes.
const WORD_STEP_BITS: u64 = 52;
/// Leading bits kept beyond twice those to be removed.
const GUARD_BITS: u64 = 12;

type Pair = [Gaussian; 2];
/// Each column is a pair that undergoes the same steps as the operands.
type Matrix = [Pair; 2];

const IDENTITY: Matrix = [[Gaussian::ONE, Gaussian::ZERO], [Gaussian::ZERO, Gaussian::ONE]];

impl Gaussian {
    /// The greatest common divisor, with re > 0 and im >= 0 unless it is 0.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let mut pair = [self.clone(), other.clone()];
        reduce(&mut pair, 0, &mut [])?;
        pair[0].mul(&pair[0].normalizing_unit())
    }

    /// `(g, u, v)` with `g = u * self + v * other` the gcd, and u as small as possible.
    pub fn xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        if other.is_zero() {
            let unit = if self.is_zero() { Self::ZERO } else { self.normalizing_unit() };
            return Ok((self.mul(&unit)?, unit, Self::ZERO));
        }
        let (mut pair, mut column) = ([self.clone(), other.clone()], [[Self::ONE, Self::ZERO]]);
        reduce(&mut pair, 0, &mut column)?;
        let (unit, [[u, period]]) = (pair[0].normalizing_unit(), column);
        let (gcd, mut u) = (pair[0].mul(&unit)?, u.mul(&unit)?);
        if period.is_unit() || !u.is_unit() {
            u = u.div_rem(&other.quotient(&gcd)?)?.1;
        }
        let v = (&gcd - &u.mul(self)?).quotient(other)?;
        Ok((gcd, u, v))
    }
}

/// Takes Euclid's steps on `pair` and `columns` until the second of the pair has at most `stop` bits.
fn reduce(pair: &mut Pair, stop: u64, columns: &mut [Pair]) -> Result<()> {
    let size = |pair: &Pair| pair[0].bits() + pair[1].bits();
    let half_way = pair[0].bits().saturating_sub(stop).div_ceil(2);
    while pair[1].bits() > stop {
        limits::poll()?;
        let (bits, before) = (pair[0].bits(), size(pair));
        let stride = if stop == 0 { bits / 3 } else { half_way };
        let target = bits.saturating_sub(if stride < 2 * WORD_STEP_BITS { WORD_STEP_BITS } else { stride }).max(stop);
        if pair[1].bits() > target && pair[1].bits() <= bits + 1 {
            let dropped = (2 * target).saturating_sub(bits + GUARD_BITS);
            let mut top = pair.each_ref().map(|z| z.shr(dropped));
            let mut matrix = IDENTITY;
            if bits - target.min(bits) <= WORD_STEP_BITS {
                matrix = word_steps(&top, target - dropped);
            } else {
                reduce(&mut top, target - dropped, &mut matrix)?;
            }
            std::iter::once(&mut *pair).chain(&mut *columns).try_for_each(|column| apply(&matrix, column))?;
        }
        if size(pair) >= before && pair[1].bits() > stop {
            let quotient = pair[0].quotient(&pair[1])?;
            for [x, y] in std::iter::once(&mut *pair).chain(&mut *columns) {
                *x = &*x - &quotient.mul(y)?;
                swap(x, y);
            }
        }
    }
    Ok(())
}

fn apply([first, second]: &Matrix, column: &mut Pair) -> Result<()> {
    let [x, y] = &*column;
    let row = |i: usize| Ok(&first[i].mul(x)? + &second[i].mul(y)?);
    *column = [row(0)?, row(1)?];
    Ok(())
}

/// The steps of [`reduce`] for operands that fit in two words, with quotients found in floating point.
fn word_steps(pair: &Pair, stop: u64) -> Matrix {
    type Complex = [i128; 2];
    let [mut a, mut b] = pair.each_ref().map(|z| [&z.re, &z.im].map(|part| part.to_i128().unwrap_or(0)));
    let float = |z: Complex| z.map(|x| if x as i64 as i128 == x { x as i64 as f64 } else { wide_float(x) });
    let mut columns: [[Complex; 2]; 2] = [[[1, 0], [0, 0]], [[0, 0], [1, 0]]];
    while (b[0].unsigned_abs() | b[1].unsigned_abs()) >> stop != 0 {
        let ([p, q], [r, s]) = (float(a), float(b));
        let scale = 1.0 / (r * r + s * s);
        let nearest = |x: f64| i128::from((x * scale + 0.5f64.copysign(x)) as i64);
        let (re, im) = (nearest(p * r + q * s), nearest(q * r - p * s));
        let step = |x: Complex, y: Complex| [x[0] - re * y[0] + im * y[1], x[1] - re * y[1] - im * y[0]];
        (a, b) = (b, step(a, b));
        columns = columns.map(|[x, y]| [y, step(x, y)]);
    }
    columns.map(|column| column.map(|[re, im]| Gaussian::new(re, im)))
}

/// A conversion of a value past one word, good to 52 bits and much faster than `as`.
fn wide_float(x: i128) -> f64 {
    (x >> 62) as i64 as f64 * (1u64 << 62) as f64 + (x as i64 & ((1 << 62) - 1)) as f64
}
