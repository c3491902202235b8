//! The combination of rows for a modulus of half a word. A product then fits a 64-bit lane, and so do sums of many.

use super::Rows;
use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::kernel::word::Modulus;

/// With more bits, too few products could be summed before a reduction.
pub(super) const MOST_BITS: u32 = 30;
/// Fewer rows do not repay the call.
pub(super) const LEAST_ROWS: usize = 8;

/// Subtracts the sum of `coeffs[i]·rows[i]` from `target`, which has at most N entries.
pub(super) fn subtract<const N: usize>(modulus: &Modulus, target: &mut [u64], coeffs: &[u64], rows: Rows) {
    let (batch, sums) = (1 << (64 - 2 * modulus.bits()).min(30), &mut [0; N][..target.len()]);
    if coeffs.len() <= batch {
        dispatch(Combination { coeffs, rows, sums });
        return target.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = modulus.sub(*entry, modulus.reduce(*sum)));
    }
    let totals = &mut [0u128; N][..target.len()];
    for (group, coeffs) in coeffs.chunks(batch).enumerate() {
        dispatch(Combination { coeffs, rows: rows.skip(group * batch, 0), sums });
        totals.iter_mut().zip(&mut *sums).for_each(|(total, sum)| *total += u128::from(std::mem::take(sum)));
    }
    target.iter_mut().zip(totals).for_each(|(entry, total)| *entry = modulus.sub(*entry, modulus.reduce_u128(*total)));
}

struct Combination<'a> {
    coeffs: &'a [u64],
    rows: Rows<'a>,
    sums: &'a mut [u64],
}

impl Kernel for Combination<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Carryless) {
        let Self { coeffs, rows, sums } = self;
        let width = sums.len();
        let row = |i: usize| &rows.data[i * rows.stride..][..width];
        // The masks tell the compiler that a product of halves will do.
        let product = |a: u64, b: u64| (a & u64::from(u32::MAX)) * (b & u64::from(u32::MAX));
        let (fours, rest) = coeffs.as_chunks::<4>();
        for (group, &[a, b, c, d]) in fours.iter().enumerate() {
            let (w, x, y, z) = (row(4 * group), row(4 * group + 1), row(4 * group + 2), row(4 * group + 3));
            for ((((sum, &w), &x), &y), &z) in sums.iter_mut().zip(w).zip(x).zip(y).zip(z) {
                *sum += product(a, w) + product(b, x) + product(c, y) + product(d, z);
            }
        }
        for (i, &c) in rest.iter().enumerate() {
            sums.iter_mut().zip(row(4 * fours.len() + i)).for_each(|(sum, &entry)| *sum += product(c, entry));
        }
    }
}
