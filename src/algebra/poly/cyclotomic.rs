//! Cyclotomic polynomials.

use super::{Univariate, linear};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::{Error, Result, Ring, limits, number_theory};

/// The polynomial whose roots are the primitive n-th roots of unity, for n ≥ 1.
pub fn cyclotomic<P: Univariate>(ring: &P, n: &Integer) -> Result<P::Elem> {
    if !n.is_positive() {
        return Err(Error::invalid("a cyclotomic polynomial needs an order of at least 1"));
    }
    // The degree is above n/8 for every n that is a word.
    limits::reserve(n.to_f64() / 8.0 * size_of::<Integer>() as f64)?;
    let n = n.to_usize().ok_or_else(|| Error::too_large("the order is too large"))?;
    let primes: Vec<usize> = number_theory::factor(&n.into())?.iter().filter_map(|(p, _)| p.to_usize()).collect();
    let terms = if n == 1 { vec![Integer::new(-1), Integer::ONE] } else { of_squarefree(&primes)? };
    let (base, stride) = (ring.coefficient_ring(), n / primes.iter().product::<usize>());
    let mut spread = linear::zeros(base, (terms.len() - 1) * stride + 1)?;
    for (slot, term) in spread.iter_mut().step_by(stride).zip(&terms) {
        limits::poll()?;
        *slot = base.integer(term)?;
    }
    ring.from_coeffs(spread)
}

/// The product of (1 − x^d)^μ(n/d) as a series, up to the middle term. The rest mirrors it.
fn of_squarefree(primes: &[usize]) -> Result<Vec<Integer>> {
    let degree: usize = primes.iter().map(|p| p - 1).product();
    let mut terms = linear::padded(&Integers, &[Integer::ONE], degree / 2 + 1)?;
    for subset in 0..1usize << primes.len() {
        let d: usize = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, p)| p).product();
        let multiplies = (primes.len() - subset.count_ones() as usize).is_multiple_of(2);
        for step in d..terms.len() {
            limits::poll()?;
            let k = if multiplies { terms.len() - 1 + d - step } else { step };
            terms[k] = if multiplies { &terms[k] - &terms[k - d] } else { &terms[k] + &terms[k - d] };
        }
    }
    Ok((0..=degree).map(|k| terms[k.min(degree - k)].clone()).collect())
}
