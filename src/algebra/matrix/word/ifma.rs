//! The combination of rows with AVX-512 IFMA: the halves of the 104-bit products are summed apart, in registers.

#![allow(unsafe_code, reason = "SIMD")]

use std::arch::x86_64::*;

use super::{Rows, VECTOR_BITS};
use crate::algebra::kernel::simd::{self, Level};

const LANES: usize = 8;
/// This many halves fit in a lane.
const BATCH: usize = 1 << (64 - VECTOR_BITS);

/// [`super::accumulate`], if the processor can.
pub(super) fn accumulate(coeffs: &[u64], rows: Rows, sums: &mut [u128]) -> bool {
    if simd::level() < Level::Avx512 {
        return false;
    }
    for (group, coeffs) in coeffs.chunks(BATCH).enumerate() {
        for (index, sums) in sums.chunks_mut(8 * LANES).enumerate() {
            let rows = rows.skip(group * BATCH, index * 8 * LANES);
            // SAFETY: the level shows that the processor has these instructions.
            unsafe {
                match sums.len().div_ceil(LANES) {
                    1 => strip::<1>(coeffs, rows, sums),
                    2 => strip::<2>(coeffs, rows, sums),
                    3 => strip::<3>(coeffs, rows, sums),
                    4 => strip::<4>(coeffs, rows, sums),
                    5 => strip::<5>(coeffs, rows, sums),
                    6 => strip::<6>(coeffs, rows, sums),
                    7 => strip::<7>(coeffs, rows, sums),
                    _ => strip::<8>(coeffs, rows, sums),
                }
            }
        }
    }
    true
}

/// Sums columns that take N vectors, of which the last may be partly filled.
#[target_feature(enable = "avx512f,avx512ifma")]
fn strip<const N: usize>(coeffs: &[u64], rows: Rows, sums: &mut [u128]) {
    let width = sums.len();
    assert_eq!(width.div_ceil(LANES), N);
    let last_mask = u8::MAX >> (N * LANES - width);
    let (mut low, mut high) = ([_mm512_setzero_si512(); N], [_mm512_setzero_si512(); N]);
    for (i, &c) in coeffs.iter().enumerate() {
        let (row, c) = (&rows.data[i * rows.stride..][..width], _mm512_set1_epi64(c as i64));
        for k in 0..N {
            let mask = if k + 1 == N { last_mask } else { u8::MAX };
            // SAFETY: the unmasked lanes lie in the `width` words of `row`.
            let entries = unsafe { _mm512_maskz_loadu_epi64(mask, row.as_ptr().add(k * LANES).cast()) };
            low[k] = _mm512_madd52lo_epu64(low[k], entries, c);
            high[k] = _mm512_madd52hi_epu64(high[k], entries, c);
        }
    }
    // SAFETY: a vector is eight words, and any bits are a valid word.
    let words = |vector| unsafe { std::mem::transmute::<__m512i, [u64; LANES]>(vector) };
    for (sums, (low, high)) in sums.chunks_mut(LANES).zip(low.into_iter().zip(high)) {
        for (sum, (low, high)) in sums.iter_mut().zip(words(low).into_iter().zip(words(high))) {
            *sum += u128::from(low) + (u128::from(high) << VECTOR_BITS);
        }
    }
}
