//! Loops that keep their carry in the flags across four limbs and more, which compilers do not emit.
//!
//! A kernel takes a prefix of its operands, which may be empty, and returns its length and its carry.

use std::arch::asm;

use crate::algebra::kernel::simd::{self, Level};

/// Shorter rows are as fast without these loops.
const MIN_LIMBS: usize = 8;

/// The limbs that a loop of four at a time takes from a row.
#[inline(always)]
fn prefix(len: usize) -> Option<usize> {
    (len >= MIN_LIMBS && simd::level() == Level::Neon).then_some(len & !3)
}

/// `out = a + b` or `out = a - b`.
///
/// # Safety
/// `a` and `b` can be read and `out` written for `len` limbs. `out` is one of the others or overlaps neither.
#[inline(always)]
pub(super) unsafe fn sums<const SUBTRACT: bool>(out: *mut u64, [a, b]: [*const u64; 2], len: usize) -> (usize, bool) {
    let Some(len) = prefix(len) else { return (0, false) };
    let flag: u64;
    // In a difference, a set flag means no borrow.
    macro_rules! chain {
        ($start:literal, $step:literal) => {
            // SAFETY: the loop touches `len` > 0 limbs at each pointer, and reads a limb before it writes that place.
            unsafe {
                asm!(
                    concat!($start, " xzr, xzr"),
                    "2:",
                    ".rept 2",
                    "ldp {a0}, {a1}, [{a}], #16",
                    "ldp {b0}, {b1}, [{b}], #16",
                    concat!($step, " {a0}, {a0}, {b0}"),
                    concat!($step, " {a1}, {a1}, {b1}"),
                    "stp {a0}, {a1}, [{out}], #16",
                    ".endr",
                    "sub {left}, {left}, #4",
                    "cbnz {left}, 2b",
                    "cset {left}, cs",
                    a = inout(reg) a => _,
                    b = inout(reg) b => _,
                    out = inout(reg) out => _,
                    left = inout(reg) len as u64 => flag,
                    a0 = out(reg) _, a1 = out(reg) _, b0 = out(reg) _, b1 = out(reg) _,
                    options(nostack),
                )
            }
        };
    }
    if SUBTRACT {
        chain!("cmp", "sbcs");
    } else {
        chain!("cmn", "adcs");
    }
    (len, (flag != 0) != SUBTRACT)
}

/// A loop whose rounds put four limbs of `a` times `factor`, plus `carry`, in l0 to l3 and `carry`. `$finish` then
/// stores them at `out`, and may use h0 to h2 and t.
macro_rules! row {
    ($out:expr, $a:expr, $len:expr, $factor:expr, $carry:ident, $($finish:expr),*) => {
        asm!(
            "2:",
            "ldp {h0}, {h1}, [{a}], #32",
            "ldp {h2}, {t}, [{a}, #-16]",
            "mul {l0}, {h0}, {factor}",
            "umulh {h0}, {h0}, {factor}",
            "mul {l1}, {h1}, {factor}",
            "umulh {h1}, {h1}, {factor}",
            "mul {l2}, {h2}, {factor}",
            "umulh {h2}, {h2}, {factor}",
            "mul {l3}, {t}, {factor}",
            "umulh {t}, {t}, {factor}",
            "adds {l0}, {l0}, {carry}",
            "adcs {l1}, {l1}, {h0}",
            "adcs {l2}, {l2}, {h1}",
            "adcs {l3}, {l3}, {h2}",
            "adc {carry}, {t}, xzr",
            $($finish,)*
            "stp {l2}, {l3}, [{out}, #16]",
            "stp {l0}, {l1}, [{out}], #32",
            "sub {left}, {left}, #4",
            "cbnz {left}, 2b",
            a = inout(reg) $a => _,
            out = inout(reg) $out => _,
            left = inout(reg) $len => _,
            carry = inout(reg) $carry,
            factor = in(reg) $factor,
            l0 = out(reg) _, l1 = out(reg) _, l2 = out(reg) _, l3 = out(reg) _,
            h0 = out(reg) _, h1 = out(reg) _, h2 = out(reg) _, t = out(reg) _,
            options(nostack),
        )
    };
}

/// `out = a * factor + carry`.
///
/// # Safety
/// `a` can be read and `out` written for `len` limbs. They are the same or do not overlap.
#[inline(always)]
pub(super) unsafe fn scale(out: *mut u64, a: *const u64, len: usize, factor: u64, mut carry: u64) -> (usize, u64) {
    let Some(len) = prefix(len) else { return (0, carry) };
    // SAFETY: the loop touches `len` > 0 limbs at each pointer, reading before it writes.
    unsafe { row!(out, a, len, factor, carry,) };
    (len, carry)
}

/// Adds or subtracts `a * factor`.
#[inline(always)]
pub(super) fn rows<const SUBTRACT: bool>(sum: &mut [u64], a: &[u64], factor: u64) -> (usize, u64) {
    let Some(len) = prefix(a.len()) else { return (0, 0) };
    let (sum, mut carry) = (&mut sum[..len], 0);
    macro_rules! chain {
        ($first:literal, $step:literal, $overflow:literal) => {
            // SAFETY: the loop touches `len` > 0 limbs of each slice.
            unsafe {
                row!(
                    sum.as_mut_ptr(),
                    a.as_ptr(),
                    len,
                    factor,
                    carry,
                    "ldp {h0}, {h1}, [{out}]",
                    "ldp {h2}, {t}, [{out}, #16]",
                    concat!($first, " {l0}, {h0}, {l0}"),
                    concat!($step, " {l1}, {h1}, {l1}"),
                    concat!($step, " {l2}, {h2}, {l2}"),
                    concat!($step, " {l3}, {t}, {l3}"),
                    concat!("cinc {carry}, {carry}, ", $overflow)
                )
            }
        };
    }
    if SUBTRACT {
        chain!("subs", "sbcs", "cc");
    } else {
        chain!("adds", "adcs", "cs");
    }
    (len, carry)
}
