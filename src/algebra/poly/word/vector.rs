//! The inner loop of Euclid's algorithm modulo a word, for each instruction set.

#![allow(unsafe_code, reason = "SIMD")]

use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::word::{Modulus, inverse_mod_radix, wide_mul};

/// Slices are processed in whole blocks of this many words.
pub(super) const BLOCK: usize = 8;
/// Up to this size of modulus, doubles estimate a quotient to within one.
const FLOAT_BITS: u32 = 50;
/// Up to this size, Montgomery's reduction of three products needs one correction.
const MONTGOMERY_BITS: u32 = 62;

/// Whether [`Combination::apply`] runs in vector registers.
pub(super) fn is_vectorised(modulus: &Modulus) -> bool {
    modulus.bits() <= FLOAT_BITS && simd::level() >= Level::Avx2
}

enum Method {
    #[cfg(target_arch = "x86_64")]
    Float(Level),
    /// With the inverse of the modulus modulo 2^64, and 2^64 as a residue.
    Montgomery(u64, u64),
    Division,
}

/// Computes a ← c0·a + c1·b + c2·c, term by term.
pub(super) struct Combination {
    modulus: Modulus,
    method: Method,
}

impl Combination {
    pub fn new(modulus: &Modulus) -> Self {
        let method = match modulus.value() {
            #[cfg(target_arch = "x86_64")]
            _ if is_vectorised(modulus) => Method::Float(simd::level()),
            odd if odd % 2 == 1 && odd > 1 && modulus.bits() <= MONTGOMERY_BITS => {
                Method::Montgomery(inverse_mod_radix(odd), modulus.reduce_pair(1, 0))
            }
            _ => Method::Division,
        };
        Self { modulus: *modulus, method }
    }

    /// Each job is (a, b, c, length). The slices reach the end of their last block, and hold zeros past the length.
    #[inline]
    pub fn apply(&self, factors: [u64; 3], jobs: &mut [Job]) {
        let m = &self.modulus;
        match self.method {
            // SAFETY: `simd::level` reports only instructions that the processor has.
            #[cfg(target_arch = "x86_64")]
            Method::Float(Level::Avx512) => unsafe { x86::with_avx512(m.value(), factors, jobs) },
            // SAFETY: as above, and `Float` is never chosen below this level.
            #[cfg(target_arch = "x86_64")]
            Method::Float(_) => unsafe { x86::with_avx2(m.value(), factors, jobs) },
            Method::Montgomery(inverse, radix) => {
                let [f, g, h] = factors.map(|factor| m.mul(factor, radix));
                each_term(jobs, |a, b, c| {
                    let sum = wide_mul(a, f) + wide_mul(b, g) + wide_mul(c, h);
                    let multiple = wide_mul((sum as u64).wrapping_mul(inverse), m.value());
                    m.sub((sum >> 64) as u64, (multiple >> 64) as u64)
                });
            }
            Method::Division => each_term(jobs, |a, b, c| {
                let (sum, first) = wide_mul(a, factors[0]).overflowing_add(wide_mul(b, factors[1]));
                let (sum, second) = sum.overflowing_add(wide_mul(c, factors[2]));
                m.reduce_triple(u64::from(first) + u64::from(second), sum)
            }),
        }
    }
}

pub(super) type Job<'a> = (&'a mut [u64], &'a [u64], &'a [u64], usize);

#[inline(always)]
fn each_term(jobs: &mut [Job], combine: impl Fn(u64, u64, u64) -> u64) {
    for (a, b, c, length) in jobs {
        a[..*length].iter_mut().zip(*b).zip(*c).for_each(|((a, &b), &c)| *a = combine(*a, b, c));
    }
}

/// With factors of at most m/2, the three terms of the quotient are below 2^49, and their sum errs by less than 1/2.
/// The remainder is then exact in wrapping words.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::mem::transmute;

    use super::{BLOCK, Job};

    /// Adding this leaves a double's integer part, with its sign, in the low bits.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    const TWO_TO_52: f64 = (1u64 << 52) as f64;

    #[target_feature(enable = "avx512f,avx512dq,avx512vl")]
    pub fn with_avx512(m: u64, factors: [u64; 3], jobs: &mut [Job]) {
        use std::arch::x86_64::*;
        let (words, ratios) = centred(m, factors);
        let (f, g, h) = (_mm512_set1_epi64(words[0]), _mm512_set1_epi64(words[1]), _mm512_set1_epi64(words[2]));
        let (u, v, w) = (_mm512_set1_pd(ratios[0]), _mm512_set1_pd(ratios[1]), _mm512_set1_pd(ratios[2]));
        let modulus = _mm512_set1_epi64(m as i64);
        for (a, b, c, length) in jobs {
            let blocks = length.div_ceil(BLOCK);
            let a = &mut a.as_chunks_mut::<BLOCK>().0[..blocks];
            let (b, c) = (&b.as_chunks::<BLOCK>().0[..blocks], &c.as_chunks::<BLOCK>().0[..blocks]);
            for i in 0..blocks {
                // SAFETY: both types have the same size and no invalid values.
                let [x, y, z] = unsafe { transmute::<[[u64; BLOCK]; 3], [__m512i; 3]>([a[i], b[i], c[i]]) };
                let part = _mm512_fmadd_pd(_mm512_cvtepi64_pd(y), v, _mm512_mul_pd(_mm512_cvtepi64_pd(z), w));
                let quotient = _mm512_cvtpd_epi64(_mm512_fmadd_pd(_mm512_cvtepi64_pd(x), u, part));
                let sum = _mm512_add_epi64(_mm512_mullo_epi64(y, g), _mm512_mullo_epi64(z, h));
                let sum = _mm512_add_epi64(sum, _mm512_mullo_epi64(x, f));
                let rest = _mm512_sub_epi64(sum, _mm512_mullo_epi64(quotient, modulus));
                let least = _mm512_min_epu64(rest, _mm512_add_epi64(rest, modulus));
                // SAFETY: as above.
                a[i] = unsafe { transmute::<__m512i, [u64; BLOCK]>(least) };
            }
        }
    }

    #[target_feature(enable = "avx2,fma")]
    pub fn with_avx2(m: u64, factors: [u64; 3], jobs: &mut [Job]) {
        let (words, ratios) = centred(m, factors);
        let float = |word: u64| f64::from_bits(word | TWO_TO_52.to_bits()) - TWO_TO_52;
        for (a, b, c, length) in jobs {
            let end = length.next_multiple_of(BLOCK);
            for ((a, &b), &c) in a[..end].iter_mut().zip(&b[..end]).zip(&c[..end]) {
                let estimate = float(*a).mul_add(ratios[0], float(b).mul_add(ratios[1], float(c) * ratios[2]));
                let quotient = (estimate + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
                let sum = a.wrapping_mul(words[0] as u64).wrapping_add(b.wrapping_mul(words[1] as u64));
                let rest = sum.wrapping_add(c.wrapping_mul(words[2] as u64)).wrapping_sub(quotient.wrapping_mul(m));
                *a = rest.wrapping_add(m & (rest as i64 >> 63) as u64);
            }
        }
    }

    #[inline(always)]
    fn centred(m: u64, factors: [u64; 3]) -> ([i64; 3], [f64; 3]) {
        let (mut words, mut ratios) = ([0; 3], [0.0; 3]);
        for k in 0..3 {
            words[k] = factors[k] as i64 - if factors[k] > m / 2 { m as i64 } else { 0 };
            ratios[k] = words[k] as f64 / m as i64 as f64;
        }
        (words, ratios)
    }
}
