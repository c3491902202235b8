//! Results pieced together from their images modulo many primes.

use super::{PRIME_BITS, Scaled, primes};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::matrix::{Matrix, word};
use crate::algebra::{Error, Result, limits, parallel};

/// From this many entries, primes are shared among threads.
const PARALLEL_ENTRIES: usize = 900;

/// Chinese remaindering by pairs, prepared for many lists of residues.
pub(crate) struct Remainders {
    /// For each round and each pair (m, n) of moduli in it: m, n and 1/m modulo n.
    rounds: Vec<Vec<[Integer; 3]>>,
    pub modulus: Integer,
}

impl Remainders {
    pub fn new(mut moduli: Vec<Integer>) -> Result<Self> {
        let mut rounds = Vec::new();
        while moduli.len() > 1 {
            let (pairs, odd) = moduli.as_chunks::<2>();
            let prepare =
                |[m, n]: &[Integer; 2]| Ok([m.clone(), n.clone(), m.inv_mod(n)?.ok_or_else(Error::division_by_zero)?]);
            rounds.push(pairs.iter().map(prepare).collect::<Result<_>>()?);
            moduli = pairs.iter().map(|[m, n]| m.mul(n)).chain(odd.iter().cloned().map(Ok)).collect::<Result<_>>()?;
        }
        Ok(Self { rounds, modulus: moduli.pop().unwrap_or(Integer::ONE) })
    }

    /// The number of least size with these residues.
    pub fn combine(&self, mut residues: Vec<Integer>) -> Result<Integer> {
        for round in &self.rounds {
            limits::poll()?;
            for (index, [m, n, inverse]) in round.iter().enumerate() {
                let step = (&residues[2 * index + 1] - &residues[2 * index]).mul(inverse)?.modulo(n)?;
                residues[index] = step.mul(m)? + &residues[2 * index];
            }
            residues.drain(round.len()..2 * round.len());
        }
        self.centered(&residues.pop().unwrap_or_default())
    }

    pub fn centered(&self, n: &Integer) -> Result<Integer> {
        let least = n.modulo(&self.modulus)?;
        Ok(if least > self.modulus.shr(1) { least - &self.modulus } else { least })
    }
}

/// The integers below 2^bits in size whose residues `image` gives. It may pass over finitely many primes.
fn from_images(
    a: &Matrix<Integer>,
    bits: f64,
    image: &(dyn Fn(Modulus) -> Result<Option<Vec<u64>>> + Sync),
) -> Result<Vec<Integer>> {
    let needed = ((bits.max(0.0) + 1.0) / PRIME_BITS).ceil() as usize;
    let worth_it = a.entries.len() >= PARALLEL_ENTRIES;
    let (mut supply, mut moduli, mut images) = (primes(), Vec::new(), Vec::new());
    while images.len() < needed {
        let batch = supply.by_ref().take(needed - images.len());
        for (p, residues) in parallel::map(worth_it, batch, |p| (p, limits::poll().and_then(|()| image(p)))) {
            if let Some(residues) = residues? {
                moduli.push(p.value().into());
                images.push(residues);
            }
        }
    }
    let (remainders, count) = (Remainders::new(moduli)?, images[0].len());
    let entry = |index: usize| remainders.combine(images.iter().map(|image| image[index].into()).collect());
    parallel::map(count >= PARALLEL_ENTRIES, 0..count, entry).into_iter().collect()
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
    let (mut supply, mut rank, mut used, mut needed) = (primes(), 0, 0, 1);
    while used < needed && rank < a.rows.min(a.columns) {
        let batch = supply.by_ref().take(needed - used);
        let ranks = parallel::map(a.entries.len() >= PARALLEL_ENTRIES, batch, rank_modulo);
        rank = ranks.into_iter().try_fold(rank, |best, found: Result<usize>| found.map(|found| best.max(found)))?;
        (used, needed) = (needed, (a.minor_bits(rank + 1) / PRIME_BITS).ceil() as usize);
    }
    Ok(rank)
}
