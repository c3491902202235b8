//! The half-gcd for Gaussian integers.
//!
//! Euclid's steps that remove k bits are found from the leading 2k bits, and applied as one matrix. The matrix is
//! always invertible over G, so the gcd is right even where those steps differ from the true ones.

use std::mem::swap;

use super::Gaussian;
use super::lehmer::{GUARD_BITS, lehmer};
use crate::algebra::{Result, limits};

/// Lehmer's method alone finds the cofactors for operands up to this many bits,
const LEHMER_MATRIX_BITS: u64 = 6000;
/// and the bare gcd up to this many.
const LEHMER_GCD_BITS: u64 = 40_000;

pub(super) type Pair = [Gaussian; 2];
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
        let target = bits.saturating_sub(if stop == 0 { bits / 4 } else { half_way }).max(stop);
        if bits <= if columns.is_empty() { LEHMER_GCD_BITS } else { LEHMER_MATRIX_BITS } {
            lehmer(pair, stop, columns)?;
        } else if pair[1].bits() > target && pair[1].bits() <= bits + 1 && bits > target + GUARD_BITS {
            let dropped = (2 * target).saturating_sub(bits + GUARD_BITS);
            let mut matrix = IDENTITY;
            reduce(&mut pair.each_ref().map(|z| z.shr(dropped)), target - dropped, &mut matrix)?;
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
