//! Sums of products on AVX-512 IFMA. A factor is spread into digits once, and a whole sum is carried and packed once.

use std::arch::x86_64::_mm512_setzero_si512;

use super::ifma::{self, DIGIT_BITS, Ifma, PAD, Row, rows_for};
use super::ntt_limbs;

/// Shorter factors are multiplied faster in plain words.
const LEAST_LIMBS: usize = 8;
/// A column takes this many products of digits before it must be carried.
const COLUMN_TERMS: usize = 2000;

/// Numbers in digits, with padding between them.
pub(crate) struct Spread {
    rows: Vec<Row>,
    /// Where each one's padding starts, and its count of digits.
    numbers: Vec<(usize, usize)>,
    most_digits: usize,
}

/// Room for a sum.
#[derive(Default)]
pub(crate) struct Columns(Vec<Row>);

fn zero() -> Row {
    // SAFETY: this is called only where a `Spread` exists, and so the instructions do.
    unsafe { _mm512_setzero_si512() }
}

impl Spread {
    /// Room for `count` numbers, if the processor and these lengths suit the method: a usual one, and the greatest.
    pub(crate) fn new(count: usize, usual_limbs: usize, most_limbs: usize) -> Option<Self> {
        Ifma::detect().filter(|_| usual_limbs >= LEAST_LIMBS && most_limbs < ntt_limbs())?;
        let mut rows = Vec::with_capacity(PAD + count * (rows_for(usual_limbs + 1) + PAD));
        rows.resize(PAD, zero());
        Some(Self { rows, numbers: Vec::with_capacity(count), most_digits: 1 })
    }

    /// Appends a number, which is no longer than was promised.
    pub(crate) fn push(&mut self, limbs: &[u64]) {
        let (start, digits) = (self.rows.len() - PAD, (64 * limbs.len()).div_ceil(DIGIT_BITS));
        assert!(digits <= COLUMN_TERMS);
        self.rows.resize(self.rows.len() + rows_for(limbs.len()) + PAD, zero());
        // SAFETY: `new` found the instructions.
        unsafe { ifma::unpack(&mut self.rows[start..], limbs) };
        self.numbers.push((start, digits));
        self.most_digits = self.most_digits.max(digits);
    }

    /// Sets `out`, which has room for it, to the sum of the products of the numbers with these indices.
    pub(crate) fn dot(&self, out: &mut [u64], pairs: &[[usize; 2]], Columns(sum): &mut Columns) {
        sum.clear();
        sum.resize(rows_for(out.len()), zero());
        let number = |index: usize| (&self.rows[self.numbers[index].0..], self.numbers[index].1);
        // SAFETY: `new` found the instructions.
        unsafe {
            for batch in pairs.chunks(COLUMN_TERMS / self.most_digits) {
                ifma::columns::<true>(sum, 0, batch.iter().map(|&[i, j]| [number(i), number(j)]));
            }
            ifma::pack(out, sum);
        }
    }
}
