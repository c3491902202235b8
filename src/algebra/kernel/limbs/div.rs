//! Long division: schoolbook, recursive or by a reciprocal, by size.
//!
//! Inside, a divisor `d` has its top bit set, and a dividend `r` has `q.len() + d.len()` limbs, of which the top
//! `d.len()` are less than `d`. The remainder is left in the low limbs of `r`; its other limbs mean nothing.

use super::linear::{add_assign, shift_left, shift_right, shifted_left, sub_assign, submul_word, trimmed};
use super::mul::{mul, reused_ntt_limbs};
use super::newton::Reciprocal;
use super::{Limbs, div_rem_word, zeros};
use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::word::{div_wide, wide_mul};
use crate::algebra::{Result, limits};

/// A reciprocal pays for one division from this many times [`reused_ntt_limbs`].
const NEWTON_FACTOR: usize = 6;
/// A reciprocal pays below that size if it serves this many blocks of quotient.
const MANY_BLOCKS: usize = 4;

/// The schoolbook method is best below this many limbs of quotient or divisor.
#[inline]
fn recursive_limbs() -> usize {
    if simd::level() == Level::Avx512 { 14 } else { 48 }
}

/// What a division must find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Both,
    /// Of the remainder, only whether it is zero is right.
    Quotient,
}

impl Wanted {
    /// The limbs after the point that an estimate of the quotient needs.
    pub(super) fn guard_limbs(self) -> usize {
        usize::from(self == Self::Quotient)
    }
}

/// The quotient and remainder, for a divisor that is not empty and has no high zero.
#[inline]
pub(crate) fn div_rem(a: &[u64], divisor: &[u64]) -> Result<(Limbs, Limbs)> {
    divide_for(a, divisor, Wanted::Both)
}

/// The same, where less may be wanted.
#[inline]
pub(crate) fn divide_for(a: &[u64], divisor: &[u64], wanted: Wanted) -> Result<(Limbs, Limbs)> {
    Divisor::plain(divisor).divide(a, wanted)
}

/// Schoolbook division without a copy. `r` is the dividend with a high zero, and `d` has no high zero and is spoilt.
/// Sets the first `r.len() - d.len()` limbs of `q`, and leaves the remainder in the first `d.len()` of `r`.
#[inline]
pub(crate) fn div_rem_short(q: &mut [u64], r: &mut [u64], d: &mut [u64]) -> Result<()> {
    let q = &mut q[..r.len() - d.len()];
    if let [word] = *d {
        q.iter_mut().zip(&*r).for_each(|(digit, &limb)| *digit = limb);
        r[0] = div_rem_word(q, word);
        return Ok(());
    }
    let shift = d[d.len() - 1].leading_zeros();
    shift_left(r, shift);
    shift_left(d, shift);
    let skipped = usize::from(r[r.len() - 1] == 0 && r[r.len() - 2] < d[d.len() - 1]);
    let digits = q.len() - skipped;
    divide_schoolbook(&mut q[..digits], r, d)?;
    shift_right(&mut r[..d.len()], shift);
    Ok(())
}

/// A divisor prepared for many divisions.
pub(crate) struct Divisor {
    /// The divisor times 2^shift.
    limbs: Limbs,
    shift: u32,
    reciprocal: Option<Box<Reciprocal>>,
}

impl Divisor {
    #[inline]
    fn plain(divisor: &[u64]) -> Self {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let mut limbs = shifted_left(divisor, shift.into());
        limbs.pop();
        Self { limbs, shift, reciprocal: None }
    }

    /// Prepares for about `uses` dividends twice as long as the divisor, which has no high zero.
    pub(crate) fn new(divisor: &[u64], uses: usize) -> Result<Self> {
        let mut prepared = Self::plain(divisor);
        if uses >= MANY_BLOCKS && divisor.len() >= reused_ntt_limbs() {
            prepared.reciprocal = Some(Box::new(Reciprocal::new(&prepared.limbs, divisor.len())?));
        }
        Ok(prepared)
    }

    #[inline]
    pub(crate) fn div_rem(&self, a: &[u64]) -> Result<(Limbs, Limbs)> {
        self.divide(a, Wanted::Both)
    }

    #[inline]
    pub(crate) fn divide(&self, a: &[u64], wanted: Wanted) -> Result<(Limbs, Limbs)> {
        let (a, d) = (trimmed(a), &self.limbs[..]);
        if a.len() < d.len() {
            return Ok((Limbs::new(), Limbs::from_slice(a)));
        }
        if let [word] = d {
            let mut quotient = Limbs::from_slice(a);
            let rest = div_rem_word(&mut quotient, word >> self.shift);
            return Ok((quotient, Limbs::from_slice(&[rest])));
        }
        let mut r = shifted_left(a, self.shift.into());
        if r[a.len()] == 0 && r[a.len() - 1] < d[d.len() - 1] {
            r.pop();
        }
        let mut q = zeros(r.len() - d.len());
        match &self.reciprocal {
            Some(reciprocal) => reciprocal.divide(&mut q, &mut r, d, wanted)?,
            None => divide(&mut q, &mut r, d, wanted)?,
        }
        r.truncate(d.len());
        shift_right(&mut r, self.shift);
        Ok((q, r))
    }
}

/// Chooses the method. The divisor has at least two limbs.
pub(super) fn divide(q: &mut [u64], r: &mut [u64], d: &[u64], wanted: Wanted) -> Result<()> {
    let (k, n) = (q.len(), d.len());
    if k < recursive_limbs() || n < 2 * recursive_limbs() {
        return divide_schoolbook(q, r, d);
    }
    let newton = k.min(n) >= NEWTON_FACTOR * reused_ntt_limbs() || k >= MANY_BLOCKS * n && n >= reused_ntt_limbs();
    if newton && 3 * k > n {
        let block = k.div_ceil(k.div_ceil(n).max(2)) + wanted.guard_limbs();
        return Reciprocal::new(d, block.min(n))?.divide(q, r, d, wanted);
    }
    if 3 * k < 2 * n {
        return divide_by_top(q, r, d);
    }
    let block = k.min(n).div_ceil(2);
    for (i, part) in q.chunks_mut(block).enumerate().rev() {
        divide(part, &mut r[i * block..][..part.len() + n], d, Wanted::Both)?;
    }
    Ok(())
}

/// For a quotient shorter than the divisor: the top limbs give one that is at most two too large.
fn divide_by_top(q: &mut [u64], r: &mut [u64], d: &[u64]) -> Result<()> {
    let (k, n) = (q.len(), d.len());
    let (d_low, d_top) = d.split_at(n - k);
    let mut carry = false;
    if r[n..] == *d_top {
        q.fill(u64::MAX);
        carry = add_assign(&mut r[n - k..n], d_top);
    } else {
        divide(q, &mut r[n - k..], d_top, Wanted::Both)?;
    }
    let mut negative = sub_assign(&mut r[..n], &mul(q, d_low)?) && !carry;
    while negative {
        sub_assign(q, &[1]);
        negative = !add_assign(&mut r[..n], d);
    }
    Ok(())
}

/// Each limb of the quotient comes from three limbs over two, and is then almost never too large.
pub(super) fn divide_schoolbook(q: &mut [u64], r: &mut [u64], d: &[u64]) -> Result<()> {
    let n = d.len();
    let top = TopLimbs::new(d[n - 1], d[n - 2]);
    for (i, digit) in q.iter_mut().enumerate().rev() {
        limits::poll()?;
        let row = &mut r[i..=i + n];
        let high = join(row[n], row[n - 1]);
        if high == top.value {
            *digit = u64::MAX;
            submul_word(row, d, u64::MAX);
            continue;
        }
        let (estimate, rest) = top.divide(high, row[n - 2]);
        let (rest, negative) = rest.overflowing_sub(u128::from(submul_word(row, &d[..n - 2], estimate)));
        (row[n - 2], row[n - 1], *digit) = (rest as u64, (rest >> 64) as u64, estimate);
        if negative {
            add_assign(&mut row[..n], d);
            *digit -= 1;
        }
    }
    Ok(())
}

#[inline(always)]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The top two limbs of a divisor, with Möller and Granlund's reciprocal floor((2^192 - 1) / value) - 2^64.
struct TopLimbs {
    value: u128,
    reciprocal: u64,
}

impl TopLimbs {
    #[inline]
    fn new(high: u64, low: u64) -> Self {
        let value = join(high, low);
        let mut reciprocal = div_wide(!high, u64::MAX, high).0;
        // What is left of 2^192 - 1, as two's complement with `debt` for its top.
        let rest = join(!reciprocal.wrapping_mul(high), u64::MAX);
        let (rest, first) = rest.overflowing_sub(join(low, 0));
        let (mut rest, second) = rest.overflowing_sub(wide_mul(reciprocal, low));
        let mut debt = u32::from(first) + u32::from(second);
        while debt > 0 {
            let repaid;
            (rest, repaid) = rest.overflowing_add(value);
            (debt, reciprocal) = (debt - u32::from(repaid), reciprocal - 1);
        }
        Self { value, reciprocal }
    }

    /// The quotient and remainder of three limbs, of which the upper two are less than the divisor.
    #[inline(always)]
    fn divide(&self, high: u128, low: u64) -> (u64, u128) {
        let estimate = wide_mul(self.reciprocal, (high >> 64) as u64).wrapping_add(high);
        let quotient = (estimate >> 64) as u64;
        let rest = join(high as u64, low).wrapping_sub(self.value.wrapping_mul(u128::from(quotient)));
        let less = rest.wrapping_sub(self.value);
        let over = (less >> 64) as u64 >= estimate as u64;
        let (quotient, rest) =
            (quotient.wrapping_add(u64::from(!over)), std::hint::select_unpredictable(over, rest, less));
        if rest >= self.value {
            std::hint::cold_path();
            return (quotient.wrapping_add(1), rest - self.value);
        }
        (quotient, rest)
    }
}
