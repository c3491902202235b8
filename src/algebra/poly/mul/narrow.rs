//! The classical product of polynomials whose coefficients fit in half a word, a vector of results at a time.

#![allow(unsafe_code, reason = "SIMD")]

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::{Result, limits};

/// Coefficients have at most this many bits, besides the sign.
pub(in crate::algebra::poly) const BITS: u32 = 31;
/// The coefficients of a result that are summed together.
const LANES: usize = 16;
/// The longer factor is read this many results at a time.
const PIECE: usize = 64 * LANES;

/// Whether [`mul`] has vector instructions.
pub(in crate::algebra::poly) fn is_vectorised() -> bool {
    simd::level() >= Level::Avx2
}

/// Each product of two coefficients has at most `bits` bits. `word` reads a coefficient, and `finish` makes one of
/// low + high·2^32.
#[inline]
pub(in crate::algebra::poly) fn mul<T, U>(
    [a, b]: [&[T]; 2],
    wanted: Range<usize>,
    bits: u32,
    word: impl Fn(&T) -> i64,
    finish: impl Fn(i64, i64) -> U,
) -> Result<Vec<U>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let reversed: SmallVec<[i64; 32]> = short.iter().rev().map(&word).collect();
    let (reach, most) = (short.len() - 1, wanted.len().min(PIECE).next_multiple_of(LANES));
    let mut space: SmallVec<[i64; 192]> = smallvec![0; 3 * most + reach];
    let (window, sums) = space.split_at_mut(most + reach);
    let (low, high) = sums.split_at_mut(most);
    let mut result = Vec::with_capacity(wanted.len());
    for start in wanted.clone().step_by(PIECE) {
        limits::poll()?;
        // The window starts `reach` terms before the first result, and has zeros beyond the factor.
        let (count, before) = (PIECE.min(wanted.end - start), reach.saturating_sub(start));
        let terms = super::linear::window(long, start.saturating_sub(reach), start + count);
        window[before..].iter_mut().zip(terms).for_each(|(slot, term)| *slot = word(term));
        window[before + terms.len()..].fill(0);
        window[..before].fill(0);
        let filled = before..before + terms.len();
        let blocks = count.next_multiple_of(LANES);
        run(Sums { reversed: &reversed, window, filled, bits, low: &mut low[..blocks], high });
        result.extend(low[..count].iter().zip(&high[..count]).map(|(&low, &high)| finish(low, high)));
    }
    Ok(result)
}

struct Sums<'a> {
    reversed: &'a [i64],
    window: &'a [i64],
    /// The part of the window that may be non-zero.
    filled: Range<usize>,
    bits: u32,
    low: &'a mut [i64],
    high: &'a mut [i64],
}

fn run(sums: Sums) {
    match simd::level() {
        // SAFETY: `simd::level` reports only instructions that the processor has.
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 => unsafe { with_avx512(sums) },
        // SAFETY: as above.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => unsafe { with_avx2(sums) },
        _ => sums.run(|sum, factor, terms| std::array::from_fn(|i| sum[i] + factor * terms[i])),
    }
}

type Row = [i64; LANES];

macro_rules! with_vectors {
    ($name:ident, $feature:literal, $vector:ident, $splat:ident, $mul:ident, $add:ident) => {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = $feature)]
        fn $name(sums: Sums) {
            use std::arch::x86_64::*;
            use std::mem::transmute;
            type Vectors = [$vector; size_of::<Row>() / size_of::<$vector>()];
            // SAFETY: both types have the same size and no invalid values.
            let load = |row: Row| unsafe { transmute::<Row, Vectors>(row) };
            sums.run(|sum, factor, terms| {
                let (mut sum, terms) = (load(sum), load(*terms));
                for (i, sum) in sum.iter_mut().enumerate() {
                    *sum = $add(*sum, $mul(terms[i], $splat(factor)));
                }
                // SAFETY: as for `load`.
                unsafe { transmute::<Vectors, Row>(sum) }
            });
        }
    };
}

with_vectors!(with_avx512, "avx512f", __m512i, _mm512_set1_epi64, _mm512_mul_epi32, _mm512_add_epi64);
with_vectors!(with_avx2, "avx2", __m256i, _mm256_set1_epi64x, _mm256_mul_epi32, _mm256_add_epi64);

impl Sums<'_> {
    #[inline(always)]
    fn run(self, addmul: impl Fn(Row, i64, &Row) -> Row) {
        // So many products fit in a word. If there are more, each group's sum is split in halves.
        let group = 1usize << (63 - self.bits).min(31);
        let blocks = self.low.as_chunks_mut::<LANES>().0.iter_mut().zip(self.high.as_chunks_mut::<LANES>().0);
        for (block, (low, high)) in blocks.enumerate() {
            let first = block * LANES;
            let end = self.reversed.len().min(self.filled.end.saturating_sub(first));
            let mut start = (self.filled.start + 1).saturating_sub(first + LANES);
            (*low, *high) = ([0; LANES], [0; LANES]);
            while start < end {
                let (mut sum, next) = ([0; LANES], end.min(start + group));
                for (&factor, terms) in
                    self.reversed[start..next].iter().zip(self.window[first + start..].array_windows())
                {
                    sum = addmul(sum, factor, terms);
                }
                if self.reversed.len() <= group {
                    *low = sum;
                } else {
                    for i in 0..LANES {
                        (low[i], high[i]) = (low[i] + (sum[i] & i64::from(u32::MAX)), high[i] + (sum[i] >> 32));
                    }
                }
                start = next;
            }
        }
    }
}
