//! Resultants over Z.

use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::{self, Coefficients};
use crate::algebra::{Result, images, parallel};

/// Both polynomials need this many terms for the primes to beat subresultants.
const MODULAR_LENGTH: usize = 12;
/// This many images are held at a time.
const BATCH_PRIMES: usize = 256;
/// Images are found side by side from this many terms in all.
const PARALLEL_TERMS: usize = 1 << 12;

pub(super) fn resultant(a: &[Integer], b: &[Integer]) -> Result<Integer> {
    if a.len().min(b.len()) < MODULAR_LENGTH { poly::resultant::generic(&Integers, a, b) } else { modular(a, b) }
}

/// With as many primes as Hadamard's bound asks for.
pub(super) fn modular(a: &[Integer], b: &[Integer]) -> Result<Integer> {
    let norm_bits = |f: &[Integer]| crate::algebra::Ring::dot(&Integers, f, f).map(|square| square.log2() / 2.0);
    let needed = images::primes_for(norm_bits(a)? * (b.len() - 1) as f64 + norm_bits(b)? * (a.len() - 1) as f64);
    let (mut primes, mut values, mut tried) = (Vec::new(), Vec::new(), 0);
    while primes.len() < needed {
        // The first image stands alone: zero there is a hint to look for a common factor.
        let batch =
            images::primes(tried..tried + if tried == 0 { 1 } else { BATCH_PRIMES.min(needed - primes.len()) })?;
        let jobs = batch.iter().zip(images::reduce(a, &batch)?.into_iter().zip(images::reduce(b, &batch)?));
        let jobs = jobs.filter(|(_, (a, b))| a.last() != Some(&0) && b.last() != Some(&0));
        let image =
            |(p, (a, b)): (&_, (Vec<_>, Vec<_>))| Result::Ok((*p, WordResidues::prime(*p).poly_resultant(&a, &b)?));
        for outcome in parallel::map(batch.len() * (a.len() + b.len()) >= PARALLEL_TERMS, jobs, image) {
            let (p, value) = outcome?;
            if tried == 0 && value == 0 && Integers.poly_gcd(a, b)?.len() > 1 {
                return Ok(Integer::ZERO);
            }
            primes.push(p);
            values.push(vec![value]);
        }
        tried += batch.len();
    }
    Ok(images::combine(&values, &primes)?.swap_remove(0))
}
