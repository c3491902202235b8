//! Division modulo a word.

use std::fmt;
use std::sync::Arc;

use super::mul::TINY_PAIRS;
use crate::algebra::kernel::ntt::{self, Plan, Spectrum};
use crate::algebra::kernel::word::Factor;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::div::{self, Division, Prepared, Reduction};
use crate::algebra::poly::{Coefficients, linear, mul};
use crate::algebra::{Result, Ring, limits};

/// Up to this degree of the divisor, rows are cheaper than dot products.
const LAZY_DEGREE: usize = 16;
/// Below this many terms of the quotient or the divisor, no modulus has Newton's method.
const LEAST_NEWTON: usize = 8;
/// A divisor with at most this many lower terms is applied term by term, not by transforms.
pub(super) const MOST_FOLDED_TERMS: usize = 6;

#[inline]
fn newton_pays(ring: &WordResidues, count: usize, divisor_length: usize) -> bool {
    count.min(divisor_length) >= LEAST_NEWTON && ring.crossovers().newton_pays(count, divisor_length)
}

/// Division by the leading coefficient.
#[inline]
fn by_lead(ring: &WordResidues, b: &[u64]) -> Result<impl Fn(u64) -> u64> {
    let (m, lead) = (ring.modulus(), b[b.len() - 1]);
    let unit = if lead == 1 { None } else { Some(m.factor(ring.inv(&lead)?)) };
    Ok(move |term| unit.map_or(term, |unit| m.mul_by(term, unit)))
}

#[inline]
pub(super) fn quo(ring: &WordResidues, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let (m, lower) = (ring.modulus(), &b[..b.len() - 1]);
    if newton_pays(ring, a.len() - lower.len(), b.len()) {
        return div::generic_quo(ring, a, b);
    }
    let (step, mut quotient) = (by_lead(ring, b)?, a[lower.len()..].to_vec());
    for k in (0..quotient.len()).rev() {
        limits::poll()?;
        quotient[k] = step(m.sub(quotient[k], m.dot_reversed(&quotient[k + 1..], lower)));
    }
    Ok(quotient)
}

pub(super) fn div_rem(ring: &WordResidues, a: &[u64], b: &[u64]) -> Result<Division<u64>> {
    let (count, lower) = (a.len() - b.len() + 1, &b[..b.len() - 1]);
    let sum_bits = 2 * ring.modulus().bits() + (count.min(b.len()) + 1).next_power_of_two().ilog2();
    if lower.len() <= LAZY_DEGREE && sum_bits <= u64::BITS {
        return lazily(ring, a, lower, by_lead(ring, b)?);
    }
    let quotient = quo(ring, a, b)?;
    let remainder = remainder(ring, a, &quotient, b)?;
    Ok((quotient, remainder))
}

/// Where all the products for one term fit in a word, they are added up without reduction.
fn lazily(ring: &WordResidues, a: &[u64], lower: &[u64], step: impl Fn(u64) -> u64) -> Result<Division<u64>> {
    let (m, mut terms) = (ring.modulus(), a.to_vec());
    for top in (lower.len()..a.len()).rev() {
        limits::poll()?;
        terms[top] = step(m.reduce(terms[top]));
        let factor = m.neg(terms[top]);
        if factor != 0 {
            terms[top - lower.len()..top].iter_mut().zip(lower).for_each(|(term, c)| *term += factor * c);
        }
    }
    let remainder = terms.drain(..lower.len()).map(|term| m.reduce(term)).collect();
    Ok((terms, linear::trimmed(ring, remainder)))
}

/// The high terms of q·b are those of a, so a product that wraps around serves as well as a low one.
pub(super) fn remainder(ring: &WordResidues, a: &[u64], q: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let (m, length) = (ring.modulus(), b.len() - 1);
    let (points, short) = (length.next_power_of_two(), q.len().min(length));
    if short >= 2 * ntt::crossover(m) && points < length + short && q.len() <= 2 * points {
        return Ok(subtract_wrapped(ring, a, ntt::mul_cyclic(q, b, points, m)?, length));
    }
    let mut terms = match q.len() * length {
        1..=TINY_PAIRS => super::mul::tiny(q, b, 0..length, m),
        _ => mul::range(ring, q, b, 0..length)?,
    };
    terms.iter_mut().zip(a).for_each(|(term, &c)| *term = m.sub(c, *term));
    Ok(linear::trimmed(ring, terms))
}

/// The first `length` terms of a − product modulo x^n − 1, where the product has n terms.
fn subtract_wrapped(ring: &WordResidues, a: &[u64], mut product: Vec<u64>, length: usize) -> Vec<u64> {
    let (m, points) = (*ring.modulus(), product.len());
    product.truncate(length);
    product.iter_mut().zip(a).for_each(|(term, &c)| *term = m.sub(c, *term));
    for piece in a.chunks(points).skip(1) {
        product.iter_mut().zip(piece).for_each(|(term, &c)| *term = m.add(*term, c));
    }
    linear::trimmed(ring, product)
}

/// The transforms of a divisor and of its inverse.
struct Transformed {
    ring: WordResidues,
    degree: usize,
    /// The quotient of x^(2·degree) by the divisor.
    reciprocal: Spectrum,
    divisor: Spectrum,
    full: Plan,
    wrapped: Plan,
}

impl fmt::Debug for Transformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the transforms of a divisor of degree {}", self.degree)
    }
}

pub(super) fn prepare(ring: &WordResidues, b: &[u64], inverse: &[u64]) -> Result<Prepared<u64>> {
    let (m, degree) = (ring.modulus(), b.len() - 1);
    let lower = || b[..degree].iter().enumerate().filter(|(_, c)| **c != 0);
    if lower().count() <= MOST_FOLDED_TERMS {
        let tail = lower().map(|(k, &c)| (k, m.factor(m.neg(c)))).collect();
        return Ok(Arc::new(Folded { ring: *ring, degree, tail }));
    }
    let (full, wrapped) = (Plan::new(m, 2 * degree, b.len())?, Plan::cyclic(m, degree, b.len())?);
    let (reciprocal, divisor) = (full.forward(&linear::top_reversed(inverse, b.len()))?, wrapped.forward(b)?);
    Ok(Arc::new(Transformed { ring: *ring, degree, reciprocal, divisor, full, wrapped }))
}

impl Reduction<u64> for Transformed {
    fn reduce(&self, a: &[u64]) -> Result<Option<Vec<u64>>> {
        let (n, count) = (self.degree, a.len() - self.degree);
        if count > n || count < ntt::crossover(self.ring.modulus()) / 2 {
            return Ok(None);
        }
        let quotient = self.full.mul_by(&a[n..], &self.reciprocal, n..n + count)?;
        let product = self.wrapped.mul_by(&quotient, &self.divisor, 0..self.wrapped.points())?;
        Ok(Some(subtract_wrapped(&self.ring, a, product, n)))
    }
}

/// A divisor of few terms: x^degree is the sum of the `tail`'s multiples of powers of x.
#[derive(Debug)]
struct Folded {
    ring: WordResidues,
    degree: usize,
    tail: Vec<(usize, Factor)>,
}

impl Reduction<u64> for Folded {
    fn reduce(&self, a: &[u64]) -> Result<Option<Vec<u64>>> {
        let (m, mut terms) = (*self.ring.modulus(), a.to_vec());
        limits::poll()?;
        for shift in (0..a.len() - self.degree).rev() {
            let top = terms[shift + self.degree];
            for &(k, factor) in &self.tail {
                terms[shift + k] = m.add(terms[shift + k], m.mul_by(top, factor));
            }
        }
        terms.truncate(self.degree);
        Ok(Some(linear::trimmed(&self.ring, terms)))
    }
}
