//! Newton interpolation of many polynomials at the same values of one variable.

use super::{WorkField, invert_all, point_count, random_point};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// Distinct field elements.
pub(in crate::algebra::mpoly) struct Nodes<F: WorkField> {
    points: Vec<F::Elem>,
    /// 1/(points[i] − points[k]) for k < i, row by row.
    inverses: Vec<F::Elem>,
}

impl<F: WorkField> Nodes<F> {
    /// `None` if the field is too small to have so many elements to spare.
    pub fn random(field: &F, count: usize, rng: &mut Rng) -> Result<Option<Self>> {
        if point_count(field)? < (2 * count).into() {
            return Ok(None);
        }
        limits::reserve((count as f64).powi(2) * size_of::<F::Elem>() as f64)?;
        let (mut points, mut differences) = (Vec::with_capacity(count), Vec::with_capacity(count * count / 2));
        while points.len() < count {
            for point in random_point(field, count - points.len(), rng)? {
                limits::poll()?;
                let start = differences.len();
                for earlier in &points {
                    differences.push(field.sub(&point, earlier)?);
                }
                if differences[start..].iter().any(|difference| field.is_zero(difference)) {
                    differences.truncate(start);
                } else {
                    points.push(point);
                }
            }
        }
        Ok(invert_all(field, &differences)?.map(|inverses| Self { points, inverses }))
    }

    pub fn points(&self) -> &[F::Elem] {
        &self.points
    }

    /// The rows of `matrix` named in `line`, which rises, hold values at the first nodes; they become divided differences.
    pub fn to_newton(&self, field: &F, matrix: &mut [F::Elem], width: usize, line: &[usize]) -> Result<()> {
        for (i, &row) in line.iter().enumerate().skip(1) {
            limits::poll()?;
            let (below, rest) = matrix.split_at_mut(row * width);
            for (&earlier, inverse) in line[..i].iter().zip(&self.inverses[i * (i - 1) / 2..]) {
                for (slot, c) in rest[..width].iter_mut().zip(&below[earlier * width..]) {
                    *slot = field.mul(&field.sub(slot, c)?, inverse)?;
                }
            }
        }
        Ok(())
    }

    /// Turns those divided differences into the coefficients of the powers, lowest first.
    pub fn to_monomial(&self, field: &F, matrix: &mut [F::Elem], width: usize, line: &[usize]) -> Result<()> {
        for k in (0..line.len().saturating_sub(1)).rev() {
            limits::poll()?;
            for pair in line[k..].windows(2) {
                let (below, above) = matrix.split_at_mut(pair[1] * width);
                for (slot, c) in below[pair[0] * width..].iter_mut().zip(&above[..width]) {
                    field.submul(slot, c, &self.points[k])?;
                }
            }
        }
        Ok(())
    }
}
