//! The digits of a long number by Bernstein's scaled remainder tree, which divides only at the top.
//!
//! A node for k digits with the value N holds the fraction (N + 1/2)/b^k, to a few bits beyond its last digit. Times
//! b^(k/2) and modulo 1, that is the fraction for the low half. The product may wrap around, and its factor is
//! transformed once for a whole level. The fraction for the high half is the node's own leading part, moved back to
//! the middle of its interval. Each step errs by about 2^-32 of a last digit, or 2^-10 for the move, which starts afresh.

use super::Integer;
use crate::algebra::kernel::limbs::{self, Divisor, Limbs, Transformed, Wanted};
use crate::algebra::{Result, limits, parallel};

/// A fraction has at least this many bits beyond its last digit.
const GUARD_BITS: f64 = 32.0;
/// A leaf's part in a product is at most this many bits. Just under a power of two, it makes transforms full.
const LEAF_BITS: f64 = 2032.0;
/// Division cuts the number into at most this many trees, and more than half as many.
const MAX_TREES: usize = 4;
/// A node with this many digits shares its children among threads.
const PARALLEL_DIGITS: usize = 1000;

/// What the nodes with one number of digits share.
struct Level {
    digits: usize,
    /// The limbs of a fraction.
    limbs: usize,
    /// 1/b^digits, as such a fraction.
    unit: f64,
    /// b^digits is this times 2^`twos`.
    power: Integer,
    twos: u64,
    transformed: Option<Transformed>,
}

/// The digits of a positive number, lowest first, in a base of more than 32 bits. High zeros may follow.
pub(super) fn digits(value: &Integer, base: u64) -> Result<Vec<u64>> {
    // Powers of two are shifts, if the rest of a leaf's power still fills a limb.
    let twos = if base >> base.trailing_zeros() < 4 { 0 } else { u64::from(base.trailing_zeros()) };
    let digit_bits = (base as f64).log2();
    let count = (value.bits() as f64 / digit_bits * (1.0 + 1e-12)) as usize + 1;
    let level = |digits: usize, power| {
        let bits = digits as f64 * digit_bits;
        let limbs = ((bits + GUARD_BITS) / 64.0).ceil();
        let unit = (64.0 * limbs - bits).exp2();
        Level { digits, limbs: limbs as usize, unit, power, twos: twos * digits as u64, transformed: None }
    };
    let leaf_digits = (LEAF_BITS / (digit_bits - twos as f64 / 2.0)) as usize;
    let (mut top, mut levels) = (level(leaf_digits, Integer::from(base >> twos).pow(leaf_digits as u64)?), Vec::new());
    while MAX_TREES * top.digits < count {
        let parent = level(2 * top.digits, top.power.square()?);
        let needed = parent.limbs - (top.twos / 64) as usize;
        if needed >= limbs::reused_ntt_limbs() {
            top.transformed = Some(Transformed::new(&top.power.limbs(), needed, needed)?);
        }
        levels.push(std::mem::replace(&mut top, parent));
    }
    let divisor = Divisor::new(&top.power.limbs(), usize::MAX)?;
    let mut digits = vec![0; count.next_multiple_of(top.digits)];
    Forest { base, top, levels, divisor }.cut(value.clone(), &mut digits)?;
    Ok(digits)
}

struct Forest {
    base: u64,
    top: Level,
    /// Those below the top, from the leaves up.
    levels: Vec<Level>,
    /// The top's power.
    divisor: Divisor,
}

impl Forest {
    /// Sets `out`, which is a whole number of trees and starts as zero, to the digits of `value`.
    fn cut(&self, value: Integer, out: &mut [u64]) -> Result<()> {
        let Level { digits, limbs, twos, .. } = self.top;
        if out.len() == digits {
            let scaled = (value.shl(1)? + Integer::ONE).shl(64 * limbs as u64 - 1 - twos)?;
            let mut fraction = self.divisor.divide(&scaled.limbs(), Wanted::Quotient)?.0;
            fraction.resize(limbs, 0);
            drop((value, scaled));
            return self.descend(&mut fraction, &self.top, &self.levels, out);
        }
        let (high, rest) = self.divisor.div_rem(&value.shr(twos).limbs())?;
        let (high, low) =
            (Integer::take_limbs(false, high), Integer::take_limbs(false, rest).shl(twos)? + value.low_bits(twos));
        drop(value);
        let (low_out, high_out) = out.split_at_mut(digits);
        let (high, low) =
            parallel::join(digits >= PARALLEL_DIGITS, || self.cut(high, high_out), || self.cut(low, low_out));
        high.and(low)
    }

    fn descend(&self, fraction: &mut [u64], level: &Level, below: &[Level], out: &mut [u64]) -> Result<()> {
        limits::poll()?;
        if limbs::trimmed(fraction).len() <= 2 && fraction[1] as f64 * 2f64.powi(64) + (fraction[0] as f64) < level.unit
        {
            return Ok(());
        }
        let Some((child, below)) = below.split_last() else {
            self.read_leaf(fraction, out);
            return Ok(());
        };
        let mut low = low_half(fraction, child)?;
        let high = &mut fraction[level.limbs - child.limbs..];
        let shift = (0.5 - low[child.limbs - 1] as f64 / 2f64.powi(64)) * child.unit;
        let size = [shift.abs() as u128 as u64, (shift.abs() as u128 >> 64) as u64];
        _ = if shift < 0.0 { limbs::sub_assign(high, &size) } else { limbs::add_assign(high, &size) };
        let (low_out, high_out) = out.split_at_mut(child.digits);
        let (low, high) = parallel::join(
            level.digits >= PARALLEL_DIGITS,
            || self.descend(&mut low, child, below, low_out),
            || self.descend(high, child, below, high_out),
        );
        low.and(high)
    }

    /// Each product with the base pushes out a digit, and the rest then needs less precision.
    fn read_leaf(&self, fraction: &mut [u64], out: &mut [u64]) {
        for (index, digit) in out.iter_mut().rev().enumerate() {
            *digit = limbs::mul_word(&mut fraction[index * self.base.ilog2() as usize / 64..], self.base, 0);
        }
    }
}

/// The fraction times the child's power, modulo 1.
fn low_half(fraction: &[u64], child: &Level) -> Result<Limbs> {
    let point = 64 * fraction.len() as u64 - child.twos;
    let fraction = &fraction[..point.div_ceil(64) as usize];
    let product = match &child.transformed {
        // What wraps around is less than the power, and so lies among the guard bits.
        Some(power) => Limbs::from_vec(power.mul(fraction)?),
        None => limbs::mul(fraction, &child.power.limbs())?,
    };
    let mut low = limbs::shifted_right(&product[..fraction.len()], point - 64 * child.limbs as u64);
    low.truncate(child.limbs);
    Ok(low)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::kernel::simd::at_each_level;
    use crate::algebra::kernel::test_words;

    #[test]
    fn digits_come_back_whatever_runs_they_have() {
        for base in [10u64.pow(19), 3u64.pow(40), u64::MAX, (1 << 32) + 1, 3 << 62, 5 << 61] {
            for count in [1, 37, 38, 148, 149, 600, 1184, 5000] {
                let random: Vec<u64> = test_words(count, 1).iter().map(|word| word % base).collect();
                // Runs of the least and the greatest digit put a fraction next to the end of its interval.
                let runs = (0..count).map(|k| [0, base - 1, 0, random[k]][random[k / 50] as usize % 4]).collect();
                for mut expected in [random, runs, vec![0; count], vec![base - 1; count]] {
                    expected[count - 1] = expected[count - 1].max(1);
                    let value = Integer::from_word_digits(&expected, base).unwrap();
                    at_each_level(|| {
                        assert!(limbs::trimmed(&digits(&value, base).unwrap()) == expected, "{base} {count}")
                    });
                }
            }
        }
    }
}
