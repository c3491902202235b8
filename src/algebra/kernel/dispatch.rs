//! Runs a kernel with the carry-less product and the vector width that the processor has.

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
    #[cfg(target_arch = "x86_64")]
    {
        use super::simd::{Level, level};
        if level() > Level::Portable && std::arch::is_x86_feature_detected!("pclmulqdq") {
            // SAFETY: the level vouches for AVX2 and BMI2, and the carry-less product was just detected.
            return unsafe { x86::run(kernel) };
        }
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
        pairs.fold(0, |sum, (a, b)| sum ^ windowed_product(a, b))
    }
}

#[inline(never)]
fn windowed_product(a: u64, b: u64) -> u128 {
    let mut multiples = [0u128; 16];
    for k in 1..16 {
        multiples[k] = multiples[k / 2] << 1 ^ if k % 2 == 1 { u128::from(a) } else { 0 };
    }
    (0..16).fold(0, |sum, digit| sum ^ multiples[(b >> (4 * digit) & 15) as usize] << (4 * digit))
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{__m128i, _mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_setzero_si128, _mm_xor_si128};

    use super::{Carryless, Kernel};

    /// Made only in [`run`], so that holding one proves that the instruction exists.
    #[derive(Clone, Copy)]
    struct Pclmul;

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
