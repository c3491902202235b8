//! Four doubles, on AVX2 with FMA.

use std::arch::x86_64::*;

use super::float::{Doubles, Float, instructions};
use super::pass::Pass;

#[target_feature(enable = "avx2,fma")]
pub(super) fn run(modulus: u64, pass: Pass<'_>) {
    pass.run(Float::new(Avx2, modulus));
}

/// Made only in [`run`].
#[derive(Clone, Copy)]
struct Avx2;

impl Doubles<4> for Avx2 {
    type Vector = __m256d;

    instructions! {
        add(a, b) = _mm256_add_pd(a, b);
        sub(a, b) = _mm256_sub_pd(a, b);
        mul(a, b) = _mm256_mul_pd(a, b);
        add_product(sum, a, b) = _mm256_fmadd_pd(a, b, sum);
        sub_product(sum, a, b) = _mm256_fnmadd_pd(a, b, sum);
        xor(a, b) = _mm256_xor_pd(a, b);
        where_negative(a, b) = _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd()), b);
    }

    #[inline(always)]
    fn load(self, lanes: [u64; 4]) -> __m256d {
        // SAFETY: any bits are valid in both types.
        unsafe { std::mem::transmute(lanes) }
    }

    #[inline(always)]
    fn store(self, a: __m256d) -> [u64; 4] {
        // SAFETY: any bits are valid in both types.
        unsafe { std::mem::transmute(a) }
    }

    #[inline(always)]
    fn splat(self, a: f64) -> __m256d {
        // SAFETY: `self` proves that the instruction exists.
        unsafe { _mm256_set1_pd(a) }
    }

    #[inline(always)]
    fn halves(self, a: __m256d) -> (__m256d, __m256d) {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let high = _mm256_srli_epi64::<32>(_mm256_castpd_si256(a));
            (_mm256_and_pd(a, self.load([0xffff_ffff; 4])), _mm256_castsi256_pd(high))
        }
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<0x20>(even_ab, even_cd),
                _mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd),
                _mm256_permute2f128_pd::<0x31>(even_ab, even_cd),
                _mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd),
            ]
        }
    }
}
