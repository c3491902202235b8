//! Operations that take one pass over the limbs.

use std::cmp::Ordering;

#[cfg(target_arch = "x86_64")]
use super::adx;

/// Without high zeros.
#[inline]
pub(crate) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn bit_length(a: &[u64]) -> u64 {
    let a = trimmed(a);
    a.last().map_or(0, |top| 64 * a.len() as u64 - u64::from(top.leading_zeros()))
}

/// The 64 bits from `position` up.
#[inline]
pub(crate) fn bits_at(a: &[u64], position: u64) -> u64 {
    let limb = |offset: usize| u128::from(a.get((position / 64) as usize + offset).copied().unwrap_or(0));
    ((limb(1) << 64 | limb(0)) >> (position % 64)) as u64
}

#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let (a, b) = (trimmed(a), trimmed(b));
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

#[inline(always)]
fn ripple(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (low.as_chunks_mut::<4>(), b.as_chunks::<4>());
    let mut carry = false;
    // In blocks, so that the carry stays in the flags for several limbs.
    for (a, b) in a_blocks.iter_mut().zip(b_blocks) {
        for i in 0..4 {
            (a[i], carry) = step(a[i], b[i], carry);
        }
    }
    for (a, &b) in a_rest.iter_mut().zip(b_rest) {
        (*a, carry) = step(*a, b, carry);
    }
    for a in high {
        if !carry {
            break;
        }
        (*a, carry) = step(*a, 0, carry);
    }
    carry
}

/// `a += b` for `b` no longer than `a`. Returns the carry.
#[inline]
pub(crate) fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    ripple(a, b, u64::carrying_add)
}

/// `a -= b` for `b` no longer than `a`. Returns the borrow.
#[inline]
pub(crate) fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    ripple(a, b, u64::borrowing_sub)
}

/// `a = a * factor + carry`. Returns the high limb.
#[inline]
pub(crate) fn mul_word(a: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for limb in a {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}

/// `sum += a * factor` on the first `a.len()` limbs. Returns the high limb.
#[inline(always)]
pub(crate) fn addmul_word(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let (done, mut carry) = adx::rows::<false>(sum, a, factor);
    for (sum, &a) in sum[done..a.len()].iter_mut().zip(&a[done..]) {
        (*sum, carry) = a.carrying_mul_add(factor, *sum, carry);
    }
    carry
}

/// `rest -= a * factor` on the first `a.len()` limbs. Returns the limb that is borrowed.
#[inline(always)]
pub(super) fn submul_word(rest: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let (done, mut carry) = adx::rows::<true>(rest, a, factor);
    for (rest, &a) in rest[done..a.len()].iter_mut().zip(&a[done..]) {
        let (sum, high) = a.carrying_mul_add(factor, !*rest, carry);
        (*rest, carry) = (!sum, high);
    }
    carry
}

#[cfg(not(target_arch = "x86_64"))]
mod adx {
    pub(super) fn rows<const SUBTRACT: bool>(_: &mut [u64], _: &[u64], _: u64) -> (usize, u64) {
        (0, 0)
    }
}

/// `a << count` for `count` < 64, with one more limb.
#[inline]
pub(super) fn shifted_left(a: &[u64], count: u32) -> super::Limbs {
    let mut out = super::zeros(a.len() + 1);
    if let (Some(first), Some(last)) = (a.first(), a.last()) {
        (out[0], out[a.len()]) = (first << count, last >> 1 >> (63 - count));
        for (out, pair) in out[1..].iter_mut().zip(a.windows(2)) {
            *out = pair[1] << count | pair[0] >> 1 >> (63 - count);
        }
    }
    out
}

/// `a <<= count` for `count` < 64. The bits that leave the top are lost.
#[inline]
pub(super) fn shift_left(a: &mut [u64], count: u32) {
    let mut below = 0;
    for limb in a {
        (*limb, below) = (((u128::from(*limb) << 64 | u128::from(below)) << (count % 64) >> 64) as u64, *limb);
    }
}

/// `a >>= count` for `count` < 64.
#[inline]
pub(super) fn shift_right(a: &mut [u64], count: u32) {
    if count == 0 || a.is_empty() {
        return;
    }
    for i in 1..a.len() {
        a[i - 1] = a[i - 1] >> count | a[i] << (64 - count);
    }
    a[a.len() - 1] >>= count;
}

/// The two's complement.
pub(crate) fn negate(a: &mut [u64]) {
    a.iter_mut().for_each(|limb| *limb = !*limb);
    add_assign(a, &[1][..a.len().min(1)]);
}
