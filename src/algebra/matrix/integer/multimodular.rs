//! Results pieced together from their images modulo many primes.

use super::Scaled;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::matrix::{Matrix, word};
use crate::algebra::poly::images;
use crate::algebra::{Result, limits, parallel};

/// From this many entries, primes are shared among threads.
const PARALLEL_ENTRIES: usize = 900;

/// The integers below 2^bits in size whose residues `image` gives. It may pass over finitely many primes.
fn from_images(
    a: &Matrix<Integer>,
    bits: f64,
    image: &(dyn Fn(Modulus) -> Result<Option<Vec<u64>>> + Sync),
) -> Result<Vec<Integer>> {
    let (needed, worth_it) = (images::primes_for(bits.max(0.0)), a.entries.len() >= PARALLEL_ENTRIES);
    let (mut tried, mut primes, mut found) = (0, Vec::new(), Vec::new());
    while primes.len() < needed {
        let batch = images::primes(tried..tried + needed - primes.len())?;
        tried += batch.len();
        for (p, residues) in parallel::map(worth_it, batch, |p| (p, limits::poll().and_then(|()| image(p)))) {
            if let Some(residues) = residues? {
                primes.push(p);
                found.push(residues);
            }
        }
    }
    images::combine(&found, &primes)
}

/// The determinant, which is below 2^bits and a multiple of `divisor`.
pub(super) fn det(a: &Matrix<Integer>, bits: f64, divisor: &Integer) -> Result<Integer> {
    let cofactor = from_images(a, bits - divisor.log2(), &|p| {
        let Some(inverse) = p.inv(divisor.rem_word(&p)) else { return Ok(None) };
        Ok(Some(vec![a.regular_modulo(p)?.map_or(0, |lu| p.mul(lu.det(), inverse))]))
    })?;
    cofactor[0].mul(divisor)
}

pub(super) fn cramer(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Result<Option<Scaled>> {
    let d = super::det(a)?;
    if d.is_zero() {
        return Ok(None);
    }
    let bits = a.beside(b)?.minor_bits(a.rows);
    limits::reserve(bits / 2.0 * b.entries.len() as f64)?;
    let entries = from_images(a, bits, &|p| {
        let Some(lu) = a.regular_modulo(p)? else { return Ok(None) };
        let det = p.factor(lu.det());
        Ok(Some(lu.solve(&b.modulo(&p))?.entries.iter().map(|&entry| p.mul_by(entry, det)).collect()))
    })?;
    Ok(Some((d, Matrix { rows: b.rows, columns: b.columns, entries })))
}

/// The product, whose entries are below 2^bits.
pub(super) fn mul(a: &Matrix<Integer>, b: &Matrix<Integer>, bits: f64) -> Result<Matrix<Integer>> {
    let entries = from_images(a, bits, &|p| Ok(Some(word::mul(&p, &a.modulo(&p), &b.modulo(&p))?.entries)))?;
    Ok(Matrix { rows: a.rows, columns: b.columns, entries })
}

/// The largest rank modulo a prime, once the primes are too many to divide a larger minor that is not zero.
pub(in crate::algebra::matrix) fn rank(a: &Matrix<Integer>) -> Result<usize> {
    let rank_modulo = |p: Modulus| Ok(word::Lu::new(p, &a.modulo(&p))?.map_or(0, |lu| lu.rank()));
    let (mut rank, mut used, mut needed) = (0, 0, 1);
    while used < needed && rank < a.rows.min(a.columns) {
        let batch = images::primes(used..needed)?;
        let ranks = parallel::map(a.entries.len() >= PARALLEL_ENTRIES, batch, rank_modulo);
        rank = ranks.into_iter().try_fold(rank, |best, found: Result<usize>| found.map(|found| best.max(found)))?;
        (used, needed) = (needed, images::primes_for(a.minor_bits(rank + 1)));
    }
    Ok(rank)
}
