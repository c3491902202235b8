//! Long products modulo a word, with the room for one prime's transform serving all primes in turn.
//!
//! With M the product of the primes and y = c·(M/p)^-1 mod p, a coefficient c is the sum of y·M/p less k·M, where k is
//! the sum of y/p, rounded down (Bernstein's explicit Chinese remainders). Each prime adds its term to the result, and
//! six bits of y/p to a byte, and is then forgotten. That touches half the memory of Garner's method.

use std::ops::Range;

use super::convolution::Factor;
use super::grid::{BATCH, Grid, MAX_SHARE};
use super::pass::Pass;
use crate::algebra::kernel::scratch::{Buffer, zeros};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Result, limits, parallel};

/// From this many points and primes, the memory saved is worth a few more products for each coefficient.
pub(super) const MIN_POINTS: usize = 1 << 17;
const MIN_PRIMES: usize = 3;
/// y/p is taken as this many top bits of y, out of 50. Four such fit in a byte.
const FRACTION_BITS: u32 = 6;
/// Each is less than 1.12 units short, since p is above 0.998·2^50. Adding this makes up for four,
const SHORTFALL: usize = 5;
/// and does not reach the next integer if c is below 59/64 of M, which this margin ensures.
pub(super) const MARGIN_BITS: f64 = 0.125;

pub(super) fn suits(grid: &Grid) -> bool {
    grid.points >= MIN_POINTS && grid.primes.len() >= MIN_PRIMES
}

/// The coefficients of the product in `range`, modulo `m`.
pub(super) fn convolve(grid: &Grid, a: &[u64], b: &[u64], range: Range<usize>, m: &Modulus) -> Result<Vec<u64>> {
    let known = range.len().min(grid.points.saturating_sub(range.start));
    let (mut result, mut fractions, mut data) = (zeros(range.len()), vec![0u8; known], Buffer::new(grid.points));
    let product_without = |skipped: Option<usize>, modulus: &Modulus| {
        let primes = grid.primes.iter().enumerate().filter(|&(i, _)| Some(i) != skipped);
        primes.fold(1, |product, (_, prime)| modulus.mul(product, modulus.reduce(prime.engine.modulus.value())))
    };
    let whole = product_without(None, m);
    let multiples: [u64; 5] = std::array::from_fn(|k| m.mul(whole, m.reduce(k as u64)));
    for (i, prime) in grid.primes.iter().enumerate() {
        prime.convolve(&mut data, a, Factor::Words(b), grid.small, grid.points)?;
        let (engine, p) = (&prime.engine, &prime.engine.modulus);
        let scale = engine.constant(p.mul(p.pow(product_without(Some(i), p), p.value() - 2), prime.scale(grid.points)));
        let (weight, is_last) = (m.factor(product_without(Some(i), m)), i + 1 == grid.primes.len());
        let add_terms = |first: usize, sums: &mut [u64], fractions: &mut [u8]| {
            let (m, skipped, mut residues) = (*m, first % 8, [0; BATCH + 8]);
            let out = &mut residues[..(skipped + sums.len()).next_multiple_of(8)];
            engine.run(Pass::Combine { out, own: Some((&data[first - skipped..], scale)), digits: &[] });
            let residues = &residues[skipped..];
            fractions.iter_mut().zip(residues).for_each(|(sum, y)| *sum += (y >> (50 - FRACTION_BITS)) as u8);
            sums.iter_mut().zip(residues).for_each(|(sum, &y)| *sum = m.add(*sum, m.mul_by(y, weight)));
            if is_last {
                for (sum, &fraction) in sums.iter_mut().zip(&*fractions) {
                    *sum = m.sub(*sum, multiples[(usize::from(fraction) + SHORTFALL) >> FRACTION_BITS]);
                }
            }
        };
        let shares = result[..known].chunks_mut(MAX_SHARE).zip(fractions.chunks_mut(MAX_SHARE)).enumerate();
        let done = parallel::map(true, shares, |(share, (sums, fractions))| {
            for (batch, (sums, fractions)) in sums.chunks_mut(BATCH).zip(fractions.chunks_mut(BATCH)).enumerate() {
                add_terms(range.start + share * MAX_SHARE + batch * BATCH, sums, fractions);
            }
            limits::poll()
        });
        done.into_iter().collect::<Result<()>>()?;
    }
    Ok(result)
}
