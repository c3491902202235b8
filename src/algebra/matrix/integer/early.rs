//! Solutions far smaller than Hadamard's bound, such as the inverse of Hilbert's matrix.
//!
//! The images modulo a few primes are lifted to fractions. If both sides of a·X = d·b are then below half the product of
//! those primes, the congruence is an equation. One combination of the columns shows, for little, whether to try.

use super::Scaled;
use crate::algebra::images::{self, Lifter, PRIME_BITS};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::matrix::{Matrix, word};
use crate::algebra::random::Rng;
use crate::algebra::{Result, parallel};

/// The combination may use one in so many of the primes that the bound asks for, and the whole twice as many.
const PROBE_SHARE: usize = 5;
/// The weights of the columns are below this.
const WEIGHT_BOUND: u64 = 1 << 8;

/// (d, X) with a·X = d·b and d ≠ 0, if that is soon found.
pub(super) fn solve(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Result<Option<Scaled>> {
    let (most, mut rng) = (images::primes_for(a.minor_bits(a.rows)) / PROBE_SHARE, Rng::new(0));
    let weights = Matrix::from_fn(b.columns, 1, |_, _| Ok(Integer::from(rng.below(WEIGHT_BOUND))))?;
    let Some((_, count)) = within(a, &super::mul(b, &weights)?, 2, most)? else { return Ok(None) };
    Ok(within(a, b, count, 2 * most)?.map(|(solution, _)| solution))
}

/// The solution, and the number of primes that it took, which starts at `count`.
fn within(a: &Matrix<Integer>, b: &Matrix<Integer>, mut count: usize, most: usize) -> Result<Option<(Scaled, usize)>> {
    let (mut lifter, mut used) = (Lifter::default(), 0);
    while count <= most {
        let image = |p: Modulus| {
            let solution = word::Lu::regular(p, &a.modulo(&p))?.map(|lu| lu.solve(&b.modulo(&p))).transpose()?;
            Result::Ok(solution.map(|x| (p, x.entries)))
        };
        for image in parallel::map(a.entries.len() >= super::PARALLEL_NORMS, images::primes(used..count)?, image) {
            let Some((p, entries)) = image? else { return Ok(None) };
            lifter.push(p, entries);
        }
        if let Some((entries, d)) = lifter.fractions()? {
            let x = Matrix { rows: b.rows, columns: b.columns, entries };
            let bits = (a.bits() + x.bits() + u64::from(a.rows.ilog2()) + 1).max(d.bits() + b.bits()) + 1;
            if (bits as f64) < count as f64 * PRIME_BITS {
                return Ok(Some(((d, x), count)));
            }
        }
        (used, count) = (count, count + count.div_ceil(4));
    }
    Ok(None)
}
