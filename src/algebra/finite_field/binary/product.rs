//! Carry-less products of any length.

use super::add_to;
use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::{Result, limits};

/// The words from which Karatsuba's method pays.
const KARATSUBA_WORDS: usize = 20;

/// Sets `out`, of the two lengths together, to a·b.
#[inline(always)]
pub(super) fn classical(unit: impl Carryless, out: &mut [u64], a: &[u64], b: &[u64]) {
    let mut carry = 0;
    for (k, word) in out.iter_mut().enumerate() {
        let terms = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
        let column = unit.dot(terms.map(|i| (a[i], b[k - i])));
        (*word, carry) = (column as u64 ^ carry, (column >> 64) as u64);
    }
}

/// Sets `out`, twice as long, to a². The cross terms cancel.
#[inline(always)]
pub(super) fn square(unit: impl Carryless, out: &mut [u64], a: &[u64]) {
    for (pair, &word) in out.as_chunks_mut().0.iter_mut().zip(a) {
        let square = unit.dot(std::iter::once((word, word)));
        *pair = [square as u64, (square >> 64) as u64];
    }
}

struct Direct<'a>(&'a mut [u64], &'a [u64], &'a [u64]);

impl Kernel for Direct<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, unit: impl Carryless) {
        let Self(out, a, b) = self;
        if std::ptr::eq(a, b) { square(unit, out, a) } else { classical(unit, out, a, b) }
    }
}

/// a·b, in as many words as the two have.
pub(super) fn mul(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let mut out = vec![0; a.len() + b.len()];
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA_WORDS || std::ptr::eq(a, b) {
        dispatch(Direct(&mut out, long, short));
    } else if long.len() == short.len() {
        karatsuba(&mut out, a, b, &mut vec![0; 4 * a.len() + 256])?;
    } else {
        for (index, piece) in long.chunks(short.len()).enumerate() {
            add_to(&mut out[index * short.len()..], &mul(piece, short)?);
        }
    }
    Ok(out)
}

fn karatsuba(out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) -> Result<()> {
    if a.len() < KARATSUBA_WORDS {
        dispatch(Direct(out, a, b));
        return Ok(());
    }
    limits::poll()?;
    let half = a.len().div_ceil(2);
    let (sums, scratch) = scratch.split_at_mut(2 * half);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    for (sum, operand) in sums.chunks_mut(half).zip([a, b]) {
        sum.copy_from_slice(&operand[..half]);
        add_to(sum, &operand[half..]);
    }
    karatsuba(middle, &sums[..half], &sums[half..], scratch)?;
    karatsuba(&mut out[..2 * half], &a[..half], &b[..half], scratch)?;
    karatsuba(&mut out[2 * half..], &a[half..], &b[half..], scratch)?;
    add_to(middle, &out[..2 * half]);
    add_to(middle, &out[2 * half..]);
    add_to(&mut out[half..], middle);
    Ok(())
}
