//! The operations that take one pass over the coefficients.

use super::Coefficients;
use crate::algebra::integer::Integer;
pub(super) use crate::algebra::limits::try_map;
use crate::algebra::{Error, Result, Ring, limits};

/// So many zeros are written between two looks at the stop flag.
const FILL_STEP: usize = 1 << 20;

/// `a` without its high zeros.
#[inline]
pub(super) fn significant<'a, R: Ring>(ring: &R, a: &'a [R::Elem]) -> &'a [R::Elem] {
    &a[..a.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1)]
}

#[inline]
pub(super) fn trim<R: Ring>(ring: &R, a: &mut Vec<R::Elem>) {
    a.truncate(significant(ring, a).len());
}

#[inline]
pub(super) fn trimmed<R: Ring>(ring: &R, mut a: Vec<R::Elem>) -> Vec<R::Elem> {
    trim(ring, &mut a);
    a
}

/// Also drops the high coefficients that cannot be told from zero, as Euclid's algorithm must.
pub(super) fn trimmed_to_precision<R: Ring>(ring: &R, mut a: Vec<R::Elem>) -> Vec<R::Elem> {
    a.truncate(a.iter().rposition(|c| !ring.may_be_zero(c)).map_or(0, |top| top + 1));
    a
}

/// The number of low coefficients that are zero.
#[inline]
pub(super) fn low_zeros<R: Ring>(ring: &R, a: &[R::Elem]) -> usize {
    a.iter().take_while(|c| ring.is_zero(c)).count()
}

/// The part of `a` from `start` to below `end`, where either may lie beyond it.
#[inline]
pub(super) fn window<T>(a: &[T], start: usize, end: usize) -> &[T] {
    let end = end.min(a.len());
    &a[start.min(end)..end]
}

/// The highest `count` coefficients at most, highest first.
pub(super) fn top_reversed<T: Clone>(a: &[T], count: usize) -> Vec<T> {
    a.iter().rev().take(count).cloned().collect()
}

/// `count` zeros, if they fit.
pub(super) fn zeros<R: Ring>(ring: &R, count: usize) -> Result<Vec<R::Elem>> {
    limits::reserve(count as f64 * size_of::<R::Elem>() as f64)?;
    let (mut zeros, zero) = (Vec::with_capacity(count), ring.zero());
    while zeros.len() < count {
        limits::poll()?;
        zeros.resize(count.min(zeros.len() + FILL_STEP), zero.clone());
    }
    Ok(zeros)
}

/// The lowest `length` coefficients, with zeros where `a` has none.
pub(super) fn padded<R: Ring>(ring: &R, a: &[R::Elem], length: usize) -> Result<Vec<R::Elem>> {
    limits::reserve(length as f64 * size_of::<R::Elem>() as f64)?;
    let mut result = Vec::with_capacity(length);
    result.extend_from_slice(window(a, 0, length));
    result.resize(length, ring.zero());
    Ok(result)
}

pub(super) fn shift_up<R: Ring>(ring: &R, a: &[R::Elem], k: usize) -> Result<Vec<R::Elem>> {
    if a.is_empty() {
        return Ok(Vec::new());
    }
    let mut shifted = zeros(ring, k.saturating_add(a.len()))?;
    shifted[k..].clone_from_slice(a);
    Ok(shifted)
}

/// Adds `b` to the start of `a`, which is long enough.
#[inline]
pub(super) fn add_into<R: Ring>(ring: &R, a: &mut [R::Elem], b: &[R::Elem]) -> Result<()> {
    a.iter_mut().zip(b).try_for_each(|(sum, term)| ring.add_assign(sum, term))
}

#[inline]
pub(super) fn sub_from<R: Ring>(ring: &R, a: &mut [R::Elem], b: &[R::Elem]) -> Result<()> {
    a.iter_mut().zip(b).try_for_each(|(sum, term)| ring.sub_assign(sum, term))
}

pub(super) fn add_assign<R: Ring>(ring: &R, a: &mut Vec<R::Elem>, b: &[R::Elem]) -> Result<()> {
    add_into(ring, a, b)?;
    a.extend_from_slice(window(b, a.len(), b.len()));
    trim(ring, a);
    Ok(())
}

pub(super) fn sub_assign<R: Ring>(ring: &R, a: &mut Vec<R::Elem>, b: &[R::Elem]) -> Result<()> {
    sub_from(ring, a, b)?;
    for term in window(b, a.len(), b.len()) {
        a.push(ring.neg(term)?);
    }
    trim(ring, a);
    Ok(())
}

/// Combines the terms that both have.
#[inline]
fn zip_terms<E: Clone>(a: &[E], b: &[E], combine: impl Fn(&E, &E) -> Result<E>) -> Result<Vec<E>> {
    let mut terms = Vec::with_capacity(a.len().max(b.len()));
    if std::mem::needs_drop::<E>() {
        for (left, right) in a.iter().zip(b) {
            limits::poll()?;
            terms.push(combine(left, right)?);
        }
    } else {
        // Plain words are copied first, so that the loop has a known length and becomes vector code.
        terms.extend_from_slice(window(a, 0, b.len()));
        terms.iter_mut().zip(b).try_for_each(|(left, right)| combine(left, right).map(|term| *left = term))?;
    }
    Ok(terms)
}

pub(super) fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut sum = zip_terms(a, b, |left, right| ring.add(left, right))?;
    sum.extend_from_slice(if a.len() >= b.len() { &a[b.len()..] } else { &b[a.len()..] });
    Ok(trimmed(ring, sum))
}

pub(super) fn sub<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut difference = zip_terms(a, b, |left, right| ring.sub(left, right))?;
    difference.extend_from_slice(window(a, b.len(), a.len()));
    for term in window(b, a.len(), b.len()) {
        difference.push(ring.neg(term)?);
    }
    Ok(trimmed(ring, difference))
}

/// out ← a + b, or a − b, term over term. It is for rings whose sums cannot fail.
#[inline]
pub(super) fn overwrite_with_sum<R: Ring>(
    ring: &R,
    out: &mut Vec<R::Elem>,
    [a, b]: [&[R::Elem]; 2],
    subtract: bool,
) -> Result<()> {
    let shared = a.len().min(b.len());
    out.reserve_exact(a.len().max(b.len()).saturating_sub(out.len()));
    out.resize_with(shared, || ring.zero());
    for (out, (a, b)) in out.iter_mut().zip(a.iter().zip(b)) {
        ring.set_sum(out, a, b, subtract)?;
    }
    out.extend(a[shared..].iter().cloned());
    for term in &b[shared..] {
        out.push(if subtract { ring.neg(term)? } else { term.clone() });
    }
    trim(ring, out);
    Ok(())
}

pub(super) fn neg<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>> {
    try_map(a, |c| ring.neg(c))
}

pub(super) fn scale<R: Coefficients>(ring: &R, a: &[R::Elem], c: &R::Elem) -> Result<Vec<R::Elem>> {
    Ok(if ring.is_one(c) { a.to_vec() } else { trimmed(ring, ring.poly_scale(a, c)?) })
}

pub(super) fn equal<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<bool> {
    let common = a.len().min(b.len());
    if !a[common..].iter().chain(&b[common..]).rev().all(|c| ring.may_be_zero(c)) {
        return Ok(false);
    }
    for (left, right) in a.iter().zip(b) {
        if !ring.equal(left, right)? {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(super) fn deriv<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut exponent = 0;
    let terms = try_map(window(a, 1, a.len()), |c| {
        exponent += 1;
        if exponent == 1 || ring.is_zero(c) { Ok(c.clone()) } else { ring.mul(c, &ring.small(exponent)?) }
    })?;
    Ok(trimmed(ring, terms))
}

pub(super) fn integral<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>> {
    let mut exponent = 0usize;
    let terms = try_map(a, |c| {
        exponent += 1;
        if exponent == 1 || ring.is_zero(c) {
            return Ok(c.clone());
        }
        ring.try_div(c, &ring.integer(&Integer::from(exponent))?)?.ok_or_else(|| {
            let degree = exponent - 1;
            Error::not_invertible(format!(
                "the term of degree {degree} has no integral here: its coefficient cannot be divided by {exponent}"
            ))
        })
    })?;
    shift_up(ring, &terms, 1)
}

/// The exponents of the terms that are not zero, rising.
pub(super) fn exponents<'a, R: Ring>(ring: &'a R, a: &'a [R::Elem]) -> impl Iterator<Item = usize> + 'a {
    a.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)).map(|(k, _)| k)
}
