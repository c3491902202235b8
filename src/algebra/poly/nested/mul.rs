//! Products by Kronecker substitution: the inner variable becomes x, and the outer one a high enough power of it.

use std::ops::Range;

use super::{cleared, dense};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape, Tower};
use crate::algebra::poly::{Univariate, linear, mul};
use crate::algebra::{Category, Result, Ring, limits};

/// Both factors need this many terms when coefficients are allocated,
const PACKED_TERMS: usize = 4;
/// and this many in a finite field, whose products are quick,
const FINITE_TERMS: usize = 12;
/// or this many in an extension of a long prime, whose sums of products are reduced only once.
const LONG_PRIME_TERMS: usize = 32;
/// In characteristic 2 a word holds many coefficients, and they need this many terms for each.
const BINARY_TERMS_PER_DEGREE: usize = 1;
/// The packed factors may be at most this many times longer than their terms are many.
const LARGEST_PADDING: usize = 16;

pub(in crate::algebra::poly) fn product(
    ring: &AnyRing,
    a: &[AnyElem],
    b: &[AnyElem],
    wanted: Range<usize>,
) -> Result<Option<Vec<AnyElem>>> {
    let terms = mul::term_count(ring, a).min(mul::term_count(ring, b)).min(wanted.len());
    if terms < PACKED_TERMS || !ring.allows_short_cuts() {
        return Ok(None);
    }
    match ring.shape() {
        Shape::Polynomials { .. } => packed(ring, ring, a, b, wanted),
        Shape::Quotient { base, modulus, .. } if ring.category() == Category::FiniteField => {
            let least = match base.characteristic().to_u64() {
                Some(2) => FINITE_TERMS + BINARY_TERMS_PER_DEGREE * modulus.coeffs.len(),
                None => LONG_PRIME_TERMS.saturating_sub(2 * modulus.coeffs.len()).max(FINITE_TERMS),
                _ => FINITE_TERMS,
            };
            if terms < least {
                let is_dense = a.len() + b.len() <= 2 * (mul::term_count(ring, a) + mul::term_count(ring, b));
                return is_dense.then(|| by_dots(ring, a, b, wanted)).transpose();
            }
            match ring.packed_product(a, b, wanted.clone())? {
                None => packed(ring, &AnyRing::polynomials(base, "x")?, a, b, wanted),
                found => Ok(found),
            }
        }
        Shape::Quotient { .. } | Shape::Gaussians => {
            packed(ring, &AnyRing::polynomials(&ring.below()?, "x")?, a, b, wanted)
        }
        Shape::Fractions { of } if !matches!(of.shape(), Shape::Sparse { .. }) => {
            let ((a, a_denom), (b, b_denom)) = (cleared(ring, of, a)?, cleared(ring, of, b)?);
            let (numer, denom) = (mul::range(of, &a, &b, wanted)?, of.mul(&a_denom, &b_denom)?);
            linear::try_map(&numer, |c| ring.assemble(Parts::Fraction(c.clone(), denom.clone()))).map(Some)
        }
        _ => Ok(None),
    }
}

/// Each coefficient as one sum of products, which an extension reduces once.
fn by_dots(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem], wanted: Range<usize>) -> Result<Vec<AnyElem>> {
    let reversed = linear::top_reversed(b, b.len());
    let coefficient = |k: usize| {
        let reach = mul::diagonal(a.len(), b.len(), k);
        ring.dot(&a[reach.clone()], &reversed[b.len() - 1 + reach.start - k..])
    };
    wanted.map(coefficient).collect()
}

/// `flat` is a ring of polynomials over the base of `ring`.
fn packed(
    ring: &AnyRing,
    flat: &AnyRing,
    a: &[AnyElem],
    b: &[AnyElem],
    wanted: Range<usize>,
) -> Result<Option<Vec<AnyElem>>> {
    let base = flat.coefficient_ring();
    let (left, right) = (linear::try_map(a, |c| dense(ring, c))?, linear::try_map(b, |c| dense(ring, c))?);
    let longest = |rows: &[Vec<AnyElem>]| rows.iter().map(Vec::len).max().unwrap_or(0);
    let stride = (longest(&left) + longest(&right)).saturating_sub(1).max(1);
    let filled: usize = left.iter().chain(&right).map(Vec::len).sum();
    if stride.saturating_mul(a.len() + b.len()) > LARGEST_PADDING * filled {
        return Ok(None);
    }
    let pack = |rows: Vec<Vec<AnyElem>>| {
        let mut terms = linear::zeros(base, rows.len() * stride)?;
        for (slots, mut row) in terms.chunks_mut(stride).zip(rows) {
            slots[..row.len()].swap_with_slice(&mut row);
        }
        flat.from_coeffs(terms)
    };
    let (left, right) = (pack(left)?, if std::ptr::eq(a, b) { None } else { Some(pack(right)?) });
    let product = flat.mul_low(&left, right.as_ref().unwrap_or(&left), wanted.end * stride)?;
    let coefficient = |k: usize| {
        limits::poll()?;
        let piece = flat.slice(&product, k * stride, (k + 1) * stride)?;
        if std::ptr::eq(ring, flat) { Ok(piece) } else { ring.assemble(Parts::Dense(flat.coeffs(&piece)?)) }
    };
    wanted.map(coefficient).collect::<Result<_>>().map(Some)
}
