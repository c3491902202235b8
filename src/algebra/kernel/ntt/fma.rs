//! Lanes of signed integers held exactly in doubles, on AVX2 with FMA, with R = 1.
//!
//! Wide, narrow and tight mean at most 1.99p, 0.76p and 0.51p in size. For |a| <= Ap and |b| <= Bp with AB < 2, the
//! quotient ab/p is below 2^51 and its estimate is off by at most 1/2 + AB/4, so that is the product's bound.

use std::arch::x86_64::*;

use super::lanes::{Lanes, Row};
use super::pass::Pass;

/// Adding this to a value below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Doubles from here to its double have the integers below 2^52 as their low bits.
const TWO_TO_52: f64 = (1u64 << 52) as f64;

#[target_feature(enable = "avx2,fma")]
pub(super) fn run(modulus: u64, pass: Pass<'_>) {
    pass.run(Fma { p: _mm256_set1_pd(modulus as f64), inverse: _mm256_set1_pd(1.0 / modulus as f64) });
}

#[derive(Clone, Copy)]
struct Fma {
    p: __m256d,
    inverse: __m256d,
}

type Pair = [__m256d; 2];

macro_rules! avx2 {
    ($($code:tt)*) => {
        // SAFETY: only `run` builds an `Fma`, so the instructions exist; each access to memory is one whole `Row`.
        unsafe { $($code)* }
    };
}

/// Evaluates the expression for both halves of a pair.
macro_rules! halves {
    ($i:ident => $code:expr) => {
        avx2!([
            {
                let $i = 0;
                $code
            },
            {
                let $i = 1;
                $code
            }
        ])
    };
}

impl Fma {
    /// The integer nearest to a·b.
    #[inline(always)]
    fn round_product(self, a: __m256d, b: __m256d) -> __m256d {
        avx2!(_mm256_sub_pd(_mm256_fmadd_pd(a, b, _mm256_set1_pd(ROUNDER)), _mm256_set1_pd(ROUNDER)))
    }

    #[inline(always)]
    fn to_double(self, words: __m256d) -> __m256d {
        avx2!(_mm256_sub_pd(_mm256_or_pd(words, _mm256_set1_pd(TWO_TO_52)), _mm256_set1_pd(TWO_TO_52)))
    }

    /// Transposes one half of four rows.
    #[inline(always)]
    fn transpose_quarter(self, rows: &[Pair], half: usize) -> [__m256d; 4] {
        let [a, b, c, d] = [rows[0][half], rows[1][half], rows[2][half], rows[3][half]];
        avx2! {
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

impl Lanes for Fma {
    type Vector = Pair;
    type Factor = Pair;

    #[inline(always)]
    fn load(self, row: &Row) -> Pair {
        avx2!(std::mem::transmute::<Row, Pair>(*row))
    }

    #[inline(always)]
    fn store(self, a: Pair) -> Row {
        avx2!(std::mem::transmute::<Pair, Row>(a))
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> Pair {
        avx2!([_mm256_set1_pd(f64::from_bits(lane)); 2])
    }

    #[inline(always)]
    fn small_words(self, row: &Row) -> Pair {
        let words = self.load(row);
        [self.to_double(words[0]), self.to_double(words[1])]
    }

    #[inline(always)]
    fn split_words(self, row: &Row) -> (Pair, Pair) {
        let (words, mask) = (self.load(row), self.splat(0xffff_ffff));
        let low = halves!(i => self.to_double(_mm256_and_pd(words[i], mask[i])));
        (low, halves!(i => self.to_double(_mm256_castsi256_pd(_mm256_srli_epi64::<32>(_mm256_castpd_si256(words[i]))))))
    }

    #[inline(always)]
    fn residues(self, a: Pair) -> Row {
        let offset = self.splat(TWO_TO_52.to_bits());
        let lift = halves!(i => _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a[i], _mm256_setzero_pd()), self.p));
        self.store(halves!(i => _mm256_xor_pd(_mm256_add_pd(_mm256_add_pd(a[i], lift[i]), offset[i]), offset[i])))
    }

    #[inline(always)]
    fn narrow(self, a: Pair) -> Pair {
        self.tighten(a)
    }

    #[inline(always)]
    fn tighten(self, a: Pair) -> Pair {
        halves!(i => _mm256_fnmadd_pd(self.round_product(a[i], self.inverse), self.p, a[i]))
    }

    #[inline(always)]
    fn add(self, a: Pair, b: Pair) -> Pair {
        halves!(i => _mm256_add_pd(a[i], b[i]))
    }

    #[inline(always)]
    fn sub(self, a: Pair, b: Pair) -> Pair {
        halves!(i => _mm256_sub_pd(a[i], b[i]))
    }

    #[inline(always)]
    fn prepare(self, a: Pair) -> Pair {
        a
    }

    #[inline(always)]
    fn mul(self, a: Pair, b: Pair) -> Pair {
        halves!(i => {
            let high = _mm256_mul_pd(a[i], b[i]);
            let rest = _mm256_fnmadd_pd(self.round_product(high, self.inverse), self.p, high);
            _mm256_add_pd(rest, _mm256_fmsub_pd(a[i], b[i], high))
        })
    }

    /// `forward` leaves at most 1.27p, and a product with that is at most 0.67p, so the sum is still wide.
    #[inline(always)]
    fn forward_again(self, x: Pair, y: Pair, w: Pair) -> (Pair, Pair) {
        let t = self.mul(y, w);
        (self.add(x, t), self.sub(x, t))
    }

    #[inline(always)]
    fn transpose(self, rows: [Pair; 8]) -> [Pair; 8] {
        let (top, bottom) = rows.split_at(4);
        let (a, b) = (self.transpose_quarter(top, 0), self.transpose_quarter(bottom, 0));
        let (c, d) = (self.transpose_quarter(top, 1), self.transpose_quarter(bottom, 1));
        [[a[0], b[0]], [a[1], b[1]], [a[2], b[2]], [a[3], b[3]], [c[0], d[0]], [c[1], d[1]], [c[2], d[2]], [c[3], d[3]]]
    }
}
