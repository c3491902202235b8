//! Remainders by a small modulus on AVX2: Horner's rule in eight lanes, on the halves of limbs.

use std::arch::x86_64::*;

use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::word::Modulus;

/// Ten products of a half limb and a residue must fit in a word.
const MAX_MODULUS_BITS: u32 = 28;
const LANES: usize = 8;
const ROWS: usize = 4;
const BLOCK: usize = LANES * ROWS;

/// For each row of a block, and for the sum above them, the residues of its two halves' place values.
pub(super) struct Folder([[u64; 2]; ROWS + 1]);

impl Folder {
    /// `row_value` is the residue of 2^512. Fails without the instructions, or if the modulus is too large.
    pub(super) fn new(modulus: &Modulus, row_value: u64) -> Option<Self> {
        if modulus.bits() > MAX_MODULUS_BITS || simd::level() < Level::Avx2 {
            return None;
        }
        let (mut places, mut place) = ([[0; 2]; ROWS + 1], modulus.reduce(1));
        for pair in &mut places {
            *pair = [place, modulus.reduce(place << 32)];
            place = modulus.mul(place, row_value);
        }
        Some(Self(places))
    }

    /// Eight limbs with the same residue as `a` with `high` above its top.
    pub(super) fn fold(&self, a: &[u64], high: u64) -> [u64; LANES] {
        let (blocks, rest) = a.as_chunks::<BLOCK>();
        let mut top = [0; BLOCK];
        top[..rest.len()].copy_from_slice(rest);
        top[rest.len()] = high;
        // SAFETY: `new` found the instructions.
        unsafe { self.fold_blocks(&top, blocks) }
    }

    #[target_feature(enable = "avx2")]
    fn fold_blocks(&self, top: &[u64; BLOCK], blocks: &[[u64; BLOCK]]) -> [u64; LANES] {
        let weigh = |limbs, row: usize| {
            let [low, high] = self.0[row];
            let upper = _mm256_mul_epu32(_mm256_srli_epi64::<32>(limbs), _mm256_set1_epi64x(high as i64));
            _mm256_add_epi64(_mm256_mul_epu32(limbs, _mm256_set1_epi64x(low as i64)), upper)
        };
        let mut sums = [_mm256_setzero_si256(); 2];
        for index in (0..=blocks.len()).rev() {
            // SAFETY: any words are vectors.
            let rows: [[__m256i; 2]; ROWS] = unsafe { std::mem::transmute(*blocks.get(index).unwrap_or(top)) };
            for (half, sum) in sums.iter_mut().enumerate() {
                let low = _mm256_add_epi64(weigh(rows[0][half], 0), weigh(rows[1][half], 1));
                let high = _mm256_add_epi64(weigh(rows[2][half], 2), weigh(rows[3][half], 3));
                *sum = _mm256_add_epi64(_mm256_add_epi64(low, high), weigh(*sum, ROWS));
            }
        }
        // SAFETY: any vectors are words.
        unsafe { std::mem::transmute(sums) }
    }
}
