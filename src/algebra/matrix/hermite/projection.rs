//! The Hermite form of a regular integer matrix by projections, after Pauderis and Storjohann.
//!
//! Solve A·x = b for a random b, and write x = y/s. Every row v of A has v·y ≡ 0 modulo s. The lattice of all such v has a
//! Hermite form T that is easy to write down, so A = B·T with B integral. As s is most of the determinant as a rule, that
//! of B is small, and the form of B is found modulo it. The form of A is that form times T, reduced.

use super::modular;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::matrix::{Matrix, integer};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// A determinant of up to this many bits needs no projection.
const SMALL_DET_BITS: u64 = 128;
/// A projection that takes out less than this share of the determinant's bits is the last.
const LEAST_SHARE: u64 = 8;
/// The entries of b are below this.
const RANDOM_BOUND: u64 = 1 << 20;

/// The form, and its determinant.
pub(super) fn hermite(mut a: Matrix<Integer>) -> Result<(Matrix<Integer>, Integer)> {
    let det = if a.rows == 0 { Integer::ONE } else { integer::det(&a)?.abs() };
    let (mut rest, mut triangles, mut rng) = (det.clone(), Vec::new(), Rng::new(0));
    while rest.bits() > SMALL_DET_BITS {
        let b = Matrix::from_fn(a.rows, 1, |_, _| Ok(Integer::from(rng.below(RANDOM_BOUND))))?;
        let Some((s, y)) = integer::solve(&a, &b)? else { break };
        let (triangle, before) = (congruence_form(&y.entries, &s.abs())?, rest.bits());
        divide_by_triangle(&mut a, &triangle)?;
        rest = (0..a.rows).try_fold(rest, |rest, k| rest.divexact(&triangle[(k, k)]))?;
        triangles.push(triangle);
        if (before - rest.bits()) * LEAST_SHARE < before {
            break;
        }
    }
    let mut form = modular::hermite(&Integers, &a, &rest)?;
    for triangle in triangles.iter().rev() {
        form = modular::reduce_above(&Integers, times_triangle(&form, triangle)?)?;
    }
    Ok((form, det))
}

/// The Hermite form of all v with v·y ≡ 0 modulo s.
fn congruence_form(y: &[Integer], s: &Integer) -> Result<Matrix<Integer>> {
    let mut form = Matrix::identity(&Integers, y.len())?;
    // The later columns whose pivot is not 1: the gcd of s and y from there on, and the inverse of y over that gcd.
    let (mut later, mut reach): (Vec<(usize, Integer, Integer)>, _) = (Vec::new(), s.clone());
    for i in (0..y.len()).rev() {
        limits::poll()?;
        let g = y[i].gcd(&reach)?;
        let pivot = reach.divexact(&g)?;
        // Each later column in turn makes the sum a multiple of the next gcd, and the last of those is s.
        let mut sum = pivot.mul(&y[i])?;
        for (j, g, inverse) in later.iter().rev() {
            form[(i, *j)] = (-sum.divexact(g)?.mul(inverse)?).modulo(&form[(*j, *j)])?;
            sum.addmul(&form[(i, *j)], &y[*j])?;
        }
        if !pivot.is_one() {
            later.push((i, g.clone(), y[i].divexact(&g)?.xgcd(&pivot)?.1));
        }
        (form[(i, i)], reach) = (pivot, g);
    }
    Ok(form)
}

/// The other columns of a Hermite form are those of the identity.
fn heavy_columns(triangle: &Matrix<Integer>) -> impl Iterator<Item = usize> {
    (0..triangle.rows).filter(|&j| !triangle[(j, j)].is_one())
}

/// a ← a/T, which is known to be integral.
fn divide_by_triangle(a: &mut Matrix<Integer>, triangle: &Matrix<Integer>) -> Result<()> {
    for j in heavy_columns(triangle) {
        for i in 0..a.rows {
            limits::poll()?;
            let mut entry = a[(i, j)].clone();
            (0..j).try_for_each(|k| entry.submul(&a[(i, k)], &triangle[(k, j)]))?;
            a[(i, j)] = entry.divexact(&triangle[(j, j)])?;
        }
    }
    Ok(())
}

/// The product of two upper triangles, of which the second is a Hermite form.
fn times_triangle(a: &Matrix<Integer>, triangle: &Matrix<Integer>) -> Result<Matrix<Integer>> {
    let mut product = a.clone();
    for j in heavy_columns(triangle) {
        for i in 0..=j {
            limits::poll()?;
            product[(i, j)] = Integer::ZERO;
            (i..=j).try_for_each(|k| product[(i, j)].addmul(&a[(i, k)], &triangle[(k, j)]))?;
        }
    }
    Ok(product)
}
