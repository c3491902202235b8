//! Polynomials over GF(2) with 64 coefficients in a word, lowest first, and the fields made of them.
//! High zero words are allowed everywhere.

mod euclid;
mod field;
mod modulus;
mod product;

pub(crate) use euclid::{div_rem, gcd};
pub(super) use field::Binary;
pub(crate) use modulus::{BinaryModulus, Words};

/// The degree plus one; 0 for zero.
#[inline]
pub(crate) fn length(a: &[u64]) -> usize {
    a.iter().rposition(|&word| word != 0).map_or(0, |top| 64 * top + a[top].ilog2() as usize + 1)
}

/// Adds `a` to `sum`, over the shorter length.
#[inline(always)]
pub(crate) fn add_to(sum: &mut [u64], a: &[u64]) {
    sum.iter_mut().zip(a).for_each(|(sum, word)| *sum ^= word);
}

/// Packs coefficients that are 0 or 1.
pub(crate) fn pack(coeffs: &[u64]) -> Words {
    coeffs.chunks(64).map(|chunk| chunk.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect()
}

/// The coefficients, with no high zero.
pub(crate) fn unpack(a: &[u64]) -> Vec<u64> {
    (0..length(a)).map(|k| a[k / 64] >> (k % 64) & 1).collect()
}
