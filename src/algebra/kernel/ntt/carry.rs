//! From three mixed-radix digits to limbs, eight coefficients at a time, on AVX-512 IFMA.

use std::arch::x86_64::*;

use super::prime::CRT_PRIMES;
use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::word::wide_mul;

const DIGIT_BITS: u32 = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// Writes the limbs of a prefix of coefficients that are not negative. Returns its length, which may be 0, and the carry.
pub(super) fn prefix(out: &mut [u64], digits: &[&[u64]], carry: i128) -> (usize, i128) {
    let (&[first, second, third], Level::Avx512) = (digits, simd::level()) else { return (0, carry) };
    let (rows, digits) = (out.as_chunks_mut().0, [first, second, third].map(|digit| digit.as_chunks().0));
    // SAFETY: the level shows that the processor has the instructions.
    (8 * rows.len(), unsafe { carry_rows(rows, digits, carry as u128) } as i128)
}

#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
fn carry_rows(out: &mut [[u64; 8]], digits: [&[[u64; 8]]; 3], carry: u128) -> u128 {
    let splat = |word: u64| _mm512_set1_epi64(word as i64);
    // SAFETY: a vector is eight words, and any bits are valid in both.
    let (load, store) = unsafe {
        (|row| std::mem::transmute::<[u64; 8], __m512i>(row), |row| std::mem::transmute::<__m512i, [u64; 8]>(row))
    };
    let (p0, pair) = (splat(CRT_PRIMES[0].value()), wide_mul(CRT_PRIMES[0].value(), CRT_PRIMES[1].value()));
    let (pair_low, pair_high) = (splat(pair as u64 & DIGIT_MASK), splat((pair >> DIGIT_BITS) as u64));
    let (zero, ones, mask) = (splat(0), splat(u64::MAX), splat(DIGIT_MASK));
    // The last lanes of these reach into the next row: by one limb, by two, and by one. So does one bit.
    let (mut middles, mut tops, mut spills, mut bit) = (splat(carry as u64), splat((carry >> 64) as u64), zero, 0);
    for (index, out) in out.iter_mut().enumerate() {
        let (d0, d1, d2) = (load(digits[0][index]), load(digits[1][index]), load(digits[2][index]));
        // The coefficient in radix 2^52, and then in three words.
        let c0 = _mm512_madd52lo_epu64(_mm512_madd52lo_epu64(d0, d1, p0), d2, pair_low);
        let c1 = _mm512_madd52hi_epu64(_mm512_madd52hi_epu64(_mm512_srli_epi64::<52>(c0), d1, p0), d2, pair_low);
        let c1 = _mm512_madd52lo_epu64(c1, d2, pair_high);
        let c2 = _mm512_madd52hi_epu64(_mm512_srli_epi64::<52>(c1), d2, pair_high);
        let (c0, c1) = (_mm512_and_si512(c0, mask), _mm512_and_si512(c1, mask));
        let low = _mm512_or_si512(c0, _mm512_slli_epi64::<52>(c1));
        let middle = _mm512_or_si512(_mm512_srli_epi64::<12>(c1), _mm512_slli_epi64::<40>(c2));
        let top = _mm512_srli_epi64::<24>(c2);
        let sum = _mm512_add_epi64(low, _mm512_alignr_epi64::<7>(middle, middles));
        let spill = _mm512_alignr_epi64::<7>(top, tops);
        let spill = _mm512_mask_sub_epi64(spill, _mm512_cmplt_epu64_mask(sum, low), spill, ones);
        let limbs = _mm512_add_epi64(sum, _mm512_alignr_epi64::<7>(spill, spills));
        // What remains are single carries, and an addition of masks runs them through the full limbs.
        let (over, full) = (_mm512_cmplt_epu64_mask(limbs, sum), _mm512_cmpeq_epu64_mask(limbs, ones));
        let run = 2 * u32::from(over) + bit + u32::from(full);
        *out = store(_mm512_mask_sub_epi64(limbs, run as u8 ^ full, limbs, ones));
        (middles, tops, spills, bit) = (middle, top, spill, run >> 8);
    }
    let last = |row| u128::from(store(row)[7]);
    (last(tops) << 64) + last(middles) + last(spills) + u128::from(bit)
}
