//! Euclid's algorithm in softly linear time.
//!
//! The steps that remove k bits depend only on the leading 2k bits, so they are found by a recursive call and applied
//! as one matrix. A step is as in [`limbs::lehmer`], which explains why the truncation is safe and is the base case.

use smallvec::SmallVec;

use super::Integer;
use crate::algebra::kernel::limbs::{self, Steps};
use crate::algebra::kernel::ntt::limbs::Plan;
use crate::algebra::{Result, limits, parallel};

/// Lehmer's method alone finds the matrix for operands up to this many limbs,
const LEHMER_MATRIX_LIMBS: usize = 72;
/// and the bare gcd up to this many.
const LEHMER_GCD_LIMBS: usize = 200;
/// A recursive call may stop this many bits early.
const SLACK_BITS: u64 = 48;
/// Matrices with entries of this many limbs are applied on all threads.
const PARALLEL_LIMBS: usize = 600;

pub(crate) type Pair = [Integer; 2];

/// The columns of the identity matrix.
pub(crate) const IDENTITY: [Pair; 2] = [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]];

/// Subtracts multiples of each of two positive numbers from the other, while both stay at least 2^`stop`. With
/// `stop` = 0 both end as the gcd; otherwise a few possible steps may be left. Says whether there was any step.
///
/// `columns` is a prefix of [`IDENTITY`], and undergoes the same steps.
pub(crate) fn reduce(pair: &mut Pair, stop: u64, columns: &mut [Pair], steps: &mut impl Steps) -> Result<bool> {
    let size = |pair: &Pair| pair[0].bits().max(pair[1].bits());
    let half_way = (size(pair).saturating_sub(stop) + SLACK_BITS).div_ceil(2);
    let lehmer_bits = 64 * if columns.is_empty() { LEHMER_GCD_LIMBS } else { LEHMER_MATRIX_LIMBS } as u64;
    let mut moved = false;
    loop {
        let bits = size(pair);
        if bits <= lehmer_bits && !moved {
            return lehmer(pair, stop, columns, steps);
        }
        if pair[0].bits().min(pair[1].bits()) <= stop || stop > 0 && bits <= stop + SLACK_BITS {
            return Ok(moved);
        }
        limits::poll()?;
        let mut matrix = IDENTITY;
        if bits <= lehmer_bits && 3 * stop < bits {
            lehmer(pair, stop, &mut matrix[..if columns.is_empty() { 0 } else { 2 }], steps)?;
            return apply(&matrix, columns.iter_mut().collect()).map(|()| true);
        }
        let stride = if 3 * stop < bits { bits / 4 } else { half_way.min(bits - stop).min(2 * bits / 5) };
        let dropped = bits + 1 - 2 * stride;
        let mut top = pair.each_ref().map(|n| n.shr(dropped));
        if reduce(&mut top, stride, &mut matrix, steps)? {
            *pair = pair.each_ref().map(|n| n.low_bits(dropped));
            let pending = if moved { columns.len() } else { 0 };
            apply(&matrix, std::iter::once(&mut *pair).chain(&mut columns[..pending]).collect())?;
            for (low, high) in pair.iter_mut().zip(&top) {
                *low = high.shl(dropped)? + &*low;
            }
            columns[pending..].iter_mut().zip(matrix).for_each(|(column, found)| *column = found);
        } else if !divide(pair, stop, columns, steps)? {
            return Ok(moved);
        }
        moved = true;
    }
}

fn lehmer(pair: &mut Pair, stop: u64, columns: &mut [Pair], steps: &mut impl Steps) -> Result<bool> {
    let mut values = pair.each_ref().map(Integer::to_limbs);
    let mut sizes: SmallVec<[_; 2]> = columns.iter().map(|column| column.each_ref().map(Integer::to_limbs)).collect();
    let moved = limbs::lehmer(&mut values, stop, &mut sizes, steps)?;
    *pair = values.each_ref().map(|value| Integer::from_limbs(false, value));
    for (j, (column, sizes)) in columns.iter_mut().zip(&sizes).enumerate() {
        *column = [0, 1].map(|i| Integer::from_limbs(i != j, &sizes[i]));
    }
    Ok(moved)
}

/// One step by long division, if any is possible.
fn divide(pair: &mut Pair, stop: u64, columns: &mut [Pair], steps: &mut impl Steps) -> Result<bool> {
    let side = usize::from(pair[0] < pair[1]);
    let (mut quotient, mut rest) = pair[side].quot_rem(&pair[1 - side])?;
    if rest.bits() <= stop {
        quotient -= Integer::ONE;
        rest += &pair[1 - side];
    }
    if quotient.is_zero() {
        return Ok(false);
    }
    steps.record(side, &quotient.limbs());
    pair[side] = rest;
    for column in columns {
        let multiple = quotient.mul(&column[1 - side])?;
        column[side] -= multiple;
    }
    Ok(true)
}

/// Multiplies each column by the matrix. In the range of the transform, each entry is transformed once.
fn apply(matrix: &[Pair; 2], columns: SmallVec<[&mut Pair; 3]>) -> Result<()> {
    let longest = |pair: &Pair| pair[0].limb_count().max(pair[1].limb_count());
    let entry_limbs = longest(&matrix[0]).max(longest(&matrix[1]));
    let suits = |column: &Pair| {
        let (short, long) = (entry_limbs.min(longest(column)), entry_limbs.max(longest(column)));
        2 * short >= limbs::reused_ntt_limbs() && long <= 8 * short
    };
    let (long, short): (SmallVec<[_; 3]>, SmallVec<[_; 3]>) = columns.into_iter().partition(|column| suits(column));
    for column in short {
        let row = |i: usize| Ok(matrix[0][i].mul(&column[0])? + matrix[1][i].mul(&column[1])?);
        *column = [row(0)?, row(1)?];
    }
    let Some(column_limbs) = long.iter().map(|column| longest(column)).max() else { return Ok(()) };
    let plan = Plan::new(entry_limbs + column_limbs - 1, 2 * entry_limbs)?;
    let share = entry_limbs >= PARALLEL_LIMBS;
    let forward = |[x, y]: &Pair| {
        let (x, y) = parallel::join(share, || plan.forward(&x.limbs()), || plan.forward(&y.limbs()));
        Ok([x?, y?])
    };
    let spectra = [forward(&matrix[0])?, forward(&matrix[1])?];
    for column in long {
        let [x, y] = forward(column)?;
        let row = |i: usize| {
            let negative = [0, 1].map(|j| matrix[j][i].is_negative() != column[j].is_negative());
            let mut sum = plan.mul(&spectra[0][i], &x);
            plan.accumulate(&mut sum, &spectra[1][i], &y, negative[0] != negative[1]);
            let mut sum = plan.inverse(sum)?;
            let flipped = sum[sum.len() - 1] >> 63 == 1;
            if flipped {
                limbs::negate(&mut sum);
            }
            Ok(Integer::take_limbs(flipped != negative[0], limbs::Limbs::from_vec(sum)))
        };
        let (first, second) = parallel::join(share, || row(0), || row(1));
        *column = [first?, second?];
    }
    Ok(())
}
