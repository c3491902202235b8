//! Products modulo a word.

use std::ops::Range;

use crate::algebra::Result;
use crate::algebra::kernel::ntt;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::poly::{mul::diagonal, narrow};

/// Up to this many pairs of terms, nothing is worth preparing.
pub(super) const TINY_PAIRS: usize = 100;
/// Vectors of half words beat the transform up to this multiple of its usual crossover.
const NARROW_FACTOR: usize = 6;

/// Neither factor is empty.
#[inline]
pub(super) fn tiny(a: &[u64], b: &[u64], wanted: Range<usize>, m: &Modulus) -> Vec<u64> {
    let term = |k| {
        let reach = diagonal(a.len(), b.len(), k);
        m.dot_pairs(reach.len(), reach.map(|i| (a[i], b[k - i])))
    };
    wanted.map(term).collect()
}

pub(super) fn range(a: &[u64], b: &[u64], wanted: Range<usize>, m: &Modulus) -> Result<Vec<u64>> {
    if a.len() * b.len() <= TINY_PAIRS {
        return Ok(tiny(a, b, wanted, m));
    }
    let short = a.len().min(b.len());
    // A lopsided product has twice the pairs for its length.
    let weight = short + short * a.len().abs_diff(b.len()) / (a.len() + b.len());
    if m.bits() > narrow::BITS || weight >= NARROW_FACTOR * ntt::crossover(m) || !narrow::is_vectorised() {
        return ntt::mul_middle(a, b, wanted, m);
    }
    let (m, bits) = (*m, 2 * m.bits());
    if short <= 1 << (63 - bits) {
        return narrow::mul([a, b], wanted, bits, |&c| c as i64, |low, _| m.reduce(low as u64));
    }
    let radix = m.reduce(1 << 32);
    narrow::mul([a, b], wanted, bits, |&c| c as i64, |low, high| m.reduce(m.reduce(high as u64) * radix + low as u64))
}
