//! Runs a kernel with the carry-less product and the vector width that the processor has.

use super::word::wide_mul;

/// A way to multiply words as polynomials over GF(2).
pub(crate) trait Carryless: Copy {
    /// The sum of the products of the pairs.
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u128;
}

/// A computation that is compiled once for each instruction set. `run` and all that it calls must be inlined.
pub(crate) trait Kernel {
    type Output;
    fn run(self, unit: impl Carryless) -> Self::Output;
}

#[inline]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    if super::simd::level() > super::simd::Level::Portable && native::has_carryless() {
        // SAFETY: the level vouches for the vectors, and the carry-less product was just detected.
        return unsafe { native::run(kernel) };
    }
    run_portable(kernel)
}

#[inline(never)]
fn run_portable<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Portable)
}

#[derive(Clone, Copy)]
struct Portable;

impl Carryless for Portable {
    #[inline]
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u128 {
        pairs.fold(0, |sum, (a, b)| sum ^ spaced_product(a, b))
    }
}

/// By integer products of every fourth bit. With at most 15 bits in a factor, no carry crosses a gap, so the top four
/// bits of `a` go apart.
#[inline(never)]
fn spaced_product(a: u64, b: u64) -> u128 {
    const SPACED: u128 = u128::MAX / 15;
    let parts = |word: u64| [0, 1, 2, 3].map(|i| word & (SPACED as u64) << i);
    let (low, top, b) = (parts(a & u64::MAX >> 4), a & !(u64::MAX >> 4), parts(b));
    (0..4).fold(0, |product, k| {
        let sum = (0..4).fold(0, |sum, i| sum ^ wide_mul(low[i], b[(k + 4 - i) % 4]));
        product ^ sum & SPACED << k ^ wide_mul(top, b[k])
    })
}

#[cfg(target_arch = "x86_64")]
mod native {
    use std::arch::x86_64::{__m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_setzero_si128, _mm_xor_si128};

    use super::{Carryless, Kernel};

    /// Made only in [`run`], so that holding one proves that the instruction exists.
    #[derive(Clone, Copy)]
    struct Pclmul;

    #[inline]
    pub(super) fn has_carryless() -> bool {
        std::arch::is_x86_feature_detected!("pclmulqdq")
    }

    #[target_feature(enable = "avx2,bmi2,pclmulqdq")]
    pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run(Pclmul)
    }

    impl Carryless for Pclmul {
        #[inline(always)]
        fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u128 {
            // SAFETY: `self` proves the instruction, and any 128 bits are a `u128`.
            unsafe {
                let mut sum = _mm_setzero_si128();
                for (a, b) in pairs {
                    let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
                    sum = _mm_xor_si128(sum, _mm_clmulepi64_si128(a, b, 0));
                }
                std::mem::transmute::<__m128i, u128>(sum)
            }
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod native {
    use std::arch::aarch64::{vdupq_n_u64, veorq_u64, vmull_p64, vreinterpretq_p128_u64, vreinterpretq_u64_p128};

    use super::{Carryless, Kernel};

    /// Made only in [`run`], so that holding one proves that the instruction exists.
    #[derive(Clone, Copy)]
    struct Pmull;

    /// The instruction comes with those for AES.
    #[inline]
    pub(super) fn has_carryless() -> bool {
        std::arch::is_aarch64_feature_detected!("aes")
    }

    #[target_feature(enable = "neon,aes")]
    pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
        kernel.run(Pmull)
    }

    impl Carryless for Pmull {
        #[inline(always)]
        fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u128 {
            // SAFETY: `self` proves the instruction.
            unsafe { dot(pairs) }
        }
    }

    #[inline]
    #[target_feature(enable = "neon,aes")]
    fn dot(pairs: impl Iterator<Item = (u64, u64)>) -> u128 {
        let mut sum = vdupq_n_u64(0);
        for (a, b) in pairs {
            sum = veorq_u64(sum, vreinterpretq_u64_p128(vmull_p64(a, b)));
        }
        vreinterpretq_p128_u64(sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::kernel::simd::at_each_level;
    use crate::algebra::kernel::test_words;

    struct Dot<'a>(&'a [(u64, u64)]);

    impl Kernel for Dot<'_> {
        type Output = u128;

        #[inline(always)]
        fn run(self, unit: impl Carryless) -> u128 {
            unit.dot(self.0.iter().copied())
        }
    }

    #[test]
    fn carryless_products_match_shifts() {
        let pairs: Vec<_> = test_words(200, 2).into_iter().zip(test_words(200, 4)).collect();
        let by_shifts = |&(a, b): &(u64, u64)| (0..64).fold(0, |sum, i| sum ^ u128::from(a * (b >> i & 1)) << i);
        for pairs in pairs.chunks(1).chain(pairs.chunks(7)) {
            let expected = pairs.iter().map(by_shifts).fold(0, |sum, product| sum ^ product);
            at_each_level(|| assert_eq!(dispatch(Dot(pairs)), expected));
        }
    }
}
