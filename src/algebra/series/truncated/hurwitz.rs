//! The exponential over Q, for series whose denominators are factorials.
//!
//! If f(c·x) is the sum of a_k·x^k/k! with integers a_k, then exp f(c·x) has that form too. Its integers are far
//! shorter than the numerators over one denominator, need no gcd, and can be found modulo primes.

use super::SPARSE_TERMS;
use super::words::{self, Factorials};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::RationalPoly;
use crate::algebra::rational::Rational;
use crate::algebra::{Result, images, limits, parallel};

/// The scale c is read from this many terms. One that later terms needed would be wasteful.
const SCALE_TERMS: usize = 6;
/// This many terms of the result show how its denominators grow.
const TRIAL_TERMS: usize = 32;
/// From this many terms, the primes are shared among threads.
const PARALLEL_TERMS: usize = 200;

/// exp f modulo x^n, for f without a constant term. `None` if no small c suits f, or if the first terms of the
/// result have much less than a factorial for their denominator, as those of a product of integer series do.
pub(super) fn exp(f: &RationalPoly, n: usize) -> Result<Option<RationalPoly>> {
    let factorial_bits = Integer::from(TRIAL_TERMS).factorial()?.bits();
    if n > 2 * TRIAL_TERMS && exp(f, TRIAL_TERMS)?.is_none_or(|start| 3 * start.denom().bits() < factorial_bits) {
        return Ok(None);
    }
    let scale = scale(f)?;
    let Some(a) = hurwitz_integers(f, &scale, n)? else { return Ok(None) };
    let bits = size_bound(&a, n);
    limits::reserve(n as f64 * (bits + n as f64 * (scale.log2() + (n as f64).log2())) / 8.0)?;
    let is_sparse = a.iter().filter(|c| !c.is_zero()).count() <= SPARSE_TERMS;
    let mut numer = if is_sparse { by_recurrence(&a, n)? } else { by_images(&a, n, bits)? };
    let mut denom = Integer::ONE;
    for k in (1..n).rev() {
        limits::poll()?;
        denom.mul_assign(&scale.mul(&k.into())?)?;
        numer[k - 1].mul_assign(&denom)?;
    }
    RationalPoly::new(numer, denom).map(Some)
}

fn scale(f: &RationalPoly) -> Result<Integer> {
    let mut scale = Integer::ONE;
    for (k, c) in f.numer().iter().enumerate().take(SCALE_TERMS) {
        let numer = c.mul(&Integer::from(k).factorial()?)?.mul(&scale.pow(k as u64)?)?;
        scale.mul_assign(Rational::new(numer, f.denom().clone())?.denom())?;
    }
    Ok(scale)
}

/// The a_k below n, if they are integers.
fn hurwitz_integers(f: &RationalPoly, scale: &Integer, n: usize) -> Result<Option<Vec<Integer>>> {
    // k!·c^k over the denominator of f, in lowest terms.
    let (mut above, mut below, mut a) = (Integer::ONE, f.denom().clone(), vec![Integer::ZERO]);
    for (k, c) in f.numer().iter().enumerate().take(n).skip(1) {
        limits::poll()?;
        let (_, factor, rest) = scale.mul(&k.into())?.gcd_cofactors(&below)?;
        above.mul_assign(&factor)?;
        below = rest;
        let Some(quotient) = c.try_div(&below)? else { return Ok(None) };
        a.push(quotient.mul(&above)?);
    }
    Ok(Some(a))
}

/// The integers of the exponential are below 2 to this power. For any r > 0, its coefficient of x^k is at most
/// exp(F(r))/r^k, where F has the sizes of the terms of f. That is least for the last k where r·F′(r) = k.
fn size_bound(a: &[Integer], n: usize) -> f64 {
    const BISECTIONS: usize = 14;
    let mut log_factorial = 0.0;
    let mut logs = Vec::new();
    for k in 1..n {
        log_factorial += (k as f64).log2();
        logs.extend(a.get(k).filter(|c| !c.is_zero()).map(|c| (k as f64, c.log2() - log_factorial)));
    }
    let terms = |log_r: f64| logs.iter().map(move |&(k, log)| (k, (log + k * log_r).exp2()));
    // At `unit` the largest term of F is 1, so the best r is within a factor n² of it.
    let unit = logs.iter().map(|(k, log)| -log / k).reduce(f64::min).unwrap_or(0.0);
    let (mut low, mut high) = (unit - 2.0 * (n as f64).log2(), unit + (n as f64).log2());
    for _ in 0..BISECTIONS {
        let middle = low.midpoint(high);
        *if terms(middle).map(|(k, term)| k * term).sum::<f64>() < n as f64 { &mut low } else { &mut high } = middle;
    }
    // The bound on k! times the coefficient is convex in k, so it is largest at one end.
    let growth = (log_factorial - (n - 1) as f64 * low).max(0.0);
    (terms(low).map(|(_, term)| term).sum::<f64>() * std::f64::consts::LOG2_E + growth) * 1.0001 + 2.0
}

/// b_k is the sum of binomial(k − 1, j − 1)·a_j·b_(k−j).
fn by_recurrence(a: &[Integer], n: usize) -> Result<Vec<Integer>> {
    let mut weights: Vec<_> = a.iter().cloned().enumerate().filter(|(_, c)| !c.is_zero()).collect();
    let mut b = vec![Integer::ONE];
    for k in 1..n {
        limits::poll()?;
        let mut sum = Integer::ZERO;
        for (j, weight) in weights.iter_mut().take_while(|(j, _)| *j <= k) {
            sum.addmul(weight, &b[k - *j])?;
            *weight = weight.mul(&k.into())?.divexact(&(k + 1 - *j).into())?;
        }
        b.push(sum);
    }
    Ok(b)
}

fn by_images(a: &[Integer], n: usize, bits: f64) -> Result<Vec<Integer>> {
    let primes = images::primes(0..images::primes_for(bits))?;
    let image = |(mut weights, p): (Vec<u64>, &Modulus)| {
        let factorials = Factorials::new(p, n)?;
        weights.resize(n, 0);
        weights[1..].iter_mut().zip(&factorials.inverses).for_each(|(c, &inverse)| *c = p.mul(*c, inverse));
        let mut y = words::exp(&WordResidues::prime(*p), &weights, &factorials)?;
        y.iter_mut().zip(&factorials.values).for_each(|(c, &factorial)| *c = p.mul(*c, factorial));
        Ok(y)
    };
    let found = parallel::map(n >= PARALLEL_TERMS, images::reduce(a, &primes)?.into_iter().zip(&primes), image);
    images::combine(&found.into_iter().collect::<Result<Vec<_>>>()?, &primes)
}
