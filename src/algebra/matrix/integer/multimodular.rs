//! Results pieced together from their images modulo many primes.

use super::Scaled;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::matrix::charpoly::hessenberg;
use crate::algebra::matrix::{Matrix, word};
use crate::algebra::modular::WordResidues;
use crate::algebra::{Result, images, limits, parallel};

/// From this many entries, primes are shared among threads.
const PARALLEL_ENTRIES: usize = 900;
/// The images of at most about this many entries are held at once.
const BATCH_WORDS: usize = 1 << 22;

/// Is given a prime and the operands modulo it. It may pass over finitely many primes.
type Solver<'a> = &'a (dyn Fn(Modulus, &[Matrix<u64>]) -> Result<Option<Vec<u64>>> + Sync);

/// The integers below 2^bits in size whose residues `solve` gives.
fn from_images(operands: &[&Matrix<Integer>], bits: f64, solve: Solver) -> Result<Vec<Integer>> {
    let (needed, size) = (images::primes_for(bits.max(0.0)), operands[0].entries.len());
    let is_long = operands.iter().any(|a| a.bits() >= u64::BITS.into());
    let (mut tried, mut primes, mut found) = (0, Vec::new(), Vec::new());
    while primes.len() < needed {
        let count = (needed - primes.len()).min((BATCH_WORDS / size).max(parallel::threads()));
        let batch = images::primes(tried..tried + count)?;
        tried += count;
        // Long entries are reduced modulo all primes together.
        let together = operands.iter().filter(|_| is_long).map(|a| images::reduce(&a.entries, &batch));
        let together = together.collect::<Result<Vec<_>>>()?;
        let image = |(index, &p): (usize, &Modulus)| {
            let reduce = |(place, a): (usize, &&Matrix<Integer>)| match together.get(place) {
                Some(images) => Matrix { rows: a.rows, columns: a.columns, entries: images[index].clone() },
                None => a.modulo(&p),
            };
            limits::poll().and_then(|()| solve(p, &operands.iter().enumerate().map(reduce).collect::<Vec<_>>()))
        };
        let worth_it = size * count >= 2 * PARALLEL_ENTRIES;
        for (&p, residues) in batch.iter().zip(parallel::map(worth_it, batch.iter().enumerate(), image)) {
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
    let cofactor = from_images(&[a], bits - divisor.log2(), &|p, operands| {
        let Some(inverse) = p.inv(divisor.rem_word(&p)) else { return Ok(None) };
        Ok(Some(vec![word::det(p, &operands[0])?.map_or(0, |det| p.mul(det, inverse))]))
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
    let entries = from_images(&[a, b], bits, &|p, operands| {
        let Some(lu) = word::Lu::regular(p, &operands[0])? else { return Ok(None) };
        let det = p.factor(lu.det());
        Ok(Some(lu.solve(&operands[1])?.entries.iter().map(|&entry| p.mul_by(entry, det)).collect()))
    })?;
    Ok(Some((d, Matrix { rows: b.rows, columns: b.columns, entries })))
}

/// The product, whose entries are below 2^bits.
pub(super) fn mul(a: &Matrix<Integer>, b: &Matrix<Integer>, bits: f64) -> Result<Matrix<Integer>> {
    let entries =
        from_images(&[a, b], bits, &|p, operands| Ok(Some(word::mul(&p, &operands[0], &operands[1])?.entries)))?;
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

/// The characteristic polynomial of a matrix with at least one row, lowest coefficient first.
pub(in crate::algebra::matrix) fn charpoly(a: &Matrix<Integer>) -> Result<Vec<Integer>> {
    // Each coefficient is a sum of fewer than 2^n minors.
    let bits = a.minor_bits(a.rows) + a.rows as f64;
    limits::reserve(bits / 2.0 * a.rows as f64)?;
    from_images(&[a], bits, &|p, operands| hessenberg::charpoly(&WordResidues::prime(p), &operands[0]).map(Some))
}
