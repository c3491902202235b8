//! Dixon's p-adic solution of x·A = b.
//!
//! With the inverse of A modulo p, each digit of x costs two products of a vector and a matrix. A is cut
//! into planes of base-p digits, and the residual b − x·A is held in the same base with lazy carries,
//! so a step needs no long arithmetic. The denominator of a solution divides the determinant, and for
//! a random b is most of it (Abbott, Bronstein and Mulders). Each thread lifts with a prime of its own.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Scaled, log_norm};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{Modulus, inverse_mod_radix, primes_below};
use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::word::{Lu, Panels, VECTOR_BITS};
use crate::algebra::random::Rng;
use crate::algebra::rational::Rational;
use crate::algebra::{Error, Result, limits, parallel};

/// Each prime in use is above 2 to this power.
const PRIME_BITS: f64 = VECTOR_BITS as f64 - 0.01;
/// The entries of the random vectors are below this.
const RANDOM_BOUND: u64 = 1 << 12;
/// From this order, several primes are lifted side by side.
const PARALLEL_ORDER: usize = 64;

/// The base-p digits of the entries, from −p/2 to p/2 but stored with p/2 added. Plane k is the k-th block of columns.
fn planes(a: &Matrix<Integer>, p: &Modulus) -> Result<Matrix<u64>> {
    let (half, count) = (p.value() / 2, ((a.bits() + 1) as f64 / PRIME_BITS).ceil() as usize);
    let inverse = inverse_mod_radix(p.value()) as i64;
    limits::reserve(8.0 * a.entries.len() as f64 * count as f64)?;
    let mut planes = Matrix { rows: a.rows, columns: a.columns * count, entries: vec![0; a.entries.len() * count] };
    for (i, row) in a.iter_rows().enumerate() {
        let out = planes.row_mut(i);
        for (j, entry) in row.iter().enumerate() {
            let (mut places, mut long) = (out[j..].iter_mut().step_by(a.columns), Cow::Borrowed(entry));
            let mut rest = loop {
                limits::poll()?;
                if let Some(small) = long.to_i64() {
                    break small;
                }
                let (quotient, stored) = (&*long + Integer::from(half)).div_rem_word(p.value());
                let Some(place) = places.next() else { break 0 };
                (*place, long) = (stored, Cow::Owned(quotient));
            };
            for place in places {
                *place = p.add(p.reduce_i64(rest), half);
                rest = rest.wrapping_sub(*place as i64 - half as i64).wrapping_mul(inverse);
            }
        }
    }
    Ok(planes)
}

/// Gives `sink` digits of the solution, lowest first, and counts each off `steps` until none is left. False if `a` is singular modulo p.
fn lift(
    a: &Matrix<Integer>,
    b: &Matrix<Integer>,
    p: Modulus,
    steps: &AtomicUsize,
    sink: &mut dyn FnMut(&[u64]),
) -> Result<bool> {
    let Some(lu) = Lu::regular(p, &a.modulo(&p))? else { return Ok(false) };
    let (n, half) = (a.rows, i128::from(p.value() / 2));
    // Each matrix is freed as soon as it has served, so that the next one finds its pages in place.
    let inverse = lu.inverse()?;
    drop(lu);
    let inverse = Panels::new(inverse);
    let (matrix, right) = (planes(a, &p)?, planes(b, &p)?);
    let balanced = |plane: &[u64]| plane.iter().map(|&stored| i128::from(stored) - half).collect();
    let mut residual: VecDeque<Vec<i128>> = right.entries.chunks(n).map(balanced).collect();
    residual.resize(residual.len().max(matrix.columns / n + 1), vec![0; n]);
    let rough = i128::from(inverse_mod_radix(p.value()));
    let reciprocal = rough.wrapping_mul(2i128.wrapping_sub(rough.wrapping_mul(p.value().into())));
    let (mut digits, mut sums) = (vec![0; n], vec![0; matrix.columns]);
    let matrix = Panels::new(matrix);
    while steps.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_ok() {
        limits::poll()?;
        for (digit, &r) in digits.iter_mut().zip(&residual[0]) {
            let size = p.reduce_u128(r.unsigned_abs());
            *digit = std::hint::select_unpredictable(r < 0, p.neg(size), size);
        }
        inverse.accumulate(&digits, &mut sums[..n]);
        digits.iter_mut().zip(&mut sums).for_each(|(digit, sum)| *digit = p.reduce_u128(std::mem::take(sum)));
        sink(&digits);
        matrix.accumulate(&digits, &mut sums);
        let offset = half * digits.iter().map(|&digit| i128::from(digit)).sum::<i128>();
        for (plane, sums) in residual.iter_mut().zip(sums.chunks_mut(n)) {
            plane.iter_mut().zip(sums).for_each(|(r, sum)| *r += offset - std::mem::take(sum) as i128);
        }
        let mut lowest = residual.pop_front().unwrap_or_default();
        residual[0].iter_mut().zip(&mut lowest).for_each(|(r, low)| *r += std::mem::take(low).wrapping_mul(reciprocal));
        residual.push_back(lowest);
    }
    Ok(true)
}

/// A modulus that fixes fractions whose parts are below 2^bits, and the linear forms `observe` of the solution modulo it.
fn residues(
    a: &Matrix<Integer>,
    b: &Matrix<Integer>,
    bits: f64,
    observe: &(dyn Fn(&[u64]) -> Vec<Integer> + Sync),
) -> Result<Option<(Integer, Vec<Integer>)>> {
    let total = ((2.0 * bits + 2.0) / PRIME_BITS).ceil() as usize;
    // Inverting modulo one more prime costs about as much as order/2 steps.
    let chains = if a.rows < PARALLEL_ORDER { 1 } else { parallel::threads().min(1 + 2 * total / a.rows) };
    // Any split of the steps gives the same fractions, so a faster thread takes more.
    let steps = AtomicUsize::new(total);
    let chain = |p: Modulus| {
        let (mut digits, base) = (Vec::new(), Integer::from(p.value()));
        let regular = lift(a, b, p, &steps, &mut |x| digits.push(observe(x)))?;
        let value = |form: usize| Integer::from_digits(digits.iter().map(|step| step[form].clone()).collect(), &base);
        let values = || (0..digits.first().map_or(0, Vec::len)).map(value).collect::<Result<Vec<_>>>();
        regular.then(|| Ok((base.pow(digits.len() as u64)?, values()?))).transpose()
    };
    let (mut modulus, mut values) = (Integer::ONE, Vec::new());
    for lifted in parallel::map(chains > 1, primes_below(1 << VECTOR_BITS).take(chains), chain) {
        let Some((power, images)): Option<(Integer, Vec<Integer>)> = lifted? else { return Ok(None) };
        let inverse = modulus.inv_mod(&power)?.ok_or_else(Error::division_by_zero)?;
        values.resize(values.len().max(images.len()), Integer::ZERO);
        for (value, image) in values.iter_mut().zip(images) {
            let step = (image - &*value).mul(&inverse)?.modulo(&power)?;
            value.addmul(&step, &modulus)?;
        }
        modulus.mul_assign(&power)?;
    }
    Ok(Some((modulus, values)))
}

fn denominator(residue: &Integer, modulus: &Integer) -> Result<Integer> {
    let fraction = Rational::reconstruct(residue, modulus)?;
    Ok(fraction.ok_or_else(|| Error::invalid("a solution exceeds Hadamard's bound"))?.denom().clone())
}

/// A divisor of the determinant, which is below 2^bits. `None` if the matrix is singular modulo a prime in use.
pub(super) fn det_divisor(a: &Matrix<Integer>, bits: f64) -> Result<Option<Integer>> {
    let mut rng = Rng::new(1);
    let b = Matrix::from_fn(1, a.rows, |_, _| Ok(Integer::from(rng.below(RANDOM_BOUND))))?;
    let weights: Vec<_> = (0..a.rows).map(|_| rng.below(RANDOM_BOUND)).collect();
    let weigh =
        |x: &[u64]| vec![x.iter().zip(&weights).map(|(&x, &w)| u128::from(x) * u128::from(w)).sum::<u128>().into()];
    // A numerator is a sum of n² minors, each times an entry of b and a weight.
    let bits = bits + log_norm(b.entries.iter()) + (RANDOM_BOUND as f64 * (a.rows as f64).powi(2)).log2();
    residues(a, &b, bits, &weigh)?.map(|(modulus, values)| denominator(&values[0], &modulus)).transpose()
}

/// (d, x) with a·x = d·b. `None` if the matrix is singular modulo a prime in use.
pub(super) fn solve(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Result<Option<Scaled>> {
    let bits = a.beside(b)?.minor_bits(a.rows);
    limits::reserve(bits * a.rows as f64)?;
    let whole = |x: &[u64]| x.iter().map(|&digit| digit.into()).collect();
    let Some((modulus, values)) = residues(&a.transpose(), &b.transpose(), bits, &whole)? else { return Ok(None) };
    let half = modulus.shr(1);
    let centered = |n: Integer| Result::Ok((n + &half).modulo(&modulus)? - &half);
    // Once the common denominator is known, a product and a remainder give each numerator.
    let (mut common, mut numerators) = (Integer::ONE, Vec::<Integer>::new());
    for value in &values {
        let mut numerator = centered(value.mul(&common)?)?;
        if !numerator.is_zero() && numerator.log2() >= bits {
            let factor = denominator(&numerator, &modulus)?;
            numerator = centered(numerator.mul(&factor)?)?;
            numerators.iter_mut().chain([&mut common]).try_for_each(|n| n.mul_assign(&factor))?;
        }
        numerators.push(numerator);
    }
    Ok(Some((common, Matrix { rows: a.rows, columns: 1, entries: numerators })))
}
