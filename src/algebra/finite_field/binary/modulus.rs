//! Products modulo a polynomial over GF(2), by Barrett's method.
//!
//! With f = x^k + t and ⌊x^2k / f⌋ = x^k + u, the quotient of h·x^k + l by f is h + ⌊h·u / x^k⌋. The degree of u is
//! that of t, so a modulus with a short tail needs only short products.

use smallvec::SmallVec;

use super::product::{classical, mul, square};
use super::{add_to, div_rem, length};
use crate::algebra::Result;
use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};

/// The words of the longest residue that is held inline and has a product of its own.
const UNROLLED_WORDS: usize = 9;
/// The words of the longest tail that those products take.
const UNROLLED_TAIL: usize = 2;

/// A polynomial over GF(2).
pub(crate) type Words = SmallVec<[u64; UNROLLED_WORDS]>;

/// A modulus of positive degree.
#[derive(Clone, Debug)]
pub(crate) struct BinaryModulus {
    /// The words of a residue.
    words: usize,
    /// The bits of a residue in its top word, from 1 to 64.
    top_bits: u32,
    tail: Words,
    reciprocal: Words,
}

impl BinaryModulus {
    pub fn new(f: &[u64]) -> Result<Self> {
        let degree = length(f) - 1;
        let words = degree.div_ceil(64);
        let mut power = vec![0; 2 * degree / 64 + 1];
        power[2 * degree / 64] = 1 << (2 * degree % 64);
        let [tail, reciprocal] = [Words::from_slice(f), div_rem(&power, f)?.0].map(|mut part| {
            part[degree / 64] ^= 1 << (degree % 64);
            part.resize(length(&part).div_ceil(64).max(UNROLLED_TAIL).min(words), 0);
            part
        });
        Ok(Self { words, top_bits: (degree - 64 * (words - 1)) as u32, tail, reciprocal })
    }

    /// The words of a residue.
    pub fn words(&self) -> usize {
        self.words
    }

    /// The product of two residues, in exactly [`Self::words`] words.
    #[inline]
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Result<Words> {
        if self.words <= UNROLLED_WORDS && self.tail.len() <= UNROLLED_TAIL {
            return Ok(dispatch(Unrolled(self, a, b)));
        }
        self.mul_long(a, b)
    }

    pub(in super::super) fn mul_long(&self, a: &[u64], b: &[u64]) -> Result<Words> {
        let n = self.words;
        let mut product = mul(a, b)?;
        product.resize(2 * n, 0);
        let mut quotient = vec![0; n];
        self.add_high(&mut quotient, &product[n - 1..]);
        // The low words of h reach no further than x^k.
        let skipped = n.saturating_sub(self.reciprocal.len() + 1);
        let correction = mul(&quotient[skipped..], &self.reciprocal)?;
        self.add_high(&mut quotient, &correction[n - 1 - skipped..]);
        product.truncate(n);
        add_to(&mut product, &mul(&quotient, &self.tail)?);
        product[n - 1] &= u64::MAX >> (64 - self.top_bits);
        Ok(Words::from_vec(product))
    }

    /// Adds ⌊a / x^k⌋ to `sum`, given the words of a from the top word of a residue on.
    #[inline(always)]
    fn add_high(&self, sum: &mut [u64], upper: &[u64]) {
        for (sum, pair) in sum.iter_mut().zip(upper.windows(2)) {
            *sum ^= pair[0] >> 1 >> (self.top_bits - 1) | pair[1] << (64 - self.top_bits);
        }
    }

    #[inline(always)]
    fn mul_unrolled<const N: usize>(&self, unit: impl Carryless, a: &[u64], b: &[u64]) -> Words {
        let padded = |a: &[u64]| std::array::from_fn::<u64, N, _>(|k| a.get(k).copied().unwrap_or(0));
        let short = N.min(UNROLLED_TAIL);
        let ([mut product, mut part], mut quotient) = ([[0; 2 * UNROLLED_WORDS]; 2], [0; N]);
        if std::ptr::eq(a, b) {
            square(unit, &mut product[..2 * N], &padded(a));
        } else {
            classical(unit, &mut product[..2 * N], &padded(a), &padded(b));
        }
        self.add_high(&mut quotient, &product[N - 1..2 * N]);
        let kept = N.min(short + 1);
        classical(unit, &mut part[..kept + short], &quotient[N - kept..], &self.reciprocal[..short]);
        self.add_high(&mut quotient, &part[kept - 1..kept + short]);
        classical(unit, &mut part[..N], &quotient, &self.tail[..short]);
        let mut result = [0; UNROLLED_WORDS];
        for k in 0..N {
            result[k] = product[k] ^ part[k];
        }
        result[N - 1] &= u64::MAX >> (64 - self.top_bits);
        Words::from_buf_and_len(result, N)
    }
}

struct Unrolled<'a>(&'a BinaryModulus, &'a [u64], &'a [u64]);

impl Kernel for Unrolled<'_> {
    type Output = Words;

    #[inline(always)]
    fn run(self, unit: impl Carryless) -> Words {
        let Self(modulus, a, b) = self;
        match modulus.words {
            1 => modulus.mul_unrolled::<1>(unit, a, b),
            2 => modulus.mul_unrolled::<2>(unit, a, b),
            3 => modulus.mul_unrolled::<3>(unit, a, b),
            4 => modulus.mul_unrolled::<4>(unit, a, b),
            5 => modulus.mul_unrolled::<5>(unit, a, b),
            6 => modulus.mul_unrolled::<6>(unit, a, b),
            7 => modulus.mul_unrolled::<7>(unit, a, b),
            8 => modulus.mul_unrolled::<8>(unit, a, b),
            _ => modulus.mul_unrolled::<UNROLLED_WORDS>(unit, a, b),
        }
    }
}
