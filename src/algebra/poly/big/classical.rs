//! The classical product, division, power and Euclidean scheme modulo an odd number of a few limbs.

use std::ops::Range;

use crate::algebra::integer::Integer;
use crate::algebra::montgomery::sums::{ProductSums, Residue, is_zero, residue};
use crate::algebra::poly::div::Division;
use crate::algebra::poly::linear::window;
use crate::algebra::poly::mul::diagonal;
use crate::algebra::ring::window_power;
use crate::algebra::{Result, limits};

pub(super) fn mul(ring: &ProductSums, a: &[Integer], b: &[Integer], wanted: Range<usize>) -> Result<Vec<Integer>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let (w, left, mut right) = (ring.width, ring.flatten(long.iter()), ring.flatten(short.iter().rev()));
    ring.scale(&mut right, &ring.radix_squared);
    let mut result = Vec::with_capacity(wanted.len());
    for k in wanted {
        limits::poll()?;
        result.push(Integer::from_limbs(false, &product_term(ring, &left, &right, k)[..w]));
    }
    Ok(result)
}

/// The coefficient k of a product, over R. The second factor has its highest term first.
#[inline]
fn product_term(ring: &ProductSums, a: &[u64], reversed: &[u64], k: usize) -> Residue {
    let (w, length) = (ring.width, reversed.len() / ring.width);
    let reach = diagonal(a.len() / w, length, k);
    let (left, right) = (&a[reach.start * w..reach.end * w], &reversed[(length - 1 + reach.start - k) * w..]);
    ring.dot([left, right], &left[w..], &right[w..])
}

/// The terms become those of their quotient by a monic divisor, from the top down to the remainder's term `lowest`.
/// `lower` is the divisor's other terms, highest first, times −R.
fn divide_in_place(ring: &ProductSums, terms: &mut [u64], lower: &[u64], lowest: usize) -> Result<()> {
    let (w, degree) = (ring.width, lower.len() / ring.width);
    for k in (lowest..terms.len() / w - 1).rev() {
        limits::poll()?;
        let first = degree.max(k + 1);
        let term = ring.dot([&terms[k * w..], &ring.radix], &terms[first * w..], &lower[(first - k - 1) * w..]);
        terms[k * w..][..w].copy_from_slice(&term[..w]);
    }
    Ok(())
}

/// a^n modulo a monic polynomial with these other terms, for n > 0 and an a that is no longer than they are.
pub(crate) fn powmod(ring: &ProductSums, a: &[Integer], n: &Integer, lower: &[Integer]) -> Result<Vec<Integer>> {
    let (w, degree) = (ring.width, lower.len());
    let (mut base, mut lower) = (ring.flatten(a.iter()), ring.flatten(lower.iter().rev()));
    ring.scale(&mut base, &ring.radix_squared);
    ring.scale(&mut lower, &ring.neg(&ring.radix_squared));
    base.resize(degree * w, 0);
    let mul = |a: &Vec<u64>, b: &Vec<u64>| {
        let (mut reversed, mut terms) = (Vec::with_capacity(b.len()), Vec::with_capacity(2 * a.len()));
        b.rchunks(w).for_each(|term| reversed.extend_from_slice(term));
        (0..2 * degree - 1).for_each(|k| terms.extend_from_slice(&product_term(ring, a, &reversed, k)[..w]));
        divide_in_place(ring, &mut terms, &lower, 0)?;
        terms.truncate(a.len());
        Ok(terms)
    };
    let mut power = window_power(&base, n, mul)?.unwrap_or_default();
    ring.scale(&mut power, &residue(&Integer::ONE));
    Ok(ring.integers(&power))
}

/// `unit` is the inverse of the leading coefficient of b. The remainder is left empty unless it is wanted.
pub(super) fn div_rem(
    ring: &ProductSums,
    a: &[Integer],
    b: &[Integer],
    unit: &Integer,
    with_remainder: bool,
) -> Result<Division<Integer>> {
    let (w, degree) = (ring.width, b.len() - 1);
    let (mut terms, mut lower) = (ring.flatten(a.iter()), ring.flatten(b[..degree].iter().rev()));
    let scaled_unit = (!unit.is_one()).then(|| ring.times_radix(&residue(unit)));
    ring.scale(&mut lower, &ring.neg(&scaled_unit.map_or(ring.radix_squared, |unit| ring.times_radix(&unit))));
    let lowest = if with_remainder { 0 } else { degree };
    divide_in_place(ring, &mut terms, &lower, lowest)?;
    let (remainder, quotient) = terms.split_at_mut(degree * w);
    if let Some(unit) = &scaled_unit {
        ring.scale(quotient, unit);
    }
    Ok((ring.integers(quotient), ring.integers(&remainder[lowest * w..])))
}

/// Runs Euclid's scheme, without inverses, while the later remainder has at least `shortest` terms. A row is a
/// remainder and any cofactors, and comes back times a constant.
pub(super) fn euclid(ring: &ProductSums, rows: [&[&[Integer]]; 2], shortest: usize) -> Result<[Vec<Vec<Integer>>; 2]> {
    let w = ring.width;
    let [mut a, mut b] = rows.map(|row| row.iter().map(|entry| ring.flatten(entry.iter())).collect::<Vec<_>>());
    while b[0].len() >= shortest * w {
        let [lead, below] = top_terms(&b[0], w);
        while let Some(shift) = a[0].len().checked_sub(b[0].len()) {
            let [top, next] = top_terms(&a[0], w);
            let minus_top = ring.neg(&top);
            let (scale, high, low) = match shift {
                0 => (lead, minus_top, Residue::default()),
                _ => {
                    let low = ring.dot([&top, &below], &lead[..w], &ring.neg(&next)[..w]);
                    (ring.mul(&lead, &lead), ring.mul(&lead, &minus_top), low)
                }
            };
            let factors = [&high[..w], &low[..w]].concat();
            for (own, other) in a.iter_mut().zip(&b) {
                eliminate(ring, own, other, shift, &scale, &factors)?;
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok([a, b].map(|row| row.iter().map(|entry| ring.integers(entry)).collect()))
}

/// The highest term and the one below it.
fn top_terms(a: &[u64], w: usize) -> [Residue; 2] {
    let mut terms = [Residue::default(); 2];
    terms.iter_mut().zip(a.rchunks(w)).for_each(|(term, limbs)| term[..w].copy_from_slice(limbs));
    terms
}

/// a ← (scale·a + (f·x + g)·x^(shift − 1)·b)/R for the `factors` f and g, with `shift` counted in limbs.
fn eliminate(
    ring: &ProductSums,
    a: &mut Vec<u64>,
    b: &[u64],
    shift: usize,
    scale: &Residue,
    factors: &[u64],
) -> Result<()> {
    let w = ring.width;
    if !b.is_empty() && a.len() < b.len() + shift {
        a.resize(b.len() + shift, 0);
    }
    for (k, term) in a.chunks_exact_mut(w).enumerate() {
        limits::poll()?;
        let sum = match (k * w + w).checked_sub(shift) {
            Some(0) => ring.dot([term, scale], b, &factors[w..]),
            Some(end) => ring.dot([term, scale], window(b, end - w, b.len()), factors),
            None => ring.mul(term, scale),
        };
        term.copy_from_slice(&sum[..w]);
    }
    while a.rchunks(w).next().is_some_and(is_zero) {
        a.truncate(a.len() - w);
    }
    Ok(())
}
