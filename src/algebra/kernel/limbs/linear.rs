//! Operations that take one pass over the limbs.

use std::cmp::Ordering;
use std::mem::MaybeUninit;

#[cfg(target_arch = "aarch64")]
use super::aarch64 as assembly;
#[cfg(target_arch = "x86_64")]
use super::adx as assembly;

/// Without high zeros.
#[inline(always)]
pub(crate) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn bit_length(a: &[u64]) -> u64 {
    let a = trimmed(a);
    a.last().map_or(0, |top| 64 * a.len() as u64 - u64::from(top.leading_zeros()))
}

/// The exponent of 2 in a number that is not zero.
#[inline]
pub(crate) fn trailing_zeros(a: &[u64]) -> u64 {
    let zeros = a.iter().take_while(|&&limb| limb == 0).count();
    64 * zeros as u64 + u64::from(a[zeros].trailing_zeros())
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
fn step<const SUBTRACT: bool>(a: u64, b: u64, carry: bool) -> (u64, bool) {
    if SUBTRACT { a.borrowing_sub(b, carry) } else { a.carrying_add(b, carry) }
}

/// `out = a + b` or `out = a - b`, on `len` limbs. Returns the carry.
///
/// # Safety
/// `a` and `b` can be read and `out` written for `len` limbs. `out` is one of the others or overlaps neither.
#[inline(always)]
unsafe fn sums<const SUBTRACT: bool>(out: *mut u64, [a, b]: [*const u64; 2], len: usize) -> bool {
    // SAFETY: the caller's promise.
    unsafe {
        let (done, mut carry) = assembly::sums::<SUBTRACT>(out, [a, b], len);
        for i in done..len {
            (*out.add(i), carry) = step::<SUBTRACT>(*a.add(i), *b.add(i), carry);
        }
        carry
    }
}

/// Adds or subtracts 1 if `carry`. Returns the carry from the top.
#[inline(always)]
fn propagate<const SUBTRACT: bool>(a: &mut [u64], mut carry: bool) -> bool {
    for limb in a {
        if !carry {
            break;
        }
        (*limb, carry) = step::<SUBTRACT>(*limb, 0, true);
    }
    carry
}

#[inline(always)]
fn ripple<const SUBTRACT: bool>(a: &mut [u64], b: &[u64]) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    let low = low.as_mut_ptr();
    // SAFETY: both slices have this length, and a mutable one overlaps no other.
    propagate::<SUBTRACT>(high, unsafe { sums::<SUBTRACT>(low, [low, b.as_ptr()], b.len()) })
}

/// `a += b` for `b` no longer than `a`. Returns the carry.
#[inline]
pub(crate) fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    ripple::<false>(a, b)
}

/// `a -= b` for `b` no longer than `a`. Returns the borrow.
#[inline]
pub(crate) fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    ripple::<true>(a, b)
}

/// Sets `out`, which is as long as `a`, to `a + b` or `a - b`, for `b` no longer than `a`. Returns the carry.
#[inline(always)]
pub(crate) fn sum_into<const SUBTRACT: bool>(out: &mut [MaybeUninit<u64>], a: &[u64], b: &[u64]) -> bool {
    let ((low, high), a_high) = (out.split_at_mut(b.len()), &a[b.len()..]);
    // SAFETY: all three have at least this length, and a mutable slice overlaps no other.
    let carry = unsafe { sums::<SUBTRACT>(low.as_mut_ptr().cast(), [a.as_ptr(), b.as_ptr()], b.len()) };
    if high.is_empty() { carry } else { propagate::<SUBTRACT>(high.write_copy_of_slice(a_high), carry) }
}

/// `a = a * factor + carry`. Returns the high limb.
#[inline]
pub(crate) fn mul_word(a: &mut [u64], factor: u64, carry: u64) -> u64 {
    let start = a.as_mut_ptr();
    // SAFETY: the slice is both the operand and the result.
    let (done, mut carry) = unsafe { assembly::scale(start, start, a.len(), factor, carry) };
    for limb in &mut a[done..] {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}

/// Sets `out`, which has one limb more than `a`, to `a * factor`.
#[inline(never)]
pub(crate) fn mul_word_into(out: &mut [MaybeUninit<u64>], a: &[u64], factor: u64) {
    assert!(out.len() == a.len() + 1);
    // SAFETY: both have at least this length, and a mutable slice overlaps no other.
    let (done, mut carry) = unsafe { assembly::scale(out.as_mut_ptr().cast(), a.as_ptr(), a.len(), factor, 0) };
    for (out, limb) in out[done..].iter_mut().zip(&a[done..]) {
        let low;
        (low, carry) = limb.carrying_mul(factor, carry);
        out.write(low);
    }
    out[a.len()].write(carry);
}

/// `sum += a * factor` on the first `a.len()` limbs. Returns the high limb.
#[inline(always)]
pub(crate) fn addmul_word(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let (done, mut carry) = assembly::rows::<false>(sum, a, factor);
    for (sum, &a) in sum[done..a.len()].iter_mut().zip(&a[done..]) {
        (*sum, carry) = a.carrying_mul_add(factor, *sum, carry);
    }
    carry
}

/// `rest -= a * factor` on the first `a.len()` limbs. Returns the limb that is borrowed.
#[inline(always)]
pub(crate) fn submul_word(rest: &mut [u64], a: &[u64], factor: u64) -> u64 {
    let (done, mut carry) = assembly::rows::<true>(rest, a, factor);
    for (rest, &a) in rest[done..a.len()].iter_mut().zip(&a[done..]) {
        let (sum, high) = a.carrying_mul_add(factor, !*rest, carry);
        (*rest, carry) = (!sum, high);
    }
    carry
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod assembly {
    pub(super) fn rows<const SUBTRACT: bool>(_: &mut [u64], _: &[u64], _: u64) -> (usize, u64) {
        (0, 0)
    }

    pub(super) unsafe fn sums<const SUBTRACT: bool>(_: *mut u64, _: [*const u64; 2], _: usize) -> (usize, bool) {
        (0, false)
    }

    pub(super) unsafe fn scale(_: *mut u64, _: *const u64, _: usize, _: u64, carry: u64) -> (usize, u64) {
        (0, carry)
    }
}

/// Sets `out`, which has `count / 64 + 1` more limbs than `a`, to `a << count`.
#[inline(always)]
pub(crate) fn shift_left_into(out: &mut [MaybeUninit<u64>], a: &[u64], count: u64) {
    let ((zeros, out), count) = (out.split_at_mut((count / 64) as usize), count % 64);
    assert!(out.len() == a.len() + 1);
    zeros.fill(MaybeUninit::new(0));
    out[a.len()].write(a.last().map_or(0, |last| last >> 1 >> (63 - count)));
    if let [first, rest @ ..] = a {
        out[0].write(first << count);
        for (out, (low, high)) in out[1..].iter_mut().zip(a.iter().zip(rest)) {
            out.write(high << count | low >> 1 >> (63 - count));
        }
    }
}

/// Sets `out`, which is as long as `a`, to `a >> count`, for `count` < 64.
#[inline(always)]
pub(crate) fn shift_right_into(out: &mut [MaybeUninit<u64>], a: &[u64], count: u64) {
    assert!(out.len() == a.len());
    let Some(last) = a.last() else { return };
    out[a.len() - 1].write(last >> count);
    for (out, (low, high)) in out.iter_mut().zip(a.iter().zip(&a[1..])) {
        out.write(low >> count | high << 1 << (63 - count));
    }
}

/// Limbs as room for a kernel's result.
///
/// # Safety
/// Only initialised words are written to it.
#[inline(always)]
pub(super) unsafe fn as_space(limbs: &mut [u64]) -> &mut [MaybeUninit<u64>] {
    // SAFETY: the layouts are the same, and the caller keeps the words initialised.
    unsafe { &mut *(&raw mut *limbs as *mut [MaybeUninit<u64>]) }
}

/// `a << count`, with `count / 64 + 1` more limbs.
#[inline]
pub(super) fn shifted_left(a: &[u64], count: u64) -> super::Limbs {
    let mut shifted = super::zeros((count / 64) as usize + a.len() + 1);
    // SAFETY: a shift writes only limbs.
    shift_left_into(unsafe { as_space(&mut shifted) }, a, count);
    shifted
}

/// `a >> count`, with `count / 64` fewer limbs.
#[inline]
pub(crate) fn shifted_right(a: &[u64], count: u64) -> super::Limbs {
    let a = a.get((count / 64) as usize..).unwrap_or_default();
    let mut shifted = super::zeros(a.len());
    // SAFETY: a shift writes only limbs.
    shift_right_into(unsafe { as_space(&mut shifted) }, a, count % 64);
    shifted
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
