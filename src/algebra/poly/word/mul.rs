//! Products modulo a word.

use std::ops::Range;

use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::kernel::ntt;
use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::word::{Modulus, wide_mul};
use crate::algebra::poly::mul::sliding::{self, THIN_TERMS};
use crate::algebra::poly::mul::{diagonal, narrow};
use crate::algebra::{Result, limits};

/// Up to this many pairs of terms, nothing is worth preparing.
pub(super) const TINY_PAIRS: usize = 100;
/// So many coefficients are computed between two looks at the stop flag.
const POLL_TERMS: usize = 1 << 16;
/// Beyond this length, a product with a thin factor is better done in vectors.
const SLIDING_LENGTH: usize = 32;
/// Vectors of half words beat the transform up to this multiple of its usual crossover.
const NARROW_FACTOR: usize = 6;

/// The whole product, if a factor is so short that nothing is worth preparing.
#[inline]
pub(super) fn short(a: &[u64], b: &[u64], m: &Modulus) -> Option<Result<Vec<u64>>> {
    let Some(operands) = sliding::operands(a, b, SLIDING_LENGTH) else {
        let whole = 0..(a.len() + b.len()).saturating_sub(1);
        return (2..=THIN_TERMS).contains(&a.len().min(b.len())).then(|| thin(a, b, whole, m));
    };
    let (word, term_bits) = (|&c: &u64| c, operands[1].len().next_power_of_two().ilog2());
    let reduce_pair = |sum: u128| m.reduce_pair((sum >> 64) as u64, sum as u64);
    Some(Ok(if 2 * m.bits() + term_bits <= u64::BITS {
        sliding::mul(operands, word, |sum: u64, x, y| sum + x * y, |sum| m.reduce(sum))
    } else if m.bits() + term_bits <= u64::BITS {
        sliding::mul(operands, word, |sum: u128, x, y| sum + wide_mul(x, y), reduce_pair)
    } else {
        sliding::mul(operands, word, |sum, x, y| m.add_bounded(sum, wide_mul(x, y)), reduce_pair)
    }))
}

/// Neither factor is empty.
#[inline]
pub(super) fn tiny(a: &[u64], b: &[u64], wanted: Range<usize>, m: &Modulus) -> Vec<u64> {
    wanted.map(|k| term(a, b, k, m)).collect()
}

#[inline(always)]
fn term(a: &[u64], b: &[u64], k: usize, m: &Modulus) -> u64 {
    let reach = diagonal(a.len(), b.len(), k);
    m.dot_pairs(reach.len(), reach.map(|i| (a[i], b[k - i])))
}

/// For a factor of at most [`THIN_TERMS`].
fn thin(a: &[u64], b: &[u64], wanted: Range<usize>, m: &Modulus) -> Result<Vec<u64>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (mut result, mut k) = (Vec::with_capacity(wanted.len()), wanted.start);
    while k < wanted.end {
        limits::poll()?;
        if (short.len() - 1..long.len()).contains(&k) {
            let long = &long[k + 1 - short.len()..wanted.end.min(long.len()).min(k + POLL_TERMS)];
            dispatch(Windows { result: &mut result, long, short, m: *m });
        } else {
            result.push(term(a, b, k, m));
        }
        k = wanted.start + result.len();
    }
    Ok(result)
}

/// Appends the coefficients in which all terms of the short factor take part.
struct Windows<'a> {
    result: &'a mut Vec<u64>,
    long: &'a [u64],
    short: &'a [u64],
    m: Modulus,
}

impl Kernel for Windows<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Carryless) {
        match self.short.len() {
            1 => self.slide::<1>(),
            2 => self.slide::<2>(),
            3 => self.slide::<3>(),
            _ => self.slide::<THIN_TERMS>(),
        }
    }
}

impl Windows<'_> {
    #[inline(always)]
    fn slide<const N: usize>(self) {
        let (m, start) = (self.m, self.result.len());
        let factors: [u64; N] = std::array::from_fn(|i| self.short[N - 1 - i]);
        self.result.resize(start + self.long.len() + 1 - N, 0);
        let terms = self.result[start..].iter_mut().zip(self.long.array_windows::<N>());
        if 2 * m.bits() + THIN_TERMS.ilog2() > u32::BITS {
            for (out, window) in terms {
                *out = m.dot_pairs(N, (0..N).map(|i| (window[i], factors[i])));
            }
            return;
        }
        // Barrett's reduction within half words, which vectors can multiply.
        let times = |x: u64, y: u64| u64::from(x as u32) * u64::from(y as u32);
        let reciprocal = u64::from(u32::MAX) / m.value();
        for (out, window) in terms {
            let sum: u64 = (0..N).map(|i| times(window[i], factors[i])).sum();
            let rest = (sum - times(times(sum, reciprocal) >> 32, m.value())) as i64;
            *out = (if rest < m.value() as i64 { rest } else { rest - m.value() as i64 }) as u64;
        }
    }
}

pub(super) fn range(a: &[u64], b: &[u64], wanted: Range<usize>, m: &Modulus) -> Result<Vec<u64>> {
    if a.len().saturating_mul(b.len()) <= TINY_PAIRS {
        return Ok(tiny(a, b, wanted, m));
    }
    let short = a.len().min(b.len());
    if short <= THIN_TERMS {
        return thin(a, b, wanted, m);
    }
    // A lopsided product has twice the pairs for its length.
    let weight = short + short.saturating_mul(a.len().abs_diff(b.len())) / (a.len() + b.len());
    if m.bits() > narrow::BITS || weight >= NARROW_FACTOR * ntt::crossover(m) || simd::level() < Level::Avx2 {
        return ntt::mul_middle(a, b, wanted, m);
    }
    let (m, bits) = (*m, 2 * m.bits());
    if short as u64 <= 1 << (63 - bits) {
        return narrow::mul([a, b], wanted, bits, |&c| c as i64, |low, _| m.reduce(low as u64));
    }
    let radix = m.reduce(1 << 32);
    narrow::mul([a, b], wanted, bits, |&c| c as i64, |low, high| m.reduce(m.reduce(high as u64) * radix + low as u64))
}
