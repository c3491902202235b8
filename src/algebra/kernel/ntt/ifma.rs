//! Lanes of 52-bit integers on AVX-512 IFMA, with R = 2^52.

use std::arch::x86_64::*;

use super::lanes::Lanes;
use super::pass::Pass;
use crate::algebra::kernel::word::inverse_mod_radix;

type Row = [u64; 8];

#[target_feature(enable = "avx512f,avx512ifma")]
pub(super) fn run(modulus: u64, pass: Pass<'_>) {
    let splat = |word| _mm512_set1_epi64(word as i64);
    pass.run(Ifma { p: splat(modulus), twice_p: splat(2 * modulus), inverse: splat(inverse_mod_radix(modulus)) });
}

#[derive(Clone, Copy)]
struct Ifma {
    p: __m512i,
    twice_p: __m512i,
    inverse: __m512i,
}

macro_rules! avx512 {
    ($($code:tt)*) => {
        // SAFETY: only `run` builds an `Ifma`, so the instructions exist; each access to memory is one whole `Row`.
        unsafe { $($code)* }
    };
}

impl Ifma {
    /// Gathers the even and the odd 128-bit quarters of two vectors.
    #[inline(always)]
    fn unzip(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
        avx512!((_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0xdd>(a, b)))
    }

    /// Pairs the even lanes of two vectors, and the odd ones.
    #[inline(always)]
    fn zip(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
        avx512!((_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)))
    }
}

impl Lanes<8> for Ifma {
    type Vector = __m512i;
    /// w, and w/p modulo R.
    type Factor = (__m512i, __m512i);

    #[inline(always)]
    fn load(self, row: &Row) -> __m512i {
        avx512!(std::mem::transmute::<Row, __m512i>(*row))
    }

    #[inline(always)]
    fn store(self, a: __m512i) -> Row {
        avx512!(std::mem::transmute::<__m512i, Row>(a))
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> __m512i {
        avx512!(_mm512_set1_epi64(lane as i64))
    }

    #[inline(always)]
    fn small_words(self, row: &Row) -> __m512i {
        self.load(row)
    }

    #[inline(always)]
    fn any_words(self, row: &Row, two_to_32: Self::Factor) -> __m512i {
        let words = self.load(row);
        let (low, high) = avx512!((_mm512_and_si512(words, self.splat(0xffff_ffff)), _mm512_srli_epi64::<32>(words)));
        self.add(low, self.mul(high, two_to_32))
    }

    #[inline(always)]
    fn residues(self, a: __m512i) -> Row {
        self.store(self.tighten(a))
    }

    #[inline(always)]
    fn narrow(self, a: __m512i) -> __m512i {
        avx512!(_mm512_min_epu64(a, _mm512_sub_epi64(a, self.twice_p)))
    }

    #[inline(always)]
    fn tighten(self, a: __m512i) -> __m512i {
        avx512!(_mm512_min_epu64(a, _mm512_sub_epi64(a, self.p)))
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(_mm512_add_epi64(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        avx512!(_mm512_sub_epi64(_mm512_add_epi64(a, self.twice_p), b))
    }

    #[inline(always)]
    fn prepare(self, a: __m512i) -> Self::Factor {
        avx512!((a, _mm512_madd52lo_epu64(self.splat(0), a, self.inverse)))
    }

    #[inline(always)]
    fn mul(self, a: __m512i, (b, b_over_p): Self::Factor) -> __m512i {
        avx512! {
            let multiple = _mm512_madd52lo_epu64(self.splat(0), a, b_over_p);
            let excess = _mm512_madd52hi_epu64(self.splat(0), multiple, self.p);
            _mm512_sub_epi64(_mm512_madd52hi_epu64(self.p, a, b), excess)
        }
    }

    #[inline(always)]
    fn transpose(self, r: [__m512i; 8]) -> [__m512i; 8] {
        let ((a0, a1), (a2, a3)) = (self.zip(r[0], r[1]), self.zip(r[2], r[3]));
        let ((a4, a5), (a6, a7)) = (self.zip(r[4], r[5]), self.zip(r[6], r[7]));
        let ((b0, b2), (b1, b3)) = (self.unzip(a0, a2), self.unzip(a1, a3));
        let ((b4, b6), (b5, b7)) = (self.unzip(a4, a6), self.unzip(a5, a7));
        let ((c0, c4), (c1, c5)) = (self.unzip(b0, b4), self.unzip(b1, b5));
        let ((c2, c6), (c3, c7)) = (self.unzip(b2, b6), self.unzip(b3, b7));
        [c0, c1, c2, c3, c4, c5, c6, c7]
    }
}
