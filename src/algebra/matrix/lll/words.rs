//! The reduction of Lenstra, Lenstra and Lovász, for rows of machine words.
//!
//! The rows are exact. Their coordinates in an orthonormal basis, a triangle of floats, say which multiple to subtract
//! and which neighbours to exchange. An exchange updates the triangle by one rotation, and after each pass it is computed
//! afresh, until a pass changes nothing. Entries of up to about 30 bits leave the floats enough precision.

use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::{Result, limits};

#[derive(Clone, Copy)]
pub(crate) struct Quality {
    /// Lovász's constant, and the weaker one that a recomputed triangle is held to, so that rounding cannot undo a pass.
    pub lovasz: [f64; 2],
    /// A row is reduced by another when its coordinate along it is above this.
    pub size_bound: f64,
    /// The reduction ends after so many steps, finished or not.
    pub most_steps: usize,
}

/// Reduces independent `rows`, and drops the last ones if no vector of squared length up to `bound` needs them.
pub(crate) fn reduce(rows: &mut Vec<Vec<i64>>, quality: Quality, bound: f64) -> Result<()> {
    dispatch(Reduction { rows, quality, bound })
}

struct Reduction<'a> {
    rows: &'a mut Vec<Vec<i64>>,
    quality: Quality,
    bound: f64,
}

impl Kernel for Reduction<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn run(self, _: impl Carryless) -> Result<()> {
        let Self { rows, mut quality, bound } = self;
        loop {
            let mut lower = triangular_factor(rows)?;
            let needed = (0..rows.len()).rfind(|&k| lower[k][k].powi(2) <= bound).map_or(0, |last| last + 1);
            rows.truncate(needed);
            lower.truncate(needed);
            if !lll_pass(rows, &mut lower, &mut quality)? {
                return Ok(());
            }
            quality.lovasz[0] = quality.lovasz[1];
        }
    }
}

/// The coordinates of the rows in the orthonormal basis that the modified Gram–Schmidt process makes of them.
#[inline(always)]
fn triangular_factor(rows: &[Vec<i64>]) -> Result<Vec<Vec<f64>>> {
    let (mut lower, mut units): (_, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
    for row in rows {
        limits::poll()?;
        let mut rest = vec![0.0; row.len().next_multiple_of(DOT_LANES)];
        rest.iter_mut().zip(row).for_each(|(float, &entry)| *float = entry as f64);
        let mut coordinates = vec![0.0; rows.len()];
        for (coordinate, unit) in coordinates.iter_mut().zip(&units) {
            *coordinate = dot(&rest, unit);
            subtract_multiple(&mut rest, *coordinate, unit);
        }
        let length = dot(&rest, &rest).sqrt();
        rest.iter_mut().for_each(|entry| *entry *= length.recip());
        coordinates[units.len()] = length;
        lower.push(coordinates);
        units.push(rest);
    }
    Ok(lower)
}

const DOT_LANES: usize = 8;

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; DOT_LANES];
    for (a, b) in a.as_chunks::<DOT_LANES>().0.iter().zip(b.as_chunks::<DOT_LANES>().0) {
        for lane in 0..DOT_LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum()
}

#[inline(always)]
fn subtract_multiple(target: &mut [f64], multiple: f64, row: &[f64]) {
    for (target, entry) in target.iter_mut().zip(row) {
        *target -= multiple * entry;
    }
}

/// Runs LLL, and says whether it exchanged any rows.
#[inline(always)]
fn lll_pass(rows: &mut [Vec<i64>], lower: &mut [Vec<f64>], quality: &mut Quality) -> Result<bool> {
    let Quality { lovasz: [lovasz, _], size_bound, .. } = *quality;
    let (mut k, mut exchanged) = (1, false);
    while k < rows.len() && quality.most_steps > 0 {
        limits::poll()?;
        quality.most_steps -= 1;
        size_reduce(rows, lower, [k, k - 1], size_bound);
        let (along, across) = (lower[k][k - 1], lower[k][k]);
        let squared = along * along + across * across;
        if lovasz * lower[k - 1][k - 1].powi(2) > squared {
            rows.swap(k - 1, k);
            lower.swap(k - 1, k);
            let scale = squared.sqrt().recip();
            let (cos, sin) = (along * scale, across * scale);
            for row in &mut lower[k - 1..] {
                (row[k - 1], row[k]) = (cos * row[k - 1] + sin * row[k], sin * row[k - 1] - cos * row[k]);
            }
            lower[k - 1][k] = 0.0;
            (k, exchanged) = ((k - 1).max(1), true);
        } else {
            for j in (0..k - 1).rev() {
                size_reduce(rows, lower, [k, j], size_bound);
            }
            k += 1;
        }
    }
    Ok(exchanged)
}

/// Subtracts from row k the nearest multiple of the earlier row j.
#[inline(always)]
fn size_reduce(rows: &mut [Vec<i64>], lower: &mut [Vec<f64>], [k, j]: [usize; 2], size_bound: f64) {
    if lower[k][j].abs() <= size_bound * lower[j][j].abs() {
        return;
    }
    let multiple = (lower[k][j] / lower[j][j]).round_ties_even();
    let (earlier, later) = lower.split_at_mut(k);
    subtract_multiple(&mut later[0], multiple, &earlier[j][..=j]);
    let (earlier, later) = rows.split_at_mut(k);
    // Entries may wrap on the way, as long as they end up small.
    for (target, entry) in later[0].iter_mut().zip(&earlier[j]) {
        *target = target.wrapping_sub(entry.wrapping_mul(multiple as i64));
    }
}
