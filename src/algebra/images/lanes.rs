//! Products of 52-bit digits, sixteen at a time.

#![allow(unsafe_code, reason = "SIMD")]

use crate::algebra::kernel::simd::{self, Level};

pub(super) const DIGIT_BITS: u32 = 52;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// Two vectors, so that their chains of products overlap.
pub(super) const WIDTH: usize = 16;

pub(super) type Row = [u64; WIDTH];

/// Unlike `array::from_fn`, this is sure to be compiled with its caller's instructions.
#[inline(always)]
pub(super) fn row(lane: impl Fn(usize) -> u64) -> Row {
    let mut row = [0; WIDTH];
    for (i, value) in row.iter_mut().enumerate() {
        *value = lane(i);
    }
    row
}

/// Whether products of digits take one instruction.
pub(crate) fn is_vectorised() -> bool {
    simd::level() == Level::Avx512
}

/// Only the low 52 bits of each factor count.
pub(super) trait Lanes: Copy {
    /// `sum` plus the low digit of each product.
    fn add_low(self, sum: Row, a: &Row, factor: u64) -> Row;
    /// `sum` plus the high digit of each product.
    fn add_high(self, sum: Row, a: &Row, factor: u64) -> Row;

    /// The sums of the low and of the high digits of `rows[i]·factors[i]`.
    fn dot(self, rows: &[Row], factors: &[u64]) -> (Row, Row);
}

/// Work that is compiled once for each kind of lanes.
pub(super) trait Kernel {
    fn run(self, lanes: impl Lanes);
}

pub(super) fn run(kernel: impl Kernel) {
    #[cfg(target_arch = "x86_64")]
    if is_vectorised() {
        // SAFETY: this level means that the processor has AVX-512 with IFMA.
        return unsafe { ifma::run(kernel) };
    }
    kernel.run(Portable);
}

#[derive(Clone, Copy)]
struct Portable;

fn product(a: u64, b: u64) -> u128 {
    u128::from(a & DIGIT_MASK) * u128::from(b & DIGIT_MASK)
}

impl Lanes for Portable {
    fn add_low(self, sum: Row, a: &Row, factor: u64) -> Row {
        std::array::from_fn(|i| sum[i] + (product(a[i], factor) as u64 & DIGIT_MASK))
    }

    fn add_high(self, sum: Row, a: &Row, factor: u64) -> Row {
        std::array::from_fn(|i| sum[i] + (product(a[i], factor) >> DIGIT_BITS) as u64)
    }

    fn dot(self, rows: &[Row], factors: &[u64]) -> (Row, Row) {
        let sum =
            |i: usize| rows.iter().zip(factors).map(|(row, &factor)| u128::from(row[i]) * u128::from(factor)).sum();
        let sums: [u128; WIDTH] = std::array::from_fn(sum);
        (sums.map(|sum| sum as u64 & DIGIT_MASK), sums.map(|sum| (sum >> DIGIT_BITS) as u64))
    }
}

#[cfg(target_arch = "x86_64")]
mod ifma {
    use std::arch::x86_64::{__m512i, _mm512_madd52hi_epu64, _mm512_madd52lo_epu64, _mm512_set1_epi64};
    use std::mem::transmute;

    use super::{Kernel, Lanes, Row, WIDTH};

    type Vectors = [__m512i; 2];

    /// Made only in [`run`], so it proves that the instructions exist.
    #[derive(Clone, Copy)]
    struct Ifma;

    #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512ifma")]
    pub fn run(kernel: impl Kernel) {
        kernel.run(Ifma);
    }

    macro_rules! multiply_add {
        ($name:ident, $instruction:ident) => {
            #[inline(always)]
            fn $name(self, sum: Row, a: &Row, factor: u64) -> Row {
                // SAFETY: `self` proves the instructions, and both types are 128 bytes without invalid values.
                unsafe {
                    let (sum, a) = (transmute::<Row, Vectors>(sum), transmute::<Row, Vectors>(*a));
                    let factor = _mm512_set1_epi64(factor as i64);
                    transmute::<Vectors, Row>([$instruction(sum[0], a[0], factor), $instruction(sum[1], a[1], factor)])
                }
            }
        };
    }

    impl Lanes for Ifma {
        multiply_add!(add_low, _mm512_madd52lo_epu64);
        multiply_add!(add_high, _mm512_madd52hi_epu64);

        #[inline(always)]
        fn dot(self, rows: &[Row], factors: &[u64]) -> (Row, Row) {
            let (mut low, mut high) = ([0; WIDTH], [0; WIDTH]);
            for (row, &factor) in rows.iter().zip(factors) {
                (low, high) = (self.add_low(low, row, factor), self.add_high(high, row, factor));
            }
            (low, high)
        }
    }
}
