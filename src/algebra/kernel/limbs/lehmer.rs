//! Lehmer's gcd, in Möller's form.
//!
//! A step subtracts a multiple of one number from the other, and must leave it at least 2^stop. With `stop` = 0
//! both end as the gcd. Steps on the leading n bits that stop above 2^(n/2 + 1) have cofactors too small for the
//! dropped bits to matter: they are valid for the whole numbers, and stop at most one bit lower there. So two runs
//! on single words make one on double words, which is applied to all limbs in one pass.

use super::linear::{add_assign, bit_length, bits_at, compare, sub_assign, trimmed};
use super::{Limbs, div_rem, mul};
use crate::algebra::kernel::word::wide_mul;
use crate::algebra::{Result, limits};

/// A double-word run removes at most this many bits, so that sums of two products fit in a signed double word.
const RUN_BITS: u64 = 62;

/// Hears of each step.
pub(crate) trait Steps {
    /// Number `side` lost `quotient` times the other. The quotient is not zero.
    fn record(&mut self, side: usize, quotient: &[u64]);
}

impl Steps for () {
    #[inline(always)]
    fn record(&mut self, _: usize, _: &[u64]) {}
}

/// (a, b) becomes (m00·a - m01·b, m11·b - m10·a).
type Matrix = [[u64; 2]; 2];
const IDENTITY: Matrix = [[1, 0], [0, 1]];

/// Takes all possible steps, and says whether there was any. Each column holds the sizes of two numbers of opposite
/// signs that undergo the same steps.
pub(crate) fn lehmer(
    pair: &mut [Limbs; 2],
    stop: u64,
    columns: &mut [[Limbs; 2]],
    steps: &mut impl Steps,
) -> Result<bool> {
    let mut moved = false;
    columns.iter_mut().for_each(level);
    loop {
        limits::poll()?;
        level(pair);
        let [a, b] = pair;
        let (a, b) = (&mut a[..], &mut b[..]);
        let bits = a.last().zip(b.last()).map_or(0, |(x, y)| 64 * a.len() as u64 - u64::from((x | y).leading_zeros()));
        let dropped = bits.saturating_sub(128);
        let top = |x: &[u64]| u128::from(bits_at(x, dropped + 64)) << 64 | u128::from(bits_at(x, dropped));
        let floor = (bits - dropped).saturating_sub(RUN_BITS).max((stop + dropped.min(1)).saturating_sub(dropped));
        let matrix = double_word_run([top(a), top(b)], floor, steps);
        if matrix != IDENTITY {
            apply_to_pair(&matrix, a, b);
            columns.iter_mut().for_each(|column| apply_to_column(&matrix, column));
        } else if !divide(pair, stop, columns, steps)? {
            return Ok(moved);
        }
        moved = true;
    }
}

/// Gives both the same length, with no zero on top of both.
#[inline]
fn level(pair: &mut [Limbs; 2]) {
    let len = trimmed(&pair[0]).len().max(trimmed(&pair[1]).len());
    pair.iter_mut().filter(|limbs| limbs.len() != len).for_each(|limbs| limbs.resize(len, 0));
}

#[inline]
fn double_word_run([mut a, mut b]: [u128; 2], stop: u64, steps: &mut impl Steps) -> Matrix {
    let mut total = IDENTITY;
    for _ in 0..2 {
        let dropped = u64::from(64u32.saturating_sub((a | b).leading_zeros()));
        let floor = if dropped == 0 { stop } else { (stop + 1).saturating_sub(dropped).max(33) };
        let m = word_run((a >> dropped) as u64, (b >> dropped) as u64, floor, steps);
        let times = |factor: u64, x: u128| x.wrapping_mul(u128::from(factor));
        (a, b) = (times(m[0][0], a).wrapping_sub(times(m[0][1], b)), times(m[1][1], b).wrapping_sub(times(m[1][0], a)));
        let entry = |i: usize, j: usize| m[i][0] * total[0][j] + m[i][1] * total[1][j];
        total = [[entry(0, 0), entry(0, 1)], [entry(1, 0), entry(1, 1)]];
    }
    total
}

#[inline(always)]
fn word_run(mut a: u64, mut b: u64, stop: u64, steps: &mut impl Steps) -> Matrix {
    let [mut first, mut second] = IDENTITY;
    if stop >= 64 || a.min(b) >> stop == 0 {
        return IDENTITY;
    }
    // One division gives the most that can be taken from x; the run ends when that leaves x the larger.
    let mut step = |side: usize, x: &mut u64, y: u64, row: &mut [u64; 2], other: [u64; 2]| {
        let (mut quotient, rest) = (*x / y, *x % y);
        let last = rest >> stop == 0;
        *x = rest;
        if last {
            std::hint::cold_path();
            quotient -= 1;
        }
        if quotient != 0 {
            steps.record(side, &[quotient]);
        }
        *row = [row[0] + quotient * other[0], row[1] + quotient * other[1]];
        !last
    };
    if a >= b && !step(0, &mut a, b, &mut first, second) {
        return [first, second];
    }
    while step(1, &mut b, a, &mut second, first) && step(0, &mut a, b, &mut first, second) {}
    [first, second]
}

#[inline]
fn apply_to_pair(&[[m00, m01], [m10, m11]]: &Matrix, a: &mut [u64], b: &mut [u64]) {
    let (mut a_carry, mut b_carry) = (0i64, 0i64);
    for (a, b) in a.iter_mut().zip(b) {
        let x = wide_mul(m00, *a) as i128 - wide_mul(m01, *b) as i128 + i128::from(a_carry);
        let y = wide_mul(m11, *b) as i128 - wide_mul(m10, *a) as i128 + i128::from(b_carry);
        (*a, a_carry, *b, b_carry) = (x as u64, (x >> 64) as i64, y as u64, (y >> 64) as i64);
    }
}

#[inline]
fn apply_to_column(&[[m00, m01], [m10, m11]]: &Matrix, [first, second]: &mut [Limbs; 2]) {
    let (mut a_carry, mut b_carry) = (0, 0);
    for (a, b) in first.iter_mut().zip(second.iter_mut()) {
        let x = wide_mul(m00, *a) + wide_mul(m01, *b) + u128::from(a_carry);
        let y = wide_mul(m11, *b) + wide_mul(m10, *a) + u128::from(b_carry);
        (*a, a_carry, *b, b_carry) = (x as u64, (x >> 64) as u64, y as u64, (y >> 64) as u64);
    }
    if a_carry | b_carry != 0 {
        first.push(a_carry);
        second.push(b_carry);
    }
}

/// One step by long division, if any is possible.
fn divide(pair: &mut [Limbs; 2], stop: u64, columns: &mut [[Limbs; 2]], steps: &mut impl Steps) -> Result<bool> {
    let order = compare(&pair[0], &pair[1]);
    let side = usize::from(order.is_lt());
    let divisor = trimmed(&pair[1 - side]);
    if order.is_eq() || bit_length(divisor) <= stop {
        return Ok(false);
    }
    let (mut quotient, mut rest) = div_rem(&pair[side], divisor)?;
    if bit_length(&rest) <= stop {
        sub_assign(&mut quotient, &[1]);
        rest.push(0);
        add_assign(&mut rest, divisor);
    }
    let quotient = trimmed(&quotient);
    if quotient.is_empty() {
        return Ok(false);
    }
    steps.record(side, quotient);
    pair[side] = rest;
    for column in columns {
        let mut sum = mul(quotient, &column[1 - side])?;
        add_assign(&mut sum, &column[side]);
        column[side] = sum;
        level(column);
    }
    Ok(true)
}
