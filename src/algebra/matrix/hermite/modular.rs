//! The Hermite form modulo a multiple of the determinant, after Domich, Kannan and Trotter.
//!
//! If a lattice holds d times each unit vector, every entry may be reduced modulo d, and none grows. Column by column,
//! the pivot's row starts as that multiple of a unit vector, and Euclid's algorithm moves into it the entry of each other
//! row. Each step is invertible, so the rows and the remaining multiples always span the lattice.

use crate::algebra::matrix::Matrix;
use crate::algebra::{Euclidean, Result, limits};

/// The square Hermite form of the lattice of the rows and of `modulus` times each unit vector.
pub(super) fn hermite<R: Euclidean>(ring: &R, matrix: &Matrix<R::Elem>, modulus: &R::Elem) -> Result<Matrix<R::Elem>> {
    last_rows(ring, matrix, modulus, 0)
}

/// The same without its first `skipped` rows and columns.
pub(super) fn last_rows<R: Euclidean>(
    ring: &R,
    matrix: &Matrix<R::Elem>,
    modulus: &R::Elem,
    skipped: usize,
) -> Result<Matrix<R::Elem>> {
    let (n, modulus) = (matrix.columns, ring.normalize(modulus)?);
    limits::reserve((n - skipped).pow(2) as f64 * size_of::<R::Elem>() as f64)?;
    let (mut rows, mut form) = (matrix.map(|entry| ring.rem(entry, &modulus))?.to_rows(), Vec::new());
    for j in 0..n {
        let mut pivot = vec![ring.zero(); n];
        pivot[j] = modulus.clone();
        for row in rows.iter_mut().filter(|row| !ring.may_be_zero(&row[j])) {
            absorb(ring, &mut pivot[j..], &mut row[j..], &modulus)?;
        }
        if j >= skipped {
            form.push(pivot.split_off(skipped));
        }
    }
    reduce_above(ring, Matrix::with_rows(n - skipped, form))
}

/// Makes the first entry of `pivot` the gcd of both first entries, and that of `row` zero.
fn absorb<R: Euclidean>(ring: &R, pivot: &mut [R::Elem], row: &mut [R::Elem], modulus: &R::Elem) -> Result<()> {
    let (quotient, remainder) = ring.div_rem(&row[0], &pivot[0])?;
    if ring.may_be_zero(&remainder) {
        for (entry, above) in row.iter_mut().zip(&*pivot).skip(1).filter(|(_, above)| !ring.is_zero(above)) {
            limits::poll()?;
            ring.submul(entry, &quotient, above)?;
            *entry = ring.rem(entry, modulus)?;
        }
        return Ok(());
    }
    let [g, u, v] = ring.xgcd(&pivot[0], &row[0])?;
    let (a, b) = (ring.divexact(&pivot[0], &g)?, ring.neg(&ring.divexact(&row[0], &g)?)?);
    for (x, y) in pivot.iter_mut().zip(row).skip(1).filter(|(x, y)| !ring.is_zero(x) || !ring.is_zero(y)) {
        limits::poll()?;
        let combination = |s, t| ring.rem(&ring.add(&ring.mul(s, x)?, &ring.mul(t, y)?)?, modulus);
        (*x, *y) = (combination(&u, &v)?, combination(&b, &a)?);
    }
    pivot[0] = g;
    Ok(())
}

/// Makes each entry of a regular upper triangle a remainder by the diagonal below it. The lowest rows go first, so that
/// only reduced rows are ever subtracted.
pub(super) fn reduce_above<R: Euclidean>(ring: &R, mut form: Matrix<R::Elem>) -> Result<Matrix<R::Elem>> {
    let n = form.columns;
    for i in (0..n).rev() {
        let (row, below) = form.entries[i * n..].split_at_mut(n);
        for (lower, j) in below.chunks(n).zip(i + 1..) {
            limits::poll()?;
            let quotient;
            (quotient, row[j]) = ring.div_rem(&row[j], &lower[j])?;
            if !ring.is_zero(&quotient) {
                let mut pairs = row.iter_mut().zip(lower).skip(j + 1).filter(|(_, other)| !ring.is_zero(other));
                pairs.try_for_each(|(entry, other)| ring.submul(entry, &quotient, other))?;
            }
        }
    }
    Ok(form)
}
