//! The schoolbook product on AVX-512 IFMA, in digits of 52 bits, sixteen columns at a time.

use std::arch::x86_64::*;
use std::cell::RefCell;

use super::powmod::Multiply;
use super::{Limbs, zeros};
use crate::algebra::Result;
use crate::algebra::kernel::simd::{self, Level};

pub(super) const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// The bytes that eight digits fill.
const ROW_BYTES: usize = 52;
/// The most limbs in the shorter operand: its columns must not overflow a word.
pub(super) const MAX_LIMBS: usize = 1024;
/// Zero rows on each side of an operand, so that no window needs a bound.
pub(super) const PAD: usize = 2;

pub(super) type Row = __m512i;

/// Proof that the processor has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Ifma(());

thread_local!(static SPACE: RefCell<Vec<Row>> = const { RefCell::new(Vec::new()) });

impl Ifma {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        (simd::level() == Level::Avx512).then_some(Self(()))
    }

    /// `out = a * b`, where `out` has both lengths together.
    pub(super) fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        // SAFETY: `self` proves that the instructions exist.
        SPACE.with_borrow_mut(|space| unsafe { mul(out, a, b, space) });
    }
}

/// Declares functions that use the instructions.
macro_rules! with_ifma {
    ($($item:item)*) => { $(#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vbmi,avx512ifma,bmi2")] $item)* };
}

pub(super) const fn rows_for(limbs: usize) -> usize {
    (8 * limbs).div_ceil(ROW_BYTES)
}

/// Byte indices that spread packed digits into lanes, and those that gather the even and the odd lanes back.
const SHUFFLES: [Row; 3] = {
    // Byte 63 is the top of a lane, and so zero.
    let mut bytes = [[63u8; 64]; 3];
    let mut i = 0;
    while i < 64 {
        let (lane, byte) = (i / 8, i % 8);
        let packed = 13 * lane / 2 + byte;
        bytes[0][i] = packed as u8;
        if byte < 7 {
            bytes[1 + lane % 2][packed] = i as u8;
        }
        i += 1;
    }
    // SAFETY: any bytes are a vector.
    unsafe { std::mem::transmute(bytes) }
};

with_ifma! {
    fn mul(out: &mut [u64], a: &[u64], b: &[u64], space: &mut Vec<Row>) {
        let (a_rows, b_rows, out_rows) = (rows_for(a.len()) + 2 * PAD, rows_for(b.len()) + 2 * PAD, rows_for(out.len()));
        if space.len() < a_rows + b_rows + out_rows {
            space.resize(a_rows + b_rows + out_rows, _mm512_setzero_si512());
        }
        let (x, rest) = space.split_at_mut(a_rows);
        let (y, rest) = rest.split_at_mut(b_rows);
        unpack(x, a);
        unpack(y, b);
        let product = &mut rest[..out_rows];
        let digits = |limbs: &[u64]| (64 * limbs.len()).div_ceil(DIGIT_BITS);
        columns::<false>(product, 0, [[(&*x, digits(a)), (&*y, digits(b))]]);
        pack(out, product);
    }

    /// The bytes of row `index` that lie inside `limbs` limbs, as an offset and a mask.
    #[inline]
    fn row_bytes(index: usize, limbs: usize) -> (usize, u64) {
        let offset = (index * ROW_BYTES).min(8 * limbs);
        (offset, (1 << (8 * limbs - offset).min(ROW_BYTES)) - 1)
    }

    /// Fills `rows` with padding, the digits and zeros.
    #[inline]
    pub(super) fn unpack(rows: &mut [Row], limbs: &[u64]) {
        let (padding, rows) = rows.split_at_mut(PAD);
        padding.fill(_mm512_setzero_si512());
        for (index, row) in rows.iter_mut().enumerate() {
            let (offset, mask) = row_bytes(index, limbs.len());
            // SAFETY: the mask selects only bytes inside `limbs`.
            let bytes = unsafe { _mm512_maskz_loadu_epi8(mask, limbs.as_ptr().cast::<i8>().add(offset)) };
            let lanes = _mm512_srlv_epi64(_mm512_permutexvar_epi8(SHUFFLES[0], bytes), odd_nibbles());
            *row = _mm512_and_si512(lanes, _mm512_set1_epi64(DIGIT_MASK as i64));
        }
    }

    #[inline]
    pub(super) fn pack(limbs: &mut [u64], rows: &[Row]) {
        for (index, &row) in rows.iter().enumerate() {
            let (offset, mask) = row_bytes(index, limbs.len());
            let lanes = _mm512_sllv_epi64(row, odd_nibbles());
            let (even, odd) = (_mm512_permutexvar_epi8(SHUFFLES[1], lanes), _mm512_permutexvar_epi8(SHUFFLES[2], lanes));
            // SAFETY: the mask selects only bytes inside `limbs`.
            unsafe { _mm512_mask_storeu_epi8(limbs.as_mut_ptr().cast::<i8>().add(offset), mask, _mm512_or_si512(even, odd)) };
        }
    }

    /// Odd digits start in the middle of a byte.
    #[inline]
    fn odd_nibbles() -> Row {
        _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4)
    }

    /// Sets `out` to the digits of the sum of the products from row `first` up, plus its own if `ADD`. Nothing carries
    /// in from below. Each operand is padded rows and a count of digits.
    #[inline]
    pub(super) fn columns<'a, const ADD: bool>(
        out: &mut [Row],
        first: usize,
        products: impl IntoIterator<Item = [(&'a [Row], usize); 2]> + Clone,
    ) {
        let zero = _mm512_setzero_si512();
        let mut carrier = Carrier { high: zero, top: zero, bit: 0 };
        for (index, pair) in out.chunks_mut(2).enumerate() {
            let column = (8 * first + 16 * index) as isize;
            let (mut low, mut high) = ([zero; 2], [zero; 2]);
            for [(a, a_len), (b, b_len)] in products.clone() {
                assert!(a_len + 16 * PAD <= 8 * a.len() && b_len + 16 * PAD <= 8 * b.len());
                let (a, b) = (a.as_ptr().wrapping_add(PAD).cast::<i64>(), b.as_ptr().wrapping_add(PAD).cast::<i64>());
                for j in (column + 1 - a_len as isize).max(-7)..(column + 9).min(b_len as isize) {
                    // SAFETY: -7 <= j < b_len and -8 <= column - j < a_len, so all reads fall within the padding.
                    let (window, digits) = unsafe {
                        (_mm512_loadu_epi64(b.offset(j)), [*a.offset(column - j), *a.offset(column + 8 - j)])
                    };
                    for k in 0..2 {
                        low[k] = _mm512_madd52lo_epu64(low[k], window, _mm512_set1_epi64(digits[k]));
                        high[k] = _mm512_madd52hi_epu64(high[k], window, _mm512_set1_epi64(digits[k]));
                    }
                }
            }
            for (k, row) in pair.iter_mut().enumerate() {
                *row = carry(&mut carrier, if ADD { _mm512_add_epi64(*row, low[k]) } else { low[k] }, high[k]);
            }
        }
    }

    /// Turns the sums of the low and the high halves of products into the next eight digits.
    #[inline]
    fn carry(from_below: &mut Carrier, low: Row, high: Row) -> Row {
        let mask = _mm512_set1_epi64(DIGIT_MASK as i64);
        let sums = _mm512_add_epi64(low, _mm512_alignr_epi64::<7>(high, from_below.high));
        let top = _mm512_srli_epi64::<52>(sums);
        let digits = _mm512_add_epi64(_mm512_and_si512(sums, mask), _mm512_alignr_epi64::<7>(top, from_below.top));
        // What remains are single carries, and an addition of masks runs them through the full digits.
        let (over, full) = (_mm512_cmpgt_epu64_mask(digits, mask), _mm512_cmpeq_epu64_mask(digits, mask));
        let run = 2 * u32::from(over) + from_below.bit + u32::from(full);
        *from_below = Carrier { high, top, bit: run >> 8 };
        _mm512_and_si512(_mm512_mask_sub_epi64(digits, run as u8 ^ full, digits, mask), mask)
    }

    /// `a = a * b / R` modulo m, where `None` is `a` itself. Operands and result are below 2m.
    fn mul_reduce(work: &mut Montgomery, a: &mut [Row], b: Option<&[Row]>) {
        let (rows, digits) = (work.rows, 8 * work.rows);
        columns::<false>(&mut work.product, 0, [[(&*a, work.digits), (b.unwrap_or(a), work.digits)]]);
        work.low[PAD..][..rows].copy_from_slice(&work.product[..rows]);
        columns::<false>(&mut work.multiple[PAD..][..rows], 0, [[(&work.low[..], digits), (&work.inverse, digits)]]);
        // The low half of the sum is exactly zero, so one row of it, rounded up, gives its carry.
        let upper = &mut work.product[rows - 1..];
        upper[0] = _mm512_add_epi64(upper[0], _mm512_setr_epi64(0, 0, 0, 0, 0, 0, 0, 1));
        columns::<true>(upper, rows - 1, [[(&work.multiple[..], digits), (&work.modulus, work.digits)]]);
        a[PAD..][..rows].copy_from_slice(&upper[1..]);
    }

    fn padded(limbs: &[u64], rows: usize) -> Vec<Row> {
        let mut padded = vec![_mm512_setzero_si512(); rows + 2 * PAD];
        unpack(&mut padded[..PAD + rows], limbs);
        padded
    }
}

/// What one row passes to the next.
struct Carrier {
    high: Row,
    top: Row,
    bit: u32,
}

/// Montgomery's product modulo an odd m, with R a whole number of rows and at least 4m.
pub(super) struct Montgomery {
    rows: usize,
    digits: usize,
    modulus: Vec<Row>,
    /// -1/m modulo R.
    inverse: Vec<Row>,
    product: Vec<Row>,
    low: Vec<Row>,
    multiple: Vec<Row>,
}

impl Montgomery {
    pub(super) fn new(_: Ifma, modulus: &[u64]) -> Self {
        let bits = super::bit_length(modulus) as usize + 2;
        let rows = bits.div_ceil(8 * DIGIT_BITS);
        let inverse = super::powmod::negated_inverse(modulus, (rows * ROW_BYTES).div_ceil(8));
        // SAFETY: the `Ifma` proves that the instructions exist.
        let [modulus, inverse, low] = [modulus, &inverse, &[]].map(|limbs| unsafe { padded(limbs, rows) });
        let (product, multiple) = (vec![low[0]; 2 * rows], low.clone());
        Self { rows, digits: bits.div_ceil(DIGIT_BITS), modulus, inverse, product, low, multiple }
    }
}

impl Multiply for Montgomery {
    type Value = Vec<Row>;

    fn radix_bits(&self) -> u64 {
        (8 * DIGIT_BITS * self.rows) as u64
    }

    fn load(&self, limbs: &[u64]) -> Vec<Row> {
        // SAFETY: `self` was built from an `Ifma`.
        unsafe { padded(limbs, self.rows) }
    }

    fn store(&self, a: &Vec<Row>) -> Limbs {
        let mut limbs = zeros((self.rows * ROW_BYTES).div_ceil(8));
        // SAFETY: `self` was built from an `Ifma`.
        unsafe { pack(&mut limbs, &a[PAD..]) };
        limbs
    }

    fn mul(&mut self, a: &mut Vec<Row>, b: Option<&Vec<Row>>) -> Result<()> {
        // SAFETY: `self` was built from an `Ifma`.
        unsafe { mul_reduce(self, a, b.map(Vec::as_slice)) };
        Ok(())
    }
}
