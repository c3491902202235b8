//! Determinants and resultants whose entries are polynomials or algebraic numbers: the choice of method.
//!
//! What [interpolation](interpolation) costs is known in advance. What minors and subresultants cost depends on how sparse
//! their values stay, so they run first, and are called off as soon as the work ahead of them looks dearer.

mod interpolation;
#[cfg(test)]
mod tests;
mod tower;

use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::matrix::{Expansion, Matrix, word};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::resultant::{self, negate_if, swap_negates};
use crate::algebra::poly::{Coefficients, linear, mul};
use crate::algebra::{Category, Result, Ring};
use interpolation::{Image, Interpolation};
use tower::Tower;

/// No expansion holds more minors.
const MOST_MINORS: f64 = (1 << 20) as f64;
/// Nanoseconds for a minor, apart from its terms.
const MINOR_COST: f64 = 4000.0;
/// The work ahead counts so many times, since the values have yet to grow.
const GROWTH: f64 = 2.0;
/// Bézout's matrix is tried up to this order, and up to this ratio of the degrees.
const BEZOUT_ORDER: usize = 18;
const BEZOUT_RATIO: usize = 3;
/// So many values stand for all when their sizes are asked for.
const SAMPLES: usize = 4;

/// The determinant of a square matrix; `None` where elimination in the ring itself is as good.
pub(crate) fn determinant(ring: &AnyRing, matrix: &Matrix<AnyElem>) -> Result<Option<AnyElem>> {
    let Some(tower) = Tower::of(ring) else { return Ok(None) };
    let (n, rows) = (matrix.rows(), matrix.iter_rows().map(|row| (row, 1)).collect::<Vec<_>>());
    let by_columns = |degrees: &[Option<f64>]| {
        (0..n).map(|j| degrees[j..].iter().step_by(n).flatten().fold(0.0, |most, &degree| degree.max(most))).sum()
    };
    let plan = Interpolation::new(&tower, &rows, &by_columns)?;
    let cost =
        plan.as_ref().map_or(f64::INFINITY, |plan| determinant_costs(plan, n).into_iter().fold(f64::MAX, f64::min));
    let by_elimination =
        plan.as_ref().filter(|_| tower.free < 2).map_or(f64::INFINITY, |plan| plan.elimination_cost(n));
    let budget = Budget { tower: &tower, plan: plan.as_ref(), limit: cost.min(by_elimination) };
    if let Some(det) = by_minors(matrix, budget)? {
        return Ok(Some(det));
    }
    plan.filter(|_| cost < by_elimination).map(|plan| interpolated_determinant(&plan, n)).transpose()
}

/// Nanoseconds by a characteristic polynomial, and by values at points.
fn determinant_costs(plan: &Interpolation, n: usize) -> [f64; 2] {
    let (n, order) = (n as f64, (n * plan.operand_degree()) as f64);
    [
        plan.primes() * (order.powi(3) + n.powi(3) + 30.0 * order * order),
        plan.cost(n * (0.3 * n * n + 10.0 * n + 100.0)),
    ]
}

fn interpolated_determinant(plan: &Interpolation, n: usize) -> Result<AnyElem> {
    let [by_pencil, by_points] = determinant_costs(plan, n);
    let square = |entries: &[u64]| Matrix::from_fn(n, n, |i, j| Ok(entries[i * n + j]));
    plan.solve(&|image: &Image| {
        if by_pencil < by_points {
            let coefficients = image.by_powers().iter().map(|entries| square(entries)).collect::<Result<Vec<_>>>()?;
            if let Some(det) = word::pencil_det(image.p, &coefficients)? {
                return Ok(Some(det));
            }
        }
        image.interpolate(&|entries| Ok(word::det(image.p, &square(entries)?)?.unwrap_or(0)))
    })
}

/// The nanoseconds that a method in the ring itself may take.
#[derive(Clone, Copy)]
struct Budget<'a> {
    tower: &'a Tower<'a>,
    /// Without one, there is no limit.
    plan: Option<&'a Interpolation<'a>>,
    limit: f64,
}

impl Budget<'_> {
    /// Whether it covers so many products of values like these, some of which may be quotients.
    fn covers(&self, count: usize, [left, right]: [&[AnyElem]; 2], has_quotients: bool) -> Result<bool> {
        let Some(plan) = self.plan else { return Ok(true) };
        let mean_size = |values: &[AnyElem]| {
            let values: Vec<_> = values.iter().filter(|value| !self.tower.ring.is_zero(value)).collect();
            let samples = values.iter().step_by(values.len().div_ceil(SAMPLES).max(1));
            let sizes = samples.map(|value| self.tower.size(value)).collect::<Result<Vec<_>>>()?;
            Result::Ok(sizes.iter().sum::<usize>() as f64 / sizes.len().max(1) as f64)
        };
        Ok(GROWTH * count as f64 * plan.product_cost([mean_size(left)?, mean_size(right)?], has_quotients) < self.limit)
    }
}

/// `None` if it would exceed the budget.
fn by_minors(matrix: &Matrix<AnyElem>, budget: Budget) -> Result<Option<AnyElem>> {
    let (ring, most) = (budget.tower.ring, (budget.limit / MINOR_COST).min(MOST_MINORS) as usize);
    let Some(expansion) = Expansion::sparse(ring, matrix, most)? else { return Ok(None) };
    expansion.run(ring, matrix, &mut |minors, row, products| budget.covers(products, [minors, row], false))
}

/// The resultant of polynomials that are not constant; `None` where subresultants are as good.
pub(super) fn resultant(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem]) -> Result<Option<AnyElem>> {
    if a.len() < b.len() {
        return resultant(ring, b, a)?.map(|value| negate_if(ring, swap_negates(a.len(), b.len()), value)).transpose();
    }
    let (m, n) = (a.len() - 1, b.len() - 1);
    let Some(tower) = Tower::of(ring).filter(|_| n > 1 && m > 2) else { return Ok(None) };
    let plan = Interpolation::new(&tower, &[(a, n), (b, m)], &|degrees| weighted_bound(degrees.split_at(a.len())))?;
    let limit = plan.as_ref().map_or(f64::INFINITY, |plan| plan.cost((2 * m * n + 100 * (m + n)) as f64));
    let budget = Budget { tower: &tower, plan: plan.as_ref(), limit };
    let found = if tower.free > 1 && m <= BEZOUT_ORDER.min(BEZOUT_RATIO * n) {
        if budget.covers(m * n * n, [a, b], false)? { by_minors(&bezout(ring, a, b)?, budget)? } else { None }
    } else if ring.category() >= Category::Domain {
        resultant::watched_subresultant(ring, a, b, &mut |earlier, later| {
            budget.covers(2 * mul::term_count(ring, later) * earlier.len(), [later, later], true)
        })?
    } else {
        None
    };
    match (found, plan) {
        (None, Some(plan)) => interpolated_resultant(&plan, a.len()).map(Some),
        (found, _) => Ok(found),
    }
}

/// The first `length` operands are the coefficients of one polynomial, and the rest those of the other.
fn interpolated_resultant(plan: &Interpolation, length: usize) -> Result<AnyElem> {
    plan.solve(&|image: &Image| {
        image.interpolate(&|coeffs| {
            formal_resultant(&WordResidues::prime(image.p), &coeffs[..length], &coeffs[length..])
        })
    })
}

/// The determinant of Sylvester's matrix, though the leading coefficients may be zero.
fn formal_resultant<R: Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    let (left, right) = (linear::significant(ring, a), linear::significant(ring, b));
    let (lead, drop) = match (a.len() - left.len(), b.len() - right.len()) {
        (0, 0) => return resultant::resultant(ring, a, b),
        (0, drop) => (a[a.len() - 1].clone(), drop),
        (drop, _) => (negate_if(ring, b.len().is_multiple_of(2), b[b.len() - 1].clone())?, drop),
    };
    ring.mul(&ring.pow(&lead, &drop.into())?, &resultant::resultant(ring, left, right)?)
}

/// A bound on the degree of a resultant, from those of the coefficients. If x has weight w, and the polynomials of
/// degrees m and n have weights at most u and v, it is n·u + m·v − w·m·n. For w = 1 this is Bézout's theorem.
fn weighted_bound((a, b): (&[Option<f64>], &[Option<f64>])) -> f64 {
    /// Covers the rounding of a fractional weight.
    const SLACK: f64 = 0.01;
    let weight = |f: &[Option<f64>], w: f64| {
        f.iter().zip(0..).filter_map(|(degree, k)| Some((*degree)? + w * f64::from(k))).fold(0.0, f64::max)
    };
    let (m, n) = ((a.len() - 1) as f64, (b.len() - 1) as f64);
    let bounds = [1.0, weight(a, 0.0) / m, weight(b, 0.0) / n].map(|w| n * weight(a, w) + m * weight(b, w) - w * m * n);
    (bounds.into_iter().fold(f64::MAX, f64::min) + SLACK).floor()
}

/// Bézout's matrix, of the order of the higher degree, which is that of a. Its determinant is the resultant. The rows are
/// shifts of b, and then the combinations of a and b in which their highest 1, 2, … terms cancel.
fn bezout(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem]) -> Result<Matrix<AnyElem>> {
    let (m, gap) = (a.len() - 1, a.len() - b.len());
    let shifted = |shift| linear::padded(ring, &linear::shift_up(ring, b, shift)?, m);
    let mut rows = (0..gap).map(shifted).collect::<Result<Vec<_>>>()?;
    let (level, mut row) = (shifted(gap)?, linear::zeros(ring, m)?);
    for (a_top, b_top) in a.iter().rev().zip(b[1..].iter().rev()) {
        row.pop();
        row.insert(0, ring.zero());
        for ((entry, a), b) in row.iter_mut().zip(a).zip(&level) {
            ring.addmul(entry, a_top, b)?;
            ring.submul(entry, b_top, a)?;
        }
        rows.push(row.clone());
    }
    Matrix::from_rows(rows)
}
