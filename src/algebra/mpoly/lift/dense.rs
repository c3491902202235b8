//! Helpers on short dense polynomials, lowest coefficient first.

use super::{Bivariate, WorkField};
use crate::algebra::poly::Coefficients;
use crate::algebra::{Category, Result, Ring};

/// Up to this length, and this difference of lengths, Euclid's algorithm runs without inverses.
const INVERSE_FREE_LENGTH: usize = 96;
const INVERSE_FREE_GAP: usize = 8;

pub(in crate::algebra::mpoly) fn trimmed<R: Ring>(ring: &R, mut f: Vec<R::Elem>) -> Vec<R::Elem> {
    while f.pop_if(|top| ring.is_zero(top)).is_some() {}
    f
}

/// 1, c, …, c^degree.
pub(in crate::algebra::mpoly) fn powers<R: Ring>(ring: &R, c: &R::Elem, degree: usize) -> Result<Vec<R::Elem>> {
    let mut powers = Vec::with_capacity(degree + 1);
    powers.push(ring.one());
    for k in 1..=degree {
        // Two short chains of dependent products, not one long one.
        powers.push(if k == 1 { c.clone() } else { ring.mul(&powers[k / 2], &powers[k - k / 2])? });
    }
    Ok(powers)
}

/// All inverses for the price of one, by Montgomery's trick; `None` if a value is zero.
pub(in crate::algebra::mpoly) fn invert_all<F: WorkField>(
    field: &F,
    values: &[F::Elem],
) -> Result<Option<Vec<F::Elem>>> {
    if field.category() != Category::FiniteField {
        // Here the product would be as large as all values together.
        return values.iter().map(|value| field.try_div(&field.one(), value)).collect();
    }
    let (mut inverses, mut product) = (Vec::with_capacity(values.len()), field.one());
    for value in values {
        let next = field.mul(&product, value)?;
        inverses.push(std::mem::replace(&mut product, next));
    }
    if field.is_zero(&product) {
        return Ok(None);
    }
    let mut inverse = field.inv(&product)?;
    for (slot, value) in inverses.iter_mut().zip(values).rev() {
        field.mul_assign(slot, &inverse)?;
        field.mul_assign(&mut inverse, value)?;
    }
    Ok(Some(inverses))
}

/// Some associate of the gcd.
pub(in crate::algebra::mpoly) fn gcd_up_to_scalar<R: Coefficients>(
    ring: &R,
    a: Vec<R::Elem>,
    b: Vec<R::Elem>,
) -> Result<Vec<R::Elem>> {
    let (mut a, mut b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let is_short = a.len() <= INVERSE_FREE_LENGTH && a.len() - b.len() <= INVERSE_FREE_GAP;
    if b.len() > 1 && !(is_short && ring.category() == Category::FiniteField) {
        return ring.poly_gcd(&a, &b);
    }
    while b.len() > 1 {
        let (n, gap) = (b.len() - 1, a.len() - b.len());
        let (lead, minus_top) = (b[n].clone(), ring.neg(&a[n + gap])?);
        if gap == 1 {
            // a ← lead²·a − (q₁·x + q₀)·b cancels two terms with one reduction for each coefficient.
            let q0 = ring.neg(&ring.dot(&[lead.clone(), minus_top.clone()], &[a[n].clone(), b[n - 1].clone()])?)?;
            let weights = [ring.mul(&lead, &lead)?, q0, ring.mul(&lead, &minus_top)?];
            a.truncate(n);
            let mut lower = ring.zero();
            for (slot, c) in a.iter_mut().zip(&b) {
                *slot = ring.dot(&weights, &[slot.clone(), c.clone(), std::mem::replace(&mut lower, c.clone())])?;
            }
        } else {
            a.pop();
            a[..gap].iter_mut().try_for_each(|slot| ring.mul_assign(slot, &lead))?;
            let weights = [lead, minus_top];
            for (slot, c) in a[gap..].iter_mut().zip(&b) {
                *slot = ring.dot(&weights, &[slot.clone(), c.clone()])?;
            }
        }
        a = trimmed(ring, a);
        if a.len() < b.len() {
            std::mem::swap(&mut a, &mut b);
        }
    }
    Ok(if b.is_empty() { a } else { b })
}

/// The gcd of `start` and all rows, up to a scalar.
pub(in crate::algebra::mpoly) fn content<F: WorkField>(
    field: &F,
    start: Vec<F::Elem>,
    rows: &Bivariate<F>,
) -> Result<Vec<F::Elem>> {
    let step = |g: Vec<F::Elem>, row: &Vec<F::Elem>| {
        if g.len() == 1 { Ok(g) } else { gcd_up_to_scalar(field, g, row.clone()) }
    };
    rows.iter().rev().try_fold(start, step)
}

/// The scalar multiple of `image` that has the leading coefficient of `known` at y = `anchor`.
pub(in crate::algebra::mpoly) fn anchored<F: WorkField>(
    field: &F,
    mut image: Bivariate<F>,
    anchor: &F::Elem,
    known: &[F::Elem],
) -> Result<Option<Bivariate<F>>> {
    let (Some(top), Some(wanted)) = (image.last(), known.last()) else { return Ok(None) };
    let value = top.iter().rev().try_fold(field.zero(), |value, c| field.add(&field.mul(&value, anchor)?, c))?;
    if image.len() != known.len() || field.is_zero(&value) {
        return Ok(None);
    }
    if !field.equal(wanted, &value)? {
        let scale = field.div(wanted, &value)?;
        image.iter_mut().flatten().try_for_each(|c| field.mul_assign(c, &scale))?;
    }
    Ok(Some(image))
}
