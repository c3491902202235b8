//! Minimal polynomials, and the matrices of algebraic elements.
//!
//! The first dependence among v, A·v, A²·v, … is the least polynomial that kills v (Krylov). It divides the minimal
//! polynomial, and for a random v is all of it as a rule. To be sure, it is applied to a basis beyond the span of those
//! vectors, and multiplied by the least polynomial of whatever survives, until nothing does.

use super::dynamic::{AnyElem, AnyRing};
use super::matrix::{Matrix, complement, indices};
use super::modular::WordResidues;
use super::poly::Univariate;
use super::random::Rng;
use super::{Category, GcdDomain, Result, Ring, limits, quotient};

/// The entries of the first vector are integers below this.
const RANDOM_BOUND: u64 = 1 << 10;
/// The first guess at the number of vectors that a dependence needs. It doubles until there is one.
const FIRST_LENGTH: usize = 4;
/// From this order, a characteristic polynomial on words comes first. It is the answer if it is square-free.
const CHARPOLY_ORDER: usize = 12;

/// The monic minimal polynomial of a square matrix over the coefficients of `polys`, which are a gcd domain.
pub fn minpoly(polys: &AnyRing, matrix: &Matrix<AnyElem>) -> Result<AnyElem> {
    let (ring, n, mut rng) = (polys.coefficient_ring(), matrix.rows(), Rng::new(0));
    ring.require(Category::GcdDomain)?;
    matrix.require_square("a minimal polynomial")?;
    if n >= CHARPOLY_ORDER && (ring.is_integers() || ring.is_rationals() || ring.downcast::<WordResidues>().is_some()) {
        let characteristic = polys.from_coeffs(matrix.charpoly(ring)?)?;
        if polys.length(&polys.gcd(&characteristic, &polys.deriv(&characteristic)?)?) == 1 {
            return Ok(characteristic);
        }
    }
    let start = Matrix::from_fn(n, 1, |_, _| ring.integer(&rng.below(RANDOM_BOUND).into()))?;
    let (coeffs, krylov) = annihilator(ring, matrix, start)?;
    let mut minimal = polys.from_coeffs(coeffs.clone())?;
    if krylov.rows() == n {
        return Ok(minimal);
    }
    let beyond = complement(n, &krylov.reduced(ring)?.pivots);
    let mut survivors = apply(ring, &coeffs, matrix, &Matrix::identity(ring, n)?.select(&indices(n), &beyond)?)?;
    for j in 0..beyond.len() {
        let column = survivors.select(&indices(n), &[j])?;
        if column.entries().iter().any(|entry| !ring.may_be_zero(entry)) {
            let (coeffs, _) = annihilator(ring, matrix, column)?;
            survivors = apply(ring, &coeffs, matrix, &survivors)?;
            polys.mul_assign(&mut minimal, &polys.from_coeffs(coeffs)?)?;
        }
    }
    Ok(minimal)
}

/// The least monic f with f(matrix)·`column` = 0, and as rows the images of `column` under the lower powers.
fn annihilator(
    ring: &AnyRing,
    matrix: &Matrix<AnyElem>,
    column: Matrix<AnyElem>,
) -> Result<(Vec<AnyElem>, Matrix<AnyElem>)> {
    let (n, mut images, mut length) = (matrix.rows(), vec![column], FIRST_LENGTH);
    loop {
        while images.len() < length.min(n + 1) {
            limits::poll()?;
            images.push(matrix.mul(ring, &images[images.len() - 1])?);
        }
        let reduced = Matrix::from_fn(n, images.len(), |i, k| Ok(images[k][(i, 0)].clone()))?.reduced(ring)?;
        if let Some(&degree) = reduced.free_columns().first() {
            // A monic divisor of the characteristic polynomial lies over the ring itself, by Gauss's lemma.
            let lower = (0..degree).map(|k| ring.neg(&ring.div(&reduced.rest[(k, 0)], &reduced.scale)?));
            let coeffs = lower.chain([Ok(ring.one())]).collect::<Result<_>>()?;
            return Ok((coeffs, Matrix::from_fn(degree, n, |k, i| Ok(images[k][(i, 0)].clone()))?));
        }
        length *= 2;
    }
}

/// f(matrix)·`columns` for a monic f, by Horner's rule.
fn apply(
    ring: &AnyRing,
    f: &[AnyElem],
    matrix: &Matrix<AnyElem>,
    columns: &Matrix<AnyElem>,
) -> Result<Matrix<AnyElem>> {
    let step = |value: Matrix<AnyElem>, c| matrix.mul(ring, &value)?.add(ring, &columns.scale(ring, c)?);
    f.iter().rev().skip(1).try_fold(columns.clone(), step)
}

/// The matrix of multiplication by an element of a quotient ring, over the ring below.
pub fn multiplication_matrix(ring: &AnyRing, a: &AnyElem) -> Result<Matrix<AnyElem>> {
    let ((polys, modulus), generator) = (quotient::modulus(ring)?, ring.generators()?.swap_remove(0));
    let (base, degree, mut multiple) = (polys.coefficient_ring(), polys.length(&modulus) - 1, a.clone());
    limits::reserve((degree as f64).powi(2) * size_of::<AnyElem>() as f64)?;
    let mut rows = Vec::new();
    for _ in 0..degree {
        let mut row = quotient::coordinates(ring, &multiple)?;
        row.resize(degree, base.zero());
        rows.push(row);
        ring.mul_assign(&mut multiple, &generator)?;
    }
    Matrix::from_rows(rows)
}
