//! Products over any ring: the classical method, and Karatsuba's, which makes three half-size products do for four.

pub(super) mod narrow;
pub(super) mod sliding;

use std::ops::Range;

use super::Coefficients;
use super::linear::{self, low_zeros, significant, trimmed, window};
use crate::algebra::{Result, Ring, limits, ring};

/// The product, without high zeros.
pub(super) fn product<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    if a.is_empty() || b.is_empty() { Ok(Vec::new()) } else { Ok(trimmed(ring, ring.poly_mul(a, b)?)) }
}

pub(super) fn whole<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    range(ring, a, b, 0..(a.len() + b.len()).saturating_sub(1))
}

/// The product modulo x^n, without high zeros.
pub(super) fn low<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem], n: usize) -> Result<Vec<R::Elem>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    Ok(trimmed(ring, range(ring, a, b, 0..n.min(a.len() + b.len() - 1))?))
}

/// Exactly the `wanted` coefficients of any product. Zeros at either end of a factor cost nothing.
pub(super) fn range<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    wanted: Range<usize>,
) -> Result<Vec<R::Elem>> {
    let [a, b] = [a, b].map(|factor| significant(ring, window(factor, 0, wanted.end)));
    // Terms too low to reach the range are as good as zeros.
    let [skip_a, skip_b] = [(a, b), (b, a)].map(|(factor, other)| {
        let idle = (wanted.start + 1).saturating_sub(other.len()).min(factor.len());
        idle + low_zeros(ring, &factor[idle..])
    });
    let (a, b, skipped) = (&a[skip_a..], &b[skip_b..], skip_a + skip_b);
    let start = wanted.start.saturating_sub(skipped);
    let end = wanted.end.saturating_sub(skipped).min((a.len() + b.len()).saturating_sub(1));
    if a.is_empty() || b.is_empty() || start >= end {
        return linear::zeros(ring, wanted.len());
    }
    let inner = match (window(a, 0, end), window(b, 0, end)) {
        ([c], other) | (other, [c]) if ring.is_one(c) => other[start..].to_vec(),
        ([c], other) | (other, [c]) => ring.poly_scale(&other[start..], c)?,
        (a, b) => ring.poly_mul_range(a, b, start..end)?,
    };
    if inner.len() == wanted.len() {
        return Ok(inner);
    }
    let mut result = linear::zeros(ring, wanted.len())?;
    let offset = start + skipped - wanted.start;
    result.splice(offset..offset + inner.len(), inner);
    Ok(result)
}

pub(super) fn generic<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    wanted: Range<usize>,
) -> Result<Vec<R::Elem>> {
    if term_count(ring, a).min(term_count(ring, b)).min(wanted.len()) < ring.crossovers().karatsuba {
        return if ring.is_counted() { shallow(ring, a, b, wanted) } else { classical(ring, a, b, wanted) };
    }
    Ok(cut(karatsuba(ring, a, b)?, wanted))
}

pub(super) fn term_count<R: Ring>(ring: &R, a: &[R::Elem]) -> usize {
    a.iter().filter(|c| !ring.is_zero(c)).count()
}

pub(super) fn cut<T>(mut all: Vec<T>, wanted: Range<usize>) -> Vec<T> {
    all.truncate(wanted.end);
    all.drain(..wanted.start);
    all
}

/// The indices i for which `a[i]·b[k − i]` is a term of the coefficient k.
#[inline]
pub(super) fn diagonal(a_length: usize, b_length: usize, k: usize) -> Range<usize> {
    (k + 1).saturating_sub(b_length)..a_length.min(k + 1)
}

/// Every non-zero term times every other.
pub(super) fn classical<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], wanted: Range<usize>) -> Result<Vec<R::Elem>> {
    let mut sums: Vec<Option<R::Elem>> = vec![None; wanted.len()];
    let terms: Vec<_> = b.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)).collect();
    for (i, left) in a.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
        let first = terms.partition_point(|(j, _)| i + j < wanted.start);
        for (j, right) in terms[first..].iter().take_while(|(j, _)| i + j < wanted.end) {
            limits::poll()?;
            match &mut sums[i + j - wanted.start] {
                Some(sum) => ring.addmul(sum, left, right)?,
                empty => *empty = Some(ring.mul(left, right)?),
            }
        }
    }
    let zero = ring.zero();
    Ok(sums.into_iter().map(|sum| sum.unwrap_or_else(|| zero.clone())).collect())
}

/// The classical product with each sum as a balanced tree, so that its depth is logarithmic.
fn shallow<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], wanted: Range<usize>) -> Result<Vec<R::Elem>> {
    let coefficient = |k| {
        let pairs = diagonal(a.len(), b.len(), k).map(|i| (&a[i], &b[k - i]));
        let terms = pairs.filter(|(x, y)| !ring.is_zero(x) && !ring.is_zero(y)).map(|(x, y)| ring.mul(x, y));
        ring::sum(ring, terms.collect::<Result<Vec<_>>>()?)
    };
    wanted.map(coefficient).collect()
}

/// One step of Karatsuba's method; the halves go back to the ring.
pub(super) fn karatsuba<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let half = a.len().div_ceil(2);
    let mut result = linear::zeros(ring, a.len() + b.len() - 1)?;
    if b.len() <= half {
        for (index, piece) in a.chunks(b.len()).enumerate() {
            linear::add_into(ring, &mut result[index * b.len()..], &ring.poly_mul(piece, b)?)?;
        }
        return Ok(result);
    }
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let (low, high) = (ring.poly_mul(a_low, b_low)?, ring.poly_mul(a_high, b_high)?);
    let mut middle = product(ring, &linear::add(ring, a_low, a_high)?, &linear::add(ring, b_low, b_high)?)?;
    linear::sub_assign(ring, &mut middle, &low)?;
    linear::sub_assign(ring, &mut middle, &high)?;
    result.splice(..low.len(), low);
    result.splice(2 * half.., high);
    linear::add_into(ring, &mut result[half..], &middle)?;
    Ok(result)
}
